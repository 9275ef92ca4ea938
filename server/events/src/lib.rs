//! Internal: what a synthesis job reports.
