//! What reaches what in a model of WT: clusters of points, and the fewest arrows between them.

use std::cmp::Reverse;
use std::ops::Range;

use itertools::Itertools;

use crate::decide::PointModel;
use crate::evidence::{Point, Points};
use crate::problem::{Dag, Id};
use crate::render::document::phrases::Phrases;
use crate::render::document::{Block, Graph, Mark, Phrase, Symbol, words};

const MOST_ATOMS: usize = 4;

const CAPTION: &str = "A point reaches those in its own box, and all that arrows lead to. \
    Beside it stand the atoms that hold there.";

/// The first `shown` points. One may reach another by way of points that are not shown.
pub fn block(model: PointModel<'_>, shown: usize, phrases: &mut Phrases<'_>) -> Block {
    let reaches: Vec<Vec<bool>> = reaching(model.points, shown);
    let clusters: Vec<Vec<usize>> = clusters(&reaches);
    let targets: Vec<Vec<usize>> = covers(&clusters, &reaches);
    let dag: &Dag = &model.problem.dag;
    let mut atoms: Vec<Id> = model.problem.subformulas();
    atoms.retain(|&id| dag.atom_name(id).is_some());
    let mut boxes: Vec<Vec<Phrase>> = Vec::new();
    for cluster in &clusters {
        let lines = cluster
            .iter()
            .map(|&point| label(model, point, &atoms, phrases));
        boxes.push(lines.collect());
    }
    Block::Graph {
        in_words: in_words(&clusters, &targets),
        graph: Graph { boxes, targets },
        caption: Some(vec![words(CAPTION)]),
    }
}

/// Points with commas between them.
pub fn listed(points: impl Iterator<Item = Point>) -> Phrase {
    let symbols = points.map(Symbol::Element);
    Itertools::intersperse(symbols, Symbol::Mark(Mark::Comma)).collect()
}

/// For each two of the first `shown` points, whether the one reaches the other.
fn reaching(points: &Points, shown: usize) -> Vec<Vec<bool>> {
    let mut targets: Vec<Vec<usize>> = vec![Vec::new(); points.count as usize];
    for &(source, target) in &points.edges {
        targets[source as usize].push(target as usize);
    }
    let from = |start: usize| {
        let mut is_reached: Vec<bool> = vec![false; targets.len()];
        let mut pending: Vec<usize> = vec![start];
        while let Some(point) = pending.pop() {
            if !is_reached[point] {
                is_reached[point] = true;
                pending.extend(&targets[point]);
            }
        }
        is_reached[..shown].to_vec()
    };
    (0..shown).map(from).collect()
}

/// The classes of points that reach each other, each before all that it reaches.
fn clusters(reaches: &[Vec<bool>]) -> Vec<Vec<usize>> {
    let mut clusters: Vec<Vec<usize>> = Vec::new();
    for point in 0..reaches.len() {
        let is_its_own = |cluster: &&mut Vec<usize>| reaches[cluster[0]] == reaches[point];
        match clusters.iter_mut().find(is_its_own) {
            Some(cluster) => cluster.push(point),
            None => clusters.push(vec![point]),
        }
    }
    // Whatever reaches a cluster from outside reaches more points than that does.
    let reached = |point: usize| {
        reaches[point]
            .iter()
            .filter(|&&is_reached| is_reached)
            .count()
    };
    clusters.sort_by_key(|cluster| Reverse(reached(cluster[0])));
    clusters
}

/// For each cluster, those that it reaches with no other between.
fn covers(clusters: &[Vec<usize>], reaches: &[Vec<bool>]) -> Vec<Vec<usize>> {
    let leads = |from: usize, to: usize| reaches[clusters[from][0]][clusters[to][0]];
    let is_direct = |from: usize, to: usize| {
        leads(from, to) && !(from + 1..to).any(|middle| leads(from, middle) && leads(middle, to))
    };
    let targets = |from: usize| {
        let later: Range<usize> = from + 1..clusters.len();
        later.filter(|&to| is_direct(from, to)).collect()
    };
    (0..clusters.len()).map(targets).collect()
}

fn label(model: PointModel<'_>, point: usize, atoms: &[Id], phrases: &mut Phrases<'_>) -> Phrase {
    let holds = |atom: &Id| model.denotations[atom.index()][point];
    let holding: Vec<Id> = atoms.iter().copied().filter(holds).collect();
    let mut phrase: Phrase = vec![Symbol::Element(point as Point)];
    if !holding.is_empty() {
        phrase.push(Symbol::Mark(Mark::Colon));
        phrase.extend(phrases.list(holding.into_iter(), MOST_ATOMS));
    }
    phrase
}

fn in_words(clusters: &[Vec<usize>], targets: &[Vec<usize>]) -> Vec<Phrase> {
    let lead: &str = "Reaching is reflexive and transitive, and";
    let mut lines: Vec<Phrase> = vec![vec![words(lead)]];
    let by_first_point = clusters.iter().zip(targets).sorted();
    for (cluster, targets) in by_first_point {
        let verb: &str = match (cluster.len(), targets.len()) {
            (1, 0) => continue,
            (1, _) => " reaches ",
            (_, 0) => " reach each other",
            _ => " reach each other, and also ",
        };
        let reached = targets
            .iter()
            .flat_map(|&target| &clusters[target])
            .sorted();
        let mut line: Phrase = listed(cluster.iter().map(|&point| point as Point));
        line.push(words(verb));
        line.extend(listed(reached.map(|&point| point as Point)));
        lines.push(line);
    }
    lines
}
