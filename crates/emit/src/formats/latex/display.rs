//! Formulas as `align*` environments.

use std::io::{self, Write};

use super::math::{DIGIT, EQUALS, Math, QUAD};
use super::prose::literal;
use crate::decimal::{Decimals, Numbers};
use crate::lines::{self, Page, Room};
use crate::sheet::Entry;
use crate::tokens::{Notation, Piece, Tokens};

/// amsmath holds a whole environment in TeX's memory, and takes time quadratic in its rows.
/// After this many bytes the next formula starts a new one.
const FULL: usize = 10_000;
/// After this many, a new one is started within a formula.
const OVERFULL: usize = 40_000;

/// Whether an equation number is short and plain enough to stand in the margin.
pub fn is_tag(equation: &str) -> bool {
    equation.len() <= 8 && equation.chars().all(|c| c.is_ascii_graphic())
}

/// Writes `entries` aligned at their equals signs. `line` is the width of the text.
pub fn write(
    out: &mut dyn Write,
    entries: &[Entry],
    tag: Option<&str>,
    math: &Math,
    line: usize,
    decimals: &mut Decimals,
) -> io::Result<()> {
    // A tag that has no room in its row is set below it, so its width need not be exact.
    let tag_width = tag.map_or(0, |tag| (tag.len() + 3) * DIGIT).min(line / 6);
    let display = Display {
        entries,
        math,
        line,
        tag_width,
    };
    let mut rows = Rows {
        out,
        held: 0,
        keeps_next: false,
    };
    rows.text("\\begin{align*}\n")?;
    if display.is_small() {
        let numbers: Vec<_> = entries.iter().map(|_| decimals.take()).collect();
        match display.columns(&numbers) {
            1 => display.stacked(&mut rows, numbers.into_iter())?,
            columns => display.table(&mut rows, &numbers, columns)?,
        }
    } else {
        display.stacked(&mut rows, entries.iter().map(|_| decimals.take()))?;
    }
    if let Some(tag) = tag {
        write!(out, " \\tag{{{}}}", literal(tag))?;
    }
    out.write_all(b"\n\\end{align*}\n")
}

struct Display<'s> {
    entries: &'s [Entry<'s>],
    math: &'s Math,
    line: usize,
    tag_width: usize,
}

