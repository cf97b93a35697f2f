"""The filters as plain VTK classes: where are the plate's degenerate points?"""

from pathlib import Path

from discretelinefields import vtkLineFieldTopology
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

reader = vtkXMLUnstructuredGridReader()
reader.SetFileName(str(Path(__file__).parent / "data/ccx_biaxial.vtu"))

topology = vtkLineFieldTopology()
topology.SetInputConnection(reader.GetOutputPort())
topology.SetField("S")
topology.Update()

critical = topology.GetOutput(0)
names = critical.GetPointData().GetAbstractArray("TypeName")
for i in range(critical.GetNumberOfPoints()):
    print(names.GetValue(i), critical.GetPoint(i))
