//! The threads that a call takes unasked, and the CPUs that they get, in an OpenMP host.

use std::os::unix::process::CommandExt;
use std::sync::LazyLock;

use crate::tools::{Program, run};

static HOST: LazyLock<Program> = LazyLock::new(|| {
    Program::build("c_tests/guest/team.c", &["-O1", "-fopenmp", "-pthread", "-ldl", "-lm"])
});

/// What a call that stays on its caller's thread prints.
const NO_TEAM: [usize; 3] = [0; 3];

/// The first `count` CPUs that this thread may use, or all if there are fewer.
fn first_cpus(count: usize) -> (libc::cpu_set_t, usize) {
    // SAFETY: zeros are an empty set, and every call is given a whole set and a CPU within it.
    unsafe {
        let [mut own, mut first] = [std::mem::zeroed::<libc::cpu_set_t>(); 2];
        assert_eq!(libc::sched_getaffinity(0, size_of_val(&own), &mut own), 0);
        let cpus = (0..libc::CPU_SETSIZE as usize).filter(|&cpu| libc::CPU_ISSET(cpu, &own));
        cpus.take(count).for_each(|cpu| libc::CPU_SET(cpu, &mut first));
        (first, libc::CPU_COUNT(&first) as usize)
    }
}

/// The threads started, and the fewest and most CPUs of any, in a process that is given `cpus`.
fn team(cpus: usize, environment: &str, arguments: &[&str]) -> [usize; 3] {
    let (mut command, cpus) = (HOST.command(), first_cpus(cpus).0);
    for (name, _) in std::env::vars_os() {
        let starts = ["VMO_NUM", "OMP", "GOMP_", "KMP_", "MPI_", "SLURM_"];
        if starts.iter().any(|start| name.to_string_lossy().starts_with(start)) {
            command.env_remove(name);
        }
    }
    command.args(arguments).envs(environment.split(' ').filter_map(|it| it.split_once('=')));
    // SAFETY: the child makes one system call, on a set that it owns.
    unsafe {
        command.pre_exec(move || match libc::sched_setaffinity(0, size_of_val(&cpus), &cpus) {
            0 => Ok(()),
            _ => Err(std::io::Error::last_os_error()),
        });
    }
    let printed = run(&mut command);
    let numbers: Vec<usize> = printed.split_whitespace().map(|it| it.parse().unwrap()).collect();
    numbers.try_into().unwrap()
}

/// The team on two CPUs, unless the machine or its quota has only one.
fn team_on_two() -> [usize; 3] {
    if std::thread::available_parallelism().unwrap().get() > 1 { [2; 3] } else { NO_TEAM }
}

#[test]
fn the_default_follows_the_affinity_and_the_launcher() {
    assert_eq!(team(2, "", &[]), team_on_two());
    assert_eq!(team(1, "", &[]), NO_TEAM);
    for environment in [
        "OMP_THREAD_LIMIT=1",
        "SLURM_CPUS_PER_TASK=1",
        "OMPI_COMM_WORLD_LOCAL_SIZE=8192",
        "MPI_LOCALNRANKS=8192",
        "SLURM_STEP_TASKS_PER_NODE=1,8192(x2) SLURM_NODEID=2",
    ] {
        assert_eq!(team(2, environment, &[]), NO_TEAM, "{environment}");
        assert_eq!(team(1, &format!("{environment} VMO_NUM_THREADS=3"), &[]), [3, 1, 1]);
    }
}

#[test]
fn the_workers_of_a_bound_host_get_all_of_its_cpus_and_no_others() {
    let given = first_cpus(2).1;
    assert_eq!(team(2, "OMP_PROC_BIND=true", &[]), team_on_two());
    assert_eq!(team(2, "OMP_PLACES=threads VMO_NUM_THREADS=3", &[]), [3, given, given]);
    assert_eq!(team(1, "OMP_PROC_BIND=true VMO_NUM_THREADS=3", &[]), [3, 1, 1]);
}

#[test]
fn a_parallel_region_gets_further_threads_only_by_asking() {
    assert_eq!(team(2, "OMP_NUM_THREADS=4", &[])[0], 4);
    assert_eq!(team(2, "OMP_NUM_THREADS=4", &["nested"]), NO_TEAM);
    assert_eq!(team(2, "VMO_NUM_THREADS=3", &["nested"])[0], 3);
}
