"""How kernels are compiled, and the arrays that they work on."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Int32s = NDArray[np.int32]
Int64s = NDArray[np.int64]
# Records are compact, and Numba indexes by an unsigned number without testing its sign.
Records = NDArray[Any]
Indices = NDArray[np.uint32]

WORK_A_CALL = 400_000
"""A kernel returns after about this many steps, a few milliseconds, so that it can be cancelled."""

_Function = TypeVar("_Function", bound=Callable[..., Any])


def kernel(function: _Function) -> _Function:
    """Compile on first use, to run without the interpreter lock, and keep the result on disk.

    Numba renews a cached kernel only when the kernel's own file changes, not when a function or a
    constant that it takes from another file does: after such a change, delete `__pycache__`.
    """
    import numba

    # No kernel allocates, and counting references to its arrays would take a third of its time.
    options = {"nogil": True, "error_model": "numpy", "_nrt": False}
    try:
        return cast(_Function, numba.njit(function, cache=True, **options))
    except RuntimeError:
        # Neither the package's folder nor the user's cache folder can be written.
        return cast(_Function, numba.njit(function, **options))


def inlined(function: _Function) -> _Function:
    """A piece of a kernel, compiled into each one that calls it."""
    import numba

    return cast(_Function, numba.njit(function, inline="always", error_model="numpy"))


def doubled(rows: NDArray[Any]) -> NDArray[Any]:
    """A copy with twice as many rows, the new ones unset."""
    larger = np.empty((2 * len(rows), *rows.shape[1:]), rows.dtype)
    larger[: len(rows)] = rows
    return larger
