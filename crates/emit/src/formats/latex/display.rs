//! Formulas as `align*` environments.

use std::io::{self, Write};

use super::math::{DIGIT, EQUALS, Math, QUAD};
use super::prose::prose;
use crate::decimal::Decimals;
use crate::lines::{self, Page, Room};
use crate::sheet::Entry;
use crate::tokens::{Notation, Tokens};

/// amsmath holds a whole environment in TeX's memory, and takes time quadratic in its rows.
/// After this many bytes the next formula starts a new one.
const FULL: usize = 10_000;
/// After this many, a new one is started within a formula.
const OVERFULL: usize = 40_000;
/// A longer equation number is written above the formulas.
pub const LONGEST_TAG: usize = 8;

/// Writes `entries` aligned at their equals signs. `line` is the width of the text.
pub fn write(
    out: &mut dyn Write,
    entries: &[Entry],
    tag: Option<&str>,
    math: &Math,
    line: usize,
    decimals: &mut Decimals,
) -> io::Result<()> {
    let widths = tag.iter().flat_map(|tag| tag.chars()).map(|c| {
        if c.is_ascii_digit() || c == '.' {
            DIGIT
        } else {
            1100
        }
    });
    let line = line.saturating_sub(tag.map_or(0, |_| 2 * QUAD + widths.sum::<usize>()));
    let name = |entry: &Entry| {
        entry
            .name
            .filter(|_| !entry.vanishes)
            .map(|name| math.power(name, 1))
    };
    let column = entries
        .iter()
        .filter_map(name)
        .map(|(_, width)| width)
        .max()
        .unwrap_or(0);
    // Wide names would leave too little room beside them, so the rows start under them instead.
    let is_flush = column > line / 4;

    let mut rows = Rows { out, held: 0 };
    rows.text("\\begin{align*}\n")?;
    for (index, entry) in entries.iter().enumerate() {
        let (start, first, margin) = match name(entry) {
            Some((name, width)) if is_flush => (format!("& {name} = "), width + EQUALS, 0),
            Some((name, _)) => (format!("{name} &= "), EQUALS, column),
            // A sign after `&` is spaced as an operator.
            None => ("& ".to_owned(), DIGIT, 0),
        };
        let room = |indent| line.saturating_sub(margin + indent).max(12 * DIGIT);
        let room = Room {
            first: line.saturating_sub(margin + first),
            later: room(QUAD),
            breaks_integers: true,
        };
        let numbers = decimals.take();
        let mut tokens = Tokens::of(&entry.expression, &numbers, math);
        if entry.vanishes {
            tokens.mark(" = 0");
        }
        let next = entries.get(index + 1);
        tokens.mark(if next.is_some() { "," } else { "." });
        rows.text(&start)?;
        lines::fill(&mut rows, &tokens.list, math, room)?;
        match next {
            // A row without a name would read as the rest of the formula above it.
            Some(next) if rows.held > FULL || name(entry).is_none() || name(next).is_none() => {
                rows.restart("")?
            }
            Some(_) => rows.text(" \\\\\n")?,
            None => {}
        }
    }
    if let Some(tag) = tag {
        write!(out, " \\tag{{{}}}", prose(tag))?;
    }
    out.write_all(b"\n\\end{align*}\n")
}

struct Rows<'s> {
    out: &'s mut dyn Write,
    /// The bytes in the open environment.
    held: usize,
}

impl Rows<'_> {
    fn restart(&mut self, comment: &str) -> io::Result<()> {
        self.held = 0;
        write!(self.out, "\n\\end{{align*}}\n{comment}\\begin{{align*}}\n")
    }
}

impl Page for Rows<'_> {
    fn text(&mut self, text: &str) -> io::Result<()> {
        self.held += text.len();
        self.out.write_all(text.as_bytes())
    }

    fn new_line(&mut self, in_integer: bool) -> io::Result<()> {
        if in_integer {
            self.text("\\backslash")?;
        }
        if self.held > OVERFULL {
            self.restart("% continued\n")?;
        } else {
            self.text(" \\\\\n")?;
        }
        self.text("  & \\quad ")
    }
}
