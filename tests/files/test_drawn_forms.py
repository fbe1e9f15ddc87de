"""The same marina, drawn as GIS and CAD users draw it, gives the same safety factors."""

import geopandas
import pytest
from shapely.geometry import LineString, MultiLineString, box

from moorcheck import api
from moorcheck.engine.errors import MoorCheckError

SITE = {"wind.source": "uniform", "wind.speed": 15, "wind.step": 30, "depth.constant": 5}
CAD = {
    "crs": "EPSG:32633",
    "values": {"anchors.mass_t": 5.5, "chains.diam_mm": 20, "berths.loa": 11.5},
}
SQUARE = [(0, "LWPOLYLINE"), (8, "0"), (90, 4), (70, 1)] + [
    pair for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1)) for pair in ((10, x), (20, y))
]
DIAGONAL = [(0, "LINE"), (8, "0"), (10, -1), (20, -1), (11, 1), (21, 1)]
LABEL = [(0, "TEXT"), (8, "0"), (10, 2), (20, 2), (40, 0.3), (1, "CM")]


def factors(path, **options):
    plan = api.read_plan(path, **options)
    results = api.verify(plan, api.read_settings(plan, SITE))
    sliding = results.checks[results.checks["layer"] == "anchors"]["sf"]
    assert results.counts()["anchors"] == {"pass": 4, "fail": 0, "unchecked": 0}
    return sorted(sliding)


def redrawn(drawings, folder, **layers):
    for name, features in {**drawings.marina(), **layers}.items():
        drawings.geojson(f"{folder}/{name}", features)
    return drawings.folder / folder


@pytest.mark.parametrize(
    ("lines", "arm"),
    [
        ([[(0, 1), (30, 1)]], box(0, 0, 30, 2)),
        ([[(0, 1), (29, 1), (29, -8)]], box(28, -8, 30, 2)),
        ([[(0, 1), (31, 1)], [(31, -6), (31, 8)]], box(30, -6, 32, 8)),
    ],
    ids=["I", "L", "T"],
)
def test_centre_lines_are_as_good_as_outlines(drawings, lines, arm):
    outline = redrawn(drawings, "a", pontili=[(box(0, 0, 30, 2).union(arm), {})])
    centres = redrawn(drawings, "b", pontili=[(MultiLineString(lines), {"larghezza": "2,0"})])
    assert factors(centres) == pytest.approx(factors(outline), rel=1e-3)


def test_squares_multi_parts_and_z(drawings):
    marina = drawings.marina()
    squares = [(block.buffer(0.9, cap_style=3), cells) for block, cells in marina["corpi_morti"]]
    sloping = [[(*c.coords[0], 0.0), (*c.coords[1], -5.0)] for c, _ in marina["catene"]]
    chains = [(MultiLineString(sloping), {"diametro": 20})]
    berths = [(LineString(berth.exterior), cells) for berth, cells in marina["posti_barca"]]
    plan = redrawn(drawings, "a", corpi_morti=squares, catene=chains, posti_barca=berths)
    assert factors(plan) == pytest.approx(factors(drawings.plan()), rel=1e-4)


@pytest.mark.parametrize("symbol", [SQUARE, SQUARE + DIAGONAL, SQUARE + LABEL])
def test_blocks_as_cad_symbols(drawings, symbol):
    marina, (east, north) = drawings.marina(), drawings.origin
    places = [[(10, east + p.x), (20, north + p.y)] for p, _ in marina.pop("corpi_morti")]
    reference = [(100, "AcDbBlockReference"), (2, "CM")]
    path = drawings.dxf(marina, [("INSERT", "CORPI MORTI", reference + at) for at in places])
    codes = [(0, "SECTION"), (2, "HEADER"), (0, "ENDSEC"), (0, "SECTION"), (2, "BLOCKS")]
    codes += [(0, "BLOCK"), (2, "CM"), (10, 0), (20, 0), *symbol, (0, "ENDBLK"), (0, "ENDSEC")]
    path.write_text("".join(f"{code}\n{value}\n" for code, value in codes) + path.read_text())
    assert factors(path, **CAD) == pytest.approx(factors(drawings.plan()), rel=1e-4)


def test_berths_on_a_second_layer_are_never_left_out_unasked(drawings):
    more = {"PRG_POSTI BARCA 12M": [(box(17, 2, 21, 14), {})]}
    path = drawings.dxf({**drawings.marina(), **more})
    with pytest.raises(MoorCheckError, match="may hold berths.*PRG_POSTI BARCA 12M"):
        api.read_plan(path, **CAD)
    one = factors(path, layers={"berths": "posti_barca"}, **CAD)
    both = factors(path, layers={"berths": ["posti_barca", "PRG_POSTI BARCA 12M"]}, **CAD)
    assert both[0] < one[0]


def test_a_drawing_given_the_wrong_grid_is_refused(drawings):
    with pytest.raises(MoorCheckError, match="far from where that CRS is used"):
        api.read_plan(drawings.dxf(drawings.marina()), crs="EPSG:3004")


def test_a_shapefile_that_lost_its_fields_is_refused(drawings):
    path = drawings.folder / "posti_barca.shp"
    geopandas.read_file(drawings.plan() / "posti_barca.geojson").to_file(path)
    path.with_suffix(".dbf").unlink()
    with pytest.raises(MoorCheckError, match="lacks its .dbf"):
        api.read_plan(path)
