//! The summary of the syntax in `--help`, in the manual page and at the prompt.

use clap::Command;

/// The last lines, after "For example", are problems that the tests decide.
pub const TEXT: &str = "\
Syntax, from the tightest to the loosest (Unicode and LaTeX signs work too):
  p  q1  true  false       atoms and constants
  ~p  []p  <>p             not, necessarily, possibly
  p = q  p != q            identity and its denial; bracket them beside &, | or another =
  p & q                    and
  p | q                    or
  p -> q                   implies, grouping to the right
  p <-> q                  if and only if
  p, q |- r                entailment: do the premises yield the conclusion?
Each line is a problem, or one of these, which hold for the lines below:
  let f := p -> q          an abbreviation
  assume p = q             a premise about these very atoms
  axiom ~~a = a            a schema: each atom stands for any formula
  lemma t := ~~~a = ~a     a problem that, once proved, serves as a schema
  language primitive       &, | and <-> are connectives of their own; it comes first
  logic WT                 SCI (the default), WB, WT (S4), WH (S5) or WF; drops earlier axioms
For example:
  p = q, q = r |- p = r    # valid
  (p <-> q) -> (p = q)     # invalid: equivalents need not be identical";

/// What a newcomer needs first.
const START: &str = "\
To start, run `sci-sat prove -` and type a formula, or `help`.";

/// Adds the summary to the help of the program, and of the commands that decide formulas.
pub fn added_to(program: Command) -> Command {
    let extend = |command: Command, ending: &str| {
        let old: String = command
            .get_after_help()
            .map(ToString::to_string)
            .unwrap_or_default();
        command.after_help(format!("{TEXT}\n\n{old}{ending}"))
    };
    let program: Command = extend(program, &format!("\n\n{START}"));
    program.mut_subcommands(|command: Command| match command.get_name() {
        "prove" | "solve" | "classify" => extend(command, ""),
        _ => command,
    })
}
