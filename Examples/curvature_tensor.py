"""The umbilics of an ellipsoid, from its triangles alone."""

from paraview import servermanager, simple

ellipsoid = simple.Transform(Input=simple.Sphere(Radius=1, ThetaResolution=124, PhiResolution=124))
ellipsoid.Transform.Scale = [1, 0.8, 0.6]

curvature = simple.CurvatureTensor(Input=ellipsoid)
topology = simple.LineFieldTopology(Input=curvature, RobustnessThreshold=0.05)

umbilics = servermanager.Fetch(topology)
for i in range(umbilics.GetNumberOfPoints()):
    print("Umbilic at ({:.3f}, {:.3f}, {:.3f})".format(*umbilics.GetPoint(i)))
