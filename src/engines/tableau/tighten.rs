//! Removes repeated work from a tableau. Each closure is derived by itself, so one may derive
//! an equality that is already on its branch, the same way round or the other.

use hashbrown::HashMap;

use crate::evidence::{Rule, Statement, Tableau, TableauNode};

pub fn tighten(tableau: &mut Tableau) {
    if cite_known_equalities(tableau) {
        drop_uncited_equalities(tableau);
    }
}

fn is_equality_step(node: &TableauNode) -> bool {
    !node.rule.closes() && !matches!(node.rule, Rule::Decompose(..))
}

/// The equalities on the current branch of a walk in preorder.
#[derive(Default)]
struct Known {
    lines: HashMap<[u32; 2], u32>,
    /// Each with the number of its node.
    stack: Vec<(u32, [u32; 2])>,
}

impl Known {
    fn back_up_to(&mut self, node: u32) {
        while let Some((_, labels)) = self
            .stack
            .pop_if(|last: &mut (u32, [u32; 2])| last.0 > node)
        {
            self.lines.remove(&labels);
        }
    }
}

/// Cites each equality where it first stands, and gets its converse by (sym). Tells whether that
/// changed anything.
fn cite_known_equalities(tableau: &mut Tableau) -> bool {
    let mut known: Known = Known::default();
    // For each line, the first that says the same, and the first that does so either way round.
    let mut firsts: Vec<[u32; 2]> = (0..tableau.given.len() as u32)
        .map(|line: u32| [line; 2])
        .collect();
    let mut is_changed: bool = false;
    for (number, node) in (1..).zip(&mut tableau.nodes) {
        known.back_up_to(node.parent);
        // (⊥₂) takes its signs in either order.
        let way: usize = usize::from(node.rule == Rule::Bot2);
        for premise in &mut node.premises {
            let first: u32 = firsts[*premise as usize][way];
            is_changed |= first != *premise;
            *premise = first;
        }
        let is_derived: bool = is_equality_step(node);
        for conclusion in &node.conclusions {
            let line: u32 = firsts.len() as u32;
            let Statement::Equal(a, b) = *conclusion else {
                firsts.push([line; 2]);
                continue;
            };
            if let Some(&same) = known.lines.get(&[a.number, b.number]) {
                firsts.push(firsts[same as usize]);
                continue;
            }
            let converse: Option<u32> = known.lines.get(&[b.number, a.number]).copied();
            if let Some(converse) = converse.filter(|_: &u32| is_derived) {
                is_changed |= node.rule != Rule::Sym;
                node.rule = Rule::Sym;
                node.premises = vec![converse];
            }
            firsts.push([line, converse.unwrap_or(line)]);
            known.lines.insert([a.number, b.number], line);
            known.stack.push((number, [a.number, b.number]));
        }
    }
    is_changed
}

/// For each line, whether a decomposition or a closure rests on it.
fn cited_lines(tableau: &Tableau) -> Vec<bool> {
    let counts = tableau
        .nodes
        .iter()
        .map(|node: &TableauNode| node.conclusions.len());
    let mut line: usize = tableau.given.len() + counts.sum::<usize>();
    let mut is_cited: Vec<bool> = vec![false; line];
    for node in tableau.nodes.iter().rev() {
        line -= node.conclusions.len();
        if !is_equality_step(node) || is_cited[line] {
            for &premise in &node.premises {
                is_cited[premise as usize] = true;
            }
        }
    }
    is_cited
}

fn drop_uncited_equalities(tableau: &mut Tableau) {
    let is_cited: Vec<bool> = cited_lines(tableau);
    let mut kept_lines: u32 = tableau.given.len() as u32;
    let mut line_numbers: Vec<u32> = (0..kept_lines).collect();
    // A node that is dropped hands its children to its parent.
    let mut node_numbers: Vec<u32> = vec![0];
    for mut node in std::mem::take(&mut tableau.nodes) {
        node.parent = node_numbers[node.parent as usize];
        if is_equality_step(&node) && !is_cited[line_numbers.len()] {
            line_numbers.push(kept_lines);
            node_numbers.push(node.parent);
            continue;
        }
        for premise in &mut node.premises {
            *premise = line_numbers[*premise as usize];
        }
        let first: u32 = kept_lines;
        kept_lines += node.conclusions.len() as u32;
        line_numbers.extend(first..kept_lines);
        tableau.nodes.push(node);
        node_numbers.push(tableau.nodes.len() as u32);
    }
}
