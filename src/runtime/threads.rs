//! How many threads a call takes unasked, and where they run. `docs/threads.md` gives the rules.

use std::thread;

use super::affinity::Cpus;
use super::openmp;

/// The threads that a call may start.
pub(super) struct ThreadPlan {
    pub(super) size: usize,
    /// Their CPUs, if those are not the caller's.
    pub(super) cpus: Option<Cpus>,
}

impl ThreadPlan {
    /// `asked` is the caller's option; 0 leaves the choice to the surroundings.
    pub(super) fn new(asked: usize) -> Self {
        if asked == 1 {
            return Self { size: 1, cpus: None };
        }
        let variable = |name: &str| std::env::var(name).ok();
        let explicit = Some(asked).filter(|&asked| asked > 0);
        let explicit = explicit.or_else(|| count(&variable("VMO_NUM_THREADS")?));
        if explicit.is_none() && openmp::is_in_parallel_region() {
            return Self { size: 1, cpus: None };
        }
        let cpus = openmp::places();
        let size = explicit.unwrap_or_else(|| default_size(variable, || Machine::new(cpus)));
        Self { size, cpus }
    }
}

/// Numbers of CPUs.
#[derive(Clone, Copy)]
struct Machine {
    /// Those that the process may run on.
    own: usize,
    /// Those that all ranks on the node may run on together.
    shared: usize,
    /// The container's quota, which its ranks share too.
    quota: Option<usize>,
}

impl Machine {
    fn new(places: Option<Cpus>) -> Self {
        let own = match places.or_else(Cpus::of_thread) {
            Some(cpus) => cpus.count(),
            None => thread::available_parallelism().map_or(1, usize::from),
        };
        let shared = Cpus::of_parent().map_or(own, |cpus| cpus.count().max(own));
        Self { own, shared, quota: super::quota::cpus() }
    }
}

fn default_size(
    variable: impl Fn(&str) -> Option<String>,
    machine: impl FnOnce() -> Machine,
) -> usize {
    let number = |name| count(&variable(name)?);
    let size = number("OMP_NUM_THREADS").unwrap_or_else(|| {
        let Machine { own, shared, quota } = machine();
        let ranks = number("OMPI_COMM_WORLD_LOCAL_SIZE")
            .or_else(|| number("MPI_LOCALNRANKS"))
            .or_else(|| {
                let node = variable("SLURM_NODEID").and_then(|it| it.trim().parse().ok());
                tasks_on_node(&variable("SLURM_STEP_TASKS_PER_NODE")?, node.unwrap_or(0))
            });
        let share = shared.min(quota.unwrap_or(shared)) / ranks.unwrap_or(1);
        own.min(share).min(number("SLURM_CPUS_PER_TASK").unwrap_or(own))
    });
    size.min(number("OMP_THREAD_LIMIT").unwrap_or(size)).max(1)
}

/// OpenMP allows a list, one count for each level of nesting; the first is the outermost.
fn count(text: &str) -> Option<usize> {
    text.split(',').next()?.trim().parse().ok().filter(|&count| count > 0)
}

/// Slurm lists the nodes' tasks with repeats folded: `2(x3),1` is 2, 2, 2 and 1.
fn tasks_on_node(list: &str, mut node: usize) -> Option<usize> {
    for item in list.split(',') {
        let (tasks, repeats) = item.trim().split_once("(x").unwrap_or((item, "1)"));
        match node.checked_sub(count(repeats.strip_suffix(')')?)?) {
            Some(later) => node = later,
            None => return count(tasks),
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    const NODE: Machine = Machine { own: 64, shared: 64, quota: None };

    fn size(machine: Machine, environment: &str) -> usize {
        let variable = |name: &str| {
            let mut settings = environment.split(' ').filter_map(|it| it.split_once('='));
            settings.find(|setting| setting.0 == name).map(|setting| setting.1.into())
        };
        default_size(variable, || machine)
    }

    #[test]
    fn thread_counts_are_read_as_openmp_writes_them() {
        assert_eq!(["4", " 8,2", "0", "", "many"].map(count), [Some(4), Some(8), None, None, None]);
    }

    #[test]
    fn ranks_share_their_node() {
        for (environment, expected) in [
            ("", 64),
            ("OMPI_COMM_WORLD_LOCAL_SIZE=64", 1),
            ("OMPI_COMM_WORLD_LOCAL_SIZE=100", 1),
            ("MPI_LOCALNRANKS=6", 10),
            ("MPI_LOCALNRANKS=none", 64),
            ("SLURM_STEP_TASKS_PER_NODE=8(x3),4 SLURM_NODEID=2", 8),
            ("SLURM_STEP_TASKS_PER_NODE=8(x3),4 SLURM_NODEID=3", 16),
            ("SLURM_STEP_TASKS_PER_NODE=8(x3 SLURM_NODEID=1", 64),
            // mpirun starts its daemons as a step of one task on each node.
            ("SLURM_STEP_TASKS_PER_NODE=1(x2) OMPI_COMM_WORLD_LOCAL_SIZE=32", 2),
            // A batch script is one process, however many tasks its job may start.
            ("SLURM_TASKS_PER_NODE=64", 64),
            ("SLURM_CPUS_PER_TASK=4 SLURM_STEP_TASKS_PER_NODE=2", 4),
        ] {
            assert_eq!(size(NODE, environment), expected, "{environment}");
        }
    }

    #[test]
    fn a_bound_rank_keeps_what_is_its_own() {
        let ranks = "OMPI_COMM_WORLD_LOCAL_SIZE=8";
        assert_eq!([1, 8, 32].map(|own| size(Machine { own, ..NODE }, ranks)), [1, 8, 8]);
    }

    #[test]
    fn quotas_and_limits_hold() {
        let container = Machine { quota: Some(6), ..NODE };
        assert_eq!(size(container, ""), 6);
        assert_eq!(size(container, "MPI_LOCALNRANKS=2"), 3);
        assert_eq!(size(container, "OMP_NUM_THREADS=12 MPI_LOCALNRANKS=2"), 12);
        assert_eq!(size(NODE, "OMP_THREAD_LIMIT=5"), 5);
        assert_eq!(size(NODE, "OMP_NUM_THREADS=12 OMP_THREAD_LIMIT=5"), 5);
    }
}
