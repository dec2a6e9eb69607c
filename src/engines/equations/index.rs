//! A discrimination tree, which finds the patterns that a term is an instance of.

use super::term::{Bindings, Cell, subterm};

#[derive(Default)]
struct Node {
    /// In ascending order of their symbols, which puts variables first.
    children: Vec<(u16, u32)>,
    values: Vec<u32>,
}

pub struct Index {
    nodes: Vec<Node>,
}

impl Default for Index {
    fn default() -> Self {
        Self {
            nodes: vec![Node::default()],
        }
    }
}

/// One search. `accept` is given each value with its bindings, until it takes one.
struct Search<'a, 't, Accept> {
    nodes: &'a [Node],
    term: &'t [Cell],
    bindings: Bindings<'t>,
    accept: Accept,
    visits: u64,
}

impl Index {
    /// A pattern must have its variables numbered by first occurrence.
    pub fn insert(&mut self, pattern: &[Cell], value: u32) {
        let mut node: usize = 0;
        for cell in pattern {
            let fresh: u32 = self.nodes.len() as u32;
            let children: &mut Vec<(u16, u32)> = &mut self.nodes[node].children;
            node = match children.binary_search_by_key(&cell.symbol, |child| child.0) {
                Ok(place) => children[place].1,
                Err(place) => {
                    children.insert(place, (cell.symbol, fresh));
                    self.nodes.push(Node::default());
                    fresh
                }
            } as usize;
        }
        self.nodes[node].values.push(value);
    }

    pub fn remove(&mut self, pattern: &[Cell], value: u32) {
        let mut path: Vec<usize> = vec![0];
        for cell in pattern {
            let children = &self.nodes[path[path.len() - 1]].children;
            match children.iter().find(|child| child.0 == cell.symbol) {
                Some(&(_, child)) => path.push(child as usize),
                None => return,
            }
        }
        self.nodes[path[pattern.len()]]
            .values
            .retain(|&it| it != value);
        for pair in path.windows(2).rev() {
            let Node { children, values } = &self.nodes[pair[1]];
            if children.is_empty() && values.is_empty() {
                let siblings = &mut self.nodes[pair[0]].children;
                siblings.retain(|child| child.1 as usize != pair[1]);
            }
        }
    }

    /// Whether `accept` took a value. It adds the nodes that it visits to `work`.
    #[inline]
    pub fn find<'t>(
        &self,
        term: &'t [Cell],
        work: &mut u64,
        accept: impl FnMut(u32, &Bindings<'t>) -> bool,
    ) -> bool {
        let mut search = Search {
            nodes: &self.nodes,
            term,
            bindings: Bindings::default(),
            accept,
            visits: 0,
        };
        let is_found: bool = search.descend(0, 0, 0);
        *work += search.visits;
        is_found
    }
}

impl<'t, Accept: FnMut(u32, &Bindings<'t>) -> bool> Search<'_, 't, Accept> {
    /// The term has been read up to `place`, and the first `bound` variables have their terms.
    fn descend(&mut self, node: u32, place: usize, bound: usize) -> bool {
        self.visits += 1;
        let Node { children, values } = &self.nodes[node as usize];
        let Some(cell) = self.term.get(place) else {
            return values
                .iter()
                .any(|&value| (self.accept)(value, &self.bindings));
        };
        let here: &'t [Cell] = subterm(self.term, place);
        for &(symbol, child) in children {
            let is_found: bool = match (Cell { symbol, size: 1 }).as_variable() {
                Some(number) if number == bound => {
                    self.bindings.0[number] = here;
                    self.descend(child, place + here.len(), bound + 1)
                }
                Some(number) => {
                    self.bindings.0[number] == here
                        && self.descend(child, place + here.len(), bound)
                }
                None => symbol == cell.symbol && self.descend(child, place + 1, bound),
            };
            if is_found {
                return true;
            }
        }
        false
    }
}
