//! Draws a derivation: its lemmas and its theorem, line for line as they were checked.

use super::changes;
use crate::evidence::{Derivation, Ground, Law, Link, ProofLine, Section, Warrant};
use crate::problem::{Connective, Id, Problem, Schema};
use crate::render::document::phrases::Phrases;
use crate::render::document::steps::{Bar, Entry, Step, Steps, unmarked};
use crate::render::document::{Block, Mark, Phrase, Symbol, axioms, words};
use crate::report::counted;
use crate::syntax::Operator;
use crate::text::printable;

/// A longer substitution is read off the line more easily than from its reason.
const MOST_SUBSTITUTED: usize = 30;
/// Deeper blocks would leave no room for formulas. Their numbers still show where they end.
const MOST_BARS: usize = 12;
/// A shorter proof explains itself.
const SELF_EVIDENT: usize = 6;

struct Drawer<'a, 'p> {
    proof: &'a Derivation,
    phrases: &'a mut Phrases<'p>,
}

/// About `limit` lines of it, and whether that is all.
pub fn blocks(proof: &Derivation, phrases: &mut Phrases<'_>, limit: usize) -> (Vec<Block>, bool) {
    let title: String = format!("Derivation of {}", counted(proof.length(), "line"));
    let mut blocks: Vec<Block> = vec![Block::heading(title)];
    let mut drawer = Drawer { proof, phrases };
    let mut room: usize = limit;
    for (number, section) in (1..).zip(&proof.sections) {
        if proof.sections.len() > 1 {
            blocks.push(Block::Heading(drawer.heading(number), Some(number)));
        }
        let (steps, is_whole) = drawer.steps(section, &mut room);
        blocks.push(Block::Steps(Steps {
            steps,
            lemma: number % proof.sections.len(),
        }));
        if !is_whole {
            return (blocks, false);
        }
    }
    if proof.length() > SELF_EVIDENT && proof.lines().any(|line| line.opened > 0) {
        let text: &str = "A double rule marks an argument that holds at any point.";
        blocks.push(Block::Explanation(vec![words(text)]));
    }
    (blocks, true)
}

fn citing(rule: &str, lines: &[u32]) -> Phrase {
    let mut phrase: Phrase = vec![words(rule.to_owned())];
    for line in lines {
        phrase.extend([words(", "), words((line + 1).to_string())]);
    }
    phrase
}

fn by_definition(operator: Option<Operator>) -> Phrase {
    let remark = |operator: Operator| vec![words(", "), words("def "), Symbol::Mention(operator)];
    operator.map(remark).unwrap_or_default()
}

fn closing(rule: &'static str, first: usize, last: usize) -> Phrase {
    let mut phrase: Phrase = vec![words(rule), words(", "), words(first.to_string())];
    if last > first {
        phrase.extend([Symbol::Mark(Mark::Dash), words(last.to_string())]);
    }
    phrase
}

impl Drawer<'_, '_> {
    fn heading(&mut self, number: usize) -> Phrase {
        let section: &Section = &self.proof.sections[number - 1];
        let mut heading: Phrase = match &section.name {
            _ if number == self.proof.sections.len() => vec![words("Theorem. ")],
            Some(name) => {
                let name = Symbol::Quoted(printable(name));
                vec![words(format!("Lemma {number} (")), name, words("). ")]
            }
            None => vec![words(format!("Lemma {number}. "))],
        };
        heading.extend(self.phrases.formula(section.conclusion()));
        heading
    }

