//! `nsquares search smallest`: results, formats and limits.

use serde_json::json;

use crate::support::{Run, nsquares, root, shell};

const BRICKS: &str = "73225: 44 117 240\n196729: 240 252 275\n543049: 85 132 720\n";

fn smallest(arguments: &[&str]) -> Run {
    nsquares(&[&["search", "smallest"], arguments].concat())
}

#[test]
fn text_is_a_line_for_each_solution() {
    let run = smallest(&["3", "--max-sum", "543049"]).exits(0);
    assert_eq!(run.stdout, BRICKS);
    assert_eq!(
        run.stderr,
        "nsquares: 3 solutions in 3 squares; the list is complete for sums up to 543049\n"
    );
    assert_eq!(
        smallest(&["3", "--max-sum", "543048"])
            .stdout
            .lines()
            .count(),
        2
    );
}

#[test]
fn an_empty_list_is_a_result() {
    for max_sum in ["0", "1", "73224"] {
        let document = smallest(&["3", "--max-sum", max_sum, "--format", "json"])
            .exits(0)
            .json();
        assert_eq!(
            (&document["solutions"], &document["complete"]),
            (&json!([]), &json!(true))
        );
    }
}

#[test]
fn json_has_the_documented_fields() {
    let document = smallest(&["3", "--max-sum", "1e5", "--format", "json"])
        .exits(0)
        .json();
    assert_eq!(document["format"], 1);
    assert_eq!(
        document["solutions"],
        json!([{"sum": "73225", "x": ["44", "117", "240"]}])
    );
    assert_eq!(document["complete_to"], "100000");
}

#[test]
fn a_limit_ends_the_search_and_the_claim_of_completeness() {
    assert_eq!(smallest(&["3", "--limit", "3"]).exits(0).stdout, BRICKS);
    // Two solutions in 16 squares share the least sum.
    let document = smallest(&["16", "--limit", "1", "--format", "json"])
        .exits(0)
        .json();
    assert_eq!(document["solutions"].as_array().unwrap().len(), 1);
    assert_eq!(document["solutions"][0]["sum"], "148208125");
    assert_eq!(
        (&document["complete"], &document["complete_to"]),
        (&json!(false), &json!("146410000"))
    );
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let with = |threads| {
        smallest(&["8", "--max-sum", "3e8", "--threads", threads])
            .exits(0)
            .stdout
    };
    assert!(with("1").lines().count() > 5);
    assert_eq!(with("1"), with("7"));
}

#[test]
fn it_agrees_with_the_baseline_program() {
    let folder = tempfile::tempdir().unwrap();
    let source = root().join("scripts/baselines/naive_smallest.c");
    shell(
        &format!("cc -O2 -o naive '{}' -lm", source.display()),
        folder.path(),
    )
    .exits(0);
    for n in ["3", "4", "5", "8"] {
        let expected = shell(&format!("./naive {n} 15000000"), folder.path())
            .exits(0)
            .stdout;
        assert_ne!(expected, "");
        assert_eq!(
            smallest(&[n, "--max-sum", "15000000"]).exits(0).stdout,
            expected
        );
    }
}

#[test]
fn code_defines_a_list() {
    let folder = tempfile::tempdir().unwrap();
    let search = "nsquares search smallest 3 --max-sum 2e5";
    let readers = [
        ("gp", "echo 'print(solutions)'", "gp -qf"),
        ("sympy", "echo 'print(solutions)'", "python3"),
    ];
    for (format, print, reader) in readers {
        let run = shell(
            &format!("({search} --format {format}; {print}) | {reader}"),
            folder.path(),
        );
        assert_eq!(run.exits(0).stdout, "[[44, 117, 240], [240, 252, 275]]\n");
    }
    let expected = [
        (
            "mathematica",
            "solutions = {\n  {44, 117, 240},\n  {240, 252, 275}\n};\n",
        ),
        (
            "maple",
            "solutions := [\n  [44, 117, 240],\n  [240, 252, 275]\n]:\n",
        ),
        (
            "magma",
            "solutions := [\n  [44, 117, 240],\n  [240, 252, 275]\n];\n",
        ),
    ];
    for (format, list) in expected {
        let code = smallest(&["3", "--max-sum", "2e5", "--format", format])
            .exits(0)
            .stdout;
        assert_eq!(code.split_once('\n').unwrap().1, list);
    }
    let latex = smallest(&["3", "--max-sum", "2e5", "--format", "latex", "--standalone"])
        .exits(0)
        .stdout;
    assert!(
        latex.contains("196729") && latex.ends_with("\\end{document}\n"),
        "{latex}"
    );
}

#[test]
fn the_bound_can_be_written_in_many_ways() {
    let spellings = [
        "2500000",
        "2,500,000",
        "2_500_000",
        "2 500 000",
        "2.5e6",
        "25E+5",
        "2.5*10^6",
        "25*10**5",
    ];
    for (spelling, value) in spellings
        .map(|spelling| (spelling, "2500000"))
        .into_iter()
        .chain([("2^20", "1048576")])
    {
        let document = smallest(&["9", "--max-sum", spelling, "--format", "json"])
            .exits(0)
            .json();
        assert_eq!(document["settings"]["max_sum"], value, "{spelling}");
    }
}

#[test]
fn wrong_calls_are_refused() {
    for bound in [
        "-5", "1.5", "2.000", "2,5e6", "1.25e1", "1e-3", "ten", "", "1e", "1e3e3",
    ] {
        smallest(&["3", "--max-sum", bound]).refuses(&["--max-sum", "whole number"]);
    }
    for bound in [
        "1000000000000001",
        "1e16",
        "10^400",
        "9e99999999999",
        &"9".repeat(60),
    ] {
        smallest(&["3", "--max-sum", bound]).refuses(&["limit of 10^15"]);
    }
    for n in ["0", "2", "65"] {
        smallest(&[n, "--max-sum", "100"]).refuses(&["3 to 64 squares"]);
    }
    smallest(&["3"]).refuses(&["--max-sum"]);
    let options = [
        ("--shard", "0/4", "1/4 to 4/4"),
        ("--shard", "1/0", "number of shards"),
        ("--shard", "2", "I/K"),
        ("--time", "-1", "positive"),
        ("--time", "1e400", "positive"),
        ("--time", "3 weeks", "such as"),
    ];
    for (option, value, message) in options {
        smallest(&["3", "--max-sum", "100", option, value]).refuses(&[option, message]);
    }
}

#[test]
fn a_closed_pipe_ends_the_search() {
    let run = shell(
        "set -o pipefail; nsquares search smallest 3 --max-sum 1e15 | head -3",
        &root(),
    );
    assert_eq!(
        (run.code, run.stdout.as_str(), run.stderr.as_str()),
        (0, BRICKS, "")
    );
}
