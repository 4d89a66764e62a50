//! Kills, signals and time limits.

use std::io::{BufRead, BufReader};

use tempfile::tempdir;

use super::{ENDLESS, Running, files, search};

#[test]
fn a_search_killed_twice_loses_and_repeats_nothing() {
    let folder = tempdir().unwrap();
    let call = format!("{ENDLESS} --threads 1 --state state.json");
    let mut searched = 100;
    for _ in 0..2 {
        searched = Running::start(&call, &folder)
            .wait_for(&folder.path().join("state.json"), searched + 1);
    }
    let saved = search("merge state.json", &folder)
        .exits(1)
        .stdout
        .lines()
        .count();
    assert!(saved > 0);
    let limit = format!("--limit {}", saved + 5);
    let resumed = search(&format!("{call} {limit}"), &folder).exits(0);
    assert!(
        resumed.stderr.contains("resuming from state.json"),
        "{}",
        resumed.stderr
    );
    assert_eq!(
        resumed.stdout,
        search(&format!("{ENDLESS} {limit}"), &folder).stdout
    );
}

#[test]
fn a_signal_keeps_what_was_found_and_says_how_far_it_is_complete() {
    for signal in [libc::SIGINT, libc::SIGTERM] {
        let folder = tempdir().unwrap();
        let mut running = Running::start(
            &format!("{ENDLESS} --state state.json --format json"),
            &folder,
        );
        running.wait_for(&folder.path().join("state.json"), 60);
        running.signal(signal);
        let run = running.finish().exits(130);
        let document = run.json();
        let bound = document["complete_to"].as_str().unwrap();
        assert_eq!(document["complete"], false);
        assert!(
            run.stderr.contains("interrupted")
                && run
                    .stderr
                    .contains(&format!("complete only for sums up to {bound}\n"))
        );
        let whole = search(
            &format!("smallest 8 --max-sum {bound} --format json"),
            &folder,
        )
        .json();
        assert_eq!(document["solutions"], whole["solutions"]);
        assert_eq!(
            search("merge state.json --format json", &folder).stdout,
            run.stdout
        );
        assert_eq!(files(&folder), "state.json\n");
    }
}

#[test]
fn text_comes_while_the_search_runs() {
    let folder = tempdir().unwrap();
    let mut running = Running::start(ENDLESS, &folder);
    let mut lines = BufReader::new(running.0.stdout.take().unwrap()).lines();
    assert_eq!(
        lines.next().unwrap().unwrap(),
        "9941345: 79 112 404 632 896 916 1828 2092"
    );
    running.signal(libc::SIGINT);
    let count = 1 + lines.count();
    let run = running.finish().exits(130);
    assert!(
        run.stderr.contains(&format!("nsquares: {count} solution")),
        "{}",
        run.stderr
    );
}

#[test]
fn a_time_limit_leaves_the_list_incomplete() {
    let run = search(&format!("{ENDLESS} --time 50ms"), &tempdir().unwrap()).exits(1);
    assert!(
        run.stderr.contains("the time is up") && run.stderr.contains("complete only"),
        "{}",
        run.stderr
    );
}
