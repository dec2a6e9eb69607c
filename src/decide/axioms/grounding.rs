//! Asks the ordinary engines whether instances of axioms refute a problem.

use std::sync::Arc;

use hashbrown::HashMap;

use crate::decide::{Certificate, Decider, Options, PointModel, accept};
use crate::engines::instances::{Matcher, Refuter, Situation};
use crate::evidence::{Evidence, PointSet, Step};
use crate::kernel::Established;
use crate::problem::{Dag, Id, Instance, Node, Problem, Schema};
use crate::stop::{Reason, Stop};

/// Up to this many instances, each is tried for whether a proof can do without it.
const FEW: usize = 24;
/// Bytes of proof that a side question may take at first. This is its budget, as it is the one
/// limit that all engines count without a clock.
const FIRST_ROOM: usize = 1 << 20;
const MOST_INSTANCES: usize = 200_000;

/// A problem under axioms, with the formulas that its instances have added.
pub struct Grounding<'a> {
    problem: &'a Problem,
    options: &'a Options,
    dag: Arc<Dag>,
}

impl<'a> Grounding<'a> {
    pub fn new(problem: &'a Problem, options: &'a Options) -> Self {
        let dag = Arc::clone(&problem.dag);
        Self {
            problem,
            options,
            dag,
        }
    }

    pub fn dag_mut(&mut self) -> &mut Dag {
        Arc::make_mut(&mut self.dag)
    }

    /// The formula for letters whose value does not matter: ⊤ if it is spoken of, or an atom.
    pub fn anchor(&self) -> Id {
        let dag = &*self.dag;
        let candidates = self.problem.subformulas().into_iter().chain(dag.ids());
        let mut atoms = candidates.filter(|&id| matches!(dag.node(id), Node::Atom(_)));
        dag.find_constant(true)
            .or_else(|| atoms.next())
            .unwrap_or_default()
    }

    /// Decides the problem with further premises in place of its axioms, in so many bytes.
    fn ask(
        &self,
        further: impl Iterator<Item = Id>,
        room: usize,
        stop: &Stop,
    ) -> (Result<Certificate, Reason>, usize) {
        let mut premises = self.problem.premises.clone();
        further.for_each(|formula| premises.push(formula.into()));
        let goals = self.problem.goals.clone();
        let mut plain = self
            .problem
            .with_roots(Arc::clone(&self.dag), premises, goals);
        (plain.axioms, plain.lemmas_as_axioms) = (Arc::default(), 0);
        let options = Options {
            proof: self.options.quickest_proof(),
            proof_memory: room.min(self.options.proof_memory),
            shorten: false,
            ..self.options.clone()
        };
        let plain = [plain];
        let mut decider = Decider::new(&plain, 0, &options);
        (decider.certificate(0, stop), decider.statistics.clauses)
    }

    /// Those of the first further premises that a refutation uses.
    fn used(&self, refutation: &Certificate, instances: &[Instance]) -> Vec<Instance> {
        let places = refutation.used_premises().into_iter();
        let further = places.filter_map(|place| place.checked_sub(self.problem.premises.len()));
        further
            .filter_map(|place| instances.get(place).copied())
            .collect()
    }

    /// The instances that a quick refutation from these uses, if there is one.
    fn quickly_used(
        &self,
        instances: &[Instance],
        stop: &Stop,
    ) -> Result<Option<Vec<Instance>>, Reason> {
        let formulas = instances.iter().map(|instance| instance.formula);
        match self.ask(formulas, FIRST_ROOM, stop).0 {
            Ok(found) if !found.checked.has_model() => Ok(Some(self.used(&found, instances))),
            Ok(_) | Err(Reason::Limit(_)) => Ok(None),
            Err(stopped) => Err(stopped),
        }
    }

    /// Fewer instances that still refute the problem, for the reader's sake.
    fn pruned(&self, mut instances: Vec<Instance>, stop: &Stop) -> Result<Vec<Instance>, Reason> {
        if instances.len() <= 8 * FEW {
            instances = self.quickly_used(&instances, stop)?.unwrap_or(instances);
        }
        if instances.len() > FEW {
            return Ok(instances);
        }
        for doubted in instances.clone().into_iter().rev() {
            let mut others = instances.clone();
            others.retain(|&instance| instance != doubted);
            if others.len() < instances.len() {
                instances = self.quickly_used(&others, stop)?.unwrap_or(instances);
            }
        }
        Ok(instances)
    }

    /// The checked proof from instances that refute the problem. It lists only those that it uses.
    pub fn proof(&self, instances: Vec<Instance>, stop: &Stop) -> Result<Certificate, Reason> {
        let mut instances = self.pruned(instances, stop)?;
        instances.sort_by_key(|instance| (instance.axiom, instance.formula));
        let problem = Problem {
            dag: Arc::clone(&self.dag),
            shares_dag: true,
            instances,
            ..self.problem.clone()
        };
        let mut problem = [problem.alone()];
        let mut evidence = Decider::new(&problem, 0, self.options).evidence(0, stop)?;
        drop_unused_instances(&mut problem[0], &mut evidence);
        accept(&problem[0], evidence, stop)
    }
}

