"""TrackDegeneratePoints in a pipeline."""

import runpy
import tempfile
import unittest
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkMultiBlockDataSet
from vtkmodules.vtkFiltersCore import vtkAppendFilter, vtkAppendPolyData, vtkResampleToImage
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter

import support
from movies import Movie, drifting, follow, image
from support import cell_array, dlf, point_array, points

ANGLE = dlf.vtkDegeneratePoints.ANGLE


def column(table, name):
    return support.vtk_to_numpy(table.GetColumnByName(name))


def pair(time, size=21):
    """Two points at x = ±sqrt(0.1 (4.6 - time)), y = 0.03."""
    positions, triangles = support.grid(size)
    x, y, _ = positions.T
    q = x**2 + 0.1 * (time - 4.6) + 1j * (y - 0.03)
    return support.polydata(positions, triangles, S=support.tensors(q), Velocity=time + 0 * x)


def walker(step, order=slice(None)):
    """One wedge, at x = 0.1 step - 0.587."""
    positions, triangles = support.grid(15)
    x, y, _ = positions.T
    return support.polydata(positions, triangles[order],
                            S=support.tensors(x + 0.587 - 0.1 * step + 1j * (y - 0.03)))


def growing(step):
    """The walker, on a body that gets another mesh at each step."""
    positions, triangles = support.grid(15 + step)
    positions *= 0.8 + 0.04 * step
    x, y, _ = positions.T
    return support.polydata(positions, triangles,
                            S=support.tensors(x + 0.587 - 0.1 * step + 1j * (y - 0.03)))


def write_series(folder, frames):
    files = []
    for k, data in enumerate(frames):
        files.append(str(Path(folder) / f"step_{k:02}.vtp"))
        support.run(vtkXMLPolyDataWriter, data, FileName=files[-1])
    return files


