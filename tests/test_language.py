"""The catalogs keep up with the source, and the commands speak Italian throughout."""

import ast
import html
import re
import sqlite3
from collections import Counter
from contextlib import closing
from string import Formatter
from xml.etree import ElementTree

import pytest

from moorcheck.cli import main
from moorcheck.engine import translations
from moorcheck.engine.files.plans.write_plan import write_geopackage
from moorcheck.engine.files.styles import STYLES, read_style
from moorcheck.engine.language import retranslated, tr, tr_count, use_language
from moorcheck.scripts import texts
from moorcheck.tests.plans import block, edit, small_marina

USES = texts.uses()
ENTRIES = [pair for entry in texts.entries("it") for pair in zip(*entry)]
ITALIAN = dict(ENTRIES)


def fields(template):
    parts = Formatter().parse(template)
    return {(name, spec, conversion) for _, name, spec, conversion in parts if name is not None}


def words(text):
    """A key such as wind.speed is one word, and the same in every language."""
    return re.findall(r"[^\W\d]+(?:\.[a-z_]+)?", text)


def english_in(output):
    """The runs of three words, and the shorter whole texts, that only English has."""

    def phrases(text, length):
        found = words(text)
        return {" ".join(found[at : at + length]) for at in range(len(found) - length + 1)}

    def of_all(templates, length):
        literals = [part for each in templates for part, *_ in Formatter().parse(each)]
        return set().union(*(phrases(literal, length) for literal in literals))

    english = of_all(ITALIAN, 3) | {text for text in ITALIAN if len(words(text)) < 3}

    def up_to_three(find, source):
        return set().union(*(find(source, length) for length in (1, 2, 3)))

    return (english - up_to_three(of_all, ITALIAN.values())) & up_to_three(phrases, output)


def assert_italian(output):
    assert not english_in(output)
    assert re.search(r"\d,\d", output)
    assert not re.findall(r"\d\.\d+ ?(?:m|t|kN|Pa|%|°)(?!\w)", output)


def test_texts_are_found_however_they_are_written():
    source = 'A = translatable("One")\nx = f"{language.tr(\'Two\')}" + tr("Th" "ree") + tr(A)'
    assert [use.english for use in texts.uses_in(source, "x.py")] == [
        ("One",),
        ("Two",),
        ("Three",),
        (),
    ]


def test_every_text_is_translated_and_no_entry_is_unused():
    assert texts.faults("it") == []


def test_no_entry_is_defined_twice():
    assert [text for text, count in Counter(text for text, _ in ENTRIES).items() if count > 1] == []


def test_translations_keep_the_fields_and_their_formats():
    assert [text for text, italian in ENTRIES if fields(text) != fields(italian)] == []


def test_translations_keep_the_names_of_fields_settings_and_flags():
    def names(text):
        plain = re.sub(r"\{.*?\}", "", text)
        return set(re.findall(r"--[a-z-]+|\b[a-z]+(?:[._][a-z0-9]+)+", plain))

    assert [text for text, italian in ENTRIES if names(text) - names(italian)] == []


def test_no_text_is_built_before_it_is_translated():
    def is_built(node):
        formats = isinstance(node, ast.Call) and getattr(node.func, "attr", "") == "format"
        return formats or isinstance(node, (ast.JoinedStr, ast.BinOp))

    assert [use.place for use in USES if any(map(is_built, use.arguments))] == []


def test_a_count_takes_its_own_form_and_keeps_it_when_it_is_stored():
    forms = ("{count} sounding is now in {file}.", "{count} soundings are now in {file}.")
    with use_language("it"):
        one, two = (tr_count(*forms, count=count, file="a") for count in (1, 2))
    assert (one, two) == ("a ora contiene 1 scandaglio.", "a ora contiene 2 scandagli.")
    assert retranslated(one) == "1 sounding is now in a."
    assert retranslated(two) == "2 soundings are now in a."


POLISH = r"""
msgid ""
msgstr ""
"Language: pl_PL\n"
"Plural-Forms: nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<12 "
"|| n%100>14) ? 1 : 2);\n"
"X-Decimal-Mark: ,\n"

msgid "{count} block of {mass:.1f} t"
msgid_plural "{count} blocks of {mass:.1f} t"
msgstr[0] "{count} blok {mass:.1f} t"
msgstr[1] ""
"{count} bloki "
"{mass:.1f} t"
msgstr[2] "{count} bloków {mass:.1f} t"

#, fuzzy
msgid "Pass"
msgstr "Przełęcz"

msgid "Fail"
msgstr ""
"""


