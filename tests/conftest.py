import os
import warnings
from pathlib import Path

import numpy as np
import pytest


@pytest.fixture(scope="session")
def real_files():
    """The folder of public wind and survey files that the project may not redistribute."""
    folder = os.environ.get("MOORCHECK_REAL_FILES")
    if not folder:
        pytest.skip("MOORCHECK_REAL_FILES is not set")
    return Path(folder)


@pytest.fixture(autouse=True)
def _quiet_remainder_of_nan():
    """Some tests turn warnings into errors, and numpy 1.20 alone warns of this."""
    if np.__version__.startswith("1.20."):
        warnings.filterwarnings("ignore", "invalid value encountered in remainder")
