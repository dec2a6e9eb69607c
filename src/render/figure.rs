//! A proof or a model alone, fitted to a size: by layout first, and only then by smaller type.

use super::document::legend;
use super::document::phrases::Phrases;
use super::document::{Block, Purpose};
use super::formats::latex::{steps, tikz};
use super::formats::svg;
use super::layout::metrics::MILLIMETRES;
use super::layout::pages::{self, Page};
use super::layout::scene::{self, Scene};
use super::options::{DrawError, DrawOptions, Equalities};
use super::{Picture, Renderer, model, proof};
use crate::decide::Certificate;

/// Formulas are abbreviated to about so many symbols, where that saves a page.
const USUAL_LENGTHS: [usize; 3] = [34, 26, 20];
/// A derivation has the width of the page for one formula, and breaks it if need be.
pub const DERIVATION_LENGTH: usize = 64;
/// The width of a derivation if none is asked for, in pixels: 150 mm.
const DERIVATION_WIDTH: usize = 710;
/// These are hard to read, and are taken only if nothing else fits.
const SHORT_LENGTHS: [usize; 3] = [14, 10, 6];
/// The last takes the smallest type, 8 pt, to 7 pt.
const SCALES: [f64; 3] = [1.0, 0.94, 0.875];
/// For the strokes and the ink at a figure's edges, in pixels.
const SLACK: usize = 3;

/// What becomes of a graph that is larger than the page.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LargeGraphs {
    Drawn,
    Listed,
}

impl Renderer {
    /// The drawing without its title, headings and explanations, and then its abbreviations.
    pub(super) fn bare(
        &self,
        certificate: &Certificate,
        formula_length: usize,
        is_condensed: bool,
    ) -> Vec<Block> {
        let mut phrases: Phrases<'_> = Phrases::of(certificate, formula_length);
        let max_nodes: Option<usize> = self.options.max_nodes;
        let mut blocks: Vec<Block> =
            model::blocks_within(certificate, Purpose::Figure, max_nodes, &mut phrases);
        if blocks.is_empty() {
            blocks = proof::blocks(certificate, &mut phrases, self.limit, is_condensed);
        }
        let mut blocks: Vec<Block> = blocks.into_iter().filter_map(content).collect();
        let definitions: Vec<Block> = legend::names(&mut phrases, &[&blocks]);
        blocks.extend(definitions.into_iter().filter_map(content));
        blocks
    }

    /// The most that a page may take: what was asked for, and what the format can hold.
    fn limit(&self, scale: f64) -> Page {
        let largest: usize = match self.picture {
            Picture::Latex => tikz::LARGEST,
            Picture::Svg | Picture::Text | Picture::Html => usize::MAX,
        };
        let pixels =
            |millimetres: f64| ((millimetres / MILLIMETRES / scale) as usize).saturating_sub(SLACK);
        let side = |asked: Option<f64>| asked.map_or(largest, pixels).min(largest);
        Page {
            width: side(self.options.width),
            height: side(self.options.height),
            is_figure: true,
        }
    }

    /// What the layout aims at. With no width asked for, what cannot be cut may be wider.
    fn aim(&self, limit: Page) -> Page {
        let width: usize = match self.options.width {
            Some(_) => limit.width.min(tikz::LARGEST),
            None => svg::WIDEST,
        };
        Page { width, ..limit }
    }

    /// The fewest pages that fit, or else the size of the closest attempt.
    fn fit(
        &self,
        certificate: &Certificate,
        limit: Page,
        graphs: LargeGraphs,
    ) -> Result<Vec<Scene>, (usize, usize)> {
        let page: Page = self.aim(limit);
        let is_condensed: bool = match self.options.equalities {
            Equalities::Auto if self.options.is_for_paper() => {
                !self.fits_in_full(certificate, page)
            }
            _ => self.is_condensed(certificate),
        };
        let excess = |&(width, height): &(usize, usize)| {
            width.saturating_sub(limit.width) + height.saturating_sub(limit.height)
        };
        let mut misses: Vec<(usize, usize)> = Vec::new();
        let mut best: Option<Vec<Scene>> = None;
        let longest: Option<usize> = certificate.as_derivation().map(|_| DERIVATION_LENGTH);
        for length in itertools::chain!(longest, USUAL_LENGTHS, SHORT_LENGTHS) {
            let is_settled = |best: &Vec<Scene>| best.len() == 1 || SHORT_LENGTHS.contains(&length);
            if best.as_ref().is_some_and(is_settled) {
                break;
            }
            let mut blocks: Vec<Block> = self.bare(certificate, length, is_condensed);
            if graphs == LargeGraphs::Listed {
                blocks = with_large_graphs_listed(blocks, limit);
            }
            let pages: Vec<Scene> = pages::set(&blocks, page);
            let size: (usize, usize) = extent(&pages);
            if excess(&size) > 0 {
                misses.push(size);
            } else if best.as_ref().is_none_or(|best| pages.len() < best.len()) {
                best = Some(pages);
            }
        }
        best.ok_or_else(|| misses.into_iter().min_by_key(excess).unwrap_or_default())
    }

