//! The displays of a document: their numbers, statements and repairs.

use nsquares_ingest::{ExprKind, displays, expand, parse_expression};

/// Each display as `number#label: statement | statement`, with `!` before a malformed one.
fn outline(text: &str) -> Vec<String> {
    let display = |display: nsquares_ingest::Display| {
        let statements = display.statements.iter().map(|statement| {
            format!(
                "{}{}",
                if statement.sides.is_ok() { "" } else { "!" },
                &text[statement.span.clone()]
            )
        });
        let label = display
            .label
            .as_ref()
            .map_or(String::new(), |label| format!("#{label}"));
        format!(
            "{}{label}: {}",
            display.number.as_deref().unwrap_or(""),
            statements.collect::<Vec<_>>().join(" | ")
        )
    };
    displays(text).unwrap().into_iter().map(display).collect()
}

#[test]
fn numbers_follow_the_counters() {
    let text = r"\numberwithin{equation}{section} \section{A} \section*{B} \section{C}
        \begin{align} a &= 1 \label{one} \\ b &= 2 \nonumber \\ &+ 3 \\ c &= 4 \tag{*} \end{align}
        \begin{align*} d &= 5 \\ e &= 6 \end{align*} \[ f \] $$ g $$ $h$$i$
        \begin{subequations} \begin{gather} j \\ 7k \end{gather} \end{subequations}
        \setcounter{equation}{8} \begin{multline} (l+1) \\ (m+1) = 0 \end{multline}
        \appendix \section{D} \begin{eqnarray} n &=& 1 \end{eqnarray}";
    let expected = [
        "2.1#one: a &= 1",
        r"2.2: b &= 2 \nonumber \\ &+ 3",
        "*: c &= 4",
        ": d &= 5 | e &= 6",
        ": f",
        ": g",
        "2.3a: j",
        "2.3b: 7k",
        r"2.9: (l+1) \\ (m+1) = 0",
        "A.1: n &=& 1",
    ];
    assert_eq!(outline(text), expected);
}

#[test]
fn hidden_text_is_skipped_and_shorthands_are_followed() {
    let text = "\\newcommand{\\be}{\\begin{equation}} \\def\\ee{\\end{equation}} % \\[ a \\]
        \\verb|\\[ b \\]| \\begin{verbatim} $$c$$ \\end{verbatim} \\iffalse \\[ d \\] \\fi
        5\\% \\\\[2pt] \\be e % \\ee\n \\ee \\end{document} \\[ f \\]";
    assert_eq!(outline(text), ["1: e"]);
}

#[test]
fn statements_are_told_apart() {
    for (text, expected) in [
        (
            r"a = b = 1, \quad i = 1, \ldots, n, \;\; c = 2.",
            r"a = b = 1 | i = 1, \ldots, n | c = 2",
        ),
        (
            r"a &= 1 & b &= 2 \\ &= 3 \\ -c &= 4",
            r"a &= 1 | b &= 2 \\ &= 3 | -c &= 4",
        ),
        (r"1^2, \quad & 2^2, \\ 3^2. \quad &", "1^2 | 2^2 | 3^2"),
        (
            r"a = (1, \\ b = 2), \\ (c, d) = (3, 4)",
            "!a = (1 | !b = 2) | (c, d) = (3, 4)",
        ),
        (
            r"a = 1, \\ b) = 2, \\ c = \foo, d = 4",
            r"a = 1 | !b) = 2 | !c = \foo | d = 4",
        ),
        (r"a = \sum_{i=1}^n i, b = 1", r"!a = \sum_{i=1}^n i | b = 1"),
    ] {
        assert_eq!(outline(&format!(r"\[{text}\]")), [format!(": {expected}")]);
    }
}

#[test]
fn dots_calls_and_indices_have_their_kinds() {
    let ExprKind::Sum(terms) = parse_expression(r"\phi_1(a, b) + \cdots x_{n-1}")
        .unwrap()
        .kind
    else {
        panic!()
    };
    assert!(
        matches!(&terms[0].kind, ExprKind::Call { name, arguments } if name == "phi1" && arguments.len() == 2)
    );
    assert!(matches!(terms[1].kind, ExprKind::Ellipsis));
    assert!(matches!(&terms[2].kind, ExprKind::Indexed { stem, .. } if stem == "x"));
}

#[test]
fn an_unclosed_environment_hides_nothing() {
    let text = "\\begin{equation} a = 1\n\nSome prose.\n\\begin{equation} b = 2 \\end{equation}";
    assert_eq!(outline(text), [r"1: a = 1 | !\begin{equation}", "2: b = 2"]);
}

#[test]
fn the_likeliest_repair_comes_first() {
    for (printed, meant, description) in [
        (
            r"(t-1)\{(n-2)t + 1)\}",
            "(t-1)((n-2)t + 1)",
            "deleting the `)` on line 2",
        ),
        ("2(t+1", "2(t+1)", "inserting a `)` on line 2, column 10"),
        ("t(t+1))", "t(t+1)", "deleting the `)` on line 2"),
    ] {
        let found = displays(&format!("\\[\nx = {printed}\\]")).unwrap();
        let malformed = found[0].statements[0].sides.as_ref().unwrap_err();
        assert_eq!(malformed.head.len(), 1);
        let value = |expr| expand(expr, &|_| None).unwrap();
        assert_eq!(
            value(&malformed.repairs[0].sides[1]),
            value(&parse_expression(meant).unwrap())
        );
        assert_eq!(malformed.repairs[0].description, description);
    }
}
