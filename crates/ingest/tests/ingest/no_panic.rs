//! No input makes the reader panic or point outside the text.
//!
//! For a longer search, set `FUZZ_CASES` and `FUZZ_SEED`.

use nsquares_ingest::{Dialect, Error, Options, decode, displays, parse_expression, read, roots};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::support::seeded;

const SAMPLES: [&str; 9] = [
    "",
    "Euler brick\nRoots: 44, -117^2; 240²\n1,234 5",
    "# variables: p1, p2\n# (4.3)\nx1 = (1, 2/3,\n    -4)\nx2 = -x1\n",
    "x1 = x2 = 2*t*(t^2 - 1)\n    + 12\\\n    34/5   (4.3)\n(x3, y3) = (x1^2, 1)\nt^2 = 0",
    "\\\\ gp\nt = 't;\nR.<a, b> = QQ[]\n%1 = [a, b]~ /* c */\nOut[1]= {x[1] -> Rational(1, 2)} (* d *)",
    r"\newcommand{\f}[2][1]{\frac{#1}{#2}} \def\be{\begin{align}} \section{A} \be x_1 &= \f{2}t^{2} \label{a} \\
      &\quad + 12\backslash \\ 3 \{p_1 - {p_2}^2\} \nonumber \\ x_2 = \dots = x_4 &= \left(1\,234, 5\right) \end{align}",
    r"\verb|a| $t$ \[ \begin{aligned} (a_1, b_1) &= (\phi_1(t, 2), \mathit{ab}), \; i = 1, \ldots, n \end{aligned} \] $$1$$",
    r#"{"format": 1, "n": 2, "degree": 1, "variables": ["t"], "x": [["1", 2], ["-3", "4/5"]], "y": ["t\u00b2"]}"#,
    r#"{"formulas": [{"name": null, "expression": "3*p1^2 - p2/2"}], "solutions": [{"x": ["44"]}]}"#,
];

const PIECES: &str = r#"( ) [ ] { } \{ \} ^ _ = , ; . : + - * / \ \\ & % # $ $$ " ' ~ 0 1 23 456 t x_1 x2 é ² ₁ − · … α 𝑡 #1
    \frac \over \left \right. \, \quad \dots \text{ \mathit{ \begin{align} \end{align} \[ \] \def\f \f \tag \label
    \backslash \phantom \iffalse \verb \eqno \hspace \it {,} {} := -> (* *) /* // and Roots: var( ^{999999} e5 x[1]"#;

fn config(cases: u32) -> Config {
    let number = |name: &str| {
        std::env::var(name)
            .ok()
            .map(|value| value.parse::<u32>().unwrap())
    };
    let config = seeded(number("FUZZ_CASES").unwrap_or(cases));
    Config {
        rng_seed: number("FUZZ_SEED").map_or(config.rng_seed, |seed| RngSeed::Fixed(seed.into())),
        ..config
    }
}

/// A sample in which a few stretches are replaced by pieces of syntax.
fn mutant() -> impl Strategy<Value = String> {
    let pieces: Vec<&str> = PIECES
        .split_whitespace()
        .chain(["", "", " ", "\n", "\n\n", "\u{a0}"])
        .collect();
    let edit = (
        any::<Index>(),
        prop_oneof![4 => 0..3usize, 1 => 0..200usize],
        select(pieces),
    );
    (select(&SAMPLES[..]), prop::collection::vec(edit, 1..10)).prop_map(|(sample, edits)| {
        let mut text = sample.to_owned();
        for (place, length, piece) in edits {
            let start = text.floor_char_boundary(place.index(text.len() + 1));
            text.replace_range(start..text.floor_char_boundary(start + length), piece);
        }
        text
    })
}

fn options() -> impl Strategy<Value = Options> {
    let dialects = select(&[None, None, None, Some(Dialect::Latex), Some(Dialect::Plain)][..]);
    let equations =
        prop::option::weighted(0.2, select(&["1", "2", "4.3"][..]).prop_map(str::to_owned));
    let variables = prop::option::weighted(0.2, Just(vec!["t".to_owned()]));
    (variables, dialects, equations).prop_map(|(variables, dialect, equation)| Options {
        variables,
        dialect,
        equation,
    })
}

fn assert_placed(text: &str, error: &Error) {
    assert!(
        text.get(error.span()).is_some() && !error.to_string().is_empty(),
        "{error:?}"
    );
}

proptest! {
    #![proptest_config(config(20_000))]

    #[test]
    fn parsing_never_panics(text in mutant(), options in options()) {
        let mut errors = Vec::from_iter(parse_expression(&text).err());
        for display in displays(&text).unwrap_or_default() {
            prop_assert!(text.get(display.span).is_some());
            for statement in display.statements {
                prop_assert!(text.get(statement.span).is_some());
                errors.extend(statement.sides.err().map(|malformed| malformed.error));
            }
        }
        errors.extend(read(&text, &options).and_then(|reading| reading.check()).err());
        errors.iter().for_each(|error| assert_placed(&text, error));
    }

    #[test]
    fn decoding_never_panics(bytes in prop::collection::vec(prop_oneof![Just(0), Just(255), Just(254), any::<u8>()], 0..12)) {
        prop_assert!(!decode(&bytes).is_ok_and(|text| text.contains(['\r', '\0'])));
    }
}

proptest! {
    #![proptest_config(config(3000))]

    #[test]
    fn expansion_never_panics(text in mutant(), options in options()) {
        let formulas = read(&text, &options).map(|reading| reading.evaluate()).unwrap_or_default();
        prop_assert!(formulas.iter().all(|formula| text.get(formula.span.clone()).is_some()));
        roots(&formulas).err().iter().for_each(|error| assert_placed(&text, error));
    }
}
