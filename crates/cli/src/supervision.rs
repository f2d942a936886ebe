//! The time limit, Ctrl-C, and progress on a terminal.

use std::io::{IsTerminal, Write};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use indicatif::ProgressBar;
use multirees::rings::{Control, Interrupted};

use crate::arguments::Common;

/// How long past its deadline a computation may take to stop by itself.
const GRACE: Duration = Duration::from_millis(500);
/// Quicker computations show no progress.
const PATIENCE: Duration = Duration::from_millis(200);

/// The status that shells report for Ctrl-C.
const INTERRUPTED: i32 = 130;

pub(crate) struct Supervision {
    control: Control,
    spinner: Option<ProgressBar>,
    finished: Arc<Mutex<bool>>,
    is_verbose: bool,
}

impl Supervision {
    pub(crate) fn start(common: &Common) -> Self {
        let mut control = Control::new()
            .with_threads(common.threads)
            .with_seed(common.seed)
            .with_certify(common.certify);
        let spinner = std::io::stderr().is_terminal().then(ProgressBar::new_spinner);
        if let Some(spinner) = spinner.clone() {
            // Without a spinner to clear, or if this fails, the signal's own action is as good.
            let cleared = spinner.clone();
            let _ = ctrlc::set_handler(move || {
                cleared.finish_and_clear();
                std::process::exit(INTERRUPTED);
            });
            let start = Instant::now();
            control = control.with_progress(move |progress| {
                if start.elapsed() > PATIENCE {
                    spinner.set_message(progress.to_string());
                    spinner.enable_steady_tick(Duration::from_millis(120));
                }
            });
        }
        let finished = Arc::new(Mutex::new(false));
        if let Some(timeout) = common.timeout {
            control = control.with_timeout(timeout);
            let (finished, spinner) = (finished.clone(), spinner.clone());
            // A read from a pipe or a terminal can block for ever.
            std::thread::spawn(move || {
                std::thread::sleep(timeout.saturating_add(GRACE));
                let finished = finished.lock().unwrap_or_else(PoisonError::into_inner);
                if !*finished {
                    spinner.inspect(ProgressBar::finish_and_clear);
                    let _ = writeln!(std::io::stderr(), "error: {}", Interrupted::Deadline);
                    std::process::exit(1);
                }
            });
        }
        Self { control, spinner, finished, is_verbose: common.verbose }
    }

    pub(crate) fn control(&self) -> &Control {
        &self.control
    }

    /// From here on the output is never cut short.
    pub(crate) fn finish(self) {
        *self.finished.lock().unwrap_or_else(PoisonError::into_inner) = true;
        self.spinner.inspect(ProgressBar::finish_and_clear);
        if self.is_verbose {
            let _ = writeln!(std::io::stderr(), "{}", self.control.statistics());
        }
    }
}
