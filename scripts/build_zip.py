"""Build the plugin's zip, for "Install from ZIP": python -m moorcheck.scripts.build_zip [FOLDER]"""

from __future__ import annotations

import sys
import zipfile
from pathlib import Path

from .. import __version__

ROOT = Path(__file__).resolve().parents[1]
FILES = ("__init__.py", "metadata.txt", "LICENSE", "README.md")
FOLDERS = ("engine", "i18n", "plugin", "styles")
SAMPLE_PATTERNS = tuple(f"sample_data/*.{suffix}" for suffix in ("gpkg", "csv", "xyz", "md"))


def contents() -> list[Path]:
    found = [ROOT / name for name in FILES]
    for pattern in (*(f"{folder}/**/*" for folder in FOLDERS), *SAMPLE_PATTERNS):
        found += sorted(ROOT.glob(pattern))
    return [path for path in found if path.is_file() and not _is_litter(path.relative_to(ROOT))]


def _is_litter(path: Path) -> bool:
    return any(part == "__pycache__" or part.startswith(".") for part in path.parts)


def build_zip(folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"moorcheck-{__version__}.zip"
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in contents():
            archive.write(path, Path("moorcheck") / path.relative_to(ROOT))
    return target


if __name__ == "__main__":
    print(build_zip(Path(sys.argv[1] if len(sys.argv) > 1 else "dist")))
