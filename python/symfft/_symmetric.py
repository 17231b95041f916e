"""The DCTs and DSTs, with the arguments of scipy.fft."""

import operator

from numpy.typing import ArrayLike

from ._arrays import Array, Integers, as_floats, axes_and_lengths, axis_of, resized
from ._calls import Norm, Request, transform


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
    return transform(request, axes, x, overwrite or converted or padded, out)


def _along_several(
    request: Request,
    values: ArrayLike,
    s: Integers | None,
    axes: Integers | None,
    overwrite: bool,
    out: Array | None,
) -> Array:
    x, converted = as_floats(values)
    which, lengths = axes_and_lengths(x, s, axes)
    x, padded = (x, False) if lengths is None else resized(x, lengths, which)
    return transform(request, which, x, overwrite or converted or padded, out)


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
