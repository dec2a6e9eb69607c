//! Scalable families of problems, as problem files for `prove`.

use fastrand::Rng;
use itertools::{Itertools, iproduct};

pub fn text(family: &str, size: usize, seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    let lines = match family {
        "tower" => tower(size),
        "horn" => horn(size),
        "context" => context(size),
        "cycle" => cycle(size),
        "diamond" => diamond(size),
        "pigeons" => pigeons(size),
        "latin" => latin(size),
        "ladder" => ladder(size),
        "clauses" => clauses(size, rng),
        "small" => (0..size).map(|_| small(rng)).collect(),
        _ => panic!("there is no family {family}"),
    };
    lines.join("\n") + "\n"
}

/// Valid: the paper's φ, put in the place of its own `p` again and again.
fn tower(height: usize) -> Vec<String> {
    let level = |k: usize| {
        let p = format!("f{k}");
        format!(
            "let f{} := (((q = {p}) -> ({p} -> r)) = (({p} -> ({p} <-> {p})) = {p})) -> (((r & {p}) <-> ({p} = {p})) | (({p} & {p}) | ~q))",
            k + 1
        )
    };
    (0..=height)
        .map(level)
        .chain([format!("f{}", height + 1)])
        .collect()
}

/// Valid: the tower with a variable for each of its parts, in the manner of T.
fn horn(height: usize) -> Vec<String> {
    // Each part is its name and its body; `P` is the level below.
    let parts = "Aq=P BP->r CA->B DP->P E~D FD->E G~F HP->G IH=P JC=I K~P Lr->K M~L NP=P OM->N QN->M R~Q SO->R T~S \
        UP->K V~U W~V X~q YW->X Z~T aZ->Y bJ->a";
    let level = |k: usize| {
        let rename = move |symbol: char| match symbol {
            'P' if k == 0 => "p".into(),
            'P' => format!("b{}", k - 1),
            'A'..='b' => format!("{symbol}{k}"),
            _ => symbol.to_string(),
        };
        parts.split(' ').map(move |part| {
            format!(
                "assume {}{k} = ({})",
                &part[..1],
                part[1..].chars().map(rename).join("")
            )
        })
    };
    (0..=height)
        .flat_map(level)
        .chain([format!("b{height}")])
        .collect()
}

/// Valid: identicals under many implications.
fn context(depth: usize) -> Vec<String> {
    let layers = iproduct!(0..depth, ["a", "b"])
        .map(|(k, side)| format!("let {side}{} := r{k} -> {side}{k}", k + 1));
    layers
        .chain([format!("(a0 = b0) -> (a{depth} = b{depth})")])
        .collect()
}

/// Valid: if 2n and 2n + 2 negations both lead back to `n0`, so do two.
fn cycle(n: usize) -> Vec<String> {
    let negations = (0..2 * n + 2).map(|k| format!("let n{} := ~n{k}", k + 1));
    negations
        .chain([format!("n{} = n0, n{} = n0 |- n2 = n0", 2 * n, 2 * n + 2)])
        .collect()
}

/// Valid: a chain in which each link holds in one of two ways.
fn diamond(links: usize) -> Vec<String> {
    let link = |k: usize| {
        format!(
            "assume {}",
            ["y", "z"]
                .map(|via| format!("((x{k} = {via}{k}) & ({via}{k} = x{}))", k + 1))
                .join(" | ")
        )
    };
    (0..links)
        .map(link)
        .chain([format!("x0 = x{links}")])
        .collect()
}

/// Valid: of n + 1 sentences with n possible denotations, two are identical.
fn pigeons(holes: usize) -> Vec<String> {
    let placed = (0..=holes).map(|pigeon| {
        format!(
            "assume {}",
            (0..holes)
                .map(|hole| format!("(p{pigeon} = h{hole})"))
                .join(" | ")
        )
    });
    placed
        .chain([iproduct!(0..=holes, 0..=holes)
            .filter(|(a, b)| b < a)
            .map(|(a, b)| format!("(p{a} = p{b})"))
            .join(" | ")])
        .collect()
}

