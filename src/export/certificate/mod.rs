//! Writes certificates in the format of `docs/certificates.md`, which counts everything from 1.

mod derivation;
mod dual;

use std::fmt::{self, Write};

use crate::decide::Certificate;
use crate::evidence::sign_symbol;
use crate::evidence::{
    Element, Evidence, Label, Lemmas, NO_CLASS, OpenBranch, Points, Proposition, Rule, Statement,
    Step, Symmetry, Tableau, Tables,
};
use crate::kernel::read::Version;
use crate::problem::{Dag, Form, Id, Logic, Node, Problem, Question};
use crate::text::quoted;

/// A certificate as it stands between a file's header and footer.
pub struct Block {
    pub text: String,
    /// The version that it needs.
    pub version: Version,
}

/// The last line of a file of `count` certificates.
pub fn footer(count: usize) -> String {
    format!("end-of-file {count}\n")
}

/// The lowest version that has the logic of a certificate, its evidence and these formulas.
fn version(certificate: &Certificate, formulas: &[Id]) -> Version {
    let problem = certificate.problem();
    let of_logic = match problem.logic {
        Logic::Sci => Version::One,
        Logic::Wb | Logic::Wt | Logic::Wh | Logic::Wf => Version::Two,
    };
    let of_evidence = match certificate.evidence() {
        Evidence::Lemmas(proof) if proof.symmetry.is_some() => Version::Two,
        Evidence::OpenBranch(_) | Evidence::Tableau(_) | Evidence::Lemmas(_) => Version::One,
        Evidence::Dual(_) | Evidence::Points(_) | Evidence::Tables(_) => Version::Two,
        Evidence::Derivation(_) => Version::Three,
    };
    let is_constant = |&id: &Id| problem.dag.constant_sign(id).is_some();
    let is_plain = problem.axioms.is_empty() && !formulas.iter().any(is_constant);
    let of_formulas = if is_plain { Version::One } else { Version::Two };
    let of_question = if problem.tests_axiom {
        Version::Three
    } else {
        Version::One
    };
    of_logic.max(of_evidence).max(of_formulas).max(of_question)
}

impl fmt::Display for Certificate {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Block { text, version } = self.block();
        write!(out, "{}{text}{}", version.header(), footer(1))
    }
}

impl Certificate {
    pub(crate) fn block(&self) -> Block {
        let problem = self.problem();
        let stated = problem.root_formulas().chain(problem.axiom_formulas());
        let formulas = problem.dag.subformulas(stated.chain(self.side_formulas()));
        let mut text = String::with_capacity(1 << 10);
        self.write(&formulas, &mut text)
            .expect("writing to a string cannot fail");
        let version = version(self, &formulas);
        Block { text, version }
    }

    fn write(&self, formulas: &[Id], out: &mut String) -> fmt::Result {
        let dag = &self.problem().dag;
        let mut numbers = vec![0; dag.len()];
        for (place, id) in formulas.iter().enumerate() {
            numbers[id.index()] = place as u32 + 1;
        }
        let mut writer = Writer { out, dag, numbers };
        writer.problem(self.problem(), formulas)?;
        writeln!(writer.out, "{}", self.evidence().kind())?;
        match self.evidence() {
            Evidence::OpenBranch(branch) => writer.branch(branch, formulas)?,
            Evidence::Tableau(tableau) => writer.tableau(tableau)?,
            Evidence::Dual(dual) => writer.dual(dual)?,
            Evidence::Lemmas(lemmas) => writer.lemmas(lemmas)?,
            Evidence::Derivation(proof) => writer.derivation(proof)?,
            Evidence::Points(points) => writer.points(points)?,
            Evidence::Tables(tables) => writer.tables(tables)?,
        }
        writeln!(writer.out, "end")
    }

