//! `sci-sat completions` and `sci-sat man`, both made from the definition of the command line.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_mangen::Man;

use crate::cli::arguments::Arguments;
use crate::cli::{Console, Failure, Status, syntax_summary};

fn print(
    console: &Console,
    write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>,
) -> Result<Status, Failure> {
    let mut text = Vec::new();
    write(&mut text).map_err(Failure::new)?;
    console.print(&String::from_utf8_lossy(&text));
    Ok(Status::Done)
}

pub fn completions(shell: clap_complete::Shell, console: &Console) -> Result<Status, Failure> {
    print(console, |out| {
        clap_complete::generate(shell, &mut Arguments::command(), "sci-sat", out);
        Ok(())
    })
}

/// One page for all commands, so that it can be piped to `man`.
pub fn page(console: &Console) -> Result<Status, Failure> {
    let mut command = Arguments::command().disable_help_subcommand(true);
    command.build();
    print(console, |out| {
        let top = Man::new(command.clone());
        top.render_title(out)?;
        top.render_name_section(out)?;
        top.render_synopsis_section(out)?;
        verbatim("DESCRIPTION", &after_help(&command), out)?;
        verbatim("SYNTAX", syntax_summary::TEXT, out)?;
        for subcommand in command.get_subcommands() {
            let mut sections = Vec::new();
            let part = Man::new(subcommand.clone());
            part.render_synopsis_section(&mut sections)?;
            part.render_description_section(&mut sections)?;
            part.render_options_section(&mut sections)?;
            let examples: String = after_help(subcommand).replacen("Examples:\n", "", 1);
            verbatim("EXAMPLES", &examples, &mut sections)?;
            writeln!(
                out,
                ".SH \"SCI-SAT {}\"",
                subcommand.get_name().to_uppercase()
            )?;
            write!(
                out,
                "{}",
                String::from_utf8_lossy(&sections).replace("\n.SH ", "\n.SS ")
            )?;
        }
        Ok(())
    })
}

fn after_help(command: &clap::Command) -> String {
    command
        .get_after_help()
        .map(ToString::to_string)
        .unwrap_or_default()
}

/// A section with a text, line for line.
fn verbatim(title: &str, text: &str, out: &mut Vec<u8>) -> io::Result<()> {
    writeln!(
        out,
        ".SH {title}\n.nf\n{}\n.fi",
        text.replace('-', r"\-")
            .replace('\'', r"\(aq")
            .replace('~', r"\(ti")
    )
}
