//! Finite models under axioms, against a search through all small models.

use itertools::{Itertools, iproduct};
use sci_sat::{Connectives, Engine, Options, ParseOptions, Verdict, decide, parse};

fn engines() -> Vec<Engine> {
    let mut engines = vec![Engine::Varisat];
    if cfg!(feature = "cadical") {
        engines.push(Engine::Cadical);
    }
    engines
}

/// The size of the model that is proved least, or none if the problem is valid.
fn least(text: &str, engine: Engine) -> Option<usize> {
    least_with(text, engine, Connectives::Defined)
}

fn least_with(text: &str, engine: Engine, connectives: Connectives) -> Option<usize> {
    let mut reading = ParseOptions::default();
    reading.connectives = connectives;
    let problem = &parse(text, &reading).unwrap()[0];
    let mut options = Options::default();
    options.engine = engine;
    options.minimize = true;
    let answer = decide(problem, &options);
    if answer.verdict() == Verdict::Valid {
        return None;
    }
    assert_eq!(answer.verdict(), Verdict::Invalid, "{text}");
    let certificate = answer.certificate().unwrap();
    let elements = certificate
        .model()
        .map(|model| (model.size(), model.is_proved_least()));
    let points = certificate
        .point_model()
        .map(|model| (model.size(), model.is_proved_least()));
    let (size, is_least) = elements.or(points).unwrap();
    assert!(is_least, "{text}");
    Some(size)
}

/// The operations of a model, with their cells in rows.
struct Small {
    designated: Vec<bool>,
    not: Vec<usize>,
    implies: Vec<usize>,
    ident: Vec<usize>,
}

impl Small {
    fn imp(&self, a: usize, b: usize) -> usize {
        self.implies[a * self.not.len() + b]
    }

    fn id(&self, a: usize, b: usize) -> usize {
        self.ident[a * self.not.len() + b]
    }

    fn and(&self, a: usize, b: usize) -> usize {
        self.not[self.imp(a, self.not[b])]
    }

    fn or(&self, a: usize, b: usize) -> usize {
        self.imp(self.not[a], b)
    }
}

/// All SCI-models whose elements have these signs.
fn models(designated: &[bool]) -> Vec<Small> {
    let elements = 0..designated.len();
    let tables = |signs: Vec<bool>| -> Vec<Vec<usize>> {
        let range = |sign| {
            designated
                .iter()
                .positions(|&own| own == sign)
                .collect_vec()
        };
        signs
            .into_iter()
            .map(range)
            .multi_cartesian_product()
            .collect()
    };
    let pairs = || iproduct!(elements.clone(), elements.clone());
    let nots = tables(designated.iter().map(|sign| !sign).collect());
    let implications = tables(
        pairs()
            .map(|(a, b)| !designated[a] || designated[b])
            .collect(),
    );
    let identities = tables(pairs().map(|(a, b)| a == b).collect());
    iproduct!(nots, implications, identities)
        .map(|(not, implies, ident)| Small {
            designated: designated.to_vec(),
            not,
            implies,
            ident,
        })
        .collect()
}

type Law = fn(&Small, usize, usize) -> bool;

const LAWS: [(&str, Law); 10] = [
    ("~~a = a", |m, a, _| m.not[m.not[a]] == a),
    ("(a & b) = (b & a)", |m, a, b| m.and(a, b) == m.and(b, a)),
    ("(a | a) = a", |m, a, _| m.or(a, a) == a),
    ("(a & (a | b)) = a", |m, a, b| m.and(a, m.or(a, b)) == a),
    ("(a -> b) = (~b -> ~a)", |m, a, b| {
        m.imp(a, b) == m.imp(m.not[b], m.not[a])
    }),
    ("((a -> b) -> a) = a", |m, a, b| m.imp(m.imp(a, b), a) == a),
    ("(a -> a) = (b -> b)", |m, a, b| m.imp(a, a) == m.imp(b, b)),
    ("(a = b) = (b = a)", |m, a, b| m.id(a, b) == m.id(b, a)),
    ("((a = a) -> b) = b", |m, a, b| m.imp(m.id(a, a), b) == b),
    ("(a -> b) = (b -> a) -> (a & b) | (a = b)", |m, a, b| {
        m.imp(a, b) != m.imp(b, a) || m.designated[m.and(a, b)] || a == b
    }),
];

