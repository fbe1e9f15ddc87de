import re
from pathlib import Path

import pytest

from moorcheck.scripts.reference_pages import DOCS, PAGES

ROOT = Path(__file__).parents[1]


@pytest.mark.parametrize("name", PAGES)
def test_the_reference_pages_are_current(name):
    assert (DOCS / name).read_text(encoding="utf-8") == PAGES[name](), "run `make reference`"


def test_every_link_leads_somewhere():
    pages = [ROOT / "README.md", ROOT / "sample_data" / "README.md", *DOCS.glob("*.md")]
    links = [
        (page.parent / target if target else page, anchor)
        for page in pages
        for target, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text("utf-8"))
    ]
    assert len(links) > 10
    assert [link for link, _ in links if not link.exists()] == []
    assert [
        (link, anchor) for link, anchor in links if anchor and anchor not in anchors(link)
    ] == []


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
