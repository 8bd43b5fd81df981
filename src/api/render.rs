//! Diagnostics for people: the place first, then the source lines, the rule and the advice.

use std::io::Write;

use codespan_reporting::diagnostic::{LabelStyle, Severity as Colour};
use codespan_reporting::files::Error;
use codespan_reporting::term::termcolor::Buffer;
use codespan_reporting::term::{Chars, Config, Renderer};

use super::diagnostic::{Diagnostic, Label, Severity};
use super::excerpt::printable;

/// The places that one diagnostic shows.
const MOST_LABELS: usize = 12;

impl Diagnostic {
    /// The lines that the command line prints, with or without a terminal's colours.
    pub fn render(&self, colour: bool) -> String {
        let mut buffer = if colour { Buffer::ansi() } else { Buffer::no_color() };
        let config = Config { chars: Chars::ascii(), ..Config::default() };
        match self.draw(&mut Renderer::new(&mut buffer, &config)) {
            Ok(()) => String::from_utf8_lossy(buffer.as_slice()).into_owned(),
            Err(_) => format!("{self}\n"),
        }
    }

    fn draw(&self, out: &mut Renderer<'_, '_>) -> Result<(), Error> {
        let labels = &self.labels[..self.labels.len().min(MOST_LABELS)];
        let margin = labels.iter().map(|label| label.span.start.line.to_string().len()).max().unwrap_or(0);
        if let Some(primary) = labels.first() {
            write!(out, "{}: ", printable(&primary.span.to_string()))?;
        }
        out.render_header(None, self.colour(), Some(self.code), &printable(&self.message))?;
        self.draw_lines(out, labels, margin)?;
        let notes = self.notes.iter().map(|note| format!("note: {note}"));
        let rule = self.rule.map(|rule| format!("rule: {rule}"));
        let help = self.help.as_ref().map(|help| format!("help: {help}"));
        notes.chain(rule).chain(help).try_for_each(|note| out.render_snippet_note(margin, &printable(&note)))
    }

    /// The file of the first label comes first, and each file's lines are in order.
    fn draw_lines(&self, out: &mut Renderer<'_, '_>, labels: &[Label], margin: usize) -> Result<(), Error> {
        let Some(primary) = labels.first() else { return Ok(()) };
        let style = |label| if std::ptr::eq(label, primary) { LabelStyle::Primary } else { LabelStyle::Secondary };
        let mut sorted: Vec<_> = labels.iter().map(|label| (label, style(label), printable(&label.message))).collect();
        sorted.sort_by_key(|(label, ..)| (label.span.file != primary.span.file, &label.span.file, label.span.start));
        let share_a_line = |one: &Label, other: &Label| {
            (&one.span.file, one.span.start.line, &one.excerpt.line)
                == (&other.span.file, other.span.start.line, &other.excerpt.line)
        };
        let (mut file, mut last_line) = (&primary.span.file, None);
        out.render_snippet_empty(margin, self.colour(), 0, &[])?;
        for group in sorted.chunk_by(|one, next| share_a_line(one.0, next.0)) {
            let Label { span, excerpt, .. } = group[0].0;
            if span.file != *file {
                writeln!(out, "{:margin$}--> {}", "", printable(&span.to_string()))?;
            } else if last_line.is_some_and(|last| span.start.line > last + 1) {
                out.render_snippet_break(margin, self.colour(), 0, &[])?;
            }
            (file, last_line) = (&span.file, Some(span.start.line));
            let marks: Vec<_> =
                group.iter().map(|(label, style, text)| (*style, label.excerpt.range.clone(), text.as_str())).collect();
            out.render_snippet_source(margin, span.start.line, &excerpt.line, self.colour(), &marks, 0, &[])?;
        }
        Ok(())
    }

    fn colour(&self) -> Colour {
        match self.severity {
            Severity::Error => Colour::Error,
            Severity::Warning => Colour::Warning,
            Severity::Note => Colour::Note,
        }
    }
}
