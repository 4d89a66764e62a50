//! Blanks out what is not mathematics: comments, declarations and the labels of a session.
//!
//! Each byte is replaced by a space, so spans in the result hold for the original.

use std::borrow::Cow;

use crate::Span;
use crate::lex::canonical;

/// Calls that declare the variables named in their line.
const DECLARERS: [&str; 9] = [
    "PolynomialRing(",
    "symbols(",
    "Symbol(",
    "var(",
    "polygen(",
    "Clear[",
    "ClearAll[",
    "QQ[",
    "ZZ[",
];

/// What a spreadsheet writes in place of a number. As a comment it would drop a root silently.
const CELL_ERRORS: [&str; 6] = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"];

pub(super) struct Cleaned<'a> {
    pub text: Cow<'a, str>,
    /// Whether a comment or a declaration showed that this is plain text or code.
    pub is_code: bool,
    /// The variables that code declares.
    pub declared: Vec<String>,
}

/// The lines of `text`, each with the place where it starts.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split('\n').scan(0, |start, line| {
        Some((std::mem::replace(start, *start + line.len() + 1), line))
    })
}

fn identifiers(text: &str) -> impl Iterator<Item = String> {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    words
        .filter(|word| word.starts_with(|c: char| c.is_ascii_alphabetic()))
        .map(|word| canonical(word).into_owned())
}

/// The comment lines `# variables: p1, p2`, each with its place.
pub(super) fn variable_lines(text: &str) -> Vec<(usize, Vec<String>)> {
    let declaration = |(start, line): (usize, &str)| {
        let line = line.trim_start();
        let words = ["#", "%", r"\\", "//", "(*"]
            .iter()
            .find_map(|mark| line.strip_prefix(mark))?
            .trim_start();
        let (key, list) = words.split_once(':')?;
        let is_key = ["variables", "variable"]
            .iter()
            .any(|known| key.trim_end().eq_ignore_ascii_case(known));
        is_key.then(|| (start, identifiers(&list.replace(['{', '}'], "")).collect()))
    };
    lines(text).filter_map(declaration).collect()
}

/// Whether `text` starts as a PARI/GP comment does. In LaTeX `\\` ends a row.
fn is_gp(text: &str) -> bool {
    let mut rows = lines(text).filter_map(|(_, line)| line.trim_start().strip_prefix(r"\\"));
    let has_words = |row: &str| {
        row.split(' ')
            .any(|word| word.len() > 3 && word.bytes().all(|b| b.is_ascii_lowercase()))
    };
    let is_tex = || text.contains("^{") || text.contains('&') || text.contains(r"\begin");
    text.trim_start().starts_with(r"\\") && !text.contains(r"\begin{")
        || text.starts_with(r"\\ PARI")
        || rows.any(has_words) && !is_tex()
}

/// Whether `text` has LaTeX's marks around mathematics, outside comments.
pub(super) fn is_document(text: &str) -> bool {
    let marks = [r"\begin", r"\[", r"\(", "$", r"\documentclass"];
    marks.iter().any(|mark| text.contains(mark))
        && !is_gp(text)
        && lines(text).any(|(_, line)| {
            let line = line.split(['#', '%']).next().unwrap_or(line).trim_start();
            !line.starts_with("//")
                && !line.starts_with("(*")
                && marks.iter().any(|mark| line.contains(mark))
        })
}

