//! One changed coefficient or exponent, in any display, must be caught at its place.

use std::ops::Range;

use nsquares_ingest::displays;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use rug::Integer;

use super::*;

/// The numbers in `text[span]` that are neither subscripts nor part of a label.
fn numbers(text: &str, span: Range<usize>) -> Vec<Range<usize>> {
    let mut found: Vec<Range<usize>> = Vec::new();
    for at in span.filter(|&at| text.as_bytes()[at].is_ascii_digit()) {
        let group = &text[..text[..at].rfind(['{', '}']).unwrap() + 1];
        if text[..at].ends_with('_') || group.ends_with("_{") || group.ends_with(r"\label{") {
            continue;
        }
        match found.last_mut() {
            Some(last) if last.end == at => last.end += 1,
            _ => found.push(at..at + 1),
        }
    }
    found
}

fn assert_caught(text: &str, number: &Range<usize>, step: u32) {
    let new = text[number.clone()].parse::<Integer>().unwrap() + step;
    let mut mutated = text.to_owned();
    mutated.replace_range(number.clone(), &new.to_string());
    let report = diff_paper(&mutated).unwrap();
    let line = |at: usize| mutated[..at].matches('\n').count();
    let places: Vec<_> = failures(&report)
        .iter()
        .filter_map(|item| item.span.clone())
        .collect();
    let shown = mutated.lines().nth(line(number.start)).unwrap();
    assert!(!places.is_empty(), "{new} is not caught in {shown}");
    for place in places {
        assert!(
            (line(place.start)..=line(place.end)).contains(&line(number.start)),
            "{new} in {shown} is blamed on {}",
            &mutated[place]
        );
    }
}

#[test]
fn a_changed_number_in_each_display_is_caught_at_its_line() {
    let text = corrected();
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[7; 32]);
    let mut tried = 0;
    for display in displays(&text).unwrap() {
        let numbers = numbers(&text, display.span);
        if !numbers.is_empty() {
            assert_caught(
                &text,
                &numbers[random.next_u32() as usize % numbers.len()],
                1 + random.next_u32() % 3,
            );
            tried += 1;
        }
    }
    assert_eq!(
        tried, 49,
        "the other six displays have no coefficient or exponent"
    );
}

#[test]
#[ignore = "takes minutes; run it with `scripts/test every_changed_number -- --ignored`"]
fn every_changed_number_is_caught_at_its_line() {
    let text = corrected();
    let all: Vec<_> = displays(&text)
        .unwrap()
        .into_iter()
        .flat_map(|display| numbers(&text, display.span))
        .collect();
    all.iter()
        .for_each(|number| assert_caught(&text, number, 1));
    println!("{} changed numbers were caught", all.len());
}
