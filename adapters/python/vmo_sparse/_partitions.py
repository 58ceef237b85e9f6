"""Partitions and layouts, which both see a matrix as a graph or a hypergraph."""

import warnings
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import (
    Compressed,
    Indices,
    Sparse,
    compress,
    integer,
    plain,
    reals,
    shape_of,
    whole_numbers,
)
from ._options import Preset, Progress, documents_options, options

Model: TypeAlias = Literal["symmetric", "bipartite", "column-net", "row-net", "finegrain"]
Weights: TypeAlias = ArrayLike | Literal["entries"] | None

# The models whose nets are edges.
_GRAPHS = ("symmetric", "bipartite")

# The model of the transpose that has the same vertices and nets, where there is one.
_OF_TRANSPOSE = {"symmetric": "symmetric", "column-net": "row-net", "row-net": "column-net"}


class ImbalanceWarning(RuntimeWarning):
    """A part is heavier than `partition` was asked to allow."""


class Hypergraph(NamedTuple):
    """What the compiled module builds a hypergraph from."""

    matrix: Compressed
    model: str
    weights: NDArray[np.uint32] | None
    is_weighted_by_degree: bool
    costs: NDArray[np.uint32] | None


def _view(A: Sparse, model: str | None, if_oblong: Model) -> tuple[Compressed, str]:
    """Return compressed rows, and the model under which they give A's hypergraph."""
    rows, cols = shape_of(A, square_for="the symmetric model" if model == "symmetric" else None)
    if model is None:
        model = "symmetric" if rows == cols else if_oblong
    matrix = compress(A, may_transpose=model in _OF_TRANSPOSE)
    return matrix, _OF_TRANSPOSE[model] if matrix.is_transposed else model


def _describe(
    A: Any, model: Model | None, weights: Weights, edge_costs: bool, net_costs: ArrayLike | None
) -> Hypergraph:
    if edge_costs:
        shape_of(A)
        # The costs must run beside the compressed pattern.
        A = A if A.format == "csc" else A.tocsr()
    matrix, chosen = _view(A, model, "column-net")
    if edge_costs and chosen != "symmetric":
        raise ValueError("edge_costs needs the symmetric model; the others take net_costs")
    if net_costs is not None and chosen in _GRAPHS:
        raise ValueError("net_costs needs the column-net, row-net or finegrain model")
    costs = None
    if edge_costs:
        costs = whole_numbers("abs(A.data)", abs(A.data[: A.indptr[-1]]), np.uint32)
    elif net_costs is not None:
        costs = whole_numbers("net_costs", net_costs, np.uint32)
    if isinstance(weights, str):
        if weights != "entries":
            raise ValueError(f"weights is {weights!r}, but must be 'entries' or an array")
        return Hypergraph(matrix, chosen, None, True, costs)
    given = None if weights is None else whole_numbers("weights", weights, np.uint32)
    return Hypergraph(matrix, chosen, given, False, costs)


