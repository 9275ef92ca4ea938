//! `sygus convert`.
