// A plain VTK program that sets nothing gets the stress of a solver's file.

#include "Testing/Filters/Invariants.h"
#include "Testing/Filters/Listener.h"

#include <vtkDataSetReader.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>
#include <vtkXMLGenericDataObjectReader.h>

#include <gmock/gmock.h>

#include <filesystem>
#include <optional>

namespace dlf::test
{
namespace
{

using Path = std::filesystem::path;

void expectResult(
  const Path& path, const std::string& field, int euler, std::optional<int> points = {})
{
  SCOPED_TRACE(path.string());
  vtkNew<vtkDataSetReader> legacy;
  vtkNew<vtkXMLGenericDataObjectReader> xml;
  legacy->SetFileName(path.c_str());
  xml->SetFileName(path.c_str());
  vtkNew<vtkLineFieldTopology> topology;
  topology->SetInputConnection(
    path.extension() == ".vtk" ? legacy->GetOutputPort() : xml->GetOutputPort());
  const Listener said(topology);
  ASSERT_THAT(said.errors, testing::IsEmpty());
  EXPECT_THAT(said.warnings, testing::Each(testing::HasSubstr("sharp edges")));
  expectSoundTopology(topology);
  EXPECT_EQ(indexSum(topology), euler);

  vtkPolyData* cells = topology->GetOutput();
  auto* used = vtkStringArray::SafeDownCast(cells->GetFieldData()->GetAbstractArray("FieldArray"));
  ASSERT_NE(used, nullptr);
  EXPECT_EQ(used->GetValue(0), field);
  if (points)
  {
    const auto onBoundary = valuesOf(cells->GetPointData()->GetArray("IsOnBoundary"));
    EXPECT_EQ(std::count(onBoundary.begin(), onBoundary.end(), 0), *points);
  }
}

TEST(SolverFiles, Examples)
{
  expectResult(Path(DLF_SOURCE_DIR) / "Examples/data/ccx_biaxial.vtu", "S", 0, 2);
  expectResult(Path(DLF_SOURCE_DIR) / "Examples/data/ccx_kirsch.vtu", "S", 0, 0);
}

TEST(SolverFiles, OtherSolvers)
{
  const char* folder = std::getenv("DLF_DATA");
  if (folder == nullptr || *folder == '\0')
  {
    GTEST_SKIP() << "DLF_DATA does not name the folder of test data";
  }
  const Path data(folder);
  expectResult(data / "originals/ccx_ball.vtu", "S", 4);
  expectResult(data / "originals/notch.vtk", "Nodal Stress", 2);
  expectResult(data / "originals/ogs_2d.vtu", "sigma", 0, 1);
  expectResult(data / "originals/ogs_sphere.vtu", "sigma", 2);
  expectResult(data / "originals/vtk_tensors.vtk", "tensors1", 2);
  expectResult(data / "surfaces/foam_platehole.vtp", "Tensor", 1, 0);
  expectResult(data / "surfaces/psl_blade.vtp", "Tensor", -1);
  expectResult(data / "surfaces/psl_plate.vtp", "Tensor", 1, 2);
}

} // namespace
} // namespace dlf::test
