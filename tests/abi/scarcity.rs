//! Calls that run short of memory, threads or their caller's patience: `c_tests/scarcity`.
//!
//! With `VMO_THOROUGH` set, every large allocation is refused in turn, and limits lie 2% apart.

use crate::tools::{Program, run};

fn build(name: &str) -> Program {
    Program::build(&format!("c_tests/scarcity/{name}.c"), &["-O1", "-pthread", "-ldl"])
}

fn check(name: &str, thorough: Option<&str>) {
    let argument = thorough.filter(|_| std::env::var_os("VMO_THOROUGH").is_some());
    let cases = run(build(name).command().args(argument));
    assert!(cases.contains("solver, preset 0"), "{cases}");
}

#[test]
fn a_refused_allocation_is_a_status_and_leaks_nothing() {
    check("refusals", Some("100000"));
}

#[test]
fn under_any_limit_a_call_succeeds_or_says_that_memory_ran_out() {
    check("address_space", Some("1.02"));
}

#[test]
fn a_hosts_allocator_and_limit_hold_for_every_call() {
    check("limits", Some("200"));
}

#[test]
fn a_hosts_blocks_are_neither_overrun_nor_lost() {
    run(build("limits").checked().arg("small"));
}

#[test]
fn refused_threads_change_no_result() {
    check("threads", None);
}

#[test]
fn a_call_can_be_cancelled_anywhere_and_leaks_nothing() {
    check("cancelling", None);
}
