//! `sygus omega`.
