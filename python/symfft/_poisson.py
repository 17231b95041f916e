"""The Poisson and Helmholtz solver."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _library as c
from ._arrays import (
    PRECISIONS,
    Array,
    Integers,
    apart_from,
    as_floats,
    axis_of,
    check_out,
    integers,
    numbers,
    real_number,
    threads_for,
)

Faces = Mapping[tuple[int, Literal["low", "high"]], ArrayLike]

KEPT_LAYOUTS = 4
SIDES = {"low": 0, "high": 1}
EXTRA_ENTRIES = {"coordinates": 2, "edges": 1}


@dataclass(frozen=True)
class Stretching:
    """One axis of n unknowns whose spacing or coefficients vary.

    Give `coordinates` (the low boundary, the unknowns and the high boundary), and perhaps the n + 1
    `edges` of the cells. Or give n of each coefficient in

        lower u[k-1] + diagonal u[k] + upper u[k+1] + weights (the other axes + lam) u[k] = f[k]

    where `diagonal` defaults to -(lower + upper), and `weights` to 1.
    """

    axis: int
    coordinates: ArrayLike | None = None
    edges: ArrayLike | None = None
    lower: ArrayLike | None = None
    diagonal: ArrayLike | None = None
    upper: ArrayLike | None = None
    weights: ArrayLike | None = None


def _ends(boundaries: str | Sequence[str | tuple[str, str]], rank: int) -> list[tuple[int, int]]:
    each = [boundaries] * rank if isinstance(boundaries, str) else boundaries
    try:
        pairs = [(ends, ends) if isinstance(ends, str) else tuple(ends) for ends in each]
    except TypeError as error:
        raise TypeError(f"boundaries must be made of names, not {boundaries!r}") from error
    if len(pairs) != rank or any(len(pair) != 2 for pair in pairs):
        raise ValueError(f"boundaries needs a name, or a (low, high) pair, for each of {rank} axes")
    return [
        (c.choose("a boundary", low, c.BOUNDARIES), c.choose("a boundary", high, c.BOUNDARIES))
        for low, high in pairs
    ]


def _levels(stretching: Stretching, n: int) -> dict[str, Array]:
    levels = {}
    for name in c.STRETCHING_ARRAYS:
        if getattr(stretching, name) is not None:
            levels[name] = np.array(numbers(name, getattr(stretching, name), "f"), np.float64)
            needed = (n + EXTRA_ENTRIES.get(name, 0),)
            if levels[name].shape != needed:
                raise ValueError(f"{name} has shape {levels[name].shape}; n = {n} needs {needed}")
    return levels


class Poisson:
    """Solves (Laplacian + lam) u = f on arrays of one `shape`, of 1 to 3 dimensions.

    `spacing` is a number, or one for each axis. `boundaries` is a name, or for each axis a name or
    a (low, high) pair. The names are "periodic", "dirichlet", "neumann", "dirichlet_staggered",
    "neumann_staggered", "unbounded" and "independent". `eigenvalues` is "difference",
    "fourth_order" or "spectral". Threads may share a solver, and it can be pickled.
    """

    def __init__(
        self,
        shape: Integers,
        spacing: float | Sequence[float],
        boundaries: str | Sequence[str | tuple[str, str]],
        *,
        stretching: Stretching | None = None,
        eigenvalues: Literal["difference", "fourth_order", "spectral"] = "difference",
        workers: int | None = None,
        reproducible: bool = False,
    ) -> None:
        self._shape = integers("shape", shape)
        rank = len(self._shape)
        if not 1 <= rank <= c.MAX_GRID_RANK or not all(0 <= n < 1 << 32 for n in self._shape):
            raise ValueError(f"shape is {self._shape}; it needs 1 to 3 lengths from 1 to 2**27")
        steps = numbers("spacing", spacing, "f")
        if steps.shape not in ((), (rank,)):
            raise ValueError(f"spacing needs one number, or one for each of {rank} axes")
        self._spacing = [float(h) for h in np.broadcast_to(steps, rank)]
        self._ends = _ends(boundaries, rank)
        if not isinstance(stretching, Stretching | None):
            raise TypeError(f"stretching must be a Stretching, not {type(stretching).__name__}")
        self._stretched = None if stretching is None else axis_of(stretching.axis, rank)
        self._levels = _levels(stretching, self._shape[stretching.axis]) if stretching else {}
        self._options = {
            "eigenvalues": c.choose("eigenvalues", eigenvalues, c.EIGENVALUES),
            "threads": threads_for(workers),
            "reproducible": bool(reproducible),
        }
        self._solvers: dict[tuple[int, tuple[int, ...]], c.Handle] = {}
        self._usual_solver()  # so that a bad problem is refused here

    @property
    def shape(self) -> tuple[int, ...]:
        return self._shape

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_solvers": {}}

    def describe(self) -> str:
        """How each axis is treated, a line for each."""
        solver = self._usual_solver()
        return c.text_of(c.poisson_describe, solver.pointer)

    @overload
    def solve(
        self,
        f: ArrayLike,
        lam: float = ...,
        *,
        faces: Faces | None = ...,
        out: Array | None = ...,
        return_mean: Literal[False] = ...,
    ) -> Array: ...

    @overload
    def solve(
        self,
        f: ArrayLike,
        lam: float = ...,
        *,
        faces: Faces | None = ...,
        out: Array | None = ...,
        return_mean: Literal[True],
    ) -> tuple[Array, Any]: ...

    def solve(
        self,
        f: ArrayLike,
        lam: float = 0.0,
        *,
        faces: Faces | None = None,
        out: Array | None = None,
        return_mean: bool = False,
    ) -> Array | tuple[Array, Any]:
        """Return u, in the precision of `f`, and in `out` if that is given. It may be `f` itself.

        `faces` maps (axis, "low" or "high") to the data on that wall, which are broadcast over the
        other axes: u if it is Dirichlet, and if it is Neumann the derivative towards rising index.

        A singular problem loses the mean of f. With `return_mean`, that is returned too: a number,
        or an array over the independent axes.
        """
        lam = real_number("lam", lam)
        source, _ = as_floats(f)
        if source.shape != self._shape:
            raise ValueError(f"f has shape {source.shape}, but the solver has {self._shape}")
        if out is not None:
            check_out(out, source.shape, source.dtype)
            source = apart_from(out, source)
        # The library needs one layout for both, and `out` must survive a refusal.
        u = out if out is not None and out.strides == source.strides else np.empty_like(source)
        if source.strides != u.strides:
            source = _filled(u, source)
        walls = {} if faces is None else self._walls(faces, u)

        mean = self._solve_reals(
            lam, {i: wall.real for i, wall in walls.items()}, source.real, u.real
        )
        if u.dtype.kind == "c":
            parts = {i: wall.imag for i, wall in walls.items()}
            mean = mean + 1j * self._solve_reals(lam, parts, source.imag, u.imag)
        if out is not None and u is not out:
            u = _filled(out, u)
        return (u, mean[()]) if return_mean else u

    def _walls(self, faces: Faces, u: Array) -> dict[int, Array]:
        if not isinstance(faces, Mapping) and not (isinstance(faces, list | tuple) and not faces):
            raise TypeError(f"faces must map (axis, side) to data, not be a {type(faces).__name__}")
        walls = {}
        for key in faces:
            if not (isinstance(key, tuple) and len(key) == 2 and hasattr(key[0], "__index__")):
                raise TypeError(f"a key of faces must be (axis, 'low' or 'high'), not {key!r}")
            axis = axis_of(key[0], u.ndim)
            data = numbers(f"faces[{key!r}]", faces[key], "fc" if u.dtype.kind == "c" else "f")
            walls[2 * axis + c.choose("a face's side", key[1], SIDES)] = self._face(axis, data, u)
        return walls

    def _face(self, axis: int, data: Array, u: Array) -> Array:
        """With the grid's number of dimensions. It is a copy, since `data` may be part of u."""
        values = as_floats(data)[0].astype(u.dtype)
        shape = tuple(np.delete(self._shape, axis))
        try:
            return np.expand_dims(np.broadcast_to(values, shape), axis)
        except ValueError:
            raise ValueError(
                f"a face of axis {axis} has shape {values.shape}, which does not fit "
                f"{tuple(map(int, shape))}"
            ) from None

    def _solve_reals(self, lam: float, walls: dict[int, Array], f: Array, u: Array) -> Array:
        faces = (c.Face * (2 * c.MAX_GRID_RANK))()
        for index, wall in walls.items():
            faces[index] = c.Face(wall.ctypes.data, _element_strides(wall))
        independent = c.BOUNDARIES["independent"]
        slices = [n for n, ends in zip(self._shape, self._ends, strict=True) if independent in ends]
        means = np.empty(slices, order="F")
        solver = self._solver(PRECISIONS[u.dtype], _element_strides(u))
        solve = c.poisson_solve[PRECISIONS[u.dtype]]
        c.check(solve(solver.pointer, lam, faces, f.ctypes.data, u.ctypes.data, means.ctypes.data))
        return means

    def _usual_solver(self) -> c.Handle:
        strides = tuple(math.prod(self._shape[a + 1 :]) for a in range(len(self._shape)))
        return self._solver(c.F64, strides)

    def _solver(self, precision: int, strides: tuple[int, ...]) -> c.Handle:
        solver = self._solvers.get((precision, strides))
        if solver:
            return solver
        fields = zip(self._shape, strides, self._spacing, self._ends, strict=True)
        axes = (c.GridAxis * len(strides))(
            *(c.GridAxis(n, step, h, *ends) for n, step, h, ends in fields)
        )
        stretching = None
        if self._stretched is not None:
            arrays = {name: array.ctypes.data for name, array in self._levels.items()}
            stretching = (c.Stretching * 1)(c.Stretching(self._stretched, **arrays))
        options = (c.Options * 1)(c.Options(**self._options))
        solver = c.Handle(
            c.poisson_create, c.poisson_destroy, precision, len(axes), axes, stretching, options
        )
        recent = list(self._solvers.items())[1 - KEPT_LAYOUTS :]
        self._solvers = {**dict(recent), (precision, strides): solver}
        return solver


def _element_strides(x: Array) -> tuple[int, ...]:
    return tuple(stride // x.itemsize for stride in x.strides)


def _filled(array: Array, values: Array) -> Array:
    array[...] = values
    return array
