"""Write docs/validation.md: python -m moorcheck.scripts.validation"""

from .page import PAGE, page_text

PAGE.write_text(page_text(), encoding="utf-8")
print("Saved", PAGE.name)
