//! The displayed formulas of a LaTeX document.

mod counters;
mod event;
mod scan;

use crate::lex::{Lexed, Mark, span_of};
use crate::parse::{Layout, Statements};
use crate::{Error, Malformed, Span, Statement};
use counters::Counters;
pub(crate) use scan::Scanner;

/// One displayed formula: an environment, or the rows of one that share a number.
#[derive(Clone, Debug)]
pub struct Display {
    /// Its `\label`.
    pub label: Option<String>,
    /// The number that LaTeX prints beside it, as in "4.3".
    pub number: Option<String>,
    /// The whole environment, or these rows of it.
    pub span: Span,
    /// What it says. A chain that runs over several numbered rows belongs to the first.
    pub statements: Vec<Statement>,
}

/// Every displayed formula of a LaTeX document, in order. Does not start Symbolica.
///
/// Comments and verbatim text are skipped, and simple macros are expanded. A fault spoils only its
/// own [`Statement`]; an environment that is never closed gets one more statement that says so.
///
/// # Errors
///
/// Only if the document is past a [limit](crate::limits).
pub fn displays(text: &str) -> Result<Vec<Display>, Error> {
    Ok(Scanner::new(text, true).run()?.displays)
}

/// How an environment numbers its rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Numbering {
    None,
    Once,
    EachRow,
}

/// A display as the scanner found it.
struct Environment {
    span: Span,
    layout: Layout,
    numbering: Numbering,
    has_rows: bool,
    unclosed: Option<Error>,
}

impl Environment {
    /// Cuts the environment after each numbered row.
    fn displays(
        self,
        lexed: &Lexed,
        parser: &mut Statements,
        counters: &mut Counters,
    ) -> Vec<Display> {
        let Lexed { tokens, marks } = lexed;
        let mut statements = parser.parse(tokens, self.layout).into_iter().peekable();
        let mut displays = Vec::new();
        let (mut start, mut label, mut tag, mut numbered) = (0, None, None, true);
        let marks = marks
            .iter()
            .map(|&(at, mark)| (at, Some(mark)))
            .chain([(tokens.len(), None)]);
        for (end, mark) in marks {
            match mark {
                Some(Mark::Label(name)) => label = label.or(Some(name)),
                Some(Mark::Tag(text)) => tag = Some(text),
                Some(Mark::NoNumber) => numbered = false,
                Some(Mark::Row) if !self.has_rows => {}
                Some(Mark::Row) | None => {
                    let counted =
                        std::mem::replace(&mut numbered, true) && self.numbering != Numbering::None;
                    let number = tag
                        .take()
                        .map(str::to_owned)
                        .or_else(|| counted.then(|| counters.next()));
                    if number.is_none() && mark.is_some() {
                        continue;
                    }
                    let own = std::iter::from_fn(|| statements.next_if(|(first, _)| *first < end));
                    let statements: Vec<Statement> = own.map(|(_, statement)| statement).collect();
                    let label = label.take().map(str::to_owned);
                    if !statements.is_empty() || number.is_some() && start < end {
                        displays.push(Display {
                            label,
                            number,
                            span: span_of(&tokens[start..end]),
                            statements,
                        });
                    }
                    start = end;
                }
            }
        }
        if let Some(error) = self.unclosed {
            let span = error.span();
            let sides = Err(Malformed {
                error,
                head: Vec::new(),
                repairs: Vec::new(),
            });
            if displays.is_empty() {
                displays.push(Display {
                    label: None,
                    number: None,
                    span: span.clone(),
                    statements: Vec::new(),
                });
            }
            displays[0].statements.push(Statement { span, sides });
        }
        if let Some(first) = displays.first_mut() {
            first.span.start = self.span.start;
        }
        if let Some(last) = displays.last_mut() {
            last.span.end = self.span.end;
        }
        displays
    }
}
