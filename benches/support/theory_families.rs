//! Seeded questions under axiom schemas. Each is a problem file with one goal.

use fastrand::Rng;

pub struct Family {
    pub name: &'static str,
    /// Whether every question is valid by construction. Otherwise no answer is known.
    pub is_valid: bool,
    pub question: fn(&mut Rng) -> String,
}

const fn family(name: &'static str, is_valid: bool, question: fn(&mut Rng) -> String) -> Family {
    Family {
        name,
        is_valid,
        question,
    }
}

pub const FAMILIES: [Family; 5] = [
    family("laws", false, laws),
    family("equations", false, equations),
    family("rewritten", true, rewritten),
    family("identity", false, identity),
    family("modalities", false, modalities),
];

/// The sides of Boolean laws. A capital stands for any formula.
const BOOLEAN_LAWS: [(&str, &str); 14] = [
    ("~~A", "A"),
    ("(A & A)", "A"),
    ("(A | A)", "A"),
    ("(A & B)", "(B & A)"),
    ("(A | B)", "(B | A)"),
    ("(A & (B & C))", "((A & B) & C)"),
    ("(A | (B | C))", "((A | B) | C)"),
    ("(A & (A | B))", "A"),
    ("(A & (B | C))", "((A & B) | (A & C))"),
    ("~(A & B)", "(~A | ~B)"),
    ("(A -> B)", "(~B -> ~A)"),
    ("((A -> B) -> A)", "A"),
    ("(A -> (B -> C))", "(B -> (A -> C))"),
    ("((A -> B) -> B)", "((B -> A) -> A)"),
];

/// Theorems of WH, of which WB has none.
const IDENTITY_LAWS: [&str; 9] = [
    "(a = a) = true",
    "(a = b) = (b = a)",
    "(a = b) = (~a = ~b)",
    "(a = b) = ((a <-> b) = true)",
    "((a = b) -> (a -> b)) = true",
    "(((a = b) & (b = c)) -> (a = c)) = true",
    "((a = b) -> ((a & c) = (b & c))) = true",
    "((a = b) = true) = (a = b)",
    "((a = b) = false) = ~(a = b)",
];

const LETTERS: [&str; 3] = ["a", "b", "c"];
const ATOMS: [&str; 3] = ["p", "q", "r"];

fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

/// A formula with this many connectives.
fn formula(rng: &mut Rng, size: usize, atoms: &[&str]) -> String {
    if size == 0 {
        return pick(rng, atoms).into();
    }
    match pick(rng, &["~", "~", "->", "->", "&", "|", "="]) {
        "~" => format!("~{}", formula(rng, size - 1, atoms)),
        sign => {
            let left_size = rng.usize(..size);
            let left = formula(rng, left_size, atoms);
            let right = formula(rng, size - 1 - left_size, atoms);
            format!("({left} {sign} {right})")
        }
    }
}

fn substitute(schema: &str, [a, b, c]: [&str; 3]) -> String {
    schema.replace('A', a).replace('B', b).replace('C', c)
}

fn law((left, right): (&str, &str)) -> String {
    substitute(&format!("{left} = {right}"), LETTERS)
}

fn file(logic: &str, axioms: impl IntoIterator<Item = String>, goal: &str) -> String {
    let line = |axiom: String| format!("axiom {axiom}\n");
    let axioms: String = axioms.into_iter().map(line).collect();
    format!("logic {logic}\n{axioms}{goal}\n")
}

/// Does a Boolean law follow from two to six others?
fn laws(rng: &mut Rng) -> String {
    let mut laws = BOOLEAN_LAWS;
    rng.shuffle(&mut laws);
    let axioms = laws[1..=rng.usize(2..=6)].iter().copied().map(law);
    file("SCI", axioms, &law(laws[0]))
}

/// Does a random identity follow from one to three others?
fn equations(rng: &mut Rng) -> String {
    let count = rng.usize(1..=3);
    let mut equation = || loop {
        let (left_size, right_size) = (rng.usize(1..=4), rng.usize(..=2));
        let left = formula(rng, left_size, &LETTERS);
        let right = formula(rng, right_size, &LETTERS);
        // The sides of an identity agree in truth, and other theories are trivially inconsistent.
        if left != right && is_valid_in_wf(&format!("{left} = {right}")) {
            return format!("{left} = {right}");
        }
    };
    let goal = equation();
    file("SCI", (0..count).map(|_| equation()), &goal)
}

fn is_valid_in_wf(formula: &str) -> bool {
    let text = format!("logic WF\n{formula}");
    let problems = sci_sat::parse(text, &Default::default()).expect("it is well formed");
    sci_sat::decide(&problems[0], &Default::default()).verdict() == sci_sat::Verdict::Valid
}

/// An identity whose sides differ by three to eight nested uses of three laws.
fn rewritten(rng: &mut Rng) -> String {
    let mut laws = BOOLEAN_LAWS;
    rng.shuffle(&mut laws);
    let laws = &laws[..3];
    let mut sides = ["p", "p"].map(String::from);
    for _ in 0..rng.usize(3..=8) {
        let (left, right) = pick(rng, laws);
        let mut schemas = [left, right];
        rng.shuffle(&mut schemas);
        let (b, c) = (formula(rng, 1, &ATOMS), formula(rng, 0, &ATOMS));
        sides = [0, 1].map(|side: usize| substitute(schemas[side], [&sides[side], &b, &c]));
    }
    let [left, right] = sides;
    let axioms = laws.iter().copied().map(law);
    file("SCI", axioms, &format!("{left} = {right}"))
}

/// Does a law of identity follow in WB from one to four others?
fn identity(rng: &mut Rng) -> String {
    let mut laws = IDENTITY_LAWS;
    rng.shuffle(&mut laws);
    let axioms = laws[1..=rng.usize(1..=4)].iter().copied().map(String::from);
    file("WB", axioms, laws[0])
}

/// Does an implication between two modalities follow in WT from one or two others?
fn modalities(rng: &mut Rng) -> String {
    /// All the affirmative ones that S4 tells apart.
    const MODALITIES: [&str; 7] = ["", "[]", "<>", "[]<>", "<>[]", "[]<>[]", "<>[]<>"];
    let count = rng.usize(1..=2);
    let mut implication = || {
        let mut modalities = MODALITIES;
        rng.shuffle(&mut modalities);
        format!("{}a -> {}a", modalities[0], modalities[1])
    };
    let goal = implication();
    file("WT", (0..count).map(|_| implication()), &goal)
}
