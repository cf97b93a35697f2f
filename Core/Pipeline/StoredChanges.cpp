#include "Core/Pipeline/StoredChanges.h"

#include "Core/Field/Smoothing.h"
#include "Core/Filling/Filling.h"
#include "Core/Pipeline/SurfacePorts.h"
#include "Core/Reading/ComponentsText.h"

#include <numeric>

namespace dlf
{
namespace
{

void storeValue(const Column& copy, std::int64_t row, double value)
{
  if (copy.floats != nullptr)
  {
    const_cast<float*>(copy.floats)[row * copy.stride] = static_cast<float>(value);
  }
  else if (copy.doubles != nullptr)
  {
    const_cast<double*>(copy.doubles)[row * copy.stride] = value;
  }
}

/// A direction of no length cannot hold a filled line.
bool storesFilling(const SurfaceField& read)
{
  return !read.tangent.filledVertices.empty() && read.type() == FieldType::Tensor;
}

/// The changes to a smoothed or filled field, as changes to what is stored.
std::vector<SampleChange> withSmoothing(
  const InputField& field, const Samples& smoothed, const std::vector<SampleChange>& changes)
{
  Buffer<Id> given = filled(smoothed.size, noId);
  for (Id k = 0; k < count(changes); ++k)
  {
    given[changes[k].sample] = k;
  }
  const Samples stored = toSamples(field.stored);
  return collect<SampleChange>(stored.size,
    [&](Id i, std::vector<SampleChange>& list)
    {
      const Tensor tensor = given[i] != noId ? changes[given[i]].tensor : smoothed[i];
      if (const double size = sizeOfChange(stored[i], tensor); size > 0)
      {
        list.push_back({i, tensor, size});
      }
    });
}

/// Where the lines of a Texture go. Its values are zero, so that any tensor is a change to them.
const StoredField& tensorsOfTexture()
{
  static const StoredField field{
    layoutFromList(placesOf(ComponentOrder::Vtk),
      {principalArrays.back(), Location::Points, std::vector<std::string>(6)}),
    std::vector<Column>(6), 0, 0, {}, {}};
  return field;
}

/// The changes, and one of no size for each other sample that is not zero.
std::vector<SampleChange> withUnchanged(const Samples& samples, std::vector<SampleChange> changes)
{
  std::vector<bool> isGiven(samples.size);
  for (const SampleChange& change : changes)
  {
    isGiven[change.sample] = true;
  }
  for (Id i = 0; i < samples.size; ++i)
  {
    if (!isGiven[i] && samples[i] != Tensor{})
    {
      changes.push_back({i, samples[i], 0});
    }
  }
  return changes;
}

/// Returns false if the arrays are not as CurvatureTensor wrote them.
bool updateCurvature(Id rows, ArrayEditor& arrays)
{
  if (arrays.widthOf("CurvatureTensor") != 6 || arrays.widthOf("CurvatureNormal") != 3)
  {
    return false;
  }
  const SourceArray sizes = arrays.array(sizesOfChanges);
  const SourceArray tensors = arrays.array("CurvatureTensor");
  const SourceArray normals = arrays.array("CurvatureNormal");
  const std::vector<Id> changed = select(rows, [&](Id i) { return sizes.columns[0][i] != 0; });
  for (std::size_t a = 0; a < curvatureArrays.size(); ++a)
  {
    const auto [name, width] = curvatureArrays[a];
    if (arrays.widthOf(name) != width)
    {
      continue;
    }
    const std::vector<Column> copy = arrays.replaceByCopy(name);
    for (const Id i : changed)
    {
      const auto& t = tensors.columns;
      const auto& n = normals.columns;
      const Vec3 value = curvatureValues(curvatureOf(
        {t[0][i], t[1][i], t[2][i], t[3][i], t[4][i], t[5][i]}, {n[0][i], n[1][i], n[2][i]}))[a];
      for (int k = 0; k < width; ++k)
      {
        storeValue(copy[k], i, value[k]);
      }
    }
  }
  return true;
}

template <class Names>
void removeAllBut(const std::vector<std::string>& kept, const Names& names, ArrayEditor& arrays)
{
  for (const char* name : names)
  {
    if (arrays.widthOf(name) > 0 && std::find(kept.begin(), kept.end(), name) == kept.end())
    {
      arrays.remove(name);
    }
  }
}

} // namespace

const ComponentLayout& StoredChanges::layout() const
{
  return (addsArray() ? tensorsOfTexture() : read.field.stored).layout;
}

void StoredChanges::store(const std::vector<SampleChange>& some,
  const std::function<std::int64_t(Id)>& rowOf, ArrayEditor& arrays, double* sizes) const
{
  const std::vector<Source>& sources = layout().sources;
  std::vector<Column> targets(sources.size());
  for (const std::string& name : arraysOf(layout()))
  {
    const std::vector<Column> copy =
      addsArray() ? arrays.add(name, count(sources)) : arrays.replaceByCopy(name);
    for (std::size_t k = 0; k < sources.size(); ++k)
    {
      targets[k] =
        sources[k].isUsed() && sources[k].array == name ? copy[sources[k].component] : targets[k];
    }
  }
  for (const SampleChange& change : some)
  {
    const std::int64_t row = rowOf(change.sample);
    const std::vector<double> values =
      toStored(addsArray() ? tensorsOfTexture() : read.field.stored, change.sample, change.tensor);
    for (std::size_t k = 0; k < values.size(); ++k)
    {
      storeValue(targets[k], row, values[k]);
    }
    sizes[row] = change.size;
  }
}

void StoredChanges::updateDerivedArrays(Id rows, ArrayEditor& atField, ArrayEditor& elsewhere) const
{
  const std::vector<std::string> field = arraysOf(layout());
  constexpr std::array ofLines{
    "CurvatureTensor", "MaximumCurvatureDirection", "MinimumCurvatureDirection"};
  const bool isUpdated =
    field.size() == 1 && field[0] == ofLines[0] && updateCurvature(rows, atField);
  if (!isUpdated && std::find(ofLines.begin(), ofLines.end(), field[0]) != ofLines.end())
  {
    removeAllBut(field, ofLines, atField);
  }
  for (ArrayEditor* arrays : {&atField, &elsewhere})
  {
    // A user's own array may have one of these names, but hardly all of them.
    if (std::all_of(principalArrays.begin(), principalArrays.end(),
          [&](const char* name) { return arrays->widthOf(name) > 0; }))
    {
      removeAllBut(
        arrays == &atField ? field : std::vector<std::string>(), principalArrays, *arrays);
    }
  }
}

Samples samplesOf(const SurfaceField& read, const MeshSource& source)
{
  Samples stored = toSamples(read.field.stored);
  if (read.type() == FieldType::Texture)
  {
    stored.location = Location::Points;
    stored.size = source.size(Location::Points);
  }
  return read.field.isSmoothed ? samplesFollowing(read.tangent, stored)
    : storesFilling(read) ? samplesWithFilling(read.tangent, read.tangent.filledVertices, stored)
                          : stored;
}

StoredChanges changesOf(const SurfaceField& read, const Samples& samples, const RobustField& robust,
  const Progress& progress)
{
  const bool differsFromStored = read.field.isSmoothed || storesFilling(read);
  StoredChanges result{read, {}, robust.isSimplified() || differsFromStored};
  if (robust.isSimplified())
  {
    // New values at the corners alone would bring removed points back, and add others.
    if (!read.tangent.surface.centers.corners.empty() && samples.location == Location::Points)
    {
      throw InputError(
        "The simplified field has values of its own at the centres of the quads, for which the "
        "input "
        "has no points. Apply Principal Directions with CenterQuads first, and simplify its "
        "GlobalTensor; or turn CenterQuads off.");
    }
    result.changes = changeSamples(read.tangent, samples, robust.simplified,
      result.layout().type == FieldType::Tensor ? SampleKind::Tensor : SampleKind::Direction,
      progress);
  }
  requireStorable(result.layout());
  if (result.addsArray())
  {
    result.changes = withUnchanged(samples, std::move(result.changes));
  }
  else if (differsFromStored)
  {
    result.changes = withSmoothing(read.field, samples, result.changes);
  }
  return result;
}

void checkStored(MeshSource& copy, Options options, const RobustField& robust,
  const Progress& progress, Warnings& warnings)
{
  const auto total = [](const std::vector<DegeneratePoint>& points)
  {
    return std::accumulate(points.begin(), points.end(), 0,
      [](int sum, const DegeneratePoint& point) { return sum + std::abs(point.twiceIndex); });
  };
  if (options.field.type == FieldType::Texture)
  {
    options.field = {};
    options.field.field = {tensorsOfTexture().layout.name, Location::Points};
  }
  Warnings toldAlready;
  const SurfaceField stored = readField(copy, options, progress, toldAlready);
  const int found = total(findDegeneratePoints(view(stored.tangent)));
  const int meant = total(robust.points());
  if (found == meant)
  {
    return;
  }
  warnings.push_back("The written field has " + std::to_string(found) + " degenerate points, not " +
    std::to_string(meant) + ", since " +
    (stored.field.samples.location == Location::Cells
        ? "values on cells cannot give each point the line it needs. Apply Cell Data to Point Data "
          "first, or "
        : !stored.tangent.surface.centers.corners.empty()
        ? "the smoothed centres of the quads cannot be stored. Take the GlobalTensor of Principal "
          "Directions instead, or "
        : "its values cannot hold the lines exactly, on a crease for one. Apply this filter again, "
          "or ") +
    "set RobustnessThreshold on Line Field Topology, which stores nothing.");
}

void writeRemainingPoints(const RobustField& robust, double mean, bool isAbsolute, Outputs& outputs)
{
  const double unit = robust.tangent().unit;
  const std::vector<Step> rows = staircase(
    remainingPoints(robust.rated->points, robust.rated->robustness), isAbsolute ? 1 / unit : mean);
  const PortArrays table{outputs.port(1, "Remaining Points", true), ArrayPlace::Points};
  table.add("Threshold", rows, &Step::threshold);
  table.add("Points", rows, [](const Step& row) { return row.wedges + row.trisectors; });
  table.add("Wedges", rows, &Step::wedges);
  table.add("Trisectors", rows, &Step::trisectors);
  table.port.add(
    ArrayPlace::FieldData, "MeanAnisotropy", Buffer<double>(1, unit * mean), ArrayRole::None);
}

} // namespace dlf
