//! Warnings and hints about texts that have a meaning, but probably not the intended one.
