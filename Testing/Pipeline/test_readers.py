"""What docs/solvers.md says of ParaView's readers, on small files in each solver's own order."""

import tempfile
from pathlib import Path

import numpy as np
from paraview import simple

import support
import tilted
from tilted import AXES, CELL, POSITIONS, QUADS, SIZE, global_matrices, pack


def foam_file(path, kind, body):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"FoamFile {{ version 2.0; format ascii; class {kind}; object {path.name}; }}\n"
                    f"{body}\n")


def foam_list(rows, counted=False):
    def entry(row):
        text = " ".join(map(str, np.atleast_1d(row)))
        return text if np.ndim(row) == 0 else f"{len(row) if counted else ''}({text})"
    return f"{len(rows)}\n(\n" + "\n".join(map(entry, rows)) + "\n)"


def write_foam_case(folder):
    """One layer of hexahedra, as OpenFOAM has it for a plane problem."""
    owners = {}
    for cell, (a, b, c, d) in enumerate(QUADS):
        e, f, g, h = QUADS[cell] + SIZE ** 2
        for face in [(a, d, c, b), (e, f, g, h), (a, b, f, e), (b, c, g, f), (c, d, h, g),
                     (d, a, e, h)]:
            owners.setdefault(frozenset(face), [face]).append(cell)
    faces = sorted(owners.values(), key=len, reverse=True)
    neighbours = [face[2] for face in faces if len(face) == 3]
    mesh = folder / "constant/polyMesh"
    foam_file(mesh / "points", "vectorField",
              foam_list(np.vstack([POSITIONS, POSITIONS + CELL * AXES[:, 2]])))
    foam_file(mesh / "faces", "faceList", foam_list([face[0] for face in faces], counted=True))
    foam_file(mesh / "owner", "labelList", foam_list([face[1] for face in faces]))
    foam_file(mesh / "neighbour", "labelList", foam_list(neighbours))
    foam_file(mesh / "boundary", "polyBoundaryMesh", "1 (walls { type patch; "
              f"nFaces {len(faces) - len(neighbours)}; startFace {len(neighbours)}; }})")
    q = tilted.deviator(tilted.FLAT[QUADS].mean(axis=1))
    values = foam_list(pack(global_matrices(q), "XX XY XZ YY YZ ZZ"))
    foam_file(folder / "1/sigma", "volSymmTensorField",
              f"dimensions [1 -1 -2 0 0 0 0]; internalField nonuniform List<symmTensor> {values};"
              "boundaryField { walls { type zeroGradient; } }")
    (folder / "case.foam").touch()
    return folder / "case.foam"


def write_ensight_case(folder):
    def numbers(values):
        return "".join(f"{value:12.5e}\n" for value in values.T.ravel())

    quads = "".join("".join(f"{i + 1:10d}" for i in quad) + "\n" for quad in QUADS)
    (folder / "mesh.geo").write_text(
        f"plate\ntilted\nnode id off\nelement id off\npart\n{1:10d}\nplate\ncoordinates\n"
        f"{len(POSITIONS):10d}\n{numbers(POSITIONS)}quad4\n{len(QUADS):10d}\n{quads}")
    values = numbers(pack(global_matrices(), "XX YY ZZ XY XZ YZ"))
    (folder / "stress.ten").write_text(f"stress\npart\n{1:10d}\ncoordinates\n{values}")
    (folder / "plate.case").write_text("FORMAT\ntype: ensight gold\nGEOMETRY\nmodel: mesh.geo\n"
                                       "VARIABLE\ntensor symm per node: stress stress.ten\n")
    return folder / "plate.case"


class Readers(tilted.Case):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def test_openfoam_needs_no_order(self):
        reader = simple.OpenDataFile(str(write_foam_case(self.folder)))
        result = self.analyse(support.fetch(reader), CreaseAngle=30)
        self.assertEqual(result.used("FieldArray"), ["sigma"])
        self.assertEqual(result.index_sum, 6)
        bottom = abs(result.points @ AXES[:, 2]) < 1e-4
        result.points, result.indices = result.points[bottom], result.indices[bottom]
        self.assert_true_points(result)

    def test_ensight_needs_no_order(self):
        result = self.analyse(support.read(write_ensight_case(self.folder)))
        self.assert_reference(result, tolerance=1e-3)
