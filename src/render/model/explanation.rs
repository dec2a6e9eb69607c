//! Says in words why a model gives the roots their signs. Every clause is read off the model.

use std::collections::VecDeque;

use super::grounds::grounds;
use crate::decide::{Model, PointModel};
use crate::evidence::Point;
use crate::problem::{Connective, Dag, Id, Problem, Scope, Sign};
use crate::render::document::phrases::Phrases;
use crate::render::document::{Block, Mark, Phrase, Symbol, words};
use crate::syntax::{Operator, as_written};

/// Past any of these a sentence is harder to read than the model.
const MOST_CLAUSES: usize = 5;
const MOST_SYMBOLS: usize = 48;
const MOST_ATOMS: usize = 8;

#[derive(Clone, Copy)]
pub enum Subject<'a> {
    Elements(Model<'a>),
    Points(PointModel<'a>),
}

impl Subject<'_> {
    fn sign(self, formula: Id) -> Sign {
        match self {
            Self::Elements(model) => model.is_designated(model.element(formula) as usize),
            Self::Points(model) => model.denotations[formula.index()][0],
        }
    }
}

/// What one clause states.
#[derive(Clone, PartialEq, Eq)]
enum Observation {
    /// Atoms with one sign.
    Signed(Vec<Id>, Sign),
    /// The sides of an identity, and the point at which it holds.
    Same([Id; 2], Point),
    /// The sides of a false identity, in a model by tables.
    Different([Id; 2]),
    /// The sides of an identity that fails at one point, and where they differ.
    Parting {
        sides: [Id; 2],
        from: Point,
        at: Point,
    },
}

impl Observation {
    fn formulas(&self) -> &[Id] {
        match self {
            Self::Signed(atoms, _) => atoms,
            Self::Same(sides, _) | Self::Different(sides) | Self::Parting { sides, .. } => sides,
        }
    }

    /// Whether its clause gives the sign of this atom too.
    fn gives_sign(&self, atom: Id, dag: &Dag) -> bool {
        let gives_both: bool = match *self {
            Self::Different(_) => true,
            Self::Parting { sides, from, at } => {
                from == 0 && (at == 0 || beside_constant(sides, dag).is_none())
            }
            Self::Signed(..) | Self::Same(..) => false,
        };
        gives_both && self.formulas().contains(&atom)
    }
}

pub fn block(subject: Subject<'_>, phrases: &mut Phrases<'_>) -> Block {
    let problem: &Problem = phrases.problem;
    let roots: Vec<Id> = problem.root_formulas().collect();
    let outcome: String = outcome(problem);
    let of_goals =
        || observations(subject, &problem.goals, problem).filter(|found| !found.is_empty());
    let (observations, ending): (Vec<Observation>, String) =
        match observations(subject, &roots, problem) {
            Some(observations) if observations.is_empty() => {
                (observations, format!("In every model, {outcome}."))
            }
            Some(observations) => (observations, format!(". So {outcome}.")),
            None => match of_goals() {
                Some(observations) => {
                    let (goals, premises): (&str, &str) = (goals(problem), premises(problem));
                    (observations, format!(". So {goals}, while {premises}."))
                }
                None => (Vec::new(), format!("With the values below, {outcome}.")),
            },
        };
    let clause = |observation: &Observation| clause(observation, subject, phrases);
    let clauses: Vec<Phrase> = observations.iter().map(clause).collect();
    let mut sentence: Phrase = clauses.join(&words("; "));
    sentence.push(words(ending));
    Block::Explanation(sentence)
}

fn outcome(problem: &Problem) -> String {
    match (problem.premises.len(), problem.goals.len()) {
        (0, 0) => "there is nothing to satisfy".into(),
        (0, 1) => "the formula is false".into(),
        (0, _) => goals(problem).into(),
        (1, 0) => "the formula is true".into(),
        (_, 0) => "the formulas are all true".into(),
        _ => format!("{} and {}", premises(problem), goals(problem)),
    }
}

fn premises(problem: &Problem) -> &'static str {
    match problem.premises.len() {
        1 => "the premise is true",
        _ => "the premises are true",
    }
}

fn goals(problem: &Problem) -> &'static str {
    match problem.goals.len() {
        1 => "the goal is false",
        _ => "the goals are false",
    }
}

