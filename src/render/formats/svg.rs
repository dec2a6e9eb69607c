//! Scenes as SVG.

use std::fmt::Write;

use itertools::Itertools;

use crate::render::document::{Block, Graph, Phrase, Symbol};
use crate::render::layout::layers::Position;
use crate::render::layout::metrics::{LINE, MILLIMETRES, Type};
use crate::render::layout::pages::{self, Page};
use crate::render::layout::runs::{Run, escape_in_place};
use crate::render::layout::scene::{self, Anchor, Item, Scene, Shape};

/// Around a document, in pixels.
const MARGIN: usize = 16;
/// A wider tree is cut into parts.
pub const WIDEST: usize = 1600;

const BOX: &str = r##"rx="8" fill="none" stroke="#000" stroke-width=".7""##;
const ARROWHEAD: &str = r#"points="0,0 -8,3 -8,-3""#;

pub const STYLE: &str = "text{font-size:15px;font-family:'Latin Modern Roman','Latin Modern Math',\
'STIX Two Text','Times New Roman','Liberation Serif',serif;white-space:pre}\
.bold{font-weight:bold}text.small{font-size:13px}.atom,.name,.plus,.minus{font-style:italic}\
.element{font-weight:bold}path{stroke:#000;stroke-width:.7;fill:none}";

pub fn document(blocks: &[Block]) -> String {
    let page: Page = Page {
        width: WIDEST,
        height: usize::MAX,
        is_figure: false,
    };
    on_screen(stacked(pages::set(blocks, page)))
}

/// A graph as an image of its own.
pub fn image(graph: &Graph) -> String {
    on_screen(scene::graph(graph))
}

/// An image for a web page that has [`STYLE`] already.
pub fn unstyled(scene: &Scene) -> String {
    let Scene { width, height, .. } = scene;
    let items: String = scene.items.iter().map(element).join("\n");
    format!("<svg width=\"{width}\" viewBox=\"0 0 {width} {height}\">\n{items}\n</svg>\n")
}

/// An image with its size on paper, and no margin.
pub fn figure(scene: &Scene, scale: f64) -> String {
    let length = |pixels: usize| format!("{:.2}mm", pixels as f64 * scale * MILLIMETRES);
    write(scene, &length(scene.width), &length(scene.height))
}

pub fn stacked(scenes: Vec<Scene>) -> Scene {
    let mut all: Scene = Scene::default();
    for scene in scenes {
        let space: usize = if all.height > 0 { 2 * LINE } else { 0 };
        all.place(scene, (0, all.height + space));
    }
    all
}

fn on_screen(content: Scene) -> String {
    let mut scene: Scene = Scene::new(content.width + 2 * MARGIN, content.height + 2 * MARGIN);
    scene.place(content, (MARGIN, MARGIN));
    write(&scene, &scene.width.to_string(), &scene.height.to_string())
}

fn write(scene: &Scene, width: &str, height: &str) -> String {
    let mut out: String = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {} {}\" xml:space=\"preserve\">\n<style>{STYLE}</style>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n",
        scene.width, scene.height
    );
    for item in &scene.items {
        out += &element(item);
        out.push('\n');
    }
    out + "</svg>\n"
}

fn element(Item { shape, positions }: &Item) -> String {
    let (x, y): Position = positions[0];
    let (end_x, end_y): Position = positions[positions.len() - 1];
    let path = || {
        let mut corners = positions.iter().map(|(x, y): &Position| format!("{x} {y}"));
        format!("<path d=\"M{}\"/>", corners.join("L"))
    };
    match shape {
        Shape::Text(phrase, anchor, face) => {
            let anchor: &str = match anchor {
                Anchor::Start => "",
                Anchor::Middle => " text-anchor=\"middle\"",
                Anchor::End => " text-anchor=\"end\"",
            };
            let class: &str = match face {
                Type::Normal => "",
                Type::Small => " class=\"small\"",
                Type::Bold => " class=\"bold\"",
            };
            let spans: String = spans(phrase, false);
            format!("<text x=\"{x}\" y=\"{y}\"{anchor}{class}>{spans}</text>")
        }
        Shape::Marked(segments) => {
            let segment = |(phrase, is_marked): &(Phrase, bool)| match spans(phrase, true) {
                text if *is_marked => {
                    format!("<tspan text-decoration=\"underline\">{text}</tspan>")
                }
                text => text,
            };
            let spans: String = segments.iter().map(segment).collect();
            format!("<text x=\"{x}\" y=\"{y}\">{spans}</text>")
        }
        Shape::Stroke => path(),
        Shape::Frame => {
            let (width, height): (usize, usize) = (end_x - x, end_y - y);
            format!("<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" {BOX}/>")
        }
        // The head is drawn in place, since a marker's id would repeat in a page of several images.
        Shape::Arrow => {
            let before: Position = positions[positions.len().saturating_sub(2)];
            let rise: f64 = end_y as f64 - before.1 as f64;
            let degrees: f64 = rise.atan2(end_x as f64 - before.0 as f64).to_degrees();
            let turn: String = format!("translate({end_x} {end_y}) rotate({degrees:.0})");
            format!("{}<polygon {ARROWHEAD} transform=\"{turn}\"/>", path())
        }
    }
}

fn spans(phrase: &[Symbol], is_continued: bool) -> String {
    let mut out: String = String::new();
    // Shifts are relative, so each is taken back by the next piece of text.
    let mut level: i32 = 0;
    for run in phrase.iter().map(Run::new) {
        let pieces: [(&str, i32); 4] = [
            (&run.text, 0),
            (run.superscript, -6),
            (&run.subscript, 3),
            (run.tail, 0),
        ];
        for (text, wanted) in pieces.into_iter().filter(|(text, _)| !text.is_empty()) {
            let mut attributes: String = String::new();
            if wanted != 0 {
                attributes += " font-size=\"70%\"";
            } else if let Some(class) = run.style.class() {
                let _ = write!(attributes, " class=\"{class}\"");
            }
            // A subscript goes back under the sign.
            if wanted > 0 && !run.superscript.is_empty() {
                attributes += " dx=\"-7\"";
            }
            if wanted != level {
                let _ = write!(attributes, " dy=\"{}\"", wanted - level);
            }
            level = wanted;
            let text: String = escape_in_place(text);
            if attributes.is_empty() {
                out += &text;
            } else {
                let _ = write!(out, "<tspan{attributes}>{text}</tspan>");
            }
        }
    }
    if level != 0 && is_continued {
        let _ = write!(out, "<tspan dy=\"{}\">&#x200B;</tspan>", -level);
    }
    out
}
