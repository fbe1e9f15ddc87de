from moorcheck.plugin.writing.styling import STYLES
from moorcheck.scripts.styles.layers import all_styles


def test_the_style_files_are_what_their_source_writes():
    for name, text in all_styles().items():
        assert (STYLES / name).read_text(encoding="utf-8") == text, "Run make styles."