    /// Lemmas learnt over a batch of problems may speak of a neighbour's formulas.
    /// So may a dual tableau that was read from a file.
    fn side_formulas(&self) -> Vec<Id> {
        let lemmas = match self.evidence() {
            Evidence::Lemmas(lemmas) => lemmas,
            Evidence::Dual(dual) => return dual::formulas(dual),
            Evidence::Derivation(proof) => return proof.formulas(),
            Evidence::OpenBranch(_)
            | Evidence::Tableau(_)
            | Evidence::Points(_)
            | Evidence::Tables(_) => return Vec::new(),
        };
        let mut formulas = Vec::new();
        formulas.extend(
            lemmas
                .symmetry
                .iter()
                .flat_map(|symmetry| symmetry.formulas()),
        );
        for &fact in &lemmas.facts {
            match lemmas.proposition(fact, self.problem().dag.len()) {
                Proposition::Designated(a) | Proposition::Chosen(a, ..) => formulas.push(a),
                Proposition::Equal(a, b) => formulas.extend([a, b]),
            }
        }
        for step in &lemmas.steps {
            match *step {
                Step::Given(_) | Step::Use(_) => {}
                Step::Agree(span) => {
                    let agreement = lemmas.agreement(span);
                    formulas.extend([agreement.left, agreement.right]);
                }
                Step::Constant(formula)
                | Step::Split(formula)
                | Step::Swap(_, formula)
                | Step::Chosen(formula, ..)
                | Step::Decompose { formula, .. } => formulas.push(formula),
                Step::Tran(chain) => {
                    formulas.extend(lemmas.numbers[chain.range()].iter().map(|&id| Id(id)))
                }
                Step::Congruence(_, a, b) | Step::Bot1(a, b) | Step::Bot2(a, b) => {
                    formulas.extend([a, b])
                }
            }
        }
        formulas
    }
}

struct Writer<'a> {
    out: &'a mut String,
    dag: &'a Dag,
    numbers: Vec<u32>,
}

