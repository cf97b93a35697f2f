"""Masks, gaps, lost points and the creases of a curvature give the serial result."""

import numpy as np
import parts
import pieces
import support
from fields import plane, waves
from pieces import dlf


class Holes(pieces.PieceTest):
    def test_a_mask(self):
        data = plane(25, waves)
        support.add_array(data.GetPointData(), "Radius", np.hypot(*support.points(data).T[:2]))
        self.check(data, pieces.slabs(data), gathers=True, MaskArray="Radius", MaskBelow=0.4)

    def test_a_gap_across_the_pieces(self):
        data = plane(25, lambda z: waves(z) * (abs(z) > 0.6))
        self.check(data, pieces.slabs(data), gathers=True, FillGaps=True)

    def test_lost_points_are_told_of_once(self):
        data = plane(25, lambda z: (3 + z) * (abs(z) > 0.01))
        with support.messages() as log:
            support.run(dlf.vtkLineFieldTopology, pieces.piece_of(data, pieces.slabs(data)))
        (told,) = sum(pieces.all_gather(log.warnings), [])
        self.assertIn("exactly zero at 6 triangles", told)

    def test_the_sides_of_a_crease_stay_apart(self):
        lens = support.polydata(*parts.revolved([(0.5, -1), (1, 0), (0.4, 0.5)]))
        data = pieces.serial(dlf.vtkCurvatureTensor, lens, CreaseAngle=30).GetOutput()
        self.check(data, pieces.slabs(data), gathers=True)
