// Every filter, on randomly damaged meshes and fields, keeps its invariants or gives a clear error.
// DLF_SEEDS=first:count runs other seeds than the usual ones.

#include "Core/Field/TangentField.h"
#include "Core/Mesh/Weld.h"
#include "Testing/Filters/Damage.h"
#include "Testing/Filters/Listener.h"

#include "vtkEigenlines.h"
#include "vtkLineFieldTopology.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <gmock/gmock.h>

#include <numeric>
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

/// Runs a filter. False if it refuses the input, with one error of those that users are meant to
/// see, and empty outputs.
bool run(vtkAlgorithm* filter, vtkDataObject* input)
{
  const vtkMTimeType time = input->GetMTime();
  filter->SetInputDataObject(input);
  const Listener said(filter);
  EXPECT_EQ(input->GetMTime(), time);
  if (said.errors.empty())
  {
    return true;
  }
  EXPECT_THAT(said.errors,
    testing::ElementsAre(testing::ContainsRegex(
      "\\. (Set|Choose|Repair|Remove|Give|Make|Apply|Check|Decimate|Lower|Raise) ")));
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
    const auto data = kind < 2 ? asPolyData(model)
      : kind < 7               ? asGrid(model)
                               : blankedImage(random);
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
    filter->SetFieldType(width == 1 ? vtkLineFieldAlgorithm::ANGLE : random.below(2));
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
  forEachSeed(100, 0.5,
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

} // namespace
} // namespace dlf::test
