//! Draws checked certificates: first as a neutral document, then in one of four formats.

mod document;
mod figure;
mod formats;
mod layout;
mod model;
mod options;
mod proof;
pub mod sheet;

pub use formats::text::Terminal;
pub use options::{DrawError, DrawOptions, Equalities};

use crate::decide::{Certificate, Verdict};
use crate::evidence::Evidence;
use crate::report::in_logic;
use crate::syntax::printable;
use document::phrases::Phrases;
use document::{Block, Purpose, Symbol, axioms, legend, words};
use formats::{html, latex, svg};
use layout::pages::Page;
use layout::{parts, tree};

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
    /// Draws the proof, the open branch and its model, or the model by points.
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
        let usual: usize = match picture {
            Picture::Text | Picture::Html => 3000,
            Picture::Latex | Picture::Svg => 600,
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
        let formula_length: usize = match (certificate.as_derivation(), self.picture) {
            (Some(_), _) => figure::DERIVATION_LENGTH,
            (None, Picture::Text) => 30,
            (None, _) => 34,
        };
        if self.options.is_figure() {
            return self.push(self.bare(certificate, formula_length, is_condensed));
        }
        let problem = certificate.problem();
        let mut phrases = Phrases::of(certificate, formula_length);
        let statement = statement(&mut phrases);
        let mut body = axioms::instances(certificate, &mut phrases);
        // The model says more to a reader than the branch that it comes from.
        let proof = proof::blocks(certificate, &mut phrases, self.limit, is_condensed);
        let max_nodes: Option<usize> = self.options.max_nodes;
        let model = model::blocks_within(certificate, Purpose::Document, max_nodes, &mut phrases);
        body.extend(model);
        body.extend(proof);
        if with_title {
            let verdict: String = match certificate.verdict() {
                Verdict::Satisfiable => "satisfiable".into(),
                Verdict::Unsatisfiable => "unsatisfiable".into(),
                _ => certificate.word(),
            };
            let logic: String = in_logic(problem.logic);
            let name = printable(&problem.name).chars().take(60).collect();
            self.blocks.push(Block::Title(vec![
                Symbol::Quoted(name),
                words(format!(": {verdict}{logic}")),
            ]));
        }
        let names: Vec<Block> = legend::names(&mut phrases, &[&statement, &body]);
        let notes: Vec<Block> = legend::notes(problem, &[&statement, &body, &names]);
        self.blocks.extend(statement.into_iter().chain(names));
        // A derivation can be read without the notes, so they do not stand in its way.
        self.push(match certificate.as_derivation() {
            Some(_) => [body, notes].concat(),
            None => [notes, body].concat(),
        });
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
        match certificate.evidence() {
            Evidence::Tableau(_) | Evidence::Dual(_) => {}
            Evidence::Lemmas(_)
            | Evidence::Derivation(_)
            | Evidence::OpenBranch(_)
            | Evidence::Points(_)
            | Evidence::Tables(_) => return true,
        }
        let blocks: Vec<Block> = self.bare(certificate, 34, false);
        blocks.iter().all(|block: &Block| match block {
            Block::Tree(tree) => page.holds(&tree::whole(tree)),
            _ => true,
        })
    }

    fn push(&mut self, body: Vec<Block>) {
        let most_forks: usize = match self.picture {
            Picture::Text => self.terminal.columns / 8,
            // These cut the trees as they lay them out.
            Picture::Latex | Picture::Svg | Picture::Html => usize::MAX,
        };
        for block in body {
            match block {
                Block::Tree(tree) => self.blocks.extend(parts::shallow(tree, most_forks)),
                block => self.blocks.push(block),
            }
        }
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
    blocks.extend(axioms::stated(phrases));
    blocks
}

/// The problem as it was read. If it `is_explained`, its model or the instances used follow.
pub fn summary(certificate: &Certificate, is_explained: bool, terminal: Terminal) -> String {
    let mut phrases = Phrases::new(certificate.problem(), 120);
    let mut blocks = statement(&mut phrases);
    let mut explanation: Vec<Block> = Vec::new();
    if is_explained {
        explanation.extend(axioms::instances(certificate, &mut phrases));
        explanation.extend(model::blocks(certificate, Purpose::Document, &mut phrases));
    }
    blocks.extend(legend::names(&mut phrases, &[&blocks, &explanation]));
    blocks.extend(explanation);
    terminal.document(&blocks)
}
