//! `export --to hilbert`, judged by a checker that shares nothing with the crate.

use std::collections::{HashMap, HashSet};

use fastrand::Rng;

use crate::support::{Run, assert_has, endless, families, problems, run, run_in, verdicts};

const AXIOMS: [&str; 8] = [
    "a -> (b -> a)",
    "(a -> (b -> c)) -> ((a -> b) -> (a -> c))",
    "(~a -> ~b) -> (b -> a)",
    "a = a",
    "(a = b) -> (~a = ~b)",
    "(a = b) -> ((c = d) -> ((a -> c) = (b -> d)))",
    "(a = b) -> ((c = d) -> ((a = c) = (b = d)))",
    "(a = b) -> (a -> b)",
];

/// A formula is a number. Its node is an operator with arguments, or an atom with none.
#[derive(Default)]
struct Formulas {
    nodes: Vec<(String, Vec<usize>)>,
    numbers: HashMap<(String, Vec<usize>), usize>,
    names: HashMap<String, usize>,
}

impl Formulas {
    fn node(&mut self, head: &str, arguments: Vec<usize>) -> usize {
        let node = (head.to_string(), arguments);
        *self.numbers.entry(node.clone()).or_insert_with(|| {
            self.nodes.push(node);
            self.nodes.len() - 1
        })
    }

    fn read(&mut self, text: &str) -> usize {
        let spaced = text
            .replace('(', "( ")
            .replace(')', " )")
            .replace('~', "~ ");
        self.rest(&mut spaced.split_whitespace())
    }

    /// Reads up to a closing bracket or the end.
    fn rest<'a>(&mut self, words: &mut impl Iterator<Item = &'a str>) -> usize {
        let left = self.operand(words);
        let Some(operator) = words.next().filter(|&word| word != ")") else {
            return left;
        };
        let right = self.rest(words);
        self.node(operator, vec![left, right])
    }

    fn operand<'a>(&mut self, words: &mut impl Iterator<Item = &'a str>) -> usize {
        match words.next().unwrap() {
            "(" => self.rest(words),
            "~" => {
                let argument = self.operand(words);
                self.node("~", vec![argument])
            }
            name if self.names.contains_key(name) => self.names[name],
            atom => self.node(atom, Vec::new()),
        }
    }

    fn fits(&self, pattern: usize, formula: usize, values: &mut HashMap<usize, usize>) -> bool {
        let ((head, parts), (other, arguments)) = (&self.nodes[pattern], &self.nodes[formula]);
        if parts.is_empty() {
            return *values.entry(pattern).or_insert(formula) == formula;
        }
        let mut pairs = parts.iter().zip(arguments);
        head == other && pairs.all(|(&part, &argument)| self.fits(part, argument, values))
    }
}

/// Asserts that every line follows, is new and is used, and counts them.
fn checked_lines(text: &str) -> usize {
    let mut formulas = Formulas::default();
    let axioms = AXIOMS.map(|axiom| formulas.read(axiom));
    let (mut premises, mut schemas, mut lines) = (Vec::new(), Vec::new(), Vec::new());
    let mut cited = HashSet::new();
    for line in text.lines() {
        match line.split_once(' ').unwrap() {
            ("let", rest) => {
                let (name, body) = rest.split_once(" := ").unwrap();
                let formula = formulas.read(body);
                formulas.names.insert(name.into(), formula);
            }
            ("assume", body) => premises.push(formulas.read(body)),
            ("axiom", body) => schemas.push(formulas.read(body)),
            (label, rest) => {
                assert_eq!(label, format!("{}:", lines.len() + 1));
                let (body, reason) = rest.split_once(" # ").unwrap();
                let formula = formulas.read(body);
                let words: Vec<&str> = reason.split(' ').collect();
                let index = |place: usize| words[place].parse::<usize>().unwrap() - 1;
                let holds = match words[0] {
                    "premise" => premises.contains(&formula),
                    "axiom" => formulas.fits(axioms[index(1)], formula, &mut HashMap::new()),
                    "schema" => formulas.fits(schemas[index(1)], formula, &mut HashMap::new()),
                    word => {
                        cited.extend([index(1), index(2)]);
                        let major = formulas.node("->", vec![lines[index(1)], formula]);
                        word == "mp" && major == lines[index(2)]
                    }
                };
                assert!(holds, "{line}");
                lines.push(formula);
            }
        }
    }
    assert_eq!(cited.len() + 1, lines.len(), "a line is unused");
    assert_eq!(lines.iter().collect::<HashSet<_>>().len(), lines.len());
    lines.len()
}

fn export(problem: &str, flags: &[&str]) -> Run {
    run(
        &[&["export", "-", "--to", "hilbert"], flags].concat(),
        problem,
    )
}

/// The text, whose last line is the problem.
fn derivation(problem: &str) -> String {
    let answer = export(problem, &[]);
    assert_eq!(answer.status, 0, "{problem}: {}", answer.err);
    let last = problems(&answer.out).pop().unwrap();
    assert!(last.is_same_as(&problems(problem)[0]), "{problem}");
    answer.out
}