/// Valid for up to five elements: if implication makes them a group, it commutes.
fn latin(order: usize) -> Vec<String> {
    let all = || 0..order;
    let closed = iproduct!(all(), all()).map(|(a, b)| {
        all()
            .map(|c| format!("((e{a} -> e{b}) = e{c})"))
            .join(" | ")
    });
    let laws = iproduct!(all(), all(), all()).map(|(a, b, c)| {
        let cancels = format!(
            ", e{a} != e{b}, (e{a} -> e{c}) != (e{b} -> e{c}), (e{c} -> e{a}) != (e{c} -> e{b})"
        );
        format!(
            "((e{a} -> e{b}) -> e{c}) = (e{a} -> (e{b} -> e{c})){}",
            if a < b { &cancels } else { "" }
        )
    });
    closed
        .chain(laws)
        .map(|premise| format!("assume {premise}"))
        .chain(["(e0 -> e1) = (e1 -> e0)".into()])
        .collect()
}

/// Invalid: many simple identities, and one deeply nested.
fn ladder(rungs: usize) -> Vec<String> {
    let rung = |k: usize| {
        format!(
            "assume p{k} = q{k}\nlet c{k} := {}q{k}",
            if k > 1 {
                format!("c{} = ", k - 1)
            } else {
                String::new()
            }
        )
    };
    (1..=rungs)
        .map(rung)
        .chain([format!("c{rungs} = r")])
        .collect()
}

/// Either: random clauses of three identities among `terms` small terms, near the threshold.
fn clauses(terms: usize, rng: &mut Rng) -> Vec<String> {
    let name = |k: usize| format!("{}{k}", if k < terms / 3 { "p" } else { "t" });
    let mut lines = Vec::new();
    for k in terms / 3..terms {
        let (a, b) = (name(rng.usize(..k)), name(rng.usize(..k)));
        lines.push(format!(
            "let t{k} := {}",
            [format!("~{a}"), format!("{a} = {b}"), format!("{a} -> {b}")][rng.usize(..4).min(2)]
        ));
    }
    let identities: Vec<String> = (0..3 * terms)
        .map(|_| {
            format!(
                "({})",
                rng.choose_multiple(0..terms, 2)
                    .into_iter()
                    .map(name)
                    .join(" = ")
            )
        })
        .collect();
    for _ in 0..terms * 82 / 10 {
        let chosen = rng.choose_multiple(&identities, 3);
        lines.push(format!(
            "assume {}",
            chosen
                .iter()
                .map(|identity| format!("{}{identity}", if rng.bool() { "~" } else { "" }))
                .join(" | ")
        ));
    }
    lines.push("goal".into());
    lines
}

/// Either: a formula of the size that people type.
fn small(rng: &mut Rng) -> String {
    fn grow(sizes: std::ops::Range<usize>, rng: &mut Rng) -> String {
        let Some(rest) = rng.usize(sizes).checked_sub(1) else {
            return rng.char('p'..='r').into();
        };
        match (
            ["~", "->", "->", "=", "=", "&", "|", "<->"][rng.usize(..8)],
            rng.usize(..=rest),
        ) {
            ("~", _) => format!("~{}", grow(rest..rest + 1, rng)),
            (connective, left) => {
                format!(
                    "({} {connective} {})",
                    grow(left..left + 1, rng),
                    grow(rest - left..rest - left + 1, rng)
                )
            }
        }
    }
    if rng.u8(..4) > 0 {
        return grow(3..20, rng);
    }
    let (a, b, frame) = (grow(0..3, rng), grow(0..3, rng), grow(1..6, rng));
    format!(
        "({a} = {b}) -> ({} = {})",
        frame.replace('p', &a),
        frame.replace(if rng.u8(..4) > 0 { 'p' } else { 'q' }, &b)
    )
}
