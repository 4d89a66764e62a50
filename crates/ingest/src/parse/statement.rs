//! Chains of equal sides, and what is left of those that do not parse.

use super::list::punctuate;
use super::repair::repairs;
use super::rules::side;
use super::split::{Layout, split};
use crate::lex::{Kind, Syntax, Token, span_of};
use crate::{Error, Expr, Span};

/// A chain `a = b = c`, or an expression by itself.
#[derive(Clone, Debug)]
pub struct Statement {
    /// From its first token to its last, without the punctuation after it.
    pub span: Span,
    /// One side or more.
    pub sides: Result<Vec<Expr>, Malformed>,
}

/// A statement that cannot be read as it stands.
#[derive(Clone, Debug)]
pub struct Malformed {
    /// The first fault.
    pub error: Error,
    /// The leading sides that do parse.
    pub head: Vec<Expr>,
    /// The ways to make it parse by deleting or inserting one bracket, likeliest first.
    ///
    /// There are at most 200, and none for a statement of thousands of terms.
    pub repairs: Vec<Repair>,
}

/// One bracket deleted or inserted.
#[derive(Clone, Debug)]
pub struct Repair {
    /// What was done, as in "deleting the `)` on line 131".
    pub description: String,
    /// The statement after it.
    pub sides: Vec<Expr>,
}

/// Parses the statements of one text. The effort spent on repairs is bounded over all of them.
pub(crate) struct Statements<'a> {
    pub(super) text: &'a str,
    pub(super) syntax: Syntax,
    /// How many more tokens and bytes may be read in the search for repairs.
    pub(super) allowance: usize,
}

impl<'a> Statements<'a> {
    pub fn new(text: &'a str, syntax: Syntax, with_repairs: bool) -> Self {
        Self {
            text,
            syntax,
            allowance: if with_repairs { 4_000_000 } else { 0 },
        }
    }

    /// Each statement, with the index of its first token.
    pub fn parse(&mut self, tokens: &[Token], layout: Layout) -> Vec<(usize, Statement)> {
        match punctuate(tokens, layout == Layout::Lines) {
            Some(Ok(list)) => {
                let original = |statement: &Statement| {
                    tokens.partition_point(|token| token.span.start < statement.span.start)
                };
                self.pieces(&list, layout)
                    .into_iter()
                    .map(|(_, statement)| (original(&statement), statement))
                    .collect()
            }
            Some(Err(error)) => {
                let sides = Err(Malformed {
                    error,
                    head: Vec::new(),
                    repairs: Vec::new(),
                });
                vec![(
                    0,
                    Statement {
                        span: span_of(tokens),
                        sides,
                    },
                )]
            }
            None => self.pieces(without_set_brackets(tokens), layout),
        }
    }

    fn pieces(&mut self, tokens: &[Token], layout: Layout) -> Vec<(usize, Statement)> {
        let pieces = split(tokens, layout, self.syntax);
        let parse = |piece: super::split::Piece| {
            let tokens = &tokens[piece.range.clone()];
            let mut head = Vec::new();
            let result = sides(tokens, self.syntax, piece.list, &mut head);
            let sides = match piece.doubt.map_or(result, Err) {
                Ok(()) => Ok(head),
                Err(error) => Err(Malformed {
                    repairs: repairs(self, tokens, &error),
                    error,
                    head,
                }),
            };
            (
                piece.range.start,
                Statement {
                    span: span_of(tokens),
                    sides,
                },
            )
        };
        pieces.into_iter().map(parse).collect()
    }
}

/// Maple and Mathematica write solutions as `{x1 = a, x2 = b}`.
fn without_set_brackets<'t, 'a>(mut tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
    for _ in 0..2 {
        let is_text = |token: &Token| !token.kind.is_separator();
        let (Some(start), Some(end)) = (
            tokens.iter().position(is_text),
            tokens.iter().rposition(is_text),
        ) else {
            break;
        };
        let [open, inner @ .., close] = &tokens[start..=end] else {
            break;
        };
        let mut depths = inner.iter().scan(0, |depth, token| {
            *depth += token.kind.nesting();
            Some(*depth)
        });
        let is_set = matches!((&open.kind, &close.kind), (Kind::Open(a), Kind::Close(b)) if a == b)
            && inner.iter().any(|token| token.kind == Kind::Equals)
            && depths.all(|depth| depth >= 0);
        tokens = if is_set { inner } else { break };
    }
    tokens
}

/// Parses side after side into `done`, up to the first fault.
pub(super) fn sides(
    tokens: &[Token],
    syntax: Syntax,
    list: bool,
    done: &mut Vec<Expr>,
) -> Result<(), Error> {
    let mut start = 0;
    for part in tokens.split(|token| token.kind == Kind::Equals) {
        if part.is_empty() {
            let (place, at) = if start == 0 {
                ("before", 0)
            } else {
                ("after", start - 1)
            };
            return Err(Error::new(
                format!("nothing {place} `=`"),
                tokens[at].span.clone(),
            ));
        }
        start += part.len() + 1;
        done.push(side(part, syntax, list && start > tokens.len())?);
    }
    Ok(())
}
