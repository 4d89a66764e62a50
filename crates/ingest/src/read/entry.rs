//! From statements to named formulas.

use crate::error::excerpt;
use crate::expand::is_constant;
use crate::{Error, Expr, ExprKind, Malformed, Span, Statement, limits};

/// The most repairs of one formula that are expanded.
const REPAIRS: usize = 16;

/// A formula before its expansion.
#[derive(Debug)]
pub(super) struct Entry {
    pub name: Option<String>,
    pub equation: Option<String>,
    pub label: Option<String>,
    pub span: Span,
    pub set: usize,
    pub vanishes: bool,
    /// Whether the name was given with arguments, as in `f(t)`.
    pub is_function: bool,
    pub body: Result<Body, Error>,
    pub repairs: Vec<(String, Body)>,
    /// The names in it that stand for earlier entries, and which.
    pub uses: Vec<(String, usize)>,
}

#[derive(Debug)]
pub(super) enum Body {
    /// One expression, or several that are said to be equal.
    Equal(Vec<Expr>),
    Vector {
        entries: Vec<Expr>,
        variables: Vec<String>,
    },
    /// The value of an earlier entry.
    Same(usize),
}

impl Entry {
    pub fn new(name: Option<String>, span: Span, body: Result<Body, Error>) -> Self {
        let (equation, label, repairs, uses) = (None, None, Vec::new(), Vec::new());
        Self {
            name,
            equation,
            label,
            span,
            set: 0,
            vanishes: false,
            is_function: false,
            body,
            repairs,
            uses,
        }
    }
}

/// The stem and the number of a name such as `x12`.
pub(super) fn split_name(name: &str) -> Option<(&str, usize)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?))
}

/// A vector in `variables`, or with none declared in u and v.
pub(super) fn vector(
    entries: Vec<Expr>,
    variables: Option<&[String]>,
    span: &Span,
) -> Result<Body, Error> {
    let variables =
        variables.map_or_else(|| vec!["u".to_owned(), "v".to_owned()], <[String]>::to_vec);
    if !matches!(&variables[..], [_]) && !matches!(&variables[..], [u, v] if u != v) {
        let message = format!(
            "a vector needs one variable or two different ones, not `{}`",
            excerpt(&variables.join(", "))
        );
        return Err(Error::new(message, span.clone())
            .with_hint("name them in a line such as `# variables: p1, p2`"));
    }
    match entries.iter().find(|entry| !is_constant(entry)) {
        Some(entry) => Err(Error::new(
            "the entries of a vector must be numbers",
            entry.span.clone(),
        )),
        None => Ok(Body::Vector { entries, variables }),
    }
}

pub(super) struct Builder<'a> {
    text: &'a str,
    /// Each declaration of variables, with its place.
    variables: Vec<(usize, Vec<String>)>,
    entries: Vec<Entry>,
}

impl<'a> Builder<'a> {
    pub fn new(text: &'a str, variables: Vec<(usize, Vec<String>)>) -> Self {
        Self {
            text,
            variables,
            entries: Vec::new(),
        }
    }

    /// The entries. A lone list of numbers with no name and no variables is a list, not a vector.
    pub fn finish(mut self) -> Vec<Entry> {
        let is_vector = |entry: &&Entry| matches!(entry.body, Ok(Body::Vector { .. }));
        let is_lone =
            self.variables.is_empty() && self.entries.iter().filter(is_vector).count() == 1;
        if is_lone
            && let Some(last) = self
                .entries
                .pop_if(|last| last.name.is_none() && is_vector(&&*last))
            && let Ok(Body::Vector { entries, .. }) = last.body
        {
            let listed =
                |expr: Expr| Entry::new(None, expr.span.clone(), Ok(Body::Equal(vec![expr])));
            self.entries.extend(entries.into_iter().map(listed));
        }
        self.entries
    }

    /// Spoils the last formula, which ends at `end`, if `next` in another display may be more of it.
    pub fn refuse_continuation(&mut self, end: usize, next: &Statement) {
        let between = self.text.get(end..next.span.start).unwrap_or(",");
        let is_bare = next.sides.as_ref().is_ok_and(|sides| sides.len() == 1);
        if is_bare
            && self.text[next.span.clone()].starts_with(['+', '-'])
            && !between.contains([',', '.', ';'])
            && let Some(last) = self.entries.last_mut()
        {
            let error = Error::new(
                "ambiguous: this may continue the formula in the display before",
                next.span.clone(),
            );
            last.body =
                Err(error.with_hint("join the two displays, or end the first with a comma"));
        }
    }

