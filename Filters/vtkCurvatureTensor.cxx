#include "vtkCurvatureTensor.h"

#include "Core/Analysis/SurfaceChecks.h"
#include "Core/Analysis/Warnings.h"
#include "Core/Curvature/Curvature.h"
#include "Core/Repair/Repair.h"
#include "Filters/Guard.h"
#include "Filters/Input/InputSurface.h"
#include "Filters/Output/Transfer.h"
#include "Filters/Output/TupleArrays.h"
#include "Filters/Parallel/Gather.h"
#include "Filters/Parallel/Transport.h"
#include "Filters/Requests.h"

#include <vtkInformation.h>
#include <vtkMultiProcessController.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

#include <limits>

vtkStandardNewMacro(vtkCurvatureTensor);
vtkCxxSetObjectMacro(vtkCurvatureTensor, Controller, vtkMultiProcessController);

namespace
{

using dlf::Curvature;
using dlf::Id;
using namespace dlf::filters;

void WriteTriangles(const InputSurface& input, vtkPolyData* output)
{
  const dlf::Soup& soup = input.soup;
  output->SetPoints(pointsOf(soup.points.size(), [&](Id i) { return soup.points[i]; }));
  output->SetPolys(uniformCells(arrayOf<vtkTypeInt32Array>(nullptr, dlf::count(soup.corners),
                                  [&](Id c) { return soup.corners[c]; }),
    3));
  transferArrays(input.pointData, {soup.points.size()}, output->GetPointData());
  transferArrays(input.cellData,
    {soup.triangleCount(), soup.cells.empty() ? nullptr : soup.cells.data()},
    output->GetCellData());
}

/// `vertices` has the vertex at each point, or noId.
void AddArrays(
  const dlf::CurvatureField& field, const dlf::Buffer<Id>& vertices, vtkPointData* data)
{
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  const Curvature none{dlf::Frame(dlf::Vec3::Constant(nan)), 1, nan, {nan, nan}};
  const Id size = dlf::count(vertices);
  const auto add = [&](const vtkSmartPointer<vtkDoubleArray>& array)
  {
    data->AddArray(array);
    return array->GetPointer(0);
  };
  const auto at = [&](Id i) { return vertices[i] == dlf::noId ? none : field.at(vertices[i]); };
  add(tensorsOf("CurvatureTensor", size, [&](Id i) { return at(i).tensor(); }));
  std::vector<double*> scalars;
  for (const char* name :
    {"MaximumCurvature", "MinimumCurvature", "MeanCurvature", "GaussianCurvature"})
  {
    scalars.push_back(add(newArray<vtkDoubleArray>(name, size)));
  }
  std::vector<double*> vectors;
  for (const char* name :
    {"MaximumCurvatureDirection", "MinimumCurvatureDirection", "CurvatureNormal"})
  {
    vectors.push_back(add(newArray<vtkDoubleArray>(name, size, 3)));
  }
  dlf::forEach(size,
    [&](std::ptrdiff_t i)
    {
      const Curvature own = at(static_cast<Id>(i));
      scalars[0][i] = own.maximum();
      scalars[1][i] = own.minimum();
      scalars[2][i] = own.mean;
      scalars[3][i] = scalars[0][i] * scalars[1][i];
      const dlf::Vec3 direction = own.maximumDirection();
      dlf::Vec3::Map(vectors[0] + 3 * i) = direction;
      dlf::Vec3::Map(vectors[1] + 3 * i) = own.normal().cross(direction);
      dlf::Vec3::Map(vectors[2] + 3 * i) = own.normal();
    });
  data->SetActiveTensors("CurvatureTensor");
  data->SetActiveScalars("MeanCurvature");
}

/// The slow repairs wait for a sign that they would change something.
dlf::Surface ReadMesh(vtkDataObject* data, bool mergePoints, InputSurface& input)
{
  input = readSurface(dataSetsOf(data), {mergePoints});
  requireTriangles(input);
  dlf::Repairs repairs;
  dlf::Surface surface = dlf::buildSurface(input.soup, {mergePoints}, &repairs);
  if (input.hasSolids || !mayNeedSlowRepairs(surface, repairs, input.soup, mergePoints))
  {
    return surface;
  }
  surface = {};
  input = readWholeSurface(data, {mergePoints, true});
  return dlf::buildSurface(input.soup, {mergePoints});
}

void Estimate(vtkCurvatureTensor* filter, vtkDataObject* data, vtkPolyData* output,
  const dlf::Progress& progress)
{
  InputSurface input;
  const dlf::Surface surface = ReadMesh(data, filter->GetMergePoints(), input);
  const dlf::CurvatureField field = dlf::estimateCurvature(
    surface, {filter->GetSmoothingRadius(), filter->GetFlipNormals()}, progress.part(0.1, 0.9));
  dlf::Warnings warnings;
  warnOfShortfalls(field, warnings);
  warn(filter, warnings);

  const bool passed = vtkPolyData::SafeDownCast(data) != nullptr;
  if (passed)
  {
    output->ShallowCopy(data);
  }
  else
  {
    WriteTriangles(input, output);
  }
  dlf::Buffer<Id> vertices = dlf::filled(static_cast<Id>(output->GetNumberOfPoints()), dlf::noId);
  for (Id c = 0; c < dlf::count(surface.corners); ++c)
  {
    const Id point = surface.pointAt(c);
    vertices[passed ? input.blocks[0].points.original(point) : point] = surface.vertexAt(c);
  }
  AddArrays(field, vertices, output->GetPointData());
}

} // namespace

vtkCurvatureTensor::vtkCurvatureTensor()
{
  this->vtkCurvatureTensor::SetController(vtkMultiProcessController::GetGlobalController());
}

vtkCurvatureTensor::~vtkCurvatureTensor()
{
  this->vtkCurvatureTensor::SetController(nullptr);
}

void vtkCurvatureTensor::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "SmoothingRadius: " << this->SmoothingRadius << "\n"
     << indent << "FlipNormals: " << this->FlipNormals << "\n"
     << indent << "MergePoints: " << this->MergePoints << "\n";
}

int vtkCurvatureTensor::FillInputPortInformation(int /*port*/, vtkInformation* info)
{
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  return 1;
}

int vtkCurvatureTensor::RequestUpdateExtent(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestUpdateExtent(request, inputs, outputs);
  dlf::filters::askForWholeInputs(this, this->Controller, inputs);
  return result;
}

int vtkCurvatureTensor::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  if (dlf::filters::isLaterPiece(this->Controller, request, outputs))
  {
    this->ErrorCode = 0;
    return 1;
  }
  this->ErrorCode = runGuarded(this, outputs,
    [&](const dlf::Progress& progress)
    {
      const auto estimate = [&](vtkInformationVector** whole, vtkInformationVector* results) {
        Estimate(this, vtkDataObject::GetData(whole[0]), vtkPolyData::GetData(results), progress);
      };
      if (const auto team = teamOf(this->Controller))
      {
        team->run(
          [&] {
            Gatherer().run(*team, inputs, outputs, {1, this->MergePoints}, estimate);
          });
        return;
      }
      estimate(inputs, outputs);
    });
  return 1;
}
