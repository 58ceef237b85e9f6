"""The keyword arguments that the calls share."""

from collections.abc import Callable
from typing import Literal, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import integer, plain, reals

Preset: TypeAlias = Literal["default", "fast", "quality", "paper"]
Progress: TypeAlias = Callable[[float], object] | None

_Function = TypeVar("_Function", bound=Callable[..., object])

_COMMON = """preset : {"default", "fast", "quality", "paper"}
    Trades time against quality. "paper" is the published method, without refinement.
seed : int
    The same input, arguments and seed give the same result at every thread count.
threads : int
    The most threads to use. 0 means ``VMO_NUM_THREADS``, else ``OMP_NUM_THREADS``, else the
    process's share of the CPUs.
progress : callable, optional
    Is called with the fraction that is done, at the start and then about ten times a second.
    An exception that it raises cancels the call, and is raised by it."""


def documents_options(function: _Function) -> _Function:
    """Describe the shared arguments where the function's docstring says ``{options}``."""
    before, found, after = (function.__doc__ or "").partition("{options}")
    if found:
        indent = before[before.rindex("\n") :]
        function.__doc__ = before + _COMMON.replace("\n", indent) + after
    return function


def options(
    preset: Preset = "default",
    seed: int = 0,
    threads: int = 0,
    progress: Progress = None,
    coordinates: ArrayLike | None = None,
) -> _native.Options:
    """Check the shared arguments, and gather them for one call."""
    if not isinstance(preset, str):
        raise TypeError(f"preset must be a string, not {type(preset).__name__}")
    if progress is not None and not callable(progress):
        raise TypeError(f"progress must be callable, not {type(progress).__name__}")
    seed, threads = integer("seed", seed, high=2**64 - 1), integer("threads", threads)
    gathered = _native.Options(preset, seed, threads, progress)
    if coordinates is not None:
        points = reals("coordinates", coordinates, 2)
        if not 1 <= points.shape[1] <= 4:
            raise ValueError(
                f"coordinates must have a row of 1 to 4 numbers for each vertex, "
                f"but its shape is {points.shape}"
            )
        gathered.set_coordinates(plain(points, np.float64))
    return gathered