    fn pages_at(&self, scale: f64, graphs: LargeGraphs) -> Result<Vec<Scene>, DrawError> {
        let millimetres = |pixels: usize| ((pixels + SLACK) as f64 * MILLIMETRES * scale).ceil();
        let too_large = |(width, height): (usize, usize)| DrawError::TooLarge {
            width: millimetres(width),
            height: millimetres(height),
        };
        let mut pages: Vec<Scene> = Vec::new();
        for certificate in &self.figures {
            pages.extend(
                self.fit(certificate, self.limit(scale), graphs)
                    .map_err(too_large)?,
            );
        }
        Ok(pages)
    }

    /// The figures in LaTeX or SVG.
    pub(super) fn fitted(&self) -> Result<String, DrawError> {
        if let Some(source) = self.editable() {
            return Ok(source);
        }
        // A picture in smaller type says more than a list.
        match self.scaled(LargeGraphs::Drawn) {
            Err(DrawError::TooLarge { .. }) => self.scaled(LargeGraphs::Listed),
            outcome => outcome,
        }
    }

    /// Derivations as LaTeX that an author can edit, unless they must be cut or shrunk to fit.
    fn editable(&self) -> Option<String> {
        let DrawOptions {
            width,
            height,
            page,
            ..
        } = self.options;
        if self.picture != Picture::Latex || height.is_some() || page.is_some() {
            return None;
        }
        let mut blocks: Vec<Block> = Vec::new();
        for certificate in &self.figures {
            certificate.as_derivation()?;
            blocks.extend(self.bare(certificate, DERIVATION_LENGTH, false));
        }
        let limit: Page = self.limit(1.0);
        let width: usize = width.map_or(DERIVATION_WIDTH, |_| limit.width);
        let (needed, _) = extent(&pages::set(&blocks, Page { width, ..limit }));
        (needed <= limit.width).then(|| steps::figure(&blocks, width))
    }

    /// The figures in the largest type in which they fit.
    fn scaled(&self, graphs: LargeGraphs) -> Result<String, DrawError> {
        let mut error: DrawError = DrawError::Pages { count: 0 };
        // The count that is reported must be that of the layout from which a page is then chosen.
        let mut first_count: Option<usize> = None;
        for scale in SCALES {
            match self.pages_at(scale, graphs) {
                Err(too_large) => error = too_large,
                Ok(pages) if self.holds_one_page() && pages.len() > 1 => {
                    first_count.get_or_insert(pages.len());
                }
                Ok(pages) => return self.write(pages, scale),
            }
        }
        Err(first_count.map_or(error, |count: usize| DrawError::Pages { count }))
    }

    fn holds_one_page(&self) -> bool {
        let DrawOptions { height, page, .. } = self.options;
        self.picture == Picture::Svg && height.is_some() && page.is_none()
    }

    fn write(&self, mut pages: Vec<Scene>, scale: f64) -> Result<String, DrawError> {
        if let Some(number) = self.options.page {
            let count: usize = pages.len();
            if !(1..=count).contains(&number) {
                return Err(DrawError::Pages { count });
            }
            pages = vec![pages.swap_remove(number - 1)];
        }
        Ok(match self.picture {
            Picture::Latex => tikz::figure(&pages, scale),
            Picture::Svg | Picture::Text | Picture::Html => {
                svg::figure(&svg::stacked(pages), scale)
            }
        })
    }
}

/// What a figure keeps of a block.
fn content(mut block: Block) -> Option<Block> {
    match &mut block {
        // The heading of a lemma stays, since others cite it.
        Block::Heading(_, None) | Block::Explanation(_) => return None,
        Block::Graph { caption, .. } => *caption = None,
        _ => {}
    }
    Some(block)
}

fn with_large_graphs_listed(blocks: Vec<Block>, limit: Page) -> Vec<Block> {
    let mut listed: Vec<Block> = Vec::new();
    for block in blocks {
        match block {
            Block::Graph {
                graph,
                mut in_words,
                ..
            } if !limit.holds(&scene::graph(&graph)) => {
                listed.push(Block::Paragraph(in_words.remove(0)));
                listed.push(Block::Display(in_words));
            }
            block => listed.push(block),
        }
    }
    listed
}

/// The greatest width and the greatest height.
fn extent(pages: &[Scene]) -> (usize, usize) {
    let widen = |all: (usize, usize), page: &Scene| (all.0.max(page.width), all.1.max(page.height));
    pages.iter().fold((0, 0), widen)
}
