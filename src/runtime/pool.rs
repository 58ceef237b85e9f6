//! Starts a call's threads and joins them before it returns.
//!
//! No thread outlives its call, so a host may fork or unload the library between calls.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::context::{Context, Progress, REPORT_INTERVAL};
use super::float_mode::FloatMode;
use super::par;
use crate::error::Result;

/// Matrix entries that repay the start of one more thread.
const WORK_PER_THREAD: usize = 25_000;

/// Work stealing nests unrelated jobs on one stack. Untouched pages cost nothing.
const STACK_BYTES: usize = 16 << 20;

/// Runs `job` on up to `threads` threads (0: as the environment says), fewer if `work`, in matrix
/// entries, is small. Every public call that computes goes through here once.
pub(crate) fn run<T: Send>(
    threads: usize,
    progress: Option<&Progress>,
    work: usize,
    job: impl FnOnce(&Context) -> Result<T> + Send,
) -> Result<T> {
    let _mode = FloatMode::standard();
    let context = Context::new(progress.cloned());
    context.check()?;
    let useful = work / WORK_PER_THREAD;
    let threads = match (useful, threads) {
        (0 | 1, _) => 1,
        (_, 0) => ambient_threads().min(useful),
        _ => threads.min(useful),
    };
    if threads == 1 {
        return job(&context);
    }
    let mut workers = Workers(Vec::new());
    let mut counts = std::iter::successors(Some(threads), |count| Some(count / 2));
    let pool =
        counts.by_ref().take_while(|&count| count > 1).find_map(|count| workers.start(count));
    match pool {
        Some(pool) => supervise(&pool, &context, job),
        None => job(&context),
    }
}

/// Runs `job` in the pool while this thread, the caller's, reports progress.
fn supervise<T: Send>(
    pool: &ThreadPool,
    context: &Context,
    job: impl FnOnce(&Context) -> Result<T> + Send,
) -> Result<T> {
    let (sender, receiver) = mpsc::sync_channel(1);
    let result = pool.in_place_scope(|scope| {
        scope.spawn(move |_| drop(sender.send(job(context))));
        loop {
            match receiver.recv_timeout(REPORT_INTERVAL) {
                Err(RecvTimeoutError::Timeout) => drop(context.check()),
                ended => break ended,
            }
        }
    });
    result.expect("a job that does not panic sends its result")
}

/// The threads of a call. Dropping this waits for them, so their pool must be dropped first.
struct Workers(Vec<thread::JoinHandle<()>>);

impl Workers {
    /// A pool of `count` threads, or none if the system refuses to start them.
    fn start(&mut self, count: usize) -> Option<ThreadPool> {
        let spawn = |worker: rayon::ThreadBuilder| {
            let builder = thread::Builder::new().name("vmo".into()).stack_size(STACK_BYTES);
            self.0.push(builder.spawn(|| {
                let _mode = FloatMode::standard();
                par::mark_worker();
                worker.run();
            })?);
            Ok(())
        };
        ThreadPoolBuilder::new().num_threads(count).spawn_handler(spawn).build().ok()
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        // A job's panic has reached the caller through its scope; a worker has none of its own.
        self.0.drain(..).for_each(|worker| drop(worker.join()));
    }
}

/// `VMO_NUM_THREADS`, else `OMP_NUM_THREADS`, else the CPUs that the process may use.
fn ambient_threads() -> usize {
    ["VMO_NUM_THREADS", "OMP_NUM_THREADS"]
        .into_iter()
        .find_map(|name| parse_threads(&std::env::var(name).ok()?))
        .unwrap_or_else(|| thread::available_parallelism().map_or(1, usize::from))
}

/// OpenMP allows a list, one count for each level of nesting; the first is the outermost.
fn parse_threads(text: &str) -> Option<usize> {
    text.split(',').next()?.trim().parse().ok().filter(|&count| count > 0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::ErrorKind;

    #[test]
    fn thread_counts_are_read_as_openmp_writes_them() {
        let parsed = ["4", " 8,2", "0", "", "many"].map(parse_threads);
        assert_eq!(parsed, [Some(4), Some(8), None, None, None]);
    }

    #[test]
    fn one_thread_or_little_work_stays_on_the_caller() {
        let caller = thread::current().id();
        let runner = |threads, work| run(threads, None, work, |_| Ok(thread::current().id()));
        assert_eq!(runner(1, usize::MAX), Ok(caller));
        assert_eq!(runner(8, 100), Ok(caller));
        assert_ne!(runner(2, usize::MAX), Ok(caller));
    }

    #[test]
    fn progress_is_heard_on_the_caller_and_cancels() {
        for threads in [1, 3] {
            let caller = thread::current().id();
            let progress = Progress::new(move |fraction| {
                assert_eq!(thread::current().id(), caller);
                fraction < 0.5
            });
            let outcome: Result<()> = run(threads, Some(&progress), usize::MAX, |context| {
                context.advance(0.6);
                loop {
                    context.check()?;
                }
            });
            assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
        }
    }
}
