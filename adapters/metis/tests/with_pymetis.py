"""Partitions and orders a grid with pymetis, whose module has a METIS with 64-bit indices built in."""

from typing import cast

import pymetis

SIDE, PARTS = 40, 4


def neighbours(vertex: int) -> list[int]:
    row, col = divmod(vertex, SIDE)
    near = [(row - 1, col), (row, col - 1), (row, col + 1), (row + 1, col)]
    return [r * SIDE + c for r, c in near if 0 <= r < SIDE and 0 <= c < SIDE]


grid = [neighbours(vertex) for vertex in range(SIDE * SIDE)]
for recursive in (False, True):
    cut, part = pymetis.part_graph(PARTS, adjacency=grid, recursive=recursive)
    assert cut == sum(part[v] < part[u] for v, near in enumerate(grid) for u in near) < 3 * SIDE
    assert max(list(part).count(p) for p in range(PARTS)) <= 1.03 * len(grid) / PARTS
    print(list(part))

# pymetis declares one list, and returns two.
perm, inverse = cast("list[list[int]]", pymetis.nested_dissection(adjacency=grid))
assert [inverse[old] for old in perm] == list(range(len(grid)))
print(list(perm))