def test_a_third_language_is_one_file(tmp_path, monkeypatch):
    (tmp_path / "pl.po").write_text(POLISH, encoding="utf-8")
    monkeypatch.setattr(translations, "FOLDER", tmp_path)
    forms = ("{count} block of {mass:.1f} t", "{count} blocks of {mass:.1f} t")
    with use_language("pl"):
        shown = [tr_count(*forms, count=count, mass=2.5) for count in (1, 22, 12)]
        assert shown == ["1 blok 2,5 t", "22 bloki 2,5 t", "12 bloków 2,5 t"]
        assert [tr("Pass"), tr("Fail")] == ["Pass", "Fail"]


def test_failing_and_unchecked_read_differently():
    """To an Italian engineer, "non verificato" is a failure."""
    with use_language("it"):
        shown = [tr(text) for text in ("Pass", "Fail", "Unchecked", "Not verified")]
    assert shown == ["Verificato", "Non verificato", "Non calcolato", "Da verificare"]


@pytest.fixture(scope="module")
def plan(tmp_path_factory):
    """With a block that fails and one that is unchecked."""
    drawing = edit(small_marina(), "anchors", "G2", mass_t=0.5)
    block(drawing, "X", 100, 100)
    path = tmp_path_factory.mktemp("lingua") / "piano.gpkg"
    write_geopackage(path, drawing.plan(), drawing.settings())
    return path


@pytest.fixture
def run(capsys):
    def run_command(*arguments, language="it"):
        code = main([*map(str, arguments), "--lang", language])
        return code, "".join(capsys.readouterr())

    return run_command


def test_english_is_noticed(run, plan):
    assert {"does not pass", "Unchecked"} <= english_in(run("verify", plan, language="en")[1])


def test_verify(run, plan):
    code, output = run("verify", plan)
    assert code == 1
    assert "Il piano non soddisfa le verifiche" in output
    assert "Corpo morto X (anchors) non trattiene nulla" in output
    assert_italian(output)


def test_a_refusal(run, plan):
    code, output = run("verify", plan, "--set", "water.low=0.75")
    assert code == 2
    assert "water.low (0,75 m) è sopra water.high (0,5 m)" in output


def test_wind(run, tmp_path):
    rows = [f"{2000 + year};{70 + year * 7 % 11};{30 * year}" for year in range(12)]
    record = tmp_path / "serie.csv"
    record.write_text("\n".join(["anno;vel;dir", *rows]))
    _, output = run("wind", record, "--unit", "km/h")
    assert "Velocità massima: 22,2 m/s da 90°" in output
    assert_italian(output)


def test_size(run, plan, tmp_path):
    _, output = run("size", plan, "-o", tmp_path / "nuovo.gpkg")
    assert "Dimensiona modifica" in output
    assert not english_in(output)


def test_report(run, plan, tmp_path):
    run("report", plan, "-o", tmp_path / "relazione.html")
    page = (tmp_path / "relazione.html").read_text(encoding="utf-8")
    text = html.unescape(re.sub(r"<style.*?</style>|<[^>]*>", "\n", page, flags=re.DOTALL))
    assert "La verifica NON è soddisfatta." in text
    assert_italian(text)


def test_an_export_has_an_italian_legend(run, plan, tmp_path):
    run("export", plan, "--format", "gpkg", "-o", tmp_path / "copia.gpkg")
    with closing(sqlite3.connect(tmp_path / "copia.gpkg")) as database:
        query = "SELECT styleQML FROM layer_styles WHERE f_table_name = 'anchors'"
        ((style,),) = database.execute(query)
    assert 'label="Non verificato"' in style


@pytest.mark.parametrize("path", sorted(STYLES.glob("*.qml")), ids=lambda path: path.stem)
def test_legends_and_map_tips(path):
    def shown(style):
        root = ElementTree.fromstring(style)
        labels = [rule.get("label") for rule in root.findall("renderer-v2/rules/rule")]
        tips = re.findall(r"<(?:td|span)>([^'<]+)</", root.findtext("mapTip"))
        return labels + [html.unescape(tip) for tip in tips]

    english = shown(path.read_text(encoding="utf-8"))
    assert english
    with use_language("it"):
        assert shown(read_style(path)) == [ITALIAN[text] for text in english]
