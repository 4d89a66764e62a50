//! What `nsquares-emit` writes reads back equal.

use nsquares_cas_core::{Form, Fraction, Poly, Term, Terms};
use nsquares_emit::{Block, Document, Format, Formula, Style, Value, write};
use nsquares_ingest::Options;
use proptest::prelude::*;
use proptest::sample::select;
use rug::Integer;
use rug::ops::Pow;

use crate::support::{formulas, seeded};

const FORMATS: [Format; 10] = [
    Format::Text,
    Format::Vector,
    Format::Latex,
    Format::Json,
    Format::Gp,
    Format::Sage,
    Format::Sympy,
    Format::Mathematica,
    Format::Maple,
    Format::Magma,
];
const STYLES: [Style; 4] = [Style::Auto, Style::Expanded, Style::Factored, Style::Vector];
const RINGS: [&[&str]; 6] = [
    &[],
    &["t"],
    &["p1", "p2"],
    &["a", "b", "c"],
    &["alpha", "q12"],
    &["e", "x"],
];

fn integer() -> impl Strategy<Value = Integer> {
    let large = (any::<i64>(), 1..8u32).prop_map(|(base, power)| Integer::from(base).pow(power));
    prop_oneof![3 => (-2..3).prop_map(Integer::from), 2 => (-999..999).prop_map(Integer::from), 1 => large]
}

/// The coefficient and exponents of each term, a denominator, and whether to make it homogeneous.
type Sketch = (Vec<(Integer, [u32; 3])>, Integer, bool);

fn sketch() -> impl Strategy<Value = Sketch> {
    let terms = prop::collection::vec((integer(), [0..13u32, 0..3u32, 0..3u32]), 0..5);
    (
        terms,
        prop_oneof![2 => Just(Integer::from(1)), 1 => integer()],
        any::<bool>(),
    )
}

fn build((terms, denominator, is_form): &Sketch, ring: &[&str]) -> Fraction {
    let term = |(coefficient, [a, b, c]): &(Integer, [u32; 3])| Term {
        coefficient: coefficient.clone(),
        exponents: [*a, if *is_form { 12 - a } else { *b }, *c][..ring.len()].to_vec(),
    };
    let variables = ring.iter().map(|&name| name.to_owned()).collect();
    let numerator = Poly::from_terms(Terms {
        variables,
        terms: terms.iter().map(term).collect(),
    });
    Fraction::new(numerator.clone(), denominator.clone()).unwrap_or(numerator.into())
}

fn written(formulas: Vec<Formula>, options: &nsquares_emit::Options) -> String {
    let note =
        Block::Note("Prose with t^2 = 1, $x$, \\[ y \\], 50% (* and *) # /* more".to_owned());
    let blocks = vec![
        note,
        Block::Formulas {
            equation: Some("4.3".to_owned()),
            formulas,
        },
    ];
    let mut out = Vec::new();
    write(
        &mut out,
        &Document {
            title: Some("A family, n = 3".to_owned()),
            blocks,
        },
        options,
    )
    .unwrap();
    String::from_utf8(out).unwrap()
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn every_format_reads_back_equal(
        sketches in prop::collection::vec(sketch(), 1..4),
        ring in select(&RINGS[..]),
        style in select(&STYLES[..]),
        width in prop::option::of(20..70usize),
        (standalone, named) in any::<(bool, bool)>(),
    ) {
        let values: Vec<Fraction> = sketches.iter().map(|sketch| build(sketch, ring)).collect();
        for format in FORMATS {
            let formula = |(index, value): (u32, &Fraction)| Formula {
                name: named.then(|| format!("x{index}")),
                value: Value::Polynomial(value.clone()),
            };
            let options = nsquares_emit::Options { format, style, width, standalone };
            let text = written((1..).zip(&values).map(formula).collect(), &options);
            let found = formulas(&text, &Options::default()).map_err(|error| TestCaseError::fail(format!("{error:?}\n{text}")))?;
            let read: Vec<Fraction> = found.iter().map(|found| found.value.as_ref().unwrap().to_fraction()).collect();
            // Sage reserves e, so the variable is renamed.
            if !(format == Format::Sage && ring.contains(&"e")) {
                prop_assert_eq!(&read, &values, "\n{}", text);
            }
            let names_agree = (1..).zip(&found).all(|(index, found)| found.name == Some(format!("x{index}")));
            prop_assert!(names_agree || !named);
        }
    }
}

#[test]
fn very_long_formulas_read_back_equal() {
    let entries = (0..220u32)
        .map(|j| Integer::from(-7).pow(j * 27 + 1))
        .collect();
    let (form, variables) = (Form::new(entries), ["t".to_owned()]);
    for (format, style) in FORMATS
        .into_iter()
        .flat_map(|format| [(format, Style::Expanded), (format, Style::Vector)])
    {
        let formula = Formula {
            name: Some("x1".to_owned()),
            value: Value::Form {
                form: &form,
                variables: &variables,
            },
        };
        let text = written(
            vec![formula],
            &nsquares_emit::Options {
                format,
                style,
                width: Some(70),
                standalone: false,
            },
        );
        let found = formulas(&text, &Options::default())
            .unwrap_or_else(|error| panic!("{format:?}: {error:?}"));
        assert_eq!(found.len(), 1);
        assert!(
            found[0].value.as_ref().unwrap().to_fraction() == form.to_poly(&variables).into(),
            "{format:?}"
        );
    }
}
