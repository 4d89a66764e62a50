//! The rules `factor`, `atom`, `bracket` and `script`.

use rug::Integer;

use super::list::{grouping_comma, groups_digits};
use super::rules::{Parser, ambiguous, gather, invisible_braces, join, leftover, spell};
use crate::error::excerpt;
use crate::lex::{Bracket, Gap, Kind, Syntax, Token, cover};
use crate::{Error, Expr, ExprKind, Span};

fn integer(digits: &str, span: &Span) -> Result<Expr, Error> {
    if digits.len() > 1 && digits.starts_with('0') {
        let hint = "write an integer without commas, blanks or leading zeros";
        return Err(ambiguous(
            &format!("`{}` may be part of a longer number", excerpt(digits)),
            hint,
            span.clone(),
        ));
    }
    let value = match digits.parse::<u64>() {
        Ok(small) => Integer::from(small),
        Err(_) => digits
            .parse()
            .map_err(|_| Error::new("not an integer", span.clone()))?,
    };
    Ok(Expr {
        kind: ExprKind::Integer(value),
        span: span.clone(),
    })
}

impl<'t, 'a> Parser<'t, 'a> {
    /// A factor, and its span if it is a sum that only TeX's braces hold together.
    pub(super) fn factor(&mut self) -> Result<(Expr, Option<Span>), Error> {
        let start = self.at;
        let mut base = self.atom()?;
        let mut inner = self.tokens[start..self.at].iter().map(|token| &token.kind);
        let is_group = inner.clone().next() == Some(&Kind::Open(Bracket::Group));
        let is_hidden = is_group && !self.is_bracketed(start);
        let is_simple = matches!(
            base.kind,
            ExprKind::Integer(_) | ExprKind::Symbol(_) | ExprKind::Indexed { .. }
        );
        let is_name =
            inner.any(|kind| matches!(kind, Kind::Name(_))) && (is_group || self.at == start + 1);
        let mut exponent = None;
        while let Some(token) = self.peek().filter(|token| token.kind.is_script()) {
            self.at += 1;
            let script = self.script(token)?;
            if token.kind == Kind::Underscore {
                base = subscript(base, script, is_name, token)?;
            } else if exponent.replace(script).is_some() {
                return Err(ambiguous(
                    "two exponents in a row",
                    "write (a^b)^c or a^(b^c)",
                    token.span.clone(),
                ));
            }
        }
        if let Some(exponent) = exponent {
            if is_hidden && !is_simple {
                return Err(invisible_braces(base.span));
            }
            let mut power = join(ExprKind::Power, base, exponent);
            power.span = cover(&power.span, &self.previous().span);
            return Ok((power, None));
        }
        if is_name
            && let ExprKind::Symbol(name) = &base.kind
            && (self.list_follows() || self.argument_follows(name))
        {
            let list = self.atom()?;
            let span = cover(&base.span, &list.span);
            let mut arguments = if let ExprKind::Tuple(entries) = list.kind {
                entries
            } else {
                vec![list]
            };
            let kind = if name == "Rational" && arguments.len() == 2 {
                ExprKind::Quotient(Box::new(arguments.remove(0)), Box::new(arguments.remove(0)))
            } else {
                ExprKind::Call {
                    name: name.clone(),
                    arguments,
                }
            };
            return Ok((Expr { kind, span }, None));
        }
        let after_slash = start > 0 && self.tokens[start - 1].kind == Kind::Slash;
        let is_loose =
            matches!(base.kind, ExprKind::Sum(_) | ExprKind::Neg(_)) || after_slash && !is_simple;
        let loose = (is_hidden && is_loose).then(|| base.span.clone());
        Ok((base, loose))
    }

    /// Whether the group just read, from `start`, holds one visible bracket and nothing else.
    fn is_bracketed(&self, start: usize) -> bool {
        let mut inner = &self.tokens[start..self.at];
        // Maple doubles its braces; nobody writes more.
        for _ in 0..3 {
            let [first, rest @ .., _] = inner else { break };
            let mut depth = 1;
            let closes_early = |token: &Token| {
                depth += token.kind.nesting();
                depth == 0
            };
            if first.kind.nesting() != 1 || rest.iter().any(closes_early) {
                return false;
            }
            if first.kind != Kind::Open(Bracket::Group) {
                return true;
            }
            inner = rest;
        }
        false
    }

    /// Whether `(t)` or `(2)` starts here, which nobody writes for a factor, or the bracket of `O(t^3)`.
    fn argument_follows(&self, name: &str) -> bool {
        let mut kinds = self.tokens[self.at..].iter().map(|token| &token.kind);
        kinds.next() == Some(&Kind::Open(Bracket::Round))
            && (name == "O"
                || matches!(kinds.next(), Some(Kind::Name(_) | Kind::Number(_)))
                    && kinds.next() == Some(&Kind::Close(Bracket::Round)))
    }

    /// Whether a bracket that holds commas starts here.
    fn list_follows(&self) -> bool {
        let mut depth = 0;
        self.peek()
            .is_some_and(|token| matches!(token.kind, Kind::Open(Bracket::Round | Bracket::Square)))
            && (self.tokens[self.at..].iter())
                .map_while(|token| {
                    depth += token.kind.nesting();
                    (depth > 0 && depth <= crate::limits::NESTING as isize)
                        .then_some((depth, token))
                })
                .any(|(depth, token)| depth == 1 && token.kind == Kind::Comma)
    }