/// Observations that settle the signs of the roots, unless they would take too many words.
fn observations(subject: Subject<'_>, roots: &[Id], problem: &Problem) -> Option<Vec<Observation>> {
    let dag: &Dag = &problem.dag;
    let mut atoms: Vec<Id> = Vec::new();
    let (mut same, mut different): (Vec<Observation>, Vec<Observation>) = (Vec::new(), Vec::new());
    for ground in grounds(dag, roots, &|id: Id| subject.sign(id)) {
        match (dag.arguments(ground, Connective::Ident), subject) {
            (None, _) => atoms.push(ground),
            (Some(sides), _) if subject.sign(ground) => {
                same.push(Observation::Same(sides.into(), 0))
            }
            (Some(sides), Subject::Elements(_)) => {
                different.push(Observation::Different(sides.into()))
            }
            (Some(sides), Subject::Points(model)) => {
                add_partings(model, sides.into(), &mut different);
            }
        }
        if same.len() + different.len() > MOST_CLAUSES {
            return None;
        }
    }
    atoms.retain(|&atom: &Id| {
        !different
            .iter()
            .any(|observation| observation.gives_sign(atom, dag))
    });
    if atoms.len() > MOST_ATOMS {
        return None;
    }
    let (true_atoms, false_atoms): (Vec<Id>, Vec<Id>) =
        atoms.into_iter().partition(|&atom: &Id| subject.sign(atom));
    let mut observations: Vec<Observation> = vec![
        Observation::Signed(true_atoms, true),
        Observation::Signed(false_atoms, false),
    ];
    observations.retain(|observation: &Observation| !observation.formulas().is_empty());
    observations.extend(same.into_iter().chain(different));
    (observations.len() <= MOST_CLAUSES && is_short(&observations, problem)).then_some(observations)
}

fn is_short(observations: &[Observation], problem: &Problem) -> bool {
    let mut pending: Vec<Id> = observations
        .iter()
        .flat_map(Observation::formulas)
        .copied()
        .collect();
    for _ in 0..MOST_SYMBOLS {
        let Some(formula) = pending.pop() else {
            break;
        };
        if !problem.spelling(formula).named
            && let Some((operator, left, right)) = as_written(problem, formula)
        {
            pending.push(left);
            pending.extend((!operator.is_unary()).then_some(right));
        }
    }
    pending.is_empty()
}

/// Where the sides of a false identity differ. If one of them is an identity too, or its denial,
/// its value there is explained in turn, except in WB, where only its row gives it that value.
fn add_partings(model: PointModel<'_>, mut sides: [Id; 2], observations: &mut Vec<Observation>) {
    let problem: &Problem = model.problem;
    let mut from: Point = 0;
    while observations.len() <= MOST_CLAUSES {
        let at: Point = parting_point(model, sides, from);
        let observation: Observation = Observation::Parting { sides, from, at };
        if observations.contains(&observation) {
            return;
        }
        observations.push(observation);
        let identity = |side: Id| {
            let side: Id = without_negations(side, &problem.dag);
            let (left, right): (Id, Id) = problem.dag.arguments(side, Connective::Ident)?;
            (left != right).then(|| (holds(model, side, at), [left, right]))
        };
        // One that fails comes first.
        let Some((is_true, inner)) = sides.into_iter().filter_map(identity).min() else {
            return;
        };
        match model.logic.scope {
            Scope::Reached => from = at,
            Scope::AllPoints if !model.logic.identity_is_free => {}
            Scope::AllPoints | Scope::OnlyPoint => return,
        }
        if is_true {
            // At point 0 it may be among the grounds already.
            observations.extend((from != 0).then_some(Observation::Same(inner, from)));
            return;
        }
        sides = inner;
    }
}

fn holds(model: PointModel<'_>, formula: Id, point: Point) -> bool {
    model.denotations[formula.index()][point as usize]
}

/// The nearest point at which the sides differ. Their identity must fail at `from`.
fn parting_point(model: PointModel<'_>, [left, right]: [Id; 2], from: Point) -> Point {
    let differ = |&point: &Point| holds(model, left, point) != holds(model, right, point);
    let expected: &str = "the checker lets an identity fail only where its sides differ";
    if model.logic.scope != Scope::Reached {
        return (0..model.points.count).find(differ).expect(expected);
    }
    let mut targets: Vec<Vec<Point>> = vec![Vec::new(); model.size()];
    for &(source, target) in &model.points.edges {
        targets[source as usize].push(target);
    }
    let mut pending: VecDeque<Point> = VecDeque::from([from]);
    loop {
        let point: Point = pending.pop_front().expect(expected);
        if differ(&point) {
            return point;
        }
        // Each point's edges are followed once.
        pending.extend(std::mem::take(&mut targets[point as usize]));
    }
}

fn without_negations(mut formula: Id, dag: &Dag) -> Id {
    while let Some((argument, _)) = dag.arguments(formula, Connective::Not) {
        formula = argument;
    }
    formula
}

/// The other side, if one is a constant.
fn beside_constant([left, right]: [Id; 2], dag: &Dag) -> Option<Id> {
    match (dag.constant_sign(left), dag.constant_sign(right)) {
        (_, Some(_)) => Some(left),
        (Some(_), None) => Some(right),
        (None, None) => None,
    }
}

