//! The statements of a document, a fragment or a plain file.

use super::builder::Builder;
use super::clean::{self, Cleaned};
use super::entry::Entry;
use super::{Dialect, Options, Remark, title};
use crate::latex::Scanner;
use crate::lex::{Bracket, Gap, Kind, Lexer, Syntax, Token};
use crate::parse::{Layout, Statements};
use crate::{Error, Statement};

/// What decides whether a name in the file has a second reading.
pub(super) struct Conventions {
    pub syntax: Syntax,
    pub declared: Vec<String>,
    /// Whether any exponent is marked as one.
    pub has_powers: bool,
    pub has_stars: bool,
}

pub(super) fn entries(
    text: &str,
    options: &Options,
    remarks: &mut Vec<Remark>,
) -> Result<(Vec<Entry>, Conventions), Error> {
    let variables = match &options.variables {
        Some(variables) => vec![(0, variables.clone())],
        None => clean::variable_lines(text),
    };
    let mut declared: Vec<String> = variables
        .iter()
        .flat_map(|(_, names)| names.clone())
        .collect();
    let mut builder = Builder::new(text, variables);
    if options.dialect != Some(Dialect::Plain)
        && clean::is_document(text)
        && document(text, &mut builder)?
    {
        let conventions = Conventions {
            syntax: Syntax::Tex,
            declared,
            has_powers: true,
            has_stars: false,
        };
        return Ok((builder.finish(), conventions));
    }
    let mut cleaned = Cleaned::new(text);
    declared.append(&mut cleaned.declared);
    declared.sort();
    declared.dedup();
    if declared.len() > crate::limits::VARIABLES {
        let message = format!(
            "more variables are declared than the limit of {}",
            crate::limits::VARIABLES
        );
        return Err(Error::limit(message, 0..0));
    }
    title::skip(&mut cleaned, &declared, remarks);
    let clean = &*cleaned.text;
    let syntax = match (
        options.dialect,
        Syntax::of(clean, cleaned.is_code || options.dialect.is_some()),
    ) {
        (Some(Dialect::Latex), _) => Syntax::Tex,
        (Some(Dialect::Plain), Syntax::Tex) => Syntax::Mixed,
        (_, syntax) => syntax,
    };
    let mut lexer = Lexer::new(clean, syntax);
    lexer.declared.clone_from(&declared);
    let mut tokens = lexer.lex(0..clean.len())?.tokens;
    drop_equation_numbers(clean, &mut tokens);
    let layout = if clean.contains(r"\begin") {
        Layout::Rows
    } else {
        Layout::Lines
    };
    let numbers = clean::equation_comments(text);
    for (_, statement) in Statements::new(clean, syntax, true).parse(&tokens, layout) {
        let above = numbers[..numbers.partition_point(|(at, _)| *at < statement.span.start)].last();
        builder.add(statement, above.and_then(|(_, number)| *number), None)?;
    }
    let has = |kind: Kind| tokens.iter().any(|token| token.kind == kind);
    let conventions = Conventions {
        syntax,
        declared,
        has_powers: has(Kind::Caret),
        has_stars: has(Kind::Times),
    };
    Ok((builder.finish(), conventions))
}

/// Reads the displays, or failing those the inline formulas. `false` if the text is a bare fragment.
fn document(text: &str, builder: &mut Builder) -> Result<bool, Error> {
    let mut scanner = Scanner::new(text, true).run()?;
    if scanner.displays.is_empty() {
        let mut parser = Statements::new(text, Syntax::Tex, true);
        for span in &scanner.inline {
            for (_, statement) in
                parser.parse(&scanner.lexer.lex(span.clone())?.tokens, Layout::Rows)
            {
                builder.add(statement, None, None)?;
            }
        }
        return Ok(!scanner.inline.is_empty() || text.contains(r"\documentclass"));
    }
    let mut open_end = None;
    for display in scanner.displays {
        if let (Some(end), Some(first)) = (open_end, display.statements.first()) {
            builder.refuse_continuation(end, first);
        }
        open_end = display
            .statements
            .last()
            .filter(|last| is_equation(last))
            .map(|last| last.span.end);
        for statement in display.statements {
            builder.add(
                statement,
                display.number.as_deref(),
                display.label.as_deref(),
            )?;
        }
    }
    Ok(true)
}

fn is_equation(statement: &Statement) -> bool {
    statement.sides.as_ref().is_ok_and(|sides| sides.len() > 1)
}

/// Text copied from a PDF has `(4.3)` at an end of a line. A `(3)` there may also be a factor.
fn drop_equation_numbers(text: &str, tokens: &mut Vec<Token>) {
    let mut dropped = vec![false; tokens.len()];
    let has_equations = tokens.iter().any(|token| token.kind == Kind::Equals);
    let breaks = Gap::LINE | Gap::ROW;
    let blanks = Gap::SPACE | Gap::WIDE | breaks;
    for at in 0..tokens.len().saturating_sub(2) {
        let [open, number, close] = &tokens[at..at + 3] else {
            continue;
        };
        if open.kind != Kind::Open(Bracket::Round) || close.kind != Kind::Close(Bracket::Round) {
            continue;
        }
        let before = at.checked_sub(1).map(|at| &tokens[at].kind);
        let after = tokens.get(at + 3);
        let trails = open.gap.has(blanks) && after.is_none_or(|next| next.gap.has(breaks));
        let leads = (at == 0 || open.gap.has(breaks))
            && after.is_some_and(|next| next.gap.has(blanks) && next.kind.starts_operand());
        let mut parts = text[number.span.clone()].split('.');
        if !parts.all(|part| {
            (1..=3).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_digit())
        }) {
            continue;
        }
        let follows_mark =
            has_equations && before.is_some_and(Kind::is_separator) && !open.gap.has(breaks);
        if trails && follows_mark || (leads || trails && at > 0) && !number.kind.is_number() {
            dropped[at..at + 3].fill(
                before.is_none_or(|kind| kind.ends_operand() || kind.is_separator())
                    || open.gap.has(breaks),
            );
        } else if leads || trails && before.is_some_and(Kind::ends_operand) {
            let error = Error::new(
                "ambiguous: an equation number or a factor",
                open.span.start..close.span.end,
            );
            tokens[at + 1].kind =
                Kind::Bad(error.with_hint("delete it, or join it to the formula with *"));
        }
    }
    let mut dropped = dropped.into_iter();
    tokens.retain(|_| !dropped.next().unwrap_or(false));
}
