"""Seeded damage ends in a refusal, or in a result that is right or names the damage."""

import random
import zipfile

import numpy as np
import openpyxl
import pytest
from shapely.geometry import Point

from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.files.plans.read_plan import read_plan
from moorcheck.engine.files.text.text_file import MAX_FILE_BYTES
from moorcheck.engine.files.text.text_table import MAX_ROWS
from moorcheck.engine.files.wind import read_wind
from moorcheck.engine.plan.settings import Settings
from moorcheck.engine.site.depths import depth_model

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

ROUNDS = 6
STORM, STORM_FROM = 21.5, 225
POINTS = ["N", "NE", "E", "SE", "S", "SO", "O", "NO"]
LATTICE = [(x, y) for x in range(-30, 61, 15) for y in range(-30, 46, 15)]
STRAY_BYTES = [b"\0", b"\xff", b'"', b"#", b"\r", b"\x1a", b"\xc3", b"?", b"\x1b", b"\x81", b"x"]
NON_NUMBERS = [b"", b"NaN", b"inf", b"#N/D", b"-", b"1e400", b"1e30", b"-9999", b"9" * 400]


def stray_byte(rng, cells, column):
    place = rng.randrange(len(cells[column]) + 1)
    cells[column] = cells[column][:place] + rng.choice(STRAY_BYTES) + cells[column][place:]


def no_number(rng, cells, column):
    cells[column] = rng.choice(NON_NUMBERS)


def missing_cell(rng, cells, column):
    del cells[column]


def doubled_cell(rng, cells, column):
    cells.insert(column, cells[column])


def swapped_cells(rng, cells, column):
    cells[column - 1], cells[column] = cells[column], cells[column - 1]


def cut_row(rng, cells, column):
    del cells[max(column, 1) :]


ROW_DAMAGE = [stray_byte, no_number, missing_cell, doubled_cell, swapped_cells, cut_row]


def damaged(rng, damage, lines, row, separator):
    """The file, with one cell of that row damaged."""
    cells = lines[row].split(separator)
    damage(rng, cells, rng.randrange(len(cells)))
    return b"\n".join([*lines[:row], separator.join(cells), *lines[row + 1 :], b""])


def mangled(rng, content):
    """The file cut short, or with blocks lost, repeated, zeroed or overwritten by noise."""
    for _ in range(rng.randint(1, 3)):
        start = rng.randint(0, rng.choice([min(60, len(content)), len(content)]))
        end = start + rng.choice([1, 5, 100, len(content)])
        block = content[start:end]
        stand_in = rng.choice([b"", block * 2, bytes(len(block)), rng.randbytes(len(block))])
        content = content[:start] + stand_in + content[end:]
    return content


def wind_record(separator):
    """Its lines, and the index of its one storm."""
    rows = [("date", "speed(m/s)", "direction", "temp")]
    for hour in range(120):
        wind = (STORM, STORM_FROM) if hour == 60 else (9 + hour % 7 / 2, hour * 37 % 360)
        rows.append((f"2021-03-{13 + hour // 24}T{hour % 24:02}:00", *wind, 8.5))
    return [separator.join(str(cell).encode() for cell in row) for row in rows], 61


def wind_table(separator):
    rows = [("Dir", "0-5m/s", "5-10m/s", "10-15m/s", f"15-{STORM}m/s", "Totale")]
    rows += [(p, 900, 300, 20, int(p == "SO"), 1220 + (p == "SO")) for p in POINTS]
    return [separator.join(str(cell).encode() for cell in row) for row in rows], 6


def wasp_table(separator):
    rows = ["Anzio", "41.4 12.6 10", "4 1 45", "20 30 25 25", "5 500 400 600 700"]
    rows += ["10 500 600 390 300", f"{STORM} 0 0 10 0"]
    return [separator.join(row.encode().split()) for row in rows], 6


def bed(x, y):
    return 5.25 + x / 50 + y / 100


def soundings(drawings, separator, has_header):
    east, north = drawings.origin
    rows = [("x", "y", "depth", "temp")] * has_header
    rows += [(east + x, north + y, f"{bed(x, y):.2f}", 6.5) for x, y in LATTICE]
    return [separator.join(str(cell).encode() for cell in row) for row in rows]


def storm_and_notes(path, content):
    """The speed from the storm's side, the greatest speed and the notes. None for a refusal."""
    path.write_bytes(content)
    try:
        wind = read_wind(path)
    except MoorCheckError:
        return None
    return float(wind.rose.top_speed_from(np.array(STORM_FROM))), wind.max_speed, set(wind.notes)


def errors_and_notes(drawings, path, content):
    """How far the depths are from the bed, NaN where unknown. None for a refusal."""
    path.write_bytes(content)
    try:
        plan = read_plan(drawings.folder / "buoys.geojson", bathymetry=path)
        notes = depth_model(plan.survey, Settings()).notes
    except MoorCheckError:
        return None
    errors = np.abs(drawings.depths(plan, LATTICE) - bed(*np.transpose(LATTICE)))
    return errors, {note for note in notes if "near the plan," not in note.text}


@pytest.fixture
def site(drawings):
    drawings.geojson("buoys", [(Point(0, 0), {})])
    return drawings


