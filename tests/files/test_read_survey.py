import numpy as np
import openpyxl
import pytest
from pyproj import Transformer
from shapely.geometry import LineString, MultiPoint, Point

from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.files.plans.read_plan import read_plan, read_settings
from moorcheck.engine.files.plans.write_plan import write_geopackage, write_shapefiles
from moorcheck.engine.files.surveys.sounding_cells import parse_cell
from moorcheck.engine.plan.settings import Settings
from moorcheck.engine.site.depths import depth_model

PROBES = [(0, 0), (13.3, -7.1), (38, 18)]
LATTICE = [(x, y) for x in range(-40, 60, 10) for y in range(-40, 50, 10)]


def bed(x, y):
    return 5 + 0.02 * x - 0.01 * y


EXPECTED = pytest.approx([bed(*probe) for probe in PROBES], abs=2e-3)


def pixels():
    return bed(*np.meshgrid(-47.5 + 5 * np.arange(24), 47.5 - 5 * np.arange(20)))


def scaled_raster(drawings):
    counts = np.round((-pixels() + 10) * 1000).astype("int16")
    counts[0, 0] = 1
    return drawings.raster(counts, scale=0.001, offset=-10, nodata=1)


def rotated_raster(drawings):
    column, row = np.meshgrid(np.arange(40) + 0.5, np.arange(40) + 0.5)
    east, north = drawings.origin
    values = bed(-130 + 4 * column + 3 * row, 20 + 3 * column - 4 * row)
    return drawings.raster(values, (4, 3, east - 130, 3, -4, north + 20))


def raster_in_degrees(drawings):
    column, row = np.meshgrid(np.arange(100) + 0.5, np.arange(100) + 0.5)
    to_utm = Transformer.from_crs(4326, 32633, always_xy=True).transform
    x, y = to_utm(12.625 + 1e-4 * column, 41.451 - 1e-4 * row)
    values = np.maximum(bed(x - drawings.origin[0], y - drawings.origin[1]), 0)
    return drawings.raster(values, (1e-4, 0, 12.625, 0, -1e-4, 41.451), crs="EPSG:4326")


def points_with_field(drawings):
    points = [(Point(p), {"Profondità": f"{bed(*p):.2f}".replace(".", ",")}) for p in LATTICE]
    return drawings.geojson("rilievo", points, crs="EPSG:3004")


def points_with_z(drawings):
    return drawings.geojson("rilievo", [(Point(*p, -bed(*p)), {}) for p in LATTICE])


def multipoint(drawings):
    return drawings.geojson("rilievo", [(MultiPoint([(*p, bed(*p)) for p in LATTICE]), {})])


def contours(drawings):
    lines = [(LineString([(x - 40, -80), (x + 40, 80)]), bed(x, 0)) for x in range(-60, 90, 25)]
    return drawings.geojson("rilievo", [(line, {"VALDCO": depth}) for line, depth in lines])


def cad_texts(drawings):
    east, north = drawings.origin
    texts = [
        ("TEXT", "scandagli", [(100, "AcDbText"), (10, east + x), (20, north + y), (1, bed(x, y))])
        for x, y in LATTICE
    ]
    return drawings.dxf({}, texts)


SURVEYS = [
    scaled_raster,
    rotated_raster,
    raster_in_degrees,
    points_with_field,
    points_with_z,
    multipoint,
    contours,
    cad_texts,
]


@pytest.mark.parametrize("survey", SURVEYS)
def test_every_kind_of_survey_gives_the_bed_and_is_written_with_the_plan(drawings, survey):
    plan = read_plan(drawings.plan(), bathymetry=survey(drawings), crs="EPSG:32633")
    assert drawings.depths(plan, PROBES) == EXPECTED
    for write, name in ((write_geopackage, "out.gpkg"), (write_shapefiles, "out")):
        write(drawings.folder / name, plan, read_settings(plan))
        again = read_plan(drawings.folder / name)
        assert drawings.depths(again, PROBES) == EXPECTED
        assert np.isnan(drawings.depths(again, [(900, 0)])).all()


def test_no_data_stays_unknown_when_written(drawings):
    plan = read_plan(drawings.plan(), bathymetry=scaled_raster(drawings))
    write_geopackage(drawings.folder / "out.gpkg", plan, read_settings(plan))
    for each in (plan, read_plan(drawings.folder / "out.gpkg")):
        assert np.isnan(drawings.depths(each, [(-45, 45), (-40, 40)])).tolist() == [True, False]


def test_survey_that_misses_the_plan_never_gives_way_to_the_constant(drawings):
    far = drawings.raster(pixels(), (5, 0, 400_000, 0, -5, 4_591_000))
    plan = read_plan(drawings.plan(), bathymetry=far)
    write_geopackage(drawings.folder / "out.gpkg", plan, read_settings(plan))
    for each in (plan, read_plan(drawings.folder / "out.gpkg")):
        assert np.isnan(drawings.depths(each, PROBES, constant=5)).all()


def test_only_the_window_of_a_raster_is_read(drawings):
    east, north = drawings.origin
    path = drawings.raster(np.ones((2000, 2000), "uint8"), (5, 0, east - 5e3, 0, -5, north + 5e3))
    assert max(read_plan(drawings.plan(), bathymetry=path).survey.grid.values.shape) < 80


