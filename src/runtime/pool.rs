//! Starts a call's threads and joins them before it returns.
//!
//! No thread outlives its call, so a host may fork or unload the library between calls.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::affinity::Cpus;
use super::context::{Context, Progress, REPORT_INTERVAL, within};
use super::guard::guarded;
use super::threads::ThreadPlan;
use super::{memory, par};
use crate::error::Result;

/// Matrix entries that repay the start of one more thread.
const WORK_PER_THREAD: usize = 25_000;

/// Work stealing nests unrelated jobs on one stack. Untouched pages cost nothing.
const STACK_BYTES: usize = 16 << 20;

/// The address space that the GNU C library maps when a thread first allocates.
const HEAP_BYTES: usize = 128 << 20;

/// A generous guess at the memory that a job takes for each matrix entry. Beside a job of more than
/// so many entries, threads take too little to decide whether it fits.
const BYTES_PER_WORK: usize = 128;
const MOST_WORK_GUESSED: usize = 1 << 23;

/// Runs `job` on up to `threads` threads (0: as the environment says), fewer if `work`, in matrix
/// entries, is small. Every public call that computes goes through here once.
pub(crate) fn run<T: Send>(
    threads: usize,
    progress: Option<&Progress>,
    work: usize,
    job: impl FnOnce(&Context) -> Result<T> + Send,
) -> Result<T> {
    guarded(|| {
        let context = Context::new(progress.cloned());
        context.check()?;
        #[cfg(feature = "phases")]
        let threads = super::trace::threads().map_or(threads, |_| 1);
        let useful = work / WORK_PER_THREAD;
        let plan = ThreadPlan::new(if useful < 2 { 1 } else { threads });
        let wanted = plan.size.min(useful);
        let mut workers = Workers(Vec::new());
        let pool = std::iter::successors(Some(wanted), |count| Some(count / 2))
            .take_while(|&count| count > 1)
            .filter(|&count| has_room(count, work))
            .find_map(|count| workers.start(count, plan.cpus, &context));
        match pool {
            Some(pool) => supervise(&pool, &context, job),
            None => within(&context, || job(&context)),
        }
    })
}

/// Whether `count` threads would leave the job its memory. Under a tight limit on address space
/// or on data, a job that fits on one thread should not fail because others were started.
fn has_room(count: usize, work: usize) -> bool {
    let job = work.min(MOST_WORK_GUESSED) * BYTES_PER_WORK;
    let with_threads = |each: usize| count.saturating_mul(each).saturating_add(job);
    // A stack counts as data from the start, and a heap only as it is used.
    memory::can_map(with_threads(STACK_BYTES + HEAP_BYTES), false)
        && memory::can_map(with_threads(STACK_BYTES), true)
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
    /// A pool of `count` threads, or none if the system refuses to start them. They run on `cpus`,
    /// or else on the caller's.
    fn start(&mut self, count: usize, cpus: Option<Cpus>, context: &Context) -> Option<ThreadPool> {
        let spawn = |worker: rayon::ThreadBuilder| {
            let builder = thread::Builder::new().name("vmo".into()).stack_size(STACK_BYTES);
            let context = context.clone();
            self.0.push(builder.spawn(move || {
                cpus.iter().for_each(Cpus::adopt);
                par::mark_worker();
                within(&context, || worker.run());
            })?);
            Ok(())
        };
        let pool = ThreadPoolBuilder::new().num_threads(count).spawn_handler(spawn).build().ok();
        if pool.is_none() {
            // Those that did start would stand in the way of a smaller pool.
            self.join();
        }
        pool
    }

    fn join(&mut self) {
        // A job's panic has reached the caller through its scope; a worker has none of its own.
        self.0.drain(..).for_each(|worker| drop(worker.join()));
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        self.join();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::ErrorKind;

    #[test]
    fn one_thread_or_little_work_stays_on_the_caller() {
        let caller = thread::current().id();
        let runner = |threads, work| run(threads, None, work, |_| Ok(thread::current().id()));
        assert_eq!(runner(1, 1_000_000), Ok(caller));
        assert_eq!(runner(8, 100), Ok(caller));
        assert_ne!(runner(2, 1_000_000), Ok(caller));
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
            let outcome: Result<()> = run(threads, Some(&progress), 1_000_000, |context| {
                context.advance(0.6);
                loop {
                    context.check()?;
                }
            });
            assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
            let outcome: Result<()> = run(threads, Some(&progress), 1_000_000, |context| {
                context.advance(0.6);
                loop {
                    par::map_ranges(100, 1, |task| task.start);
                }
            });
            assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
        }
    }
}
