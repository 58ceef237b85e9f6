//! Runs an orderer in a process of its own, so that its peak memory and its crashes are its own.

use std::fmt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use tempfile::NamedTempFile;
use vmo::{Options, Permutation, Preset, order_cholesky};

use crate::common::{Result, preset};
use crate::graph::Graph;
use crate::peers::{Call, Peer};

/// The first argument of a child.
pub const FLAG: &str = "--child";

#[derive(Clone, Copy)]
pub enum Orderer {
    Peer(Peer),
    Vmo { preset: Preset, threads: usize },
}

impl Orderer {
    /// Its name, whatever its threads.
    pub fn label(self) -> String {
        match self {
            Self::Peer(peer) => peer.name().into(),
            Self::Vmo { preset, .. } => format!("vmo {preset:?}").to_lowercase(),
        }
    }
}

impl fmt::Display for Orderer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Peer(peer) => f.write_str(peer.name()),
            Self::Vmo { threads, .. } => {
                let plural = if *threads == 1 { "" } else { "s" };
                write!(f, "{}, {threads} thread{plural}", self.label())
            }
        }
    }
}

/// The best time in seconds, the bytes that the first call added to the peak, and the permutation.
pub fn measure(orderer: Orderer, graph: &Path, runs: usize) -> Result<(f64, f64, Permutation)> {
    let answer = NamedTempFile::new()?;
    let mut command = Command::new(std::env::current_exe()?);
    command.arg(FLAG).arg(graph).arg(answer.path()).arg(runs.to_string());
    match orderer {
        Orderer::Peer(peer) => command.arg(peer.name()),
        Orderer::Vmo { preset, threads } => {
            command.arg(format!("{preset:?}").to_lowercase()).arg(threads.to_string())
        }
    };
    let status = command.env("SCOTCH_PTHREAD_NUMBER", "1").stdout(Stdio::null()).status()?;
    if !status.success() {
        return Err(status.to_string().into());
    }
    let answer = std::fs::read(answer.path())?;
    let (figures, order) = answer.split_at_checked(size_of::<[f64; 2]>()).ok_or("no answer")?;
    let [seconds, bytes] = bytemuck::pod_read_unaligned(figures);
    let order: Vec<i32> = bytemuck::pod_collect_to_vec(order);
    Ok((seconds, bytes, Permutation::from_new_to_old(&order)?))
}

/// The child's side of [`measure`].
pub fn serve(arguments: &[String]) -> Result<()> {
    let [graph, answer, runs, who @ ..] = arguments else { return Err("too few arguments".into()) };
    let call: Call = match who {
        [peer] => Peer::named(peer)?.load()?,
        [name, threads] => {
            let mut options = Options::new(preset(name)?);
            options.threads = threads.parse()?;
            Box::new(move |graph| {
                let ordering = order_cholesky(&graph.pattern()?, &options)?;
                Ok(bytemuck::cast_slice(ordering.row_perm().new_to_old()).to_vec())
            })
        }
        _ => return Err("no orderer is named".into()),
    };
    let graph = Graph::load(graph.as_ref())?;
    let timed = || -> Result<(f64, Vec<i32>)> {
        let start = Instant::now();
        call(&graph).map(|order| (start.elapsed().as_secs_f64(), order))
    };
    let before = peak_bytes();
    let (mut seconds, order) = timed()?;
    let bytes = peak_bytes() - before;
    for _ in 1..runs.parse()? {
        seconds = seconds.min(timed()?.0);
    }
    let figures = [seconds, bytes];
    let parts: [&[u8]; 2] = [bytemuck::bytes_of(&figures), bytemuck::cast_slice(&order)];
    Ok(std::fs::write(answer, parts.concat())?)
}

/// The most memory that was ever resident; NaN without Linux's `/proc`. `getrusage` would start from
/// the parent's peak.
fn peak_bytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kibibytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    kibibytes.and_then(|text| text.trim().parse().ok()).unwrap_or(f64::NAN) * 1024.0
}
