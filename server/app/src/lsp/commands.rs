//! The names and the argument of the commands, in both directions.

use serde::Deserialize;
use serde_json::json;
use sygus_enumerate::Class;
use sygus_ide::Command;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{self, ExecuteCommandParams, Url};

use crate::jobs::Options;

const SYNTHESIZE: &str = "sygus.synthesize";
const CANCEL: &str = "sygus.cancel";
const INSERT: &str = "sygus.insert";
const OMEGA: &str = "sygus.omega";

pub(super) const ALL: [&str; 4] = [SYNTHESIZE, CANCEL, INSERT, OMEGA];

#[derive(Deserialize)]
struct Argument {
    uri: Url,
    insert: Option<bool>,
    strategy: Option<String>,
    level: Option<String>,
    timeout: Option<f64>,
}

/// The document, the command, and the settings that it overrides.
pub(super) fn decode(params: ExecuteCommandParams) -> Result<(Url, Command, Options)> {
    let name = params.command;
    let argument = params.arguments.into_iter().next().unwrap_or_default();
    let argument = Argument::deserialize(argument).map_err(|error| {
        Error::invalid_params(format!("`{name}` takes one argument, {{uri}}: {error}"))
    });
    let Argument { uri, insert, strategy, level, timeout } = argument?;
    let command = match name.as_str() {
        SYNTHESIZE => Command::Synthesize { insert: insert.unwrap_or(false) },
        CANCEL => Command::Cancel,
        INSERT => Command::Insert,
        OMEGA => Command::Omega,
        _ => return Err(Error::invalid_params(format!("there is no command `{name}`"))),
    };
    Ok((uri, command, Options { strategy, level, timeout, ..Options::default() }))
}

/// Without a command, the result is a label: clients take an empty name to mean that.
pub(super) fn encode(title: String, command: Option<Command>, uri: &Url) -> lsp_types::Command {
    let name = match command {
        Some(Command::Synthesize { .. }) => SYNTHESIZE,
        Some(Command::Cancel) => CANCEL,
        Some(Command::Insert) => INSERT,
        Some(Command::Omega) => OMEGA,
        None => "",
    };
    let arguments = command.map(|command| match command {
        Command::Synthesize { insert: true } => vec![json!({ "uri": uri, "insert": true })],
        _ => vec![json!({ "uri": uri })],
    });
    lsp_types::Command { title, command: name.into(), arguments }
}

/// A search up to `top`. It names its strategy, since a level does not bound every engine of `auto`.
pub(super) fn encode_search(title: String, top: Class, uri: &Url) -> lsp_types::Command {
    let argument = json!({ "uri": uri, "strategy": "henum", "level": top.name().to_lowercase() });
    lsp_types::Command { title, command: SYNTHESIZE.into(), arguments: Some(vec![argument]) }
}
