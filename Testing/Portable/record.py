"""Runs filters in pvpython, and saves their outputs, look and messages: record.py FILE PLUGIN.

The compiled and the portable plugin cannot share a process, so each is recorded by itself.
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
from paraview import servermanager, simple

HERE = Path(__file__).resolve().parent
sys.dont_write_bytecode = True
sys.path.insert(0, str(HERE))
import foreign  # noqa: E402
import meshes  # noqa: E402
from common import FILES, FILTERS  # noqa: E402
from describe import describe, messages  # noqa: E402

MESHES = ["touching_solids", "block_without_the_field", "quadratic_solid", "blank_midside_nodes",
          "lagrange_shell", "cubic_shell", "bezier_shell", "mixed_degrees", "hanging_nodes",
          "marked_faces", "hidden_cells", "strips_and_a_line", "image", "volume", "bent_volume",
          "blanked_volume"]
ON_MESHES = ["SimplifiedTopology", "LineFieldTopology", "CurvatureTensor", "PrincipalDirections"]
#: On the files of others, these would take long.
ON_THE_PLATE_ONLY = ["DiscreteLineField", "TrackDegeneratePoints"]
SCALAR = dict(Field=["POINTS", "Index"], FieldType="Scalar")
TEXTURE = dict(SCALAR, FieldType="Texture")
SETTINGS = [
    ("LineFieldTopology", dict(Eigenline="Minor", MinimumRegionArea=0.02, SlotsPerEdge=16,
                               BoundaryTolerance=5, MaximumSeparatrixLength=2)),
    ("LineFieldTopology", dict(Components="XY XX _ YY _ _", EngineeringShear=1, SmoothLines=1,
                               SmoothingRadius=0.4, ComponentFrame="Local",
                               ReferenceDirection=[1, 1, 0])),
    ("LineFieldTopology", dict(ComponentOrder="Voigt", RobustnessThreshold=0.1,
                               ThresholdIsAbsolute=1, MergePoints=0, CreaseAngle=40)),
    ("LineFieldTopology", dict(ComputeRegions=0)),
    ("LineFieldTopology", dict(MaskArray=["CELLS", "Element"], MaskBelow=100, FillGaps=1)),
    ("SimplifiedTopology", dict(ComputeSeparatrices=0)),
    ("DegeneratePoints", dict(Field=["POINTS", "Index"], FieldType="Angle", AngleScale=-1,
                              Periodic=[1, 1, 0], RayLength=0.3)),
    ("Eigenlines", dict(Eigenline="Both", Spacing=0.5, SmoothLines=1)),
    ("PanelMesh", dict(Spacing=1.5, MinimumLength=0.2, AllQuads=1, FixedPoints=[2, 2, 0])),
    ("LoadPaths", dict(Eigenline="Minor", Spacing=0.5, Width=1)),
    ("PrincipalDirections", dict(ConsistentSigns=1, RobustnessThreshold=0.2)),
    ("LineFieldLayout", dict(Spacing=1, JoinAngle=5)),
    ("LineFieldLayout", dict(CenterQuads=1)),
    ("DegeneratePoints", dict(CenterQuads=1, Periodic=[1, 1, 0])),
    ("PrincipalDirections", dict(CenterQuads=1, SmoothingRadius=0.3)),
    ("SimplifyTensorField", dict(Field=["POINTS", "Index"], FieldType="Angle", SmoothingRadius=0.3,
                                 ThresholdIsAbsolute=1)),
    ("DiscreteLineField", dict(SlotsPerEdge=4, Eigenline="Minor", RobustnessThreshold=0.5)),
    ("SimplifyTensorField", dict(Components='XX=0.5*"Stress"[0]; YY=Stress[1]; XY=-2*Stress[3]',
                                 SmoothingRadius=0.3)),
    ("DegeneratePoints", dict(Field=["POINTS", "Index"], FieldType="Azimuth in Degrees",
                              AngleScale=57.3)),
    ("PrincipalDirections", TEXTURE), ("SimplifiedTopology", TEXTURE),
    ("SimplifyTensorField", dict(TEXTURE, Field=["CELLS", "Element"], RobustnessThreshold=0.1)),
    ("DiscreteLineField", SCALAR),
    ("SimplifiedTopology", dict(SCALAR, MinimumRegionArea=0.05)),
    ("LineFieldTopology", dict(Field=["CELLS", "Element"], FieldType="Scalar")),
    # These are out of range, and the nearest value is taken.
    ("LineFieldTopology", dict(JoinAngle=11, MinimumRegionArea=-1, BoundaryTolerance=1e3)),
    ("DegeneratePoints", dict(Periodic=[2, -1, 0], MergePoints=3, RayLength=-1))]
REFUSED = [
    ("LineFieldTopology", dict(SlotsPerEdge=7)), ("LineFieldTopology", dict(JoinAngle=np.nan)),
    ("LineFieldTopology", dict(FieldType="Matching")), ("LineFieldLayout", dict(JoinAngle=11)),
    ("LineFieldLayout", dict(Spacing=-1)), ("DiscreteLineField", dict(MemoryLimit=0.1)),
    ("SimplifyTensorField", SCALAR), ("PrincipalDirections", SCALAR),
    ("TrackDegeneratePoints", SCALAR), ("LoadPaths", SCALAR), ("PanelMesh", dict(Spacing=1e-9)),
    ("PanelMesh", dict(FixedPoints=[2, 2, 50])), ("PanelMesh", dict(FixedPoints=[2, 2]))]
CENTERED = ["touching_solids", "hanging_nodes", "image", "volume"]


def last_time(reader):
    return max(np.ravel(getattr(reader, "TimestepValues", None) or [0]))


def producer(data):
    proxy = simple.TrivialProducer()
    proxy.GetClientSideObject().SetOutput(data)
    proxy.UpdatePipeline()
    return proxy


def set_properties(proxy, settings):
    """ParaView 6.1 warns of its own function for that."""
    for name, value in settings.items():
        setattr(proxy, name, value)


class Record(dict):
    def add(self, case, proxy, time=0, is_shown=False, **settings):
        with messages() as said:
            set_properties(proxy, settings)
            proxy.UpdatePipeline(time)
        self[f"{case}|messages|all"] = np.array(sorted(set(said)), str)
        self.update(describe(case, proxy, time, self.show(proxy, time) if is_shown else ()))
        return proxy

    def show(self, proxy, time):
        views = [simple.GetRenderViews()[0]]
        views[0].ViewTime = time
        for port in range(proxy.GetNumberOfOutputPorts()):
            is_table = proxy.GetClientSideObject().GetOutputDataObject(port).IsA("vtkTable")
            if is_table:
                views.append(simple.CreateView("XYChartView"))
            simple.Show(simple.OutputPort(proxy, port), views[-1 if is_table else 0])
        for view in views:
            view.Update()
        return views

    def files(self):
        for name, path in FILES.items():
            reader = simple.OpenDataFile(str(path))
            time = last_time(reader)
            reader.UpdatePipeline(time)
            for kind in FILTERS:
                if name == "plate" or kind not in ON_THE_PLATE_ONLY:
                    proxy = self.add(f"{name} {kind}", getattr(simple, kind)(Input=reader), time,
                                     is_shown=name == "plate" and "Track" not in kind)
                if kind == "SimplifyTensorField":
                    self.add(f"{name} threshold", proxy, time, RobustnessThreshold=0.2)

    def meshes(self):
        for name in MESHES:
            source = producer(getattr(meshes, name)())
            for kind in ON_MESHES:
                self.add(f"{name} {kind}", getattr(simple, kind)(Input=source))
            if name in CENTERED:
                self.add(f"{name} CenterQuads", simple.LineFieldTopology(Input=source),
                         CenterQuads=1)

    def other_inputs(self):
        source = producer(meshes.namesakes())
        for kind in FILTERS:
            self.add(f"namesakes {kind}", getattr(simple, kind)(Input=source))
        for make in foreign.hyper_tree_grid, foreign.table, foreign.graph:
            for name, data in ("alone", make()), ("block", meshes.blocks(make())):
                self.add(f"refused {make.__name__} {name}",
                         simple.DegeneratePoints(Input=producer(data)))

    def settings(self):
        image = producer(meshes.image())
        for name, listed in ("settings", SETTINGS), ("refused", REFUSED):
            for i, (kind, settings) in enumerate(listed):
                proxy = getattr(simple, kind)(Input=image)
                # So that the settings have to replace what an earlier run has kept.
                with messages():
                    proxy.UpdatePipeline()
                self.add(f"{name} {i}", proxy, **settings)
        seeds = simple.Line(Point1=[1, 1, 0], Point2=[4, 5, 0], Resolution=3)
        self.add("seeds", simple.Eigenlines(Input=image, SeedSource=seeds, MaximumLength=2))

    def ranges(self):
        """What each number says to a value far below and far above any range."""
        manager = servermanager.ProxyManager().SMProxyManager
        for kind in FILTERS + ["TensorFieldExample"]:
            proxy = manager.NewProxy("filters" if kind in FILTERS else "sources", kind)
            proxy.UnRegister(None)
            with messages() as said:
                for each in servermanager.PropertyIterator(proxy):
                    for value in -10 ** 7, 10 ** 7:
                        if each.GetClassName()[len("vtkSM"):] in (
                                "IntVectorProperty", "DoubleVectorProperty"):
                            each.SetElement(0, value)
                            proxy.UpdateVTKObjects()
            self[f"ranges {kind}|messages|all"] = np.array(sorted(said), str)

    def written_back(self):
        inputs = {
            "solids": meshes.blocks(*(meshes.noisy(meshes.with_stress(
                meshes.block_of(meshes.VTK_HEXAHEDRON, shift))) for shift in (0, 4))),
            "lacking": meshes.blocks(meshes.block_of(meshes.VTK_QUAD, 9),
                                     meshes.noisy(meshes.image())),
            "ghosts": meshes.pieces_with_ghosts(), "integers": meshes.integer_scalars(),
            "ghost_cells": meshes.pieces_with_ghosts(meshes.on_cells),
            "solid_cells": meshes.on_cells(meshes.noisy(meshes.volume()))}
        sources = {name: producer(data) for name, data in inputs.items()}
        scan = simple.TensorFieldExample(Example="Ellipsoid", Resolution=20, Noise=0.3)
        sources["principal"] = simple.PrincipalDirections(Input=scan)
        sources["curvature"] = simple.CurvatureTensor(Input=simple.WarpByScalar(
            Input=sources["principal"], Scalars=["POINTS", "MajorValue"], ScaleFactor=0.05))
        sources["again"] = simple.SimplifyTensorField(
            Input=sources["ghosts"], RobustnessThreshold=0.1)
        for name, source in sources.items():
            self.add(f"simplified {name}", simple.SimplifyTensorField(Input=source),
                     RobustnessThreshold=0.4)

    def examples(self):
        # Which of its own values Clean keeps at a corner differs between versions.
        box = simple.Calculator(Input=simple.PassArrays(Input=simple.Box(), PointDataArrays=[]),
                                Function="coordsX + 2 * coordsY")
        for name, part in ("split", simple.Clean(Input=box)), ("whole", simple.Box()):
            self.add(f"creases {name}", simple.CurvatureTensor(Input=part), CreaseAngle=30)
        for example in "Reference", "Kirsch Plate", "Ellipsoid", "Torus", "Waves":
            self.add(f"example {example}", simple.TensorFieldExample(), Example=example,
                     Resolution=12, Noise=0.1, Jitter=1, Seed=-3, Tension=[3, 1], Radii=[3, 2, 1])
        self.add("refused Radii", simple.TensorFieldExample(), Example="Ellipsoid", Radii=[1, 0, 1])

    def matchings(self, folder):
        field = simple.DiscreteLineField(Input=simple.TensorFieldExample(Resolution=9))
        simple.SaveData(str(folder / "field.vtp"), field)
        saved = simple.OpenDataFile(str(folder / "field.vtp"))
        self.add("matching saved", simple.LineFieldTopology(Input=saved))
        self.add("matching merged", simple.SimplifiedTopology(Input=field), MinimumRegionArea=0.1)
        bare = simple.PassArrays(Input=simple.AppendDatasets(Input=[field]), FieldDataArrays=[],
                                 PointDataArrays=["IsExit"], CellDataArrays=["FaceIndex"])
        self.add("matching bare", simple.LineFieldTopology(Input=bare), FieldType="Matching")
        for kind in "DiscreteLineField", "Eigenlines", "SimplifyTensorField":
            self.add(f"refused matching {kind}", getattr(simple, kind)(Input=saved))
        self.add("refused blocks", simple.LineFieldTopology(
            Input=simple.GroupDatasets(Input=[field, saved])), FieldType="Matching")

    def region_tables(self):
        plate = simple.OpenDataFile(str(FILES["plate"]))
        image = producer(meshes.image())
        regions = simple.OutputPort(simple.SimplifiedTopology(Input=plate), 2)
        # In whole cells, since versions round differently where they cut one.
        halves = [simple.Clip(Input=regions, Invert=side, Crinkleclip=1) for side in (0, 1)]
        for name, source in {
                "regions": regions, "clipped": halves[0],
                "blocks": simple.GroupDatasets(Input=halves),
                "patches": simple.OutputPort(simple.LineFieldLayout(Input=image), 2),
                "scalar": simple.OutputPort(simple.LineFieldTopology(Input=image, **SCALAR), 2),
                }.items():
            self.add(f"table {name}", simple.RegionTable(Input=source),
                     is_shown=name in ("regions", "scalar"))
        for name, source in [("image", image), ("points", simple.LineFieldTopology(Input=image))]:
            self.add(f"refused table {name}", simple.RegionTable(Input=source))

    def tracks(self, folder):
        movie = simple.OpenDataFile(meshes.write_movie(folder / "movie.pvd"))
        proxy = self.add("movie TrackDegeneratePoints", simple.TrackDegeneratePoints(Input=movie),
                         0.5, is_shown=True)
        self.add("tracks between steps", proxy, 0.7, RayLength=2)
        self.add("tracks lifetime", proxy, 0, MinimumLifetime=2)
        self.add("tracks read again", proxy, 1, MinimumLifetime=0, CenterQuads=1, Eigenline="Minor")
        for depth in 1, 3:
            blanked = meshes.write_movie(folder / f"blanked{depth}.pvd", blanked_depth=depth)
            self.add(f"tracks blanked {depth}", simple.TrackDegeneratePoints(
                Input=simple.OpenDataFile(blanked)), CenterQuads=depth == 1, CreaseAngle=30)
        changing = simple.OpenDataFile(meshes.write_movie(folder / "changing.pvd", last_size=16))
        self.add("refused tracks", simple.TrackDegeneratePoints(Input=changing))
        # No sample lies in the plane of the mesh.
        beside = simple.ResampleToImage(Input=changing, SamplingDimensions=[9, 9, 2],
                                        UseInputBounds=0, SamplingBounds=[-1, 1, -1, 1, -50, 50])
        self.add("refused all blanked", simple.TrackDegeneratePoints(Input=beside))

    def dxf(self, folder):
        example = simple.TensorFieldExample(Resolution=15)
        arcs = simple.OutputPort(simple.LineFieldLayout(Input=example, Spacing=0.5), 1)
        lines = simple.OutputPort(simple.LineFieldTopology(Input=example), 1)
        both = simple.GroupDatasets(Input=[arcs, lines, example])
        both.BlockNames = ["ribs", "séparatrices", "no lines"]
        mesh = simple.PanelMesh(Input=example, Spacing=0.4)
        panels, members = simple.OutputPort(mesh, 0), simple.OutputPort(mesh, 1)
        built = simple.GroupDatasets(Input=[panels, members, arcs])
        built.BlockNames = ["floor", "beams", "ribs"]
        for name, source, settings in [
                ("dxf panels", panels, {}), ("dxf members", members, {}), ("dxf built", built, {}),
                ("dxf areas", simple.AppendDatasets(Input=[panels]), dict(LayerArray="Area")),
                ("dxf marks", producer(meshes.partly_marked()), {}),
                ("dxf arcs", arcs, {}), ("dxf numbers", lines, dict(LayerArray="Length")),
                ("dxf grid", simple.AppendDatasets(Input=[arcs]), dict(LayerArray="")),
                ("dxf blocks", both, {}), ("dxf curves", producer(foreign.beams()), {}),
                ("dxf texts", producer(meshes.named_lines()), dict(LayerArray="Part")),
                ("refused surface", example, {}), ("refused folder/file", arcs, {})]:
            path = folder / f"{name}.dxf"
            with messages() as said:
                simple.SaveData(str(path), source, **settings)
            self[f"{name}|messages|all"] = np.array(
                [each.replace(str(folder), "") for each in said], str)
            self[f"{name}|0|file"] = path.read_text().splitlines() if path.exists() else []


def record_all(folder):
    record = Record()
    simple.CreateRenderView()
    for part in record.files, record.meshes, record.settings, record.ranges, record.examples:
        part()
    record.written_back()
    record.other_inputs()
    record.region_tables()
    for part in record.matchings, record.tracks, record.dxf:
        part(folder)
    return record


if __name__ == "__main__":
    simple.LoadPlugin(sys.argv[2], ns=vars(simple))
    with tempfile.TemporaryDirectory() as scratch:
        np.savez(sys.argv[1], **record_all(Path(scratch)))
