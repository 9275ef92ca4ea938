//! The line that shows a search at work.

use std::sync::Arc;
use std::time::Duration;

use indicatif::{HumanCount, ProgressBar, ProgressStyle};
use sygus_events::{Event, Progress};
use sygus_synth::Observer;

/// A spinner on stderr.
pub(super) struct ProgressLine(ProgressBar);

impl ProgressLine {
    /// Starts drawing, if stderr is a terminal.
    pub(super) fn start() -> Option<ProgressLine> {
        let bar = Some(ProgressBar::new_spinner()).filter(|bar| !bar.is_hidden())?;
        let style = ProgressStyle::with_template("{spinner} {elapsed:>3} {wide_msg}");
        bar.set_style(style.expect("the template is valid"));
        bar.enable_steady_tick(Duration::from_millis(100));
        Some(ProgressLine(bar))
    }

    pub(super) fn observer(&self) -> Observer {
        let bar = self.0.clone();
        Arc::new(move |event| {
            if let Event::Progress(progress) = event {
                bar.set_message(describe(progress));
            }
        })
    }

    pub(super) fn erase(self) {
        self.0.finish_and_clear();
    }
}

fn describe(Progress { engine, round, level, size, terms }: Progress) -> String {
    let mut parts = vec![format!("{engine}: round {round}")];
    parts.extend(level);
    parts.extend(size.map(|size| format!("size {size}")));
    parts.push(format!("{} terms", HumanCount(terms)));
    parts.join(", ")
}
