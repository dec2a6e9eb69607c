//! Draws checked certificates: first as a neutral document, then in one of four formats.

mod agreement;
mod alphabets;
mod condense;
mod document;
mod dual;
mod entries;
mod figure;
mod flat;
mod forest;
mod grounds;
mod html;
mod language;
mod latex;
mod layers;
mod legend;
mod lemmas;
mod metrics;
mod model;
mod options;
mod outline;
mod pages;
mod parts;
mod phrases;
mod points;
mod reach;
mod reason;
mod runs;
mod scene;
mod svg;
mod symmetry;
mod text;
mod theory;
mod tikz;
mod tree_layout;
mod trees;
mod typeset;
mod valuation;

pub use options::{DrawError, DrawOptions, Equalities};
pub use text::Terminal;

use crate::decide::{Certificate, Model, Verdict};
use crate::evidence::{Evidence, Lemmas, OpenBranch};
use crate::problem::Logic;
use crate::syntax::printable;
use document::{Block, Purpose, Symbol, words};
use pages::Page;
use parts::Room;
use phrases::Phrases;

/// A format for drawings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Picture {
    /// Plain text for 80 columns.
    #[default]
    Text,
    /// A document for pdflatex, with `forest` trees unless they are too large for it.
    Latex,
    /// An SVG image.
    Svg,
    /// A self-contained web page.
    Html,
}

impl Certificate {
    /// Draws the tableau, the lemmas, the open branch and its model, or the model by points.
    /// A large one is cut short at a limit that the drawing states.
    ///
    /// ```
    /// use sci_sat::{Options, ParseOptions, Picture, decide, parse};
    ///
    /// let problems = parse("p = q -> (p -> q)", &ParseOptions::default())?;
    /// let answer = decide(&problems[0], &Options::default());
    /// assert!(answer.certificate().unwrap().render(Picture::Latex).contains(r"\begin{forest}"));
    /// # Ok::<(), sci_sat::ParseError>(())
    /// ```
    pub fn render(&self, picture: Picture) -> String {
        let mut renderer = Renderer::new(picture, Terminal::default(), DrawOptions::default());
        renderer.add(self, true);
        renderer.document()
    }

    /// Draws it as the options say. Only a figure of a given size or page can fail.
    ///
    /// ```
    /// use sci_sat::{DrawOptions, Options, ParseOptions, Picture, decide, parse};
    ///
    /// let problems = parse("p = q -> (p -> q)", &ParseOptions::default())?;
    /// let answer = decide(&problems[0], &Options::default());
    /// let mut options = DrawOptions::default();
    /// options.width = Some(122.0);
    /// let figure = answer.certificate().unwrap().render_with(Picture::Svg, &options)?;
    /// assert!(figure.contains("mm") && !figure.contains("valid"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn render_with(
        &self,
        picture: Picture,
        options: &DrawOptions,
    ) -> Result<String, DrawError> {
        let mut renderer: Renderer = Renderer::new(picture, Terminal::default(), *options);
        renderer.add(self, true);
        renderer.finish()
    }
}

/// Collects the drawings of certificates into one document.
pub struct Renderer {
    picture: Picture,
    terminal: Terminal,
    /// The most nodes drawn for one certificate.
    limit: usize,
    options: DrawOptions,
    blocks: Vec<Block>,
    /// These are laid out at the end, since all get one size of type.
    figures: Vec<Certificate>,
}

impl Renderer {
    pub fn new(picture: Picture, terminal: Terminal, options: DrawOptions) -> Self {
        let usual = if matches!(picture, Picture::Text | Picture::Html) {
            3000
        } else {
            600
        };
        Self {
            picture,
            terminal,
            limit: options.max_nodes.unwrap_or(usual).max(1),
            options,
            blocks: Vec::new(),
            figures: Vec::new(),
        }
    }

