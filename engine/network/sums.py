"""Sums of the rows of (row, case) arrays, by a sparse matrix."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ..arrays import Array, Indices


class Sums:
    """The result has the precision of what is summed."""

    def __init__(self, matrix: sparse.spmatrix) -> None:
        self.matrix = matrix.tocsr()
        self._single = self.matrix.astype(np.float32)

    @classmethod
    def of(
        cls, target: Indices, source: Indices, sign: Array | float, shape: tuple[int, int]
    ) -> Sums:
        """Each source row goes to its target row. A negative target is left out."""
        kept = target >= 0
        signs = np.broadcast_to(sign, target.shape)[kept]
        return cls(sparse.csr_matrix((signs, (target[kept], source[kept])), shape, dtype=float))

    def __call__(self, values: Array) -> Array:
        """Leading axes count as rows, end to end."""
        matrix = self._single if values.dtype == np.float32 else self.matrix
        return matrix @ values.reshape(matrix.shape[1], values.shape[-1])