    fn steps(&mut self, section: &Section, room: &mut usize) -> (Vec<Step>, bool) {
        let mut steps: Vec<Step> = Vec::new();
        // Each open block, with the number of its first line.
        let mut open: Vec<(Bar, usize)> = Vec::new();
        for (number, line) in (1..).zip(&section.lines) {
            if *room == 0 {
                return (steps, false);
            }
            open.extend((0..line.opened).map(|_| (Bar::AnyPoint, number)));
            let mut first: usize = number;
            match line.ground {
                Ground::Suppose => open.push((Bar::Supposition, number)),
                Ground::Discharge | Ground::Everywhere => {
                    first = open.pop().map_or(number, |(_, first)| first);
                }
                _ => {}
            }
            let (start, entries) = match &line.ground {
                Ground::Chain(links) => self.chain(line.formula, &links[..links.len().min(*room)]),
                _ => (None, vec![self.entry(section, line, first, number)]),
            };
            let is_cut: bool = entries.len() < line.ground.length();
            *room -= entries.len();
            let innermost = &open[open.len().saturating_sub(MOST_BARS)..];
            steps.push(Step {
                number: (section.lines.len() > 1).then_some(number),
                bars: innermost.iter().map(|&(bar, _)| bar).collect(),
                is_supposition: line.ground == Ground::Suppose,
                start,
                entries,
            });
            if is_cut {
                return (steps, false);
            }
        }
        (steps, true)
    }

    /// `first` is the first line of the block that it closes, if it closes one.
    fn entry(&mut self, section: &Section, line: &ProofLine, first: usize, number: usize) -> Entry {
        let problem: &Problem = self.phrases.problem;
        let formula_of = |index: u32| section.lines[index as usize].formula;
        let cited: Vec<u32> = line.ground.cited_lines();
        let is_implication = |major: u32, minor: u32| {
            let sides = problem
                .dag
                .arguments(formula_of(major), Connective::Implies);
            sides == Some((formula_of(minor), line.formula))
        };
        let reason: Phrase = match (&line.ground, &cited[..]) {
            (Ground::Premise(_), _) => citing("premise", &[]),
            (Ground::Instance(law), _) => self.instance(*law, line.formula),
            (Ground::Classical(_), []) => citing("tautology", &[]),
            (Ground::Classical(_), &[only]) if formula_of(only) == line.formula => {
                citing("repeated", &cited)
            }
            (Ground::Classical(_), &[a, b]) if is_implication(a, b) || is_implication(b, a) => {
                citing("modus ponens", &cited)
            }
            (Ground::Classical(_), _) => citing("classical", &cited),
            (Ground::Identity(_), _) => citing("identity", &cited),
            (Ground::Replace { .. }, _) => citing("replacement", &cited),
            (Ground::Boolean(_), _) => citing("Boolean", &cited),
            (Ground::Suppose, _) => citing("suppose", &[]),
            (Ground::Discharge, _) => {
                let is_absurd = problem.dag.constant_sign(formula_of(number as u32 - 2));
                let rule: &str = if is_absurd == Some(false) {
                    "reductio"
                } else {
                    "discharge"
                };
                closing(rule, first, number - 1)
            }
            (Ground::Everywhere, _) => closing("everywhere", first, number - 1),
            (Ground::Chain(_), _) => unreachable!("a chain has an entry for each link"),
        };
        let symbols: Phrase = match line.ground {
            Ground::Premise(root) => self.phrases.root(root as usize),
            _ => self.phrases.formula(line.formula),
        };
        let cited = cited.iter().map(|&index| index as usize + 1);
        Entry {
            symbols: unmarked(symbols),
            reason,
            cited: cited.chain(first..number).collect(),
        }
    }

