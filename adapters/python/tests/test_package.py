"""What the wheel installs: the program, the stubs and the docstrings. The examples run here too."""

import base64
import doctest
import hashlib
import importlib.metadata
import importlib.util
import inspect
import re
import subprocess
import sys
import sysconfig
from pathlib import Path

import numpy as np
import pytest
import scipy.io
import vmo_sparse as vmo
from matrices import grid

PROGRAM = Path(sysconfig.get_path("scripts"), "vmo")
# test.sh copies the examples to this place.
EXAMPLES = Path(__file__).parent.parent / "python"


def output_of(*command: str | Path) -> str:
    return subprocess.check_output(command, text=True)


def test_the_package_and_the_program_have_one_version() -> None:
    assert vmo.__version__ == importlib.metadata.version("vmo-sparse")
    assert output_of(PROGRAM, "--version").split() == ["vmo", vmo.__version__]


def test_the_program_is_recorded_and_gives_the_same_results(tmp_path: Path) -> None:
    (entry,) = (file for file in importlib.metadata.files("vmo-sparse") or [] if file.stem == "vmo")
    digest = base64.urlsafe_b64encode(hashlib.sha256(entry.read_binary()).digest()).decode()
    assert entry.hash is not None
    assert entry.hash.value == digest.rstrip("=")

    A = grid(40, 40)
    scipy.io.mmwrite(tmp_path / "a.mtx", A)
    output_of(PROGRAM, "order", tmp_path / "a.mtx", "-o", tmp_path / "a")
    written = np.loadtxt(tmp_path / "a.perm", dtype=int)
    assert np.array_equal(written - written.min(), vmo.order_cholesky(A))
    output_of(PROGRAM, "partition", tmp_path / "a.mtx", "--parts", "7", "-o", tmp_path / "parts")
    assert np.array_equal(np.loadtxt(tmp_path / "parts", dtype=int), vmo.partition(A, 7))


def test_the_stub_has_the_compiled_modules_names_and_arguments() -> None:
    package = Path(vmo.__file__).parent
    assert (package / "py.typed").exists()
    stub: dict[str, object] = {}
    source = (package / "_native.pyi").read_text()
    exec(
        "from __future__ import annotations\n" + source.replace("from .", "from vmo_sparse."), stub
    )
    native = sys.modules["vmo_sparse._native"]
    assert stub["__all__"] == sorted(native.__all__, key=lambda name: (not name.isupper(), name))
    methods = [name for name in vars(native.Options) if name[0] != "_"]
    pairs = [(getattr(native.Options, name), getattr(stub["Options"], name)) for name in methods]
    pairs += [(getattr(native, name), stub[name]) for name in native.__all__ if name != "VERSION"]
    for real, stated in pairs:
        assert list(inspect.signature(real).parameters) == list(
            inspect.signature(stated).parameters
        )


@pytest.mark.parametrize("name", [name for name in vmo.__all__ if name.islower()])
def test_a_docstring_describes_every_argument(name: str) -> None:
    function = getattr(vmo, name)
    headings = re.findall(r"^(\w+(?:, \w+)*)(?: :.*)?$", inspect.getdoc(function) or "", re.M)
    assert set(inspect.signature(function).parameters) <= set(", ".join(headings).split(", "))


@pytest.mark.parametrize("module", ["vmo_sparse", "vmo_sparse._superlu"])
def test_the_examples_in_the_docstrings(module: str) -> None:
    failed, attempted = doctest.testmod(sys.modules[module])
    assert failed == 0 < attempted


def run_example(name: str, *arguments: str) -> tuple[list[int], list[float]]:
    """Return the counts and the residuals that an example prints."""
    printed = output_of(sys.executable, EXAMPLES / name, *arguments)
    counts = re.findall(r"(\d+) (?:entries|predicted)", printed)
    return list(map(int, counts)), list(map(float, re.findall(r"residual (\S+)", printed)))


def test_the_example_for_superlu() -> None:
    (by_scipy, by_vmo), residuals = run_example("solve.py", "12")
    assert by_vmo < by_scipy
    assert max(residuals) < 1e-12


@pytest.mark.skipif(
    importlib.util.find_spec("sksparse") is None, reason="`test.sh --release` adds scikit-sparse"
)
def test_the_recipe_for_scikit_sparse() -> None:
    (entries, predicted), (residual,) = run_example("cholmod.py")
    assert entries == predicted
    assert residual < 1e-11