def write_table(drawings, header, row, encoding="utf-8"):
    east, north = drawings.origin
    to_degrees = Transformer.from_crs(32633, 4326, always_xy=True).transform
    lines = [header]
    for number, (x, y) in enumerate(LATTICE):
        lon, lat = to_degrees(east + x, north + y)
        z = round(bed(x, y), 2)
        comma = str(z).replace(".", ",")
        dms = f"{sexagesimal(lat, 'N')};{sexagesimal(lon, 'E')}"
        place = {"e": east + x, "nn": north + y, "lon": lon, "lat": lat, "dms": dms}
        lines.append(row.format(n=number, z=z, c=comma, **place))
    path = drawings.folder / "survey.csv"
    path.write_text("\n".join(lines), encoding=encoding)
    return path


@pytest.mark.parametrize(
    ("header", "row", "encoding"),
    [
        ("", "{e} {nn}  -{z}", "utf-8"),
        ("", "{n},{nn},{e},{z}", "utf-8"),
        ("", "{lat};{lon};{c};36;0:00", "utf-8"),
        ("Rilievo 2024\n\nPunto;Nord;Est;Profondità (m)", "{n};{nn};{e};{c}", "cp1252"),
        ("Depth\tLatitude\tLongitude", "{z}\t{lat}\t{lon}", "utf-16"),
        ("# X Y Z", "{nn} {e} {z}", "utf-8"),
        ("", "04/03/2021 10:00:00 {e} {nn} {z}", "utf-8"),
        ("Punto;Est (m);Nord (m);Quota fondale (m s.l.m.m.)", "P{n};{e};{nn};-{c} m", "utf-8"),
        ("Latitudine;Longitudine;Profondità", "{dms};{c}", "cp1252"),
    ],
)
def test_tables_of_soundings(drawings, header, row, encoding):
    plan = read_plan(drawings.plan(), bathymetry=write_table(drawings, header, row, encoding))
    assert drawings.depths(plan, PROBES) == EXPECTED
    assert "read as east, north and depth" in plan.survey.notes[0].text


@pytest.mark.parametrize(
    ("header", "row", "message"),
    [
        ("x,y,z", "{e},{nn},{c}", "line 2, has more cells"),
        ("x,y,depth_ft", "{e},{nn},{z}", 'in "depth_ft"'),
        ("x,y,depth\nm,m,ft", "{e},{nn},{z}", 'in "ft"'),
        ("Depths in feet, 2021\nx,y,z", "{e},{nn},{z}", 'in "Depths in feet'),
        ("x,y,z,depth", "{e},{nn},{z},{z}", "from: z, depth"),
        ("x,y,z", "2{e},{nn},{z}", "No sounding of survey.csv lies near the plan"),
    ],
)
def test_doubtful_tables_are_refused(drawings, header, row, message):
    with pytest.raises(MoorCheckError, match=message):
        read_plan(drawings.plan(), bathymetry=write_table(drawings, header, row))


def sexagesimal(angle, hemisphere):
    return f"{int(angle)}°{int(angle * 60 % 60)}'{angle * 3600 % 60:.3f}\"{hemisphere}"


@pytest.mark.parametrize(
    ("cell", "degrees"),
    [
        ("41°26'42\"N", 41.445),
        ("N 41° 26,7'", 41.445),
        ("41.445N", 41.445),
        ("12°30'O", -12.5),
        ("-12° 30′ 00″", -12.5),
        ("41°75'N", np.nan),
        ("4.35.1", np.nan),
    ],
)
def test_positions_in_degrees_and_minutes(cell, degrees):
    assert parse_cell(cell) == pytest.approx(degrees, nan_ok=True)


def test_soundings_from_a_workbook(drawings):
    book, (east, north) = openpyxl.Workbook(), drawings.origin
    for row in [("Est", "Nord", "Quota"), *((east + x, north + y, -bed(x, y)) for x, y in LATTICE)]:
        book.active.append(row)
    book.save(drawings.folder / "rilievo.xlsx")
    plan = read_plan(drawings.plan(), bathymetry=drawings.folder / "rilievo.xlsx")
    assert drawings.depths(plan, PROBES) == EXPECTED


def test_asc_file_of_points_is_no_grid(drawings):
    path = write_table(drawings, "", "{e} {nn} {z}").rename(drawings.folder / "rilievo.asc")
    assert drawings.depths(read_plan(drawings.plan(), bathymetry=path), PROBES) == EXPECTED


def test_a_depth_equal_to_the_latitude_is_no_position(drawings):
    path = write_table(drawings, "", "{lat},{lon},{z},18.5")
    path.write_text(path.read_text() + "\n41.3,12.63,41.44,18.5")
    plan = read_plan(drawings.plan(), bathymetry=path)
    assert drawings.depths(plan, PROBES) == EXPECTED
    assert "these columns hold numbers too: 4" in plan.survey.notes[1].text


def test_an_empty_survey_never_gives_way_to_the_constant(drawings):
    with pytest.raises(MoorCheckError, match="holds no depths"):
        read_plan(drawings.plan(), bathymetry=drawings.geojson("survey", []))


@pytest.mark.parametrize("echo", [0.0, 52.5])
def test_a_false_echo_is_named(drawings, echo):
    def notes(points):
        survey = drawings.geojson("survey", [(Point(point), {}) for point in points])
        model = depth_model(read_plan(drawings.plan(), bathymetry=survey).survey, Settings())
        return " ".join(note.text for note in model.notes)

    points = [(x, y, bed(x, y)) for x, y in LATTICE]
    assert "false echoes" not in notes(points)
    assert f"1 reading, of {echo:g} m" in notes([*points, (3, 4, echo)])


def test_depth_column_can_be_chosen(drawings):
    path = write_table(drawings, "x,y,z,depth", "{e},{nn},0.3,{z}")
    plan = read_plan(drawings.plan(), bathymetry=path, fields={"soundings.depth_m": "depth"})
    assert drawings.depths(plan, PROBES) == EXPECTED
