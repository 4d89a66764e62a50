//! Text and vectors, the choice of shape, and what is refused.

use std::io;

use indoc::indoc;
use nsquares_cas_core::{Form, Poly};
use nsquares_emit::{Block, Document, Error, Format, Formula, Options, Style, Value};
use rug::Integer;

use crate::support::*;

fn text(value: Value, style: Style) -> String {
    render(
        &document(vec![Formula { name: None, value }]),
        Format::Text,
        style,
        None,
    )
    .trim_end()
    .to_owned()
}

fn in_t(coefficients: &[i64], style: Style) -> String {
    text(
        Value::Form {
            form: &form(coefficients),
            variables: &strings(&["t"]),
        },
        style,
    )
}

#[test]
fn each_style_of_one_form() {
    let (form, variables) = (form(&[0, -4, 0, 8, 0, -4, 0]), strings(&["p1", "p2"]));
    let written = STYLES.map(|style| {
        text(
            Value::Form {
                form: &form,
                variables: &variables,
            },
            style,
        )
    });
    let expected = [
        "-4*p1*p2*(p1 + p2)^2*(p1 - p2)^2",
        "-4*p1^5*p2 + 8*p1^3*p2^3 - 4*p1*p2^5",
        "-4*p1*p2*(p1 + p2)^2*(p1 - p2)^2",
        "# variables: p1, p2\n(0, -4, 0, 8, 0, -4, 0)",
    ];
    assert_eq!(written, expected);
}

#[test]
fn auto_takes_the_shortest_shape() {
    assert_eq!(in_t(&[1, 0, 0, 0, -1], Style::Auto), "t^4 - 1");
    assert_eq!(in_t(&[1, 3, 3, 1], Style::Auto), "(t + 1)^3");
    assert_eq!(
        in_t(&[1200, 0, 0, 0, -1200, 0], Style::Auto),
        "1200*t*(t^4 - 1)"
    );
    assert_eq!(
        in_t(&[1, 0, 0, 0, -1], Style::Factored),
        "(t + 1)*(t - 1)*(t^2 + 1)"
    );
}

#[test]
fn zero_units_and_fractions() {
    for style in [Style::Auto, Style::Expanded, Style::Factored] {
        let written = [&[0, 0][..], &[-1], &[-1, 0], &[0, 1, 0, 0], &[-1, 0, -1]]
            .map(|vector| in_t(vector, style));
        assert_eq!(written, ["0", "-1", "-t", "t^2", "-t^2 - 1"]);
        assert_eq!(text(over(Poly::constant(0), 1), style), "0");
        assert_eq!(text(over(Poly::constant(-2), 6), style), "-1/3");
    }
    let square = || over(poly(&["t"], &[(3, &[2]), (6, &[1]), (3, &[0])]), 4);
    assert_eq!(text(square(), Style::Expanded), "3*t^2/4 + 3*t/2 + 3/4");
    assert_eq!(text(square(), Style::Factored), "3*(t + 1)^2/4");
    assert_eq!(
        text(square(), Style::Vector),
        "# variables: t\n(3/4, 3/2, 3/4)"
    );
}

#[test]
fn a_large_form_loses_only_its_content_and_monomial() {
    let mut coefficients = [0; 302];
    (coefficients[0], coefficients[300]) = (1000, -1000);
    assert_eq!(in_t(&coefficients, Style::Auto), "1000*t*(t^300 - 1)");
}

#[test]
fn a_sparse_polynomial_of_huge_degree_has_no_vector() {
    assert_eq!(
        text(
            over(poly(&["t"], &[(1, &[1_000_000_000]), (1, &[0])]), 1),
            Style::Vector
        ),
        "t^1000000000 + 1"
    );
}