fn drop_unused_instances(problem: &mut Problem, evidence: &mut Evidence) {
    let first = problem.goal_roots().end;
    let mut used = evidence.roots_used(problem);
    used.retain(|&root| root >= first);
    problem.instances = used
        .iter()
        .map(|&root| problem.instances[root - first])
        .collect();
    let renumber = |root: &mut u32| {
        if let Ok(place) = used.binary_search(&(*root as usize)) {
            *root = (first + place) as u32;
        }
    };
    match evidence {
        Evidence::Tableau(tableau) => {
            let given = tableau.given.iter_mut();
            given.for_each(|(root, _)| renumber(root));
        }
        Evidence::Dual(dual) => dual.given.iter_mut().for_each(renumber),
        Evidence::Lemmas(lemmas) => {
            if let Some(symmetry) = &mut lemmas.symmetry {
                symmetry.roots.iter_mut().for_each(renumber);
            }
            for step in &mut lemmas.steps {
                if let Step::Given(root) = step {
                    renumber(root);
                }
            }
        }
        Evidence::Derivation(_) => unreachable!("a derivation is made from a checked refutation"),
        // A model cites no root.
        Evidence::OpenBranch(_) | Evidence::Tables(_) | Evidence::Points(_) => {}
    }
}

/// Adds instances that the latest model falsifies, until there is no model.
pub struct Rounds<'a> {
    schemas: &'a [Schema],
    matcher: Matcher<'a>,
    instances: Vec<Instance>,
    /// Formulas that no instance has brought in, so that every formula comes in at last.
    seeds: Vec<Id>,
    satisfied: usize,
    count: usize,
    room: usize,
    steps: u64,
    is_out_of_room: bool,
}

impl<'a> Rounds<'a> {
    pub fn new(schemas: &'a [Schema], anchor: Id, stop: &Stop) -> Result<Self, Reason> {
        Ok(Self {
            schemas,
            matcher: Matcher::new(schemas, stop)?,
            instances: Vec::new(),
            seeds: vec![anchor],
            satisfied: 0,
            count: 0,
            room: FIRST_ROOM,
            steps: 0,
            is_out_of_room: false,
        })
    }

    /// How many instances the latest model satisfies.
    pub fn satisfied(&self) -> usize {
        self.satisfied
    }

    pub fn steps(&self) -> u64 {
        self.steps + self.matcher.work / 30
    }

    pub fn is_finished(&self) -> bool {
        self.is_out_of_room || self.instances.len() > MOST_INSTANCES
    }

    /// One round. It may end with instances that refute the problem.
    pub fn advance(
        &mut self,
        grounding: &mut Grounding<'_>,
        stop: &Stop,
    ) -> Result<Option<Vec<Instance>>, Reason> {
        let dag = grounding.dag_mut();
        let seeded: Vec<Id> = self
            .seeds
            .iter()
            .map(|&seed| dag.ident(seed, seed))
            .collect();
        let instances = self.instances.iter().map(|instance| instance.formula);
        let further: Vec<Id> = instances.chain(seeded).collect();
        let (answer, clauses) = grounding.ask(further.iter().copied(), self.room, stop);
        self.steps += 20 + (2 * clauses + grounding.dag.len()) as u64;
        let model = match answer {
            Ok(model) if model.checked.has_model() => model,
            Ok(refutation) => return Ok(Some(grounding.used(&refutation, &self.instances))),
            Err(Reason::Limit(_)) => {
                self.is_out_of_room = self.room >= grounding.options.proof_memory;
                self.room = self.room.saturating_mul(2);
                return Ok(None);
            }
            Err(stopped) => return Err(stopped),
        };
        self.satisfied = self.instances.len();
        let dag = &*grounding.dag;
        let denoting = dag.denoting(further).into_iter();
        let terms = dag.subformulas(denoting.chain(grounding.problem.root_formulas()));
        let refuter: Option<Refuter> = refuter(&model, &terms, grounding.problem);
        let situation = situation(model, &terms, grounding.problem.dag.len());
        let mut proposed: Vec<Instance> = Vec::new();
        if let Some(mut refuter) = refuter {
            proposed = refuter.propose(self.schemas, grounding.dag_mut(), stop)?;
            self.steps += refuter.work / 60;
        }
        // Matching has its turns all the same, since only it comes to every instance at last.
        if proposed.is_empty() || self.count % 4 == 3 {
            proposed.extend(
                self.matcher
                    .propose(&situation, grounding.dag_mut(), stop)?,
            );
        }
        self.count += 1;
        if proposed.is_empty() || self.count.is_multiple_of(4) {
            self.seeds.extend(situation.gap(grounding.dag_mut()));
        }
        self.instances.extend(proposed);
        Ok(None)
    }
}

/// For a model by points.
fn refuter(model: &Certificate, terms: &[Id], problem: &Problem) -> Option<Refuter> {
    let by_points: PointModel<'_> = model.point_model()?;
    let (dag, own) = (&*model.problem().dag, problem.subformulas());
    Refuter::new(
        by_points.logic,
        by_points.points,
        by_points.denotations,
        dag,
        terms,
        &own,
    )
}

fn situation(model: Certificate, terms: &[Id], own: usize) -> Situation {
    let dag = &*model.problem().dag;
    match model.evidence() {
        Evidence::OpenBranch(branch) => Situation::new(dag, terms, own, |term| {
            let class = branch.class_of[term.index()];
            (class, branch.class_signs[class as usize])
        }),
        Evidence::Points(_) => {
            let Established::Denotations(sets) = model.checked.established() else {
                unreachable!("the checker finds the sets of a model by points")
            };
            let mut numbers: HashMap<&PointSet, u32> = HashMap::new();
            Situation::new(dag, terms, own, |term| {
                let (set, fresh) = (&sets[term.index()], numbers.len() as u32);
                (*numbers.entry(set).or_insert(fresh), set[0])
            })
        }
        Evidence::Tables(_)
        | Evidence::Tableau(_)
        | Evidence::Dual(_)
        | Evidence::Lemmas(_)
        | Evidence::Derivation(_) => {
            unreachable!("without axioms a model is an open branch or has points")
        }
    }
}
