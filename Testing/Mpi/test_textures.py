"""A picture in pieces gives the serial result, with the radius that it chooses."""

import numpy as np
import pieces
import support
from pieces import dlf


class Textures(pieces.PieceTest):
    def test_on_an_image_and_on_a_curved_mesh(self):
        positions, triangles = support.grid(48)
        x, y, _ = positions.T
        grey = np.cos(22 * np.hypot(np.minimum(x - 0.1, 0), y - 0.07))
        for height in 0, 0.3:
            positions[:, 2] = height * x * y
            data = support.polydata(positions, triangles, Grey=grey)
            self.check(data, pieces.slabs(data), gathers=True,
                       FieldType=dlf.vtkLineFieldAlgorithm.TEXTURE)
