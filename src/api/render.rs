//! Diagnostics for people: the place first, then the source lines, the rule and the advice.

use std::io::Write;

use codespan_reporting::diagnostic::{LabelStyle, Severity as Colour};
use codespan_reporting::files::Error;
use codespan_reporting::term::termcolor::Buffer;
use codespan_reporting::term::{Chars, Config, Renderer};

use super::diagnostic::{Diagnostic, Label, Severity};
use super::excerpt::{Excerpt, printable, shorten};
use super::span::Span;

/// The places that one diagnostic shows.
const MOST_LABELS: usize = 12;

/// A label whose line can be shown.
struct Mark<'a> {
    span: &'a Span,
    excerpt: &'a Excerpt,
    style: LabelStyle,
    text: String,
}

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
        // A front end's own source is not at hand, so its places are only named.
        for (position, label) in labels.iter().enumerate().filter(|(_, label)| label.excerpt.is_none()) {
            let place = match label.message.as_str() {
                "" if position == 0 => continue,
                "" => label.span.to_string(),
                message => format!("{}: {message}", label.span),
            };
            writeln!(out, "{:margin$}--> {}", "", printable(&place))?;
        }
        let pointer = labels.first().and_then(|label| label.pointer.as_ref()).filter(|it| !it.is_empty());
        let pointer = pointer.map(|pointer| format!("pointer: {}", shorten(pointer.clone()))).into_iter();
        let notes = self.notes.iter().map(|note| format!("note: {note}"));
        let rule = self.rule.map(|rule| format!("rule: {rule}"));
        let help = self.help.as_ref().map(|help| format!("help: {help}"));
        pointer
            .chain(notes)
            .chain(rule)
            .chain(help)
            .try_for_each(|note| out.render_snippet_note(margin, &printable(&note)))
    }

    /// The file of the first label comes first, and each file's lines are in order.
    fn draw_lines<'a>(&self, out: &mut Renderer<'_, '_>, labels: &'a [Label], margin: usize) -> Result<(), Error> {
        let Some(primary) = labels.first() else { return Ok(()) };
        let style = |label| if std::ptr::eq(label, primary) { LabelStyle::Primary } else { LabelStyle::Secondary };
        let mark = |label: &'a Label| {
            Some(Mark {
                span: &label.span,
                excerpt: label.excerpt.as_ref()?,
                style: style(label),
                text: printable(&label.message),
            })
        };
        let mut sorted: Vec<_> = labels.iter().filter_map(mark).collect();
        if sorted.is_empty() {
            return Ok(());
        }
        sorted.sort_by_key(|Mark { span, .. }| (span.file != primary.span.file, &span.file, span.start));
        let share_a_line = |one: &Mark<'_>, other: &Mark<'_>| {
            (&one.span.file, one.span.start.line, &one.excerpt.line)
                == (&other.span.file, other.span.start.line, &other.excerpt.line)
        };
        let (mut file, mut last_line) = (&primary.span.file, None);
        out.render_snippet_empty(margin, self.colour(), 0, &[])?;
        for group in sorted.chunk_by(share_a_line) {
            let Mark { span, excerpt, .. } = group[0];
            if span.file != *file {
                writeln!(out, "{:margin$}--> {}", "", printable(&span.to_string()))?;
            } else if last_line.is_some_and(|last| span.start.line > last + 1) {
                out.render_snippet_break(margin, self.colour(), 0, &[])?;
            }
            (file, last_line) = (&span.file, Some(span.start.line));
            let marks: Vec<_> =
                group.iter().map(|mark| (mark.style, mark.excerpt.range.clone(), mark.text.as_str())).collect();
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
