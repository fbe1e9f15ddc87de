import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def real_files():
    """The folder of public wind and survey files that the project may not redistribute."""
    folder = os.environ.get("MOORCHECK_REAL_FILES")
    if not folder:
        pytest.skip("MOORCHECK_REAL_FILES is not set")
    return Path(folder)
