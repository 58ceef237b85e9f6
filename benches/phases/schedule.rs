//! What a recorded fork-join graph would take on many cores.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use vmo::trace::Strand;

/// The time that an idle core takes to wake and take over a task.
const STEAL_SECONDS: f64 = 20e-6;

/// Seconds for each phase.
pub type Shares = BTreeMap<&'static str, f64>;

pub fn work(strands: &[Strand]) -> Shares {
    let mut shares = Shares::new();
    strands.iter().for_each(|strand| *shares.entry(strand.phase).or_default() += strand.seconds);
    shares
}

/// The longest chain of strands: the time on any number of cores.
pub fn critical_path(strands: &[Strand]) -> Shares {
    let mut ends: Vec<f64> = Vec::with_capacity(strands.len());
    let latest = |strand: &Strand, ends: &[f64]| {
        strand.after.into_iter().flatten().max_by(|&a, &b| ends[a].total_cmp(&ends[b]))
    };
    for strand in strands {
        ends.push(latest(strand, &ends).map_or(0.0, |at| ends[at]) + strand.seconds);
    }
    let chain = std::iter::successors(strands.last(), |it| Some(&strands[latest(it, &ends)?]));
    work(&chain.cloned().collect::<Vec<_>>())
}

/// The elapsed time under work stealing. A core goes on with its own newest task, and an idle one
/// takes the oldest task of any other. Each moment is shared among the strands that run in it.
pub fn elapsed(strands: &[Strand], cores: usize) -> Shares {
    let mut followers = vec![Vec::new(); strands.len()];
    let mut waits = vec![0; strands.len()];
    for (at, strand) in strands.iter().enumerate() {
        for earlier in strand.after.into_iter().flatten() {
            followers[earlier].push(at);
            waits[at] += 1;
        }
    }
    // Each core's tasks, the oldest first, with the time at which each became ready.
    let mut ready = vec![Vec::<(f64, usize)>::new(); cores];
    let mut idle: Vec<usize> = (1..cores).collect();
    // Times are not negative, so they order as their bits do.
    let mut running = BinaryHeap::from([Reverse((strands[0].seconds.to_bits(), 0, 0))]);
    let (mut now, mut shares) = (0.0, Shares::new());
    while let Some(&Reverse((end, core, ended))) = running.peek() {
        let end = f64::from_bits(end);
        for &Reverse((.., at)) in &running {
            *shares.entry(strands[at].phase).or_default() += (end - now) / running.len() as f64;
        }
        now = end;
        running.pop();
        for &next in followers[ended].iter().rev() {
            waits[next] -= 1;
            ready[core].extend((waits[next] == 0).then_some((now, next)));
        }
        let mut start = |core: usize, at: usize, delay: f64| {
            running.push(Reverse(((now + delay + strands[at].seconds).to_bits(), core, at)));
        };
        match ready[core].pop() {
            Some((_, at)) => start(core, at, 0.0),
            None => idle.push(core),
        }
        while let Some(tasks) = (ready.iter_mut().filter(|tasks| !tasks.is_empty()))
            .min_by(|a, b| a[0].0.total_cmp(&b[0].0))
            && let Some(thief) = idle.pop()
        {
            start(thief, tasks.remove(0).1, STEAL_SECONDS);
        }
    }
    shares
}
