use nsquares_ingest::{Error, Formula, Options, Value, read};
use proptest::test_runner::{Config, RngSeed};

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2505),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn formulas(text: &str, options: &Options) -> Result<Vec<Formula>, Error> {
    let reading = read(text, options)?;
    reading.check()?;
    let formulas = reading.evaluate();
    let fault = formulas
        .iter()
        .find_map(|formula| formula.value.clone().err());
    fault.map_or(Ok(formulas), Err)
}

pub fn show(value: &Value) -> String {
    if let Value::Number(number) = value {
        return number.to_string();
    }
    let value = value.to_fraction();
    match value.denominator().to_u8() {
        Some(1) => value.numerator().to_string(),
        _ => format!("({})/{}", value.numerator(), value.denominator()),
    }
}

/// The formulas of `text`, as in `x1 = 2*t; 5`.
pub fn values(text: &str, options: &Options) -> Result<String, Error> {
    let line = |formula: &Formula| {
        let name = formula
            .name
            .as_ref()
            .map_or(String::new(), |name| format!("{name} = "));
        let end = if formula.vanishes { " = 0" } else { "" };
        format!("{name}{}{end}", show(formula.value.as_ref().unwrap()))
    };
    Ok(formulas(text, options)?
        .iter()
        .map(line)
        .collect::<Vec<_>>()
        .join("; "))
}

/// Asserts that each input reads to the value beside it.
pub fn assert_reads(cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter_map(|&(text, expected)| {
        let found = values(text, &Options::default());
        (found.as_deref() != Ok(expected))
            .then(|| format!("{text:?}: expected {expected}, found {found:?}"))
    });
    assert_none(wrong.collect());
}

/// Asserts that each input is refused with these words, at the place of this text.
pub fn assert_refuses(cases: &[(&str, &str, &str)]) {
    let wrong =
        cases.iter().filter_map(
            |&(text, words, place)| match values(text, &Options::default()) {
                Ok(found) => Some(format!("{text:?}: read as {found}")),
                Err(error) if error.to_string().contains(words) && text[error.span()] == *place => {
                    None
                }
                Err(error) => Some(format!("{text:?}: {error} at {:?}", &text[error.span()])),
            },
        );
    assert_none(wrong.collect());
}

fn assert_none(wrong: Vec<String>) {
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}
