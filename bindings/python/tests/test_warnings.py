"""What still works as it did, but probably not as its author meant."""

import pytest
from support import verdicts

import sci_sat
from sci_sat import InputWarning, ParseError, atom, box, implies, prove


def test_a_list_of_answers_is_still_true_but_warns():
    answers = prove("p -> q")
    with pytest.warns(UserWarning, match=r"answers\[0\]\.verdict") as caught:
        assert answers
    assert caught[0].filename == __file__
    assert not answers[1:]


def test_comparing_with_a_word_is_still_false_but_warns():
    answers = prove("p -> p")
    for subject in [answers, answers[0], answers[0].certificate, sci_sat.classify("p")[0]]:
        with pytest.warns(UserWarning, match=r"\.verdict == 'valid'"):
            assert (subject == "valid") is False
        with pytest.warns(UserWarning, match=r"\.verdict"):
            assert subject != "valid"
    with pytest.warns(UserWarning, match=r"\.verdict"):
        assert "valid" not in answers


def test_answers_still_compare_and_hash_by_identity():
    one, other = prove("p\np")
    assert one == one != other
    assert len({one, other, one.certificate, one.certificate}) == 3
    assert sci_sat.Answers([one]) == [one] != sci_sat.Answers([other])


@pytest.mark.parametrize(
    ("text", "command"),
    [
        ("p \\lor \top", "top"),
        ("\neg -> p", "neg"),
        ("p | \tau", "tau"),
        ("p | \varphi", "varphi"),
        ("p -> \nu", "nu"),
    ],
)
def test_a_lost_backslash_that_still_reads_warns(text, command):
    with pytest.warns(InputWarning, match=rf'raw string, as in r"\\{command}"'):
        assert verdicts(prove(text)) == ["invalid"]


@pytest.mark.parametrize(
    "text",
    ["p \to q", "\neg p", "p \rightarrow q", "p \vee q", "\alpha", "\bot", "p \ne q"],
)
def test_a_lost_backslash_is_named_in_errors(text):
    for ask in [prove, sci_sat.parse_formula, sci_sat.classify]:
        with pytest.raises(ParseError, match="raw string"):
            ask(text)


def test_ordinary_tabs_and_line_ends_do_not_warn():
    assert len(prove("\tp -> p\r\ne -> e\nu\n\to | ~o\nother\t| opal")) == 5
    assert verdicts(prove(r"p \lor \top")) == ["valid"]


def test_a_box_with_no_logic_names_the_weakest():
    p = atom("p")
    for problem in ["[]p -> [][]p", implies(box(p), box(box(p)))]:
        with pytest.warns(InputWarning, match='bare SCI.*use `logic="WT"`'):
            assert verdicts(prove(problem)) == ["invalid"]
        assert verdicts(prove(problem, "SCI")) == ["invalid"]
        assert prove(problem, "S4")[0].logic == "WT"
    assert verdicts(sci_sat.check(prove("<>p -> []<>p", "S5")[0].certificate, logic="S5")) == [
        "valid"
    ]


def test_an_axiom_that_fails_at_another_point_gets_its_mend():
    with pytest.warns(InputWarning, match="fails at another"):
        prove("axiom []<>a -> <>[]a\n[]([]<>p -> <>[]p)", "WT")
