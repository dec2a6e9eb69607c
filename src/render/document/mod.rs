//! A drawing of a certificate, in terms that every output format shares.

pub mod axioms;
pub mod legend;
pub mod notation;
pub mod phrases;
pub mod steps;

use std::borrow::Cow;
use std::rc::Rc;

use crate::evidence::Rule;
use crate::problem::{Connective, Sign};
use crate::syntax::Operator;

/// A citation gives the numbers of this many lines, and counts the rest.
pub const MOST_CITED: usize = 8;

#[derive(Clone, Debug, PartialEq)]
pub enum Symbol {
    /// Our own words.
    Words(Cow<'static, str>),
    /// Text from the input, such as a problem's name.
    Quoted(String),
    Atom(Rc<Name>),
    /// The name of an abbreviated formula.
    Defined(Rc<Name>),
    Operator(Operator),
    /// An operator that is spoken of, and so has no space around it.
    Mention(Operator),
    Mark(Mark),
    Label {
        stem: Rc<str>,
        number: u32,
        sign: Sign,
    },
    Element(u32),
    Rule(Rule),
    /// The dual tableau's rule for a compound with `−`, or for its negation with `+`.
    DualRule(Connective, Sign),
    /// A lemma's number, and whether the drawing has that lemma.
    Lemma(usize, bool),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Name {
    pub stem: String,
    pub subscript: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Open,
    Close,
    Colon,
    Comma,
    Equal,
    Unequal,
    Approx,
    NotApprox,
    Turnstile,
    Define,
    Top,
    Bottom,
    /// Ends a closed branch of a dual tableau.
    Cross,
    Ellipsis,
    /// Between the ends of a range of lines.
    Dash,
    OpenSet,
    CloseSet,
    /// A formula holds at a point.
    Plus,
    Minus,
    /// Follows a designated element.
    Star,
}

impl Mark {
    /// In Unicode and in LaTeX.
    pub fn spellings(self) -> (&'static str, &'static str) {
        match self {
            Self::Open => ("(", "("),
            Self::Close => (")", ")"),
            Self::Colon => (" : ", ":"),
            Self::Comma => (", ", r",\allowbreak\;"),
            Self::Equal => (" = ", "="),
            Self::Unequal => (" ≠ ", r"\neq "),
            Self::Approx => (" ≈ ", r"\approx "),
            Self::NotApprox => (" ≉ ", r"\not\approx "),
            Self::Turnstile => (" ⊢ ", r"\vdash "),
            Self::Define => (" := ", ":="),
            Self::OpenSet => ("{", r"\{"),
            Self::CloseSet => ("}", r"\}"),
            Self::Plus => ("+", "+"),
            Self::Minus => ("−", "-"),
            Self::Star => ("*", r"\makebox[0pt][l]{$^*$}"),
            Self::Top => ("⊤", r"\top "),
            Self::Bottom => ("⊥", r"\bot "),
            Self::Cross => ("×", r"\times "),
            Self::Dash => ("–", r"\mbox{--}"),
            Self::Ellipsis => ("…", r"\ldots "),
        }
    }
}

pub type Phrase = Vec<Symbol>;

pub fn words(text: impl Into<Cow<'static, str>>) -> Symbol {
    Symbol::Words(text.into())
}

/// The first of `count` things in a row, as "a, b and c".
pub fn series(first: impl Iterator<Item = Phrase>, count: usize) -> Phrase {
    let mut phrase: Phrase = Vec::new();
    for (number, thing) in (1..).zip(first) {
        phrase.extend((number > 1).then(|| words(if number == count { " and " } else { ", " })));
        phrase.extend(thing);
    }
    phrase
}

/// A letter that stands for any formula.
pub fn schematic(letter: char) -> Symbol {
    Symbol::Defined(Rc::new(Name {
        stem: letter.into(),
        subscript: String::new(),
    }))
}

/// A statement, with the number by which later steps cite it.
#[derive(Clone, Debug)]
pub struct Line {
    pub number: Option<usize>,
    pub phrase: Phrase,
}

impl Line {
    pub fn unnumbered(symbol: Symbol) -> Self {
        Self {
            number: None,
            phrase: vec![symbol],
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct TreeNode {
    pub lines: Vec<Line>,
    pub rule: Phrase,
    pub premises: Vec<usize>,
    pub children: Vec<usize>,
}

impl TreeNode {
    /// The rule, and the lines that it is applied to.
    pub fn citation(&self) -> Phrase {
        let mut citation: Phrase = Vec::with_capacity(self.rule.len() + 1);
        citation.extend_from_slice(&self.rule);
        if !self.premises.is_empty() {
            let mut numbers: String =
                String::with_capacity(6 * self.premises.len().min(MOST_CITED));
            self.push_premises(&mut numbers);
            citation.push(words(numbers));
        }
        citation
    }

    /// Adds what follows the rule in its citation, which is ASCII.
    pub fn push_premises(&self, numbers: &mut String) {
        if !self.premises.is_empty() && matches!(self.rule.last(), Some(Symbol::Lemma(..))) {
            numbers.push(':');
        }
        for (place, &premise) in self.premises.iter().take(MOST_CITED).enumerate() {
            if place > 0 {
                numbers.push(',');
            }
            numbers.push(' ');
            numbers.push_str(itoa::Buffer::new().format(premise));
        }
        if self.premises.len() > MOST_CITED {
            numbers.push_str(&format!(", and {} more", self.premises.len() - MOST_CITED));
        }
    }
}

/// A leaf that holds words in place of a statement.
pub fn remark(text: &str) -> TreeNode {
    TreeNode {
        lines: vec![Line::unnumbered(words(text.to_owned()))],
        ..TreeNode::default()
    }
}

/// Where a node's rule is named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Citation {
    /// Beside its line: it is one of the statements that the tree starts from, and has no edge.
    Given,
    /// Beside the edge that leads to it.
    OnEdge,
    /// Once for it and its siblings, where their edges part.
    AtFork,
}

/// The root is node 0, and a node comes before its children.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    pub nodes: Vec<TreeNode>,
    /// The lemma that it proves, or 0; line numbers are unique among the trees of one lemma.
    pub lemma: usize,
}

impl Tree {
    /// One for each node.
    pub fn citations(&self) -> Vec<Citation> {
        let mut citations: Vec<Citation> = vec![Citation::Given; self.nodes.len()];
        for (number, node) in self.nodes.iter().enumerate() {
            let Some(first) = node.children.first().map(|&first| &self.nodes[first]) else {
                continue;
            };
            let is_alike = |&child: &usize| {
                let sibling: &TreeNode = &self.nodes[child];
                sibling.rule == first.rule && sibling.premises == first.premises
            };
            let is_numbered: bool = first.lines.iter().any(|line: &Line| line.number.is_some());
            let starts: bool = citations[number] == Citation::Given && first.premises.is_empty();
            let citation: Citation = match node.children.len() {
                1 if starts && is_numbered => Citation::Given,
                2.. if node.children.iter().all(is_alike) => Citation::AtFork,
                _ => Citation::OnEdge,
            };
            for &child in &node.children {
                citations[child] = citation;
            }
        }
        citations
    }

    pub fn add(&mut self, parent: Option<usize>, node: TreeNode) -> usize {
        let number = self.nodes.len();
        self.nodes.push(node);
        if let Some(parent) = parent {
            self.nodes[parent].children.push(number);
        }
        number
    }
}

#[derive(Clone, Debug)]
pub struct Table {
    /// The first row is the header.
    pub rows: Vec<Vec<Phrase>>,
    /// An operation table's first column is a header too. Otherwise the last column is long.
    pub is_operation: bool,
}

/// Boxes and arrows, with no cycle.
#[derive(Clone, Debug)]
pub struct Graph {
    /// The lines in each box.
    pub boxes: Vec<Vec<Phrase>>,
    /// For each box, those that it points to, which all come later.
    pub targets: Vec<Vec<usize>>,
}

/// What blocks are made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Document,
    /// The paper around it does the explaining.
    Figure,
}

#[derive(Clone, Debug)]
pub enum Block {
    Title(Phrase),
    /// With the number of the lemma that it starts, if it does.
    Heading(Phrase, Option<usize>),
    Paragraph(Phrase),
    /// A paragraph that only helps to read the rest, and that a figure leaves out.
    Explanation(Phrase),
    /// Formulas, one to a line.
    Display(Vec<Phrase>),
    Tree(Tree),
    Steps(steps::Steps),
    /// With the same in words, as a lead and then a list, for where no picture can stand.
    Graph {
        graph: Graph,
        /// A figure has none.
        caption: Option<Phrase>,
        in_words: Vec<Phrase>,
    },
    /// Tables that may stand side by side.
    Tables(Vec<Table>),
}

impl Block {
    pub fn heading(text: String) -> Self {
        Self::Heading(vec![words(text)], None)
    }

    /// Those of its tree, if it is one.
    pub fn nodes(&self) -> usize {
        match self {
            Self::Tree(tree) => tree.nodes.len(),
            _ => 0,
        }
    }

    /// Says that a `whole` shows only the first `most` of its `things`, if it has more.
    pub fn cut_short(whole: &str, count: usize, most: usize, things: &str) -> Option<Self> {
        let text = format!("The {whole} stops at the limit of {most} {things}, out of {count}.");
        (count > most).then(|| Self::Paragraph(vec![words(text)]))
    }
}
