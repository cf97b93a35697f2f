// Every filter, on randomly damaged meshes and fields, keeps its invariants or gives a clear error.
// DLF_SEEDS=first:count runs other seeds than the usual ones.

#include "Core/Field/TangentField.h"
#include "Core/Mesh/Weld.h"
#include "Testing/Filters/Damage.h"
#include "Testing/Filters/Invariants.h"

#include "vtkCurvatureTensor.h"
#include "vtkDiscreteLineField.h"
#include "vtkEigenlines.h"
#include "vtkSimplifyTensorField.h"

#include <vtkCellData.h>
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

/// Calls trial(random) for each seed. It returns false for input that was refused, which most must
/// not be, or the invariants would go untested.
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

/// Matches the Euler characteristic, by counting, and the area of what is left of a model of
/// triangles.
testing::Matcher<std::pair<double, double>> hasMeasures(
  const Model& model, vtkDataSet* data, SurfaceOptions options, bool weld)
{
  Soup soup{Points(Buffer<Vec3>(model.points.begin(), model.points.end())), {}, {}};
  for (const Model::Cell& cell : model.cells)
  {
    soup.corners.insert(soup.corners.end(), cell.points.begin(), cell.points.end());
  }
  soup.points = weld ? weldedPoints(soup) : soup.points;
  const std::vector<double> values = valuesOf(data->GetPointData()->GetArray("S"));
  Buffer<Tensor> tensors(values.size() / 6);
  for (std::size_t i = 0; i < values.size(); ++i)
  {
    tensors[i / 6][i % 6] = values[i];
  }
  const Surface surface = projectField(soup, makeSamples(tensors), options).surface;
  const auto border =
    static_cast<int>(std::count(surface.twins.begin(), surface.twins.end(), noId));
  double area = 0;
  double slack = 0;
  for (Id t = 0; t < surface.triangleCount(); ++t)
  {
    area += surface.area(t);
    // The points where a triangle is cut are rounded.
    for (Id c = 3 * t; c < 3 * t + 3; ++c)
    {
      slack += 1e-13 * surface.positionAt(c).norm() *
        (surface.positionAt(next(c)) - surface.positionAt(c)).norm();
    }
  }
  return testing::Pair(surface.vertexCount() - (surface.triangleCount() + border) / 2,
    testing::DoubleNear(area, slack));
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
  forEachSeed(400, 0.7,
    [](Random& random)
    {
      Model model = triangleModel(random);
      damageMesh(model, random);
      const auto data = asPolyData(model);
      addDamagedField(data, 6, false, random);
      vtkNew<vtkLineFieldTopology> topology;
      chooseReading(topology, random);
      topology->SetMinimumRegionArea(random.below(3) == 0 ? random.uniform(0, 0.3) : 0);
      if (!run(topology, data))
      {
        return false;
      }
      expectSoundTopology(topology);
      // The filter welds only where it sees a need.
      const SurfaceOptions options{topology->GetMergePoints(), topology->GetCreaseAngle()};
      EXPECT_THAT(std::pair(indexSum(topology), areaOfRegions(topology)),
        testing::AnyOf(hasMeasures(model, data, options, false),
          hasMeasures(model, data, options, options.mergePoints)));
      return true;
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
  forEachSeed(600, 0, [](Random& random) { return tryTopology(random, true); });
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
          EXPECT_TRUE(isFinite(arrays->GetArray("TensorChange")));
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