class Simulation(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        example = runpy.run_path(str(support.ROOT / "Examples/track_degenerate_points.py"))
        folder = cls.enterClassContext(tempfile.TemporaryDirectory())
        cls.reader = simple.OpenDataFile(example["write_series"](Path(folder)))

    def check(self, **properties):
        tracked = simple.TrackDegeneratePoints(Input=self.reader, **properties)
        alone = simple.DegeneratePoints(Input=self.reader, **properties)
        tracks, events, counts = (support.fetch(tracked, port) for port in (1, 2, 3))
        alive, before = None, -np.inf
        for step, time in enumerate(self.reader.TimestepValues):
            alone.UpdatePipeline(time)
            tracked.UpdatePipeline(time)
            expected = alone.GetClientSideObject().GetPoints()
            current = tracked.GetClientSideObject().GetPoints()
            np.testing.assert_array_equal(points(current), points(expected))
            np.testing.assert_array_equal(
                point_array(current, "Axis"), point_array(expected, "Axis"))

            ids = point_array(current, "TrackId")
            here = point_array(tracks, "Time") == time
            np.testing.assert_array_equal(point_array(tracks, "TrackId")[here], np.sort(ids))
            np.testing.assert_array_equal(points(tracks)[here], points(expected)[np.argsort(ids)])

            alive = set(ids) if alive is None else alive
            for kind, when, *both in zip(*(point_array(events, name) for name in (
                    "EventType", "Time", "TrackA", "TrackB"))):
                if before < when <= time:
                    for track in set(both) - {-1}:
                        self.assertEqual(track in alive, kind in (1, 3))
                        alive ^= {track}
            self.assertEqual(alive, set(ids))
            self.assertEqual(column(counts, "Points")[step], len(ids))
            before = time
        changes = [column(counts, name) for name in ("Births", "Annihilations", "Entries", "Exits")]
        np.testing.assert_array_equal(
            np.diff(column(counts, "Points")), np.dot([2, -2, 1, -1], changes)[1:])
        return tracks, counts

    def test_in_its_periodic_box(self):
        tracks, counts = self.check(Periodic=[1, 1, 0])
        self.assertFalse(column(counts, "Charge").any())
        self.assertGreater(column(counts, "Births").sum(), 9)
        self.assertGreater(column(counts, "Annihilations").sum(), 9)
        self.assertFalse(column(counts, "Entries").any() or column(counts, "Exits").any())
        for line in support.cells(tracks.GetLines()):
            self.assertLess(abs(np.diff(points(tracks)[line], axis=0)).max(), 32)
        # The comets of an extensile nematic swim head first.
        comets = point_array(tracks, "Index") > 0
        speeds = (point_array(tracks, "Axis") * point_array(tracks, "Velocity")).sum(axis=1)[comets]
        self.assertGreater(np.mean(speeds[np.isfinite(speeds)] < 0), 0.8)

    def test_with_open_edges_and_a_threshold(self):
        _, counts = self.check(RobustnessThreshold=0.5)
        self.assertTrue(column(counts, "Entries").any() and column(counts, "Exits").any())


class Pipeline(unittest.TestCase):
    def test_a_pair_gives_two_tracks_and_one_event(self):
        tracker = follow(Movie(range(8), pair))
        tracker.UpdateTimeStep(2)
        tracks, events, current = tracker.GetTracks(), tracker.GetEvents(), tracker.GetPoints()
        np.testing.assert_array_equal(cell_array(tracks, "Index"), [-0.5, 0.5])
        np.testing.assert_allclose(cell_array(tracks, "EndTime"), 4.6, atol=0.03)
        self.assertEqual([point_array(events, name).tolist()
                          for name in ("EventType", "TrackA", "TrackB")], [[1], [1], [0]])
        np.testing.assert_allclose(points(events), [[0, 0.03, 0]], atol=0.05)
        x = points(current)[:, 0]
        np.testing.assert_allclose(abs(x), 0.26**0.5, atol=0.005)
        np.testing.assert_allclose(point_array(current, "Velocity")[:, 0], -0.05 / x, rtol=0.05)
        np.testing.assert_allclose(point_array(current, "InputVelocity"), 2)
        np.testing.assert_array_equal(point_array(current, "Age"), 2)
        self.assertEqual(support.field_array(events, "FieldArray"), ["S"])

    def test_only_a_real_change_reads_the_steps_again(self):
        movie = Movie(range(8), pair)
        tracker = follow(movie)
        tracker.UpdateTimeStep(0)
        self.assertEqual(set(movie.asked), set(range(8)))
        movie.asked.clear()
        for time, size in (6, 0), (3, 2), (4.5, 2), (99, 0):
            tracker.UpdateTimeStep(time)
            self.assertEqual(tracker.GetPoints().GetNumberOfPoints(), size)
            self.assertEqual(tracker.GetTracks().GetNumberOfLines(), 2)
        tracker.SetMinimumLifetime(5)
        tracker.SetRayLength(0.1)
        tracker.UpdateTimeStep(1)
        self.assertEqual(tracker.GetTracks().GetNumberOfLines(), 0)
        self.assertEqual(tracker.GetPoints().GetNumberOfPoints(), 0)
        self.assertEqual(movie.asked, [6, 3, 4.5, 99, 1])
        for change in movie.Modified, tracker.SetEigenlineToMinor, tracker.Modified:
            movie.asked.clear()
            change()
            tracker.UpdateTimeStep(1)
            self.assertEqual(set(movie.asked), set(range(8)))

    def test_another_consumer_gets_the_input_at_its_own_time(self):
        movie = Movie(range(8), pair)
        tracker, both = follow(movie), vtkAppendPolyData()
        both.AddInputConnection(movie.GetOutputPort())
        both.AddInputConnection(tracker.GetOutputPort())
        for time in 3, 1:
            both.UpdateTimeStep(time)
            self.assertEqual(point_array(movie.GetOutputDataObject(0), "Velocity")[0], time)

    def test_progress_rises_and_an_abort_stops_the_reading(self):
        movie = Movie(range(20), pair)
        tracker, seen = follow(movie), []

        def watch(*_):
            seen.append(tracker.GetProgress())
            tracker.SetAbortExecute(seen[-1] > 0.3)

        observer = tracker.AddObserver("ProgressEvent", watch)
        with support.messages() as log:
            tracker.Update()
        self.assertEqual((log.errors, seen), ([], sorted(seen)))
        self.assertEqual(max(movie.asked), 6)
        self.assertEqual(tracker.GetTracks().GetNumberOfLines(), 0)
        tracker.RemoveObserver(observer)
        tracker.SetAbortExecute(0)
        tracker.Modified()
        tracker.Update()
        self.assertEqual(tracker.GetTracks().GetNumberOfLines(), 2)

    def test_points_that_move_in_one_array(self):
        data = pair(0)
        rest, tensors = points(data).copy(), point_array(data, "S").copy()

        def frame(time):
            turn = np.exp(2j * time)
            z = (rest[:, 0] + 1j * rest[:, 1]) * turn
            points(data)[:, :2] = np.column_stack([z.real, z.imag])
            q = (tensors[:, 0] + 1j * tensors[:, 3]) * turn**2
            point_array(data, "S")[:] = support.tensors(q)
            return data

        tracker = follow(Movie(range(6), frame))
        tracker.Update()
        self.assertEqual(tracker.GetEvents().GetNumberOfPoints(), 0)
        x, y, _ = points(tracker.GetTracks()).T
        at_rest = (x + 1j * y) * np.exp(-2j * point_array(tracker.GetTracks(), "Time"))
        np.testing.assert_allclose(at_rest, np.repeat(at_rest[::6], 6), atol=1e-6)

    def test_a_track_keeps_its_id_across_seams(self):
        tracker = follow(Movie(range(20), drifting(), "vtkImageData"),
                         FieldType=ANGLE, Periodic=(1, 1, 0))
        tracker.Update()
        tracks = tracker.GetTracks()
        self.assertEqual(set(cell_array(tracks, "TrackId")), {0, 1, 2, 3})
        self.assertGreater(tracks.GetNumberOfLines(), 8)
        path = point_array(tracks, "UnwrappedPosition")[point_array(tracks, "TrackId") == 0]
        np.testing.assert_allclose(path[-1] - path[0], [19 * 1.7, -19 * 1.1, 0], atol=0.4)

    def test_scaled_times_give_the_steps_that_were_asked_for(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        files = write_series(folder, map(walker, range(12)))
        (folder / "all.pvd").write_text('<VTKFile type="Collection"><Collection>' + "".join(
            f'<DataSet timestep="{k}" file="{Path(name).name}"/>' for k, name in enumerate(files))
            + "</Collection></VTKFile>")
        # The first reader takes the step before a time, and the second the one after.
        for source, scale in (files, 0.7), (str(folder / "all.pvd"), 0.1):
            with self.subTest(scale), support.messages() as log:
                scaled = simple.TemporalShiftScale(Input=simple.OpenDataFile(source), Scale=scale)
                tracks = support.fetch(simple.TrackDegeneratePoints(Input=scaled), 1)
                np.testing.assert_allclose(points(tracks)[:, 0], 0.1 * np.arange(12) - 0.587)
                self.assertEqual(log.errors + log.warnings, [])

    def test_the_cells_may_come_in_any_order(self):
        random = np.random.default_rng(0)
        tracker = follow(Movie(range(6), lambda time: walker(time, random.permutation(2 * 14**2))))
        tracker.Update()
        np.testing.assert_allclose(points(tracker.GetTracks())[:, 0], 0.1 * np.arange(6) - 0.587)
        self.assertEqual(tracker.GetTracks().GetNumberOfLines(), 1)

    def test_quads_with_centres_may_come_in_any_order(self):
        random, data = np.random.default_rng(0), walker(0)
        quads = support.grid(15)[1].reshape(-1, 6)[:, [0, 1, 2, 5]]
        tracker = follow(Movie(range(6), lambda time: support.polydata(
            points(data), random.permutation(quads), S=point_array(walker(time), "S"))),
            CenterQuads=True)
        tracker.Update()
        np.testing.assert_allclose(points(tracker.GetTracks())[:, 0], 0.1 * np.arange(6) - 0.587)
        self.assertEqual(tracker.GetTracks().GetNumberOfLines(), 1)

    def test_blanked_points_are_a_mask_like_nan(self):
        y, x = np.indices((24, 24))
        for kind in "image", "periodic", "grid", "blocks":
            def frame(time, is_blanked):
                data = drifting()(time)
                # A window that keeps its shape, so that only the ids tell its cells apart.
                is_outside = ((abs(x - 9 - time) > 7) | (y < 2)).ravel() & (time != 3)
                if not is_blanked:
                    point_array(data, "Angle")[is_outside] = np.nan
                if kind in ("grid", "blocks"):
                    data = support.run(vtkAppendFilter, data).GetOutput()
                if is_blanked and time != 3:
                    support.add_array(data.GetPointData(), "vtkGhostType", np.uint8(2) * is_outside)
                if kind != "blocks":
                    return data
                blocks = vtkMultiBlockDataSet()
                blocks.SetBlock(0, data)
                blocks.SetBlock(1, image(np.ones((3, 3))))
                blocks.GetBlock(1).SetOrigin(40, 0, 0)
                return blocks

            found = []
            for is_blanked in False, True:
                with support.messages() as log:
                    tracker = follow(Movie(range(7), lambda time: frame(time, is_blanked),
                                           frame(0, False).GetClassName()), FieldType=ANGLE,
                                     Periodic=(kind == "periodic",) * 2 + (0,))
                    tracker.Update()
                self.assertEqual(log.errors, [])
                found.append(tracker.GetTracks())
            with self.subTest(kind):
                self.assertGreater(found[0].GetNumberOfPoints(), 15)
                np.testing.assert_allclose(*map(points, found), atol=1e-9)
                np.testing.assert_array_equal(*(point_array(each, "TrackId") for each in found))

    def test_blanking_does_not_hide_that_the_mesh_changes(self):
        def frame(time):
            data = walker(time)
            if time == 2:
                corners = support.vtk_to_numpy(data.GetPolys().GetConnectivityArray())
                corners[:6] = corners[[0, 1, 5, 1, 2, 5]]
            support.add_array(data.GetCellData(), "vtkGhostType",
                              np.uint8(32) * (np.arange(392) == 9 + time))
            return data

        with support.messages() as log:
            follow(Movie(range(3), frame)).Update()
        self.assertRegex("".join(log.errors), "step 2 .*other cells")

    def test_an_input_that_stays_at_one_step_is_warned_of(self):
        def first_step(_time):
            data = walker(0)
            data.GetInformation().Set(data.DATA_TIME_STEP(), 0)
            return data

        movie = Movie(range(6), first_step)
        with support.messages() as log:
            follow(movie).Update()
        self.assertEqual(len(log.warnings), 1)
        self.assertRegex(log.warnings[0], "At time step 1 .*another step than was asked for")

    def test_a_point_of_one_step_has_no_velocity(self):
        tracker = follow(Movie(range(3), lambda time: pair(4 if time == 1 else 9)))
        tracker.Update()
        velocities = point_array(tracker.GetTracks(), "Velocity")
        self.assertEqual(velocities.shape, (6, 3))
        self.assertTrue(np.isnan(velocities).all())

    def test_errors_name_the_step(self):
        def rewired(time):
            data = pair(time)
            corners = support.vtk_to_numpy(data.GetPolys().GetConnectivityArray())
            corners[:6] = corners[[0, 1, 5, 1, 2, 5]] if time >= 1.5 else corners[:6]
            return data

        for frame, cure in [(lambda time: pair(time, 21 + (time >= 1.5)), "Resample"),
                            (rewired, "Resample"),
                            (lambda time: None if time == 1.5 else pair(time), "Extract Time")]:
            with self.subTest(cure), support.messages() as log:
                tracker = follow(Movie([0, 1, 1.5, 2], frame))
                tracker.Update()
                self.assertRegex(log.errors[-1], r"step 2 \(time 1.5\).*" + cure)
                self.assertNotEqual(tracker.GetErrorCode(), 0)
                self.assertEqual(tracker.GetCounts().GetNumberOfRows(), 0)
                self.assertEqual(tracker.GetPoints().GetNumberOfPoints(), 0)

    def test_a_mask_is_told_of_once(self):
        def frame(time):
            angles = point_array(drifting()(0), "Angle").reshape(24, 24).copy()
            angles[20, 3:4 + int(time)] = np.nan
            return image(angles)

        with support.messages() as log:
            tracker = follow(Movie(range(5), frame, "vtkImageData"), FieldType=ANGLE)
            tracker.Update()
        self.assertEqual((len(log.errors), len(log.warnings)), (0, 1))
        self.assertEqual(tracker.GetTracks().GetNumberOfLines(), 4)

    def test_without_time_steps_there_are_points_and_a_warning(self):
        with support.messages() as log:
            tracker = support.run(dlf.vtkTrackDegeneratePoints, pair(0))
        self.assertIn("nothing to follow", log.warnings[0])
        self.assertEqual(sorted(point_array(tracker.GetPoints(), "TrackId")), [0, 1])
        self.assertEqual(column(tracker.GetCounts(), "Points").tolist(), [2])

    def test_blocks_of_solids_that_start_without_stress(self):
        reader = simple.OpenDataFile(support.data_path("originals/moose_asr.e"))
        with support.messages() as log:
            tracked = simple.TrackDegeneratePoints(Input=reader)
            counts = column(support.fetch(tracked, 3), "Points").tolist()
            alone, expected = simple.DegeneratePoints(Input=reader), []
            for time in reader.TimestepValues:
                alone.UpdatePipeline(time)
                found = alone.GetClientSideObject().GetPoints()
                expected.append(2 * abs(point_array(found, "Index")).sum())
        self.assertEqual((log.errors, counts), ([], expected))


class Cures(unittest.TestCase):
    """What a message advises, helps."""

    def open(self, frames):
        self.files = write_series(self.enterContext(tempfile.TemporaryDirectory()), frames)
        return simple.OpenDataFile(self.files)

    def assertSays(self, words, source, **properties):
        with support.messages() as log:
            simple.TrackDegeneratePoints(Input=source, **properties).UpdatePipeline()
        self.assertRegex("".join(log.errors + log.warnings), words)

    def assertFollows(self, steps, source, **properties):
        with support.messages() as log:
            tracks = support.fetch(simple.TrackDegeneratePoints(Input=source, **properties), 1)
        self.assertEqual((log.errors + log.warnings, tracks.GetNumberOfLines()), ([], 1))
        np.testing.assert_allclose(points(tracks)[:, 0], 0.1 * np.array(steps) - 0.587, atol=1e-5)

    def test_for_a_mesh_that_changes(self):
        reader = self.open(map(growing, range(5)))
        self.assertSays("To Image .1 sample across.*With Dataset .Mark Blank Points", reader)
        self.assertFollows(range(5), simple.ResampleToImage(
            Input=reader, UseInputBounds=0, SamplingBounds=[-1, 1, -1, 1, 0, 0],
            SamplingDimensions=[41, 41, 1]))
        thick = simple.ResampleToImage(Input=reader)
        # Older versions of ParaView blank every cell of it.
        if support.cell_array(support.fetch(thick), "vtkGhostType").all():
            self.assertSays("blanked.*only 1 sample across", thick)
        else:
            self.assertFollows(range(5), thick)
        self.assertFollows(range(5), simple.ResampleToImage(
            Input=reader, SamplingDimensions=[100, 100, 1]))
        self.assertFollows(range(5), simple.ResampleWithDataset(
            SourceDataArrays=reader, MarkBlankPointsAndCells=1,
            DestinationMesh=support.producer(support.polydata(*support.grid(30)))))

    def test_for_a_solid_that_changes(self):
        def solid(step):
            data = vtkImageData()
            data.SetDimensions(8 + int(step), 8 + int(step), 3)
            data.SetOrigin(-0.9, -0.9, -0.2)
            data.SetSpacing(0.2, 0.2, 0.2)
            x, y, _ = np.transpose([data.GetPoint(i) for i in range(data.GetNumberOfPoints())])
            support.add_array(data.GetPointData(), "S",
                              support.tensors(x + 0.587 - 0.1 * step + 1j * (y - 0.03)))
            return support.run(vtkAppendFilter, data).GetOutput()

        movie = Movie(range(4), solid, "vtkUnstructuredGrid")
        resampled = support.run(vtkResampleToImage, InputConnection=movie.GetOutputPort(),
                                UseInputBounds=False, SamplingDimensions=(21, 21, 3),
                                SamplingBounds=(-1, 1, -1, 1, -0.1, 0.1))
        with support.messages() as log:
            tracker = follow(resampled, CreaseAngle=30)
            tracker.Update()
        self.assertEqual(log.errors, [])
        tracks = tracker.GetTracks()
        x, _, z = points(tracks).T
        for side in -0.1, 0.1:
            on_side = np.isclose(z, side)
            np.testing.assert_allclose(x[on_side], 0.1 * np.arange(4) - 0.587, atol=1e-5)
            self.assertEqual(len(set(point_array(tracks, "TrackId")[on_side])), 1)

    def test_for_one_step(self):
        reader = self.open(map(walker, range(3)))
        self.assertSays("as one series", simple.OpenDataFile(self.files[0]))
        self.assertFollows(range(3), reader)

    def test_for_a_fixed_time(self):
        reader = self.open(map(walker, range(3)))
        self.assertSays("remove any Force Time", simple.ForceTime(Input=reader, ForcedTime=1))
        self.assertFollows(range(3), reader)

    def test_for_a_broken_step(self):
        reader = self.open(map(walker, range(4)))
        Path(self.files[2]).write_text("<VTKFile")
        self.assertSays("step 2 .*Extract Time Steps", reader)
        self.assertFollows([0, 1, 3], simple.ExtractTimeSteps(
            Input=reader, TimeStepIndices=[0, 1, 3]))

    def test_for_a_step_with_all_cells_blanked(self):
        frames = [walker(step) for step in range(4)]
        support.add_array(frames[0].GetCellData(), "vtkGhostType", np.full(392, 32, np.uint8))
        reader = self.open(frames)
        self.assertSays("step 0 .*Extract Time Steps", reader)
        self.assertFollows([1, 2, 3], simple.ExtractTimeSteps(
            Input=reader, TimeStepIndices=[1, 2, 3]))

    def test_for_steps_that_suggest_other_readings(self):
        def frame(time):
            data = walker(time)
            if time > 0:
                support.add_array(data.GetPointData(), "Stress", point_array(data, "S"))
                data.GetPointData().SetActiveTensors("Stress")
            return data

        with support.messages() as log:
            follow(Movie(range(3), frame)).Update()
        self.assertRegex("".join(log.errors), "step 1 .*Set Field, Components and ComponentFrame")
        self.assertFollows(range(3), self.open(map(frame, range(3))), Field=["POINTS", "S"],
                           Components="XX YY ZZ XY YZ XZ", ComponentFrame="Global")
