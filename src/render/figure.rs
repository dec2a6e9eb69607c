//! A proof or a model alone, fitted to a size: by layout first, and only then by smaller type.

use super::document::Block;
use super::metrics::MILLIMETRES;
use super::options::{DrawError, DrawOptions, Equalities};
use super::pages::{self, Page};
use super::phrases::Phrases;
use super::scene::Scene;
use super::{Picture, Renderer, legend, svg, tikz};
use crate::certificate::Evidence;
use crate::decide::Certificate;

/// Formulas are abbreviated to about so many symbols, where that saves a page.
const USUAL_LENGTHS: [usize; 3] = [34, 26, 20];
/// These are hard to read, and are taken only if nothing else fits.
const SHORT_LENGTHS: [usize; 3] = [14, 10, 6];
/// The last takes the smallest type, 8 pt, to 7 pt.
const SCALES: [f64; 3] = [1.0, 0.94, 0.875];
/// For the strokes and the ink at a figure's edges, in pixels.
const SLACK: usize = 3;

impl Renderer {
    /// The drawing without its title, headings and guides, and then its abbreviations.
    pub(super) fn bare(
        &self,
        certificate: &Certificate,
        formula_length: usize,
        is_condensed: bool,
    ) -> Vec<Block> {
        let mut phrases: Phrases<'_> = Phrases::new(certificate.problem(), formula_length);
        let mut blocks: Vec<Block> = super::model_blocks(certificate, &mut phrases);
        if blocks.is_empty() {
            blocks = self.evidence(certificate, &mut phrases, is_condensed);
        }
        let is_by_lemmas: bool = matches!(certificate.evidence(), Evidence::Lemmas(_));
        let has_assumptions: bool =
            matches!(certificate.evidence(), Evidence::Lemmas(proof) if proof.symmetry.is_some());
        let is_content = |block: &Block| match block {
            // Lemmas cite each other by their headings.
            Block::Heading(..) => is_by_lemmas,
            // What is assumed without loss of generality is part of the proof.
            Block::Paragraph(_) => has_assumptions,
            _ => true,
        };
        let start: Option<usize> = blocks.iter().skip(1).position(is_content);
        blocks.drain(..start.map_or(0, |start: usize| start + 1));
        if !is_by_lemmas {
            blocks.retain(|block: &Block| !matches!(block, Block::Heading(..)));
        }
        let definitions: Vec<Block> = legend::names(&mut phrases, &[&blocks]);
        // The first of these only says "where".
        blocks.extend(definitions.into_iter().skip(1));
        blocks
    }

    fn page(&self, scale: f64) -> Page {
        let pixels =
            |millimetres: f64| ((millimetres / MILLIMETRES / scale) as usize).saturating_sub(SLACK);
        let tallest: usize = match self.picture {
            Picture::Latex => tikz::LARGEST,
            _ => usize::MAX,
        };
        let width: usize = self.options.width.map_or(svg::WIDEST, pixels);
        Page {
            width: width.min(tikz::LARGEST),
            height: self.options.height.map_or(tallest, pixels).min(tallest),
            is_figure: true,
        }
    }

    /// The fewest pages that fit, or else the size of the closest attempt.
    fn fit(&self, certificate: &Certificate, page: Page) -> Result<Vec<Scene>, (usize, usize)> {
        let is_condensed: bool = match self.options.equalities {
            Equalities::Auto if self.options.is_for_paper() => {
                !self.fits_in_full(certificate, page)
            }
            _ => self.is_condensed(certificate),
        };
        let excess = |&(width, height): &(usize, usize)| {
            width.saturating_sub(page.width) + height.saturating_sub(page.height)
        };
        let mut misses: Vec<(usize, usize)> = Vec::new();
        let mut best: Option<Vec<Scene>> = None;
        for length in USUAL_LENGTHS.into_iter().chain(SHORT_LENGTHS) {
            let is_settled = |best: &Vec<Scene>| best.len() == 1 || SHORT_LENGTHS.contains(&length);
            if best.as_ref().is_some_and(is_settled) {
                break;
            }
            let pages: Vec<Scene> = pages::set(&self.bare(certificate, length, is_condensed), page);
            let size: (usize, usize) = extent(&pages);
            if excess(&size) > 0 {
                misses.push(size);
            } else if best.as_ref().is_none_or(|best| pages.len() < best.len()) {
                best = Some(pages);
            }
        }
        best.ok_or_else(|| misses.into_iter().min_by_key(excess).unwrap_or_default())
    }

    fn pages_at(&self, scale: f64) -> Result<Vec<Scene>, DrawError> {
        let millimetres = |pixels: usize| ((pixels + SLACK) as f64 * MILLIMETRES * scale).ceil();
        let too_large = |(width, height): (usize, usize)| DrawError::TooLarge {
            width: millimetres(width),
            height: millimetres(height),
        };
        let mut pages: Vec<Scene> = Vec::new();
        for certificate in &self.figures {
            pages.extend(self.fit(certificate, self.page(scale)).map_err(too_large)?);
        }
        Ok(pages)
    }

    /// The figures in LaTeX or SVG.
    pub(super) fn fitted(&self) -> Result<String, DrawError> {
        let mut error: DrawError = DrawError::Pages { count: 0 };
        // The count that is reported must be that of the layout from which a page is then chosen.
        let mut first_count: Option<usize> = None;
        for scale in SCALES {
            match self.pages_at(scale) {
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
            _ => svg::figure(&svg::stacked(pages), scale),
        })
    }
}

/// The greatest width and the greatest height.
fn extent(pages: &[Scene]) -> (usize, usize) {
    let widen = |all: (usize, usize), page: &Scene| (all.0.max(page.width), all.1.max(page.height));
    pages.iter().fold((0, 0), widen)
}
