//! Reads the instances of axioms off a proof, by following its lemmas with formulas for their variables.

use hashbrown::HashSet;

use super::term::{Cell, Kind, Rewrite, VARIABLES};
use super::{Chain, Cite, Rewriting, Source};
use crate::problem::{Dag, Id, Instance};

type Values = [Id; VARIABLES];

impl Rewriting {
    /// The instances, made in `dag`, unless the proof has more than `most` uses of equations.
    /// It must not have been presented, which may rearrange.
    pub fn instances(&self, dag: &mut Dag, most: usize) -> Option<Vec<Instance>> {
        let any: Id = *self.theory.constants.first()?;
        let mut seen: HashSet<(u32, Values)> = HashSet::new();
        let mut pending: Vec<(&Chain, Values)> = vec![(&self.proof.goal, [any; VARIABLES])];
        let mut instances: Vec<Instance> = Vec::new();
        while let Some((chain, outer)) = pending.pop() {
            for (ends, &cite) in chain.terms.windows(2).zip(&chain.cites) {
                let Cite::Equation(number) = cite else {
                    return None;
                };
                let equation = &self.proof.equations[number as usize];
                let rewrite = Rewrite::find(&ends[0], &ends[1], &equation.sides)?;
                let values: Values = rewrite
                    .bindings
                    .0
                    .map(|term| self.formula(term, &outer, dag));
                let is_new: bool = seen.insert((number, values));
                match (self.theory.sources.get(number as usize), &equation.chain) {
                    (Some(&Source::Axiom(axiom)), _) if is_new => {
                        let [left, right] = equation
                            .sides
                            .each_ref()
                            .map(|it| self.formula(it, &values, dag));
                        let formula: Id = dag.ident(left, right);
                        instances.push(Instance { axiom, formula });
                    }
                    (_, Some(inner)) if is_new => pending.push((inner, values)),
                    _ => {}
                }
                (seen.len() <= most).then_some(())?;
            }
        }
        Some(instances)
    }

    fn formula(&self, term: &[Cell], values: &Values, dag: &mut Dag) -> Id {
        let constants: &[Id] = &self.theory.constants;
        let leaf = |kind: Kind| match kind {
            Kind::Variable(number) => values[number],
            Kind::Constant(number) => constants[number],
            Kind::Any | Kind::Operation(_) => constants[0],
        };
        super::term::fold(term, leaf, |main, left, right| dag.apply(main, left, right))
            .unwrap_or(constants[0])
    }
}
