"""Time the Python package beside scipy.fft, on one thread. Both must be installed."""

import statistics
import timeit
from collections.abc import Callable
from contextlib import nullcontext
from functools import partial

import numpy as np
import scipy.fft  # type: ignore[import-untyped]

import symfft

ROUNDS = 5
CALLS = "dct", "idct", "dst", "rfft", "fft"
LARGE = [((512, 1024), axis) for axis in range(2)] + [((256,) * 3, axis) for axis in range(3)]


def seconds(call: Callable[[], object], calls: int, backend: object = None) -> float:
    with scipy.fft.set_backend(backend) if backend else nullcontext():
        return timeit.timeit(call, number=calls) / calls


def speed_up(name: str, shape: tuple[int, ...], axis: int | str = "all") -> float:
    random = np.random.default_rng(0).standard_normal
    x = random(shape) + 1j * random(shape) if name.startswith(("fft", "irfft")) else random(shape)
    along = {} if axis == "all" else {"axis": axis}
    ours, theirs = (partial(getattr(m, name), x, **along) for m in (symfft, scipy.fft))
    np.testing.assert_allclose(ours(), theirs(), atol=1e-10)
    calls = max(1, min(2000, (1 << 22) // x.size))
    turns = [(ours, None), (theirs, None), (theirs, symfft.scipy_backend)]
    rounds = [[seconds(call, calls, backend) for call, backend in turns] for _ in range(ROUNDS)]
    direct, plain, backend = (1e6 * min(times) for times in zip(*rounds, strict=True))
    size = "x".join(map(str, shape))
    print(
        f"{name:6} {size:11} {axis:>4} {plain:10.1f} {plain / direct:9.2f} {plain / backend:9.2f}"
    )
    return float(plain / direct)


def first_calls(name: str) -> None:
    """Each length is met once, and is a fast one or not as it happens."""
    lengths = np.unique(np.geomspace(64, 1 << 18, 120).astype(int))
    ratios = []
    for n in lengths:
        x = np.ones(int(n), complex if name == "fft" else float)
        call = partial(getattr(scipy.fft, name), x)
        ratios.append(seconds(call, 1, symfft.scipy_backend) / seconds(call, 1))
    mean = statistics.geometric_mean(ratios)
    print(f"{name:6} the backend's time over SciPy's, on {len(lengths)} new lengths {mean:6.2f}")


def main() -> None:
    print(f"symfft {symfft.__version__}, SciPy {scipy.__version__}; speed-ups over SciPy")
    print("call   shape       axis   SciPy us    symfft   backend")
    for name in CALLS:
        speed_up(name, (64,), 0)
        mean = statistics.geometric_mean([speed_up(name, *case) for case in LARGE])
        print(f"{name:6} mean of the large arrays {mean:13.2f}")
    for name in "dct", "rfft", "fft":
        first_calls(name)
    speed_up("fftn", (128, 128, 128))
    speed_up("rfftn", (128, 128, 128))
    speed_up("irfftn", (128, 128, 65))


if __name__ == "__main__":
    main()
