//! The `vmo` program. `docs/command-line.md` is its manual.

mod arguments;
mod commands;
mod cost;
mod exit_code;
mod failure;
mod figures;
mod goal;
mod invocation;
mod models;
mod partition_figures;
mod peers;
mod pictures;
mod ranking;
mod structure;
#[cfg(unix)]
mod sudden_end;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};

use crate::arguments::{Common, PresetName};
use crate::commands::{compare, completions, eval, info, layout, order, partition, plot};
use crate::failure::{Failure, Outcome};
use crate::invocation::Invocation;

/// Reorders sparse matrices and partitions graphs and hypergraphs, by cutting a four-dimensional layout.
#[derive(Parser)]
#[command(name = "vmo", version, after_help = after_help())]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: Common,
}

const EXAMPLES: &str = "\
Examples:
  vmo info a.mtx.gz                 What kind of matrix is this?
  vmo compare a.mtx.gz              Does vmo beat METIS on it?
  vmo order a.mtx.gz -o a           Order it, and write a.perm
  vmo order a.rb --report a.html    See what the ordering did
  vmo partition a.hgr --parts 16    Write a.hgr.part.16";

const EXIT_CODES: &str = "\
Exit codes:
  0 success   2 wrong usage   3 malformed input   4 cannot read or write a file
  5 past a limit   6 singular matrix   7 out of memory   1 anything else";

fn after_help() -> String {
    let presets = PresetName::value_variants().iter().filter_map(ValueEnum::to_possible_value);
    let presets: String = presets
        .map(|it| format!("  {:9}{}\n", it.get_name(), it.get_help().cloned().unwrap_or_default()))
        .collect();
    format!("{EXAMPLES}\n\nPresets, for --preset:\n{presets}\n{EXIT_CODES}")
}

#[derive(Subcommand)]
enum Command {
    Order(order::OrderArguments),
    Partition(partition::PartitionArguments),
    #[cfg(feature = "lu")]
    Solve(commands::solve::SolveArguments),
    Info(info::InfoArguments),
    Eval(eval::EvalArguments),
    Compare(compare::CompareArguments),
    Layout(layout::LayoutArguments),
    Plot(plot::PlotArguments),
    Completions(completions::CompletionsArguments),
}

fn main() -> ExitCode {
    #[cfg(unix)]
    sudden_end::prepare();
    let outcome = std::panic::catch_unwind(run).unwrap_or_else(|_| Err(Failure::after_panic()));
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run() -> Outcome {
    let matches = Cli::command().get_matches();
    let Cli { command, common } = Cli::from_arg_matches(&matches).unwrap_or_else(|e| e.exit());
    common.memory_limit.into_iter().for_each(vmo::set_memory_limit);
    let mut invocation = Invocation::new(matches.subcommand_name().unwrap_or_default(), common);
    match &command {
        Command::Order(arguments) => order::run(arguments, &mut invocation),
        Command::Partition(arguments) => partition::run(arguments, &mut invocation),
        #[cfg(feature = "lu")]
        Command::Solve(arguments) => commands::solve::run(arguments, &mut invocation),
        Command::Info(arguments) => info::run(arguments, &mut invocation),
        Command::Eval(arguments) => eval::run(arguments, &mut invocation),
        Command::Compare(arguments) => compare::run(arguments, &mut invocation),
        Command::Layout(arguments) => layout::run(arguments, &mut invocation),
        Command::Plot(arguments) => plot::run(arguments, &mut invocation),
        Command::Completions(arguments) => return completions::run::<Cli>(arguments),
    }?;
    invocation.finish()
}
