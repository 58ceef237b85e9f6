from collections.abc import Callable
from typing import TypeAlias, final

import numpy as np
from numpy.typing import NDArray
from typing_extensions import Self

from ._arrays import Compressed, Indices
from ._partitions import Hypergraph

__all__ = [
    "VERSION",
    "Options",
    "analyse_cholesky",
    "count_lu_entries",
    "lay_out",
    "match_diagonal",
    "measure_partition",
    "memory_limit",
    "order",
    "partition",
    "set_memory_limit",
]

_Given: TypeAlias = NDArray[np.int64]
_Side: TypeAlias = tuple[Indices, NDArray[np.float64]]

VERSION: str

@final
class Options:
    def __new__(
        cls, preset: str, seed: int, threads: int, progress: Callable[[float], object] | None
    ) -> Self: ...
    def set_coordinates(self, points: NDArray[np.float64]) -> None: ...
    def set_vertex_weights(self, weights: NDArray[np.uint32]) -> None: ...
    def set_groups(self, groups: NDArray[np.uint32]) -> None: ...
    def set_max_depth(self, depth: int) -> None: ...
    def set_symmetric(self, is_symmetric: bool) -> None: ...
    def set_imbalance(self, imbalance: float) -> None: ...
    def set_rules(self, connected: bool, few_neighbours: bool) -> None: ...
    def set_objective(self, objective: str) -> None: ...

def set_memory_limit(limit: int) -> None: ...
def memory_limit() -> int: ...
def order(
    matrix: Compressed, purpose: str, options: Options
) -> tuple[Indices, Indices, Indices]: ...
def analyse_cholesky(
    matrix: Compressed, perm: _Given | None
) -> tuple[int, float, Indices, Indices]: ...
def count_lu_entries(
    matrix: Compressed, row_perm: _Given | None, col_perm: _Given | None, options: Options
) -> int: ...
def match_diagonal(matrix: Compressed, options: Options) -> tuple[_Side, _Side, int]: ...
def partition(
    hypergraph: Hypergraph,
    parts: int,
    shares: NDArray[np.float64] | None,
    as_graph: bool,
    options: Options,
) -> tuple[Indices, float, bool]: ...
def measure_partition(
    hypergraph: Hypergraph, part: _Given, parts: int, options: Options
) -> tuple[int, int, float, NDArray[np.int64]]: ...
def lay_out(matrix: Compressed, model: str, options: Options) -> NDArray[np.float32]: ...
