#include "Core/Reading/InputField.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Reading/CellAxes.h"

#include <cmath>
#include <limits>

namespace dlf
{

ArrayInfo::Values surveyValues(std::int64_t rows, int width, std::int64_t most,
  const std::function<double(std::int64_t, int)>& valueAt)
{
  const auto numberAt = [&](std::int64_t row, int k)
  {
    const double value = valueAt(row, k);
    return std::isnan(value) ? 0 : value;
  };
  // The rows are spread by the golden ratio. Most arrays show by the second that they vary.
  bool zero = true;
  for (std::int64_t i = 0; i < std::min(rows, most); ++i)
  {
    const std::int64_t row =
      rows <= most ? i : static_cast<std::int64_t>(std::fmod(i * 0.6180339887498949, 1) * rows);
    for (int k = 0; k < width; ++k)
    {
      const double value = numberAt(row, k);
      if (value != numberAt(0, k))
      {
        return ArrayInfo::Values::Varied;
      }
      zero = zero && value == 0;
    }
  }
  return zero ? ArrayInfo::Values::Zero : ArrayInfo::Values::Uniform;
}

AxesSource axesSourceOf(const ComponentLayout& layout, const FieldOptions& options)
{
  const ComponentFrame frame = layout.frame == ComponentFrame::Auto ? options.frame : layout.frame;
  const bool mayBeLocal = frame == ComponentFrame::Auto || frame == ComponentFrame::Local;
  return followsCells(frame)                        ? AxesSource::FirstEdges
    : mayBeLocal && !options.localAxes.name.empty() ? AxesSource::Array
                                                    : AxesSource::None;
}

void checkWidthOfAxes(const std::string& name, int width)
{
  if (width != 3 && width != 6 && width != 9)
  {
    throw InputError("LocalAxes '" + name + "' has " + std::to_string(width) +
      " components. Set it to an array with 3 (axis 1), 6 or 9 (axes 1, 2 and 3 in turn).");
  }
}

Buffer<Vec3> firstEdgesAtPoints(const Soup& soup, const Buffer<Vec3>& ofCells, Id points)
{
  Buffer<Id> owners = filled(points, noId);
  Buffer<Vec3> edges =
    filled<Vec3>(points, Vec3::Constant(std::numeric_limits<double>::quiet_NaN()));
  for (Id corner = 0; corner < count(soup.corners); ++corner)
  {
    const Id point = soup.corners[corner];
    const Id cell = soup.cellOf(corner / 3);
    if (owners[point] != noId && owners[point] != cell)
    {
      throw InputError("ComponentFrame gives each cell axes of its own, but the field is on points "
                       "that cells share. Set Field to the cell array, or choose another frame.");
    }
    owners[point] = cell;
    edges[point] = ofCells[cell];
  }
  return edges;
}

InputField interpretField(StoredField stored, const FieldSurface& surface,
  const std::vector<Column>& axes, const FieldOptions& options, Warnings& warnings)
{
  Samples samples;
  samples.location = stored.layout.location;
  if (stored.layout.type == FieldType::Texture)
  {
    checkOptions(stored.layout, options, warnings);
    samples = toSamples(stored);
    std::copy(stored.columns.begin(), stored.columns.end(), samples.columns.begin());
  }
  else if (stored.layout.type != FieldType::Scalar)
  {
    if (stored.layout.frame == ComponentFrame::Auto)
    {
      inferLayout(stored, surface, options, warnings);
    }
    findAxes(stored, surface.soup, options.referenceDirection, axes, warnings);
    samples = toSamples(stored);
  }
  else
  {
    checkOptions(stored.layout, options, warnings);
  }
  std::string frame = describeFrame(stored.layout, options);
  return {std::move(stored), std::move(samples), std::move(frame)};
}

ReadingRecord recordOf(const InputField& field)
{
  const ComponentLayout& layout = field.stored.layout;
  ReadingRecord record{{{"FieldType", {nameOf(layout.type)}}}, {}};
  if (layout.type != FieldType::Matching)
  {
    record.texts.emplace_back("FieldArray", arraysOf(layout));
    record.texts.push_back(
      {"FieldAssociation", {layout.location == Location::Points ? "POINTS" : "CELLS"}});
  }
  if (layout.type == FieldType::Texture)
  {
    record.numbers = {{"SmoothingRadius", field.smoothingRadius}};
  }
  else if (layout.type != FieldType::Matching && layout.type != FieldType::Scalar)
  {
    record.texts.push_back({"ComponentOrder", {orderOf(layout)}});
    record.texts.push_back({"ComponentFrame", {field.frame}});
    record.switches = {{"EngineeringShear", layout.engineeringShear},
      {"Traceless", layout.type == FieldType::Tensor && balancingAxisOf(layout)}};
  }
  return record;
}

} // namespace dlf
