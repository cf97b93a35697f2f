// A plain VTK program: lists the critical cells of the tensor field in a .vtu or .vtp file.

#include <vtkLineFieldTopology.h>

#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>
#include <vtkXMLGenericDataObjectReader.h>

#include <iostream>

int main(int argc, char* argv[])
{
  if (argc != 2)
  {
    std::cerr << "Usage: topology FILE\n";
    return 2;
  }
  vtkNew<vtkXMLGenericDataObjectReader> reader;
  reader->SetFileName(argv[1]);
  reader->Update();

  vtkNew<vtkLineFieldTopology> topology;
  topology->SetInputData(reader->GetOutput());
  topology->Update();

  vtkPolyData* critical = topology->GetOutput(0);
  auto* names =
    vtkStringArray::SafeDownCast(critical->GetPointData()->GetAbstractArray("TypeName"));
  if (topology->GetErrorCode() != 0 || !names)
  {
    return 1; // VTK has printed the cause.
  }
  for (vtkIdType i = 0; i < critical->GetNumberOfPoints(); ++i)
  {
    const double* point = critical->GetPoint(i);
    std::cout << names->GetValue(i) << " at " << point[0] << ' ' << point[1] << ' ' << point[2]
              << '\n';
  }
  std::cout << topology->GetOutput(1)->GetNumberOfCells() << " separatrices\n";
}
