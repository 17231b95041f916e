"""The transforms, with the arguments of scipy.fft."""

import math
import operator
from typing import Literal, NamedTuple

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
    can_hold_result,
    check_out,
    has_plain_strides,
    integers,
    resized,
    threads_for,
)
from ._plans import Plan, cache

Norm = Literal["backward", "ortho", "forward"] | None

INVERSE_TYPES = {1: 1, 2: 3, 3: 2, 4: 4, 5: 5, 6: 7, 7: 6, 8: 8}
# The power of the period by which the forward transform is divided.
POWERS = {None: 0.0, "backward": 0.0, "ortho": 0.5, "forward": 1.0}
SCALINGS = {0.0: c.SCALE_BACKWARD, 0.5: c.SCALE_ORTHONORMAL, 1.0: c.SCALE_FORWARD}
COUNTERPARTS = {dtype: np.dtype(dtype.char.swapcase()) for dtype in PRECISIONS}  # real and complex


class Request(NamedTuple):
    """All of a call but its arrays. It is checked only when it is first planned."""

    family: str  # dct, dst or rfft
    inverse: bool
    type: int
    norm: Norm
    orthogonalize: bool | None
    workers: int | None


# ---- Plans ----


def _plan_symmetric(request: Request, axes: tuple[int, ...], x: Array, y: Array) -> Plan:
    """An inverse is the forward transform of another type, since that may read a stride of 0."""
    inverse_type = c.choose("type", request.type, INVERSE_TYPES)
    kind = c.KINDS[f"{request.family}{inverse_type if request.inverse else int(request.type)}"]
    size = x.real.itemsize
    described = [
        c.Axis(kind if a in axes else c.BATCH, n, x.strides[a] // size, y.strides[a] // size)
        for a, n in enumerate(x.shape)
    ]
    if x.dtype.kind == "c":
        described.append(c.Axis(c.BATCH, 2, 1, 1))

    power = c.choose("norm", request.norm, POWERS)
    power = 1 - power if request.inverse else power
    options = c.Options(scaling=SCALINGS[power], threads=threads_for(request.workers))
    if request.orthogonalize is not None and bool(request.orthogonalize) != (power == 0.5):
        periods = math.prod(max(c.period(kind, x.shape[a]), 1) for a in axes)
        options.scaling = c.SCALE_ORTHONORMAL if request.orthogonalize else c.SCALE_NONE
        options.scale = periods ** (0.5 * bool(request.orthogonalize) - power)
    return Plan(PRECISIONS[x.dtype], described, options)


def _plan_periodic(request: Request, axes: tuple[int, ...], x: Array, y: Array) -> Plan:
    real, spectrum = (y, x) if request.inverse else (x, y)
    described = [
        c.Axis(
            c.R2C if a in axes else c.BATCH,
            n,
            real.strides[a] // real.itemsize,
            spectrum.strides[a] // spectrum.itemsize,
        )
        for a, n in enumerate(real.shape)
    ]
    scaling = SCALINGS[c.choose("norm", request.norm, POWERS)]
    options = c.Options(scaling=scaling, threads=threads_for(request.workers))
    return Plan(PRECISIONS[x.dtype], described, options, backward=request.inverse)


def _run(request: Request, axes: tuple[int, ...], x: Array, y: Array) -> None:
    key = (request, axes, x.dtype, x.shape, y.shape, x.strides, y.strides)
    if plan := cache.plans.get(key):
        plan.run(x, y)
    elif x.ndim >= c.MAX_RANK:  # complex values need one more
        _run_aside(request, axes, x, y)
    else:
        plan = (_plan_periodic if request.family == "rfft" else _plan_symmetric)(
            request, axes, x, y
        )
        plan.run(x, y)
        cache.keep(key, plan)


def _run_aside(request: Request, axes: tuple[int, ...], x: Array, y: Array) -> None:
    """One axis at a time, on copies of three dimensions, so that `y` is written only at the end."""
    for axis in axes:
        before, after = math.prod(x.shape[:axis]), math.prod(x.shape[axis + 1 :])
        result = np.empty((before, y.shape[axis], after), y.dtype)
        try:
            _run(request, (1,), np.array(x).reshape(before, x.shape[axis], after), result)
        except c.Error as error:
            raise c.Error(str(error).replace("axis 1", f"axis {axis}")) from None
        x = result.reshape(y.shape)
    y[...] = x


# ---- Arrays ----


def _symmetric(
    request: Request, axes: tuple[int, ...], x: Array, overwrite: bool, out: Array | None
) -> Array:
    if out is not None:
        check_out(out, x.shape, x.dtype)
        x = apart_from(out, x)
    elif overwrite and (x.flags.writeable if x.flags.forc else can_hold_result(x)):
        out = x
    else:
        out = np.empty(x.shape, x.dtype)
    if axes:
        _run(request, axes, x, out)
    else:
        out[...] = x
    return out


def _along_one(
    request: Request,
    values: ArrayLike,
    n: int | None,
    axis: int,
    overwrite: bool,
    out: Array | None,
) -> Array:
    x, converted = as_floats(values)
    axes = (axis_of(axis, x.ndim),)
    x, padded = (x, False) if n is None else resized(x, [operator.index(n)], axes)
    return _symmetric(request, axes, x, overwrite or converted or padded, out)


def _along_several(
    request: Request,
    values: ArrayLike,
    s: Integers | None,
    axes: Integers | None,
    overwrite: bool,
    out: Array | None,
) -> Array:
    x, converted = as_floats(values)
    lengths = None if s is None else integers("s", s)
    if axes is None and lengths is None:
        which = tuple(range(x.ndim))
    else:
        given = range(-len(lengths or ()), 0) if axes is None else integers("axes", axes)
        which = tuple([a % x.ndim for a in given if -x.ndim <= a < x.ndim])
        if len(which) < len(given):
            raise ValueError(f"s or axes exceeds the {x.ndim} dimensions of the input")
        if len(set(which)) < len(which):
            raise ValueError(f"axes is {given}; all axes must be unique")
    padded = False
    if lengths is not None:
        if len(lengths) != len(which):
            raise ValueError("s and axes must have the same length")
        wanted = [x.shape[a] if n == -1 else n for a, n in zip(which, lengths, strict=True)]
        x, padded = resized(x, wanted, which)
    return _symmetric(request, which, x, overwrite or converted or padded, out)


def _periodic(request: Request, axis: int, x: Array, length: int, out: Array | None) -> Array:
    """`length` is that of the result."""
    shape, dtype = list(x.shape), COUNTERPARTS[x.dtype]
    shape[axis] = length
    if out is None:
        out = np.empty(shape, dtype)
    else:
        check_out(out, tuple(shape), dtype)
        x = apart_from(out, x)
    _run(request, (axis,), x, out)
    return out


# ---- The calls ----


def dct(
    x: ArrayLike,
    type: int = 2,
    n: int | None = None,
    axis: int = -1,
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    orthogonalize: bool | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """The discrete cosine transform of `type` 1 to 8 along `axis`, as scipy.fft.dct.

    The result goes into `out` if that is given, which may be `x` itself.
    """
    request = Request("dct", False, type, norm, orthogonalize, workers)
    return _along_one(request, x, n, axis, overwrite_x, out)


def idct(
    x: ArrayLike,
    type: int = 2,
    n: int | None = None,
    axis: int = -1,
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    orthogonalize: bool | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """The inverse of dct() with the same `type` and `norm`."""
    request = Request("dct", True, type, norm, orthogonalize, workers)
    return _along_one(request, x, n, axis, overwrite_x, out)


def dst(
    x: ArrayLike,
    type: int = 2,
    n: int | None = None,
    axis: int = -1,
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    orthogonalize: bool | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """The discrete sine transform of `type` 1 to 8, with the arguments of dct()."""
    request = Request("dst", False, type, norm, orthogonalize, workers)
    return _along_one(request, x, n, axis, overwrite_x, out)


def idst(
    x: ArrayLike,
    type: int = 2,
    n: int | None = None,
    axis: int = -1,
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    orthogonalize: bool | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """The inverse of dst() with the same `type` and `norm`."""
    request = Request("dst", True, type, norm, orthogonalize, workers)
    return _along_one(request, x, n, axis, overwrite_x, out)


def dctn(
    x: ArrayLike,
    type: int = 2,
    s: Integers | None = None,
    axes: Integers | None = None,
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    orthogonalize: bool | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """dct() along several axes, by default all, as scipy.fft.dctn."""
    request = Request("dct", False, type, norm, orthogonalize, workers)
    return _along_several(request, x, s, axes, overwrite_x, out)


def idctn(
    x: ArrayLike,
    type: int = 2,
    s: Integers | None = None,
    axes: Integers | None = None,
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    orthogonalize: bool | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """The inverse of dctn()."""
    request = Request("dct", True, type, norm, orthogonalize, workers)
    return _along_several(request, x, s, axes, overwrite_x, out)


def dstn(
    x: ArrayLike,
    type: int = 2,
    s: Integers | None = None,
    axes: Integers | None = None,
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    orthogonalize: bool | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """dst() along several axes, by default all, as scipy.fft.dstn."""
    request = Request("dst", False, type, norm, orthogonalize, workers)
    return _along_several(request, x, s, axes, overwrite_x, out)


def idstn(
    x: ArrayLike,
    type: int = 2,
    s: Integers | None = None,
    axes: Integers | None = None,
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    orthogonalize: bool | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """The inverse of dstn()."""
    request = Request("dst", True, type, norm, orthogonalize, workers)
    return _along_several(request, x, s, axes, overwrite_x, out)


def rfft(
    x: ArrayLike,
    n: int | None = None,
    axis: int = -1,
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """From n reals along `axis` to n // 2 + 1 complex values, as scipy.fft.rfft."""
    real, _ = as_floats(x)
    if real.dtype.kind == "c":
        raise TypeError("x must be a real sequence")
    axis = axis_of(axis, real.ndim)
    if n is not None:
        real, _ = resized(real, [operator.index(n)], [axis])
    request = Request("rfft", False, 0, norm, None, workers)
    return _periodic(request, axis, real, real.shape[axis] // 2 + 1, out)


def irfft(
    x: ArrayLike,
    n: int | None = None,
    axis: int = -1,
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """The inverse of rfft(), to `n` reals: by default, the even length."""
    spectrum, _ = as_floats(x)
    axis = axis_of(axis, spectrum.ndim)
    n = 2 * (spectrum.shape[axis] - 1) if n is None else operator.index(n)
    if n < 1:
        raise ValueError(f"invalid number of data points ({n}) along axis {axis}")
    if spectrum.shape[axis] != n // 2 + 1:
        spectrum, _ = resized(spectrum, [n // 2 + 1], [axis])
    if spectrum.dtype.kind != "c" or not (spectrum.flags.forc or has_plain_strides(spectrum)):
        spectrum = spectrum.astype(spectrum.dtype.char.upper(), order="C")
    return _periodic(Request("rfft", True, 0, norm, None, workers), axis, spectrum, n, out)


def next_fast_len(n: int, kind: str = "rfft") -> int:
    """The least length from `n` up at which `kind`, such as "dst1", is at its fastest."""
    code = c.choose("kind", kind, c.KINDS)
    fast = int(c.next_fast_length(code, n)) if 0 <= operator.index(n) < 1 << 32 else 0
    if fast == 0:
        raise ValueError(f"there is no fast length from n = {n} up to the limit of 2**27")
    return fast
