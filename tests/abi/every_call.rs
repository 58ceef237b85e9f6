//! Bad input for every export: `c_tests/every_call.c`, with a table written from the header.

use std::fs;

use crate::header::{self, Call, Typed};
use crate::tools::{Program, scratch};

/// A function that makes the call from an array of `union value`, and returns a number.
fn thunk(call: &Call) -> String {
    let argument = |(at, it): (usize, &Typed)| match (it.stars, it.base) {
        (0, "vmo_progress") => format!("a[{at}].callback"),
        // `c_tests/scarcity/limits.c` gives these their other values.
        (0, "vmo_allocator" | "vmo_deallocator") => "NULL".into(),
        (0, base) => format!("({base})a[{at}].number"),
        _ => format!("a[{at}].pointer"),
    };
    let arguments: Vec<_> = call.parameters.iter().enumerate().map(argument).collect();
    let made = format!("{}({})", call.name(), arguments.join(", "));
    let body = match call.returns {
        Typed { base: "void", .. } => format!("{made}; return 0;"),
        Typed { base: "char", .. } => format!("return {made} == NULL;"),
        Typed { stars: 1, base, .. } => format!("void *h = {made}; {base}_free(h); return !h;"),
        _ => format!("return (double){made};"),
    };
    format!("static double make_{}(const union value *a) {{ (void)a; {body} }}\n", call.name())
}

/// A `struct call`. Its parameters end with one that has no name.
fn row(call: &Call) -> String {
    let describe = |Typed { name, base, stars, is_const }: &Typed| {
        format!("{{\"{name}\", TYPE_{base}, {stars}, {is_const}}}, ")
    };
    let parameters: String = call.parameters.iter().map(describe).collect();
    let (name, has_status) = (call.name(), call.returns.base == "vmo_status");
    format!("{{\"{name}\", make_{name}, {has_status}, {{{parameters}{{0}}}}}},\n")
}

#[test]
fn every_export_refuses_each_bad_argument_and_takes_empty_ones() {
    let (calls, folder) = (header::calls(), scratch("every_call"));
    let thunks: String = calls.iter().map(thunk).collect();
    let rows: String = calls.iter().map(row).collect();
    fs::create_dir(&folder).unwrap();
    let table = format!("{thunks}static const struct call CALLS[] = {{\n{rows}}};\n");
    fs::write(folder.join("calls.inc"), table).unwrap();

    let include = format!("-I{}", folder.display());
    let printed = Program::build("c_tests/every_call.c", &[&include]).run_checked();
    let mut tested: Vec<_> = printed.lines().collect();
    tested.sort_unstable();
    assert_eq!(tested, Vec::from_iter(include_str!("../../packaging/symbols.txt").lines()));
}
