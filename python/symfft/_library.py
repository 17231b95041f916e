"""symfft.h and symfft_poisson.h, for ctypes, which releases the GIL during each call."""

import ctypes
from collections.abc import Callable, Hashable, Mapping
from ctypes import c_char_p, c_double, c_int, c_int64, c_size_t, c_ssize_t, c_uint64, c_void_p
from pathlib import Path
from typing import Any, TypeVar

MAX_RANK, MAX_GRID_RANK, MAX_THREADS = 8, 3, 1024
ERROR_MEMORY = 2
F64, F32 = 0, 1
SCALE_BACKWARD, SCALE_FORWARD, SCALE_ORTHONORMAL, SCALE_NONE = range(4)
BATCH, R2C, C2C = 0, 32, 33
KINDS = {
    "rfft": 1,
    "fft": C2C,
    **{f"dct{type}": 1 + type for type in range(1, 9)},
    **{f"dst{type}": 9 + type for type in range(1, 9)},
}
BOUNDARIES = {
    "cyclic": 0,
    "periodic": 0,
    "dirichlet": 1,
    "neumann": 2,
    "dirichlet_staggered": 3,
    "neumann_staggered": 4,
    "unbounded": 5,
    "independent": 6,
}
EIGENVALUES = {"difference": 0, "spectral": 1, "fourth_order": 2}
STRETCHING_ARRAYS = ("coordinates", "edges", "lower", "diagonal", "upper", "weights")


class Axis(ctypes.Structure):
    _fields_ = (
        ("kind", c_int),
        ("n", c_size_t),
        ("stride", c_ssize_t),
        ("spectral_stride", c_ssize_t),
    )


class Options(ctypes.Structure):
    _fields_ = (
        ("scaling", c_int),
        ("order", c_int),
        ("scale", c_double),
        ("threads", c_int),
        ("reproducible", c_int),
        ("ignore_profile", c_int),
        ("eigenvalues", c_int),
        ("isa", c_int),
        ("path", c_int),
        ("tile", c_int),
        ("factors", c_int * 32),
        ("split_complex", c_int64),
        ("reserved", c_uint64 * 15),
    )


class GridAxis(ctypes.Structure):
    _fields_ = (
        ("n", c_size_t),
        ("stride", c_ssize_t),
        ("spacing", c_double),
        ("low", c_int),
        ("high", c_int),
    )


class Stretching(ctypes.Structure):
    _fields_ = (
        ("axis", c_int),
        *((name, c_void_p) for name in STRETCHING_ARRAYS),
        ("reserved", c_uint64 * 8),
    )


class Face(ctypes.Structure):
    _fields_ = (("values", c_void_p), ("strides", c_ssize_t * MAX_GRID_RANK))


_library = ctypes.CDLL(str(Path(__file__).with_name("libsymfft.so")))


def _declare(name: str, result: Any, *arguments: Any) -> Callable[..., Any]:
    function = _library[f"symfft_{name}"]
    function.restype, function.argtypes = result, arguments
    return function


def _by_precision(name: str, *arguments: Any) -> list[Callable[..., Any]]:
    return [_declare(f"{name}_{suffix}", c_int, *arguments) for suffix in ("f64", "f32")]


_last_error = _declare("last_error", c_char_p)
_version = _declare("version", c_char_p)
period = _declare("period", c_size_t, c_int, c_size_t)
next_fast_length = _declare("next_fast_length", c_size_t, c_int, c_size_t)
plan_create = _declare("plan_create", c_int, c_void_p, c_int, c_int, c_void_p, c_void_p)
plan_destroy = _declare("plan_destroy", None, c_void_p)
cleanup = _declare("cleanup", None)
plan_bytes = _declare("plan_bytes", c_size_t, c_void_p)
forward = _by_precision("forward", c_void_p, c_void_p, c_void_p)
backward = _by_precision("backward", c_void_p, c_void_p, c_void_p)
profile_load = _declare("profile_load", c_int, c_char_p)
profile_describe = _declare("profile_describe", c_size_t, c_char_p, c_size_t)
poisson_create = _declare(
    "poisson_create_stretched", c_int, c_void_p, c_int, c_int, *[c_void_p] * 3
)
poisson_destroy = _declare("poisson_destroy", None, c_void_p)
poisson_solve = _by_precision("poisson_solve_faces", c_void_p, c_double, *[c_void_p] * 4)
poisson_describe = _declare("poisson_describe", c_size_t, c_void_p, c_char_p, c_size_t)


class Error(ValueError):
    """The C library refused a call, and says why."""


def check(status: int) -> None:
    if status:
        message = _last_error().decode(errors="replace")
        raise MemoryError(message) if status == ERROR_MEMORY else Error(message)


class Handle:
    """A plan or a solver. It lives while anybody holds it, and so through any call of it."""

    def __init__(
        self, create: Callable[..., int], destroy: Callable[..., None], *arguments: object
    ) -> None:
        self.pointer = c_void_p()
        self._destroy = destroy
        check(create(ctypes.byref(self.pointer), *arguments))

    def __del__(self) -> None:
        self._destroy(self.pointer)


def text_of(describe: Callable[..., int], *arguments: object) -> str:
    text = ctypes.create_string_buffer(describe(*arguments, None, 0) + 1)
    describe(*arguments, text, len(text))
    return text.value.decode(errors="replace")


def version() -> str:
    return str(_version().decode())


Value = TypeVar("Value")


def choose(what: str, name: object, table: Mapping[Any, Value]) -> Value:
    """Look up an argument that has only so many values."""
    if not isinstance(name, Hashable) or name not in table:
        raise ValueError(f"{what} is {name!r}; it must be one of {', '.join(map(repr, table))}")
    return table[name]
