#include "Testing/Filters/Invariants.h"

#include "Testing/Filters/Listener.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <gmock/gmock.h>

#include <cmath>
#include <numeric>
#include <set>

namespace dlf::test
{

std::vector<double> valuesOf(vtkDataArray* array)
{
  if (array == nullptr)
  {
    ADD_FAILURE() << "an array is missing";
    return {};
  }
  vtkNew<vtkDoubleArray> copy;
  copy->DeepCopy(array);
  return {copy->Begin(), copy->End()};
}

bool isFinite(vtkDataArray* array)
{
  const std::vector<double> values = valuesOf(array);
  return std::all_of(values.begin(), values.end(), [](double x) { return std::isfinite(x); });
}

void expectWellFormed(vtkPolyData* output)
{
  EXPECT_TRUE(output->GetNumberOfPoints() == 0 || isFinite(output->GetPoints()->GetData()));
  for (vtkCellArray* cells : {output->GetVerts(), output->GetLines(), output->GetPolys()})
  {
    EXPECT_TRUE(cells->IsValid());
    const std::vector<double> ids = valuesOf(cells->GetConnectivityArray());
    const auto size = static_cast<double>(output->GetNumberOfPoints());
    EXPECT_TRUE(
      std::all_of(ids.begin(), ids.end(), [=](double id) { return id >= 0 && id < size; }));
  }
  for (const int where : {vtkDataObject::POINT, vtkDataObject::CELL})
  {
    vtkDataSetAttributes* arrays = output->GetAttributes(where);
    for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
    {
      EXPECT_EQ(
        arrays->GetAbstractArray(i)->GetNumberOfTuples(), output->GetNumberOfElements(where));
    }
  }
}

bool run(vtkAlgorithm* filter, vtkDataObject* input, std::vector<std::string>* warnings)
{
  const vtkMTimeType time = input->GetMTime();
  filter->SetInputDataObject(input);
  const Listener said(filter);
  EXPECT_EQ(input->GetMTime(), time);
  if (warnings != nullptr)
  {
    *warnings = said.warnings;
  }
  if (said.errors.empty())
  {
    return true;
  }
  EXPECT_THAT(said.errors,
    testing::ElementsAre(testing::ContainsRegex("\\. "
                                                "(Set|Choose|Repair|Remove|Give|Make|Apply|Check|"
                                                "Decimate|Lower|Raise|Each|Split|Take|Turn) ")));
  EXPECT_NE(filter->GetErrorCode(), 0U);
  for (int port = 0; port < filter->GetNumberOfOutputPorts(); ++port)
  {
    vtkDataObject* output = filter->GetOutputDataObject(port);
    EXPECT_EQ(output->GetNumberOfElements(vtkDataObject::POINT), 0);
  }
  return false;
}

double indexSum(vtkLineFieldTopology* topology)
{
  const auto indices = valuesOf(topology->GetOutput(0)->GetPointData()->GetArray("Index"));
  return std::accumulate(indices.begin(), indices.end(), 0.0);
}

void expectSoundTopology(vtkLineFieldTopology* topology)
{
  for (int port = 0; port < 3; ++port)
  {
    expectWellFormed(topology->GetOutput(port));
  }
  EXPECT_EQ(indexSum(topology), std::round(indexSum(topology)));
  const auto ids = valuesOf(topology->GetOutput(0)->GetPointData()->GetArray("CriticalId"));
  const std::set<double> shown(ids.begin(), ids.end());
  vtkCellData* lines = topology->GetOutput(1)->GetCellData();
  EXPECT_TRUE(isFinite(lines->GetArray("Length")));
  for (const double source : valuesOf(lines->GetArray("SourceId")))
  {
    EXPECT_EQ(shown.count(source), 1U);
  }
}

} // namespace dlf::test