/// "p holds" is plainer than "¬p fails".
fn without_written_negation(formula: Id, problem: &Problem) -> Id {
    match as_written(problem, formula) {
        Some((Operator::Plain(Connective::Not), argument, _)) => argument,
        _ => formula,
    }
}

fn truth(sign: Sign) -> &'static str {
    if sign { "true" } else { "false" }
}

fn verb(holds: bool) -> &'static str {
    if holds { "holds" } else { "fails" }
}

/// Each formula, followed by its words.
fn worded<const N: usize>(parts: [(Id, &str); N], phrases: &mut Phrases<'_>) -> Phrase {
    let mut phrase: Phrase = Vec::new();
    for (formula, text) in parts {
        phrase.extend(phrases.formula(formula));
        phrase.push(words(text.to_owned()));
    }
    phrase
}

fn clause(observation: &Observation, subject: Subject<'_>, phrases: &mut Phrases<'_>) -> Phrase {
    match (observation, subject) {
        (Observation::Signed(atoms, sign), _) => signed(atoms, *sign, subject, phrases),
        (&Observation::Same([left, right], _), Subject::Elements(_)) => worded(
            [(left, " and "), (right, " denote the same thing")],
            phrases,
        ),
        (&Observation::Same(sides, from), Subject::Points(model)) => {
            agreeing(sides, from, model, phrases)
        }
        (&Observation::Parting { sides, from, at }, Subject::Points(model)) => {
            parting(sides, [from, at], model, phrases)
        }
        (&Observation::Different(sides) | &Observation::Parting { sides, .. }, _) => {
            different(sides, subject, phrases)
        }
    }
}

fn signed(atoms: &[Id], sign: Sign, subject: Subject<'_>, phrases: &mut Phrases<'_>) -> Phrase {
    let mut phrase: Phrase = Vec::new();
    for (place, &atom) in atoms.iter().enumerate() {
        match place {
            0 => {}
            _ if place + 1 == atoms.len() => phrase.push(words(" and ")),
            _ => phrase.push(Symbol::Mark(Mark::Comma)),
        }
        phrase.extend(phrases.formula(atom));
    }
    let verb: &str = if atoms.len() == 1 { "is" } else { "are" };
    let place: &str = match subject {
        Subject::Elements(_) => "",
        Subject::Points(_) => " at point 0",
    };
    phrase.push(words(format!(" {verb} {}{place}", truth(sign))));
    phrase
}

fn different([left, right]: [Id; 2], subject: Subject<'_>, phrases: &mut Phrases<'_>) -> Phrase {
    let [first, second]: [&str; 2] = [left, right].map(|side: Id| truth(subject.sign(side)));
    if first == second {
        let rest: String = format!(" are both {first}, but denote different things");
        return worded([(left, " and "), (right, &rest)], phrases);
    }
    let rest: String = format!(" is {second}, so they denote different things");
    worded(
        [(left, &format!(" is {first} and ")), (right, &rest)],
        phrases,
    )
}

fn agreeing(
    sides: [Id; 2],
    from: Point,
    model: PointModel<'_>,
    phrases: &mut Phrases<'_>,
) -> Phrase {
    let place: String = match from {
        0 => "at every point".into(),
        _ => format!("at every point that {from} reaches"),
    };
    let Some(other) = beside_constant(sides, &model.problem.dag) else {
        let [left, right]: [Id; 2] = sides;
        return worded(
            [(left, " and "), (right, &format!(" agree {place}"))],
            phrases,
        );
    };
    let shown: Id = without_written_negation(other, model.problem);
    let rest: String = format!(" {} {place}", verb(holds(model, shown, from)));
    worded([(shown, &rest)], phrases)
}

fn parting(
    sides: [Id; 2],
    [from, at]: [Point; 2],
    model: PointModel<'_>,
    phrases: &mut Phrases<'_>,
) -> Phrase {
    let place: String = if model.logic.scope == Scope::Reached && from != at {
        format!("at point {at} (reached from {from})")
    } else {
        format!("at point {at}")
    };
    if let Some(other) = beside_constant(sides, &model.problem.dag) {
        let shown: Id = without_written_negation(other, model.problem);
        let rest: String = format!(" {} {place}", verb(holds(model, shown, at)));
        return worded([(shown, &rest)], phrases);
    }
    let [left, right]: [Id; 2] = sides;
    let [holding, failing]: [Id; 2] = if holds(model, left, at) {
        [left, right]
    } else {
        [right, left]
    };
    if from != 0 || at == 0 {
        let rest: String = format!(" fails {place}");
        return worded([(holding, " holds and "), (failing, &rest)], phrases);
    }
    // The nearest point was taken, so the two agree at point 0.
    let both: String = format!(
        " are both {} at point 0, but only ",
        truth(holds(model, left, 0))
    );
    let rest: String = format!(" holds {place}");
    worded([(left, " and "), (right, &both), (holding, &rest)], phrases)
}
