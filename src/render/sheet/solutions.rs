//! The solutions: for each exercise its verdict, and its proof or model with few words.

use super::notes::Notes;
use super::paper::{COLUMN, Paper, Part, Setting};
use super::{Asked, Exercise, axioms, runs};
use crate::decide::Certificate;
use crate::evidence::Evidence;
use crate::problem::{Logic, Problem, Question};
use crate::render::document::phrases::Phrases;
use crate::render::document::{self, Block, Mark, Phrase, Purpose, Symbol};
use crate::render::document::{legend, notation, schematic, words};
use crate::render::{DrawOptions, Equalities, Picture, Renderer, Terminal, model, proof};
use crate::text::printable;

const FORMULA_LENGTH: usize = 34;
const LONGEST_NAME: usize = 60;

/// `count` includes the exercises that were left out.
pub fn solutions(
    exercises: &[&Exercise],
    count: usize,
    picture: Picture,
    options: &DrawOptions,
) -> Paper {
    let mut writer = Writer {
        renderer: Renderer::new(picture, Terminal::default(), *options),
        notes: Notes::new(exercises),
    };
    let mut parts: Vec<Part> = Vec::new();
    for (first, run) in runs(exercises) {
        let stated: Vec<Block> = axioms(run[0].theory(), first, run.len(), FORMULA_LENGTH);
        parts.extend(writer.notes.part(run[0].theory(), stated));
        for (number, exercise) in (first..).zip(run) {
            parts.extend(writer.solution(number, exercise));
        }
    }
    parts.extend(writer.notes.finish(exercises.len(), count));
    Paper {
        title: "Solutions",
        setting: Setting::Columns,
        parts,
    }
}

struct Writer {
    renderer: Renderer,
    notes: Notes,
}

impl Writer {
    fn solution(&mut self, number: usize, exercise: &Exercise) -> Option<Part> {
        let mut blocks: Vec<Block> = vec![title(number, exercise)];
        if exercise.certificates.is_empty() {
            let mut phrases: Phrases<'_> = Phrases::new(&exercise.problem, FORMULA_LENGTH);
            blocks.push(Block::Display(vec![phrases.statement()]));
            blocks.extend(legend::names(&mut phrases, &[&blocks]));
        }
        for (place, certificate) in exercise.certificates.iter().enumerate() {
            let mut phrases: Phrases<'_> = Phrases::of(certificate, FORMULA_LENGTH);
            // Printing it each time gives its abbreviations the same names in both certificates.
            let statement: Phrase = phrases.statement();
            let mut own: Vec<Block> = Vec::new();
            own.extend((place == 0).then(|| Block::Display(vec![statement])));
            let mut evidence: Vec<Block> = if certificate.checked.has_model() {
                self.model(certificate, &mut phrases)
            } else {
                self.proof(certificate, &mut phrases)
            };
            if let (Asked::WeakestLogic, Some(Block::Heading(heading, _))) =
                (&exercise.asked, evidence.first_mut())
            {
                heading.insert(0, words(format!("{}. ", verdict(certificate))));
            }
            own.extend(legend::names(&mut phrases, &[&own, &evidence]));
            blocks.extend(own.into_iter().chain(evidence));
        }
        self.renderer.push(blocks);
        let blocks: Vec<Block> = std::mem::take(&mut self.renderer.blocks);
        self.notes.part(&exercise.problem, blocks)
    }

    fn proof(&mut self, certificate: &Certificate, phrases: &mut Phrases<'_>) -> Vec<Block> {
        let renderer: &Renderer = &self.renderer;
        let is_condensed: bool = match (renderer.options.equalities, renderer.picture) {
            (Equalities::Auto, Picture::Latex | Picture::Html) => {
                !renderer.fits_in_full(certificate, COLUMN)
            }
            _ => renderer.is_condensed(certificate),
        };
        let mut drawn: Vec<Block> =
            proof::blocks(certificate, phrases, renderer.limit, is_condensed);
        let kind: &str = match certificate.evidence() {
            Evidence::Dual(_) => "Dual tableaux",
            _ => "Proofs by lemmas",
        };
        // The guide to a kind of proof follows its heading, and then the guide for its logic.
        let logic: Logic = certificate.problem().logic;
        for lead in [format!("{kind}. "), format!("{kind} in {logic}. ")] {
            if let Some(Block::Explanation(guide)) = drawn.get(1) {
                self.notes.add([&[words(lead)], &guide[..]].concat());
                drawn.remove(1);
            }
        }
        let mut blocks: Vec<Block> = document::axioms::instances(certificate, phrases);
        blocks.extend(drawn);
        blocks
    }

