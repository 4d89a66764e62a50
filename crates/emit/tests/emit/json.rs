//! The two JSON documents.

use nsquares_emit::{Block, Document, Error, Format, Formula, Style, Value, write_family_json};
use serde_json::json;

use crate::support::*;

fn parsed(document: &Document) -> serde_json::Value {
    serde_json::from_str(&render(document, Format::Json, Style::Factored, Some(20))).unwrap()
}

#[test]
fn formulas_are_expanded_and_names_verbatim() {
    let first = named(
        "x\"1",
        over(poly(&["p1", "p2"], &[(6, &[2, 0]), (-1, &[0, 1])]), 2),
    );
    let second = Formula {
        name: None,
        value: Value::Vanishing(poly(&["a b"], &[(1, &[2]), (-1, &[0])])),
    };
    let blocks = vec![
        block(Some("4.3"), vec![first]),
        Block::Heading("Next".into()),
        Block::Note(AWKWARD_PROSE.into()),
        block(None, vec![second]),
    ];
    let expected = json!({
        "format": 1,
        "title": "Title",
        "formulas": [
            {"name": "x\"1", "equation": "4.3", "expression": "3*p1^2 - p2/2"},
            {"name": null, "equation": null, "section": "Next", "vanishes": true, "expression": "a_b^2 - 1"},
        ],
        "notes": ["The name \"a b\" is written a_b.", AWKWARD_PROSE],
    });
    assert_eq!(
        parsed(&Document {
            title: Some("Title".into()),
            blocks
        }),
        expected
    );
    assert_eq!(
        parsed(&Document::default()),
        json!({"format": 1, "formulas": [], "notes": []})
    );
}

#[test]
fn a_family_keeps_its_zeros() {
    let (x, y) = (
        [form(&[0, 2, 0]), form(&[1, 0, -1])],
        [form(&[1, 0, -1]), form(&[0, -2, 0])],
    );
    let mut out = Vec::new();
    write_family_json(
        &mut out,
        &strings(&["t"]),
        &x,
        &y,
        &[("check", json!("exact"))],
    )
    .unwrap();
    let expected = json!({
        "format": 1, "n": 2, "variables": ["t"], "degree": 2, "check": "exact",
        "x": [["0", "2", "0"], ["1", "0", "-1"]],
        "y": [["1", "0", "-1"], ["0", "-2", "0"]],
    });
    assert_eq!(
        serde_json::from_slice::<serde_json::Value>(&out).unwrap(),
        expected
    );
}

#[test]
fn a_malformed_family_is_refused() {
    let (mut out, t, x) = (Vec::new(), strings(&["t"]), [form(&[1, 0])]);
    assert!(matches!(
        write_family_json(&mut out, &t, &x, &[form(&[1])], &[]),
        Err(Error::MixedDegrees(1, 0))
    ));
    assert!(matches!(
        write_family_json(&mut out, &t, &x, &x, &[("n", json!(1))]),
        Err(Error::RepeatedField(_))
    ));
    assert!(out.is_empty());
}
