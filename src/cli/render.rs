//! `sci-sat render`.

use std::num::NonZeroUsize;
use std::path::Path;

use super::arguments::{Render, Rendering};
use super::input::{display_name, read_bytes};
use super::model_file::model_file;
use super::output::{Kind, Output};
use super::{Console, Failure, Status, console};
use crate::decide::check_each;
use crate::render::{Renderer, Terminal};
use crate::{Picture, limits};

/// Problems in one drawing.
const MOST_PROBLEMS: usize = 200;

fn rendering_for(path: &Path) -> Option<Rendering> {
    match path.extension()?.to_ascii_lowercase().to_str()? {
        "tex" => Some(Rendering::Picture(Picture::Latex)),
        "svg" => Some(Rendering::Picture(Picture::Svg)),
        "html" | "htm" => Some(Rendering::Picture(Picture::Html)),
        "model" => Some(Rendering::Model),
        _ => None,
    }
}

pub fn run(arguments: &Render, console: &Console) -> Result<Status, Failure> {
    let path = arguments.certificate.as_path();
    let name = display_name(path);
    let output = Output::new(
        arguments.output.as_deref(),
        Kind::Drawing,
        [path].into_iter(),
        console,
    )?;
    let target = arguments
        .to
        .or_else(|| rendering_for(arguments.output.as_deref()?));
    let picture = match target {
        Some(Rendering::Picture(picture)) => picture,
        Some(Rendering::Model) | None => Picture::default(),
    };
    let terminal = if output.is_standard() {
        console::terminal()
    } else {
        Terminal::default()
    };
    let most_nodes = arguments.max_nodes.map(NonZeroUsize::get);
    let mut renderer = Renderer::new(picture, terminal, most_nodes);
    let mut model = None;
    let mut chosen = 0;
    let bytes = read_bytes(path, limits::CERTIFICATE_BYTES)?;
    console.begin("checking and drawing", 1);
    let checked = check_each(&bytes, |certificate| {
        let wanted = arguments.problem.as_deref();
        if wanted.is_none_or(|wanted| wanted == certificate.problem().name()) {
            chosen += 1;
            if matches!(target, Some(Rendering::Model)) {
                model.get_or_insert(certificate);
            } else if chosen <= MOST_PROBLEMS {
                renderer.add(&certificate, true);
            }
        }
    });
    if let Err(rejection) = checked {
        console.remark(&format!("{name}: rejected: {rejection}"));
        return Ok(Status::Rejected);
    } else if let (0, Some(wanted)) = (chosen, &arguments.problem) {
        return Err(Failure::new(format!(
            "{name} has no problem named `{wanted}`"
        )));
    } else if let Some(certificate) = model {
        if chosen > 1 {
            return Err(Failure::new(format!(
                "a model file holds one model, and there are {chosen} problems; \
                 choose one with --problem"
            )));
        }
        output.deliver([model_file(&certificate)?])?;
        return Ok(Status::Done);
    } else if chosen > MOST_PROBLEMS {
        console.remark(&format!(
            "note: the drawing stops at the limit of {MOST_PROBLEMS} of the {chosen} problems; \
             choose one with --problem"
        ));
    }
    output.deliver([renderer.finish()]).map(|()| Status::Done)
}
