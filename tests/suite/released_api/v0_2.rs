//! Every public item that release 0.2.0 added.

use std::error::Error;
use std::fmt::Display;
use std::hash::Hash;

use sci_sat::{
    Answer, AxiomSchema, Builder, Certificate, Classification, Document, DrawError, DrawOptions,
    Engine, Equalities, Formula, Independence, Logic, Model, Note, Options, ParseError,
    ParseOptions, Picture, PointModel, Problem, Proof, Reason, Rejection, Standing, Weakest,
    classify, decide_all, independence, parse_theory, read,
};

implement!(Document => Clone);
implement!(Answer, Classification, Independence => Clone + Display);
implement!(AxiomSchema<'static> => Copy + Display);
implement!(PointModel<'static> => Copy);
implement!(DrawOptions => Copy + Default + PartialEq);
implement!(Equalities => Copy + Default + Eq);
implement!(Logic => Copy + Default + Ord + Hash + Display);
implement!(Standing, Weakest => Copy + Eq + Hash + Display);
implement!(Note => Clone + Eq + Display);
implement!(DrawError => Clone + PartialEq + Error);

const _: fn(Vec<u8>, &ParseOptions) -> Result<Document, ParseError> = read;
const _: fn(Vec<u8>, &ParseOptions) -> Result<Problem, ParseError> = parse_theory;
const _: fn(&Problem, &Options) -> Classification = classify;
const _: fn(&[Problem], &Options) -> Vec<Answer> =
    |all, options| decide_all(all, options).collect();
const _: fn(&Problem, &Options) -> Vec<Independence> =
    |theory, options| independence(theory, options).collect();

const _: fn(&Answer) -> Logic = Answer::logic;
const _: fn(&Answer) -> String = Answer::to_json;

const _: fn(&AxiomSchema<'static>) -> Option<&'static str> = AxiomSchema::name;
const _: fn(&AxiomSchema<'static>) -> Option<usize> = AxiomSchema::line;
const _: fn(&AxiomSchema<'static>) -> String = AxiomSchema::statement;

const _: fn(Builder, Logic) -> Builder = Builder::in_logic;
const _: fn(&mut Builder, bool) -> Formula = Builder::constant;
const _: [fn(&mut Builder, Formula) -> Formula; 2] = [Builder::necessary, Builder::possible];
const _: fn(&mut Builder, Option<&str>, Formula) = Builder::axiom;

const _: fn(&Certificate) -> Option<PointModel<'_>> = Certificate::point_model;
const _: fn(&Certificate) -> Vec<usize> = Certificate::used_axioms;
const _: fn(&Certificate) -> bool = Certificate::refutes_theory;
const _: [fn(&Certificate) -> String; 2] = [Certificate::to_json, Certificate::summary];
const _: fn(&Certificate, Picture, &DrawOptions) -> Result<String, DrawError> =
    Certificate::render_with;

const _: fn(&Classification) -> Weakest = Classification::weakest;
const _: [fn(&Classification) -> Option<&Certificate>; 2] =
    [Classification::proof, Classification::countermodel];
const _: fn(&Classification) -> Option<&Reason> = Classification::reason;
const _: fn(&Classification) -> String = Classification::to_json;

const _: fn(&Independence) -> Standing = Independence::standing;
const _: fn(&Independence) -> &Answer = Independence::answer;
const _: fn(&Independence) -> Vec<usize> = Independence::used_axioms;
const _: fn(&Independence) -> String = Independence::to_json;

const _: fn(&str) -> Option<Logic> = Logic::named;

const _: fn(&Model<'static>, bool) -> usize = Model::constant;

type Row = [Vec<usize>; 3];
const _: fn(&PointModel<'static>) -> usize = PointModel::size;
const _: fn(&PointModel<'static>) -> bool = PointModel::is_proved_least;
const _: fn(&PointModel<'static>, &str) -> Option<Vec<usize>> = PointModel::value;
const _: fn(&PointModel<'static>) -> Vec<(usize, usize)> = PointModel::edges;
const _: fn(&PointModel<'static>) -> Vec<Row> = PointModel::identities;

const _: fn(&Problem) -> Logic = Problem::logic;
const _: fn(&Problem, Logic) -> Problem = Problem::in_logic;
const _: fn(&Problem) -> String = Problem::statement;
const _: fn(&Problem) -> (usize, Option<AxiomSchema<'_>>) =
    |problem| (problem.axioms().len(), problem.axioms().next());

const _: fn(&Rejection) -> Option<&str> = Rejection::place;
const _: fn(&Rejection) -> &str = Rejection::reason;

const _: fn(String) -> Reason = Reason::Unsupported;
const _: fn(Logic) -> [Weakest; 3] =
    |logic| [Weakest::Logic(logic), Weakest::None, Weakest::Unknown];

const _: fn(Document) -> (Vec<Problem>, Vec<Note>) = |read| (read.problems, read.notes);
type Texts = (String, Option<String>);
const _: fn(Note) -> ([usize; 3], Texts) = |note| {
    (
        [note.line, note.column, note.repeats],
        (note.message, note.reading),
    )
};
const _: fn(DrawError) -> (f64, usize) = |error| match error {
    DrawError::TooLarge { width, height, .. } => (width.max(height), 1),
    DrawError::Pages { count, .. } => (0.0, count),
    _ => (0.0, 0),
};

#[test]
fn variants_keep_their_numbers() {
    numbered!(Engine: Cadical, Varisat, Splr, Tableau, TableauPlain, Dual);
    numbered!(Equalities: Auto, Full, Condensed);
    numbered!(Logic: Sci, Wb, Wt, Wh, Wf);
    numbered!(Proof: Auto, Tableau, Lemmas, Dual);
    numbered!(Standing: Follows, Independent, Unknown);
}

#[test]
fn options_keep_their_fields_and_defaults() {
    assert_eq!(ParseOptions::default().logic, Logic::Sci);

    let options = Options::default();
    assert!(options.symmetry && !options.minimize_briefly);

    let drawing = DrawOptions::default();
    assert!(!drawing.figure);
    assert_eq!([drawing.width, drawing.height], [None::<f64>; 2]);
    assert_eq!([drawing.page, drawing.max_nodes], [None::<usize>; 2]);
    assert_eq!(drawing.equalities, Equalities::Auto);
}
