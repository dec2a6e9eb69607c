//! The clauses that hold at every point.
//!
//! Truth functions are the gates of the lazy encoding. An identity has a variable for its truth
//! and another for the equality of its sides, since in WB those differ away from point 0.
//!
//! The first literal of each clause is the denial of the literal that *needs* it. So a point can
//! start from what it must make true, and leave the rest of the problem alone.

use hashbrown::HashMap;

use super::proved;
use crate::engines::sat::{ClauseId, Encoder, Lit, Log, SignVariables, Signs, Var, survey};
use crate::evidence::{Proposition, Step};
use crate::problem::{BooleanLogic, Connective, Dag, Id, Problem, Scope, Sign};
use crate::stop::{Reason, Stop};

pub struct Encoding {
    pub logic: BooleanLogic,
    pub variables: SignVariables,
    pub roots: Vec<Lit>,
    /// In WB it is true at point 0 alone, and switches on the clauses that hold only there.
    pub guard: Option<Lit>,
    equalities: HashMap<Proposition, Var>,
}

impl Encoding {
    pub fn new(
        problem: &Problem,
        logic: BooleanLogic,
        log: &mut Log,
        stop: &Stop,
    ) -> Result<Self, Reason> {
        let dag = &*problem.dag;
        let signed_roots: Vec<(Id, Sign)> = problem.roots().collect();
        let identities = identities(problem);
        let mut is_side = vec![false; dag.len()];
        for &(_, sides) in &identities {
            sides.iter().for_each(|side| is_side[side.index()] = true);
        }
        // The step of agreement speaks of the sides themselves, so even a negation needs a variable.
        let usages = survey(dag, &signed_roots, |formula| is_side[formula.index()]);
        let guard = logic.identity_is_free.then(|| guard(dag, log)).flatten();
        let mut encoder = Encoder::new(dag, usages, log);
        for &(identity, _) in &identities {
            encoder.variables[identity.index()] =
                encoder.log.variable(Proposition::Designated(identity));
        }
        let root =
            |&(formula, sign): &(Id, Sign)| encoder.literal(formula, sign, Signs::only(sign));
        let roots = signed_roots.iter().map(root).collect();
        let mut encoding = Self {
            logic,
            variables: Vec::new(),
            roots,
            guard,
            equalities: HashMap::new(),
        };
        // Every use of a formula comes before it in this order.
        for formula in dag.ids().rev() {
            stop.spend(4)?;
            match dag.arguments(formula, Connective::Ident) {
                Some(sides) => encoding.identity(dag, formula, sides.into(), &mut encoder),
                None => encoder.define(formula),
            }
        }
        encoding.variables = encoder.variables;
        Ok(encoding)
    }

    /// The literal of a side of an identity, or of an identity itself.
    pub fn signed(&self, formula: Id, sign: Sign) -> Lit {
        Lit::new(self.variables[formula.index()], sign)
    }

    pub fn equality(&mut self, [a, b]: [Id; 2], log: &mut Log) -> Lit {
        let meaning = Proposition::equal(a, b);
        let entry = self.equalities.entry(meaning);
        entry.or_insert_with(|| log.variable(meaning)).positive()
    }

    fn identity(&mut self, dag: &Dag, formula: Id, sides: [Id; 2], encoder: &mut Encoder<'_>) {
        let wanted = encoder.wanted(formula);
        if wanted.is_empty() {
            return;
        }
        let equal = self.equality(sides, encoder.log);
        for sign in [true, false]
            .into_iter()
            .filter(|&sign| wanted.contains(sign))
        {
            let holds = Lit::new(encoder.variables[formula.index()], sign);
            let mut clause = vec![!holds, Lit::new(equal.var(), sign)];
            clause.extend(self.guard.map(|guard| !guard));
            let step = Step::Decompose {
                connective: Connective::Ident,
                sign,
                formula,
                open: 0,
            };
            proved(&clause, step, encoder.log);
        }
        let [a, b] = sides;
        let [left, right] = [(a, b), (b, a)].map(|(side, other)| {
            let signs = side_signs(self.logic, dag, other, wanted);
            encoder.literal(side, true, signs)
        });
        if a == b {
            proved(&[equal], Step::Bot1(a, a), encoder.log);
            return;
        }
        if wanted.contains(true) {
            same_sign(dag, equal, [(a, left), (b, right)], encoder.log);
        }
        if wanted.contains(false) && self.logic.scope == Scope::OnlyPoint {
            fregean(equal, [(a, left), (b, right)], encoder.log);
        }
    }

