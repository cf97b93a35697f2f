"""RegionTable gives the serial table, however the regions are spread."""

import numpy as np
import pieces
import support
from fields import plane, sphere, waves
from pieces import all_gather, dlf, patches


def tables_of(made):
    return [{table.GetColumnName(i): support.vtk_to_numpy(table.GetColumn(i))
             for i in range(table.GetNumberOfColumns())}
            for table in (made.GetTable(), made.GetBorders())]


class RegionTable(pieces.PieceTest):
    def assert_serial(self, piece, whole):
        with support.messages() as log:
            made = support.run(dlf.vtkRegionTable, piece)
        self.assertEqual(sum(all_gather(log.errors + log.warnings), []), [])
        (found,) = [each for each in all_gather(tables_of(made)) if each[0]]
        expected = tables_of(pieces.serial(dlf.vtkRegionTable, whole))
        for own, other in zip(found, expected):
            self.assertEqual(list(own), list(other))
            for name in other:
                np.testing.assert_allclose(own[name], other[name], 1e-6, 1e-6, err_msg=name)
        self.assertEqual(made.GetOutput().GetNumberOfCells(), piece.GetNumberOfCells())
        if piece.GetNumberOfCells():
            np.testing.assert_array_equal(
                support.cell_array(made.GetOutput(), "TensionShare"),
                found[0]["TensionShare"][support.cell_array(piece, "RegionId")])

    def check(self, data, **properties):
        with support.messages():
            whole = pieces.serial(dlf.vtkLineFieldTopology, data, **properties).GetRegions()
            piece = support.run(dlf.vtkLineFieldTopology, pieces.piece_of(data, patches(data)),
                                **properties).GetRegions()
        self.assert_serial(piece, whole)
        return whole

    def test_regions_in_pieces(self):
        whole = self.check(sphere(14))
        self.assert_serial(pieces.piece_of(whole, pieces.scattered(whole)), whole)

    def test_regions_on_one_rank(self):
        self.check(sphere(14), JoinAngle=2)

    def test_local_axes(self):
        data = plane(20, waves)
        x, y, _ = support.points(data).T
        support.add_array(data.GetPointData(), "Axis", np.c_[np.cos(x * y), np.sin(x * y), 0 * x])
        self.check(data, Field="S", LocalAxes="Axis")