#[test]
fn a_whole_document_as_vectors() {
    let family = vec![
        named("x1", over(poly(&["t"], &[(2, &[1])]), 1)),
        named("x2", over(poly(&["t"], &[(1, &[2]), (-1, &[0])]), 1)),
    ];
    let others = vec![
        named("x_{n-1}", Value::Integer((-44).into())),
        named(
            "S",
            over(poly(&["a", "b"], &[(1, &[2, 0]), (1, &[0, 1])]), 1),
        ),
        named("q_1", over(poly(&["a", "b"], &[(1, &[1, 1])]), 1)),
        named(
            "condition",
            Value::Vanishing(poly(&["a"], &[(1, &[1]), (-2, &[0])])),
        ),
    ];
    let blocks = vec![
        Block::Heading("Heading".into()),
        Block::Note("one\nvariables: u, v".into()),
        block(Some("4.3"), family),
        Block::Source("x &= 1 \\\\".into()),
        block(None, others),
    ];
    let expected = indoc! {r"
        # Title

        # Heading
        # one
        # (note) variables: u, v
        # (4.3)
        # variables: t
        x1 = (0, 2, 0)
        x2 = (1, 0, -1)

        # | x &= 1 \\
        x_{n-1} = -44
        S = a^2 + b
        # variables: a, b
        q1 = (0, 1, 0)
        # condition
        a - 2 = 0
    "};
    assert_eq!(
        render(
            &Document {
                title: Some("Title".into()),
                blocks
            },
            Format::Vector,
            Style::Auto,
            None
        ),
        expected
    );
}

#[test]
fn lines_break_before_operators_and_within_long_integers() {
    let (form, variables) = (
        form(&[1000, 0, -2000, 3000, 1_234_567_890_123_456_789, 0]),
        strings(&["t"]),
    );
    let page = document(vec![named(
        "x1",
        Value::Form {
            form: &form,
            variables: &variables,
        },
    )]);
    let expanded = indoc! {r"
        x1 = 1000*t^5
            - 2000*t^3
            + 3000*t^2
            + 1234567890123\
            456789*t
    "};
    assert_eq!(
        render(&page, Format::Text, Style::Expanded, Some(20)),
        expanded
    );
    let vector = "# variables: t\nx1 = (1000, 0, -2000, 3000,\n    1234567890123456789, 0)\n";
    assert_eq!(render(&page, Format::Vector, Style::Auto, Some(30)), vector);
}

#[test]
fn wrapping_keeps_the_width_and_changes_only_spacing() {
    let page = numbered(&random_fractions(40, &["p1", "p2", "t"]));
    let bare = |text: &str| text.replace([' ', '\n', '\\'], "");
    for style in [Style::Auto, Style::Expanded, Style::Vector] {
        let whole = render(&page, Format::Text, style, None);
        for width in [20, 21, 33, 80] {
            let wrapped = render(&page, Format::Text, style, Some(width));
            assert_eq!(wrapped.lines().find(|line| line.len() > width), None);
            assert_eq!(bare(&wrapped), bare(&whole));
        }
    }
}

#[test]
fn awkward_text_stays_in_comments_and_names_stay_distinct() {
    let written = render(&awkward_document(), Format::Text, Style::Expanded, None);
    assert!(!written.contains(['\r', '\0', '\u{2028}']));
    assert!(written.contains("# The name \"two words\" is written two_words.\n"));
    let formulas = written
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'));
    let names: std::collections::HashSet<_> = formulas
        .map(|line| line.split_once(" = ").unwrap().0)
        .collect();
    assert_eq!(names.len(), AWKWARD_NAMES.len());
}

/// Enough to be converted in several batches, with magnitudes that repeat and that nearly do.
fn large_forms() -> Vec<Form> {
    let base = long_integer(20_000);
    let entry = |k: u32, j: u32| {
        (&base + (Integer::from(k + j.min(40 - j)) << 700u32)) * (j as i32 % 3 - 1)
    };
    (0..12)
        .map(|k| Form::new((0..=40).map(|j| entry(k, j)).collect()))
        .collect()
}

fn as_document<'a>(forms: &'a [Form], variables: &'a [String]) -> Document<'a> {
    document(
        forms
            .iter()
            .map(|form| named("x", Value::Form { form, variables }))
            .collect(),
    )
}

#[test]
fn large_output_comes_in_order() {
    let forms = large_forms();
    let line = |form: &Form| {
        format!(
            "x = ({})\n",
            form.coefficients()
                .iter()
                .map(Integer::to_string)
                .collect::<Vec<_>>()
                .join(", ")
        )
    };
    let written = render(
        &as_document(&forms, &strings(&["t"])),
        Format::Vector,
        Style::Auto,
        None,
    );
    assert!(
        written
            == format!(
                "# variables: t\n{}",
                forms.iter().map(line).collect::<String>()
            )
    );
}

const PLAIN: Options = Options {
    format: Format::Text,
    style: Style::Expanded,
    width: None,
    standalone: false,
};

#[test]
fn a_full_destination_is_an_error() {
    let (forms, variables) = (large_forms(), strings(&["t"]));
    for page in [
        as_document(&forms, &variables),
        document(vec![named("x", Value::Integer(12345.into()))]),
    ] {
        let result = nsquares_emit::write(&mut &mut [0; 4][..], &page, &PLAIN);
        assert!(
            matches!(result, Err(Error::Io(error)) if error.kind() == io::ErrorKind::WriteZero)
        );
    }
}

#[test]
fn refusals_come_before_any_output() {
    let (forms, t) = ([form(&[1, 1]), form(&[1; 300])], strings(&["t"]));
    let message = |variables, options| {
        try_render(&as_document(&forms, variables), options)
            .unwrap_err()
            .to_string()
    };
    assert_eq!(
        message(
            &t,
            Options {
                style: Style::Factored,
                ..PLAIN
            }
        ),
        "\"x\" is too large to factor: its degree is 299 and the limit is 200; use the auto or expanded style"
    );
    assert_eq!(
        message(
            &t,
            Options {
                width: Some(0),
                ..PLAIN
            }
        ),
        "a width of 0 is too narrow; the least is 20"
    );
    assert_eq!(
        message(&[], PLAIN),
        "a coefficient vector needs one variable or two different ones, not []"
    );
}
