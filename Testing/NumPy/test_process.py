"""The package as a part of a process: signals, threads, forks, memory and libraries."""

import multiprocessing
import os
import pickle
import re
import signal
import subprocess
import sys
import threading
import tracemalloc
import warnings
from pathlib import Path

import numpy as np

import linefields
from fields import Case, square

LIBRARY = Path(linefields.__file__).with_name("liblinefields.so")


def topology_of_a_square(side):
    return linefields.topology(*square(side))


class Process(Case):
    def test_ctrl_c_stops_a_run(self):
        noise = np.random.default_rng(1).uniform(0, np.pi, (300, 300))
        reports, is_under_way = [], threading.Event()

        def press_ctrl_c():
            is_under_way.wait()
            os.kill(os.getpid(), signal.SIGINT)

        def report(fraction):
            reports.append(fraction)
            if fraction > 0.3:
                is_under_way.set()

        # A test that is started in the background inherits no handler.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Thread(target=press_ctrl_c, daemon=True).start()
        with self.assertRaises(KeyboardInterrupt):
            linefields.layout(noise, progress=report)
        self.assertLess(max(reports), 0.9)
        self.assertPair(topology_of_a_square(15).critical_cells)

    def test_progress(self):
        points, cells, field = square()
        for function, values in (linefields.topology, field), (linefields.track, [field] * 3):
            reports = []
            function(points, cells, values, progress=reports.append)
            self.assertEqual((reports[0], reports[-1], reports), (0, 1, sorted(reports)))
        with self.assertRaises(ZeroDivisionError):
            linefields.topology(*square(), progress=lambda fraction: fraction > 0.5 and 1 / 0)

    def test_a_forked_child_runs_after_its_parent_has_had_threads(self):
        expected = topology_of_a_square(120)
        # Newer Pythons warn of any fork beside threads.
        warnings.simplefilter("ignore", DeprecationWarning)
        with multiprocessing.get_context("fork").Pool(1) as pool:
            self.assertSame(pool.apply_async(topology_of_a_square, [120]).get(300), expected)

    def test_any_number_of_threads_gives_the_same(self):
        code = ("import pickle, sys, fields, linefields, os;"
                "result = linefields.topology(*fields.square(120));"
                "pickle.dump((result, len(os.listdir('/proc/self/task'))), sys.stdout.buffer)")
        (one, few), (five, many) = (pickle.loads(subprocess.check_output(
            [sys.executable, "-B", "-c", code], cwd=Path(__file__).parent,
            env={**os.environ, "OMP_NUM_THREADS": threads, "OPENBLAS_NUM_THREADS": "1"}))
            for threads in "15")
        self.assertSame(one, five)
        self.assertGreater(many, few)

    def test_python_copies_no_input_and_no_result(self):
        points, cells, field = square(120)
        for values in field, np.asfortranarray(field), field.astype(np.float32):
            tracemalloc.start()
            result = linefields.topology(points, cells, values)
            _, peak = tracemalloc.get_traced_memory()
            tracemalloc.stop()
            self.assertLess(peak, min(points.nbytes, result.regions.positions.nbytes) / 4)

    def test_only_the_c_interface_is_exported(self):
        header = "".join(
            path.read_text() for path in Path(__file__).parents[2].glob("CInterface/linefields*.h"))
        symbols = subprocess.check_output(["nm", "-D", "--defined-only", LIBRARY], text=True)
        declared = re.findall(r"LF_EXTERN .* (lf_\w+)\(", header)
        self.assertEqual(set(symbols.split()[2::3]), set(declared))

    def test_only_the_c_runtime_is_needed(self):
        dynamic = subprocess.check_output(["readelf", "--dynamic", LIBRARY], text=True)
        needed = set(re.findall(r"NEEDED.*\[(?:lib)?([a-z+_]+)", dynamic))
        sanitizers = {"asan", "ubsan", "stdc++", "gcc_s"} if "asan" in needed else set()
        self.assertIn("c", needed)
        self.assertLessEqual(needed - sanitizers, {"c", "m", "ld", "pthread"})
