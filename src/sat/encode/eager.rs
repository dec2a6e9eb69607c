//! The eager encoding: Figure 1 of the paper, rule by rule, with one label for each subformula.
//!
//! Sharing a label is rule (F), and one variable for each unordered pair is rule (sym).

use std::fmt::Write;

use itertools::Itertools;

use super::SignVariables;
use crate::certificate::{Proposition, Span, Step, disjuncts};
use crate::formula::{Connective, Dag, Id, Node, Problem, Sign};
use crate::limits;
use crate::sat::literal::{Lit, NONE, Var};
use crate::sat::log::Log;
use crate::stop::{Reason, Stop};
use crate::syntax::Format;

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
    let (dag, subformulas) = (&*problem.dag, problem.subformulas());
    let mut signs = vec![NONE; dag.len()];
    for &formula in &subformulas {
        signs[formula.index()] = log.variable(Proposition::Designated(formula));
    }
    let first_equality = log.meanings.len() as Var;
    for (index, &b) in labels.iter().enumerate() {
        labels[..index]
            .iter()
            .for_each(|&a| _ = log.variable(Proposition::equal(a, b)));
    }
    let mut rules = Rules {
        dag,
        labels,
        signs,
        first_equality,
        log,
    };
    for (index, (formula, sign)) in problem.roots().enumerate() {
        rules.clause(
            &[rules.signed(formula, sign)],
            &[Step::Given(index as u32), Step::Bot2(formula, formula)],
        );
    }
    for &formula in &subformulas {
        stop.spend(16)?;
        rules.decomposition(formula, true);
        rules.decomposition(formula, false);
    }
    for (w, v) in (0..labels.len()).flat_map(|v| (0..v).map(move |w| (w, v))) {
        stop.spend(4 * w + 4)?;
        rules.bot2(w, v);
        rules.congruence(w, v);
        (0..w).for_each(|u| {
            [[u, w, v], [w, v, u], [v, u, w]]
                .into_iter()
                .for_each(|chain| rules.tran(chain))
        });
    }
    Ok(rules.signs)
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
        Lit::new(
            self.first_equality + (high * (high - 1) / 2 + low) as Var,
            true,
        )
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
        let Node::Compound(connective, left, right) = self.dag.node(formula) else {
            return;
        };
        let (premise, rule) = (
            self.signed(formula, sign),
            Step::Decompose {
                connective,
                sign,
                formula,
                open: 0,
            },
        );
        if let [only] = disjuncts(connective, sign) {
            for (part, sign) in [(left, only.left), (right, only.right)].into_iter().dedup() {
                self.clause(&[!premise, self.signed(part, sign)], &[rule]);
            }
            return;
        }
        let mut some_choice = vec![!premise];
        for (number, disjunct) in (0..).zip(disjuncts(connective, sign)) {
            let choice = Lit::new(
                self.log
                    .variable(Proposition::Chosen(formula, sign, number)),
                true,
            );
            let chosen = Step::Chosen(formula, sign, number);
            some_choice.push(choice);
            for (part, sign) in [(left, disjunct.left), (right, disjunct.right)]
                .into_iter()
                .dedup()
            {
                self.clause(
                    &[!choice, self.signed(part, sign)],
                    &[chosen, Step::Bot2(part, part)],
                );
            }
            // (⊥1) needs no clause: an inequality is the negation of the equality's variable.
            let bot1 = [chosen, Step::Bot1(left, right)];
            match disjunct
                .equal
                .map(|equal| (equal, self.approx(left, right)))
            {
                Some((equal, Some(equality))) => {
                    self.clause(&[!choice, if equal { equality } else { !equality }], &bot1)
                }
                Some((false, None)) => self.clause(&[!choice], &bot1),
                _ => {}
            }
        }
        self.clause(&some_choice, &[rule]);
    }

    /// (⊥2): never `w⁺ = v⁻`.
    fn bot2(&mut self, w: usize, v: usize) {
        for (plus, minus) in [
            (self.labels[w], self.labels[v]),
            (self.labels[v], self.labels[w]),
        ] {
            self.clause(
                &[
                    !self.equal(w, v),
                    !self.signed(plus, true),
                    !self.signed(minus, false),
                ],
                &[Step::Bot2(plus, minus)],
            );
        }
    }

    /// (tran): from `w = v` and `v = u`, `w = u`.
    fn tran(&mut self, [w, v, u]: [usize; 3]) {
        let chain = Span::append(
            &mut self.log.numbers,
            [w, v, u].map(|label| self.labels[label].0),
        );
        let proof = [
            Step::Tran(chain),
            Step::Bot1(self.labels[w], self.labels[u]),
        ];
        self.clause(
            &[!self.equal(w, v), !self.equal(v, u), self.equal(w, u)],
            &proof,
        );
    }

    /// (≡¬), (≡→), (≡≡): from `φ ≈ ψ`, `χ ≈ θ`, `x: φ # χ` and `z: ψ # θ`, `x = z`.
    fn congruence(&mut self, x: usize, z: usize) {
        let (first, second) = (self.labels[x], self.labels[z]);
        let Node::Compound(connective, phi, chi) = self.dag.node(first) else {
            return;
        };
        let Some((psi, theta)) = self.dag.arguments(second, connective) else {
            return;
        };
        let premises = self.approx(phi, psi).into_iter().chain(
            self.approx(chi, theta)
                .filter(|_| connective != Connective::Not),
        );
        let clause: Vec<Lit> = premises
            .map(|premise| !premise)
            .chain([self.equal(x, z)])
            .collect();
        self.clause(
            &clause,
            &[
                Step::Congruence(connective, first, second),
                Step::Bot1(first, second),
            ],
        );
    }
}

/// The problem as DIMACS CNF, with equality variables only for subformulas below an identity.
pub fn dimacs(problem: &Problem) -> Result<String, String> {
    let (mut log, labels) = (
        Log::default(),
        problem.dag.denoting(problem.root_formulas()),
    );
    let signs = encode(problem, &labels, &mut log, &Stop::default()).map_err(|_| {
        let (count, limit) = (labels.len(), limits::EAGER_LABELS);
        format!("CNF is cubic in the {count} subformulas below an identity, and the limit is {limit}")
    })?;
    let mut text = format!("c {}\n", Format::name_in_comment(&problem.name));
    for formula in problem.subformulas() {
        if let Some(name) = problem.dag.atom_name(formula) {
            let _ = writeln!(
                text,
                "c {} is the sign of {}",
                signs[formula.index()] + 1,
                Format::name_in_comment(name)
            );
        }
    }
    let _ = writeln!(text, "p cnf {} {}", log.meanings.len(), log.clause_count());
    for clause in 0..log.clause_count() {
        for literal in log.clause(clause) {
            let _ = write!(
                text,
                "{}{} ",
                if literal.is_positive() { "" } else { "-" },
                literal.var() + 1
            );
        }
        text += "0\n";
    }
    Ok(text)
}
