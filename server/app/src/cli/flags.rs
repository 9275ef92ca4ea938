//! The flags that shape a search.

use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use sygus_enumerate::Class;
use sygus_synth::{OmegaMode, Options, Strategy};

#[derive(clap::Args)]
pub(super) struct SearchFlags {
    /// Which engines search
    #[arg(long, default_value = "auto", value_parser = strategies())]
    strategy: Strategy,
    /// The top of the grammar ladder
    #[arg(long, value_parser = levels())]
    level: Option<Class>,
    /// Leave an engine out of `auto`; may be repeated
    #[arg(long, value_name = "ENGINE", value_parser = PossibleValuesParser::new(sygus_synth::engine_names()))]
    without: Vec<String>,
    /// The most nodes in an enumerated term [default: no bound]
    #[arg(long, value_name = "K", value_parser = positive::<u32>)]
    max_size: Option<u32>,
    /// Give up after this long [default: no limit]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Give up when the process holds this much memory
    #[arg(long, value_name = "MIB", default_value_t = Options::default().memory_mib)]
    #[arg(value_parser = positive::<u64>)]
    memory: u64,
    /// How many threads search
    #[arg(long, value_name = "N", default_value_t = Options::default().threads)]
    #[arg(value_parser = positive::<usize>)]
    threads: usize,
    /// The seed of every random choice
    #[arg(long, value_name = "N", default_value_t = Options::default().seed)]
    seed: u64,
}

impl SearchFlags {
    pub(super) fn options(&self, omega: OmegaMode) -> Options {
        Options {
            strategy: self.strategy,
            level: self.level,
            max_size: self.max_size,
            timeout: self.timeout,
            memory_mib: self.memory,
            threads: self.threads,
            seed: self.seed,
            without: self.without.clone(),
            omega,
            backend: None,
        }
    }
}

fn strategies() -> impl TypedValueParser<Value = Strategy> {
    one_of(Strategy::NAMES.iter().map(|&(name, strategy)| (name.to_owned(), strategy)).collect())
}

pub(super) fn levels() -> impl TypedValueParser<Value = Class> {
    one_of(Class::ALL.map(|level| (level.name().to_lowercase(), level)).into())
}

/// Accepts the names in a table, and lists them in the help.
fn one_of<T: Copy + Send + Sync + 'static>(
    table: Vec<(String, T)>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(table.iter().map(|(name, _)| name)).map(move |given| {
        table.iter().find(|(name, _)| *name == given).expect("clap has checked the name").1
    })
}

pub(super) fn positive<T: TryFrom<u64>>(text: &str) -> Result<T, &'static str> {
    let number = text.parse().ok().filter(|&number: &u64| number > 0);
    T::try_from(number.ok_or("expected a whole number above 0")?).map_err(|_| "it is too large")
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    // Over a century, and still safe to add to an `Instant`.
    const LONGEST: f64 = u32::MAX as f64;
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => Ok(Duration::from_secs_f64(seconds.min(LONGEST))),
        _ => Err("expected a number of seconds above 0, such as 10 or 0.5"),
    }
}
