"""The whole programs of the README and the tutorial print what those pages say.

programs.py C_COMPILER LIBRARY
"""

import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COMPILER, LIBRARY = sys.argv.pop(1), Path(sys.argv.pop(1))
FLAGS = ["-std=c11", "-Wall", "-Wextra", "-Werror", f"-I{ROOT}/include"]


class Programs(unittest.TestCase):
    def check(self, page, count):
        text = (ROOT / page).read_text(encoding="utf-8")
        programs = re.findall(r"```c\n(.*?)```.*?```text\n(.*?)```", text, re.DOTALL)
        self.assertEqual(len(programs), count)
        for source, output in programs:
            with tempfile.TemporaryDirectory() as folder:
                (Path(folder) / "main.c").write_text(source, encoding="utf-8")
                link = [LIBRARY, "-lm", f"-Wl,-rpath,{LIBRARY.parent}"]
                subprocess.run([COMPILER, *FLAGS, "main.c", *link], cwd=folder, check=True)
                self.assertEqual(subprocess.check_output("./a.out", cwd=folder, text=True), output)

    def test_readme(self):
        self.check("README.md", 1)

    def test_tutorial(self):
        self.check("docs/tutorial.md", 2)


if __name__ == "__main__":
    unittest.main()
