"""The Model tab's state, with no widget and no mouse."""

from contextlib import suppress

import numpy as np
import pytest

from gravmag.core import Body, GravMagError, Traverse, profile_gravity
from gravmag.core.sections import outlines
from gravmag.plugin.workbench.model.editor import ModelEditor

X = np.linspace(0, 5000, 101)
CORNERS = [2000 - 200j, 3000 - 200j, 3000 - 900j, 2000 - 900j]


@pytest.fixture
def editor():
    truth = Body([(point.real, point.imag) for point in CORNERS], 0.25)
    made = ModelEditor([Traverse(X, profile_gravity([truth], X) + 4)], [], "level")
    made.saves = []
    made.on_change = made.saves.append
    made.add(CORNERS, "a")
    return made


def test_a_new_body_comes_with_the_contrast_that_fits(editor):
    assert editor.body.density == 0.25 and editor.comparisons()[0].rms < 1e-9


def test_a_drag_is_one_step_and_is_saved_once(editor):
    editor.saves.clear()
    editor.grab_vertex(1)
    for place in (3100 - 250j, 3400 + 500j, 1000 - 500j):  # the second is in the air, and the third would cross
        editor.drag_to(place)
    editor.release()
    assert editor.body.points[1] == 3400 and editor.saves.count(True) == 1
    editor.undo()
    assert editor.body.points.tolist() == CORNERS
    editor.redo()
    assert editor.body.points[1] == 3400 and not editor.can_redo


def test_a_body_stops_at_the_ground_whole_and_a_drag_can_be_given_up(editor):
    editor.grab_body(2500 - 500j)
    editor.drag_to(2600 + 900j)
    assert editor.body.points == pytest.approx(np.add(CORNERS, 100 + 200j))
    editor.let_go()
    assert editor.body.points.tolist() == CORNERS


def test_what_cannot_be_a_body_is_refused(editor):
    for points in (CORNERS[:2], [CORNERS[at] for at in (0, 1, 3, 2)], [100j, 100 + 200j, 300 + 100j]):
        with pytest.raises(GravMagError, match="cross itself"):
            editor.add(points)
    editor.delete_vertex(0)
    with pytest.raises(GravMagError, match="three vertices"):
        editor.delete_vertex(0)


def test_bodies_follow_a_new_ground_in_the_history_too(editor):
    editor.change(density=0.1)
    editor.use([Traverse(X, editor.traverses[0].observed, 700.0)])
    editor.undo()
    assert editor.body.points == pytest.approx(np.add(CORNERS, 700j)) and editor.comparisons()[0].rms < 1e-9


@pytest.mark.parametrize("seed", range(5))
def test_any_edits_keep_it_sound_and_its_curve_true_and_undo_back(seed, editor, log):
    random, first = np.random.default_rng(seed), editor.bodies

    def place():
        return complex(random.uniform(0, 5000), random.uniform(-1500, 200))

    def drag(grab, what):
        grab(what)
        editor.drag_to(place())
        editor.release()

    for _ in range(40):
        editor.select(int(random.integers(len(editor.bodies))))
        vertex = int(random.integers(editor.body.points.size))
        edits = [
            (editor.add, [place(), place(), place()]),
            (editor.add_vertex, vertex, place()),
            (editor.delete_vertex, vertex),
            (drag, editor.grab_vertex, vertex),
            (drag, editor.grab_body, place()),
        ]
        edit, *arguments = edits[random.integers(len(edits))]
        with suppress(GravMagError):
            edit(*arguments)
        assert all(
            one.is_sound and outlines.height_above(editor.ground, one.points).max() < 1e-9 for one in editor.bodies
        )
    (comparison,) = editor.comparisons()
    assert comparison.computed - comparison.regional == pytest.approx(profile_gravity(editor.bodies, X))
    while editor.bodies != first:
        assert editor.can_undo
        editor.undo()