    /// The model as in a figure, after its heading and the sentence that says why it is one.
    fn model(&mut self, certificate: &Certificate, phrases: &mut Phrases<'_>) -> Vec<Block> {
        let mut blocks: Vec<Block> = model::blocks(certificate, Purpose::Figure, phrases);
        let mut rest: Vec<Block> = blocks.split_off(2);
        rest.retain(|block: &Block| !matches!(block, Block::Explanation(_)));
        let logic: Logic = certificate.problem().logic;
        if let Evidence::Points(_) = certificate.evidence() {
            self.notes.add(key_to_points());
            if let Some(meaning) = notation::meaning_of_identity(logic) {
                self.notes
                    .add(vec![words(format!("In {logic}, {meaning}."))]);
            }
        } else {
            self.notes.add(key_to_elements());
            if let Some(Block::Display(lines)) = rest.first_mut() {
                *lines = vec![lines.join(&Symbol::Mark(Mark::Comma))];
            }
        }
        blocks.extend(rest);
        blocks
    }
}

fn key_to_elements() -> Phrase {
    vec![
        words("A model by elements has the universe "),
        schematic('U'),
        words(", the designated (true) elements "),
        schematic('D'),
        words(", which the tables mark with a star, and the valuation "),
        schematic('V'),
        words(". Only the operations that occur in the exercise are shown."),
    ]
}

fn key_to_points() -> Phrase {
    vec![
        words(
            "In a model by points a formula denotes the set of points at which it holds, marked ",
        ),
        Symbol::Mark(Mark::Plus),
        words(", and is true if it holds at point 0. The valuation is "),
        schematic('V'),
        words("."),
    ]
}

fn title(number: usize, exercise: &Exercise) -> Block {
    let mut title: Phrase = vec![words(format!("{number}. {}", answer(exercise)))];
    let name: &str = &exercise.problem.name;
    // A problem with no name is called by its place, which would be a second number.
    let is_place: bool = ["line ", "axiom "].iter().any(|word: &&str| {
        name.strip_prefix(word)
            .is_some_and(|rest| rest.parse::<usize>().is_ok())
    });
    if !is_place {
        let name: String = printable(name).chars().take(LONGEST_NAME).collect();
        title.extend([words(" ("), Symbol::Quoted(name), words(")")]);
    }
    Block::Title(title)
}

fn answer(exercise: &Exercise) -> String {
    let logic: Logic = exercise.problem.logic;
    let under: &str = match exercise.problem.axioms.len() {
        0 => "",
        1 => " under the axiom",
        _ => " under the axioms",
    };
    match (&exercise.asked, exercise.certificates.first()) {
        (Asked::WeakestLogic, _) => match weakest(&exercise.certificates) {
            Some(answer) => answer + under,
            None => "Undecided".into(),
        },
        (_, None) => format!("Undecided in {logic}"),
        (Asked::Verdict, Some(certificate)) => verdict(certificate) + under,
        (Asked::Standing(_, index), Some(certificate)) => {
            let standing: &str = if certificate.checked.has_model() {
                "is independent of"
            } else {
                "follows from"
            };
            format!("Axiom {} {standing} the others in {logic}", index + 1)
        }
    }
}

fn verdict(certificate: &Certificate) -> String {
    let problem: &Problem = certificate.problem();
    let word: &str = match (problem.question, certificate.checked.has_model()) {
        (Question::Validity, false) => "Valid",
        (Question::Validity, true) => "Invalid",
        (Question::Satisfiability, false) => "Unsatisfiable",
        (Question::Satisfiability, true) => "Satisfiable",
    };
    format!("{word} in {}", problem.logic)
}

/// It takes a proof in one logic and a model in the one below, as far as those exist.
fn weakest(certificates: &[Certificate]) -> Option<String> {
    let has = |logic: Logic, is_model: bool| {
        let mut all = certificates.iter();
        all.any(|it| it.problem().logic == logic && it.checked.has_model() == is_model)
    };
    let mut fails_below: bool = true;
    for logic in Logic::CHAIN {
        if fails_below && has(logic, false) {
            return Some(format!("The weakest is {logic}"));
        }
        fails_below = has(logic, true);
    }
    fails_below.then(|| "In none of the five logics".into())
}
