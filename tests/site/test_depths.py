import numpy as np
import pandas as pd
import pytest
from scipy.interpolate import LinearNDInterpolator
from shapely.geometry import Point

from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.files.projector import PyprojProjector
from moorcheck.engine.plan.layer import Layer
from moorcheck.engine.plan.plan import assemble_plan
from moorcheck.engine.plan.settings import Settings
from moorcheck.engine.plan.survey import Survey
from moorcheck.engine.site import depth_mesh
from moorcheck.engine.site.depth_readings import Readings, layer_readings
from moorcheck.engine.site.depths import depth_model
from moorcheck.engine.site.survey import raster_survey, vector_survey
from moorcheck.engine.site.survey_mesh import mesh_of

BUOY = Layer("buoys", "buoys", pd.DataFrame(index=[1]), [Point(12.6, 41.4)], "EPSG:4326")
PLAN = assemble_plan([BUOY], PyprojProjector())
LOCAL = PLAN.frame.crs
PROBES = np.random.default_rng(1).uniform(-60, 60, (3, 100, 2))


def plane(points):
    return 6 + 0.03 * points[..., 0] - 0.01 * points[..., 1]


def lattice(step, reach=100):
    ticks = np.arange(-reach, reach + step / 2, step)
    return np.stack(np.meshgrid(ticks, ticks), axis=-1).reshape(-1, 2)


def sounded(points, values):
    return vector_survey(PLAN, [Readings("survey", LOCAL, np.column_stack([points, values]))])


def model(survey, **settings):
    return depth_model(survey, Settings({f"depth.{k}": v for k, v in settings.items()}))


def warnings(depths):
    return " ".join(note.text for note in depths.notes if note.kind == "warning")


def ring(radius, depth):
    angle = np.append(np.linspace(0, 2 * np.pi, 90, endpoint=False), 0)
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle), [depth] * 91])


def test_without_a_survey():
    assert model(None).is_empty
    assert np.isnan(model(None).at(PROBES)).all()
    constant = model(None, constant=4, offset=1)
    assert not constant.is_empty
    np.testing.assert_array_equal(constant.at([[0, 0], [np.nan, 0]]), [4, np.nan])


def test_scattered_soundings_are_interpolated_as_scipy_does():
    random = np.random.default_rng(2)
    points, values = random.uniform(-100, 100, (300, 2)), random.uniform(2, 9, 300)
    found = model(sounded(points, values)).at(PROBES)
    agree = np.isclose(found, LinearNDInterpolator(points, values)(PROBES))
    assert agree.mean() > 0.98  # the slight shear may flip the odd diagonal


def test_rounding_does_not_choose_the_diagonals_of_a_grid():
    random = np.random.default_rng(3)
    points = lattice(10)
    values = random.uniform(2, 9, len(points))
    one, other = (
        model(sounded(points + random.normal(0, 1e-7, points.shape), values)).at(PROBES)
        for _ in range(2)
    )
    np.testing.assert_allclose(one, other, atol=1e-5)


def test_dense_soundings_are_averaged_and_keep_a_plane(monkeypatch):
    monkeypatch.setattr(depth_mesh, "_MOST_SOUNDINGS", 2000)
    points = np.random.default_rng(4).uniform(-100, 100, (30_000, 2))
    survey = sounded(points, plane(points))
    np.testing.assert_allclose(model(survey).at(PROBES), plane(PROBES), atol=1e-6)
    assert len(mesh_of(survey).values) <= 2000


def test_no_depth_outside_the_survey_or_across_a_wide_gap():
    points = lattice(5)
    points = points[np.abs(points[:, 0]) >= 30]
    survey = sounded(points, plane(points))
    probes = [[50, 1], [0, 1], [100.1, 1]]
    np.testing.assert_allclose(model(survey, constant=9).at(probes), [7.49, np.nan, np.nan])
    np.testing.assert_allclose(model(survey, max_gap=61).at(probes), [7.49, 5.99, np.nan])


def test_sign_and_offset():
    points = lattice(20)
    assert model(sounded(points, -plane(points)), offset=0.3).at([0, 0]) == pytest.approx(6.3)
    lake = sounded(points, 193 - plane(points))
    assert "unlike a marina" in warnings(model(lake))
    assert model(lake, sign="elevation", offset=193).at([0, 0]) == pytest.approx(6)
    shore = sounded(points, 4 - plane(points))
    with pytest.raises(MoorCheckError, match="from -6.00 to 2.00 m.*depth.sign"):
        model(shore)
    assert model(shore, sign="elevation").at([[0, 0], [-90, 0]]) == pytest.approx([2, -0.7])


