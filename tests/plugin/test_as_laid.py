"""Surveyed positions, from Size's dialog."""

import pytest


def test_a_surveyed_block_moves_with_its_chain_and_is_locked(opened, tmp_path):
    block = next(opened.layer("anchors").getFeatures())
    drawn = block.geometry().asPoint()
    laid = (drawn.x() + 0.3, drawn.y() - 0.2)
    survey = tmp_path / "laid.csv"
    survey.write_text(f"name;east;north\n{block['name']};{laid[0]};{laid[1]}\n")
    opened.choose_files(survey)

    opened.press("size", lambda dialog: dialog.choices[-1].setChecked(True))

    after = opened.layer("anchors").getFeature(block.id())
    vertices = [
        v for line in opened.layer("chains").getFeatures() for v in line.geometry().vertices()
    ]
    assert tuple(after.geometry().asPoint()) == pytest.approx(laid, abs=1e-3)
    assert min(vertex.distance(*laid) for vertex in vertices) < 1e-3
    assert after["locked"]
    assert "1 anchors are moved" in opened.session.panel.outcome.text.toPlainText()
