from moorcheck.engine.language import use_language
from moorcheck.engine.results.summary import summary_text
from moorcheck.tests.plans import blank, block, lone_boat, quay, run


def test_a_problem_is_told_once():
    text = summary_text(run(lone_boat(mass_t=-1)))
    assert text.count("mass_t is -1") == 1
    assert "Problems" not in text


def test_a_problem_that_the_unchecked_lines_have_no_room_for_is_still_told():
    drawing = quay(blank())
    for number in range(1, 41):
        block(drawing, f"A{number}", 5 * number, 20, mass_t=-number)
    text = summary_text(run(drawing))
    assert [text.count(f"mass_t is -{number},") for number in range(1, 41)] == [1] * 40


def test_the_failing_check_is_named_in_the_language_in_use():
    with use_language("it"):
        text = summary_text(run(lone_boat(mass_t=0.5)))
    assert "scorrimento, " in text
    assert "sliding" not in text
