"""From a call's arguments to a plan of the C library, and its run."""

import math
from typing import Literal, NamedTuple

import numpy as np

from . import _library as c
from ._arrays import PRECISIONS, Array, apart_from, can_hold_result, check_out, threads_for
from ._plans import Plan, cache

Norm = Literal["backward", "ortho", "forward"] | None

INVERSE_TYPES = {1: 1, 2: 3, 3: 2, 4: 4, 5: 5, 6: 7, 7: 6, 8: 8}
# The power of the period by which the forward transform is divided.
POWERS = {None: 0.0, "backward": 0.0, "ortho": 0.5, "forward": 1.0}
SCALINGS = {0.0: c.SCALE_BACKWARD, 0.5: c.SCALE_ORTHONORMAL, 1.0: c.SCALE_FORWARD}


class Request(NamedTuple):
    """All of a call but its arrays. It is checked only when it is first planned."""

    family: str  # dct, dst, fft or rfft
    inverse: bool
    type: int
    norm: Norm
    orthogonalize: bool | None
    workers: int | None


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
    samples, spectrum = (y, x) if request.inverse else (x, y)
    kinds = dict.fromkeys(axes, c.C2C) | {axes[-1]: c.R2C if request.family == "rfft" else c.C2C}
    described = [
        c.Axis(
            kinds.get(a, c.BATCH),
            n,
            samples.strides[a] // samples.itemsize,
            spectrum.strides[a] // spectrum.itemsize,
        )
        for a, n in enumerate(samples.shape)
    ]
    scaling = SCALINGS[c.choose("norm", request.norm, POWERS)]
    options = c.Options(scaling=scaling, threads=threads_for(request.workers))
    return Plan(PRECISIONS[x.dtype], described, options, backward=request.inverse)


PLANNERS = {
    "dct": _plan_symmetric,
    "dst": _plan_symmetric,
    "fft": _plan_periodic,
    "rfft": _plan_periodic,
}


def run(request: Request, axes: tuple[int, ...], x: Array, y: Array) -> None:
    key = (request, axes, x.dtype, x.shape, y.shape, x.strides, y.strides)
    if plan := cache.plans.get(key):
        plan.run(x, y)
    elif x.ndim >= c.MAX_RANK:  # a DCT of complex values needs one more
        _run_aside(request, axes, x, y)
    else:
        plan = PLANNERS[request.family](request, axes, x, y)
        plan.run(x, y)
        cache.keep(key, plan)


def _run_aside(request: Request, axes: tuple[int, ...], x: Array, y: Array) -> None:
    """One axis at a time, on copies of three dimensions, so that `y` is written only at the end."""
    for axis in axes if request.inverse else reversed(axes):
        is_complex = request.family == "rfft" and axis != axes[-1]
        step = request._replace(family="fft") if is_complex else request
        before, after = x.shape[:axis], x.shape[axis + 1 :]
        flat = np.array(x).reshape(math.prod(before), x.shape[axis], math.prod(after))
        result = np.empty((len(flat), y.shape[axis], flat.shape[2]), (x if is_complex else y).dtype)
        try:
            run(step, (1,), flat, result)
        except c.Error as error:
            raise c.Error(str(error).replace("axis 1", f"axis {axis}")) from None
        x = result.reshape((*before, y.shape[axis], *after))
    y[...] = x


def transform(
    request: Request, axes: tuple[int, ...], x: Array, overwrite: bool, out: Array | None
) -> Array:
    """Where the result has the shape and the type of `x`."""
    if out is not None:
        check_out(out, x.shape, x.dtype)
        x = apart_from(out, x)
    elif overwrite and (x.flags.writeable if x.flags.forc else can_hold_result(x)):
        out = x
    else:
        out = np.empty(x.shape, x.dtype)
    if axes:
        run(request, axes, x, out)
    else:
        out[...] = x
    return out
