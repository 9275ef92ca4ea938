//! `sygus fmt`.
