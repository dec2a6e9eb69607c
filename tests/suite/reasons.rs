//! The sentence that leads a model is read back, and tested against the model.

use fastrand::Rng;
use sci_sat::{Certificate, Connective, Connectives, Format, Logic, Picture, PointModel, Question};

use crate::support::{certified, options, problems, reading};

const ATOMS: usize = 3;
const SIGNS: [(Connective, &str); 6] = [
    (Connective::Not, "~"),
    (Connective::Implies, "->"),
    (Connective::And, "&"),
    (Connective::Or, "|"),
    (Connective::Iff, "<->"),
    (Connective::Ident, "="),
];

/// Formula `n` is called `fn`, so that a sentence has names and no compounds.
struct Sample {
    compounds: Vec<(Connective, usize, usize)>,
    roots: Vec<(usize, bool)>,
    text: String,
}

fn sample(rng: &mut Rng) -> Sample {
    let (mut compounds, mut text) = (Vec::new(), String::new());
    for _ in 0..rng.usize(2..12) {
        let count = ATOMS + compounds.len();
        let (connective, sign) = SIGNS[rng.usize(..8).min(5)];
        let (left, right) = (rng.usize(..count), rng.usize(..count));
        let is_unary = connective == Connective::Not;
        let compound = (connective, if is_unary { right } else { left }, right);
        if !compounds.contains(&compound) {
            let first = if is_unary {
                "".into()
            } else {
                format!("f{left}")
            };
            text += &format!("let f{count} := {first} {sign} f{right}\n");
            compounds.push(compound);
        }
    }
    let goal = ATOMS + compounds.len() - 1;
    let mut roots = vec![(goal, false)];
    for _ in 0..rng.usize(..3) {
        let premise = rng.usize(..goal);
        text += &format!("assume f{premise}\n");
        roots.push((premise, true));
    }
    text += &format!("f{goal}\n");
    Sample {
        compounds,
        roots,
        text,
    }
}

fn classical(connective: Connective, a: bool, b: bool) -> bool {
    match connective {
        Connective::Not => !a,
        Connective::Implies => !a || b,
        Connective::And => a && b,
        Connective::Or => a || b,
        _ => a == b,
    }
}

fn reaches(model: PointModel<'_>, from: usize, to: usize) -> bool {
    let mut reached = vec![from];
    for _ in 0..model.size() {
        for (source, target) in model.edges() {
            if reached.contains(&source) && !reached.contains(&target) {
                reached.push(target);
            }
        }
    }
    reached.contains(&to)
}

/// A denotation: an element, or a set of points.
type Value = Vec<usize>;

fn identity(model: PointModel<'_>, logic: Logic, a: &Value, b: &Value) -> Value {
    let mut rows = model.identities().into_iter();
    if let Some([.., value]) = rows.find(|row| (&row[0], &row[1]) == (a, b)) {
        return value;
    }
    let holds = |&from: &usize| {
        let mut seen =
            (0..model.size()).filter(|&to| logic != Logic::Wt || reaches(model, from, to));
        seen.all(|point| a.contains(&point) == b.contains(&point))
    };
    (0..model.size()).filter(holds).collect()
}

/// Each formula's value, computed from the atoms alone. Unused atoms get any value.
fn values(sample: &Sample, certificate: &Certificate) -> Vec<Value> {
    let atom = |number: usize| match (certificate.model(), certificate.point_model()) {
        (Some(model), _) => vec![model.value(&format!("f{number}")).unwrap_or(0)],
        (_, model) => model
            .unwrap()
            .value(&format!("f{number}"))
            .unwrap_or_default(),
    };
    let mut values: Vec<Value> = (0..ATOMS).map(atom).collect();
    for &(connective, left, right) in &sample.compounds {
        let (a, b) = (&values[left], &values[right]);
        let value = if let Some(model) = certificate.model() {
            let binary = || model.apply(connective, &[a[0], b[0]]);
            vec![model.apply(connective, a).or_else(binary).unwrap()]
        } else if connective == Connective::Ident {
            let logic = certificate.problem().logic();
            identity(certificate.point_model().unwrap(), logic, a, b)
        } else {
            let holds = |point: &usize| classical(connective, a.contains(point), b.contains(point));
            (0..certificate.point_model().unwrap().size())
                .filter(holds)
                .collect()
        };
        values.push(value);
    }
    values
}

/// What the clauses have said so far.
struct Told {
    signs: Vec<Option<bool>>,
    /// Two formulas, and whether they denote the same.
    pairs: Vec<([usize; 2], bool)>,
}

/// Whether a clause is true. It is added to what was told.
fn is_true(clause: &str, values: &[Value], certificate: &Certificate, told: &mut Told) -> bool {
    let words: Vec<&str> = clause.split([' ', ',', '(', ')']).collect();
    let number = |word: &&str| word.strip_prefix('f')?.parse::<usize>().ok();
    let names: Vec<usize> = words.iter().filter_map(number).collect();
    let points: Vec<usize> = words.iter().filter_map(|word| word.parse().ok()).collect();
    let is_truth = |word: &&&str| ["true", "false"].contains(word);
    let truths: Vec<bool> = words
        .iter()
        .filter(is_truth)
        .map(|&word| word == "true")
        .collect();
    let holds = |name: usize, point: usize| match certificate.model() {
        Some(model) => model.is_designated(values[name][0]),
        None => values[name].contains(&point),
    };
    if clause.ends_with(" reaches") {
        let model = certificate.point_model().unwrap();
        let mut seen = (0..model.size()).filter(|&to| reaches(model, points[0], to));
        return seen.all(|point| holds(names[0], point) == holds(names[1], point));
    }
    let mut is_right = true;
    // One word serves for all the formulas, or each has its own.
    for (&name, &truth) in names.iter().zip(truths.iter().cycle()) {
        told.signs[name] = Some(truth);
        is_right &= holds(name, 0) == truth;
    }
    if let (true, [.., to, from]) = (clause.contains("reached from"), &points[..]) {
        is_right &= reaches(certificate.point_model().unwrap(), *from, *to);
    }
    let is_same = clause.ends_with("the same thing") || clause.ends_with("agree at every point");
    let at = points
        .iter()
        .rev()
        .nth(usize::from(clause.contains("reached from")));
    if clause.contains("but only") {
        let other = names[0] + names[1] - names[2];
        is_right &= holds(names[2], *at.unwrap()) && !holds(other, *at.unwrap());
    } else if clause.contains(" holds and ") {
        is_right &= holds(names[0], *at.unwrap()) && !holds(names[1], *at.unwrap());
        if at == Some(&0) {
            (told.signs[names[0]], told.signs[names[1]]) = (Some(true), Some(false));
        }
    } else if !is_same && !clause.ends_with("different things") {
        return is_right && !truths.is_empty();
    }
    told.pairs.push(([names[0], names[1]], is_same));
    is_right && (values[names[0]] == values[names[1]]) == is_same
}

