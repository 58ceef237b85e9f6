//! The C calls, through their symbols, with valid and invalid arguments. Arrays always have exactly
//! the lengths that the arguments claim, so AddressSanitizer sees any step outside them.
#![cfg_attr(feature = "libfuzzer", no_main)]

mod dice;
mod graphs;
mod matrices;
mod orderings;
mod outcome;
mod partitions;
mod settings;
mod solver;
mod symbols;

use dice::Dice;
use matrices::Csr;
use symbols::Width;

fn drive<I: Width>(dice: &mut Dice<'_>) {
    let call = dice.below(14);
    let is_square = !((2..7).contains(&call) || call == 13) || !dice.one_in(3);
    let matrix = Csr::<I>::new(dice, is_square);
    match call {
        0 => orderings::cholesky(&matrix, dice),
        1 => orderings::lu(&matrix, dice),
        2 => orderings::spmv(&matrix, dice),
        3 => orderings::through_handles(&matrix, dice),
        4 => partitions::in_one_call(&matrix, dice),
        5 => partitions::through_handles(&matrix, dice),
        6 => partitions::by_clusters(&matrix, dice),
        7 => orderings::separator(&matrix, dice),
        8 => solver::solve(&matrix, dice),
        9 | 10 => graphs::partition(&matrix, dice),
        11 => graphs::orderings(&matrix, dice),
        12 => graphs::refined_separator(&matrix, dice),
        _ => graphs::mesh(&matrix, dice),
    }
}

vmo_fuzz::fuzz_target!(|bytes: &[u8]| {
    let dice = &mut Dice::new(bytes);
    if dice.one_in(2) { drive::<i64>(dice) } else { drive::<i32>(dice) }
});