    pub fn add(&mut self, certificate: &Certificate, with_title: bool) {
        if self.options.is_figure() && matches!(self.picture, Picture::Latex | Picture::Svg) {
            return self.figures.push(certificate.clone());
        }
        let is_condensed: bool = self.is_condensed(certificate);
        let formula_length: usize = if self.picture == Picture::Text {
            30
        } else {
            34
        };
        if self.options.is_figure() {
            return self.push(self.bare(certificate, formula_length, is_condensed));
        }
        let problem = certificate.problem();
        let mut phrases = Phrases::new(problem, formula_length);
        let statement = statement(&mut phrases);
        let mut body = theory::instances(certificate, &mut phrases);
        body.extend(self.evidence(certificate, &mut phrases, is_condensed));
        if with_title {
            let verdict = match certificate.verdict() {
                Verdict::Satisfiable => "satisfiable".into(),
                Verdict::Unsatisfiable => "unsatisfiable".into(),
                verdict => verdict.to_string(),
            };
            let logic: String = match problem.logic {
                Logic::Sci => String::new(),
                logic => format!(" in {logic}"),
            };
            let name = printable(&problem.name).chars().take(60).collect();
            self.blocks.push(Block::Title(vec![
                Symbol::Quoted(name),
                words(format!(": {verdict}{logic}")),
            ]));
        }
        let legend: Vec<Block> = legend::blocks(&mut phrases, &[&statement, &body]);
        self.blocks.extend(statement);
        self.blocks.extend(legend);
        self.push(body);
    }

    fn is_condensed(&self, certificate: &Certificate) -> bool {
        /// About three screens.
        const MOST_NODES: usize = 60;
        /// The text block of an A4 sheet.
        const SHEET: Page = Page {
            width: 800,
            height: 1180,
            is_figure: false,
        };
        match (self.options.equalities, self.picture) {
            (Equalities::Full, _) => false,
            (Equalities::Condensed, _) => true,
            (Equalities::Auto, Picture::Text) => certificate.evidence().size() > MOST_NODES,
            (Equalities::Auto, _) => !self.fits_in_full(certificate, SHEET),
        }
    }

    /// Whether there is no tableau, or it fits one page with every step.
    fn fits_in_full(&self, certificate: &Certificate, page: Page) -> bool {
        if !matches!(
            certificate.evidence(),
            Evidence::Tableau(_) | Evidence::Dual(_)
        ) {
            return true;
        }
        let blocks: Vec<Block> = self.bare(certificate, 34, false);
        blocks.iter().all(|block: &Block| match block {
            Block::Tree(tree) => page.holds(&tree_layout::whole(tree)),
            _ => true,
        })
    }

    fn push(&mut self, body: Vec<Block>) {
        let room = self.room();
        for block in body {
            match block {
                Block::Tree(tree) => self.blocks.extend(parts::split(tree, room)),
                block => self.blocks.push(block),
            }
        }
    }

    fn room(&self) -> Room {
        match self.picture {
            Picture::Text => Room {
                width: usize::MAX,
                height: usize::MAX,
                forks: self.terminal.columns / 8,
            },
            // These cut the trees as they lay them out.
            Picture::Latex | Picture::Svg => Room {
                width: usize::MAX,
                height: usize::MAX,
                forks: usize::MAX,
            },
            // Browsers flatten what is nested a few hundred deep.
            Picture::Html => Room {
                width: usize::MAX,
                height: usize::MAX,
                forks: 60,
            },
        }
    }

    fn evidence(
        &self,
        certificate: &Certificate,
        phrases: &mut Phrases<'_>,
        is_condensed: bool,
    ) -> Vec<Block> {
        let (evidence, limit) = (certificate.evidence(), self.limit);
        let (mut blocks, is_whole) = match evidence {
            Evidence::Points(_) | Evidence::Tables(_) => (Vec::new(), true),
            Evidence::Tableau(tableau) => {
                let (tree, is_whole) = trees::tableau(tableau, phrases, limit, is_condensed);
                let title: String = trees::title(tableau, &tree);
                (vec![heading(title), Block::Tree(tree)], is_whole)
            }
            Evidence::Dual(proof) => dual::blocks(proof, phrases, limit, is_condensed),
            Evidence::Lemmas(proof) => proof_by_lemmas(proof, phrases, limit),
            Evidence::OpenBranch(branch) => open_branch(branch, certificate, phrases, limit),
        };
        if !is_whole {
            let notice = format!(
                "The drawing stops at the limit of {limit} nodes. The certificate is whole, and all of it was checked."
            );
            blocks.insert(1, Block::Paragraph(vec![words(notice)]));
        }
        // The model says more to a reader than the branch that it comes from.
        blocks.splice(0..0, model_blocks(certificate, Purpose::Document, phrases));
        blocks
    }

