"""Tuning a user's program.  Usage: programs.py PATH_OF_SYMFFT_TUNE PATH_OF_PROGRAM"""

import os
import re
import signal
import subprocess
import sys
import unittest

from tool import PROGRAM, ToolTest, environment, read_rows


class Programs(ToolTest):
    def start_program(self, *arguments, **variables):
        env = environment(self.home, **variables)
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        return subprocess.Popen([PROGRAM, *arguments], env=env, cwd=self.home, text=True, **pipes)

    def run_program(self, *arguments, **variables):
        process = self.start_program(*arguments, **variables)
        output = process.communicate()[0]
        self.assertEqual(process.returncode, 0, output)
        return output

    def records(self):
        return list(self.home.glob("symfft-record-*"))

    def record_evenly(self):
        """A record in which every line took as long, so that no plan is too brief to tune."""
        self.run_program(SYMFFT_RECORD="record")
        record = self.home / "record"
        record.write_text(re.sub(r"ns=\d+", "ns=1000000", record.read_text()))
        return record

    def test_exactly_the_programs_plans_are_tuned_and_then_serve_it(self):
        record = self.record_evenly()
        before = record.read_bytes()
        output = self.run_tool("--from", "record", "--quick", env={"SYMFFT_RECORD": "record"})
        self.assertEqual(record.read_bytes(), before)
        rows = {row["kind"] + row["n"]: row for row in read_rows(self.profile) if row["n"]}
        self.assertEqual(
            set(rows), {"dct28", "dst224", "dct230", "dct440", "rfft60", "dst416", "rfft36"}
        )
        columns = "batch", "layout", "stride", "forward_share", "in_place_share", "threads"
        self.assertEqual(
            [rows["dst224"][column] for column in columns], ["50", "batch", "56", "0.75", "0", "1"]
        )
        self.assertEqual(rows["rfft60"]["stride"], "62")
        team = re.search(r"dst4 .* team=(\d+)", before.decode())[1]
        self.assertEqual(rows["dst416"]["threads"], team)
        self.assertRegex(output, r"4000 .* kinds=dct3 .* leave a profile no say")
        self.assertIn("4000 solves took", output)
        self.assertRegex(output, r"Expected saving.* in transforms,\nand .*% of the whole run")
        for line in self.run_program().splitlines():
            self.assertEqual("source=profile" in line, "dct3" not in line, line)

    def test_complex_plans_are_tuned_axis_by_axis(self):
        self.run_tool("run", "--quick", PROGRAM, "0", "complex")
        rows = {row["kind"] + row["n"]: row for row in read_rows(self.profile) if row["n"]}
        self.assertLessEqual({"c2c48", "dct220", "rfft60", "c2c45"}, set(rows))
        self.assertEqual((rows["dct220"]["batch"], rows["c2c45"]["batch"]), ("96", "31"))
        for name in "c2c48", "dct220", "rfft60", "c2c45":
            self.assertNotEqual(
                rows[name]["replayed_l2_bytes"] + rows[name]["counted_l2_bytes"], ""
            )
        self.assertEqual(self.run_program("0", "complex").count("source=profile"), 4)
        self.assertRegex(self.run_tool("compare", self.profile, self.profile), r"c2c +45 +31")

    def test_time_goes_where_the_programs_did(self):
        record = self.record_evenly()
        record.write_text(re.sub(r"(dst2 .* ns=\d+)", r"\g<1>00000", record.read_text()))
        output = self.run_tool("--from", "record", "--quick", "--load")
        self.assertIn("Tuning 1 of 6 plans", output)
        self.assertEqual({row["kind"] for row in read_rows(self.profile)}, {"", "dct2", "dst2"})

    def test_the_trips_of_a_plan_and_of_a_solver_are_timed(self):
        output = self.run_tool("run", "--quick", PROGRAM, "0", "grid")
        self.assertRegex(output, "The solver of f64 .* takes (two|three) trips")
        names = [row["parameter"] for row in read_rows(self.profile)]
        self.assertLessEqual({"join_axes_4096x150_t1", "join_sweeps_4096x150_t1"}, set(names))
        self.assertRegex(self.run_tool("show"), "Slabs: .* join_sweeps_4096x150_t1: (yes|no)")

    def test_run_records_every_process_and_leaves_no_record(self):
        output = self.run_tool("run", "--quick", "sh", "-c", '"$0" & (cd / && "$0"); wait', PROGRAM)
        self.assertIn("8000 solves took", output)
        self.assertIn("Programs will use it;", output)
        self.assertGreater(len([row for row in read_rows(self.profile) if row["n"]]), 1)
        self.assertEqual(self.records(), [])

    def test_many_processes_share_a_record(self):
        for process in [self.start_program(SYMFFT_RECORD="record") for _ in range(8)]:
            process.communicate()
        lines = (self.home / "record").read_text().splitlines()
        for line in lines:
            self.assertRegex(line, r"^symfft-record-1 (plan|solver)( [a-z_]+=[-\w,]+)+ ns=\d+$")
        calls = [int(re.search(r"calls=(\d+)", line)[1]) for line in lines if "dst2" in line]
        self.assertEqual(sum(calls), 8 * 4000)

    def test_a_worker_that_leaves_abruptly_records_half_its_calls(self):
        self.run_program("0", "fork", SYMFFT_RECORD="record")
        calls = re.findall(r"calls=(\d+)", (self.home / "record").read_text())
        self.assertIn(sum(map(int, calls)), range(500, 1001))

    def test_a_line_that_a_killed_job_cut_is_left_behind(self):
        record = self.record_evenly()
        lines = record.read_text().splitlines(keepends=True)
        record.write_text("".join(["\ufeff", *lines[:2], lines[2][:50]]), encoding="utf-8")
        self.run_program("0", "fork", SYMFFT_RECORD="record")
        self.assertEqual(record.read_text(encoding="utf-8").splitlines()[2], lines[2][:50])
        self.assertRegex(
            self.run_tool("--from", "record", "--quick"), "cut short.*line 3|line 3.*cut"
        )

    def test_the_command_gets_the_cores_that_the_tuner_got(self):
        code = "import os; print('cores', sorted(os.sched_getaffinity(0)))"
        binding = {"OMP_PROC_BIND": "spread", "OMP_PLACES": "threads"}
        output = self.run_tool("run", "--", sys.executable, "-c", code, env=binding, status=1)
        self.assertIn(f"cores {sorted(os.sched_getaffinity(0))}", output)

    def test_a_record_never_spoils_another_file(self):
        output = self.run_program(SYMFFT_RECORD=str(self.profile))
        self.assertEqual(output.count("it holds something else"), 1)
        self.assertEqual(self.profile.read_bytes(), self.first_bytes)
        self.assertIn("No such file", self.run_program(SYMFFT_RECORD="missing/record"))

    def test_a_command_that_fails_or_plans_nothing_is_named(self):
        cases = {
            "cannot run ./missing: No such file": ["./missing"],
            "false failed with exit status 1": ["false"],
            "sh was ended by signal 9": ["sh", "-c", "kill -9 $$"],
            "true: no plan of symfft was run": ["true"],
        }
        for message, command in cases.items():
            self.assertIn(message, self.run_tool("run", "--", *command, status=1))
        self.assertEqual(self.records(), [])
        output = self.run_tool("run", "--", PROGRAM, "3", status=1)
        [record] = self.records()
        self.assertRegex(output, f"exit status 3.*\n.* --from .*{record.name}")
        self.assertEqual(self.profile.read_bytes(), self.first_bytes)

    def test_a_request_to_stop_reaches_the_command(self):
        process = self.start("run", "--", "sh", "-c", "echo started; exec sleep 600")
        process.stdout.readline()
        process.terminate()
        self.assertIn("ended by signal 15", process.communicate()[0])
        self.assertEqual(process.returncode, 128 + signal.SIGTERM)

    def test_a_damaged_record_names_its_line(self):
        record = self.record_evenly()
        lines = record.read_text().splitlines(keepends=True)
        record.write_text("".join([*lines[:2], lines[2].replace("shape=", "shape=x"), *lines[3:]]))
        self.assertIn("record: line 3: shape", self.run_tool("--from", "record", status=1))
        self.assertIn("missing: No such file", self.run_tool("--from", "missing", status=1))
        self.assertEqual(self.profile.read_bytes(), self.first_bytes)


unittest.main()
