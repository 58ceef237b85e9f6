//! The `vmo` program. `docs/command-line.md` is its manual.

mod arguments;
mod commands;
mod failure;
mod figures;
mod invocation;
mod pictures;
mod structure;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::arguments::Common;
use crate::commands::{completions, eval, info, layout, order, partition, plot};
use crate::failure::Outcome;
use crate::invocation::Invocation;

/// Reorders sparse matrices and partitions hypergraphs, by cutting a four-dimensional layout.
#[derive(Parser)]
#[command(name = "vmo", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: Common,
}

const AFTER_HELP: &str = "\
Examples:
  vmo info a.mtx.gz                 What kind of matrix is this?
  vmo order a.mtx.gz -o a           Order it, and write a.perm
  vmo order a.rb --report a.html    See what the ordering did
  vmo partition a.hgr --parts 16    Write a.hgr.part.16

Exit codes:
  0 success   2 wrong usage   3 malformed input   4 cannot read or write a file
  5 past a limit   6 singular matrix   1 anything else";

#[derive(Subcommand)]
enum Command {
    Order(order::Arguments),
    Partition(partition::Arguments),
    #[cfg(feature = "lu")]
    Solve(commands::solve::Arguments),
    Info(info::Arguments),
    Eval(eval::Arguments),
    Layout(layout::Arguments),
    Plot(plot::Arguments),
    Completions(completions::Arguments),
}

fn main() -> ExitCode {
    run(Cli::parse()).map_or_else(|failure| failure.report(), |()| ExitCode::SUCCESS)
}

fn run(Cli { command, common }: Cli) -> Outcome {
    let mut invocation = Invocation::new(common);
    match &command {
        Command::Order(arguments) => order::run(arguments, &mut invocation),
        Command::Partition(arguments) => partition::run(arguments, &mut invocation),
        #[cfg(feature = "lu")]
        Command::Solve(arguments) => commands::solve::run(arguments, &mut invocation),
        Command::Info(arguments) => info::run(arguments, &mut invocation),
        Command::Eval(arguments) => eval::run(arguments, &mut invocation),
        Command::Layout(arguments) => layout::run(arguments, &mut invocation),
        Command::Plot(arguments) => plot::run(arguments, &mut invocation),
        Command::Completions(arguments) => return completions::run::<Cli>(arguments),
    }?;
    invocation.finish()
}
