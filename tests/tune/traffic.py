"""The replay of addresses against Cachegrind.  Usage: traffic.py VALGRIND PATH_OF_TRAFFIC"""

import os
import re
import subprocess
import sys
import unittest

VALGRIND, PROGRAM = sys.argv.pop(1), sys.argv.pop(1)
CACHES = ["--cache-sim=yes", "--I1=32768,8,64", "--D1=32768,8,64", "--LL=262144,8,64"]

RFFT, DCT2, DCT5, DST1 = 1, 3, 6, 10
F64, F32 = 0, 1
BATCH, TRANSFORM = 0, 1
COMPACT, PREPOST, SPLIT, MATRIX, CHIRP = range(1, 6)

# The tile of the DCT5 only just fits L1, so that the few lines of its tables decide its traffic.
# kind, n, batch, precision, layout, stride, apart, path, tile, factors
CANDIDATES = [
    (DCT2, 256, 512, F64, BATCH, 0, 0, COMPACT, 16, 8, 8, 8),
    (DCT2, 256, 512, F64, BATCH, 520, 0, COMPACT, 16, 8, 8, 8),
    (DCT2, 256, 512, F64, BATCH, 520, 0, COMPACT, 256, 4, 4, 4, 8),
    (DST1, 127, 1000, F32, BATCH, 0, 1, PREPOST, 64, 8, 16),
    (RFFT, 48, 200, F64, BATCH, 0, 0, COMPACT, 32, 6, 8),
    (DCT5, 129, 300, F64, BATCH, 0, 0, COMPACT, 16, 257),
    (RFFT, 512, 256, F32, TRANSFORM, 0, 0, COMPACT, 32, 8, 8, 8),
    (DCT2, 1024, 128, F64, TRANSFORM, 1032, 1, SPLIT, 8, 8, 256),
    (RFFT, 32768, 1, F64, TRANSFORM, 0, 0, SPLIT, 8, 4, 8192),
    (DCT2, 32, 2000, F64, TRANSFORM, 0, 0, MATRIX, 8, 32),
    (RFFT, 4099, 1, F64, TRANSFORM, 0, 0, CHIRP, 8, 4099),
]


def output_of(*command, isa):
    environment = {**os.environ, "SYMFFT_ISA": isa}
    result = subprocess.run(map(str, command), env=environment, text=True, capture_output=True)
    assert result.returncode == 0, (command, result.stderr)
    return result.stdout + result.stderr


def misses(calls, candidate, isa):
    options = ["--tool=cachegrind", *CACHES, f"--cachegrind-out-file={os.devnull}"]
    text = output_of(VALGRIND, *options, PROGRAM, calls, *candidate, isa=isa).replace(",", "")
    return [int(re.search(rf"{cache} +misses: +(\d+)", text)[1]) for cache in ("D1", "LLd")]


class Replay(unittest.TestCase):
    def test_it_is_within_a_fifth_of_cachegrind(self):
        for isa, candidates in ("avx2", CANDIDATES), ("scalar", CANDIDATES[1::4]):
            for candidate in candidates:
                replayed = map(float, output_of(PROGRAM, 0, *candidate, isa=isa).split())
                before, after = misses(2, candidate, isa), misses(4, candidate, isa)
                for level, ours in enumerate(replayed):
                    theirs = (after[level] - before[level]) * 32 / (candidate[1] * candidate[2])
                    print(isa, candidate, f"L{level + 2}: {ours:.1f} and {theirs:.1f} bytes")
                    with self.subTest(isa=isa, candidate=candidate, level=level):
                        self.assertAlmostEqual(ours, theirs, delta=max(0.2 * theirs, 0.25))


unittest.main()
