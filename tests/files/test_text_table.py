import numpy as np
import pandas as pd
import pytest

from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.files.text import text_table
from moorcheck.engine.files.text.cell_numbers import decimal_mark, parse_numbers
from moorcheck.engine.files.text.text_file import MAX_FILE_BYTES
from moorcheck.engine.files.text.text_table import open_text_table


def table_of(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "table.csv"
    path.write_bytes(text.encode(encoding))
    return open_text_table(path)


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends(tmp_path, encoding, newline):
    table = table_of(tmp_path, f"velocità;dir °{newline}3,5;90{newline}", encoding)
    assert table.head == [["velocità", "dir °"], ["3,5", "90"]]


@pytest.mark.parametrize(
    "line",
    [
        "1,5;2,5;3",
        "1.5,2.5,3",
        "1.5, 2.5, 3",
        "1,5\t2,5\t3",
        " 1,5  2,5 3",
        '"1,5","2,5",3',
        "1.5|2.5|3",
    ],
)
def test_separators_under_a_title(tmp_path, line):
    body = table_of(tmp_path, f"Survey; north, basin\n\n{line}\n\n{line}\n").columns([0, 1, 2], 2)
    assert body.index.tolist() == [3, 5]
    assert [parse_numbers(body[column])[1] for column in range(3)] == [1.5, 2.5, 3]


def test_a_stray_quote_swallows_no_rows_and_a_heading_may_break(tmp_path):
    table = table_of(tmp_path, 'a,"b\n(m)"\n1,"2\n3,4\n5,6\n')
    assert table.head == [["a", "b (m)"], [], ["1", "2"], ["3", "4"], ["5", "6"]]


def test_row_lengths_show_shifted_cells(tmp_path):
    body = table_of(tmp_path, "1,2,\n1,2,5\n1\n").columns([1])
    assert body[["cells", "filled"]].to_numpy().tolist() == [[3, 2], [3, 3], [1, 1]]


def test_numbers_as_people_write_them():
    cells = pd.Series(
        [" 3,8", "−2.5", "1.234,5", "1,234.5", "1 234", "1e2", "-", "", "inf", "1,2,3"]
    )
    expected = [3.8, -2.5, 1234.5, 1234.5, 1234, 100, *[np.nan] * 4]
    np.testing.assert_array_equal(parse_numbers(cells), expected)


def test_a_thousands_mark_needs_proof():
    assert decimal_mark(["1,250", "17"]) is None
    assert decimal_mark(["1,250", "0,5"]) == decimal_mark(["1.250.000"]) == ","
    assert decimal_mark(["1,250", "2.5"]) == decimal_mark(["1,250.5"]) == "."
    cells = pd.Series(["1,250", "1.250"])
    assert parse_numbers(cells, ".").tolist() == [1250, 1.25]
    assert parse_numbers(cells, ",").tolist() == [1.25, 1250]


@pytest.mark.parametrize(
    ("content", "message"),
    [(b"", "is empty"), (b"PK\x03\x04abc", "not a text file"), (b"1" * 200_000, "endless line")],
    ids=["empty", "zip", "one line"],
)
def test_what_is_no_table_is_refused(tmp_path, content, message):
    (tmp_path / "bad").write_bytes(content)
    with pytest.raises(MoorCheckError, match=message):
        open_text_table(tmp_path / "bad")


def test_limits(tmp_path, monkeypatch):
    with (tmp_path / "huge").open("wb") as stream:
        stream.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(MoorCheckError, match="limit is 500 MB"):
        open_text_table(tmp_path / "huge")
    monkeypatch.setattr(text_table, "MAX_ROWS", 2)
    with pytest.raises(MoorCheckError, match="more than 2 rows"):
        table_of(tmp_path, "1,2\n" * 3).columns([0])


@pytest.mark.parametrize(
    ("rows", "is_clean"),
    [
        (["P1;1,5;-2", "P2;3;4,25"], True),
        (["P1  1.5\t-2", "", " P2 3 4.25 "], True),
        (["P1,1.5,-2", "P2,3,4,25"], False),
        (["P1,1.5,-2,7", "P2,3,4.25"], False),
        (["P1;1,5;-2", "P2;3.000,5;4"], False),
        (["P1;1.5;-2", "P2;n/a;4"], False),
    ],
)
def test_only_a_clean_table_is_read_straight_into_numbers(tmp_path, rows, is_clean):
    path = tmp_path / "table.csv"
    path.write_text("\r\n".join(["Rilievo", *rows]))
    numbers = open_text_table(path).clean_numbers([1, 2], first_row=1)
    if is_clean:
        assert numbers.to_numpy().tolist() == [[1.5, -2, 3, 3], [3, 4.25, 3, 3]]
    else:
        assert numbers is None