def test_layers_of_opposite_signs_are_refused():
    up, down = (Readings(n, LOCAL, ring(50, z)) for n, z in (("up", -3), ("down", 3)))
    with pytest.raises(MoorCheckError, match='"down" holds positive values and "up"'):
        vector_survey(PLAN, [up, down])


@pytest.mark.parametrize("mark", [-9999, 9999, -32768, 999, -99.9, -3.4e38])
def test_marks_for_missing_values_are_not_depths(mark):
    points = lattice(10)
    values = np.where((points == 0).all(axis=1), mark, plane(points))
    depths = model(sounded(points, values))
    assert depths.at([1, 1]) == pytest.approx(6.02)
    assert "no data" in warnings(depths)
    raster = raster_survey(PLAN, "grid", values.reshape(21, 21), (10, 0, -105, 0, 10, -105), LOCAL)
    found = model(raster).at([[1, 1], [10, 0], [15, 0], [101, 0]])
    np.testing.assert_allclose(found, [np.nan, 6.3, 6.45, np.nan], rtol=1e-6)


def test_99_metres_is_a_depth_among_its_like():
    assert model(sounded([[0, 0], [9, 0], [0, 9]], [99, 97, 95])).at([0, 0]) == pytest.approx(99)


def test_repeats_are_averaged_with_a_warning():
    depths = model(sounded([[0, 0], [0, 0], [9, 0], [0, 9]], [3, 5, 4, 4]))
    assert depths.at([1, 1]) == pytest.approx(4)
    assert "differ by 2.0 m" in warnings(depths)


@pytest.mark.parametrize("count", [1, 2, 5])
def test_one_line_of_soundings_gives_no_depths(count):
    depths = model(Survey("line", soundings=np.array([[x, 0, 3.0] for x in range(count)])))
    assert np.isnan(depths.at([0.5, 0.5]))
    assert "enclose no area" in warnings(depths)


def test_contours_of_a_cone_with_no_depth_inside_the_last():
    depths = model(Survey("cone", contours=(ring(20, 6), ring(40, 4), ring(60, 2))))
    found = depths.at([[30, 1], [-30, 40], [0, 5], [61, 0]])
    np.testing.assert_allclose(found, [5, 3, np.nan, np.nan], atol=0.02)


def test_bend_in_a_contour_is_no_terrace():
    """A V-shaped channel, 4 - |y|/10 - x/50 deep, whose axis plain triangles would level."""
    lines = tuple(
        np.array([[-250, 25 + 10 * (4 - z), z], [50 * (4 - z), 0, z], [-250, 10 * (z - 4) - 25, z]])
        for z in (2.0, 3.0, 4.0)
    )
    x = np.array([10.0, 20, 30, 40])
    found = model(Survey("channel", contours=lines), max_gap=60).at(np.column_stack([x, 0 * x]))
    assert found == pytest.approx(4 - x / 50, abs=0.1)


def soundings_layer(columns, z=None, **options):
    point = Point(0, 0) if z is None else Point(0, 0, z)
    return Layer("soundings", "survey", pd.DataFrame(columns, index=[1]), [point], LOCAL, **options)


@pytest.mark.parametrize(
    ("layer", "depth"),
    [
        (soundings_layer({"DEPTH_M": 3, "quota": 9}), 3),
        (soundings_layer({"Prof. (m)": "3,5", "id": 9}, z=0), 3.5),
        (soundings_layer({"depth_m": None}, z=-2), -2),
        (soundings_layer({"Elevation": 0.0}, z=-2), -2),
        (soundings_layer({"depth": 3}, z=-2, field_map={"depth_m": "Z"}), -2),
    ],
)
def test_choice_between_field_and_z(layer, depth):
    assert layer_readings(layer).points[0, 2] == depth


@pytest.mark.parametrize("columns", [{"depth_ft": 3}, {"depth": 3, "quota": 4}])
def test_unclear_depth_field_is_refused(columns):
    with pytest.raises(MoorCheckError, match="Map depth_m to one of: depth"):
        layer_readings(soundings_layer(columns, z=0))
