//! How a function, an operator or a command is written.

use std::ops::Range;

const MORE: &str = "…";

/// A head and the parts that follow it.
#[derive(Clone)]
pub(super) struct Usage {
    pub(super) head: String,
    pub(super) parameters: Vec<String>,
    /// Whether the last parameter may be given again and again.
    pub(super) repeats: bool,
    pub(super) result: Option<String>,
}

impl Usage {
    /// Reads `HEAD PARAMETER … → RESULT`, where all but the head is optional.
    pub(super) fn parse(text: &str) -> Usage {
        let (form, result) = text.split_once(" → ").map_or((text, None), |(a, b)| (a, Some(b)));
        let mut depth = 0;
        let parts = form.split(|character| {
            depth += i32::from(character == '(') - i32::from(character == ')');
            character == ' ' && depth == 0
        });
        let mut parameters: Vec<String> = parts.map(String::from).collect();
        let repeats = parameters.pop_if(|last| last == MORE).is_some();
        Usage { head: parameters.remove(0), parameters, repeats, result: result.map(String::from) }
    }

    /// The head, without the indices of `(_ extract i j)`.
    pub(super) fn name(&self) -> &str {
        self.head.split(' ').nth(1).unwrap_or(&self.head)
    }

    /// The parameter that the argument at `position` is for.
    pub(super) fn parameter(&self, position: usize) -> Option<usize> {
        let last = self.parameters.len().checked_sub(1)?;
        (position <= last || self.repeats).then_some(position.min(last))
    }

    /// `(f (x Int)) → Int`, and where each parameter is in it.
    pub(super) fn label(&self) -> (String, Vec<Range<usize>>) {
        let is_list = !self.parameters.is_empty();
        let mut label = format!("{}{}", if is_list { "(" } else { "" }, self.head);
        let mut ranges = Vec::new();
        for parameter in &self.parameters {
            label.extend([" ", parameter]);
            ranges.push(label.len() - parameter.len()..label.len());
        }
        if self.repeats {
            label.extend([" ", MORE]);
        }
        if is_list {
            label.push(')');
        }
        if let Some(result) = &self.result {
            label.extend([" → ", result]);
        }
        (label, ranges)
    }

    /// An application without its parentheses, with a tab stop for each index and argument.
    pub(super) fn call_snippet(&self) -> String {
        let mut stops = TabStops::default();
        let mut snippet = match self.head.strip_prefix("(_ ") {
            Some(rest) => {
                let indices = rest.trim_end_matches(')').split(' ').skip(1);
                let indices: Vec<_> = indices.map(|index| stops.add(index)).collect();
                format!("(_ {} {})", self.name(), indices.join(" "))
            }
            None => literally(&self.head),
        };
        for parameter in &self.parameters {
            let name = parameter.strip_prefix('(').and_then(|pair| pair.split(' ').next());
            snippet.extend([" ", &stops.add(name.unwrap_or(parameter))]);
        }
        snippet
    }

    /// A form without its parentheses and optional parts, with a tab stop for each capital word.
    pub(super) fn form_snippet(&self) -> String {
        let (mut stops, mut snippet) = (TabStops::default(), self.head.clone());
        for part in self.parameters.iter().filter(|part| !part.starts_with('[')) {
            snippet.push(' ');
            for piece in part.replace(" …", "").split_inclusive(['(', ')', ' ']) {
                let (word, rest) = piece.split_at(piece.trim_end_matches(['(', ')', ' ']).len());
                if !word.is_empty() {
                    snippet.push_str(&stops.add(word));
                }
                snippet.push_str(rest);
            }
        }
        snippet
    }
}

#[derive(Default)]
struct TabStops(usize);

impl TabStops {
    fn add(&mut self, placeholder: &str) -> String {
        self.0 += 1;
        format!("${{{}:{}}}", self.0, literally(placeholder))
    }
}

fn literally(text: &str) -> String {
    text.replace('\\', "\\\\").replace('$', "\\$").replace('}', "\\}")
}