@documents_options
def partition(
    A: Sparse,
    parts: int,
    *,
    model: Model | None = None,
    weights: Weights = None,
    edge_costs: bool = False,
    net_costs: ArrayLike | None = None,
    shares: ArrayLike | None = None,
    imbalance: float = 0.03,
    objective: Literal["connectivity", "cut-net", "graph-volume"] = "connectivity",
    connected: bool = False,
    few_neighbours: bool = False,
    coordinates: ArrayLike | None = None,
    preset: Preset = "default",
    seed: int = 0,
    threads: int = 0,
    progress: Progress = None,
) -> Indices:
    """Split the rows of a matrix, or the vertices of another model, into parts that cut little.

    Parameters
    ----------
    A : sparse array or matrix
    parts : int
        The number of parts.
    model : {"symmetric", "column-net", "row-net", "bipartite", "finegrain"}, optional
        What the vertices are. "symmetric" has the rows, joined by the edges of ``A + A.T``.
        "column-net" has the rows, with a net for each column, and "row-net" the reverse.
        "bipartite" has the rows and then the columns. "finegrain" has the entries of
        ``A.tocsr()``, with a net for each row and then for each column. The default is
        "symmetric" for a square matrix and "column-net" for any other. "symmetric" and "bipartite"
        are graphs, and under every preset but "paper" they get the partitioner of graphs.
    weights : array_like or "entries", optional
        A whole number for each vertex. "entries" weighs each by its edges or nets. The default
        is 1.
    edge_costs : bool
        Under "symmetric", let an edge cost the larger of ``abs(A[i, j])`` and ``abs(A[j, i])``.
        These must be whole numbers.
    net_costs : array_like, optional
        Under the models that have nets, a whole number for each.
    shares : array_like, optional
        A number for each part, to which its weight is to be proportional.
    imbalance : float
        How far a part may exceed its share of the weight, as a fraction of that.
    objective : {"connectivity", "cut-net", "graph-volume"}
        Minimise the volume or the cut, as `PartitionMeasures` defines them; for a graph both are
        its edge cut. "graph-volume" minimises the sum over a graph's vertices of the other parts
        in which they have a neighbour.
    connected : bool
        Keep each part of a graph connected, even at the expense of the balance.
    few_neighbours : bool
        Lower the most neighbouring parts that a part of a graph has.
    coordinates : array_like, optional
        A point of 1 to 4 numbers for each vertex, to cut in place of a computed `layout`.
    {options}

    Returns
    -------
    part : ndarray of int32
        The part of each vertex, from 0 to ``parts - 1``.

    Warns
    -----
    ImbalanceWarning
        If no partition within `imbalance` was found. The result is then the closest. The "paper"
        preset does not balance, and does not warn.

    See Also
    --------
    measure_partition : The cut and the balance of this or any other partition.
    """
    parts = integer("parts", parts, low=1)
    if shares is not None:
        shares = plain(reals("shares", shares, 1), np.float64)
        if len(shares) != parts:
            raise ValueError(f"shares has {len(shares)} items, but there are {parts} parts")
    settings = options(preset, seed, threads, progress, coordinates)
    settings.set_imbalance(imbalance)
    settings.set_objective(objective)
    hypergraph = _describe(A, model, weights, edge_costs, net_costs)
    as_graph = hypergraph.model in _GRAPHS and preset != "paper"
    for name, is_asked in [
        ("connected", connected),
        ("few_neighbours", few_neighbours),
        ("the objective 'graph-volume'", objective == "graph-volume"),
    ]:
        if is_asked and not as_graph:
            raise ValueError(
                f"{name} needs the symmetric or the bipartite model, and a preset other than paper"
            )
    settings.set_rules(bool(connected), bool(few_neighbours))
    part, excess, is_balanced = _native.partition(hypergraph, parts, shares, as_graph, settings)
    if not is_balanced and preset != "paper":
        message = f"a part exceeds its share by {excess:.1%}, where {imbalance:.1%} was allowed"
        warnings.warn(message, ImbalanceWarning, stacklevel=2)
    return part


@dataclass(frozen=True, eq=False)
class PartitionMeasures:
    """How good a partition is. An edge is a net of two vertices.

    Attributes
    ----------
    cut : int
        The cost of the nets that touch more than one part.
    volume : int
        The sum over nets of the cost times one less than the parts touched.
    imbalance : float
        How far the heaviest part exceeds the mean weight rounded up, as a fraction of that.
    part_weights : ndarray of int64
        The weight of each part.
    """

    cut: int
    volume: int
    imbalance: float
    part_weights: NDArray[np.int64]


def measure_partition(
    A: Sparse,
    part: ArrayLike,
    parts: int | None = None,
    *,
    model: Model | None = None,
    weights: Weights = None,
    edge_costs: bool = False,
    net_costs: ArrayLike | None = None,
) -> PartitionMeasures:
    """Measure a partition from any source.

    Parameters
    ----------
    A : sparse array or matrix
    part : array_like
        The part of each vertex, counted from 0.
    parts : int, optional
        The number of parts, empty ones included. The default is ``max(part) + 1``.
    model, weights, edge_costs, net_costs
        As for `partition`.

    Returns
    -------
    PartitionMeasures
    """
    labels = whole_numbers("part", part, np.int64)
    parts = int(labels.max(initial=0)) + 1 if parts is None else integer("parts", parts, low=1)
    hypergraph = _describe(A, model, weights, edge_costs, net_costs)
    return PartitionMeasures(*_native.measure_partition(hypergraph, labels, parts, options()))


@documents_options
def layout(
    A: Sparse,
    *,
    model: Model | None = None,
    preset: Preset = "default",
    seed: int = 0,
    threads: int = 0,
    progress: Progress = None,
) -> NDArray[np.float32]:
    """Place each vertex in four dimensions, with its neighbours near it.

    The points can be drawn, or be given as the `coordinates` of an ordering or a partition.

    Parameters
    ----------
    A : sparse array or matrix
        Only its pattern matters.
    model : {"symmetric", "column-net", "row-net", "bipartite", "finegrain"}, optional
        As for `partition`. The default is "symmetric" for a square matrix and "bipartite" for any
        other.
    {options}

    Returns
    -------
    points : ndarray of float32
        A row of four numbers for each vertex.
    """
    settings = options(preset, seed, threads, progress)
    return _native.lay_out(*_view(A, model, "bipartite"), settings).reshape(-1, 4)
