//! `sygus study`.
