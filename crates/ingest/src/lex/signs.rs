//! Operators, brackets and punctuation.

use super::{Bracket, Cursor, Kind, Lexer, Syntax, words};
use crate::{Error, Span};

impl<'a> Lexer<'a> {
    /// The token that starts with `c`, which the cursor has passed. `None` for `{}` that only spaces.
    pub(super) fn sign(&mut self, c: char, cursor: &mut Cursor<'a>) -> Option<Kind<'a>> {
        let start = cursor.at - c.len_utf8();
        let braces = if self.syntax.is_plain() {
            Bracket::Curly
        } else {
            Bracket::Group
        };
        Some(match c {
            '+' | '＋' => Kind::Plus,
            '-' if cursor.eat(">") => Kind::Equals,
            '-' | '−' | '–' | '‐' | '‑' | '‒' | '－' => Kind::Minus,
            '*' if cursor.eat("*") => Kind::Caret,
            '*' | '×' | '·' | '⋅' | '∙' | '∗' if !cursor.eat(" · ·") && !cursor.eat("··") => {
                Kind::Times
            }
            '·' | '…' | '⋯' => Kind::Ellipsis,
            '/' | '÷' | '∕' | '⁄' => Kind::Slash,
            '^' | 'ˆ' => Kind::Caret,
            '_' => Kind::Underscore,
            '(' => Kind::Open(Bracket::Round),
            ')' => Kind::Close(Bracket::Round),
            '[' => Kind::Open(Bracket::Square),
            ']' => Kind::Close(Bracket::Square),
            '{' if braces == Bracket::Group => return self.group(cursor),
            '{' => Kind::Open(braces),
            '}' => Kind::Close(braces),
            ',' => Kind::Comma,
            '=' if self.in_subscript() => {
                Kind::Bad(Error::new("`=` in a subscript", start..cursor.at))
            }
            '=' => {
                cursor.eat("=");
                Kind::Equals
            }
            ':' if cursor.eat("=") => Kind::Equals,
            '≔' => Kind::Equals,
            '.' if cursor.eat("..") || cursor.eat(" . .") => Kind::Ellipsis,
            '.' | ':'
                if cursor
                    .peek()
                    .is_some_and(|next| !next.is_whitespace() && !"\\}$%&".contains(next)) =>
            {
                unexpected(c, start..cursor.at)
            }
            // `1. t` is a decimal in Mathematica, and elsewhere an entry of a numbered list.
            '.' if self.syntax != Syntax::Tex && self.ends_in_integer() && goes_on(cursor) => {
                unexpected(c, start..cursor.at)
            }
            ';' | '.' => Kind::Stop,
            ':' if assignment_follows(*cursor) => Kind::Stop,
            ':' if !goes_on(cursor) => Kind::Stop,
            _ => match words::letter(c) {
                Some(name) => self.with_digits(name, cursor),
                None => unexpected(c, start..cursor.at),
            },
        })
    }

    /// After `{`: the opening of a group, or one of TeX's idioms for spacing an operator.
    fn group(&mut self, cursor: &mut Cursor<'a>) -> Option<Kind<'a>> {
        let is_argument = self
            .last()
            .is_some_and(|last| last.is_script() || *last == Kind::Frac);
        if !is_argument {
            for (rest, kind) in [
                ("+}", Kind::Plus),
                ("-}", Kind::Minus),
                ("=}", Kind::Equals),
            ] {
                if cursor.eat(rest) {
                    return Some(kind);
                }
            }
            let may_be_denominator = self.last() == Some(&Kind::Close(Bracket::Group))
                && cursor.rest().get(1..).is_some_and(|rest| {
                    rest.starts_with(|c: char| c.is_alphanumeric() || c == '{')
                });
            if !may_be_denominator && cursor.eat("}") {
                return None;
            }
        }
        Some(Kind::Open(Bracket::Group))
    }

    fn ends_in_integer(&self) -> bool {
        let mut kinds = self.out.tokens.iter().rev().map(|token| &token.kind);
        kinds.next().is_some_and(Kind::is_number) && !kinds.next().is_some_and(Kind::is_script)
    }

    fn in_subscript(&self) -> bool {
        matches!(&self.out.tokens[..], [.., a, b, _] if a.kind == Kind::Underscore && b.kind.nesting() == 1)
    }
}

fn unexpected(c: char, span: Span) -> Kind<'static> {
    let error = Error::new(format!("unexpected character `{}`", c.escape_debug()), span);
    Kind::Bad(match c {
        '√' | '!' | '|' | '±' | '∑' | '∏' => {
            error.with_hint("only polynomials with rational coefficients are read")
        }
        '<' | '>' | '≤' | '≥' | '≠' => error.with_hint("only equations are read"),
        '\'' | '′' => error.with_hint("primes are not read; use another letter or a subscript"),
        '.' => error.with_hint("write a product with * and a decimal as a fraction"),
        _ => error,
    })
}

/// Whether the line has more on it than an equation number or a comment.
fn goes_on(cursor: &Cursor) -> bool {
    let rest = cursor
        .rest()
        .trim_start_matches(|c: char| c != '\n' && c.is_whitespace());
    let is_number = rest.strip_prefix('(').is_some_and(|rest| {
        rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.')
            .starts_with(')')
    });
    !(rest.is_empty() || rest.starts_with(['\n', '%']) || is_number)
}

/// Whether `name :=` comes next, as after the colon that ends a statement in Maple.
fn assignment_follows(mut cursor: Cursor) -> bool {
    cursor.take_while(|c| c.is_ascii_alphanumeric() || " _[]".contains(c));
    cursor.eat(":=")
}
