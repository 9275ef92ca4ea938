//! Datatypes and the other theories, operator by operator.