    pub fn add(
        &mut self,
        statement: Statement,
        equation: Option<&str>,
        label: Option<&str>,
    ) -> Result<(), Error> {
        if statement.sides.as_ref().is_ok_and(|sides| sides.len() > 1) {
            self.refuse_listed_name(&statement.span);
        }
        let first = self.entries.len();
        match statement.sides {
            Ok(sides) => self.chain(sides, &statement.span),
            Err(malformed) if malformed.error.is_limit() => return Err(malformed.error),
            Err(malformed) => self.malformed(malformed, &statement.span),
        }
        for entry in &mut self.entries[first..] {
            (entry.equation, entry.label) = (equation.map(str::to_owned), label.map(str::to_owned));
        }
        if self.entries.len() > limits::FORMULAS {
            let message = format!(
                "the input has more formulas than the limit of {}",
                limits::FORMULAS
            );
            return Err(Error::limit(message, statement.span));
        }
        Ok(())
    }

    /// Spoils the `x1` of `x1, x2 = a, b`, which would pass for a formula of its own.
    fn refuse_listed_name(&mut self, next: &Span) {
        if let Some(last) = self.entries.last_mut().filter(|last| last.name.is_none())
            && matches!(&last.body, Ok(Body::Equal(sides)) if matches!(sides[0].kind, ExprKind::Symbol(_)))
            && self
                .text
                .get(last.span.end..next.start)
                .is_some_and(|between| between.trim_matches(' ') == ",")
        {
            let error = Error::new(
                "ambiguous: a formula, or one of several names before `=`",
                last.span.clone(),
            );
            last.body = Err(error.with_hint("write (x1, x2) = (a, b)"));
        }
    }

    fn declared(&self, span: &Span) -> Option<&[String]> {
        let before = &self.variables[..self.variables.partition_point(|(at, _)| *at <= span.start)];
        before.last().map(|(_, names)| &names[..])
    }

    fn name(&self, side: &Expr) -> Option<String> {
        match &side.kind {
            ExprKind::Symbol(name) => Some(name.clone()),
            ExprKind::Indexed { stem, index } => {
                let index = self.text[index.span.clone()].replace([' ', '{', '}'], "");
                Some(if index.len() == 1 {
                    format!("{stem}_{index}")
                } else {
                    format!("{stem}_{{{index}}}")
                })
            }
            ExprKind::Call { name, arguments } => arguments
                .iter()
                .all(|argument| matches!(argument.kind, ExprKind::Symbol(_)))
                .then(|| name.clone()),
            _ => None,
        }
    }

    fn malformed(
        &mut self,
        Malformed {
            error,
            head,
            repairs,
        }: Malformed,
        span: &Span,
    ) {
        let sides = head.iter().flat_map(|side| match &side.kind {
            ExprKind::Tuple(entries) => &entries[..],
            _ => std::slice::from_ref(side),
        });
        let mut names: Vec<Option<String>> =
            sides.map_while(|side| self.name(side)).map(Some).collect();
        if names.is_empty() {
            names.push(None);
        }
        let first = self.entries.len();
        self.entries.extend(
            names
                .into_iter()
                .map(|name| Entry::new(name, span.clone(), Err(error.clone()))),
        );
        let end = self.entries.len();
        for repair in repairs.into_iter().take(REPAIRS) {
            self.chain(repair.sides, span);
            for mended in self.entries.split_off(end) {
                let own = self.entries[first..]
                    .iter_mut()
                    .find(|entry| entry.name == mended.name);
                if let (Some(entry), Ok(body @ (Body::Equal(_) | Body::Vector { .. }))) =
                    (own, mended.body)
                {
                    entry.repairs.push((repair.description.clone(), body));
                }
            }
        }
    }

    fn refuse(&mut self, name: Option<String>, span: &Span, message: &str, hint: &str) {
        let error = Error::new(message, span.clone()).with_hint(hint);
        self.entries
            .push(Entry::new(name, span.clone(), Err(error)));
    }