#[test]
fn what_is_direct_is_short() {
    let direct = [
        ("q, p & r |- p & r", 1),
        ("axiom a = a\naxiom ~~a = a\n~~~p = ~p", 1),
        ("p, p -> q |- q", 3),
        ("p = q |- ~p = ~q", 3),
        ("q = q, p = q |- ~p = ~q", 3),
        ("p -> p", 5),
        ("p = q |- q = p", 8),
    ];
    for (problem, lines) in AXIOMS.map(|axiom| (axiom, 1)).into_iter().chain(direct) {
        assert_eq!(checked_lines(&derivation(problem)), lines, "{problem}");
    }
}

#[test]
fn every_line_is_valid_in_the_file() {
    for problem in [
        "p = q, q = r |- ~p = ~r",
        "((p -> q) -> p) -> p",
        "axiom ~~a = a\n~~~~p = p",
        "t1 = t2, t3 |- ((t1 & t3) | (t3 <-> t1)) = ((t2 & t3) | (t3 <-> t2))",
    ] {
        let text = derivation(problem);
        let expected = vec!["valid"; checked_lines(&text)].join(" ");
        assert_eq!(verdicts(&problems(&text)), expected, "{problem}");
        assert_eq!(export(problem, &["--prove"]).out, text);
    }
}

#[test]
fn awkward_atoms_read_back() {
    let names = [
        r#""a # mp 1 2""#,
        r#""1: \n""#,
        r#""let""#,
        r#""true""#,
        r#""""#,
    ];
    for name in names
        .into_iter()
        .chain(["axiom", "logic", "φ'", "therefore_1"])
    {
        derivation(&format!("x: ({name} = q), {name} |- ~~q & {name}"));
        derivation(&format!("axiom ({name} = ~~{name})\nx: ~~{name} = {name}"));
    }
}

fn formula(rng: &mut Rng, depth: usize) -> String {
    if depth == 0 || rng.u8(..5) == 0 {
        return rng.char('p'..='r').into();
    }
    let left = formula(rng, depth - 1);
    match ["~", "->", "=", "=", "=", "&", "|", "<->"][rng.usize(..8)] {
        "~" => format!("~{left}"),
        operator => format!("({left} {operator} {})", formula(rng, depth - 1)),
    }
}

#[test]
fn random_valid_problems_are_derived() {
    let rng = &mut Rng::with_seed(8);
    let mut derived = 0;
    while derived < 200 {
        let premises: Vec<String> = (0..rng.usize(..5)).map(|_| formula(rng, 3)).collect();
        let problem = format!("{} |- {}", premises.join(", "), formula(rng, 3));
        if verdicts(&problems(&problem)) == "valid" {
            checked_lines(&derivation(&problem));
            derived += 1;
        }
    }
}

#[test]
fn families_grow_as_their_proofs_do() {
    let size = |family: &str, size: usize| {
        let text = derivation(&families::text(family, size, 0));
        checked_lines(&text);
        text.len()
    };
    for (family, small) in [("context", 200), ("diamond", 10), ("horn", 2), ("tower", 2)] {
        assert!(
            size(family, 2 * small) < 3 * size(family, small),
            "{family}"
        );
    }
    size("pigeons", 3);
    size("cycle", 5);
}

#[test]
fn all_else_is_refused_with_the_reason() {
    let hard = endless();
    for (problem, flags, status, reason) in [
        (
            "p & q |- p",
            &["--connectives", "primitive"][..],
            2,
            "primitive connectives",
        ),
        ("p -> true", &[], 2, "has a constant"),
        ("[]p -> p", &[], 2, "a box"),
        ("axiom a -> true\np -> p", &[], 2, "has a constant"),
        ("p -> p", &["--logic", "WB"], 2, "is in WB"),
        ("p -> p\nq -> q", &[], 2, "there are 2"),
        ("p |- p, q", &[], 2, "has 2 goals"),
        ("p, ~p |-", &[], 2, "has 0 goals"),
        ("p -> ~~p = p", &[], 2, "is invalid"),
        (&hard, &["--timeout", "0.05"], 3, "unknown (time-out)"),
    ] {
        let answer = export(problem, flags);
        assert_eq!((answer.status, &*answer.out), (status, ""), "{problem}");
        assert_has(&answer.err, reason);
    }
}

#[test]
fn a_file_is_replaced_only_by_a_whole_derivation_and_only_if_it_is_one() {
    let folder = tempfile::tempdir().unwrap();
    let arguments = ["export", "-", "--to", "hilbert", "-o", "out.sci"];
    let write = |problem: &str| run_in(folder.path(), &arguments, problem).status;
    let file = folder.path().join("out.sci");
    assert_eq!((write("p"), file.exists()), (2, false));
    assert_eq!([write("p -> p"), write("q |- q"), write("p")], [0, 0, 2]);
    let text = std::fs::read_to_string(&file).unwrap();
    assert_eq!(text, "assume q\n1: q   # premise\n");
    std::fs::write(&file, text + "mine: q | r\n").unwrap();
    assert_eq!(write("p -> p"), 2);
}
