"""Fast DCTs and DSTs of types I-VIII, real FFTs, and a Poisson solver.

The transforms take the arguments of their namesakes in scipy.fft. Existing code needs only

    with scipy.fft.set_backend(symfft.scipy_backend):
        ...
"""

from . import scipy_backend
from ._library import Error, version
from ._plans import CacheInfo, cache_info, describe_profile, load_profile, set_cache_limit
from ._poisson import Poisson, Stretching
from ._transforms import (
    dct,
    dctn,
    dst,
    dstn,
    idct,
    idctn,
    idst,
    idstn,
    irfft,
    next_fast_len,
    rfft,
)

__version__ = version()
__all__ = [
    "CacheInfo",
    "Error",
    "Poisson",
    "Stretching",
    "cache_info",
    "dct",
    "dctn",
    "describe_profile",
    "dst",
    "dstn",
    "idct",
    "idctn",
    "idst",
    "idstn",
    "irfft",
    "load_profile",
    "next_fast_len",
    "rfft",
    "scipy_backend",
    "set_cache_limit",
]
