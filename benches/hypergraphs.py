"""Partitions of the row-net model by vmo, over those of Mt-KaHyPar's default preset.

    pip install mtkahypar scipy && cargo build --release
    python benches/hypergraphs.py MATRIX.mtx[.gz]...

Both have unit weights, 3% imbalance and the same threads, and only their partitioning is timed.
Mt-KaHyPar's volume varies from run to run. Markdown goes to standard output.
"""

import argparse
import json
import os
import subprocess
import time
from pathlib import Path
from statistics import geometric_mean
from typing import Any

import mtkahypar
import scipy.io
import scipy.sparse

PARTS = (2, 64)
IMBALANCE = 0.03


def by_vmo(program: str, path: Path, parts: int, threads: int) -> tuple[int, float]:
    """Return the volume and the seconds."""
    command = [program, "partition", str(path.resolve()), "--json", "--output", os.devnull]
    command += ["--model=row-net", f"--parts={parts}", f"--imbalance={IMBALANCE}", f"-j{threads}"]
    figures = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
    return figures["volume"], figures["seconds"]


def by_peer(peer: Any, vertices: int, nets: list[list[int]], parts: int) -> tuple[int, float]:
    """Return the volume, counted here, and the seconds."""
    settings = peer.context_from_preset(mtkahypar.PresetType.DEFAULT)
    settings.set_partitioning_parameters(parts, IMBALANCE, mtkahypar.Objective.KM1)
    settings.logging = False
    hypergraph = peer.create_hypergraph(settings, vertices, len(nets), nets)
    start = time.perf_counter()
    result = hypergraph.partition(settings)
    seconds = time.perf_counter() - start
    part_of = result.get_partition()
    return sum(len({part_of[pin] for pin in net}) - 1 for net in nets), seconds


def print_row(name: str, figures: list[float]) -> None:
    """Print a row of the table."""
    print(f"| {name} |", *(f"{figure:.2f} |" for figure in figures), flush=True)


def main() -> None:
    """Compare the two on each matrix."""
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("matrices", nargs="+", type=Path, metavar="MATRIX")
    parser.add_argument("--program", default="target/release/vmo")
    parser.add_argument("--threads", type=int, default=2)
    arguments = parser.parse_args()
    peer = mtkahypar.initialize(arguments.threads, False)

    print("| Matrix |", *(f"Volume, {parts} parts | Speed |" for parts in PARTS))
    print("|---|" + "--:|--:|" * len(PARTS))
    rows = []
    for path in arguments.matrices:
        matrix = scipy.sparse.csr_matrix(scipy.io.mmread(path))
        ends = zip(matrix.indptr, matrix.indptr[1:], strict=False)
        nets = [matrix.indices[start:end].tolist() for start, end in ends if start < end]
        row = []
        for parts in PARTS:
            volume, seconds = by_vmo(arguments.program, path, parts, arguments.threads)
            their_volume, their_seconds = by_peer(peer, matrix.shape[1], nets, parts)
            row += [max(volume, 1) / max(their_volume, 1), their_seconds / seconds]
        print_row(path.name.removesuffix(".gz").removesuffix(".mtx"), row)
        rows.append(row)
    print_row("**geometric mean**", [geometric_mean(column) for column in zip(*rows, strict=True)])


if __name__ == "__main__":
    main()
