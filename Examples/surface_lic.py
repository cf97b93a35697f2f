"""Draw a field densely with ParaView's Surface LIC, under its separatrices."""

from paraview import simple

field = simple.TensorFieldExample(Resolution=41)
directions = simple.PrincipalDirections(Input=field, ConsistentSigns=True, RobustnessThreshold=0.05)
dense = simple.Show(directions)
simple.ColorBy(dense, ("POINTS", None))
dense.Representation = "Surface LIC"
dense.SelectInputVectors = ["POINTS", "MajorDirection"]
dense.EnhanceContrast = "LIC Only"

topology = simple.SimplifiedTopology(Input=field)
for port in 0, 1:
    simple.Show(simple.OutputPort(topology, port))
# A picture that is larger than its view is drawn in tiles, whose borders would show.
view = simple.GetActiveView()
view.ViewSize = [800, 800]
simple.Render().ResetCamera(True)
simple.SaveScreenshot("surface_lic.png")
