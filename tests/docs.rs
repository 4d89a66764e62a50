//! Runs every example in the README and in docs/.
//!
//! In a `console` block each `$ ` line is followed by its standard output, where a line `...`
//! stands for any lines. A block whose fence says `file=NAME` is first saved under that name.

use std::fs;

use crate::support::{root, shell};

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match expected.split_first() {
        None => actual.is_empty(),
        Some((&"...", rest)) => (0..=actual.len()).any(|skip| matches(rest, &actual[skip..])),
        Some((line, rest)) => {
            actual
                .first()
                .is_some_and(|first| first.trim_end() == line.trim_end())
                && matches(rest, &actual[1..])
        }
    }
}

/// Runs the examples of one page in order, and returns how many there were.
fn run_page(name: &str, text: &str) -> usize {
    let folder = tempfile::tempdir().unwrap();
    let top = root();
    shell(
        &format!(
            "mkdir tests && cp -R '{0}/docs' . && cp -R '{0}/tests/data' tests/",
            top.display()
        ),
        folder.path(),
    )
    .exits(0);
    let mut count = 0;
    for block in text.split("\n```").skip(1).step_by(2) {
        let (fence, body) = block.split_once('\n').unwrap();
        if let Some((_, file)) = fence.split_once("file=") {
            fs::write(folder.path().join(file), format!("{body}\n")).unwrap();
        }
        for example in format!("\n{body}")
            .split("\n$ ")
            .skip(1)
            .filter(|_| fence == "console")
        {
            let lines: Vec<&str> = example.lines().collect();
            let run = shell(lines[0], folder.path());
            let actual: Vec<&str> = run.stdout.lines().collect();
            let refused_unseen = run.code > 1 && !lines[0].contains("2>&1");
            assert!(
                matches(&lines[1..], &actual) && !refused_unseen,
                "{name}: $ {example}\n--- gave:\n{}\n{}",
                run.stdout,
                run.stderr
            );
            count += 1;
        }
    }
    count
}

fn pages() -> Vec<(String, String)> {
    let docs = fs::read_dir(root().join("docs"))
        .unwrap()
        .map(|entry| format!("docs/{}", entry.unwrap().file_name().to_str().unwrap()));
    let names = docs
        .filter(|name| name.ends_with(".md"))
        .chain(["README.md".to_owned()]);
    names
        .map(|name| (name.clone(), fs::read_to_string(root().join(name)).unwrap()))
        .collect()
}

#[test]
fn the_examples_give_the_output_shown() {
    let count: usize = pages()
        .iter()
        .filter(|(name, _)| name != "docs/tutorial.md")
        .map(|(name, text)| run_page(name, text))
        .sum();
    assert!(count >= 20, "only {count} examples were found");
}

#[test]
fn the_tutorial_runs() {
    assert!(
        run_page(
            "docs/tutorial.md",
            &fs::read_to_string(root().join("docs/tutorial.md")).unwrap()
        ) >= 4
    );
}

#[test]
fn links_lead_to_files_and_the_readme_lists_every_page() {
    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    for (name, text) in pages() {
        assert!(
            name == "README.md" || readme.contains(&format!("({name})")),
            "the README does not list {name}"
        );
        let prose: String = text.split('`').step_by(2).collect();
        let targets = prose
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.starts_with("https:")) {
            assert!(
                root().join(&name).parent().unwrap().join(target).exists(),
                "{name} links to {target}"
            );
        }
    }
}
