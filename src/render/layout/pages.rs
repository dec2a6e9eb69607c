//! Sets blocks on pages of a given size, with small things side by side.

use super::metrics::{FONT, LINE, Type};
use super::scene::{self, Scene};
use super::tree;
use crate::render::document::steps::Steps;
use crate::render::document::{Block, Phrase, Symbol};

/// Prose is no wider than this, however wide the page.
const PROSE_WIDTH: usize = 720;
/// Between things that stand side by side.
const GAP: usize = 28;

#[derive(Clone, Copy)]
pub struct Page {
    pub width: usize,
    pub height: usize,
    /// Whether formulas and pictures are centred, with formulas side by side.
    pub is_figure: bool,
}

impl Page {
    pub fn holds(&self, scene: &Scene) -> bool {
        scene.width <= self.width && scene.height <= self.height
    }
}

/// What no page break divides.
struct Band {
    scene: Scene,
    space_above: usize,
    /// Prose stays with what follows.
    is_prose: bool,
    /// In a figure.
    is_centred: bool,
}

struct Setter {
    page: Page,
    bands: Vec<Band>,
}

impl Setter {
    fn prose_width(&self) -> usize {
        self.page.width.min(PROSE_WIDTH)
    }

    fn prose(&mut self, phrase: &[Symbol], face: Type, mut space_above: usize) {
        for scene in scene::lines(phrase, self.prose_width(), face) {
            self.bands.push(Band {
                scene,
                space_above: std::mem::take(&mut space_above),
                is_prose: true,
                is_centred: false,
            });
        }
    }

    /// Puts scenes side by side, in as many bands as they need.
    fn shelve(&mut self, scenes: Vec<Scene>, room: usize, space_above: usize) {
        let first: usize = self.bands.len();
        for scene in scenes {
            match self.bands[first..].last_mut() {
                Some(band) if band.scene.width + GAP + scene.width <= room => {
                    band.scene.place(scene, (band.scene.width + GAP, 0));
                }
                _ => self.bands.push(Band {
                    scene,
                    space_above,
                    is_prose: false,
                    is_centred: true,
                }),
            }
        }
    }

    fn display(&mut self, phrases: &[Phrase]) {
        let indent: usize = if self.page.is_figure { 0 } else { 2 * FONT };
        let room: usize = self.prose_width().saturating_sub(indent);
        let mut scenes: Vec<Scene> = Vec::new();
        for phrase in phrases {
            let mut whole: Scene = Scene::default();
            for line in scene::lines(phrase, room, Type::Normal) {
                whole.place(line, (indent, whole.height));
            }
            scenes.push(whole);
        }
        let first: usize = self.bands.len();
        self.shelve(scenes, if self.page.is_figure { room } else { 0 }, 0);
        if let Some(band) = self.bands.get_mut(first) {
            band.space_above = if self.page.is_figure { LINE / 2 } else { 2 };
        }
    }

    fn steps(&mut self, steps: &Steps) {
        let mut space_above: usize = LINE / 4;
        for scene in super::steps::scenes(steps, self.prose_width()) {
            self.bands.push(Band {
                scene,
                space_above: std::mem::take(&mut space_above),
                is_prose: false,
                is_centred: false,
            });
        }
    }

    fn block(&mut self, block: &Block) {
        let Page { width, height, .. } = self.page;
        match block {
            Block::Title(phrase) | Block::Heading(phrase, _) => {
                self.prose(phrase, Type::Bold, LINE / 2);
            }
            Block::Paragraph(phrase) | Block::Explanation(phrase) => {
                self.prose(phrase, Type::Normal, LINE / 3)
            }
            Block::Display(phrases) => self.display(phrases),
            Block::Tree(tree) => {
                self.shelve(tree::in_parts(tree, width, height), width, LINE / 2);
            }
            Block::Steps(steps) => self.steps(steps),
            Block::Graph { graph, caption, .. } => {
                if let Some(caption) = caption {
                    self.prose(caption, Type::Normal, LINE / 2);
                }
                self.shelve(vec![scene::graph(graph)], width, LINE / 2);
            }
            Block::Tables(tables) => {
                let room: usize = self.prose_width();
                let pieces = tables
                    .iter()
                    .flat_map(|one| scene::table(one, room, height));
                self.shelve(pieces.collect(), room, LINE / 2);
            }
        }
    }
}

fn height(bands: &[Band]) -> usize {
    let with_space = |band: &Band| band.space_above + band.scene.height;
    let unused: usize = bands.first().map_or(0, |band: &Band| band.space_above);
    bands.iter().map(with_space).sum::<usize>() - unused
}

fn stack(bands: Vec<Band>, is_centred: bool) -> Scene {
    let widths = bands.iter().map(|band: &Band| band.scene.width);
    let mut scene: Scene = Scene::new(widths.max().unwrap_or(0), 0);
    for band in bands {
        let spare: usize = scene.width - band.scene.width;
        let left: usize = usize::from(is_centred && band.is_centred) * spare / 2;
        let space: usize = usize::from(scene.height > 0) * band.space_above;
        scene.place(band.scene, (left, scene.height + space));
    }
    scene
}

/// Each page is as large as what it holds, which is too large if something cannot be divided.
pub fn set(blocks: &[Block], page: Page) -> Vec<Scene> {
    let mut setter: Setter = Setter {
        page,
        bands: Vec::new(),
    };
    for block in blocks {
        setter.block(block);
    }
    let mut pages: Vec<Scene> = Vec::new();
    let mut open: Vec<Band> = Vec::new();
    let mut filled: usize = 0;
    for band in setter.bands {
        filled += usize::from(!open.is_empty()) * band.space_above + band.scene.height;
        open.push(band);
        if filled <= page.height || open.len() == 1 {
            continue;
        }
        let last: usize = open.len() - 1;
        let picture: Option<usize> = open[..last].iter().rposition(|band| !band.is_prose);
        let lead: Option<usize> = picture.map(|picture: usize| picture + 1);
        let start: Option<usize> = lead.filter(|&lead| height(&open[lead..]) <= page.height);
        let next: Vec<Band> = open.split_off(start.unwrap_or(last));
        pages.push(stack(std::mem::replace(&mut open, next), page.is_figure));
        filled = height(&open);
    }
    pages.push(stack(open, page.is_figure));
    pages
}
