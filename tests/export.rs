//! What the program exports, run in pdflatex, PARI/GP and SymPy.

#[path = "../crates/emit/tests/emit/tools.rs"]
mod tools;

use tools::{gp, pdflatex, python};

use crate::support::nsquares;

const STYLES: [&str; 4] = ["auto", "expanded", "factored", "vector"];

/// The output of a command line that must end with `code`.
fn export(line: &str, code: i32) -> String {
    nsquares(&line.split(' ').collect::<Vec<_>>())
        .exits(code)
        .stdout
}

fn compiles_in_each_style(command: &str, code: i32, least_pages: usize) {
    for style in STYLES {
        let source = export(
            &format!("{command} --format latex --standalone --style {style}"),
            code,
        );
        assert!(pdflatex(&source) >= least_pages, "{style}");
    }
}

#[test]
fn the_paper_compiles() {
    compiles_in_each_style("paper", 0, 30);
}

#[test]
fn the_errata_sheet_compiles() {
    compiles_in_each_style("diff", 1, 2);
}

#[test]
fn the_family_of_degree_162_compiles() {
    compiles_in_each_style("derive 7 --method 1", 0, 10);
}

#[test]
fn fragments_compile_together_in_a_plain_article() {
    let body = [("paper", 0), ("diff", 1), ("eval 18 --at 2", 0)]
        .map(|(command, code)| export(&format!("{command} --format latex"), code))
        .concat();
    assert!(
        body.contains("\\backslash \\\\"),
        "some integer is wider than a line"
    );
    let preamble = r"\documentclass{article}\usepackage{amsmath}\begin{document}";
    assert!(pdflatex(&format!("{preamble}\n{body}\\end{{document}}\n")) > 30);
}

/// Families and numbers, each with its n.
const SOLUTIONS: [(&str, usize); 5] = [
    ("derive 5 --method 2 --style factored", 5),
    ("derive 6 --method 2 --steps --width 40", 6),
    ("derive 7 --method 1", 7),
    ("derive 8 --method 2 --style expanded --width 80", 8),
    ("eval 66 --at 2 --width 80", 66),
];

/// `[x1, …, xn]`, with `suffix` on each name.
fn list(letter: char, n: usize, suffix: &str) -> String {
    format!(
        "[{}]",
        (1..=n)
            .map(|j| format!("{letter}{j}{suffix}"))
            .collect::<Vec<_>>()
            .join(", ")
    )
}

/// GP code that prints the number of distinct squares and of identities that hold.
fn gp_check(n: usize, suffix: &str) -> String {
    let (x, y) = (list('x', n, suffix), list('y', n, suffix));
    format!(
        "squares = apply(sqr, {x}); total = vecsum(squares); roots = {y};\n\
         print(#Set(squares), \" \", sum(k = 1, {n}, total - squares[k] == roots[k]^2));\n"
    )
}

/// The same in Python.
fn sympy_check(n: usize, suffix: &str) -> String {
    let (x, y) = (list('x', n, suffix), list('y', n, suffix));
    indoc::formatdoc! {"
        import sympy
        roots = sympy.sring([sympy.S(root) for root in {x} + {y}])[1]
        squares = [root**2 for root in roots[:{n}]]
        total = sum(squares)
        print(len(set(squares)), sum(total - square == root**2 for square, root in zip(squares, roots[{n}:])))
    "}
}

#[test]
fn gp_confirms_the_identity() {
    for (command, n) in SOLUTIONS {
        let script = export(&format!("{command} --format gp"), 0);
        assert_eq!(
            gp(&[script, gp_check(n, "")].concat()),
            format!("{n} {n}\n"),
            "{command}"
        );
    }
}

#[test]
fn sympy_confirms_the_identity() {
    for (command, n) in SOLUTIONS {
        let script = export(&format!("{command} --format sympy"), 0);
        assert_eq!(
            python(&[script, sympy_check(n, "")].concat()),
            format!("{n} {n}\n"),
            "{command}"
        );
    }
}

/// Equation 4.3 comes early and its names recur, so it must have kept its own.
#[test]
fn the_whole_paper_loads_and_keeps_each_formula() {
    assert_eq!(
        gp(&[export("paper --format gp", 0), gp_check(5, "_4_3")].concat()),
        "5 5\n"
    );
    assert_eq!(
        python(&[export("paper --format sympy", 0), sympy_check(5, "_4_3")].concat()),
        "5 5\n"
    );
}
