//! In WB, `≡` is a function of two sets. Each point chooses the truth of identities freely, so
//! two of them may turn out to have the same arguments and different values.

use hashbrown::HashMap;

use super::encode::{Encoding, same_sign, sides};
use super::model::needed_signs;
use super::pool::{PointId, Pool};
use crate::engines::sat::{ClauseId, Lit, Log};
use crate::evidence::{IdentityRow, Point, PointSet, Step, pointwise, uniform};
use crate::problem::{Connective, Dag, Id, Node, Problem, Sign};
use crate::stop::{Reason, Stop};

/// Two identities that need different values for the same two sets.
pub type Clash = [Id; 2];

/// The rows that the identities inside other identities need, or else the clashes among them.
pub fn rows(
    problem: &Problem,
    pool: &Pool,
    reached: &[PointId],
    log: &Log,
    stop: &Stop,
) -> Result<Result<Vec<IdentityRow>, Vec<Clash>>, Reason> {
    let (dag, count) = (&*problem.dag, reached.len());
    let needed = needed_signs(problem, pool, reached, log);
    let mut sets = vec![PointSet::new(); dag.len()];
    // The first identity of each pair of sets, which sets the row.
    let mut firsts: HashMap<Vec<usize>, Id> = HashMap::new();
    let (mut rows, mut clashes) = (Vec::new(), Vec::new());
    for formula in dag.denoting(problem.root_formulas()) {
        stop.spend(1 + count / 8)?;
        let signs = &needed[formula.index()];
        sets[formula.index()] = match dag.node(formula) {
            Node::Atom(_) => with_signs(uniform(false, count), signs),
            Node::Constant(sign) => uniform(sign, count),
            Node::Compound(Connective::Ident, a, b) => {
                let (left, right) = (&sets[a.index()], &sets[b.index()]);
                let arguments = [left.as_raw_slice(), right.as_raw_slice()].concat();
                let first = *firsts.entry(arguments).or_insert(formula);
                if first == formula {
                    let usual = uniform(left == right, count);
                    let value = with_signs(usual.clone(), signs);
                    rows.extend((value != usual).then(|| row(left, right, &value)));
                    value
                } else {
                    // What rests on it is judged by the value that it needs.
                    let value = with_signs(sets[first.index()].clone(), signs);
                    clashes.extend((value != sets[first.index()]).then_some([first, formula]));
                    value
                }
            }
            Node::Compound(connective, a, b) => {
                pointwise(connective, &sets[a.index()], &sets[b.index()])
            }
        };
    }
    Ok(if clashes.is_empty() {
        Ok(rows)
    } else {
        Err(clashes)
    })
}

fn with_signs(mut set: PointSet, signs: &[(Point, Sign)]) -> PointSet {
    for &(point, sign) in signs {
        set.set(point as usize, sign);
    }
    set
}

fn row(left: &PointSet, right: &PointSet, value: &PointSet) -> IdentityRow {
    let members = |set: &PointSet| set.iter_ones().map(|point| point as Point).collect();
    IdentityRow {
        left: members(left),
        right: members(right),
        value: members(value),
    }
}

/// Logs that the two identities are equal, or some point parts their arguments. Either way the
/// clash cannot come again.
pub fn congruence(dag: &Dag, clash: Clash, encoding: &mut Encoding, log: &mut Log) -> ClauseId {
    let [(a, b), (c, d)] = clash.map(|identity| {
        dag.arguments(identity, Connective::Ident)
            .unwrap_or_default()
    });
    let equal = encoding.equality(clash, log);
    let mut clause = vec![equal];
    for sides in [[a, c], [b, d]].into_iter().filter(|[x, y]| x != y) {
        let denial = !encoding.equality(sides, log);
        if !clause.contains(&denial) {
            clause.push(denial);
        }
    }
    same_sign(
        dag,
        equal,
        clash.map(|identity| (identity, encoding.signed(identity, true))),
        log,
    );
    let [first, second] = clash;
    let origin = log.steps([
        Step::Congruence(Connective::Ident, first, second),
        Step::Bot1(first, second),
    ]);
    log.add(clause, origin)
}

/// The literals of a [`congruence`], the most harmless first. Most clashes are accidents, and a
/// point that parts an atom from something ends one without constraining any other point.
pub fn by_preference(dag: &Dag, congruence: ClauseId, log: &Log) -> Vec<Lit> {
    let is_compound = |side: &Id| matches!(dag.node(*side), Node::Compound(..));
    let mut literals = log.clause(congruence).to_vec();
    literals.sort_by_key(|literal| {
        let sides = sides(literal.var(), log).into_iter().flatten();
        (literal.is_positive(), sides.filter(is_compound).count())
    });
    literals
}