#[test]
fn least_models_agree_with_brute_force() {
    let shapes = [
        &[false, true][..],
        &[false, false, true],
        &[false, true, true],
    ];
    let profile = |model: Small| {
        let size = model.designated.len();
        let holds = |law: Law| iproduct!(0..size, 0..size).all(|(a, b)| law(&model, a, b));
        (size, LAWS.map(|(_, law)| holds(law)))
    };
    let profiles = shapes
        .into_iter()
        .flat_map(models)
        .map(profile)
        .unique()
        .collect_vec();
    let mut sizes = Vec::new();
    for (axiom, goal) in iproduct!(0..LAWS.len(), 0..LAWS.len()) {
        let refuting = profiles
            .iter()
            .filter(|(_, holds)| holds[axiom] && !holds[goal]);
        let expected = refuting.map(|&(size, _)| size).min();
        let text = format!("axiom {}\n{}", LAWS[axiom].0, LAWS[goal].0);
        for engine in engines() {
            let found = least(&text, engine);
            assert_eq!(found.filter(|&size| size <= 3), expected, "{text}");
            sizes.push(found);
        }
    }
    // Each law holds in the model of two elements.
    assert!(
        [None, Some(3), Some(4)]
            .iter()
            .all(|size| sizes.contains(size))
    );
}

/// That `count` atoms are not all distinct.
fn some_two_of(count: usize) -> String {
    let pairs = iproduct!(0..count, 0..count).filter(|(a, b)| a < b);
    pairs.map(|(a, b)| format!("(p{a} = p{b})")).join(" | ")
}

#[test]
fn least_sizes_that_are_known_by_counting() {
    let cases = [
        // An involution pairs the designated elements with the others.
        (format!("axiom ~~a = a\n{}", some_two_of(5)), 6),
        (format!("axiom a -> a = true\n{}", some_two_of(5)), 5),
        (
            format!(
                "axiom ~a -> a = false\naxiom a -> a = true\n{}",
                some_two_of(2)
            ),
            2,
        ),
        // There are 2ⁿ sets of n points.
        (
            format!("logic WB\naxiom (a = b) = (b = a)\n{}", some_two_of(5)),
            3,
        ),
        (format!("logic WH\naxiom []a -> a\n{}", some_two_of(3)), 2),
        ("logic WF\naxiom a -> a\np -> q".into(), 1),
        // S4.2 without S4.3 needs a diamond, and S4.3 without S5 a chain.
        (
            "logic WT\naxiom <>[]a -> []<>a\n[]([]p -> q) | []([]q -> p)".into(),
            4,
        ),
        (
            "logic WT\naxiom []([]a -> b) | []([]b -> a)\n<>p -> []<>p".into(),
            2,
        ),
        (
            "logic WB\naxiom (a = a) = true\n(p = q) = (q = p)".into(),
            2,
        ),
        (
            "logic WB\naxiom (a = a) = (b = b)\n(p = p) = true".into(),
            2,
        ),
    ];
    for ((text, size), engine) in iproduct!(&cases, engines()) {
        assert_eq!(least(text, engine), Some(*size), "{text}");
    }
}

#[test]
fn primitive_connectives_have_tables_of_their_own() {
    let question = "axiom ~a = ~b -> a = b\n(p | q) = (~p -> q)";
    for engine in engines() {
        assert_eq!(least(question, engine), None);
        assert_eq!(
            least_with(question, engine, Connectives::Primitive),
            Some(4)
        );
    }
}

#[test]
fn premises_hold_and_all_goals_fail() {
    let text = "axiom ~~a = a\np, q, r, ~(p = q) |- p = r, q = r, s";
    for engine in engines() {
        assert_eq!(least(text, engine), Some(6));
    }
}

#[test]
fn a_deep_goal_needs_no_recursion() {
    let text = format!("axiom (a & b) = (b & a)\n{}p = p", "~".repeat(3_001));
    let small_stack = std::thread::Builder::new().stack_size(256 << 10);
    let run = small_stack.spawn(move || least(&text, Engine::default()));
    assert_eq!(run.unwrap().join().unwrap(), Some(2));
}
