import pytest

from moorcheck.engine.files.wind import WindOptions, read_wind


@pytest.fixture
def read(tmp_path):
    """Save each text as a file, and import them together."""

    def read_texts(*texts, **options):
        paths = [tmp_path / f"wind{number}.csv" for number in range(len(texts))]
        for path, text in zip(paths, texts):
            path.write_text(text, encoding="utf-8")
        return read_wind(paths, WindOptions(**options))

    return read_texts


@pytest.fixture
def said():
    return lambda wind: " ".join(note.text for note in wind.notes)