    /// A refutation at point 0 without the guard, which says only that a formula equals itself.
    pub fn without_guard(&self, clause: ClauseId, log: &mut Log) -> ClauseId {
        let Some(guard) = self
            .guard
            .filter(|&guard| log.clause(clause).contains(&!guard))
        else {
            return clause;
        };
        let [formula, _] = sides(guard.var(), log).expect("the guard is an equality");
        let unit = proved(&[guard], Step::Bot1(formula, formula), log);
        let mut literals = log.clause(clause).to_vec();
        literals.retain(|&literal| literal != !guard);
        let origin = log.hints([unit, clause]);
        log.add(literals, origin)
    }
}

/// The sides of a variable that is an equality.
pub fn sides(var: Var, log: &Log) -> Option<[Id; 2]> {
    match log.meanings[var] {
        Proposition::Equal(a, b) => Some([a, b]),
        Proposition::Designated(_) | Proposition::Chosen(..) => None,
    }
}

fn identities(problem: &Problem) -> Vec<(Id, [Id; 2])> {
    let with_sides = |formula: Id| {
        let (a, b) = problem.dag.arguments(formula, Connective::Ident)?;
        Some((formula, [a, b]))
    };
    problem
        .subformulas()
        .into_iter()
        .filter_map(with_sides)
        .collect()
}

/// The last formula is no side of anything, so its equality with itself is free for this use.
fn guard(dag: &Dag, log: &mut Log) -> Option<Lit> {
    let last = dag.ids().next_back()?;
    Some(log.variable(Proposition::equal(last, last)).positive())
}

/// The signs that a side must really have, when its identity is wanted with `wanted`.
fn side_signs(logic: BooleanLogic, dag: &Dag, other_side: Id, wanted: Signs) -> Signs {
    match dag.constant_sign(other_side) {
        // In WB a side may come to be compared with another identity's.
        _ if logic.identity_is_free => Signs::BOTH,
        Some(true) => wanted,
        Some(false) => wanted.flipped(),
        None => Signs::BOTH,
    }
}

/// Equal formulas have one sign. Each side comes with its positive literal.
pub fn same_sign(dag: &Dag, equal: Lit, [first, second]: [(Id, Lit); 2], log: &mut Log) {
    for ((plus, holds), (minus, other_holds)) in [(first, second), (second, first)] {
        let is_trivial =
            dag.constant_sign(plus) == Some(false) || dag.constant_sign(minus) == Some(true);
        if !is_trivial {
            proved(&[!equal, !holds, other_holds], Step::Bot2(plus, minus), log);
        }
    }
}

/// In WF, formulas of one sign are equal: neither can have both signs, so no point parts them.
fn fregean(equal: Lit, [(a, left), (b, right)]: [(Id, Lit); 2], log: &mut Log) {
    let left_has_one_sign = proved(&[left, !left], Step::Bot2(a, a), log);
    let right_has_one_sign = proved(&[right, !right], Step::Bot2(b, b), log);
    let both_true = log.agreement([a, b], [right_has_one_sign, left_has_one_sign]);
    log.add([equal, !left, !right], both_true);
    let both_false = log.agreement([a, b], [left_has_one_sign, right_has_one_sign]);
    log.add([equal, left, right], both_false);
}
