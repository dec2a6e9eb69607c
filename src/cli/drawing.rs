//! Draws certificates into a file, in the format that its name asks for.

use std::path::Path;

use super::arguments::Rendering;
use super::input::display_name;
use super::model_file::model_file;
use super::output::{Guard, Kind, Output};
use super::{Console, Failure, console, pdf};
use crate::driver::MOST_DRAWN;
use crate::render::{Renderer, Terminal};
use crate::{Certificate, DrawError, DrawOptions, Picture};

/// Plain text under one of these names would be a broken file.
const OTHER_FORMATS: [&str; 28] = [
    "png", "jpg", "jpeg", "gif", "bmp", "tif", "tiff", "webp", "avif", "heic", "ico", "svgz",
    "eps", "ps", "dvi", "emf", "wmf", "xps", "doc", "docx", "odt", "odg", "rtf", "ppt", "pptx",
    "odp", "epub", "xhtml",
];

pub fn rendering_for(path: &Path) -> Result<Rendering, Failure> {
    let extension: String = path.extension().unwrap_or_default().display().to_string();
    Ok(match extension.to_ascii_lowercase().as_str() {
        "tex" => Rendering::Picture(Picture::Latex),
        "svg" => Rendering::Picture(Picture::Svg),
        "html" | "htm" => Rendering::Picture(Picture::Html),
        "pdf" => Rendering::Pdf,
        "model" => Rendering::Model,
        other if OTHER_FORMATS.contains(&other) => {
            let name: String = display_name(path);
            let Failure(message) = Failure::new(format!("cannot write {name}: no .{other} format"));
            return Err(Failure(format!(
                "{message}\nhint: write .svg, .pdf, .tex, .html or .txt; other programs convert \
                 those, as in `rsvg-convert -d 300 -p 300 proof.svg -o proof.png`"
            )));
        }
        _ => Rendering::Picture(Picture::Text),
    })
}

fn with_hint(error: DrawError) -> Failure {
    let hint: &str = match error {
        DrawError::TooLarge { .. } => "give it more room with --width or --height",
        DrawError::Pages { .. } => "choose one with --page, or write .pdf or .tex, which hold all",
    };
    Failure(format!("{}\nhint: {hint}", Failure::new(error).0))
}

/// A drawing that has its destination, and waits for its certificates.
pub struct Drawing<'a> {
    output: Output<'a>,
    console: &'a Console,
    rendering: Rendering,
    renderer: Renderer,
    /// The tables of the first certificate, if tables are asked for.
    model: Option<Result<String, Failure>>,
    count: usize,
}

impl<'a> Drawing<'a> {
    /// With no `path` it goes to standard output.
    pub fn new<'p>(
        path: Option<&Path>,
        asked: Option<Rendering>,
        options: DrawOptions,
        guard: impl Into<Guard<'p>>,
        console: &'a Console,
    ) -> Result<Self, Failure> {
        let output: Output<'a> = Output::new(path, Kind::Drawing, &guard.into(), console)?;
        let rendering: Rendering = match (asked, path) {
            (Some(asked), _) => asked,
            (None, Some(path)) => rendering_for(path)?,
            (None, None) => Rendering::Picture(Picture::Text),
        };
        let picture: Picture = match rendering {
            Rendering::Picture(picture) => picture,
            Rendering::Pdf => pdf::program().map(|_| Picture::Latex)?,
            Rendering::Model => Picture::Text,
        };
        if options.is_for_paper() && !matches!(picture, Picture::Latex | Picture::Svg) {
            return Err(Failure::new(
                "--width, --height and --page are for .svg, .pdf and .tex",
            ));
        }
        let terminal: Terminal = if output.is_standard() {
            console::terminal()
        } else {
            Terminal::default()
        };
        Ok(Self {
            output,
            console,
            rendering,
            renderer: Renderer::new(picture, terminal, options),
            model: None,
            count: 0,
        })
    }

    pub fn add(&mut self, certificate: &Certificate) {
        self.count += 1;
        if matches!(self.rendering, Rendering::Model) {
            self.model.get_or_insert_with(|| model_file(certificate));
        } else if self.count <= MOST_DRAWN {
            self.renderer.add(certificate, true);
        }
    }

    /// Counts certificates beyond the limit, which were not kept.
    pub fn pass_over(&mut self, count: usize) {
        self.count += count;
    }

    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// `advice` says how to choose one problem of several.
    pub fn finish(self, advice: &str) -> Result<(), Failure> {
        let count: usize = self.count;
        if let Some(model) = self.model {
            if count > 1 {
                return Err(Failure::new(format!(
                    "a model file holds one model, and there are {count} problems; {advice}"
                )));
            }
            return self.output.deliver([model?]);
        }
        if count > MOST_DRAWN {
            self.console.remark(&format!(
                "note: the drawing stops at the limit of {MOST_DRAWN} of the {count} problems; \
                 {advice}"
            ));
        }
        let text: String = self.renderer.finish().map_err(with_hint)?;
        match self.rendering {
            Rendering::Pdf => self
                .output
                .deliver_bytes(&pdf::compile(&text, self.console)?),
            _ => self.output.deliver([text]),
        }
    }
}

/// Draws certificates to a path, in the format of its extension.
pub fn save<'c>(
    path: &Path,
    certificates: impl IntoIterator<Item = &'c Certificate>,
    options: DrawOptions,
    guard: Guard<'_>,
    console: &Console,
) -> Result<(), Failure> {
    let mut drawing: Drawing<'_> = Drawing::new(Some(path), None, options, guard, console)?;
    for certificate in certificates {
        drawing.add(certificate);
    }
    drawing.finish("ask one at a time")
}
