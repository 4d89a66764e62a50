//! A diff as an errata sheet.

use nsquares_emit::{Block, Document};

use super::Findings;
use crate::show;

/// How much of a formula's source is quoted.
const QUOTED_BYTES: usize = 1200;

pub(super) fn document(findings: &Findings<'_>) -> Document<'static> {
    let mut blocks = vec![Block::Note(findings.summary())];
    for item in findings.failures() {
        blocks.push(Block::Heading(format!(
            "{}: {}",
            findings.heading(item),
            item.verdict
        )));
        if let Some(span) = &item.span {
            let text = &findings.source.text()[span.clone()];
            blocks.push(Block::Source(
                text[..text.floor_char_boundary(QUOTED_BYTES)].to_owned(),
            ));
        }
        blocks.push(Block::Note(format!("Finding: {}.", item.detail)));
        for (name, formulas) in findings.values(item) {
            if name != item.name {
                blocks.push(Block::Note(format!("For {name}:")));
            }
            blocks.push(show::formulas(formulas));
        }
    }
    let remarks = findings.remarks();
    if !remarks.is_empty() {
        blocks.push(Block::Heading("Remarks".to_owned()));
        blocks.extend(remarks.into_iter().map(Block::Note));
    }
    Document {
        title: Some(findings.title.clone()),
        blocks,
    }
}
