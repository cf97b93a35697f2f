"""Times the filters, from their input to all their outputs, beside their yardsticks."""

import argparse
import json
import os
import re
import subprocess
from pathlib import Path
from statistics import median
from typing import Any, Callable

SIDE = 1001
# The names are those of jobs.py.
JOBS = ("scalar", "noisy scalar", "tensors", "no regions", "shuffled", "white noise",
        "threshold 0.3", "threshold 1.5", "curvature")


def environment() -> dict[str, str]:
    """pvpython may have started MPI, whose settings would confuse the processes below it."""
    inherited = re.compile("OMPI_(?!ALLOW|MCA_rmaps)|PMIX_|ORTE_")
    return {key: value for key, value in os.environ.items() if not inherited.match(key)}


def measure(name: str, workload: str = "waves", side: int = SIDE, threads: int = 1,
            ranks: int = 0, steps: int = 1) -> dict[str, Any]:
    program = (["mpirun", "-np", str(ranks), "pvbatch", "--symmetric"] if ranks else ["pvpython"])
    script = [str(Path(__file__).with_name("measure.py")), name, workload, str(side), str(steps)]
    output = subprocess.run([*program, "--dr", *script], check=True, stdout=subprocess.PIPE,
                            env={**environment(), "OMP_NUM_THREADS": str(threads)},
                            text=True).stdout
    return dict(json.loads(re.findall("RESULT (.*)", output)[0]))


def report(label: str, figure: str, detail: str) -> None:
    print(f"{label:56} {figure:>12}   {detail}", flush=True)


