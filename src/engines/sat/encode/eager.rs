//! The eager encoding: Figure 1 of the paper, rule by rule, with one label for each subformula.
//!
//! Sharing a label is rule (F), and one variable for each unordered pair is rule (sym).

use itertools::Itertools;

use super::SignVariables;
use crate::engines::sat::index::Key;
use crate::engines::sat::literal::{Lit, Var};
use crate::engines::sat::log::Log;
use crate::evidence::{Disjunct, Proposition, Step, disjuncts};
use crate::limits;
use crate::problem::{Dag, Id, Node, Problem, Sign};
use crate::stop::{Reason, Stop};

/// Encodes a problem with an equality variable for each pair of `labels`, which are ascending.
pub fn encode(
    problem: &Problem,
    labels: &[Id],
    log: &mut Log,
    stop: &Stop,
) -> Result<SignVariables, Reason> {
    if labels.len() > limits::EAGER_LABELS {
        let (count, limit) = (labels.len(), limits::EAGER_LABELS);
        return Err(Reason::Limit(format!(
            "the eager encoding is cubic, and {count} labels are past its limit of {limit}"
        )));
    }
    let dag = &*problem.dag;
    let subformulas = problem.subformulas();
    let mut signs = vec![Var::NONE; dag.len()];
    for &formula in &subformulas {
        signs[formula.index()] = log.variable(Proposition::Designated(formula));
    }
    let first_equality = log.meanings.next_key();
    for (w, v) in pairs(labels.len()) {
        log.variable(Proposition::equal(labels[w], labels[v]));
    }
    let mut rules = Rules {
        dag,
        labels,
        signs,
        first_equality,
        log,
    };
    for (index, (formula, sign)) in problem.roots().enumerate() {
        let proof = [Step::Given(index as u32), Step::Bot2(formula, formula)];
        rules.clause(&[rules.signed(formula, sign)], &proof);
    }
    for &formula in &subformulas {
        stop.spend(16)?;
        rules.decomposition(formula, true);
        rules.decomposition(formula, false);
    }
    for (w, v) in pairs(labels.len()) {
        stop.spend(4 * w + 4)?;
        rules.bot2(w, v);
        rules.congruence(w, v);
        for u in 0..w {
            rules.tran([u, w, v]);
            rules.tran([w, v, u]);
            rules.tran([v, u, w]);
        }
    }
    Ok(rules.signs)
}

/// The pairs `w < v` below `count`, in the order of their variables.
fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(|v| (0..v).map(move |w| (w, v)))
}

/// The signed arguments of a disjunct, once if they are the same.
fn conclusions([left, right]: [Id; 2], disjunct: &Disjunct) -> impl Iterator<Item = (Id, Sign)> {
    let both = [(left, disjunct.left), (right, disjunct.right)];
    both.into_iter().dedup()
}

struct Rules<'a> {
    dag: &'a Dag,
    labels: &'a [Id],
    signs: SignVariables,
    first_equality: Var,
    log: &'a mut Log,
}