@pytest.mark.parametrize("damage", ROW_DAMAGE)
@pytest.mark.parametrize("separator", [b";", b",", b" "])
@pytest.mark.parametrize("form", [wind_record, wind_table, wasp_table])
def test_a_damaged_storm_is_kept_or_named(tmp_path, form, separator, damage):
    path, (lines, storm_row) = tmp_path / "wind.csv", form(separator)
    storm, _, usual_notes = storm_and_notes(path, b"\n".join(lines))
    assert storm == STORM
    for seed in range(ROUNDS):
        content = damaged(random.Random(seed), damage, lines, storm_row, separator)
        if outcome := storm_and_notes(path, content):
            speed, greatest, notes = outcome
            if form is wind_record and damage is swapped_cells:
                speed = greatest  # a direction swapped for a figure as plausible cannot be told
            assert speed >= STORM or notes - usual_notes, content.split(b"\n")[storm_row]


def test_a_record_cut_short_or_doubled_gives_the_rows_that_it_has(tmp_path):
    path, (lines, storm_row) = tmp_path / "wind.csv", wind_record(b";")
    for seed in range(ROUNDS):
        rng = random.Random(seed)
        whole = rng.randrange(storm_row + 1, len(lines))
        rows = [*lines[:whole], *lines[: rng.randrange(whole)], lines[whole][: rng.randrange(18)]]
        path.write_bytes(b"\n".join(rows))
        wind = read_wind(path)
        assert (wind.records, wind.max_speed) == (whole - 1, STORM)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("form", [wind_record, wind_table, wasp_table])
def test_mangled_wind_gives_a_wind_or_a_refusal(tmp_path, form, encoding):
    content = b"\n".join(form(b"\t")[0]).decode().encode(encoding)
    for seed in range(3 * ROUNDS):
        outcome = storm_and_notes(tmp_path / "wind.txt", mangled(random.Random(seed), content))
        assert outcome is None or np.isfinite(outcome[0])


def test_mangled_workbook_is_read_whole_or_refused(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "wind.xlsx"
    for line in wind_record(b";")[0]:
        book.active.append(line.decode().split(";"))
    book.save(path)
    content = path.read_bytes()
    for seed in range(3 * ROUNDS):
        outcome = storm_and_notes(path, mangled(random.Random(seed), content))
        assert outcome is None or outcome[0] == STORM


@pytest.mark.parametrize("damage", ROW_DAMAGE)
@pytest.mark.parametrize(("separator", "has_header"), [(b";", True), (b",", False), (b" ", False)])
def test_a_damaged_sounding_invents_no_depth(site, separator, has_header, damage):
    path, lines = site.folder / "survey.csv", soundings(site, separator, has_header)
    errors, usual_notes = errors_and_notes(site, path, b"\n".join(lines))
    assert np.nanmax(errors) < 0.001
    for seed in range(ROUNDS):
        rng = random.Random(seed)
        row = rng.choice([int(has_header), 20, len(lines) - 1])
        content = damaged(rng, damage, lines, row, separator)
        if outcome := errors_and_notes(site, path, content):
            errors, notes = outcome
            # A depth that is swapped for a figure as plausible as itself cannot be told.
            limit = 2.2 if damage is swapped_cells else 0.001
            assert not (errors > limit).any() or notes - usual_notes, content.split(b"\n")[row]


@pytest.mark.parametrize("name", ["survey.csv", "survey.geojson", "survey.tif"])
def test_mangled_survey_gives_depths_or_a_refusal(site, name):
    site.geojson("survey", [(Point(x, y, bed(x, y)), {}) for x, y in LATTICE])
    site.raster(np.full((20, 24), 5, "float32"))
    (site.folder / "survey.csv").write_bytes(b"\n".join(soundings(site, b";", True)))
    path = site.folder / name
    content = path.read_bytes()
    for seed in range(3 * ROUNDS):
        outcome = errors_and_notes(site, path, mangled(random.Random(seed), content))
        assert outcome is None or not np.isinf(outcome[0]).any()


@pytest.mark.parametrize(
    "content", [b"", b"\n\n", b"\xef\xbb\xbf", b"\xff\xfe", b";;;\n", bytes(99)]
)
def test_files_with_nothing_in_them_are_refused(site, content):
    assert storm_and_notes(site.folder / "wind.csv", content) is None
    for name in ("survey.csv", "survey.tif", "survey.geojson", "survey.xlsx", "survey.dxf"):
        assert errors_and_notes(site, site.folder / name, content) is None


@pytest.mark.parametrize("name", ["big.csv", "big.xlsx", "big.geojson", "big.dxf"])
def test_a_file_past_the_limit_is_refused_unread(site, name):
    path = site.folder / name
    with path.open("wb") as stream:
        stream.truncate(MAX_FILE_BYTES + 1_000_000)
    with pytest.raises(MoorCheckError, match="501 MB, and the limit is 500 MB"):
        read_wind(path)
    with pytest.raises(MoorCheckError, match="501 MB, and the limit is 500 MB"):
        read_plan(site.folder / "buoys.geojson", bathymetry=path)


def test_too_many_rows_are_refused(tmp_path):
    (tmp_path / "wind.csv").write_bytes(b"speed;direction\n" + b"5;9\n" * MAX_ROWS)
    with pytest.raises(MoorCheckError, match="more than 5000000 rows"):
        read_wind(tmp_path / "wind.csv")


def test_a_workbook_that_unpacks_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("moorcheck.engine.files.text.sheets.MAX_FILE_BYTES", 10_000)
    with zipfile.ZipFile(tmp_path / "wind.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", " " * 10_001)
    with pytest.raises(MoorCheckError, match="too large a workbook"):
        read_wind(tmp_path / "wind.xlsx")
