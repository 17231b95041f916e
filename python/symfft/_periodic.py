"""The complex, real and Hermitian FFTs, with the arguments of scipy.fft."""

import operator
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import _library as c
from ._arrays import (
    PRECISIONS,
    Array,
    Integers,
    apart_from,
    as_floats,
    axes_and_lengths,
    axis_of,
    check_out,
    has_plain_strides,
    resized,
)
from ._calls import Norm, Request, run, transform

COUNTERPARTS = {dtype: np.dtype(dtype.char.swapcase()) for dtype in PRECISIONS}  # real and complex
# hfft is irfft of the conjugate, scaled as a forward transform; and ihfft is its inverse.
OPPOSITES: dict[Norm, Norm] = {
    None: "forward",
    "backward": "forward",
    "ortho": "ortho",
    "forward": "backward",
}

# Copying so small a view costs less than planning for its strides, and it then rounds as a copy.
SMALL_BYTES = 32 << 10

# An array that the library can read, whether it is a copy, the axes, and any lengths asked for.
Operand = tuple[Array, bool, tuple[int, ...], Sequence[int] | None]


def _one(values: ArrayLike, n: int | None, axis: int) -> Operand:
    x, converted = as_floats(values)
    return x, converted, (axis_of(axis, x.ndim),), None if n is None else [operator.index(n)]


def _several(values: ArrayLike, s: Integers | None, axes: Integers | None) -> Operand:
    x, converted = as_floats(values)
    return x, converted, *axes_and_lengths(x, s, axes)


def _as_complex(x: Array) -> tuple[Array, bool]:
    """Also returns whether that took a copy."""
    if x.dtype.kind == "c" and (x.flags.forc or has_plain_strides(x)):
        return x, False
    return x.astype(x.dtype.char.upper(), order="C"), True


def _c2c(
    operand: Operand,
    inverse: bool,
    norm: Norm,
    overwrite: bool,
    workers: int | None,
    out: Array | None,
) -> Array:
    x, converted, axes, lengths = operand
    x, padded = (x, False) if lengths is None else resized(x, lengths, axes)
    if x.nbytes <= SMALL_BYTES and not (overwrite or x.flags.c_contiguous):
        x, converted = x.copy(), True
    x, copied = _as_complex(x)
    request = Request("fft", inverse, 0, norm, None, workers)
    return transform(request, axes, x, overwrite or converted or padded or copied, out)


def _last(axes: tuple[int, ...]) -> int:
    """The axis along which the spectrum is halved."""
    if not axes:
        raise ValueError("at least 1 axis must be transformed")
    return axes[-1]


def _to_other_type(
    request: Request, axes: tuple[int, ...], x: Array, length: int, out: Array | None
) -> Array:
    """`length` is that of the result along the last of the axes."""
    shape, dtype = list(x.shape), COUNTERPARTS[x.dtype]
    shape[axes[-1]] = length
    if out is None:
        out = np.empty(shape, dtype)
    else:
        check_out(out, tuple(shape), dtype)
        x = apart_from(out, x)
    run(request, axes, x, out)
    return out


