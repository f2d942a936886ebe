//! A task in the language of each peer.

use multirees::prelude::*;

use crate::process::{Run, run};

pub(crate) struct Problem {
    pub(crate) coefficients: &'static str,
    pub(crate) variables: Vec<String>,
    /// The generators of each ideal, with commas between them.
    pub(crate) ideals: Vec<String>,
}

pub(crate) struct Peer {
    pub(crate) name: &'static str,
    /// The program and its arguments. The script arrives on standard input.
    command: Vec<String>,
    script: String,
}

fn peer(name: &'static str, command: &[&str], script: String) -> Peer {
    Peer { name, command: command.iter().map(|&word| word.to_owned()).collect(), script }
}

impl Problem {
    pub(crate) fn new(
        coefficients: &'static str,
        ring: &PolyRing<Integers>,
        ideals: &[Vec<Polynomial<Integers>>],
    ) -> Self {
        let text = |f: &Polynomial<Integers>| f.to_string().replace(' ', "");
        let ideals = ideals.iter().map(|ideal| Vec::from_iter(ideal.iter().map(text)).join(","));
        Self { coefficients, variables: ring.names().to_vec(), ideals: ideals.collect() }
    }

    pub(crate) fn ring(&self) -> String {
        format!("{}[{}]", self.coefficients, self.variables.join(","))
    }

    fn characteristic(&self) -> &str {
        self.coefficients.strip_prefix("ZZ/").unwrap_or("0")
    }

    /// Times `expression`, in which the ring is `R` and the ideals are `I0`, `I1` and so on.
    pub(crate) fn macaulay2(&self, package: &str, ring_options: &str, expression: &str) -> Peer {
        let base = self.coefficients.replace("QQ(t)", "frac(QQ[t])");
        let variables = self.variables.join(",");
        let mut script =
            format!("needsPackage \"{package}\"; R = {base}[{variables}{ring_options}];\n");
        for (i, generators) in self.ideals.iter().enumerate() {
            script += &format!("I{i} = ideal({generators});\n");
        }
        script += &format!("timed = elapsedTiming({expression});\n");
        script += "print(\"@\" | toString timed#0 | \" \" | toString timed#1)\n";
        peer("Macaulay2", &["M2", "--script", "/dev/stdin"], script)
    }

    /// Times `expression`, in which the ideal is `I0`.
    pub(crate) fn singular(&self, order: &str, settings: &str, expression: &str) -> Peer {
        let base = if self.coefficients == "ZZ" { "integer" } else { self.characteristic() };
        let ideals =
            self.ideals.iter().enumerate().map(|(i, list)| format!("ideal I{i} = {list};"));
        let (variables, ideals) = (self.variables.join(","), String::from_iter(ideals));
        let script = format!(
            "system(\"--ticks-per-sec\", 1000); {settings}
             ring R = {base}, ({variables}), {order}; {ideals}
             int start = rtimer; int answer = {expression};
             \"@\" + string(rtimer - start) + \"e-3 \" + string(answer); quit;\n"
        );
        peer("Singular", &["Singular", "-q"], script)
    }

    fn system_file(&self) -> String {
        format!("{}\n{}\n{}\n", self.variables.join(","), self.characteristic(), self.ideals[0])
    }

    pub(crate) fn msolve(&self, options: &[&str]) -> Peer {
        let program = std::env::var("MSOLVE").unwrap_or_else(|_| "msolve".to_owned());
        let command = [&[&program, "-g", "2", "-t", "1", "-f", "/dev/stdin"], options].concat();
        peer("msolve", &command, self.system_file())
    }

    pub(crate) fn groebner_crate(&self) -> Peer {
        let program = std::env::current_exe().unwrap().display().to_string();
        peer("`groebner`", &[&program, crate::groebner_crate::FLAG], self.system_file())
    }

    pub(crate) fn gfan(&self) -> Peer {
        // gfan reads x1 as the start of x10, so each name gets an ending.
        let mut script = format!("Q[{}]{{{}}}", self.variables.join(","), self.ideals[0]);
        for (i, name) in self.variables.iter().enumerate().rev() {
            script = script.replace(name, &format!("v{i}v"));
        }
        peer("gfan", &["gfan", "_mixedvolume", "-j1"], script)
    }
}

fn table<T: ToString>(rows: impl Iterator<Item = impl Iterator<Item = T>>) -> String {
    rows.map(|row| Vec::from_iter(row.map(|entry| entry.to_string())).join(" ") + "\n").collect()
}

/// A program that reads and writes files, in a folder of its own. `first` is the script's `$1`.
fn in_folder(name: &'static str, steps: &str, first: &str, input: String) -> Peer {
    let script = format!("set -e; folder=$(mktemp -d); cd $folder; {steps}; rm -r $folder");
    peer(name, &["sh", "-c", &script, "sh", first], input)
}

/// The size of the reduced grevlex basis of the toric ideal of these exponents.
pub(crate) fn four_ti_two(columns: &[&[u32]]) -> Peer {
    let (n, height) = (columns.len(), columns[0].len());
    let matrix = table((0..height).map(|i| columns.iter().map(move |column| column[i])));
    let grevlex =
        table((0..n).map(|i| (0..n).map(move |j| if i == 0 { 1 } else { -i32::from(j == n - i) })));
    let steps =
        "cat >a.mat; echo \"$1\" >a.cost; 4ti2-groebner -q a >&2; head -1 a.gro | cut -d' ' -f1";
    in_folder("4ti2", steps, &format!("{n} {n}\n{grevlex}"), format!("{height} {n}\n{matrix}"))
}

/// The normalised volume, found beside the Ehrhart series and the f-vector.
pub(crate) fn normaliz(points: &[Monomial]) -> Peer {
    let rows = table(points.iter().map(|point| point.iter().chain([&1])));
    let (n, count) = (points[0].len(), points.len());
    let input = format!("amb_space {n}\nvertices {count}\n{rows}EhrhartSeries\nFVector\nVolume\n");
    let steps = "cat >a.in; normaliz -x=1 a.in >&2; sed -n 's/^volume (.*normalized) = //p' a.out";
    in_folder("Normaliz", steps, "", input)
}

impl Peer {
    /// The run, with the output cut down to the answer. A peer that times itself is not charged
    /// for starting up.
    pub(crate) fn run(&self) -> Option<Run> {
        let mut run = run(&self.command, &self.script)?;
        let own = run.output.lines().find_map(|line| line.strip_prefix('@')?.split_once(' '));
        run.output = match (own, run.output.split_once("\n[")) {
            (Some((seconds, answer)), _) => {
                run.seconds = seconds.parse().expect("the peer prints its time");
                answer.to_owned()
            }
            (None, Some((_, basis))) => basis.split(',').count().to_string(),
            (None, None) => run.output.trim().to_owned(),
        };
        Some(run)
    }
}
