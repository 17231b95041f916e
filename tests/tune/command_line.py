"""symfft-tune as its users run it.  Usage: command_line.py PATH_OF_SYMFFT_TUNE PATH_OF_PROGRAM"""

import contextlib
import csv
import os
import pty
import re
import resource
import signal
import subprocess
import unittest
from html.parser import HTMLParser
from pathlib import Path

from tool import FIXTURE, HERE, SMALL, ToolTest, lengths, read_rows, write_rows


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.attributes, self.text, self.cells = [], set(), "", []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.attributes.update(name for name, _ in attrs)
        if tag == "td":
            self.cells.append("")

    def handle_data(self, data):
        self.text += data
        if self.cells:
            self.cells[-1] += data


class CommandLine(ToolTest):
    def test_the_profile_is_a_plain_table(self):
        rows = read_rows(self.profile)
        version = self.run_tool("--version").split()[1]
        for row in rows:
            self.assertEqual(row["format"], "symfft-profile-1")
            self.assertEqual(row["library"], "v" + version)
            self.assertEqual(row["cpu"] + ".csv", self.file_name)
            for cell in row.values():
                self.assertRegex(cell, r"^([A-Za-z].*|\d+(\.\d+)?(e[-+]\d+)?|)$")
        for column in ["ns", "untuned_ns", "compact_ns", "prepost_ns", "error", "pass_ns"]:
            self.assertGreater(float(rows[0][column]), 0)
        self.assertGreaterEqual(float(rows[0]["memory_ns"]), 0)
        for level in "l2", "l3", "memory":
            sources = [rows[0][f"{source}_{level}_bytes"] for source in ("counted", "replayed")]
            self.assertEqual(sources.count(""), 1)
        model = {row["parameter"]: float(row["value"]) for row in rows[1:]}
        self.assertIn(model["weight"], [0, 0.25, 0.5, 1])
        self.assertGreater(model["price_memory_bytes"], 0)
        self.assertTrue(2**14 <= model["cache_l1_measured"] < model["cache_l3_measured"] <= 2**27)

    def test_a_run_adds_to_the_profile_and_leaves_other_cpus_alone(self):
        other = self.profile.with_name("other-cpu.csv")
        other.write_bytes(FIXTURE.read_bytes())
        before = read_rows(self.profile)
        write_rows(self.profile, before[::-1], delimiter=";", quoting=csv.QUOTE_ALL)
        self.profile.chmod(0o640)
        self.run_tool(*SMALL, "--sizes", "12,1..3,2", env={"HWLOC_COMPONENTS": "stop"})
        self.assertEqual(lengths(self.profile), [1, 2, 3, 8, 12])
        self.assertEqual([row for row in read_rows(self.profile) if row["n"] in ("8", "")], before)
        self.run_tool(*SMALL, "--sizes", "12")
        self.assertEqual(lengths(self.profile), [1, 2, 3, 8, 12])
        self.assertEqual(self.profile.stat().st_mode & 0o777, 0o640)
        self.assertEqual(other.read_bytes(), FIXTURE.read_bytes())
        self.assertEqual(set(self.profile.parent.iterdir()), {self.profile, other})

    def test_one_sequence_tries_the_paths_that_spread_it_over_the_lanes(self):
        self.run_tool("--quick", "--precision=f64", "--kinds=rfft", "--sizes=12,74", "--batch=1")
        rows = {row["n"]: row for row in read_rows(self.profile) if row["kind"] == "rfft"}
        for n, path in (("12", "matrix"), ("74", "split"), ("74", "chirp")):
            self.assertGreater(float(rows[n][f"{path}_ns"]), 0)
            self.assertLess(float(rows[n][f"{path}_error"]), 6)

    def test_a_column_of_the_users_is_not_lost(self):
        write_rows(self.profile, [{**row, "notes": "mine"} for row in read_rows(self.profile)])
        self.assertIn("notes", self.run_tool(*SMALL, "--sizes", "4"))
        self.assertEqual(read_rows(Path(f"{self.profile}.old1"))[0]["notes"], "mine")

    def test_a_title_and_totals_are_not_lost(self):
        annotated = b"My title\n" + self.first_bytes + b"Total,,8\n"
        self.profile.write_bytes(annotated)
        self.assertIn("line 1", self.run_tool(*SMALL, "--sizes", "4"))
        self.assertEqual(lengths(self.profile), [4, 8])
        self.assertEqual(Path(f"{self.profile}.old1").read_bytes(), annotated)

    def test_tuners_at_once_keep_each_others_rows(self):
        processes = [self.start(*SMALL, "--sizes", f"{n},{n + 10}") for n in range(2, 8)]
        for process in processes:
            output = process.communicate()[0]
            self.assertEqual(process.returncode, 0, output)
        self.assertEqual(lengths(self.profile), [*range(2, 9), *range(12, 18)])

    def test_a_tuner_that_is_killed_while_it_writes_spoils_nothing(self):
        def die_at_the_thousandth_byte():
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

        arguments = [*SMALL, "--sizes", "4"]
        self.run_tool(*arguments, status=-signal.SIGXFSZ, preexec_fn=die_at_the_thousandth_byte)
        self.assertEqual(self.profile.read_bytes(), self.first_bytes)
        self.run_tool(*arguments)
        self.assertEqual(lengths(self.profile), [4, 8])
        # For all that a tuner can know, another node is still writing a recent draft.
        [draft] = set(self.profile.parent.iterdir()) - {self.profile}
        os.utime(draft, (0, 0))
        self.run_tool(*arguments)
        self.assertEqual(list(self.profile.parent.iterdir()), [self.profile])

    def test_a_terminal_shows_progress_and_ctrl_c_keeps_finished_rows(self):
        screen, terminal = pty.openpty()
        process = self.start(*SMALL, "--sizes", "10..5000", stderr=terminal)
        os.close(terminal)
        shown = b""
        while not re.search(rb"\[K4/4991, \d+:\d\d left: dct2 n=13", shown):
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        # However far the tuner has run ahead, it must not block on a full terminal.
        with contextlib.suppress(OSError):
            while os.read(screen, 1000):
                pass
        output = process.communicate()[0]
        os.close(screen)
        self.assertEqual(process.returncode, 130)
        finished = int(re.search(r"Interrupted after tuning (\d+) of 4991", output)[1])
        self.assertGreaterEqual(finished, 3)
        self.assertEqual(lengths(self.profile), [8, *range(10, 10 + finished)])

    def test_bad_profiles_are_named_and_never_overwritten(self):
        cases = {
            "line 2: n is 'x'": self.first_bytes.replace(b"dct2,8,", b"dct2,x,"),
            "made for another CPU": FIXTURE.read_bytes(),
            "line 1: no header": b"a,b\n1,2\n",
        }
        for cause, contents in cases.items():
            self.profile.write_bytes(contents)
            for arguments in ["show"], [*SMALL, "--sizes", "4"], ["explain", *SMALL, "--size=4"]:
                output = self.run_tool(*arguments, status=1)
                self.assertRegex(output, f"{re.escape(str(self.profile))}: .*{cause}")
            self.assertEqual(self.profile.read_bytes(), contents)

    def test_a_row_of_a_later_release_is_counted_and_kept(self):
        self.profile.write_bytes(self.first_bytes.replace(b"dct2", b"dct9"))
        [later] = [row for row in read_rows(self.profile) if row["kind"]]
        self.assertRegex(self.run_tool("show"), "1 .*line 2: kind is 'dct9'")
        self.run_tool(*SMALL, "--sizes", "4")
        self.assertIn(later, read_rows(self.profile))
        self.assertEqual(sorted(lengths(self.profile)), [4, 8])

    def test_bad_command_lines_are_refused(self):
        cases = {
            "--kinds dct9": "'dct9'",
            "--kinds dct2,": "''",
            "--sizes 0": "'0'",
            "--sizes -4": "'-4'",
            "--sizes 9..8": "'9..8'",
            "--sizes 8..": "'8..'",
            "--sizes 99999999999999999999": "1048576",
            "--sizes 1..1000000": "too many",
            "--sizes 1..9999": "at most 20000 problems",
            "--sizes 1048576": "lower --batch",
            "--kinds dct1 --sizes 1": "two points",
            "--batch 1e3": "'1e3'",
            "--precision f16": "f64 or f32",
            "--output --quick": "needs a file",
            "--fast": "--fast",
            "shwo": "'shwo'",
            "show a b": "'b'",
            "show --quick": "no option --quick",
            "explain --kind dct2": "one problem",
            "explain --kind dct2 --size 8,9": "one problem",
            "--padding -1": "'-1'",
            "run": "needs a command",
            "run --sizes 8 -- true": "no option --sizes",
            "--from x --sizes 8": "from the record",
            "compare a": "from 2 to 8",
        }
        for line, cause in cases.items():
            self.assertIn(cause, self.run_tool(*line.split(), status=2))
        self.assertIn("missing/x.csv", self.run_tool("--output", "missing/x.csv", status=1))
        self.assertIn("Usage:", self.run_tool("--help"))

    def test_show(self):
        row = read_rows(self.profile)[0]
        output = self.run_tool("show")
        self.assertRegex(
            output, rf"dct2 +8 +16 f64 +batch +- +scalar +{row['path']} +{row['factors']} "
        )
        self.assertIn(f"would use profile {self.profile}: 1 tuned", output)
        self.assertIn("missing.csv: No such file", self.run_tool("show", "missing.csv", status=1))
        self.profile.unlink()
        self.assertIn(
            f"no profile: SYMFFT_PROFILE is not set, there is no {self.profile}",
            self.run_tool("show"),
        )

    def test_explain(self):
        problem = ["--kind", "dst1", "--size", "15", "--batch=40", "--quick"]
        answer, _, table = self.run_tool("explain", *problem, "--all").partition("Model of")
        self.assertRegex(answer, r"^Choice: +scalar .*\nRunner-up: scalar .*\nWhy: .*\n.* spills")
        rows = [line.split() for line in table.splitlines() if line.startswith("scalar ")]
        self.assertEqual({row[1] for row in rows}, {"compact", "prepost"})
        self.assertEqual(sum("default" in row for row in rows), 1)
        [chosen] = [row for row in rows if "chosen" in row]
        self.assertIn(" ".join(chosen[:3]), answer.splitlines()[0])
        predicted, measured, error = map(float, chosen[8:11])
        self.assertTrue(predicted > 0 and measured > 0 and 0 < error <= 6)
        self.assertNotIn("Model of", self.run_tool("explain", *problem))
        self.assertEqual(self.profile.read_bytes(), self.first_bytes)

    def test_a_padded_layout_has_a_row_of_its_own(self):
        self.run_tool(*SMALL, "--sizes=8", "--padding=0,3", "--load")
        rows = [row for row in read_rows(self.profile) if row["record"] == "timing"]
        self.assertEqual([row["stride"] for row in rows], ["", "19"])
        self.assertTrue(1 <= int(rows[1]["busy_cores"]) <= len(os.sched_getaffinity(0)))

    def test_a_released_profile_keeps_its_rows(self):
        cpu = read_rows(self.profile)[0]["cpu"]
        released = [{**row, "cpu": cpu} for row in read_rows(FIXTURE)]
        write_rows(self.profile, released)
        self.run_tool(*SMALL, "--sizes=9")
        keys = [key for key in released[0] if key != "cpu_name"]
        rows = [[row[key] for key in keys] for row in read_rows(self.profile)]
        for row in released:
            if row["record"] == "timing":
                self.assertIn([row[key] for key in keys], rows)

    def test_the_man_page_has_every_option(self):
        page = (HERE.parents[1] / "tune" / "symfft-tune.1").read_text().replace("\\-", "-")
        options = set(re.findall(r"--\w+", self.run_tool("--help")))
        self.assertEqual(set(re.findall(r"--\w+", page)), options)

    def test_compare(self):
        name = '=1+1 <script>alert("x")</script> &amp;'
        row = read_rows(self.profile)[0]
        times = {"a.csv": {1: 1, 2: 2, 3: 3}, "<b>.csv": {1: 0.5, 2: 16, 4: 5}}
        for file, table in times.items():
            common = {**row, "kind": "rfft", "path": "compact", "cpu_name": name, "pass_ns": 0.5}
            common["library"] = f"v0.{len(file)}.0"
            rows = [{**common, "n": n, "factors": f"r{n}", "ns": ns} for n, ns in table.items()]
            write_rows(self.home / file, rows)
        output = self.run_tool("compare", *times, "--html", "page.html")
        table = [line.split()[6:] for line in output.splitlines() if line.startswith("rfft")]
        expected = ["1.000 0.500 0.50 2.0 1.0", "2.000 16.000 8.00 4.0 32.0"]
        expected += ["3.000 - - 6.0 -", "- 5.000 - - 10.0"]
        self.assertEqual(table, [line.split() for line in expected])
        self.assertIn("Geometric mean of B/A: 2.000 (problems in common: 2)", output)

        page = Page(self.home / "page.html")
        self.assertIn(name, page.text)
        self.assertIn(f"B: {row['cpu']}, <b>.csv", page.text)
        for text in output, page.text:
            self.assertIn("A has times of symfft v0.5.0 and B of v0.7.0", text)
        self.assertIn("B: n=2, 16.000 ns", page.text)
        self.assertEqual(page.tags.count("figure"), 1)
        self.assertFalse({"script", "link", "img"} & set(page.tags))
        self.assertFalse({"src", "href"} & page.attributes)
        self.assertFalse([cell for cell in page.cells if re.match(r"\s*([=+@]|-\S)", cell)])

        before = (self.home / "a.csv").read_bytes()
        self.assertIn("not an HTML page", self.run_tool("compare", "--html", *times, status=1))
        self.assertEqual((self.home / "a.csv").read_bytes(), before)

    def test_candidates_are_a_table_with_the_cpus_description(self):
        problem = "--kinds=rfft", "--sizes=12", "--batch=64", "--precision=f64", "--padding=8"
        lines = self.run_tool("candidates", "--quick", *problem).splitlines()
        facts = dict(line[2:].split("=", 1) for line in lines if line.startswith("# "))
        self.assertEqual(int(facts["l1_ways"]) * int(facts["l1_sets"]) * 64, int(facts["l1_bytes"]))
        rows = list(csv.DictReader(lines[len(facts) :]))
        self.assertTrue(rows)
        for row in rows:
            self.assertEqual((row["n"], row["stride"], row["isa"]), ("12", "72", facts["isa"]))
            self.assertIn(row["factors"], {"r12", "r2x6", "r6x2", "r3x4", "r4x3"})
            self.assertGreater(float(row["tile_64"]), 0)

    def test_spills_are_counted_in_the_butterflys_loop_alone(self):
        counter = HERE.parents[1] / "tune" / "machine" / "count_spills.awk"
        listing = HERE / "fixtures" / "listing.txt"
        table = subprocess.check_output(["awk", "-f", counter, listing], text=True)
        expected = [("avx2", "f64", "analysis_2", "2"), ("avx2", "f64", "dense_3", "1")]
        expected.append(("neon", "f32", "symmetric_4", "3"))
        self.assertEqual(re.findall(r'\{"(\w+)", "(\w+)", "(\w+)", (\d+)', table), expected)


unittest.main()
