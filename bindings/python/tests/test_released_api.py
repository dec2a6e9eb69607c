"""Nothing that release 0.2.0 offered is gone: its names, parameters and attributes."""

import inspect

import pytest

import sci_sat

ASKING = "premises axioms connectives"
# Before a `*` stand the parameters that may be given by place, and `=` marks a default.
FUNCTIONS = {
    "prove": f"problem logic= * {ASKING} format",
    "solve": f"problem logic= * {ASKING} format",
    "classify": f"problem * {ASKING}",
    "independence": "theory logic= * connectives",
    "check": "certificates * against logic connectives format",
    "atom": "name",
    "atoms": "names",
    "implies": "left right",
    "iff": "left right",
    "ident": "left right",
    "box": "formula",
    "diamond": "formula",
    "parse_formula": "text",
    "ParseError": "text errors",
    "CertificateError": "reason place=",
    "InputWarning": "text line= column=",
    "PointModel": "logic size valuation edges identities is_least",
    "Model.table": "self operator",
    **{
        f"{owner}.{method}": "self formula"
        for owner in ["Model", "PointModel"]
        for method in ["evaluate", "satisfies"]
    },
    **{
        f"{owner}.{method}": parameters
        for owner in ["Answer", "Answers", "Certificate", "Classification"]
        for method, parameters in [("draw", "self format="), ("save", "self path")]
    },
}
CLASSES = "Answer Answers Certificate Classification Formula Model"
SEARCH = {
    "timeout": 60.0,
    "proof": "auto",
    "minimize": False,
    "engine": "cadical",
    "encoding": "lazy",
    "symmetry": True,
    "proof_memory": 64,
}
LOOK = {
    "figure": True,
    "width": "122mm",
    "height": "193mm",
    "page": 1,
    "equalities": "full",
    "max_nodes": 50,
}
WORDS = {
    "logic": "SCI WB WT WH WF",
    "connectives": "defined primitive",
    "engine": "cadical varisat splr tableau tableau-plain dual",
    "encoding": "lazy eager",
    "proof": "auto tableau lemmas dual",
}


def test_names():
    names = {name for name in FUNCTIONS if "." not in name} | {"TRUE", "FALSE", *CLASSES.split()}
    assert len(names) == 25
    assert names <= set(sci_sat.__all__) <= set(dir(sci_sat))
    assert isinstance(sci_sat.__version__, str)
    assert issubclass(sci_sat.Answers, list)
    assert issubclass(sci_sat.ParseError, ValueError)
    assert issubclass(sci_sat.CertificateError, ValueError)
    assert issubclass(sci_sat.InputWarning, UserWarning)


@pytest.mark.parametrize("path", FUNCTIONS)
def test_parameters(path):
    function = sci_sat
    for name in path.split("."):
        function = getattr(function, name)
    signature = inspect.signature(function)
    placed, _, keywords = (part.split() for part in FUNCTIONS[path].partition("*"))
    names = [name.rstrip("=") for name in placed]
    assert list(signature.bind(*placed).arguments) == names
    every = dict.fromkeys(names + keywords)
    assert set(signature.bind(**every).arguments) == set(every)
    required = [name for name in placed if not name.endswith("=")]
    assert list(signature.bind(*required).arguments) == required


def test_attributes():
    [answer] = answers = sci_sat.prove("p")
    with pytest.raises(sci_sat.ParseError) as caught:
        sci_sat.prove("p ->")
    shown = "draw save _repr_html_"
    result = f"{shown} _repr_svg_ name verdict reason to_json"
    mistake = "line column message hint"
    for subject, names in [
        (answers, shown),
        (answer, f"{result} logic certificate model used_premises used_axioms"),
        (sci_sat.classify("p")[0], f"{result} proof countermodel"),
        (answer.certificate, f"{shown} _repr_svg_ name problem verdict logic connectives"),
        (answer.certificate, "kind model"),
        (answer.model, "size designated valuation is_least"),
        (sci_sat.prove("p", "WT")[0].model, FUNCTIONS["PointModel"]),
        (sci_sat.TRUE, "operator arguments name __invert__ __rshift__"),
        (sci_sat.TRUE, "__and__ __rand__ __or__ __ror__"),
        (caught.value, f"errors {mistake}"),
        (caught.value.errors[0], mistake),
        (sci_sat.CertificateError(""), "reason place line"),
        (sci_sat.InputWarning(""), "line column"),
    ]:
        assert [name for name in names.split() if not hasattr(subject, name)] == []


def test_options_and_their_words():
    for ask in [sci_sat.prove, sci_sat.solve, sci_sat.classify, sci_sat.independence]:
        assert ask("axiom a = a\np -> p", **SEARCH)[0].verdict != "unknown"
    for option, words in WORDS.items():
        for word in words.split():
            assert sci_sat.prove("p -> p", **{option: word})[0].verdict == "valid"
    for words, text in [("sci", "p"), ("dimacs cnf", "p cnf 1 0"), ("smt2 smtlib", "(check-sat)")]:
        for word in words.split():
            assert sci_sat.solve(text, format=word)[0].verdict == "sat"
    answers = sci_sat.prove("p -> p")
    assert "<svg" in answers.draw("svg", **LOOK)
    for picture in ["text", "latex", "svg", "html"]:
        for equalities in ["auto", "full", "condensed"]:
            assert answers.draw(picture, equalities=equalities)