/// The signs that follow from what was told, with no look at the model.
fn consequences(sample: &Sample, told: &Told) -> Vec<Option<bool>> {
    let mut signs = told.signs[..ATOMS].to_vec();
    for &(connective, left, right) in &sample.compounds {
        let is_about =
            |pair: &&([usize; 2], bool)| [[left, right], [right, left]].contains(&pair.0);
        let under = |a, b| {
            classical(
                connective,
                signs[left].unwrap_or(a),
                signs[right].unwrap_or(b),
            )
        };
        let cases = [
            under(false, false),
            under(false, true),
            under(true, false),
            under(true, true),
        ];
        signs.push(match connective {
            Connective::Ident if left == right => Some(true),
            Connective::Ident => told.pairs.iter().find(is_about).map(|pair| pair.1),
            _ => (cases == [cases[0]; 4]).then_some(cases[0]),
        });
    }
    signs
}

/// The paragraph under the model's heading, on one line.
fn reason(certificate: &Certificate) -> String {
    let drawing = certificate.render(Picture::Text);
    let is_heading = |line: &&str| line.starts_with("Countermodel ") || line.starts_with("Model ");
    let lines = drawing.lines().skip_while(|line| !is_heading(line)).skip(1);
    let text = lines.collect::<Vec<_>>().join(" ");
    let end = ["The universe", "U has all"]
        .iter()
        .find_map(|next| text.find(next));
    text[..end.unwrap()].trim().into()
}

#[test]
fn every_clause_is_true_and_together_they_settle_the_roots() {
    let mut rng = Rng::with_seed(15);
    let (mut explained, mut reached) = (0, 0);
    for round in 0..1500 {
        let sample = sample(&mut rng);
        let logic = [Logic::Sci, Logic::Wb, Logic::Wt, Logic::Wh, Logic::Wf][round % 5];
        let language = reading(Question::Validity, Format::Sci, Connectives::Primitive);
        let problem = sci_sat::parse(&sample.text, &language).unwrap()[0].in_logic(logic);
        let options = options(|options| options.minimize_briefly = round % 2 == 0);
        let certificate = certified(&sci_sat::decide(&problem, &options));
        if certificate.verdict() == sci_sat::Verdict::Valid {
            continue;
        }
        let (reason, values) = (reason(&certificate), values(&sample, &certificate));
        let context = format!("{reason}\nin {logic}:\n{}", sample.text);
        if reason.starts_with("With the values below") {
            continue;
        }
        let mut told = Told {
            signs: vec![None; values.len()],
            pairs: Vec::new(),
        };
        if let Some((clauses, _)) = reason.split_once(". So ") {
            for clause in clauses.split("; ") {
                assert!(
                    is_true(clause, &values, &certificate, &mut told),
                    "{context}"
                );
            }
        }
        let signs = consequences(&sample, &told);
        let settled = if reason.contains(", while ") {
            1
        } else {
            sample.roots.len()
        };
        for &(root, sign) in &sample.roots[..settled] {
            assert_eq!(signs[root], Some(sign), "{context}");
        }
        explained += 1;
        reached += usize::from(reason.contains("reached from"));
    }
    assert!(explained > 700 && reached > 5, "{explained} {reached}");
}

#[test]
fn a_reason_is_short_or_else_gives_way() {
    let many = "a, b, c, d, e, f, g, h, i";
    let cases = [
        (
            "~p, p <-> q |- p = q",
            "p and q are both false, but denote different things. So",
        ),
        (
            "p = q |- p",
            "p is false; p and q denote the same thing. So the premise is true and",
        ),
        (
            "p -> []p",
            "p and ⊤ are both true, but denote different things. So the formula is",
        ),
        ("p != p", "In every model, the formula is false."),
        (
            &format!("{many} |- z"),
            "z is false. So the goal is false, while the premises are",
        ),
        (
            &format!("|- {many}"),
            "With the values below, the goals are false.",
        ),
        (
            "logic WH\n[]~p |- q",
            "q is false at point 0; p fails at every point. So",
        ),
        (
            "logic WH\n<>p -> p",
            "p is false at point 0; p holds at point 1. So",
        ),
        (
            "logic WT\np -> []<>p",
            "p is true at point 0; ◇p fails at point 1 (reached from 0); \
             p fails at every point that 1 reaches. So",
        ),
    ];
    let options = options(|options| options.minimize_briefly = true);
    for (text, start) in cases {
        let reason = reason(&certified(&sci_sat::decide(&problems(text)[0], &options)));
        assert!(reason.starts_with(start), "{text}: {reason}");
    }
}