    fn atom(&mut self) -> Result<Expr, Error> {
        let token = self
            .peek()
            .filter(|token| token.kind.starts_operand())
            .ok_or_else(|| self.missing())?;
        self.at += 1;
        match &token.kind {
            Kind::Number(digits) => integer(digits, &token.span),
            Kind::Name(name) => Ok(Expr {
                kind: ExprKind::Symbol(name.to_string()),
                span: token.span.clone(),
            }),
            Kind::Open(bracket) => self.nested(|parser| parser.bracket(token, *bracket)),
            Kind::Frac => self.nested(|parser| {
                let mut fraction = join(
                    ExprKind::Quotient,
                    parser.argument(token)?,
                    parser.argument(token)?,
                );
                fraction.span = cover(&token.span, &fraction.span);
                match parser.peek() {
                    Some(next) if next.kind == Kind::Caret => Err(ambiguous(
                        "an exponent on a fraction",
                        "put brackets around its base",
                        next.span.clone(),
                    )),
                    _ => Ok(fraction),
                }
            }),
            _ => Err(leftover(token)),
        }
    }

    fn argument(&mut self, command: &Token) -> Result<Expr, Error> {
        match self.peek().map(|token| &token.kind) {
            Some(Kind::Open(Bracket::Group) | Kind::Name(_) | Kind::Bad(_)) => self.atom(),
            Some(Kind::Number(digits)) if digits.len() == 1 => self.atom(),
            _ => Err(Error::new(
                "a fraction needs two arguments in braces",
                command.span.clone(),
            )),
        }
    }

    fn bracket(&mut self, open: &Token, bracket: Bracket) -> Result<Expr, Error> {
        let never_closed = || {
            Error::new(
                format!("this {} is never closed", spell(&open.kind)),
                open.span.clone(),
            )
            .with_hint(format!(
                "add `{}`, or delete the bracket",
                bracket.spelling().1
            ))
        };
        if self.peek().is_none() {
            return Err(never_closed());
        }
        let mut entries = vec![self.sum()?];
        let mut is_list = false;
        if bracket == Bracket::Group && self.eat(&Kind::Over) {
            entries = vec![join(
                ExprKind::Quotient,
                gather(entries, ExprKind::Tuple),
                self.sum()?,
            )];
        }
        let (mut grouping, mut spaced) = (None, false);
        while self.eat(&Kind::Comma) {
            is_list = true;
            spaced |= self
                .peek()
                .is_some_and(|next| next.gap != Gap::NONE && !next.gap.has(Gap::LINE | Gap::ROW));
            grouping = grouping.or_else(|| {
                groups_digits(self.tokens, self.at - 1).then(|| self.previous().span.clone())
            });
            if let Some(comma) = grouping.clone().filter(|_| spaced) {
                return Err(grouping_comma(comma));
            }
            // Python allows a comma before the closing bracket.
            if self.syntax == Syntax::Tex
                || self.peek().is_some_and(|token| token.kind.nesting() >= 0)
            {
                entries.push(self.sum()?);
            }
        }
        match self.peek() {
            Some(close) if close.kind == Kind::Close(bracket) => {
                self.at += 1;
                let kind = if is_list {
                    ExprKind::Tuple(entries)
                } else {
                    gather(entries, ExprKind::Tuple).kind
                };
                Ok(Expr {
                    kind,
                    span: cover(&open.span, &close.span),
                })
            }
            Some(close) if close.kind.nesting() < 0 => {
                let message = format!(
                    "this {} does not match the open {}",
                    spell(&close.kind),
                    spell(&open.kind)
                );
                Err(Error::new(message, close.span.clone())
                    .with_hint("delete it, or add the missing bracket"))
            }
            Some(token) if token.kind != Kind::Stop => Err(leftover(token)),
            _ => Err(never_closed()),
        }
    }

    fn script(&mut self, sign: &Token) -> Result<Expr, Error> {
        let Some(token) = self.peek() else {
            return Err(self.missing());
        };
        let mark = if sign.kind == Kind::Caret { '^' } else { '_' };
        match &token.kind {
            Kind::Number(digits) if digits.len() > 1 && !self.syntax.is_plain() => {
                let (all, rest) = (excerpt(digits), excerpt(&digits[1..]));
                let base = match self.at.checked_sub(2).map(|at| &self.tokens[at].kind) {
                    Some(Kind::Name(name)) => excerpt(name),
                    _ => "…".to_owned(),
                };
                let what = format!(
                    "TeX reads `{base}{mark}{all}` as {base}{mark}{} times {rest}",
                    &digits[..1]
                );
                Err(ambiguous(
                    &what,
                    format!("write {base}{mark}{{{all}}}"),
                    cover(&sign.span, &token.span),
                ))
            }
            Kind::Minus => Err(Error::new(
                "not a polynomial: a negative exponent",
                cover(&sign.span, &token.span),
            )),
            Kind::Name(_) | Kind::Number(_) if token.gap.has(Gap::ROW | Gap::ALIGN) => Err(
                Error::new(format!("nothing after `{mark}`"), sign.span.clone()),
            ),
            _ => self.atom(),
        }
    }
}

fn subscript(base: Expr, index: Expr, is_name: bool, sign: &Token) -> Result<Expr, Error> {
    let span = cover(&base.span, &index.span);
    let kind = match (base.kind, &index.kind) {
        (ExprKind::Symbol(stem), _) if !is_name || stem.ends_with(|c: char| c.is_ascii_digit()) => {
            None
        }
        (ExprKind::Symbol(stem), ExprKind::Integer(number)) => {
            Some(ExprKind::Symbol(format!("{stem}{number}")))
        }
        (ExprKind::Symbol(stem), _) => Some(ExprKind::Indexed {
            stem,
            index: Box::new(index),
        }),
        _ => None,
    };
    kind.map(|kind| Expr { kind, span }).ok_or_else(|| {
        Error::new(
            "only a name takes a subscript, and only one",
            sign.span.clone(),
        )
    })
}
