//! `sygus study`.

use super::{Failure, Status};

#[derive(clap::Args)]
pub(crate) struct Arguments {}

pub(crate) fn run(_: Arguments) -> Result<Status, Failure> {
    Err(Failure::BadInput("`study` is not built yet".into()))
}