def first() -> None:
    """What a user waits for: the first run of a new process, and then a new time step."""
    cases = {name: (name, SIDE) for name in ("yardstick", *JOBS)}
    cases["curvature, 1/16 of the mesh"] = ("curvature", SIDE // 4 + 1)
    # In turns, since the speed of a shared machine drifts.
    rounds = [{label: measure("job", *case) for label, case in cases.items()} for _ in range(3)]

    def middle(label: str, key: str) -> float:
        return float(median(each[label][key] for each in rounds))

    yardstick = middle("yardstick", "first")
    print(f"{'One thread':28} {'first run':>9} {'/ yardstick':>12} {'rerun':>9} {'/ yardstick':>12}"
          f" {'bytes per triangle':>19}")
    for label in cases:
        times = [f"{middle(label, key):7.3f} s {middle(label, key) / yardstick:12.3f}"
                 for key in ("first", "rerun")]
        print(f"{label:28} {' '.join(times)} {middle(label, 'bytes'):19.0f}", flush=True)


def speed() -> None:
    for label, workload in (("one thread", "waves"), ("noise 0.1, threshold 0.3", "noisy"),
                            ("curved, irregular and shuffled", "hills")):
        run = measure("against_normals", workload)
        report(label + " / vtkPolyDataNormals", f"{run['seconds'] / run['yardstick']:.3f}",
               f"{run['seconds']:.3f} s / {run['yardstick']:.3f} s")


def peer() -> None:
    run = measure("against_vector_topology")
    report("one thread / vtkVectorFieldTopology", f"{run['seconds'] / run['peer']:.4f}",
           f"{run['seconds']:.3f} s / {run['peer']:.1f} s; "
           f"{run['points']} and {run['peer points']} points")


def threads() -> None:
    for job in JOBS:
        runs = [measure("job", job, threads=count) for count in (1, 2) * 3]
        same = "identical" if len({run["digest"] for run in runs}) == 1 else "DIFFERENT"
        for key in "first", "rerun":
            one, two = (median(run[key] for run in runs[start::2]) for start in (0, 1))
            report(f"speed-up on two threads, {job}, {key}", f"{one / two:.2f}",
                   f"{one:.3f} s / {two:.3f} s, {same} output")


def scaling() -> None:
    for workload, side in ("waves", 317), ("waves", SIDE), ("white", 317):
        for key, (small, large) in measure("growth", workload, side).items():
            report(f"10 x {2e-6 * side * side:.1f} million, {workload}, {key}",
                   f"{large / small:.1f}", f"{large:.3f} s / {small:.3f} s")


def memory() -> None:
    for workload in "waves", "nine", "noisy", "hills", "white":
        run = measure("memory", workload)
        report(f"peak bytes per triangle above the input, {workload}",
               f"{run['above'] / run['triangles']:.0f}", f"{run['above'] / 1e6:.0f} MB")


def sliders() -> None:
    for workload in "waves", "noisy":
        run = measure("sliders", workload)
        for key in "threshold", "area":
            report(f"new {key} / first run, {workload}", f"{run[key] / run['seconds']:.2f}",
                   f"{run[key]:.3f} s / {run['seconds']:.3f} s")


def regions() -> None:
    for workload in "simplified", "waves":
        runs = sorted((measure("regions", workload) for _ in range(5)),
                      key=lambda each: float(each["number"] / each["seconds"]))
        run = runs[2]
        report(f"new NumberOfRegions / first run, {workload}",
               f"{run['number'] / run['seconds']:.2f}",
               f"{run['number']:.3f} s / {run['seconds']:.3f} s")


def joining() -> None:
    names = ("torus", "joined", "simplified")
    rounds = [[measure("speed", name)["seconds"] for name in names] for _ in range(3)]
    seconds = [min(each) for each in zip(*rounds)]
    peaks = [measure("memory", name)["above"] for name in names]
    for name, time, peak in list(zip(names, seconds, peaks))[1:]:
        report(f"closed surface, {name} / exact: time", f"{time / seconds[0]:.2f}",
               f"{time:.3f} s / {seconds[0]:.3f} s")
        report("  peak above the input", f"{peak / peaks[0]:.2f}",
               f"{peak / 1e6:.0f} MB / {peaks[0] / 1e6:.0f} MB")


def layout() -> None:
    for workload in "waves", "torus":
        for name, spacing in ("plain_layout", "no Spacing"), ("ribbed_layout", "Spacing 0.1"):
            run = measure(name, workload)
            report(f"layout / topology, {workload}, {spacing}",
                   f"{run['seconds'] / run['topology']:.2f}",
                   f"{run['seconds']:.3f} s / {run['topology']:.3f} s, "
                   f"{run['above'] / run['triangles']:.0f} bytes per triangle")


def panels() -> None:
    for workload in "waves", "torus":
        for spacing, (ours, theirs) in measure("panels", workload).items():
            report(f"panel mesh / layout, {workload}, Spacing {spacing}", f"{ours / theirs:.2f}",
                   f"{ours:.3f} s / {theirs:.3f} s")


def points() -> None:
    for workload in "waves", "white":
        run = measure("points_alone", workload)
        report(f"DegeneratePoints, {workload}: peak bytes per triangle",
               f"{run['above'] / run['triangles']:.0f}",
               f"{run['points']} points, first run {run['seconds']:.3f} s")


def tracks() -> None:
    for workload in "open", "periodic", "noise":
        run = measure("tracking", workload, 1000, steps=4 if workload == "noise" else 10)
        report(f"a tracked step / DegeneratePoints, {workload}",
               f"{run['step'] / run['alone']:.2f}",
               f"{run['step']:.3f} s / {run['alone']:.3f} s, {run['points']} points")
    few, many = (measure("tracking", "open", 1000, steps=steps)["above"] for steps in (5, 40))
    report("peak memory of 40 steps / 5 steps", f"{many / few:.2f}",
           f"{many / 1e6:.0f} MB / {few / 1e6:.0f} MB")


def package() -> None:
    subprocess.run(["pvpython", "--dr", str(Path(__file__).with_name("package.py"))], check=True,
                   env=environment())


def mpi() -> None:
    runs: dict[int, dict[str, Any]] = {}
    for ranks in (1, 2) * 3 + (4,):
        run = measure("partitioned", side=2001, ranks=ranks)
        runs[ranks] = min(run, runs.get(ranks, run), key=lambda each: float(each["seconds"]))
    for ranks, run in runs.items():
        report(f"8 million triangles on {ranks} ranks: speed-up",
               f"{runs[1]['seconds'] / run['seconds']:.2f}", f"{run['seconds']:.3f} s")
        for key, label in ("peak", "peak of the process"), ("above", "peak above the input"):
            report(f"  {label} / that of one rank", f"{max(run[key]) / runs[1][key][0]:.2f}",
                   ", ".join(f"{each / 1e6:.0f}" for each in run[key]) + " MB")


PARTS: dict[str, Callable[[], None]] = {
    part.__name__: part
    for part in (first, speed, threads, scaling, memory, sliders, regions, joining, layout, panels,
                 points, tracks, package, peer, mpi)}

parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
parser.add_argument("parts", nargs="*", metavar="PART",
                    help="of stages, " + ", ".join(PARTS) + "; by default all")
for chosen in parser.parse_args().parts or ["stages", *PARTS]:
    if chosen == "stages":
        subprocess.run([str(Path(os.environ["DLF_BUILD"]) / "bin/Benchmarks")], check=True,
                       env={"OMP_NUM_THREADS": "1", **os.environ})
    elif chosen in PARTS:
        PARTS[chosen]()
    else:
        parser.error(f"there is no part '{chosen}'")
