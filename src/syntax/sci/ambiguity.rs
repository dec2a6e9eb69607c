//! Spells out both readings of `p = q = r` and of `p & q = q & p`, which differ in SCI.

use itertools::Itertools;

use super::lexer::Lexer;
use super::spellings::Kind;
use crate::formula::Connective;
use crate::syntax::error::{Mistake, quote};

fn is_identity(kind: Kind) -> bool {
    matches!(kind, Kind::Binary(Connective::Ident) | Kind::Distinct)
}

/// The error for the operator at `culprit`, in the bracketless stretch that begins at `start`.
pub fn ambiguity(culprit: &Lexer<'_>, start: usize) -> Mistake {
    let (operands, operators) = split(culprit.text, start);
    let joined = |range: std::ops::Range<usize>| {
        let rest = (range.start + 1..range.end).map(|index| format!(" {} {}", operators[index - 1].1, operands[index]));
        operands[range.start].clone() + &rest.collect::<String>()
    };
    // Brackets each group of operands that `binds` holds together.
    let reading = |binds: &dyn Fn(usize) -> bool| {
        let cuts = (0..operators.len()).filter(|&index| !binds(index)).map(|index| index + 1);
        let groups = [0].into_iter().chain(cuts).chain([operands.len()]).tuple_windows().map(|(from, to)| {
            let group = if to - from > 1 { format!("({})", joined(from..to)) } else { joined(from..to) };
            if from == 0 { group } else { format!("{} {group}", operators[from - 1].1) }
        });
        quote(&groups.collect::<Vec<_>>().join(" "))
    };
    if operators.iter().all(|&(kind, _)| is_identity(kind)) {
        let (left, right) = (reading(&|index| index + 1 < operators.len()), reading(&|index| index > 0));
        return Mistake::new(culprit.place(), "a chain of identities is ambiguous")
            .hint(format!("write {left} or {right}; to say that all are identical, join identities with `&`"));
    }
    let (tight, loose) =
        (reading(&|index| is_identity(operators[index].0)), reading(&|index| !is_identity(operators[index].0)));
    Mistake::new(culprit.place(), "an identity beside `&` or `|` is ambiguous without brackets")
        .hint(format!("write {tight} or {loose}"))
}

/// The operands and operators of a stretch, as they stand in the source.
fn split(text: &str, start: usize) -> (Vec<String>, Vec<(Kind, &str)>) {
    const MOST_OPERATORS: usize = 64;
    let mut lexer = Lexer::new(text, start);
    let (mut operands, mut operators, mut from, mut depth) = (Vec::new(), Vec::new(), lexer.start, 0_usize);
    loop {
        let after_operand = lexer.start > from && matches!(lexer.previous.0, Kind::Name | Kind::Close(_));
        let is_operator =
            is_identity(lexer.kind) || matches!(lexer.kind, Kind::Binary(Connective::And | Connective::Or));
        let goes_on = !after_operand && matches!(lexer.kind, Kind::Name | Kind::Not | Kind::Open(_));
        if lexer.kind == Kind::End || (depth == 0 && !goes_on) {
            operands.push(text[from..lexer.previous.1.end.max(from)].split_whitespace().join(" "));
            if !is_operator || operators.len() == MOST_OPERATORS {
                return (operands, operators);
            }
            operators.push((lexer.kind, lexer.source()));
            lexer.advance();
            from = lexer.start;
            continue;
        }
        match lexer.kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth -= 1,
            _ => {}
        }
        lexer.advance();
    }
}
