"""A checker with a calculator, who has nothing but the printed report."""

import math
import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

_FUNCTIONS = {
    "sqrt": math.sqrt,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "min": min,
    "max": max,
    "abs": abs,
}
_SIGNS = {
    "·": "*",
    "−": "-",
    "²": "**2",
    "³": "**3",
    "⁴": "**4",
    "√": "sqrt",
    "½": "0.5",
    "π": str(math.pi),
}
_SYMBOL = r"[^\W\d²³⁴½][^\W²³⁴]*′?"


@dataclass
class Element:
    tag: str
    kind: str
    text: str = ""
    rows: list = field(default_factory=list)  # of a table, headings first; its text is the caption

    def records(self):
        return [dict(zip(self.rows[0], row)) for row in self.rows[1:]]


class Page(HTMLParser):
    """The headings, paragraphs, list items and tables of an HTML file, in order."""

    def __init__(self, html):
        super().__init__()
        self.elements, self.tags, self._inside = [], set(), None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        if tag in ("h1", "h2", "h3", "p", "li", "table", "figcaption"):
            self.elements.append(Element(tag, dict(attributes).get("class", "")))
        elif tag == "tr":
            self.elements[-1].rows.append([])
        elif tag in ("td", "th"):
            self.elements[-1].rows[-1].append("")
        self._inside = tag

    def handle_endtag(self, tag):
        self._inside = None

    def handle_data(self, data):
        if self._inside in ("td", "th"):
            self.elements[-1].rows[-1][-1] += data
        elif self._inside in ("h1", "h2", "h3", "p", "li", "caption", "figcaption"):
            self.elements[-1].text += data

    @property
    def text(self):
        return "\n".join(" | ".join([e.text, *map(" | ".join, e.rows)]) for e in self.elements)

    def under(self, heading):
        """What follows the last heading that ends so, up to the next of its rank or above."""
        is_it = [e.tag.startswith("h") and e.text.endswith(heading) for e in self.elements]
        start = max(index for index, found in enumerate(is_it) if found)
        rest = self.elements[start + 1 :]
        ends = (i for i, e in enumerate(rest) if "h1" <= e.tag <= self.elements[start].tag)
        return rest[: next(ends, len(rest))]

    def table(self, caption):
        return next(e for e in self.elements if e.tag == "table" and e.text.startswith(caption))

    def sums(self):
        """For each worked check: its printed values, its formula and its conclusion."""
        for table, formula, banner in zip(self.elements, self.elements[1:], self.elements[2:]):
            if table.tag == "table" and formula.kind == "formula" and "banner" in banner.kind:
                halves = [half for row in table.rows[1:] for half in (row[:4], row[4:]) if half[0]]
                yield {half[0]: figure(half[2]) for half in halves}, formula.text, banner


def figure(text):
    return float(text.replace(",", "."))


def redo(values, formula):
    """Work through the equations, each from the results of those before it."""
    known = dict(values)
    if ";" in formula or re.search(r"\d,\d", formula):
        formula = formula.replace(",", ".").replace(";", ",")
    for equation in formula.splitlines():
        name, expression = equation.split(" = ")
        result = _evaluate(expression, known)
        if name.startswith("tan "):
            name, result = name[4:], math.degrees(math.atan(result))
        known[name] = result
    return known


def _evaluate(expression, known):
    for sign, python in _SIGNS.items():
        expression = expression.replace(sign, python)
    expression = re.sub(r"\|([^|]+)\|", r"abs(\1)", expression)
    expression = re.sub(rf"\b(sin|cos) ({_SYMBOL})", r"\1(\2)", expression)
    numbers = re.sub(
        _SYMBOL, lambda s: s[0] if s[0] in _FUNCTIONS else f"({known[s[0]]})", expression
    )
    try:
        return eval(numbers, _FUNCTIONS.copy())
    except ZeroDivisionError:
        return math.inf
