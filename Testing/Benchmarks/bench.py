"""Times the jobs of docs/performance.md. Each time is the first run of a new process."""

import argparse
import json
import os
import re
import subprocess
import sys
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any, Callable, Iterable

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).parent))
from jobs import JOBS  # noqa: E402

SIDE = 1001
#: For a tenth of the cells.
SMALL_SIDE = 317

Result = dict[str, Any]
arguments: argparse.Namespace


def environment() -> dict[str, str]:
    """pvpython may have started MPI, whose settings would confuse the processes below it."""
    inherited = re.compile("OMPI_(?!ALLOW|MCA_rmaps)|PMIX_|ORTE_")
    return {key: value for key, value in os.environ.items() if not inherited.match(key)}


def measure(name: str, job: str, *sizes: int, threads: int = 1, ranks: int = 0) -> Result:
    program = (["mpirun", "-np", str(ranks), "pvbatch", "--symmetric"] if ranks else ["pvpython"])
    script = [str(Path(__file__).with_name("measure.py")), name, job, *map(str, sizes or [SIDE])]
    output = subprocess.run([*program, "--dr", *script], check=True, stdout=subprocess.PIPE,
                            env={**environment(), "OMP_NUM_THREADS": str(threads)},
                            text=True).stdout
    return dict(json.loads(re.findall("RESULT (.*)", output)[0]))


def in_turns(*measurements: Callable[[], Result]) -> list[Result]:
    """The medians of each. They take turns, since the speed of a shared machine drifts."""
    rounds = [[each() for each in measurements] for _ in range(arguments.rounds)]
    return [{key: {run[key] for run in runs} if key == "digest" else median(r[key] for r in runs)
             for key in runs[0]} for runs in zip(*rounds)]


def report(label: str, figure: str, detail: str) -> None:
    print(f"{label:56} {figure:>12}   {detail}", flush=True)


def first(jobs: Iterable[str] = tuple(JOBS)[1:]) -> None:
    yardstick, *runs = in_turns(*(partial(measure, "first", job) for job in ("yardstick", *jobs)))
    for job, run in zip(jobs, runs):
        report(f"{job} / vtkPolyDataNormals", f"{run['seconds'] / yardstick['seconds']:.3f}",
               f"{run['seconds']:.3f} s, {run['bytes']:.0f} bytes per cell")


def threads() -> None:
    for job in tuple(JOBS)[1:]:
        one, two = in_turns(*(partial(measure, "first", job, threads=count) for count in (1, 2)))
        same = "identical" if len(one["digest"] | two["digest"]) == 1 else "DIFFERENT"
        report(f"speed-up on two threads, {job}", f"{one['seconds'] / two['seconds']:.2f}",
               f"{one['seconds']:.3f} s / {two['seconds']:.3f} s, {same} output")


def scaling() -> None:
    for job in tuple(JOBS)[1:]:
        large, small = in_turns(*(partial(measure, "first", job, side)
                                  for side in (SIDE, SMALL_SIDE)))
        report(f"ten times the cells, {job}", f"{large['seconds'] / small['seconds']:.1f}",
               f"{large['seconds']:.3f} s / {small['seconds']:.3f} s")


def sliders() -> None:
    for job in "closed surface", "tensors", "threshold":
        run, = in_turns(partial(measure, "sliders", job))
        whole = run.pop("seconds")
        for name, seconds in run.items():
            report(f"a new {name} / first run, {job}", f"{seconds / whole:.2f}",
                   f"{seconds:.3f} s / {whole:.3f} s")


def peer() -> None:
    run = measure("against_vector_topology", "tensors")
    report("tensors / vtkVectorFieldTopology", f"{run['seconds'] / run['peer']:.4f}",
           f"{run['seconds']:.3f} s / {run['peer']:.1f} s; "
           f"{run['points']} and {run['peer points']} points")


def tracks() -> None:
    for workload in "open", "periodic", "noise":
        run = measure("tracking", workload, 1000, 4 if workload == "noise" else 10)
        report(f"a tracked step / DegeneratePoints, {workload}",
               f"{run['step'] / run['alone']:.2f}",
               f"{run['step']:.3f} s / {run['alone']:.3f} s, {run['points']} points")
    few, many = (measure("tracking", "open", 1000, steps)["above"] for steps in (5, 40))
    report("peak memory of 40 steps / 5 steps", f"{many / few:.2f}",
           f"{many / 1e6:.0f} MB / {few / 1e6:.0f} MB")


def package() -> None:
    subprocess.run(["pvpython", "--dr", str(Path(__file__).with_name("package.py"))], check=True,
                   env=environment())


def mpi() -> None:
    counts = 1, 2, 4
    runs = in_turns(*(partial(measure, "partitioned", "tensors", 2001, ranks=n) for n in counts))
    for ranks, run in zip(counts, runs):
        report(f"8 million triangles on {ranks} ranks: speed-up",
               f"{runs[0]['seconds'] / run['seconds']:.2f}", f"{run['seconds']:.3f} s")
        for key, label in ("above", "peak above the input"), ("peak", "peak of the process"):
            report(f"  {label} / that of one rank", f"{run[key] / runs[0][key]:.2f}",
                   f"{run[key] / 1e6:.0f} MB")


def stages() -> None:
    subprocess.run([str(Path(os.environ["DLF_BUILD"]) / "bin/Benchmarks")], check=True,
                   env={"OMP_NUM_THREADS": "1", **os.environ})


PARTS: dict[str, Callable[[], None]] = {
    "stages": stages, "first": first, "threads": threads, "scaling": scaling, "sliders": sliders,
    "tracks": tracks, "package": package, "peer": peer, "mpi": mpi}
#: Shares of those, which run only when they are named.
SHARES: dict[str, Callable[[], None]] = {
    "speed": partial(first, ["tensors", "threshold", "shuffled"]),
    "joining": partial(first, ["closed surface", "masked joining"]),
    "points": partial(first, ["smoothed image", "texture", "white noise"]),
    "memory": first, "regions": sliders,
    **{job: partial(first, [job]) for job in JOBS}}

parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
parser.add_argument("parts", nargs="*", metavar="PART",
                    help=f"of {', '.join(PARTS)}, by default all; or the first run of one job: "
                    + ", ".join(JOBS))
parser.add_argument("--rounds", type=int, default=5, help="how many runs a median is of")
parser.add_argument("--cold", action="store_true",
                    help="include the time that a virtual machine's host takes to supply memory")
arguments = parser.parse_args()
if arguments.cold:
    os.environ["DLF_BENCH_COLD"] = "1"
for chosen in arguments.parts or PARTS:
    if chosen not in PARTS and chosen not in SHARES:
        parser.error(f"there is no part '{chosen}'")
    {**SHARES, **PARTS}[chosen]()
