"""Taking arrays and arguments as scipy.fft takes them."""

import ctypes
import operator
import os
import sys
from collections.abc import Iterable, Sequence
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _library as c

Array = NDArray[Any]
Integers = SupportsIndex | Iterable[SupportsIndex]

PRECISIONS: dict[np.dtype[Any], int] = {
    np.dtype(np.float64): c.F64,
    np.dtype(np.complex128): c.F64,
    np.dtype(np.float32): c.F32,
    np.dtype(np.complex64): c.F32,
}


def _data_field(x: Array) -> object:
    """The pointer that follows an array's header, in every version of NumPy's binary interface."""
    return _pointer_at(id(x) + _HEADER_BYTES)


def _data_attribute(x: Array) -> object:
    return x.ctypes.data


_pointer_at, _HEADER_BYTES = ctypes.c_void_p.from_address, object.__basicsize__
# For ctypes, while `x` is held. Asking NumPy takes longer than a small transform does.
address = _data_field if sys.implementation.name == "cpython" else _data_attribute


def as_floats(values: ArrayLike) -> tuple[Array, bool]:
    """An array that the library can read, and whether that is a copy which nobody else holds."""
    x = np.asarray(values)
    if x.dtype in PRECISIONS and x.flags.aligned:
        return x, False
    dtype = x.dtype.newbyteorder("=") if x.dtype.kind in "fc" else np.dtype(np.float64)
    dtype = np.promote_types(dtype, np.float32)
    if dtype not in PRECISIONS:
        raise TypeError(f"symfft computes in single or double precision, not in {x.dtype}")
    return x.astype(dtype, order="C"), True


def integers(what: str, values: Integers) -> tuple[int, ...]:
    try:
        several = isinstance(values, tuple | list) or np.ndim(values) > 0  # type: ignore[arg-type]
        return tuple(map(operator.index, values if several else [values]))  # type: ignore[arg-type]
    except TypeError as error:
        raise ValueError(f"{what} must be an integer or a sequence of integers") from error


def axis_of(axis: SupportsIndex, ndim: int) -> int:
    index = operator.index(axis)
    if not -ndim <= index < ndim:
        raise IndexError(f"axis {index} is out of range for an array of {ndim} dimensions")
    return index % ndim


def axes_and_lengths(
    x: Array, s: Integers | None, axes: Integers | None
) -> tuple[tuple[int, ...], list[int] | None]:
    """The axes that `s` and `axes` name, and the lengths that `s` gives them."""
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
    if lengths is None:
        return which, None
    if len(lengths) != len(which):
        raise ValueError("s and axes must have the same length")
    return which, [x.shape[a] if n == -1 else n for a, n in zip(which, lengths, strict=True)]


def resized(x: Array, lengths: Sequence[int], axes: Sequence[int]) -> tuple[Array, bool]:
    """Cut or pad with zeros along `axes`. Also returns whether that took a copy."""
    shape = list(x.shape)
    for axis, n in zip(axes, lengths, strict=True):
        if n < 1:
            raise ValueError(f"invalid number of data points ({n}) along axis {axis}")
        shape[axis] = n
    kept = x[tuple(slice(n) for n in shape)]
    if kept.shape == tuple(shape):
        return kept, False
    padded = np.zeros(shape, x.dtype)
    padded[tuple(slice(n) for n in kept.shape)] = kept
    return padded, True


def has_plain_strides(x: Array) -> bool:
    """Whether they are whole elements, and none is 0, which a plan reads as a default."""
    return all(
        n < 2 or (stride != 0 and stride % x.itemsize == 0)
        for n, stride in zip(x.shape, x.strides, strict=True)
    )


def can_hold_result(x: Array) -> bool:
    """Whether each element has room of its own, as in any view made by slicing or transposing."""
    span = x.itemsize
    for stride, n in sorted(zip(map(abs, x.strides), x.shape, strict=True)):
        if n > 1 and (stride < span or stride % x.itemsize):
            return False
        span += stride * max(n - 1, 0)
    return x.flags.writeable


def check_out(out: Array, shape: tuple[int, ...], dtype: np.dtype[Any]) -> None:
    if not isinstance(out, np.ndarray):
        raise TypeError(f"out must be a NumPy array, not {type(out).__name__}")
    if out.dtype != dtype:
        raise TypeError(f"out has dtype {out.dtype}, but the result has {dtype}")
    if out.shape != shape:
        raise ValueError(f"out has shape {out.shape}, but the result has {shape}")
    if not out.flags.writeable:
        raise ValueError("out is read-only")
    if out.size and not (out.flags.aligned and has_plain_strides(out)):
        raise ValueError(
            f"out must be aligned and repeat no element; its strides are {out.strides}"
        )


def apart_from(out: Array, x: Array) -> Array:
    """`x`, or a copy if it may overlap `out` without being the very same elements."""
    if not np.may_share_memory(x, out):
        return x
    same = x.ctypes.data == out.ctypes.data and (x.strides, x.dtype) == (out.strides, out.dtype)
    return x if same else x.copy()


def real_number(what: str, value: object) -> float:
    if np.ndim(value) or np.asarray(value).dtype.kind in "cSU":  # type: ignore[arg-type]
        raise TypeError(f"{what} must be a real number, not {value!r}")
    try:
        return float(value)  # type: ignore[arg-type]
    except (TypeError, ValueError) as error:
        raise TypeError(f"{what} must be a real number, not {value!r}") from error


def numbers(what: str, values: object, kinds: str) -> Array:
    """An array of integers, or of one of NumPy's `kinds` of float."""
    try:
        x = np.asarray(values)
        if x.dtype.kind == "O" and values is not None:
            x = np.array([float(item) for item in x.flat]).reshape(x.shape)
    except (TypeError, ValueError) as error:
        raise TypeError(f"{what} must be an array of numbers") from error
    if x.dtype.kind not in "biu" + kinds:
        real = "" if "c" in kinds else "real "
        raise TypeError(f"{what} must hold {real}numbers, not values of type {x.dtype}")
    return x


def threads_for(workers: int | None) -> int:
    """A negative number counts back from the number of processors."""
    asked = 1 if workers is None else operator.index(workers)
    processors = 1 if asked > 0 else os.cpu_count() or 1
    if asked == 0 or asked < -processors:
        raise ValueError(f"workers is {asked}; it must not be zero, nor less than {-processors}")
    return min(asked if asked > 0 else processors + 1 + asked, c.MAX_THREADS)
