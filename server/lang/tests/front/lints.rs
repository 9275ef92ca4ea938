//! Warnings, hints and quick fixes.
