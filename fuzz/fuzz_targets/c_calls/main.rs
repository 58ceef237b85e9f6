//! The C calls, through their symbols, with valid and invalid arguments. Arrays always have exactly
//! the lengths that the arguments claim, so AddressSanitizer sees any step outside them.
#![cfg_attr(feature = "libfuzzer", no_main)]

mod dice;
mod drop_in;
mod graphs;
mod matrices;
mod memory;
mod orderings;
mod outcome;
mod partitions;
mod rearranging;
mod settings;
mod solver;
mod symbols;

use dice::Dice;
use matrices::Csr;
use symbols::Width;

type Trial<I> = fn(&Csr<I>, &mut Dice<'_>);

/// Runs one of the trials on a matrix that suits it.
fn run_one<I: Width>(dice: &mut Dice<'_>, square: &[Trial<I>], any_shape: &[Trial<I>]) {
    let chosen = dice.below(square.len() + any_shape.len());
    let is_square = chosen < square.len() || !dice.one_in(3);
    [square, any_shape].concat()[chosen](&Csr::new(dice, is_square), dice);
}

fn own_calls<I: Width>(dice: &mut Dice<'_>) {
    let square = [
        orderings::cholesky::<I>,
        orderings::lu,
        orderings::separator,
        solver::solve,
        graphs::partition,
        graphs::partition,
        graphs::orderings,
        graphs::refined_separator,
        rearranging::permutations,
        |_: &Csr<I>, dice: &mut Dice<'_>| solver::dense::<I>(dice),
    ];
    let any_shape = [
        orderings::spmv::<I>,
        orderings::through_handles,
        orderings::matching,
        partitions::in_one_call,
        partitions::through_handles,
        partitions::by_clusters,
        graphs::mesh,
        graphs::mesh_graph,
        rearranging::matrices,
        partitions::measured_again,
    ];
    run_one(dice, &square, &any_shape);
}

fn any_call(dice: &mut Dice<'_>) {
    match dice.below(5) {
        0 | 1 => own_calls::<i32>(dice),
        2 | 3 => own_calls::<i64>(dice),
        _ => run_one(
            dice,
            &[drop_in::orderings, drop_in::separators, drop_in::partition],
            &[drop_in::mesh_partition, drop_in::mesh_graph],
        ),
    }
}

vmo_fuzz::fuzz_target!(|bytes: &[u8]| memory::with_some_memory(&mut Dice::new(bytes), any_call));
