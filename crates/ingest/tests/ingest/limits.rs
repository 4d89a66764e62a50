//! Input past a limit is refused before it is expanded, and long input below them is read.

use nsquares_ingest::{Options, Value, check_size, limits, parse_expression, read};

use crate::support::formulas;

#[test]
fn input_past_a_limit_is_refused_by_reading_alone() {
    let doubling: String = ('a'..='y')
        .zip('b'..='z')
        .map(|(a, b)| format!(r"\def\{b}{{\{a}\{a}}}"))
        .collect();
    let variables: String = (0..300).map(|index| format!("+p_{{{index}}}")).collect();
    let copies: String = (1..900).map(|index| format!("x{index} = a\n")).collect();
    for (text, words) in [
        ("(t+1)^{1000000000}".to_owned(), "exponent"),
        ("9^{99999999999}".to_owned(), "exponent"),
        ("t^{2^{2^{2^{2^{2^2}}}}}".to_owned(), "exponent"),
        ("(t^{2000})^{2000}".to_owned(), "degree"),
        ("(a+b+c+d+e+f+g+h)^{400}".to_owned(), "terms"),
        ("(9^{999999})^{999999}".to_owned(), "MiB"),
        ("(t+1)^{30000}".to_owned(), "multiplications"),
        ("a = (t+1)^1000\nx1 = a^900".to_owned(), "limit"),
        (format!("a = (t+1)^4000\n{copies}"), "together"),
        ("(".repeat(100_000), "nest"),
        (r"\frac{".repeat(100_000), "nest"),
        (format!("t{}", "/2".repeat(1000)), "nest"),
        (r"\def\a{\a}\a".to_owned(), "nest"),
        (format!(r"\def\a{{}}{doubling}\z"), "operators"),
        (variables, "variables"),
    ] {
        let error = read(&text, &Options::default()).expect_err(&text[..text.len().min(40)]);
        assert!(
            error.is_limit() && error.to_string().contains(words),
            "{}: {error}",
            &text[..text.len().min(40)]
        );
    }
}

#[test]
fn large_real_formulas_are_within_the_limits() {
    for text in [
        "(t+1)^{5000}",
        "(p^2+pq+q^2)^{1000}",
        "(a+b+c+d+e+f+g+h)^{12}",
        "9^{1000000}",
        "t^{1000000}",
    ] {
        assert_eq!(
            check_size(&parse_expression(text).unwrap()),
            Ok(()),
            "{text}"
        );
    }
}

#[test]
fn the_deepest_nesting_is_read() {
    let text = format!(
        "{}{}",
        "(1+t".repeat(limits::NESTING),
        ")".repeat(limits::NESTING)
    );
    let Ok(Value::Polynomial(value)) = &formulas(&text, &Options::default()).unwrap()[0].value
    else {
        panic!()
    };
    assert_eq!(value.numerator().term_count(), limits::NESTING + 1);
}

#[test]
fn a_long_flat_sum_is_read() {
    let text: String = (1..=100_000)
        .map(|power| format!(" + {power}*t^{power}"))
        .collect();
    let Ok(Value::Polynomial(value)) = &formulas(&text, &Options::default()).unwrap()[0].value
    else {
        panic!()
    };
    assert_eq!(value.numerator().evaluate(|_| 1.into()), 5_000_050_000_u64);
}