    fn chain(&mut self, mut sides: Vec<Expr>, span: &Span) {
        let Some(first) = sides.first().filter(|_| sides.len() > 1) else {
            return self.values(&[], sides, span);
        };
        if let ExprKind::Tuple(names) = &first.kind
            && names.iter().all(|name| self.name(name).is_some())
        {
            return self.componentwise(names.len(), sides, span);
        }
        let is_function = matches!(first.kind, ExprKind::Call { .. });
        let (names, used) = self.names(&sides[..sides.len() - 1]);
        if !names.is_empty() {
            let first = self.entries.len();
            self.values(&names, sides.split_off(used), span);
            self.entries[first..]
                .iter_mut()
                .for_each(|entry| entry.is_function = is_function);
        } else if let Ok([left, right]) = <[Expr; 2]>::try_from(sides) {
            let right = Expr {
                span: right.span.clone(),
                kind: ExprKind::Neg(Box::new(right)),
            };
            let difference = Expr {
                kind: ExprKind::Sum(vec![left, right]),
                span: span.clone(),
            };
            self.entries.push(Entry {
                vanishes: true,
                ..Entry::new(None, span.clone(), Ok(Body::Equal(vec![difference])))
            });
        } else {
            self.refuse(
                None,
                span,
                "this chain of equations names no formula",
                "start it with a name, as in x1 = …",
            );
        }
    }

    /// The names that the leading sides give, with `x1 = … = x4` filled in, and how many sides those are.
    fn names(&self, sides: &[Expr]) -> (Vec<String>, usize) {
        let mut names: Vec<String> = Vec::new();
        for (at, side) in sides.iter().enumerate() {
            let elided = || {
                let next = self.name(
                    sides
                        .get(at + 1)
                        .filter(|_| matches!(side.kind, ExprKind::Ellipsis))?,
                )?;
                let ((stem, from), (same, to)) = (split_name(names.last()?)?, split_name(&next)?);
                (stem == same && from < to && to - from + names.len() <= limits::FORMULAS).then(
                    || {
                        (from + 1..to)
                            .map(|index| format!("{stem}{index}"))
                            .collect()
                    },
                )
            };
            match self.name(side).map(|name| vec![name]).or_else(elided) {
                Some(more) => names.extend(more),
                None => return (names, at),
            }
        }
        (names, sides.len())
    }

    /// `(x1, y1) = (x2, y2) = (a, b)` is one chain for each place.
    fn componentwise(&mut self, count: usize, sides: Vec<Expr>, span: &Span) {
        let mut chains = vec![Vec::new(); count];
        let is_small = count.saturating_mul(sides.len()) <= limits::TOKENS;
        for side in sides {
            match side.kind {
                ExprKind::Tuple(entries) if entries.len() == count => {
                    chains
                        .iter_mut()
                        .zip(entries)
                        .for_each(|(chain, entry)| chain.push(entry));
                }
                ExprKind::Ellipsis if is_small => {
                    chains.iter_mut().for_each(|chain| chain.push(side.clone()))
                }
                _ => {
                    let hint = "give one value for each name";
                    return self.refuse(
                        None,
                        &side.span,
                        &format!("expected a list of {count} entries"),
                        hint,
                    );
                }
            }
        }
        for chain in chains {
            if self.entries.len() <= limits::FORMULAS {
                self.chain(chain, span);
            }
        }
    }

    /// Gives each of `names`, or one formula without a name, the value of the equal `sides`.
    fn values(&mut self, names: &[String], mut sides: Vec<Expr>, span: &Span) {
        let name = names.first().cloned();
        let body = match &mut sides[..] {
            [
                Expr {
                    kind: ExprKind::Tuple(entries),
                    span: list,
                },
            ] => {
                let is_bare = entries
                    .first()
                    .is_some_and(|entry| entry.span.start == list.start)
                    && self.text[list.clone()]
                        .starts_with(|c: char| c.is_ascii_digit() || c == '-');
                let is_member = name
                    .as_deref()
                    .is_some_and(|name| split_name(name).is_some() || name.contains('_'));
                let is_family = matches!(name.as_deref(), Some("x" | "y" | "X" | "Y"))
                    && self.declared(span).is_none();
                let is_numeric = entries.iter().all(is_constant);
                if is_bare && !is_family {
                    let hint = "put brackets around a vector, and write an integer without commas";
                    return self.refuse(name, span, "ambiguous: a list without brackets", hint);
                }
                if names.len() <= 1 && !is_member && (is_family || !is_numeric) {
                    for (index, entry) in (1..).zip(std::mem::take(entries)) {
                        let names =
                            Vec::from_iter(name.as_ref().map(|stem| format!("{stem}{index}")));
                        let span = entry.span.clone();
                        self.values(&names, vec![entry], &span);
                    }
                    return;
                }
                vector(std::mem::take(entries), self.declared(span), span)
            }
            _ => Ok(Body::Equal(sides)),
        };
        let first = self.entries.len();
        self.entries.push(Entry::new(name, span.clone(), body));
        let same =
            |name: &String| Entry::new(Some(name.clone()), span.clone(), Ok(Body::Same(first)));
        self.entries.extend(names.iter().skip(1).map(same));
    }
}
