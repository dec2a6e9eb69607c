"""Formulas that a program builds, and their values in models."""

import copy
import dataclasses
import pickle
import weakref
from random import Random

import pytest
from support import LOGICS, random_formula, verdicts

import sci_sat
from sci_sat import (
    TRUE,
    atom,
    atoms,
    box,
    classify,
    ident,
    iff,
    implies,
    independence,
    parse_formula,
    prove,
    solve,
)

p, q, r = atoms("p, q r")


def test_formulas_are_those_of_the_text():
    built = implies(~p & q | r, iff(ident(p, q), box(sci_sat.diamond(sci_sat.FALSE))))
    assert str(built) == "((~p & q) | r) -> ((p = q) <-> []<>false)"
    assert parse_formula(str(built)) == built
    assert parse_formula("let f := p ∧ q\nf ≢ ⊤") == ~ident(p & q, TRUE)
    assert (built.operator, built.name, built.arguments[0]) == ("implies", None, ~p & q | r)
    assert len({p & q, p & q, q & p}) == 2


@pytest.mark.parametrize("name", ["true", "p -> q", 'a "b"\nc', "f: ", "f1", "φ", "\0"])
def test_any_name_is_one_atom(name):
    assert parse_formula(str(box(atom(name)))) == box(atom(name))
    assert list(solve(atom(name))[0].model.valuation) == [name]


def test_every_command_takes_formulas():
    [answer] = prove(q, premises=iter([r, ident(p, q), p]))
    assert (answer.verdict, answer.used_premises) == ("valid", [1, 2])
    assert verdicts(solve([p, q], premises=[~q]) + solve(p) + solve([])) == ["unsat", "sat", "sat"]
    assert verdicts(classify(box(box(p)), premises=[box(p)])) == ["WT"]
    assert verdicts(prove(ident(~~q, q), axioms=[ident(~~p, p)])) == ["valid"]
    found = independence({"two": ident(~~p, p), "three": ident(~~~p, ~p)})
    assert {it.name: it.verdict for it in found} == {"two": "independent", "three": "follows"}


@pytest.mark.parametrize("logic", LOGICS)
@pytest.mark.parametrize("connectives", ["defined", "primitive"])
def test_models_and_verdicts_agree_with_the_text(logic, connectives):
    random = Random(1)
    options = {"logic": logic, "connectives": connectives}
    seen = set()
    for _ in range(100):
        premise, goal = random_formula(random, 4), random_formula(random, 4)
        [answer] = prove(goal, premises=[premise], **options)
        assert verdicts(prove(f"{premise} |- {goal}", **options)) == [answer.verdict]
        seen.add(answer.verdict)
        if answer.verdict == "invalid":
            assert answer.model.satisfies(premise)
            assert not answer.model.satisfies(goal)
    assert seen == {"valid", "invalid"}


def test_a_model_is_data():
    model = prove("~~p = p")[0].model
    assert (model.size, model.designated, model.is_least) == (3, {1, 2}, True)
    assert (model.valuation, model.evaluate("~~p")) == ({"p": 1}, 2)
    assert model.table("not") == {(0,): 2, (1,): 0, (2,): 0}
    for (left, right), value in model.table("ident").items():
        assert (value in model.designated) == (left == right)
    with pytest.raises(ValueError, match="no value to the atom 'q'"):
        model.evaluate(q)
    assert pickle.loads(pickle.dumps(model)) == model


def test_a_model_by_points_is_data():
    model = prove("p -> []p", logic="WT")[0].model
    assert (model.size, model.valuation, model.edges) == (2, {"p": {0}}, [(0, 1)])
    assert (model.evaluate("[]~p"), model.evaluate("<>~p")) == ({1}, {0, 1})


def test_a_model_that_was_changed_or_pickled_still_evaluates():
    model = prove("p -> []p", logic="WT")[0].model
    assert not model.satisfies("[]p")
    assert pickle.loads(pickle.dumps(model)).evaluate("p") == {0}
    assert dataclasses.replace(model, valuation={"p": frozenset({0, 1})}).satisfies("[]p")
    elements = prove("~~p = p")[0].model
    for broken in [
        dataclasses.replace(model, valuation={"p": frozenset({2})}),
        dataclasses.replace(model, edges=[(0, 2)]),
        dataclasses.replace(elements, valuation={"p": 3}),
        dataclasses.replace(elements, size=1),
    ]:
        with pytest.raises(ValueError, match="do not fit"):
            broken.evaluate("~p")


def test_a_deep_formula_overflows_nothing():
    def tower():
        formula = atom("base")
        for level in range(200_000):
            formula = ~formula if level % 2 else implies(q, formula)
        return formula

    deep = tower()
    assert deep == tower()
    assert {deep: 1}[copy.deepcopy(deep)] == 1
    assert len(repr(deep)) < 300
    assert pickle.loads(pickle.dumps(deep)) == deep
    assert parse_formula(str(deep)) == deep
    assert solve(deep)[0].model.satisfies(deep)
    base = weakref.ref(atom("base"))
    del deep
    assert base() is None


def test_sharing_is_never_unfolded():
    shared = p
    for _ in range(300):
        shared = ident(shared, ~shared)
    assert len(str(shared)) < 20_000
    assert parse_formula(str(shared)) == shared
    [answer] = prove(shared)
    assert not answer.model.satisfies(shared)
    assert len(answer.draw()) < 500_000


@pytest.mark.parametrize(
    ("mistake", "advice"),
    [
        (lambda: p and q, "no truth value"),
        (lambda: not p, "no truth value"),
        (lambda: p >> q, "write implies"),
        (lambda: prove(p == q), "write ident"),
        (lambda: (p == q) & r, "write ident"),
        (lambda: r | (p != q), "write ident"),
        (lambda: implies(p == q, r), "write ident"),
        (lambda: prove(r, premises=[p == q]), "write ident"),
        (lambda: solve([p == q]), "write ident"),
        (lambda: p & "q -> r", "parse_formula"),
        (lambda: prove(q, premises="p"), "list of formulas"),
        (lambda: prove(q, premises=p), "list of formulas"),
        (lambda: solve({p: False}), "list of formulas"),
        (lambda: prove("q", premises=[p]), "go with a Formula"),
        (lambda: prove([p, q]), "not list"),
        (lambda: sci_sat.Formula("p"), "made by atom"),
    ],
)
def test_a_mistake_asks_no_other_question(mistake, advice):
    with pytest.raises(TypeError, match=advice):
        mistake()


@pytest.mark.parametrize("text", ["p\nq", "p |- q", "assume p\nq", "logic WT\np", "axiom a\np"])
def test_a_problem_is_no_formula(text):
    with pytest.raises(ValueError, match="expected one formula"):
        parse_formula(text)
