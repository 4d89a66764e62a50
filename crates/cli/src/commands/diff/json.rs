//! A diff as JSON.

use serde::Serialize;

use super::Findings;

#[derive(Serialize)]
struct Document<'a> {
    format: u32,
    items: Vec<Item<'a>>,
    unchecked: Vec<Unchecked<'a>>,
    remarks: Vec<String>,
}

#[derive(Serialize)]
struct Item<'a> {
    equation: Option<&'a str>,
    name: &'a str,
    line: Option<usize>,
    end_line: Option<usize>,
    verdict: String,
    detail: &'a str,
}

#[derive(Serialize)]
struct Unchecked<'a> {
    equation: Option<&'a str>,
    line: usize,
}

pub(super) fn document<'a>(findings: &'a Findings<'_>) -> impl Serialize + 'a {
    let items = findings.report.items.iter().map(|item| {
        let (line, end_line) = findings.lines(item).unzip();
        Item {
            equation: item.equation.as_deref(),
            name: &item.name,
            line,
            end_line,
            verdict: item.verdict.to_string(),
            detail: &item.detail,
        }
    });
    let unchecked = findings.report.unchecked.iter().map(|display| Unchecked {
        equation: display.equation.as_deref(),
        line: findings.source.line(display.span.start),
    });
    Document {
        format: 1,
        items: items.collect(),
        unchecked: unchecked.collect(),
        remarks: findings.remarks(),
    }
}
