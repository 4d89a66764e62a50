//! What all commands share: help, streams, output files, terminals, and turns for Symbolica.

use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Command, Stdio};

use crate::support::{PROGRAM, nsquares, root, shell};

fn start(arguments: &[&str]) -> Child {
    Command::new(PROGRAM)
        .args(arguments)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

#[test]
fn a_bare_call_says_where_to_start() {
    let run = nsquares(&[]);
    assert!(run.stdout.contains("nsquares diff") && run.code == 0);
}

#[test]
fn every_command_has_examples_and_is_in_the_manuals() {
    let help = nsquares(&["--help"]).exits(0).stdout;
    let listed = help
        .split("Commands:\n")
        .nth(1)
        .unwrap()
        .split("\n\n")
        .next()
        .unwrap();
    let commands = listed
        .lines()
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !["", "help"].contains(name));
    let mut commands: Vec<&str> = commands.collect();
    assert!(commands.len() >= 10);
    commands.extend(["search smallest", "search families"]);
    let (page, docs) = (
        nsquares(&["manual"]).exits(0).stdout,
        fs::read_to_string(root().join("docs/commands.md")).unwrap(),
    );
    for command in commands {
        let help = shell(&format!("nsquares {command} --help"), &root())
            .exits(0)
            .stdout;
        assert!(
            help.split("Examples:")
                .nth(1)
                .is_some_and(|examples| examples.contains(&format!("nsquares {command}"))),
            "{command}"
        );
        assert!(
            page.contains(&format!("NSQUARES {}", command.to_uppercase()))
                && docs.contains(command),
            "{command}"
        );
    }
    assert!(
        nsquares(&["completions", "bash"])
            .exits(0)
            .stdout
            .contains("--show-recipe")
    );
}

#[test]
fn the_notice_stays_visible_on_standard_error() {
    let run = nsquares(&["derive", "3"]).exits(0);
    assert!(!run.stdout.contains("Symbolica"));
    assert!(run.stderr.contains("Symbolica") || std::env::var_os("SYMBOLICA_LICENSE").is_some());
}

#[test]
fn four_runs_at_once_all_finish() {
    let runs = [(); 4]
        .map(|()| start(&["derive", "6"]))
        .map(|child| child.wait_with_output().unwrap());
    assert!(
        runs.iter().all(|run| run.status.success()
            && run.stdout == runs[0].stdout
            && !run.stdout.is_empty())
    );
}

#[test]
fn a_second_run_waits_and_goes_on_when_the_first_is_killed() {
    // The first holds its turn while nothing reads the rest of its long output.
    let mut first = start(&["derive", "18", "--method", "1"]);
    first.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    let mut second = start(&["derive", "3"]);
    let mut stderr = BufReader::new(second.stderr.take().unwrap());
    let mut message = String::new();
    stderr.read_line(&mut message).unwrap();
    first.kill().unwrap();
    first.wait().unwrap();
    assert!(message.contains("waiting"), "{message}");
    assert!(second.wait_with_output().unwrap().status.success());
}

#[test]
fn a_closed_pipe_is_quiet_and_a_full_disk_is_an_error() {
    let run = shell(
        "set -o pipefail; nsquares eval 130 --at 7 | head -c 1",
        &root(),
    )
    .exits(0);
    assert_eq!((&*run.stdout, &*run.stderr), ("#", ""));
    shell("nsquares eval 5 --at 2 >/dev/full", &root())
        .refuses(&["cannot write standard output", "No space left"]);
    nsquares(&["eval", "5", "--at", "2", "-o", "/dev/full"]).refuses(&["cannot write /dev/full"]);
}

#[test]
fn an_output_file_is_whole_or_untouched() {
    let folder = tempfile::tempdir().unwrap();
    let run = |script: &str| shell(script, folder.path());
    assert_eq!(
        run("echo old >out; ln -s out link; nsquares eval 5 --at 2 -o link")
            .exits(0)
            .stdout,
        ""
    );
    let whole = run("nsquares eval 5 --at 2").stdout;
    run("nsquares eval 2 --at 2 -o out").exits(2);
    run("ulimit -f 1; nsquares eval 66 --at 7 -o out").refuses(&["cannot write out"]);
    assert_eq!(run("cat out; ls -A").stdout, format!("{whole}link\nout\n"));
    run("nsquares derive 66 -o nowhere/out").refuses(&["cannot write nowhere/out"]);
}

#[test]
fn a_terminal_gets_colour_unless_refused_and_lines_that_fit() {
    let on_terminal = |command: &str| {
        shell(
            &format!("TERM=xterm script -qec 'stty cols 70; {command} 2>/dev/null' /dev/null"),
            &root(),
        )
        .stdout
    };
    assert!(on_terminal("NO_COLOR= nsquares diff").contains('\x1b'));
    assert!(!on_terminal("NO_COLOR=1 nsquares diff").contains('\x1b'));
    let family = on_terminal("nsquares derive 6");
    assert!(
        family.lines().count() > 24
            && family
                .lines()
                .all(|line| line.trim_end().chars().count() <= 70),
        "{family}"
    );
}
