//! One formula, in each way that people write it.

use nsquares_cas_core::{Fraction, Poly};
use nsquares_ingest::{Expr, ExprKind, Options, Value, expand, parse_expression};

use crate::support::{assert_reads, formulas, values};

#[test]
fn the_shared_cases_have_their_values() {
    let cases: Vec<serde_json::Value> =
        serde_json::from_str(include_str!("../../../../tests/data/latex.json")).unwrap();
    assert_eq!(cases.len(), 25);
    let options = Options::default();
    for case in &cases {
        let (latex, value) = (
            case["latex"].as_str().unwrap(),
            case["value"].as_str().unwrap(),
        );
        if let Some(cause) = value.strip_prefix("error: ") {
            let error = values(latex, &options).expect_err(latex);
            let said = format!("{error} {}", error.hint().unwrap()).replace('`', "");
            let keys = [
                "never closed",
                "nothing after +",
                "ambiguous",
                "t^{23}",
                "line break",
                "polynomial",
                r"\sqrt",
            ];
            let keys: Vec<_> = keys.into_iter().filter(|key| cause.contains(key)).collect();
            assert!(
                !keys.is_empty() && keys.iter().all(|key| said.contains(key)),
                "{latex}: {said}"
            );
            assert_eq!(parse_expression(latex).unwrap_err(), error);
        } else if value.contains("vector") {
            let Ok(Value::Vector { form, .. }) = &formulas(latex, &options).unwrap()[0].value
            else {
                panic!("{latex}")
            };
            assert_eq!(form.coefficients(), [1, 234, 5]);
        } else {
            assert_eq!(
                values(latex, &options),
                Ok(values(value, &options).unwrap()),
                "{latex}"
            );
            let expanded = |text| expand(&parse_expression(text).unwrap(), &|_| None).unwrap();
            assert_eq!(expanded(latex), expanded(value), "{latex}");
        }
    }
}

#[test]
fn implicit_products() {
    assert_reads(&[
        ("2mt", "2*m*t"),
        ("p_1p_2(p_1-p_2)", "p1^2*p2 - p1*p2^2"),
        ("(t+1)t", "t^2 + t"),
        ("t^2t", "t^3"),
        ("-t^2", "-t^2"),
        ("2^{3}3^{2}", "72"),
        ("abcd", "a*b*c*d"),
        ("2p1p2 + p1^2", "p1^2 + 2*p1*p2"),
        (
            r"\alpha\beta_1 + 2\mathit{speed}\,t",
            "alpha*beta1 + 2*speed*t",
        ),
        ("alpha^2 + 2beta", "alpha^2 + 2*beta"),
        ("3α² − β", "3*alpha^2 - beta"),
        ("a_n t", "a_n*t"),
    ]);
}

#[test]
fn scripts() {
    assert_reads(&[
        ("p^{2}_{1}p_2^3", "p1^2*p2^3"),
        ("p_{10}^{11}", "p10^11"),
        (r"{p_{{1}}}^{2}", "p1^2"),
        ("t^{2+1}", "t^3"),
        ("t^(12)", "t^12"),
        ("t ^ 2", "t^2"),
        ("p₁²p₂¹²", "p1^2*p2^12"),
        ("3*t^12 - t**10", "3*t^12 - t^10"),
        ("x1 = t^23", "x1 = t^23"),
        ("# plain\nt^23", "t^23"),
        ("0^0", "1"),
    ]);
}

#[test]
fn brackets_and_layout() {
    assert_reads(&[
        (r"2\bigl[t+1\bigr]\Bigg\lbrace t\Bigg\rbrace", "2*t^2 + 2*t"),
        (r"\left\{t+1\right\}^2", "t^2 + 2*t + 1"),
        (r"{(t+1)}^2", "t^2 + 2*t + 1"),
        (r"{\left( t+1 \right) }^{2}", "t^2 + 2*t + 1"),
        ("2t{t² + 1}", "2*t^3 + 2*t"),
        (
            r"\displaystyle 2\;t\!+\hspace{1em}1\kern-2pt\nonumber",
            "2*t + 1",
        ),
        (
            r"x &={}& t \\[2pt] && {}+ 1 \\* &&{-}\, s",
            "x = -s + t + 1",
        ),
        (r"(t+1) \times \\ \times t", "t^2 + t"),
        (r"x = (t+1) \\ & \quad (t-1)", "x = t^2 - 1"),
        (r"\textcolor{red}{2t} + \boxed{1}", "2*t + 1"),
        ("t^{12}+3\n   t^2+4\\,\n{t}", "t^12 + 3*t^2 + 4*t"),
        (r"t + \\ -1", "t - 1"),
    ]);
}

#[test]
fn fractions() {
    assert_reads(&[
        (r"\frac12 t + \tfrac{t}{3}", "(5*t)/6"),
        (r"\frac {t} {2}", "(t)/2"),
        (r"\dfrac t2", "(t)/2"),
        (r"{t+1 \over 2}", "(t + 1)/2"),
        (r"\frac{\frac{1}{2}}{3}", "1/6"),
        (r"2\frac{t}{4}", "(t)/2"),
        (r"\left(\frac{t}{2}\right)^2", "(t^2)/4"),
        ("1/2*t - t/3/2", "(t)/3"),
        ("(1/2)t", "(t)/2"),
        ("t/-2", "(-t)/2"),
        ("Rational(1, 2)*t + Integer(3)", "(t + 6)/2"),
    ]);
}

#[test]
fn long_integers() {
    assert_reads(&[
        (r"1{,}234{,}567", "1234567"),
        (r"12\;345\ 678~901", "12345678901"),
        ("1\u{202f}234\u{2009}567t", "1234567*t"),
        (r"\num{1234567}t", "1234567*t"),
        (r"t^2\,345", "345*t^2"),
        (
            "123\\backslash \\\\\n & \\quad 045\\backslash\\\\ 6t",
            "1230456*t",
        ),
        ("x1 = 123\\\n    045*t \\\n    + 1", "x1 = 123045*t + 1"),
    ]);
}

#[test]
fn macros() {
    assert_reads(&[
        (r"\newcommand{\N}{(t^2+1)} 2\N", "2*t^2 + 2"),
        (
            r"\newcommand\sq[1]{\left(#1\right)^2} \sq{\sq t+1}",
            "t^4 + 2*t^2 + 1",
        ),
        (
            r"\newcommand{\p}[2][1]{p_#1^#2} \p3 + \p[2]{4}",
            "p1^3 + p2^4",
        ),
        (r"\def\a#1#2{#2-#1}\a st", "-s + t"),
        (r"\def\s{t+1} 2\s", "2*t + 1"),
        (
            r"\def\k{1}\renewcommand{\k}{2}\providecommand{\k}{3} \k",
            "2",
        ),
    ]);
}

#[test]
fn the_hook_is_asked_first_and_its_values_are_limited() {
    let t = Fraction::from(&Poly::variable("t") + &Poly::constant(1));
    let hook =
        |expr: &Expr| matches!(&expr.kind, ExprKind::Indexed { .. }).then(|| Ok(t.pow(1000)));
    assert_eq!(
        expand(&parse_expression("x_n - x_{n-1}").unwrap(), &hook).unwrap(),
        Poly::constant(0).into()
    );
    assert!(
        expand(&parse_expression("x_n^{900}").unwrap(), &hook)
            .unwrap_err()
            .is_limit()
    );
}
