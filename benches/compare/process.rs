//! Time and peak memory of a program, from GNU `time` and `timeout`.

use std::fs::{self, File};
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

/// The seconds that a program may take.
pub(crate) const LIMIT: f64 = 60.0;
const TIMED_OUT: i32 = 124;

pub(crate) struct Run {
    pub(crate) seconds: f64,
    pub(crate) megabytes: f64,
    pub(crate) output: String,
}

/// One run, or `None` if it ran out of time.
pub(crate) fn run(command: &[String], input: &str) -> Option<Run> {
    static RUNS: AtomicUsize = AtomicUsize::new(0);
    let name = format!("multirees-{}-{}", std::process::id(), RUNS.fetch_add(1, Ordering::Relaxed));
    let folder = std::env::temp_dir().join(name);
    fs::create_dir_all(&folder).unwrap();
    let [source, output, memory] = ["input", "output", "memory"].map(|name| folder.join(name));
    fs::write(&source, input).unwrap();
    let mut process = Command::new("timeout");
    process.args([&LIMIT.to_string(), "time", "-f", "%M", "-o"]).arg(&memory).args(command);
    process.stdin(File::open(&source).unwrap()).stdout(File::create(&output).unwrap());
    let start = Instant::now();
    let result = process.output().expect("`timeout` is installed");
    let seconds = start.elapsed().as_secs_f64();
    let [output, memory] =
        [output, memory].map(|path| fs::read_to_string(path).unwrap_or_default());
    fs::remove_dir_all(&folder).unwrap();
    if result.status.code() == Some(TIMED_OUT) {
        return None;
    }
    assert!(result.status.success(), "{}: {}", command[0], String::from_utf8_lossy(&result.stderr));
    Some(Run { seconds, megabytes: memory.trim().parse::<f64>().unwrap() / 1024.0, output })
}

/// The median of three runs, or the first if it is long.
pub(crate) fn typical(command: &[String]) -> Option<Run> {
    let mut runs = vec![run(command, "")?];
    if runs[0].seconds < 3.0 {
        runs.extend([run(command, "")?, run(command, "")?]);
    }
    runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    Some(runs.swap_remove(runs.len() / 2))
}

/// What a second core is worth.
pub(crate) struct Scaling {
    pub(crate) two_threads: f64,
    /// The throughput of two one-threaded processes at once, which is what the machine allows.
    pub(crate) two_copies: f64,
}

/// The medians of up to nine rounds. A round times all three ways, so that noise hits them alike.
pub(crate) fn scaling(one_thread: &[String], two_threads: &[String]) -> Option<Scaling> {
    let seconds = |command| run(command, "").map(|run| run.seconds);
    let (start, mut rounds) = (Instant::now(), Vec::new());
    while rounds.len() < 9 && start.elapsed().as_secs() < 5 || rounds.len() % 2 == 0 {
        let (alone, shared) = (seconds(one_thread)?, seconds(two_threads)?);
        let (first, second) = std::thread::scope(|scope| {
            let other = scope.spawn(|| seconds(one_thread));
            (seconds(one_thread), other.join().unwrap())
        });
        rounds.push([alone / shared, alone / first? + alone / second?]);
    }
    let [two_threads, two_copies] = [0, 1].map(|way| {
        rounds.sort_by(|a, b| a[way].total_cmp(&b[way]));
        rounds[rounds.len() / 2][way]
    });
    Some(Scaling { two_threads, two_copies })
}
