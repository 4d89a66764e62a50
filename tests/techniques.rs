//! `disc`, `fermat` and `reflect`.

use nsquares_audit::TRANSCRIPTION;

use crate::support::{Run, nsquares, nsquares_with};

/// The formulas of the result, as `name = expression`.
fn formulas(run: Run) -> Vec<String> {
    let document = run.exits(0).json();
    let line = |formula: &serde_json::Value| {
        format!(
            "{} = {}",
            formula["name"].as_str().unwrap_or_default(),
            formula["expression"].as_str().unwrap()
        )
    };
    document["formulas"]
        .as_array()
        .unwrap()
        .iter()
        .map(line)
        .collect()
}

fn json(arguments: &[&str]) -> Vec<String> {
    formulas(nsquares(&[arguments, &["--format", "json"]].concat()))
}

#[test]
fn rational_coefficients_keep_their_denominators() {
    assert_eq!(
        json(&["disc", r"\frac{1}{2}x^2 + bx + 1/3", "--in", "x"]),
        ["discriminant = b^2 - 2/3"]
    );
    assert_eq!(
        json(&[
            "fermat",
            "(x^4 + 4*x^3 + 10*x^2 + 20*x + 1)/4",
            "--end",
            "leading"
        ]),
        ["x = 1", "root = 3"]
    );
    assert_eq!(
        json(&["reflect", "x^2 - 5*x/6 + 1/6 = 0", "--from", "1/2"]),
        ["x = 1/3"]
    );
}

#[test]
fn the_papers_own_steps_from_its_source() {
    let from_paper = |arguments: &str| {
        let arguments: Vec<&str> = arguments
            .split(' ')
            .chain(["-", "--format", "json"])
            .collect();
        formulas(nsquares_with(&arguments, TRANSCRIPTION))
    };
    assert_eq!(
        from_paper("fermat --equation 4.6 --in p_1,p_2 --end trailing")[..2],
        ["p1 = 4*q1^3*q2 - 4*q1*q2^3", "p2 = 3*q1^4 + 3*q2^4"]
    );
    assert_eq!(
        from_paper("disc --equation 4.13 --set q1=p1 --set q2=p2 --in s1")[0]
            .replace("discriminant", ""),
        from_paper("convert --equation 4.14")[0]
    );
}

#[test]
fn names_on_the_command_line_are_read_whole() {
    assert_eq!(
        json(&[
            "reflect",
            "(p2*q1 - p1*q2)*(2*q1 + 3*q2)",
            "--in",
            "q1,q2",
            "--from",
            "p1,p2"
        ]),
        ["q1 = -3", "q2 = 2"]
    );
}

#[test]
fn fermat_goes_on_from_a_known_point() {
    let found = json(&[
        "fermat",
        "2*u^4 - v^4",
        "--in",
        "u,v",
        "--from",
        "1,1",
        "--count",
        "2",
    ]);
    assert_eq!(
        (found.len(), &found[..3]),
        (6, &["u = 13", "v = 1", "root = 239"].map(String::from)[..])
    );
    nsquares(&[
        "fermat",
        "2*u^4 - v^4",
        "--in",
        "u,v",
        "--from",
        "1,1",
        "--count",
        "30",
    ])
    .refuses(&["limit", "--count"]);
}

#[test]
fn each_says_why_it_cannot_go_on() {
    nsquares(&["fermat", "2*x^4 + 3"]).refuses(&["no square end"]);
    nsquares(&["fermat", "x^4 + 1"]).refuses(&["only a trivial root"]);
    nsquares(&["fermat", "x^5 + 1"]).refuses(&["degree 5"]);
    nsquares(&["fermat", "2*x^4 + 3", "--from", "1"]).refuses(&["not a non-zero square"]);
    nsquares(&["reflect", "x^2 - 4", "--from", "3"]).refuses(&["not a root"]);
    nsquares(&["disc", "a*x^2 + 1"]).refuses(&["a, x", "--in"]);
    nsquares(&["disc", "x^2 + 1", "--in", "y"]).refuses(&["y does not occur"]);
    nsquares(&["disc", "u^2 + v", "--in", "u,v"]).refuses(&["not homogeneous"]);
    nsquares(&["disc", "(a + b + c + x)^20", "--in", "x"]).refuses(&["limit"]);
    nsquares(&["disc", "missing.tex"]).refuses(&["cannot read missing.tex"]);
}
