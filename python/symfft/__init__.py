"""Fast DCTs and DSTs of types I-VIII, real and complex FFTs, and a Poisson solver.

The transforms take the arguments of their namesakes in scipy.fft. Existing code needs only

    with scipy.fft.set_backend(symfft.scipy_backend):
        ...
"""

from . import scipy_backend
from ._library import Error, version
from ._periodic import (
    fft,
    fft2,
    fftn,
    hfft,
    hfft2,
    hfftn,
    ifft,
    ifft2,
    ifftn,
    ihfft,
    ihfft2,
    ihfftn,
    irfft,
    irfft2,
    irfftn,
    next_fast_len,
    rfft,
    rfft2,
    rfftn,
)
from ._plans import CacheInfo, cache_info, describe_profile, load_profile, set_cache_limit
from ._poisson import Poisson, Stretching
from ._symmetric import dct, dctn, dst, dstn, idct, idctn, idst, idstn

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
    "fft",
    "fft2",
    "fftn",
    "hfft",
    "hfft2",
    "hfftn",
    "idct",
    "idctn",
    "idst",
    "idstn",
    "ifft",
    "ifft2",
    "ifftn",
    "ihfft",
    "ihfft2",
    "ihfftn",
    "irfft",
    "irfft2",
    "irfftn",
    "load_profile",
    "next_fast_len",
    "rfft",
    "rfft2",
    "rfftn",
    "scipy_backend",
    "set_cache_limit",
]
