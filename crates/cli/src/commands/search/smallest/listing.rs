//! A list of solutions as text, LaTeX or code.

use std::io::{self, Write};

use nsquares_emit::{Block, Document, Format, Formula, Value};
use nsquares_search::smallest::Solution;

use crate::failure::Failure;
use crate::output::Output;
use crate::show;

/// How a language writes a comment, and a list of lists that is called `solutions`.
struct Syntax {
    comment: [&'static str; 2],
    list: [&'static str; 2],
    row: [&'static str; 2],
}

/// Writes `solutions` in any format but JSON. Every format that has comments gets `summary`.
pub(super) fn write(solutions: &[Solution], summary: &str, output: &Output) -> Result<(), Failure> {
    let syntax = |comment, list, row| Syntax { comment, list, row };
    let syntax = match output.format {
        Format::Latex => return output.document(&document(solutions, summary)),
        Format::Gp => syntax(["\\\\ ", ""], ["{solutions = [", "];}"], ["[", "]"]),
        Format::Sage | Format::Sympy => syntax(["# ", ""], ["solutions = [", "]"], ["[", "]"]),
        Format::Mathematica => syntax(["(* ", " *)"], ["solutions = {", "};"], ["{", "}"]),
        Format::Maple => syntax(["# ", ""], ["solutions := [", "]:"], ["[", "]"]),
        Format::Magma => syntax(["// ", ""], ["solutions := [", "];"], ["[", "]"]),
        _ => return lines(solutions, output),
    };
    output.write(|out| Ok(code(out, solutions, summary, &syntax)?))
}

/// A line for each solution: the sum, a colon, and the roots.
pub(super) fn lines(solutions: &[Solution], output: &Output) -> Result<(), Failure> {
    output.write(|out| {
        Ok(solutions.iter().try_for_each(|solution| {
            writeln!(out, "{}: {}", solution.sum(), roots(solution, " "))
        })?)
    })
}

fn roots(solution: &Solution, separator: &str) -> String {
    solution
        .roots()
        .iter()
        .map(u64::to_string)
        .collect::<Vec<_>>()
        .join(separator)
}

fn code(
    out: &mut dyn Write,
    solutions: &[Solution],
    summary: &str,
    Syntax { comment, list, row }: &Syntax,
) -> io::Result<()> {
    writeln!(out, "{}{summary}.{}\n{}", comment[0], comment[1], list[0])?;
    for (index, solution) in solutions.iter().enumerate() {
        let comma = if index + 1 < solutions.len() { "," } else { "" };
        writeln!(
            out,
            "  {}{}{}{comma}",
            row[0],
            roots(solution, ", "),
            row[1]
        )?;
    }
    writeln!(out, "{}", list[1])
}

fn document(solutions: &[Solution], summary: &str) -> Document<'static> {
    let formula = |name: String, value: u64| Formula {
        name: Some(name),
        value: Value::Integer(value.into()),
    };
    let block = |solution: &Solution| {
        let roots = (1..)
            .zip(solution.roots())
            .map(|(j, &root)| formula(format!("x{j}"), root));
        show::formulas(
            [formula("S".to_owned(), solution.sum())]
                .into_iter()
                .chain(roots)
                .collect(),
        )
    };
    let blocks = [Block::Note(format!("{summary}."))]
        .into_iter()
        .chain(solutions.iter().map(block));
    Document {
        title: None,
        blocks: blocks.collect(),
    }
}