    fn chain(&mut self, identity: Id, links: &[Link]) -> (Option<Phrase>, Vec<Entry>) {
        let problem: &Problem = self.phrases.problem;
        let sides = problem.dag.arguments(identity, Connective::Ident);
        let (start, _) = sides.expect("a checked chain proves an identity");
        let mut entries: Vec<Entry> = Vec::new();
        let mut before: Id = start;
        for link in links {
            let (mut reason, cited): (Phrase, Vec<u32>) = match &link.warrant {
                Warrant::Line(line)
                    if links.len() == 1
                        && problem.dag.arguments(link.identity, Connective::Ident)
                            == Some((link.formula, start)) =>
                {
                    (citing("symmetry", &[*line]), vec![*line])
                }
                Warrant::Line(line) => (vec![words(format!("by {}", line + 1))], vec![*line]),
                Warrant::Instance(law) => (self.law(*law), Vec::new()),
                Warrant::Boolean(table) => (citing("Boolean", &table.lines), table.lines.clone()),
                Warrant::Rearrange(laws) => (self.both_laws(*laws), Vec::new()),
            };
            let in_instance = || match link.warrant {
                Warrant::Instance(law) => {
                    changes::unfolded_in_instance(self.schema(law), link.identity, problem)
                }
                Warrant::Line(_) | Warrant::Boolean(_) | Warrant::Rearrange(_) => None,
            };
            let around = changes::unfolded(before, link.formula, link.identity, problem);
            reason.extend(by_definition(around.or_else(in_instance)));
            let mut symbols = vec![(Symbol::Operator(Operator::Plain(Connective::Ident)), false)];
            symbols.extend(changes::marked(
                before,
                link.formula,
                link.identity,
                self.phrases,
            ));
            entries.push(Entry {
                symbols,
                reason,
                cited: cited.iter().map(|&index| index as usize + 1).collect(),
            });
            before = link.formula;
        }
        (Some(self.phrases.side(start)), entries)
    }

    /// The name of an axiom that has none, or a number as one.
    fn number_of(&self, law: Law) -> Option<String> {
        let Law::Axiom(index) = law else {
            return None;
        };
        let label: String = self.phrases.problem.axiom_label(index as usize);
        label.parse::<u32>().is_ok().then_some(label)
    }

    fn law(&self, law: Law) -> Phrase {
        vec![match (law, self.number_of(law)) {
            (_, Some(number)) => words(format!("axiom {number}")),
            (Law::Axiom(index), None) => axioms::label(self.phrases.problem, index as usize),
            (Law::Lemma(index), None) => match &self.proof.sections[index as usize].name {
                Some(name) => Symbol::Quoted(printable(name)),
                None => Symbol::Lemma(index as usize + 1, true),
            },
        }]
    }

    fn both_laws(&self, [first, second]: [Law; 2]) -> Phrase {
        match (self.number_of(first), self.number_of(second)) {
            (Some(a), Some(b)) if (a.len(), &a) > (b.len(), &b) => {
                vec![words(format!("axioms {b}, {a}"))]
            }
            (Some(a), Some(b)) => vec![words(format!("axioms {a}, {b}"))],
            _ => [self.law(first), vec![words(", ")], self.law(second)].concat(),
        }
    }

    fn schema(&self, law: Law) -> Id {
        match law {
            Law::Axiom(index) => self.phrases.problem.axioms[index as usize].formula,
            Law::Lemma(index) => self.proof.sections[index as usize].conclusion(),
        }
    }

    fn instance(&mut self, law: Law, formula: Id) -> Phrase {
        let problem: &Problem = self.phrases.problem;
        let stated: Id = self.schema(law);
        let schema = Schema::new(&problem.dag, stated);
        let values: Vec<Id> = schema
            .substitution(&problem.dag, formula)
            .unwrap_or_default();
        let mut substitution: Phrase = Vec::new();
        for (&letter, value) in schema.letters.iter().zip(values) {
            if letter != value && substitution.len() <= MOST_SUBSTITUTED {
                substitution.push(words(", "));
                substitution.extend(self.phrases.formula(letter));
                substitution.push(Symbol::Mark(Mark::Define));
                substitution.extend(self.phrases.formula(value));
            }
        }
        let mut reason: Phrase = self.law(law);
        if substitution.len() <= MOST_SUBSTITUTED {
            reason.extend(substitution);
        }
        reason.extend(by_definition(changes::unfolded_in_instance(
            stated, formula, problem,
        )));
        reason
    }
}
