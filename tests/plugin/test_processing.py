"""The algorithms in the toolbox and in a model."""

import pytest
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
)
from qgis.core import QgsProcessingModelChildParameterSource as Source


def test_every_algorithm_has_help_and_is_offered_to_models(desk):
    algorithms = QgsApplication.processingRegistry().providerById("moorcheck").algorithms()
    assert {"verify", "wind", "export"} <= {algorithm.name() for algorithm in algorithms}
    for algorithm in algorithms:
        assert len(algorithm.shortHelpString()) > 100
        assert not algorithm.icon().isNull()
        assert not algorithm.flags() & algorithm.Flag.FlagHideFromModeler


def test_a_plan_file_is_left_as_it_is(desk, plan_file, tmp_path):
    before = plan_file.read_bytes()
    outputs = desk.run("verify", PLAN=str(plan_file), OUTPUT=str(tmp_path / "out.gpkg"))
    assert (outputs["FAILED"], outputs["PASSED"], outputs["ALL_PASS"]) == (1, 10, False)
    assert plan_file.read_bytes() == before
    assert not desk.project.mapLayers()
    anchors = desk.add(f"{outputs['OUTPUT']}|layername=anchors")
    assert desk.drawn_as(anchors) == ["Fail", "Pass", "Pass", "Pass"]


def test_refusals_are_plain_messages(desk, plan_file, tmp_path):
    for parameters, cause in (
        ({"PLAN": str(tmp_path / "none.gpkg")}, "cannot be read"),
        ({"PLAN": str(plan_file), "SETTINGS": "wind.sped=3"}, "wind.sped"),
        ({"PLAN": str(plan_file), "OUTPUT": str(plan_file)}, "plan.gpkg"),
    ):
        with pytest.raises(RuntimeError, match=cause) as refusal:
            desk.run("verify", **parameters)
        assert "Traceback" not in str(refusal.value)


def test_a_model_feeds_one_runs_output_to_the_next(desk, plan_file, tmp_path):
    steps = {
        "calm": {"PLAN": str(plan_file), "SETTINGS": "wind.speed=3"},
        "again": {"PLAN": Source.fromChildOutput("calm", "OUTPUT")},
    }
    model = QgsProcessingModelAlgorithm()
    for name, parameters in steps.items():
        child = QgsProcessingModelChildAlgorithm("moorcheck:verify")
        child.setChildId(name)
        for key, value in parameters.items():
            source = value if isinstance(value, Source) else Source.fromStaticValue(value)
            child.addParameterSources(key, [source])
        model.addChildAlgorithm(child)
    assert model.toFile(str(tmp_path / "twice.model3"))
    assert model.fromFile(str(tmp_path / "twice.model3"))
    context, feedback, ended = QgsProcessingContext(), QgsProcessingFeedback(), []
    task = QgsProcessingAlgRunnerTask(model, {}, context, feedback)
    task.executed.connect(lambda succeeded, outputs: ended.append((succeeded, outputs)))
    QgsApplication.taskManager().addTask(task)
    desk.wait_until(lambda: ended)
    assert ended[0][0], feedback.textLog()
    assert feedback.textLog().count("All 11 features pass.") == 2
