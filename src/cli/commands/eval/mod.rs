//! `sci-sat eval`.

mod report;

use crate::cli::arguments::Eval;
use crate::cli::input::{Inputs, display_name, is_standard_stream, read_bytes};
use crate::cli::{Console, Failure, Status};
use crate::driver::{Misfit, TypedModel};
use crate::limits;

pub fn run(arguments: &Eval, inputs: &Inputs<'_>, console: &Console) -> Result<Status, Failure> {
    let file = display_name(&arguments.model);
    if is_standard_stream(&arguments.model) && inputs.paths().any(is_standard_stream) {
        return Err(Failure::new(
            "standard input can hold the model or the problems, not both",
        ));
    }
    let bytes = read_bytes(&arguments.model, limits::INPUT_BYTES)?;
    let model = TypedModel::read(&bytes, inputs.connectives)
        .map_err(|error| Failure(error.in_file(&file).to_string()))?;
    let batches = inputs.read_with_theories(console)?;
    let mut sources = Vec::new();
    for batch in &batches {
        let (theory, problems) = batch.problems.split_last().unzip();
        let trials = model.evaluate(problems.unwrap_or_default(), theory);
        let trials = trials.map_err(|misfit| refusal(misfit, &batch.name, &file))?;
        sources.push((&batch.name, trials));
    }
    console.print(&report::model(arguments, &file, &model));
    if !model.flaws().is_empty() {
        return Ok(Status::Rejected);
    }
    console.begin("evaluating", 1);
    let mut status = Status::Done;
    for (source, trials) in sources {
        for trial in trials {
            if trial.found.is_err() {
                status = Status::Unknown;
            }
            console.print(&report::trial(arguments, source, trial));
        }
    }
    Ok(status)
}

fn refusal(misfit: Misfit, source: &str, model: &str) -> Failure {
    Failure::new(match misfit {
        Misfit::Limit(why) => format!("{source}: {why}"),
        Misfit::Logic(logic) => format!(
            "{source} uses {logic}, and eval tests only models of SCI; state that logic as axioms"
        ),
        Misfit::Language => format!("{source} has other connectives than {model}"),
        Misfit::Constant(sign) => {
            format!("{source} uses `{sign}`, so {model} needs a line `value {sign} ELEMENT`")
        }
    })
}