    pub fn finish(self) -> Result<String, DrawError> {
        if self.figures.is_empty() {
            Ok(self.document())
        } else {
            self.fitted()
        }
    }

    /// All but the figures in LaTeX and SVG.
    pub fn document(self) -> String {
        match self.picture {
            Picture::Text => self.terminal.document(&self.blocks),
            Picture::Latex => latex::document(&self.blocks),
            Picture::Svg => svg::document(&self.blocks),
            Picture::Html => html::document(&self.blocks),
        }
    }
}

/// The problem, and its axioms.
fn statement(phrases: &mut Phrases<'_>) -> Vec<Block> {
    let mut blocks = vec![Block::Display(vec![phrases.statement()])];
    blocks.extend(theory::axioms(phrases));
    blocks
}

/// The model of either kind, if there is one.
fn model_blocks(
    certificate: &Certificate,
    purpose: Purpose,
    phrases: &mut Phrases<'_>,
) -> Vec<Block> {
    let is_total: bool = matches!(certificate.evidence(), Evidence::Tables(_));
    match (certificate.model(), certificate.point_model()) {
        (Some(model), _) => model::blocks(model, is_total, purpose, phrases),
        (_, Some(model)) => points::blocks(model, purpose, phrases),
        (None, None) => Vec::new(),
    }
}

fn heading(text: String) -> Block {
    Block::Heading(vec![words(text)], None)
}

/// The drawing, and whether it is whole.
fn proof_by_lemmas(proof: &Lemmas, phrases: &mut Phrases<'_>, limit: usize) -> (Vec<Block>, bool) {
    let wlog: Vec<Block> = match &proof.symmetry {
        Some(assumed) => symmetry::blocks(assumed, phrases),
        None => Vec::new(),
    };
    let drawn: lemmas::Drawn = lemmas::draw(proof, phrases, limit);
    let mut blocks: Vec<Block> = lemmas::guide(proof, &drawn);
    blocks.extend(agreement::guide(phrases.problem).map(Block::Explanation));
    blocks.extend(wlog);
    blocks.extend(drawn.blocks);
    (blocks, drawn.is_whole)
}

/// The drawing, and whether it is whole.
fn open_branch(
    branch: &OpenBranch,
    certificate: &Certificate,
    phrases: &mut Phrases<'_>,
    limit: usize,
) -> (Vec<Block>, bool) {
    let model: Model<'_> = certificate.model().expect("a checked branch has a model");
    let (tree, classes) = trees::branch(branch, model, phrases, limit);
    let mut blocks = vec![heading("Open branch".into()), Block::Tree(tree)];
    let Some(classes) = classes else {
        return (blocks, false);
    };
    if !classes.is_empty() {
        // The checker allows coarser classes than the rules force, so they are not called least.
        let lead =
            "With these classes of labels the branch is open, and no equality rule adds more:";
        blocks.push(Block::Paragraph(vec![words(lead)]));
        blocks.push(Block::Display(classes));
    }
    (blocks, true)
}

/// The problem as it was read. If it `is_explained`, its model or the instances used follow.
pub fn summary(certificate: &Certificate, is_explained: bool, terminal: Terminal) -> String {
    let mut phrases = Phrases::new(certificate.problem(), 120);
    let mut blocks = statement(&mut phrases);
    let mut explanation: Vec<Block> = Vec::new();
    if is_explained {
        explanation.extend(theory::instances(certificate, &mut phrases));
        explanation.extend(model_blocks(certificate, Purpose::Document, &mut phrases));
    }
    blocks.extend(legend::names(&mut phrases, &[&blocks, &explanation]));
    blocks.extend(explanation);
    terminal.document(&blocks)
}
