//! Conversion to version 2.1 and to SMT-LIB.
