//! Times the binary beside its peers, checks that they agree, and prints a Markdown table.
//!
//! `cargo build --release && cargo bench --bench compare -- [GROUP ...]`
//!
//! `MULTIREES` and `MSOLVE` name those two programs if they are somewhere else.

mod experts;
mod families;
mod groebner_crate;
mod peers;
mod process;
#[path = "../systems.rs"]
mod systems;

use families::{GROUPS, Task};
use process::{LIMIT, Run, Scaling, run, scaling, typical};

/// Below so many seconds, starting the process hides what threads gain.
const SHORT: f64 = 0.1;

fn binary() -> String {
    let beside = || std::env::current_exe().unwrap().with_file_name("../multirees");
    std::env::var("MULTIREES").unwrap_or_else(|_| beside().display().to_string())
}

fn command(task: &Task, threads: &str, options: &[&str]) -> Vec<String> {
    let ring = task.problem.ring();
    let options = [&["--json", "--ring", &ring, "--threads", threads], options].concat();
    let options = Vec::from_iter(options.into_iter().map(str::to_owned));
    [&[binary()], &task.command[..], &options, &task.problem.ideals].concat()
}

fn answer(task: &Task, run: &Run) -> String {
    let json: serde_json::Value = serde_json::from_str(&run.output).unwrap();
    let value = json.pointer(&task.answer).expect("the answer is in the output");
    value.as_array().map_or_else(|| value.to_string(), |list| list.len().to_string())
}

/// Three significant digits, or more before the point.
fn rounded(x: f64) -> String {
    format!("{x:.*}", (2.0 - x.max(1e-6).log10().floor()).max(0.0) as usize)
}

/// The peer's name, time and memory, and our time divided by its time.
fn peer_cells(task: &Task, one: &Run, peers_gave_up: &mut bool) -> String {
    let name = task.peers[0].name;
    if *peers_gave_up {
        return format!("{name} | not run | |");
    }
    let runs = task.peers.iter().filter_map(peers::Peer::run);
    let runs = runs.inspect(|run| assert_eq!(run.output, answer(task, one), "{name} disagrees"));
    let Some(best) = runs.min_by(|a, b| a.seconds.total_cmp(&b.seconds)) else {
        *peers_gave_up = true;
        return format!("{name} | > {LIMIT} | | < {}", rounded(one.seconds / LIMIT));
    };
    let (seconds, ratio) = (rounded(best.seconds), rounded(one.seconds / best.seconds));
    format!("{name} | {seconds} | {:.0} | {ratio}", best.megabytes)
}

fn row(task: &Task, peers_gave_up: &mut bool) -> String {
    let (alone, shared) = (command(task, "1", &[]), command(task, "2", &[]));
    let (Some(one), Some(two)) = (typical(&alone), run(&shared, "")) else {
        return format!("> {LIMIT} | | | | | | |");
    };
    assert!(one.output == two.output, "the thread count changed the answer");
    let speedup = match (one.seconds >= SHORT).then(|| scaling(&alone, &shared)).flatten() {
        Some(Scaling { two_threads, two_copies }) => format!("{two_threads:.2} ({two_copies:.2})"),
        None => String::new(),
    };
    let proved =
        match (!task.proving.is_empty()).then(|| typical(&command(task, "1", task.proving))) {
            None => String::new(),
            Some(None) => format!("> {LIMIT}"),
            Some(Some(run)) => {
                assert_eq!(answer(task, &run), answer(task, &one), "the proving route disagrees");
                rounded(run.seconds)
            }
        };
    let (seconds, peer) = (rounded(one.seconds), peer_cells(task, &one, peers_gave_up));
    format!("{seconds} | {:.0} | {speedup} | {proved} | {peer}", one.megabytes)
}

fn main() {
    if std::env::args().any(|word| word == groebner_crate::FLAG) {
        return groebner_crate::answer();
    }
    let chosen = Vec::from_iter(std::env::args().skip(1).filter(|word| !word.starts_with("--")));
    println!("| Group | Task | s | MB | Two threads | Proved, s | Peer | s | MB | Ratio |");
    println!("|---|---|--:|--:|--:|--:|---|--:|--:|--:|");
    for &(group, sizes, family) in GROUPS {
        if chosen.is_empty() || chosen.iter().any(|name| name == group) {
            let mut peers_gave_up = false;
            for task in sizes.iter().copied().map(family) {
                println!("| {group} | {} | {} |", task.name, row(&task, &mut peers_gave_up));
            }
        }
    }
}
