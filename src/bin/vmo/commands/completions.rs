//! `vmo completions`.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::failure::{Outcome, print};

/// Print a script that lets a shell complete commands and flags
#[derive(Args)]
#[command(after_help = "\
Examples:
  vmo completions bash > ~/.local/share/bash-completion/completions/vmo
  vmo completions fish > ~/.config/fish/completions/vmo.fish")]
pub struct CompletionsArguments {
    /// The shell that will read the script
    shell: Shell,
}

pub fn run<Program: CommandFactory>(arguments: &CompletionsArguments) -> Outcome {
    // Into memory first, because the generator panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut Program::command(), "vmo", &mut script);
    print(|out| out.write_all(&script))
}
