// Every filter, on randomly damaged meshes and fields, keeps its invariants or gives a clear error.
// DLF_SEEDS=first:count runs other seeds than the usual ones.

#include "Testing/Filters/CountedSurface.h"
#include "Testing/Filters/Invariants.h"

#include "vtkCurvatureTensor.h"
#include "vtkDegeneratePoints.h"
#include "vtkDiscreteLineField.h"
#include "vtkEigenlines.h"
#include "vtkLineFieldLayout.h"
#include "vtkLoadPaths.h"
#include "vtkPanelMesh.h"
#include "vtkPrincipalDirections.h"
#include "vtkSimplifyTensorField.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

#include <gmock/gmock.h>

#include <set>

namespace dlf::test
{
namespace
{

using Data = vtkSmartPointer<vtkDataObject>;

/// Calls trial(random) for each seed. It returns false if it could not check its invariants, as
/// for input that was refused. A share of the seeds must get that far.
template <class Trial>
void forEachSeed(int seeds, double leastAccepted, const Trial& trial)
{
  int first = 0;
  if (const char* range = std::getenv("DLF_SEEDS"))
  {
    ASSERT_EQ(std::sscanf(range, "%d:%d", &first, &seeds), 2);
  }
  int accepted = 0;
  for (int seed = first; seed < first + seeds; ++seed)
  {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    accepted += trial(random) ? 1 : 0;
  }
  EXPECT_GE(accepted, static_cast<int>(leastAccepted * seeds));
}

double areaOfRegions(vtkLineFieldTopology* topology)
{
  vtkCellData* cells = topology->GetOutput(2)->GetCellData();
  const auto ids = valuesOf(cells->GetArray("RegionId"));
  const auto areas = valuesOf(cells->GetArray("RegionArea"));
  std::set<double> seen;
  double sum = 0;
  for (std::size_t i = 0; i < ids.size(); ++i)
  {
    sum += seen.insert(ids[i]).second ? areas[i] : 0;
  }
  return sum;
}

/// Per point: whether the tensor "S" is finite, and small enough to compute with.
std::vector<bool> finitePoints(vtkDataSet* data)
{
  const std::vector<double> values = valuesOf(data->GetPointData()->GetArray("S"));
  std::vector<bool> finite(values.size() / 6, true);
  for (std::size_t i = 0; i < values.size(); ++i)
  {
    finite[i / 6] = finite[i / 6] && std::abs(values[i]) < 1e300;
  }
  return finite;
}

/// Whether the offsets ascend, and the polygons use only points that have a position and a tensor.
bool isIntact(vtkPolyData* data)
{
  const std::vector<double> offsets = valuesOf(data->GetPolys()->GetOffsetsArray());
  const std::vector<double> ids = valuesOf(data->GetPolys()->GetConnectivityArray());
  const auto points = static_cast<double>(data->GetNumberOfPoints());
  const auto isUsable = [&](double id)
  { return id >= 0 && id < points && Vec3(data->GetPoint(std::lround(id))).norm() < 1e60; };
  return data->GetPointData()->GetArray("S")->GetNumberOfTuples() >= data->GetNumberOfPoints() &&
    std::is_sorted(offsets.begin(), offsets.end()) && offsets.front() >= 0 &&
    offsets.back() <= count(ids) &&
    std::all_of(ids.begin() + std::lround(offsets.front()),
      ids.begin() + std::lround(offsets.back()), isUsable);
}

void chooseReading(vtkLineFieldAlgorithm* filter, Random& random)
{
  filter->SetField("S");
  filter->SetEigenline(random.below(3));
  filter->SetMergePoints(random.below(4) != 0);
  filter->SetCreaseAngle(random.below(4) == 0 ? random.uniform(0, 180) : 180);
  if (auto* robust = vtkRobustFieldAlgorithm::SafeDownCast(filter);
      robust != nullptr && random.below(2) == 0)
  {
    robust->SetRobustnessThreshold(std::pow(10, random.uniform(-2, 1)));
  }
}

/// Any kind of mesh, in one block or two, with any kind of field, which `filter` is told of.
Data anyInput(vtkLineFieldAlgorithm* filter, Random& random, bool corrupted = false)
{
  constexpr std::array<int, 8> widths = {6, 6, 6, 9, 4, 3, 2, 1};
  const int width = widths[random.below(count(widths))];
  const bool onCells = random.below(3) == 0;
  const auto block = [&]
  {
    const int kind = random.below(corrupted ? 7 : 8);
    Model model = kind < 3 ? triangleModel(random) : cellModel(random);
    damageMesh(model, random);
    auto data = kind < 2 ? asPolyData(model) : kind < 7 ? asGrid(model) : blankedImage(random);
    addDamagedField(data, width, onCells, random);
    if (corrupted)
    {
      corrupt(data, random);
    }
    return data;
  };
  if (filter != nullptr)
  {
    chooseReading(filter, random);
    const bool takesScalars =
      filter->IsA("vtkLineFieldTopology") + filter->IsA("vtkDiscreteLineField") != 0;
    filter->SetFieldType(width > 1             ? random.below(2)
        : takesScalars && random.below(4) != 0 ? vtkLineFieldAlgorithm::SCALAR
        : random.below(2) != 0                 ? vtkLineFieldAlgorithm::TEXTURE
                                               : vtkLineFieldAlgorithm::ANGLE);
    filter->SetComponentFrame(random.below(3));
  }
  if (random.below(4) != 0)
  {
    return block();
  }
  const auto blocks = vtkSmartPointer<vtkMultiBlockDataSet>::New();
  blocks->SetBlock(0, block());
  blocks->SetBlock(2, block());
  return blocks;
}

TEST(DamagedInput, IndicesAndAreasAddUp)
{
  forEachSeed(600, 0.3,
    [](Random& random)
    {
      Model model = triangleModel(random);
      damageMesh(model, random);
      const auto data = asPolyData(model);
      addDamagedField(data, 6, false, random);
      vtkNew<vtkLineFieldTopology> topology;
      chooseReading(topology, random);
      topology->SetMinimumRegionArea(random.below(3) == 0 ? random.uniform(0, 0.3) : 0);
      std::vector<std::string> warnings;
      if (!run(topology, data, &warnings))
      {
        return false;
      }
      expectSoundTopology(topology);
      const CountedSurface counted = countSurface(
        model, finitePoints(data), topology->GetMergePoints(), topology->GetCreaseAngle());
      EXPECT_TRUE(counted.isAmbiguous || areaOfRegions(topology) <= counted.area + counted.slack);
      // What is isotropic to rounding error is no matter of counting.
      const auto tellsOfIsotropy = testing::ContainsRegex("rounding error on [1-9]");
      if (counted.isAmbiguous || testing::Value(warnings, testing::Contains(tellsOfIsotropy)))
      {
        return false;
      }
      EXPECT_EQ(indexSum(topology), counted.eulerCharacteristic);
      EXPECT_NEAR(areaOfRegions(topology), counted.area, counted.slack);
      return true;
    });
}

TEST(DamagedInput, IsRefusedOnlyIfItIsCorrupt)
{
  forEachSeed(300, 0.05,
    [](Random& random)
    {
      const auto data = asPolyData(triangleModel(random));
      vtkNew<vtkDoubleArray> stress;
      stress->SetName("S");
      stress->SetNumberOfComponents(6);
      stress->SetNumberOfTuples(data->GetNumberOfPoints());
      std::generate(stress->Begin(), stress->End(), [&] { return random.gaussian(); });
      data->GetPointData()->AddArray(stress);
      corrupt(data, random);
      const bool intact = isIntact(vtkPolyData::SafeDownCast(data));
      EXPECT_EQ(run(vtkNew<vtkLineFieldTopology>(), data), intact);
      return intact;
    });
}

bool tryTopology(Random& random, bool corrupted)
{
  vtkNew<vtkLineFieldTopology> topology;
  topology->SetMinimumRegionArea(random.below(3) == 0 ? random.uniform(0, 1) : 0);
  const bool accepted = run(topology, anyInput(topology, random, corrupted));
  if (accepted)
  {
    expectSoundTopology(topology);
  }
  return accepted;
}

TEST(DamagedInput, LineFieldTopology)
{
  forEachSeed(400, 0.6, [](Random& random) { return tryTopology(random, false); });
}

TEST(DamagedInput, CorruptArrays)
{
  forEachSeed(600, 0.1, [](Random& random) { return tryTopology(random, true); });
}

TEST(DamagedInput, Eigenlines)
{
  forEachSeed(60, 0.5,
    [](Random& random)
    {
      vtkNew<vtkEigenlines> lines;
      const Data input = anyInput(lines, random, random.below(8) == 0);
      if (random.below(3) == 0)
      {
        Model seeds = triangleModel(random);
        seeds.points.resize(4);
        seeds.cells.clear();
        lines->SetSourceData(asPolyData(seeds));
      }
      const bool accepted = run(lines, input);
      expectWellFormed(lines->GetOutput());
      return accepted;
    });
}

TEST(DamagedInput, LoadPaths)
{
  forEachSeed(7, 0.25,
    [](Random& random)
    {
      vtkNew<vtkLoadPaths> paths;
      const bool accepted = run(paths, anyInput(paths, random, random.below(8) == 0));
      expectWellFormed(paths->GetOutput(0));
      expectWellFormed(paths->GetOutput(1));
      return accepted;
    });
}

TEST(DamagedInput, PanelMesh)
{
  forEachSeed(7, 0.25,
    [](Random& random)
    {
      vtkNew<vtkPanelMesh> panels;
      const Data input = anyInput(panels, random, random.below(8) == 0);
      panels->SetAllQuads(random.below(3) == 0);
      const bool accepted = run(panels, input);
      expectWellFormed(panels->GetOutput(0));
      expectWellFormed(panels->GetOutput(1));
      return accepted;
    });
}

TEST(DamagedInput, ConsistentSigns)
{
  forEachSeed(100, 0.4,
    [](Random& random)
    {
      vtkNew<vtkPrincipalDirections> directions;
      directions->ConsistentSignsOn();
      const bool accepted = run(directions, anyInput(directions, random, random.below(8) == 0));
      expectWellFormed(directions->GetOutput());
      return accepted;
    });
}

TEST(DamagedInput, DegeneratePoints)
{
  forEachSeed(150, 0.4,
    [](Random& random)
    {
      vtkNew<vtkDegeneratePoints> points;
      const Data input = anyInput(points, random, random.below(8) == 0);
      points->SetPeriodic(random.below(6) == 0 ? 1 : 0, random.below(6) == 0 ? 1 : 0, 0);
      const bool accepted = run(points, input);
      expectWellFormed(points->GetOutput(0));
      expectWellFormed(points->GetOutput(1));
      return accepted;
    });
}

TEST(DamagedInput, LineFieldLayout)
{
  forEachSeed(60, 0.5,
    [](Random& random)
    {
      vtkNew<vtkLineFieldLayout> layout;
      const Data input = anyInput(layout, random, random.below(8) == 0);
      auto* const data = vtkDataSet::SafeDownCast(input);
      layout->SetSpacing(data != nullptr && random.below(2) == 0 ? 0.1 * data->GetLength() : 0);
      const bool accepted = run(layout, input);
      for (int port = 0; port < 3; ++port)
      {
        expectWellFormed(layout->GetOutput(port));
      }
      return accepted;
    });
}

TEST(DamagedInput, SimplifyTensorField)
{
  forEachSeed(300, 0.5,
    [](Random& random)
    {
      vtkNew<vtkSimplifyTensorField> simplify;
      const Data input = anyInput(simplify, random, random.below(8) == 0);
      if (!run(simplify, input))
      {
        return false;
      }
      vtkDataObject* output = simplify->GetOutput();
      EXPECT_STREQ(output->GetClassName(), input->GetClassName());
      const auto left = valuesOf(simplify->GetTable()->GetRowData()->GetArray("Points"));
      EXPECT_TRUE(std::is_sorted(left.rbegin(), left.rend()));
      for (const int where : {vtkDataObject::POINT, vtkDataObject::CELL})
      {
        vtkDataSetAttributes* arrays = output->GetAttributes(where);
        if (arrays != nullptr && arrays->HasArray("S") != 0)
        {
          const auto before = valuesOf(input->GetAttributes(where)->GetArray("S"));
          const auto after = valuesOf(arrays->GetArray("S"));
          EXPECT_TRUE(std::equal(before.begin(), before.end(), after.begin(), after.end(),
            [](double a, double b) { return std::isfinite(a) == std::isfinite(b); }));
          const bool isPicture = simplify->GetFieldType() == vtkLineFieldAlgorithm::TEXTURE;
          EXPECT_TRUE(isFinite(output->GetAttributes(isPicture ? vtkDataObject::POINT : where)
                                 ->GetArray("TensorChange")));
        }
      }
      return true;
    });
}

TEST(DamagedInput, CurvatureTensor)
{
  forEachSeed(200, 0.6,
    [](Random& random)
    {
      vtkNew<vtkCurvatureTensor> curvature;
      curvature->SetMergePoints(random.below(4) != 0);
      curvature->SetSmoothingRadius(random.below(2) == 0 ? 0 : std::pow(10, random.uniform(-3, 3)));
      if (!run(curvature, anyInput(nullptr, random, random.below(8) == 0)))
      {
        return false;
      }
      vtkPointData* arrays = curvature->GetOutput()->GetPointData();
      const auto most = valuesOf(arrays->GetArray("MaximumCurvature"));
      const auto least = valuesOf(arrays->GetArray("MinimumCurvature"));
      EXPECT_TRUE(std::equal(most.begin(), most.end(), least.begin(), least.end(),
        [](double a, double b) { return a >= b || (std::isnan(a) && std::isnan(b)); }));
      vtkNew<vtkLineFieldTopology> topology;
      if (run(topology, curvature->GetOutput()))
      {
        expectSoundTopology(topology);
      }
      return true;
    });
}

TEST(DamagedInput, DiscreteLineFieldAndItsMatching)
{
  forEachSeed(150, 0.5,
    [](Random& random)
    {
      vtkNew<vtkDiscreteLineField> field;
      field->SetSlotsPerEdge(4);
      if (!run(field, anyInput(field, random, random.below(8) == 0)))
      {
        return false;
      }
      vtkNew<vtkPolyData> matching;
      matching->DeepCopy(field->GetOutput());
      expectWellFormed(matching);
      if (matching->GetNumberOfPoints() == 0)
      {
        return true;
      }
      vtkNew<vtkLineFieldTopology> topology;
      topology->SetFieldType(vtkLineFieldAlgorithm::MATCHING);
      EXPECT_TRUE(run(topology, matching));
      expectSoundTopology(topology);

      vtkNew<vtkPolyData> damaged;
      damaged->DeepCopy(matching);
      corrupt(damaged, random);
      if (run(topology, damaged))
      {
        expectSoundTopology(topology);
      }
      return true;
    });
}

} // namespace
} // namespace dlf::test