impl Rules<'_> {
    fn signed(&self, formula: Id, sign: Sign) -> Lit {
        Lit::new(self.signs[formula.index()], sign)
    }

    /// `w = v`, for two different places in `labels`.
    fn equal(&self, w: usize, v: usize) -> Lit {
        let (low, high) = (w.min(v), w.max(v));
        let earlier_pairs = high * (high - 1) / 2 + low;
        Var::at(self.first_equality.index() + earlier_pairs).positive()
    }

    /// `φ ≈ ψ`; `None` if they are one formula, so that it holds by (F).
    fn approx(&self, phi: Id, psi: Id) -> Option<Lit> {
        let place = |formula: Id| self.labels.partition_point(|&label| label < formula);
        (phi != psi).then(|| self.equal(place(phi), place(psi)))
    }

    fn clause(&mut self, literals: &[Lit], proof: &[Step]) {
        let origin = self.log.steps(proof.iter().copied());
        self.log.add_tidied(literals, origin);
    }

    /// (¬±), (→±), (≡±): the premise implies a choice, and each choice implies its conclusions.
    fn decomposition(&mut self, formula: Id, sign: Sign) {
        let (connective, arguments) = match self.dag.node(formula) {
            Node::Constant(own) if own == sign => {
                return super::constant(formula, self.signed(formula, sign), self.log);
            }
            Node::Atom(_) | Node::Constant(_) => return,
            Node::Compound(connective, left, right) => (connective, [left, right]),
        };
        let premise = self.signed(formula, sign);
        let rule = Step::Decompose {
            connective,
            sign,
            formula,
            open: 0,
        };
        // A rule that does not branch needs no choice.
        if let [only] = disjuncts(connective, sign) {
            for (part, sign) in conclusions(arguments, only) {
                self.clause(&[!premise, self.signed(part, sign)], &[rule]);
            }
            return;
        }
        let mut some_choice = vec![!premise];
        for (number, disjunct) in (0..).zip(disjuncts(connective, sign)) {
            let meaning = Proposition::Chosen(formula, sign, number);
            let choice = self.log.variable(meaning).positive();
            some_choice.push(choice);
            let chosen = Step::Chosen(formula, sign, number);
            self.choice(choice, chosen, arguments, disjunct);
        }
        self.clause(&some_choice, &[rule]);
    }

    /// A choice implies the conclusions of its disjunct, which the step `chosen` spells out.
    fn choice(&mut self, choice: Lit, chosen: Step, arguments: [Id; 2], disjunct: &Disjunct) {
        for (part, sign) in conclusions(arguments, disjunct) {
            let proof = [chosen, Step::Bot2(part, part)];
            self.clause(&[!choice, self.signed(part, sign)], &proof);
        }
        let Some(is_equal) = disjunct.equal else {
            return;
        };
        // (⊥1) needs no clause: an inequality is the negation of the equality's variable.
        let [left, right] = arguments;
        let proof = [chosen, Step::Bot1(left, right)];
        match self.approx(left, right) {
            Some(equality) if is_equal => self.clause(&[!choice, equality], &proof),
            Some(equality) => self.clause(&[!choice, !equality], &proof),
            None if is_equal => {}
            None => self.clause(&[!choice], &proof),
        }
    }

    /// (⊥2): never `w⁺ = v⁻`.
    fn bot2(&mut self, w: usize, v: usize) {
        let equal = self.equal(w, v);
        let (first, second) = (self.labels[w], self.labels[v]);
        for (plus, minus) in [(first, second), (second, first)] {
            let clause = [!equal, !self.signed(plus, true), !self.signed(minus, false)];
            self.clause(&clause, &[Step::Bot2(plus, minus)]);
        }
    }

    /// (tran): from `w = v` and `v = u`, `w = u`.
    fn tran(&mut self, [w, v, u]: [usize; 3]) {
        let tran = self.log.tran([w, v, u].map(|label| self.labels[label]));
        let proof = [tran, Step::Bot1(self.labels[w], self.labels[u])];
        let clause = [!self.equal(w, v), !self.equal(v, u), self.equal(w, u)];
        self.clause(&clause, &proof);
    }

    /// (≡¬), (≡→), (≡≡): from `φ ≈ ψ`, `χ ≈ θ`, `x: φ # χ` and `z: ψ # θ`, `x = z`.
    fn congruence(&mut self, x: usize, z: usize) {
        let (first, second) = (self.labels[x], self.labels[z]);
        let (connective, phi, chi) = match self.dag.node(first) {
            Node::Atom(_) | Node::Constant(_) => return,
            Node::Compound(connective, phi, chi) => (connective, phi, chi),
        };
        let Some((psi, theta)) = self.dag.arguments(second, connective) else {
            return;
        };
        let arguments = connective.each_argument((phi, psi), (chi, theta));
        let premises = arguments.filter_map(|(a, b)| self.approx(a, b));
        let mut clause: Vec<Lit> = premises.map(|premise| !premise).collect();
        clause.push(self.equal(x, z));
        let rule = Step::Congruence(connective, first, second);
        self.clause(&clause, &[rule, Step::Bot1(first, second)]);
    }
}
