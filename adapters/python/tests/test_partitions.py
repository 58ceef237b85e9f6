"""Partitions and layouts, against figures counted with NumPy."""

from typing import Any

import numpy as np
import pytest
import scipy.sparse as sp
import vmo_sparse as vmo
from matrices import FORMS, grid, scattered


def test_a_grid_falls_into_even_parts_with_a_small_cut() -> None:
    A = grid(24, 24)
    part = vmo.partition(A, 4)
    edges = sp.triu(A, 1).tocoo()
    measures = vmo.measure_partition(A, part)
    assert measures.cut == (part[edges.row] != part[edges.col]).sum() < 1.4 * 48
    assert np.array_equal(measures.part_weights, np.bincount(part))
    assert measures.imbalance == pytest.approx(np.bincount(part).max() / 144 - 1)
    assert measures.imbalance <= 0.03


@pytest.mark.parametrize("form", ["csr_array", "csc_array", "coo_matrix", "wide csc"])
@pytest.mark.parametrize(
    ("model", "vertices"),
    [(None, 40), ("column-net", 40), ("row-net", 60), ("bipartite", 100), ("finegrain", None)],
)
def test_each_model_has_its_vertices_in_every_form(model: Any, vertices: Any, form: str) -> None:
    A = scattered(40, 60, 150)
    part = vmo.partition(FORMS[form](A), 3, model=model)
    assert len(part) == (vertices or A.nnz)
    assert np.array_equal(part, vmo.partition(A, 3, model=model))
    points = vmo.layout(FORMS[form](A), model=model)
    assert points.shape == (len(part) if model else 100, 4)


@pytest.mark.parametrize("form", ["csr_array", "csc_array"])
def test_the_volume_is_what_a_product_by_rows_sends(form: str) -> None:
    A, costs = scattered(40, 60, 300), np.arange(60)
    part = vmo.partition(FORMS[form](A), 5, net_costs=costs, objective="cut-net")
    touched = np.array([len(set(part[column != 0])) for column in A.toarray().T])
    measures = vmo.measure_partition(FORMS[form](A), part, 6, net_costs=costs)
    assert measures.volume == costs @ np.maximum(touched - 1, 0)
    assert measures.cut == costs @ (touched > 1)
    assert measures.part_weights[5] == 0
    assert not np.array_equal(part, vmo.partition(A, 5, net_costs=costs))


def test_weights_and_shares_are_met() -> None:
    A, weights = grid(20, 20), 1 + np.arange(400) // 100
    part = vmo.partition(A, 3, weights=weights, shares=[1, 1, 2], imbalance=0.01)
    assert (np.bincount(part, weights) <= 1.01 * np.array([250, 250, 500])).all()
    by_entries = vmo.measure_partition(A, part, model="column-net", weights="entries")
    assert np.array_equal(by_entries.part_weights, np.bincount(part, np.diff(A.indptr)))


@pytest.mark.parametrize("form", ["csr_array", "csc_array", "lil_array"])
def test_costly_edges_are_not_cut(form: str) -> None:
    # The cheapest cut by count goes across the long side, where each edge costs 50.
    A = FORMS[form](sp.kronsum(50 * grid(20), grid(10)))
    part = vmo.partition(A, 2, edge_costs=True)
    assert vmo.measure_partition(A, part, edge_costs=True).cut == 20


def test_the_parts_of_a_graph_can_be_kept_connected() -> None:
    # Only the hub of a star joins its leaves, so its part must take all but one of them.
    star = sp.csr_array((np.ones(9), (np.zeros(9, int), np.arange(1, 10))), shape=(10, 10))
    assert sorted(np.bincount(vmo.partition(star, 2))) == [5, 5]
    with pytest.warns(vmo.ImbalanceWarning):
        assert sorted(np.bincount(vmo.partition(star, 2, connected=True))) == [1, 9]


@pytest.mark.parametrize(
    "rule", [{"connected": True}, {"few_neighbours": True}, {"objective": "graph-volume"}]
)
def test_a_rule_for_graphs_is_refused_for_hypergraphs(rule: dict[str, Any]) -> None:
    A = grid(12, 12)
    assert set(vmo.partition(A, 4, **rule)) == {0, 1, 2, 3}
    ways: list[dict[str, Any]] = [{"model": "row-net"}, {"preset": "paper"}]
    for way in ways:
        with pytest.raises(ValueError, match="needs the symmetric or the bipartite model"):
            vmo.partition(A, 4, **(rule | way))


def test_a_balance_that_cannot_be_met_is_a_warning() -> None:
    with pytest.warns(vmo.ImbalanceWarning, match="3.0% was allowed"):
        part = vmo.partition(grid(4), 2, weights=[100, 1, 1, 1])
    assert (part[1:] != part[0]).all()


def test_a_layout_puts_neighbours_close_and_can_be_cut() -> None:
    A = grid(20, 20)
    points, edges = vmo.layout(A), sp.triu(A, 1).tocoo()
    assert points.dtype == np.float32
    lengths = np.linalg.norm(points[edges.row] - points[edges.col], axis=1)
    assert lengths.mean() < np.linalg.norm(points - points.mean(axis=0), axis=1).mean() / 4
    is_upper = np.arange(400) >= 200
    part = vmo.partition(A, 2, coordinates=is_upper[:, None], preset="paper")
    assert np.array_equal(part != part[0], is_upper)