impl<'a> Cleaned<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut cleaned = Self {
            text: text.into(),
            is_code: false,
            declared: Vec::new(),
        };
        let gp = is_gp(text);
        let mut at = 0;
        while let Some(offset) = text.as_bytes()[at..]
            .iter()
            .position(|byte| b"#%/(\\".contains(byte))
        {
            at += offset;
            let rest = &text[at..];
            let line = || rest.find('\n').unwrap_or(rest.len());
            let block = |end: &str| rest[2..].find(end).map(|found| found + 4);
            let starts_line = || {
                text[..at]
                    .trim_end_matches([' ', '\t'])
                    .bytes()
                    .last()
                    .is_none_or(|b| b == b'\n')
            };
            let comment = match rest.as_bytes() {
                [b'#', b'1'..=b'9', ..] if !starts_line() => None,
                [b'#', ..] if CELL_ERRORS.iter().any(|error| rest.starts_with(error)) => None,
                [b'#', ..] => Some(line()),
                // Within a formula, Python's floor division looks the same.
                [b'/', b'/', ..]
                    if starts_line() || text[..at].trim_end_matches(' ').ends_with(';') =>
                {
                    Some(line())
                }
                [b'\\', b'\\', ..] if gp => Some(line()),
                [b'/', b'*', ..] | [b'(', b'*', ..] => {
                    let Some(length) = block(if rest.starts_with('/') { "*/" } else { "*)" })
                    else {
                        break;
                    };
                    Some(length)
                }
                [b'%', ..] => {
                    at += line() - 1;
                    None
                }
                _ => None,
            };
            if let Some(length) = comment {
                cleaned.blank(at..at + length);
                cleaned.is_code = true;
            }
            at += comment.unwrap_or(1);
        }
        cleaned.declarations();
        cleaned
    }

    pub fn blank(&mut self, span: Span) {
        let blanks: String = self.text[span.clone()]
            .bytes()
            .map(|byte| if byte == b'\n' { '\n' } else { ' ' })
            .collect();
        self.text.to_mut().replace_range(span, &blanks);
    }

    fn declarations(&mut self) {
        let (mut blanks, mut labels) = (Vec::new(), Vec::new());
        for (start, line) in lines(&self.text) {
            if let Some(length) = output_label(line) {
                labels.push(start..start + length);
            } else if line.contains('"')
                && line
                    .chars()
                    .all(|c| c.is_ascii_digit() || "\"-^,; \t".contains(c))
            {
                // A spreadsheet quotes its cells.
                blanks.extend(
                    line.match_indices('"')
                        .map(|(at, _)| start + at..start + at + 1),
                );
            } else if let Some((length, names)) = declaration(line) {
                self.declared.extend(names);
                self.is_code = true;
                blanks.push(start..start + length);
            } else if line.starts_with("```") || matches!(line, "sep=," | "sep=;") {
                blanks.push(start..start + line.len());
            }
        }
        blanks.into_iter().for_each(|span| self.blank(span));
        for label in labels {
            self.blank(label.clone());
            self.text
                .to_mut()
                .replace_range(label.start..label.start + 1, ";");
            self.is_code = true;
        }
    }
}

/// The length of PARI's `%1 =` or Mathematica's `Out[1]=` at the start of `line`.
fn output_label(line: &str) -> Option<usize> {
    let number = line
        .strip_prefix('%')
        .or_else(|| line.strip_prefix("Out["))?;
    let rest = number.trim_start_matches(|c: char| c.is_ascii_digit());
    let value = [" = ", "]=", "]//InputForm=", "]:"]
        .iter()
        .find_map(|end| rest.strip_prefix(end))?;
    (rest.len() < number.len() && !value.contains('{') || line.starts_with('O'))
        .then_some(line.len() - value.len())
}

/// How much of `line` only sets up variables, and which.
fn declaration(line: &str) -> Option<(usize, Vec<String>)> {
    let (mut length, mut names) = (0, Vec::new());
    for statement in line.split_inclusive(';') {
        let Some(more) = Some(statement)
            .filter(|statement| statement.len() < 10_000)
            .and_then(declared)
        else {
            break;
        };
        names.extend(more);
        length += statement.len();
    }
    (length > 0).then_some((length, names))
}

fn declared(statement: &str) -> Option<Vec<String>> {
    let statement = statement.trim().trim_end_matches([';', ':']);
    if statement == "restart" || statement.starts_with("import ") {
        return Some(Vec::new());
    }
    if statement.starts_with("from ") && statement.contains(" import ") {
        return Some(Vec::new());
    }
    let (left, right) = statement
        .split_once('=')
        .filter(|(left, _)| !left.contains('('))
        .unwrap_or(("", statement));
    let (left, right) = (left.trim_end_matches(':').trim(), right.trim());
    // PARI and Maple free a variable by assigning its quoted name.
    if right.starts_with('\'') && right.trim_matches('\'') == left {
        return Some(identifiers(left).collect());
    }
    let call = ["sympy.", "sp."]
        .iter()
        .find_map(|module| right.strip_prefix(module))
        .unwrap_or(right);
    let arguments = DECLARERS
        .iter()
        .find_map(|declarer| call.strip_prefix(declarer))?;
    let names = match left.split_once('<') {
        Some((_, generators)) => generators,
        None if call.starts_with("Clear") => arguments,
        None => arguments.split(['\'', '"']).nth(1).unwrap_or(""),
    };
    arguments
        .ends_with([')', ']'])
        .then(|| identifiers(names).collect())
}

/// The comments `# (4.3)` that number the formulas below them, and the empty lines that end those.
pub(super) fn equation_comments(text: &str) -> Vec<(usize, Option<&str>)> {
    let mut comments: Vec<(usize, Option<&str>)> = Vec::new();
    for (start, line) in lines(text) {
        let words = ["# ", r"\\ ", "// ", "(* "]
            .iter()
            .find_map(|mark| line.strip_prefix(mark));
        let number = words.and_then(|words| {
            words
                .trim_end_matches(" *)")
                .strip_prefix('(')?
                .strip_suffix(')')
        });
        let number = number.filter(|number| {
            number.starts_with(|c: char| c.is_ascii_digit()) && !number.contains(' ')
        });
        if number.is_some()
            || line.is_empty() && comments.last().is_some_and(|(_, open)| open.is_some())
        {
            comments.push((start, number));
        }
    }
    comments
}
