//! Finding one's way: definitions, references, renaming, symbols, folds and tokens.
