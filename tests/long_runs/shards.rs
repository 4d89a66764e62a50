//! Shards and their merge.

use tempfile::tempdir;

use super::{ENDLESS, QUICK, search};
use crate::support::shell;

#[test]
fn shards_run_by_gnu_parallel_merge_into_the_whole() {
    let folder = tempdir().unwrap();
    let shard = format!(
        "nsquares search {QUICK} --shard {{}}/5 --state state{{}}.json --format json -o result{{}}.json"
    );
    shell(
        &format!("PARALLEL_HOME=. parallel {shard} ::: 1 2 3 4 5"),
        folder.path(),
    )
    .exits(0);
    for format in ["text", "json", "gp"] {
        let whole = search(&format!("{QUICK} --format {format}"), &folder)
            .exits(0)
            .stdout;
        for shards in ["state?.json", "result{5,3,1,2,4}.json", "*.json"] {
            assert_eq!(
                search(&format!("merge {shards} --format {format}"), &folder)
                    .exits(0)
                    .stdout,
                whole
            );
        }
    }
}

#[test]
fn there_may_be_more_shards_than_units() {
    let script = "for i in $(seq 20); do nsquares search smallest 3 --max-sum 8e4 --shard $i/20 --state $i.json || exit; done >/dev/null
                  nsquares search merge *.json";
    assert_eq!(
        shell(script, tempdir().unwrap().path()).exits(0).stdout,
        "73225: 44 117 240\n"
    );
}

#[test]
fn a_merge_names_missing_shards_and_can_be_finished() {
    let folder = tempdir().unwrap();
    for index in [1, 3] {
        search(
            &format!("{QUICK} --shard {index}/4 --state {index}.json"),
            &folder,
        )
        .exits(0);
    }
    let run = search("merge 1.json 3.json --format json -o both.json", &folder).exits(1);
    assert!(
        run.stderr.contains("shards 2/4, 4/4 are missing"),
        "{}",
        run.stderr
    );
    assert!(
        run.stderr.contains("complete only for sums up to 1\n"),
        "{}",
        run.stderr
    );
    assert_eq!(
        search(&format!("{QUICK} --state both.json"), &folder)
            .exits(0)
            .stdout,
        search(QUICK, &folder).stdout
    );
}

#[test]
fn a_merge_names_incomplete_shards_and_refuses_strangers() {
    let folder = tempdir().unwrap();
    for (shard, file) in [("1/2", "a"), ("2/2", "b"), ("2/3", "third")] {
        search(
            &format!("{ENDLESS} --shard {shard} --time 50ms --state {file}"),
            &folder,
        )
        .exits(1);
    }
    let run = search("merge a b", &folder).exits(1);
    assert!(
        run.stderr.contains("shard 2/2 is incomplete: b covers"),
        "{}",
        run.stderr
    );
    search(
        "smallest 3 --max-sum 100 --shard 2/2 --state other",
        &folder,
    )
    .exits(0);
    search("smallest 3 --max-sum 1e5 -o text", &folder).exits(0);
    search("merge a third", &folder).refuses(&["third is shard 2/3", "one of 2"]);
    search("merge a other", &folder).refuses(&["other is of `search smallest 3 --max-sum 100`"]);
    search("merge a text", &folder).refuses(&["text is not a saved search", "--format json"]);
    search("merge a absent", &folder).refuses(&["cannot read absent"]);
}
