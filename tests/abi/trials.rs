//! No exported call is missing from a trial. `every_call` gives each one wrong arguments, under
//! Valgrind, from a table that it writes itself. The trials here list their calls by hand.

use std::fs;

use crate::header::{self, Call};

/// Fails unless the code in these files names every call.
#[track_caller]
fn assert_tried<'a>(calls: impl Iterator<Item = &'a str>, files: &[&str]) {
    let text: String = files.iter().map(|file| fs::read_to_string(file).unwrap()).collect();
    let is_comment = |line: &&str| ["//", "/*", "* "].iter().any(|it| line.trim().starts_with(it));
    let code = text.lines().filter(|line| !is_comment(line));
    let words: Vec<_> =
        code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_')).collect();
    // The fuzzer's list of calls with twins leaves the prefix out.
    let is_named = |call: &&str| {
        words.contains(call)
            || text.contains(&format!("\n    {}(", call.trim_start_matches("vmo_")))
    };
    let (tried, missing): (Vec<_>, Vec<_>) = calls.partition(is_named);
    assert!(!tried.is_empty() && missing.is_empty(), "{files:?} lack {missing:?}");
}

/// The calls that can fail, and of which `is_wanted` holds. A 64-bit twin is a copy of its call.
fn fallible(is_wanted: fn(&Call<'_>) -> bool) -> impl Iterator<Item = &'static str> {
    let calls = header::calls().into_iter().filter(is_wanted);
    let calls = calls.filter(|call| call.returns.base == "vmo_status").map(|call| call.name());
    calls.filter(|name| !name.ends_with("_i64"))
}

fn of_the_drop_in() -> impl Iterator<Item = &'static str> {
    let lines = include_str!("../../adapters/metis/metis.h").lines();
    lines.filter_map(|line| Some(line.strip_prefix("int ")?.split_once('(')?.0))
}

#[test]
fn every_call_runs_short_of_memory_and_is_cancelled() {
    let files = ["calls.h", "cancelling.c", "limits.c"].map(|it| format!("c_tests/scarcity/{it}"));
    assert_tried(fallible(|_| true), &files.each_ref().map(String::as_str));
}

#[test]
fn every_call_that_takes_options_is_on_the_tour_of_hosts() {
    let takes_options =
        |call: &Call<'_>| call.parameters.iter().any(|it| it.base == "vmo_options" && it.is_const);
    assert_tried(fallible(takes_options), &["c_tests/guest/tour.h"]);
}

/// A declaration that the fuzzer does not use fails its lints.
#[test]
fn every_call_is_fuzzed() {
    assert_tried(fallible(|_| true), &["fuzz/fuzz_targets/c_calls/symbols.rs"]);
    assert_tried(of_the_drop_in(), &["fuzz/fuzz_targets/c_calls/drop_in.rs"]);
}

#[test]
fn every_call_of_the_drop_in_gets_wrong_arguments_odd_graphs_and_too_little_memory() {
    assert_tried(of_the_drop_in(), &["c_tests/metis_errors.c"]);
    assert_tried(of_the_drop_in(), &["c_tests/metis_calls.h"]);
}
