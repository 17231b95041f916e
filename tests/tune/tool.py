"""Running symfft-tune in a home of its own. The test's arguments are the tool and program.c."""

import csv
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

TOOL, PROGRAM = (str(Path(sys.argv.pop(1)).resolve()) for _ in range(2))
HERE = Path(__file__).resolve().parent
FIXTURE = HERE / "fixtures" / "profile-1.csv"
SMALL = ["--quick", "--precision", "f64", "--batch", "16", "--layout", "batch", "--kinds", "dct2"]


def read_rows(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def write_rows(path, rows, **dialect):
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(rows[0]), **dialect)
        writer.writeheader()
        writer.writerows(rows)


def lengths(path):
    return [int(row["n"]) for row in read_rows(path) if row["record"] == "timing"]


def environment(home, **more):
    kept = {
        key: value for key, value in os.environ.items() if not key.startswith(("SYMFFT", "XDG"))
    }
    return {**kept, "HOME": str(home), "XDG_CONFIG_DIRS": str(home), "SYMFFT_ISA": "scalar", **more}


class ToolTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        """Calibrate once, on a machine whose topology is absurd. The tests reuse that model."""
        absurd = "package:1 l3:1(size=508GB) l2:1(size=1) l1d:1(size=3) pu:1"
        with tempfile.TemporaryDirectory() as home:
            env = environment(home, HWLOC_SYNTHETIC=absurd)
            subprocess.run([TOOL, *SMALL, "--sizes", "8"], env=env, check=True)
            [path] = Path(home).glob(".config/symfft/*")
            cls.file_name, cls.first_bytes = path.name, path.read_bytes()

    def setUp(self):
        home = tempfile.TemporaryDirectory()
        self.addCleanup(home.cleanup)
        self.home = Path(home.name)
        self.profile = self.home / ".config" / "symfft" / self.file_name
        self.profile.parent.mkdir(parents=True)
        self.profile.write_bytes(self.first_bytes)

    def start(self, *arguments, env=None, **more):
        more = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, **more}
        env = environment(self.home, **(env or {}))
        return subprocess.Popen([TOOL, *arguments], env=env, cwd=self.home, text=True, **more)

    def run_tool(self, *arguments, status=0, **more):
        process = self.start(*arguments, **more)
        output = process.communicate()[0]
        self.assertEqual(process.returncode, status, output)
        return output
