//! SyGuS-IF grammar for tree-sitter.