def _r2c(operand: Operand, norm: Norm, workers: int | None, out: Array | None) -> Array:
    x, _, axes, lengths = operand
    if x.dtype.kind == "c":
        raise TypeError("x must be a real sequence")
    if lengths is not None:
        x, _ = resized(x, lengths, axes)
    request = Request("rfft", False, 0, norm, None, workers)
    return _to_other_type(request, axes, x, x.shape[_last(axes)] // 2 + 1, out)


def _c2r(operand: Operand, norm: Norm, workers: int | None, out: Array | None) -> Array:
    x, _, axes, lengths = operand
    last = _last(axes)
    n = 2 * (x.shape[last] - 1) if lengths is None else lengths[-1]
    if n < 1:
        raise ValueError(f"invalid number of data points ({n}) along axis {last}")
    if lengths is not None:
        x, _ = resized(x, [*lengths[:-1], n // 2 + 1], axes)
    request = Request("rfft", True, 0, norm, None, workers)
    return _to_other_type(request, axes, _as_complex(x)[0], n, out)


def _from_hermitian(operand: Operand, norm: Norm, workers: int | None, out: Array | None) -> Array:
    conjugate = np.conjugate(operand[0]), *operand[1:]
    return _c2r(conjugate, c.choose("norm", norm, OPPOSITES), workers, out)


def _to_hermitian(operand: Operand, norm: Norm, workers: int | None, out: Array | None) -> Array:
    out = _r2c(operand, c.choose("norm", norm, OPPOSITES), workers, out)
    np.conjugate(out, out=out)
    return out


def fft(
    x: ArrayLike,
    n: int | None = None,
    axis: int = -1,
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """The discrete Fourier transform along `axis`, as scipy.fft.fft.

    The result goes into `out` if that is given, which may be `x` itself.
    """
    return _c2c(_one(x, n, axis), False, norm, overwrite_x, workers, out)


def fft2(
    x: ArrayLike,
    s: Integers | None = None,
    axes: Integers | None = (-2, -1),
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """fftn() along the last two axes, by default."""
    return _c2c(_several(x, s, axes), False, norm, overwrite_x, workers, out)


def fftn(
    x: ArrayLike,
    s: Integers | None = None,
    axes: Integers | None = None,
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """fft() along several axes, by default all."""
    return _c2c(_several(x, s, axes), False, norm, overwrite_x, workers, out)


def ifft(
    x: ArrayLike,
    n: int | None = None,
    axis: int = -1,
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """The inverse of fft()."""
    return _c2c(_one(x, n, axis), True, norm, overwrite_x, workers, out)


def ifft2(
    x: ArrayLike,
    s: Integers | None = None,
    axes: Integers | None = (-2, -1),
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """ifftn() along the last two axes, by default."""
    return _c2c(_several(x, s, axes), True, norm, overwrite_x, workers, out)


def ifftn(
    x: ArrayLike,
    s: Integers | None = None,
    axes: Integers | None = None,
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """ifft() along several axes, by default all."""
    return _c2c(_several(x, s, axes), True, norm, overwrite_x, workers, out)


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
    return _r2c(_one(x, n, axis), norm, workers, out)


def rfft2(
    x: ArrayLike,
    s: Integers | None = None,
    axes: Integers | None = (-2, -1),
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """rfftn() along the last two axes, by default."""
    return _r2c(_several(x, s, axes), norm, workers, out)


def rfftn(
    x: ArrayLike,
    s: Integers | None = None,
    axes: Integers | None = None,
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """rfft() along several axes, by default all. The last is the one that is halved."""
    return _r2c(_several(x, s, axes), norm, workers, out)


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
    return _c2r(_one(x, n, axis), norm, workers, out)


def irfft2(
    x: ArrayLike,
    s: Integers | None = None,
    axes: Integers | None = (-2, -1),
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """irfftn() along the last two axes, by default."""
    return _c2r(_several(x, s, axes), norm, workers, out)


def irfftn(
    x: ArrayLike,
    s: Integers | None = None,
    axes: Integers | None = None,
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """irfft() along several axes, by default all. The last is the one that is halved."""
    return _c2r(_several(x, s, axes), norm, workers, out)


def hfft(
    x: ArrayLike,
    n: int | None = None,
    axis: int = -1,
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """The `n` reals that are the fft() of a Hermitian signal, given its first half."""
    return _from_hermitian(_one(x, n, axis), norm, workers, out)


def hfft2(
    x: ArrayLike,
    s: Integers | None = None,
    axes: Integers | None = (-2, -1),
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """hfftn() along the last two axes, by default."""
    return _from_hermitian(_several(x, s, axes), norm, workers, out)


def hfftn(
    x: ArrayLike,
    s: Integers | None = None,
    axes: Integers | None = None,
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """hfft() along several axes, by default all. The last is the one that is halved."""
    return _from_hermitian(_several(x, s, axes), norm, workers, out)


def ihfft(
    x: ArrayLike,
    n: int | None = None,
    axis: int = -1,
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """The inverse of hfft()."""
    return _to_hermitian(_one(x, n, axis), norm, workers, out)


def ihfft2(
    x: ArrayLike,
    s: Integers | None = None,
    axes: Integers | None = (-2, -1),
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """ihfftn() along the last two axes, by default."""
    return _to_hermitian(_several(x, s, axes), norm, workers, out)


def ihfftn(
    x: ArrayLike,
    s: Integers | None = None,
    axes: Integers | None = None,
    norm: Norm = None,
    overwrite_x: bool = False,
    workers: int | None = None,
    *,
    out: Array | None = None,
) -> Array:
    """ihfft() along several axes, by default all. The last is the one that is halved."""
    return _to_hermitian(_several(x, s, axes), norm, workers, out)


def next_fast_len(n: int, kind: str = "rfft") -> int:
    """The least length from `n` up at which `kind`, such as "dst1", is at its fastest."""
    code = c.choose("kind", kind, c.KINDS)
    fast = int(c.next_fast_length(code, n)) if 0 <= operator.index(n) < 1 << 32 else 0
    if fast == 0:
        raise ValueError(f"there is no fast length from n = {n} up to the limit of 2**27")
    return fast
