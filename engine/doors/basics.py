"""Errors, texts and progress. It needs no library, so the plugin may import it as it loads."""

from ..errors import Cancelled, MoorCheckError
from ..files.exports.formats import FORMATS
from ..language import (
    LANGUAGES,
    current_language,
    format_number,
    set_default_language,
    tr,
    tr_count,
    translatable,
    use_language,
)
from ..notes import ASSUMPTION, NOTE_TITLES, PROBLEM, WARNING, Note
from ..progress import Progress, no_progress, part_of
from ..samples import SAMPLES
from ..translations import translations