impl Writer<'_> {
    fn number(&self, id: Id) -> u32 {
        self.numbers[id.index()]
    }

    /// Numbers are most of a file, and `write!` would take several times as long over them.
    fn push_number(&mut self, number: u32) {
        self.out.push_str(itoa::Buffer::new().format(number));
    }

    fn push_label(&mut self, label: Label) {
        self.out.push('w');
        self.push_number(label.number);
        self.out.push(sign_symbol(label.sign));
    }

    fn list(&mut self, numbers: impl IntoIterator<Item = u32>) -> fmt::Result {
        for number in numbers {
            self.out.write_char(' ')?;
            self.push_number(number);
        }
        Ok(())
    }

    fn formulas(
        &mut self,
        word: impl fmt::Display,
        ids: impl IntoIterator<Item = Id>,
    ) -> fmt::Result {
        write!(self.out, "{word}")?;
        ids.into_iter()
            .try_for_each(|id| self.list([self.number(id)]))
    }

    fn problem(&mut self, problem: &Problem, formulas: &[Id]) -> fmt::Result {
        let question = if problem.question == Question::Validity {
            "validity"
        } else {
            "satisfiability"
        };
        writeln!(self.out, "problem {}", quoted(&problem.name))?;
        writeln!(
            self.out,
            "language {}\nquestion {question}",
            self.dag.language().name()
        )?;
        if !problem.logic.goes_unnamed() {
            writeln!(self.out, "logic {}", problem.logic)?;
        }
        if problem.tests_axiom {
            writeln!(self.out, "independence")?;
        }
        for &id in formulas {
            self.push_number(self.number(id));
            self.out.push(' ');
            match self.dag.node(id) {
                Node::Atom(_) => write!(
                    self.out,
                    "atom {}",
                    quoted(self.dag.atom_name(id).unwrap_or_default())
                )?,
                Node::Constant(sign) => write!(self.out, "{sign}")?,
                Node::Compound(main, left, right) => {
                    self.formulas(main.name(), main.each_argument(left, right))?
                }
            }
            let spelling = problem.spelling(id);
            if spelling.form != Form::Plain && spelling.form.arguments(self.dag, id).is_some() {
                write!(self.out, " written {}", spelling.form.name())?;
            }
            if let (true, Some(name)) = (spelling.named, problem.notation.name(id)) {
                write!(self.out, " named {}", quoted(name))?;
            }
            writeln!(self.out)?;
        }
        for (id, sign) in problem.roots().take(problem.goal_roots().end) {
            self.formulas(if sign { "premise" } else { "goal" }, [id])?;
            writeln!(self.out)?;
        }
        for axiom in problem.axioms.iter() {
            self.formulas("axiom", [axiom.formula])?;
            if let Some(name) = &axiom.name {
                write!(self.out, " named {}", quoted(name))?;
            }
            writeln!(self.out)?;
        }
        for instance in &problem.instances {
            let number = self.number(instance.formula);
            writeln!(self.out, "instance {} {number}", instance.axiom + 1)?;
        }
        Ok(())
    }

    fn branch(&mut self, branch: &OpenBranch, formulas: &[Id]) -> fmt::Result {
        for step in &branch.steps {
            self.formulas(Rule::Decompose(step.connective, step.sign), [step.formula])?;
            self.list([u32::from(step.disjunct) + 1])?;
            self.out.push('\n');
        }
        let class_of = |id: &Id| branch.class_of[id.index()];
        let mut members: Vec<Id> = formulas
            .iter()
            .copied()
            .filter(|id| class_of(id) != NO_CLASS)
            .collect();
        members.sort_by_key(class_of);
        for class in members.chunk_by(|a, b| class_of(a) == class_of(b)) {
            let sign: bool = branch.class_signs[class_of(&class[0]) as usize];
            let word: &str = if sign { "class +" } else { "class -" };
            self.formulas(word, class.iter().copied())?;
            writeln!(self.out)?;
        }
        if let Some(elements) = &branch.merged {
            write!(self.out, "elements")?;
            self.list(elements.iter().copied())?;
            writeln!(self.out)?;
        }
        Ok(())
    }

    fn points(&mut self, points: &Points) -> fmt::Result {
        writeln!(self.out, "size {}", points.count)?;
        for (atom, members) in &points.valuation {
            // An atom of a neighbouring problem has no number.
            if self.number(*atom) > 0 {
                self.formulas("holds", [*atom])?;
                self.list(members.iter().copied())?;
                writeln!(self.out)?;
            }
        }
        for edges in points.edges.chunk_by(|a, b| a.0 == b.0) {
            write!(self.out, "edges {}", edges[0].0)?;
            self.list(edges.iter().map(|&(_, target)| target))?;
            writeln!(self.out)?;
        }
        for row in &points.identities {
            for (word, set) in [
                ("identity", &row.left),
                (" /", &row.right),
                (" /", &row.value),
            ] {
                self.out.push_str(word);
                self.list(set.iter().copied())?;
            }
            writeln!(self.out)?;
        }
        Ok(())
    }

    fn tables(&mut self, tables: &Tables) -> fmt::Result {
        let model = &tables.model;
        write!(self.out, "elements")?;
        for &sign in &model.designated {
            write!(self.out, " {}", sign_symbol(sign))?;
        }
        let [falsity, truth] = tables.constants;
        writeln!(self.out, "\nconstants {falsity} {truth}")?;
        for &(atom, element) in &tables.valuation {
            // An atom of a neighbouring problem has no number.
            let number = self.number(atom);
            if number > 0 {
                writeln!(self.out, "value {number} {element}")?;
            }
        }
        let universe = 0..model.size() as Element;
        for &connective in self.dag.language().members() {
            if connective.is_unary() {
                write!(self.out, "{}", connective.name())?;
                self.list(universe.clone().map(|a| model.apply(connective, a, a)))?;
                writeln!(self.out)?;
                continue;
            }
            for a in universe.clone() {
                write!(self.out, "{} {a}", connective.name())?;
                self.list(universe.clone().map(|b| model.apply(connective, a, b)))?;
                writeln!(self.out)?;
            }
        }
        Ok(())
    }

    fn tableau(&mut self, tableau: &Tableau) -> fmt::Result {
        for &(root, label) in &tableau.given {
            writeln!(self.out, "given {} {label}", root + 1)?;
        }
        for (place, node) in tableau.nodes.iter().enumerate() {
            self.push_number(place as u32 + 1);
            self.list([node.parent])?;
            self.out.push(' ');
            self.out.extend(node.rule.name_parts());
            self.list(node.premises.iter().map(|premise| premise + 1))?;
            if !node.conclusions.is_empty() {
                write!(self.out, " ->")?;
            }
            for &conclusion in &node.conclusions {
                self.out.push(' ');
                self.statement(conclusion);
            }
            self.out.push('\n');
        }
        Ok(())
    }

    fn symmetry(&mut self, symmetry: &Symmetry) -> fmt::Result {
        write!(self.out, "symmetry")?;
        self.list(symmetry.roots.iter().map(|root: &u32| root + 1))?;
        for set in &symmetry.sets {
            self.formulas("\ninterchangeable", set.iter().copied())?;
        }
        for (number, preference) in (1_usize..).zip(&symmetry.preferences) {
            write!(self.out, "\nprefer {number}")?;
            self.formulas("", [preference.formula, preference.atom])?;
        }
        writeln!(self.out)
    }

    fn statement(&mut self, statement: Statement) {
        match statement {
            Statement::Labelled(label, id) => {
                self.push_label(label);
                self.out.push(':');
                self.push_number(self.number(id));
            }
            Statement::Equal(a, b) | Statement::Distinct(a, b) => {
                self.push_label(a);
                let is_equal = matches!(statement, Statement::Equal(..));
                self.out.push_str(if is_equal { "=" } else { "!=" });
                self.push_label(b);
            }
        }
    }

    fn lemmas(&mut self, lemmas: &Lemmas) -> fmt::Result {
        if let Some(symmetry) = &lemmas.symmetry {
            self.symmetry(symmetry)?;
        }
        for lemma in 0..lemmas.lemmas.len() {
            write!(self.out, "lemma {}", lemma + 1)?;
            for &fact in lemmas.facts_of(lemma) {
                self.out.push(' ');
                self.fact(lemmas.proposition(fact, self.dag.len()), fact.holds())?;
            }
            for &step in lemmas.steps_of(lemma) {
                self.out.push('\n');
                self.step(step, lemmas)?;
            }
            writeln!(self.out)?;
        }
        Ok(())
    }

    fn fact(&mut self, proposition: Proposition, holds: bool) -> fmt::Result {
        let denial = if holds { "" } else { "!" };
        let number = |id: Id| self.numbers[id.index()];
        match proposition {
            Proposition::Designated(id) => write!(self.out, "{}{}", number(id), sign_symbol(holds)),
            Proposition::Equal(a, b) => write!(self.out, "{}{denial}={}", number(a), number(b)),
            Proposition::Chosen(id, sign, disjunct) => {
                write!(
                    self.out,
                    "{}{}{denial}@{}",
                    number(id),
                    sign_symbol(sign),
                    disjunct + 1
                )
            }
        }
    }

    fn step(&mut self, step: Step, lemmas: &Lemmas) -> fmt::Result {
        let numbers = &lemmas.numbers;
        match step {
            Step::Given(root) => write!(self.out, "given {}", root + 1),
            Step::Use(used) => {
                write!(self.out, "use")?;
                self.list(numbers[used.range()].iter().map(|lemma| lemma + 1))
            }
            Step::Constant(formula) => self.formulas(Rule::Constant, [formula]),
            Step::Agree(span) => {
                let agreement = lemmas.agreement(span);
                self.formulas("agree", [agreement.left, agreement.right])?;
                self.list(agreement.lemmas.map(|lemma| lemma as u32 + 1))
            }
            Step::Swap(number, atom) => {
                write!(self.out, "swap {} {}", number + 1, self.number(atom))
            }
            Step::Split(formula) => self.formulas("split", [formula]),
            Step::Decompose {
                connective,
                sign,
                formula,
                open,
            } => {
                self.formulas(Rule::Decompose(connective, sign), [formula])?;
                self.list(
                    (0..u8::BITS)
                        .filter(|bit| open >> bit & 1 == 1)
                        .map(|bit| bit + 1),
                )
            }
            Step::Chosen(formula, sign, disjunct) => {
                write!(self.out, "chosen ")?;
                self.fact(Proposition::Chosen(formula, sign, disjunct), true)
            }
            Step::Tran(chain) => {
                self.formulas(Rule::Tran, numbers[chain.range()].iter().map(|&id| Id(id)))
            }
            Step::Congruence(connective, a, b) => {
                self.formulas(Rule::Congruence(connective), [a, b])
            }
            Step::Bot1(a, b) => self.formulas(Rule::Bot1, [a, b]),
            Step::Bot2(a, b) => self.formulas(Rule::Bot2, [a, b]),
        }
    }
}