impl<'s> Display<'s> {
    /// The left-hand side, if the formula has one.
    fn name(&self, entry: &Entry) -> Option<Piece<'s>> {
        entry
            .name
            .filter(|_| !entry.vanishes)
            .map(|name| self.math.power(name, 1))
    }

    fn widest_name(&self) -> usize {
        self.entries
            .iter()
            .filter_map(|entry| self.name(entry))
            .map(|(_, width)| width)
            .max()
            .unwrap_or(0)
    }

    /// The right-hand side of formula `index`, with its punctuation.
    fn tokens(&self, index: usize, numbers: &'s [Numbers]) -> Tokens<'s> {
        let entry = &self.entries[index];
        let mut tokens = Tokens::of(&entry.expression, numbers, self.math);
        if entry.vanishes {
            tokens.mark(" = 0");
        }
        tokens.mark(if index + 1 < self.entries.len() {
            ","
        } else {
            "."
        });
        tokens
    }

    /// Whether the formulas are several, named and short, so that they may stand side by side.
    fn is_small(&self) -> bool {
        let is_short = |entry: &Entry| self.name(entry).is_some() && entry.expression.bits() < 2000;
        (4..=200).contains(&self.entries.len()) && self.entries.iter().all(is_short)
    }

    /// The first letter of the name of formula `index`.
    fn letter(&self, index: usize) -> Option<char> {
        self.entries[index].name?.chars().next()
    }

    /// How many formulas fit side by side. Pairs such as a1, b1, a2, b2 keep to two columns.
    fn columns(&self, numbers: &[Vec<Numbers>]) -> usize {
        let width = |(index, numbers): (usize, &Vec<_>)| {
            lines::width(&self.tokens(index, numbers).list, self.math)
        };
        let widest = numbers.iter().enumerate().map(width).max().unwrap_or(0);
        let most = if self.letter(0) == self.letter(1) {
            4
        } else {
            2
        };
        let fitting = ((self.line - self.tag_width)
            / (self.widest_name() + EQUALS + widest + QUAD))
            .clamp(1, most);
        // The rows of the first letter are evened out: five names are set three and two.
        let run = (0..numbers.len())
            .take_while(|&index| self.letter(index) == self.letter(0))
            .count()
            .max(2);
        run.div_ceil(run.div_ceil(fitting))
    }

    /// Sets the formulas in reading order. After x1 to xn, y1 starts a row.
    fn table(&self, rows: &mut Rows, numbers: &[Vec<Numbers>], columns: usize) -> io::Result<()> {
        let has_runs = self.letter(0) == self.letter(1);
        // A table of a few rows stays on one page.
        let end_of_row = if numbers.len() <= 6 * columns {
            " \\\\*\n"
        } else {
            " \\\\\n"
        };
        let mut column = 0;
        for (index, (entry, numbers)) in self.entries.iter().zip(numbers).enumerate() {
            if index > 0 {
                let ends_run = has_runs && self.letter(index) != self.letter(index - 1);
                column = if ends_run { 0 } else { (column + 1) % columns };
                rows.text(if column == 0 { end_of_row } else { " &\n  " })?;
            }
            rows.text(&format!("{} &= ", self.name(entry).unwrap_or_default().0))?;
            lines::fill(
                rows,
                &self.tokens(index, numbers).list,
                self.math,
                Room::UNLIMITED,
            )?;
        }
        Ok(())
    }

    /// Sets the formulas one below another, each on as many rows as it needs.
    fn stacked(
        &self,
        rows: &mut Rows,
        numbers: impl Iterator<Item = Vec<Numbers>>,
    ) -> io::Result<()> {
        let column = self.widest_name();
        // Wide names would leave too little room beside them, so the rows start under them instead.
        let is_flush = column > self.line / 4;
        for (index, (entry, numbers)) in self.entries.iter().zip(numbers).enumerate() {
            let (start, first, margin) = match self.name(entry) {
                Some((name, width)) if is_flush => (format!("& {name} = "), width + EQUALS, 0),
                Some((name, _)) => (format!("{name} &= "), EQUALS, column),
                // A sign after `&` is spaced as an operator.
                None => ("& ".to_owned(), DIGIT, 0),
            };
            let first = self.line.saturating_sub(margin + first);
            let room = Room {
                first,
                later: self.line - margin - QUAD,
                breaks_integers: true,
            };
            let mut tokens = self.tokens(index, &numbers).list;
            let next = self.entries.get(index + 1);
            if let (None, Some(stop)) = (next, tokens.last_mut()) {
                stop.width += self.tag_width;
            }
            rows.text(&start)?;
            rows.keeps_next = true;
            lines::fill(rows, &tokens, self.math, room)?;
            if let Some(next) = next {
                // A row without a name would read as the rest of the formula above it.
                let stands_apart = self.name(entry).is_none() || self.name(next).is_none();
                if stands_apart || rows.held > FULL {
                    rows.restart("")
                } else {
                    rows.text(" \\\\\n")
                }?;
            }
        }
        Ok(())
    }
}

struct Rows<'s> {
    out: &'s mut dyn Write,
    /// The bytes in the open environment.
    held: usize,
    /// Whether this row begins a formula, and so must not be the last on a page.
    keeps_next: bool,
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
        let keeps_next = std::mem::take(&mut self.keeps_next) && !in_integer;
        if in_integer {
            self.text("\\backslash")?;
        }
        if self.held > OVERFULL {
            self.restart("% continued\n")?;
        } else {
            self.text(if keeps_next { " \\\\*\n" } else { " \\\\\n" })?;
        }
        self.text("  & \\quad ")
    }
}
