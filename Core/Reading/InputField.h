#pragma once

// The steps of reading a field that do not depend on how its arrays are stored.

#include "Core/Reading/InferLayout.h"

#include <functional>

namespace dlf
{

struct InputField
{
  /// `stored.layout.type` is the FieldType that was taken, never Auto. For Scalar, the values are
  /// `stored.columns[0]`, at `stored.layout.location`.
  StoredField stored;
  /// Empty for Scalar and Matching. Those of a Texture are its channels, and no tensors.
  Samples samples;
  /// The axes that the components were taken in, in words.
  std::string frame;
  /// The samples follow SmoothingRadius, and so differ from what is stored.
  bool isSmoothed = false;
  /// That radius. A Texture may have chosen it.
  double smoothingRadius = 0;
};

/// For a Catalog, from at most `most` rows. valueAt(row, component) reads the array.
ArrayInfo::Values surveyValues(std::int64_t rows, int width, std::int64_t most,
  const std::function<double(std::int64_t, int)>& valueAt);

/// What findAxes needs as its `stored` columns.
enum class AxesSource
{
  None,
  /// Axis 1 of each cell, which for Element is its first edge.
  FirstEdges,
  /// The array that LocalAxes names.
  Array
};

AxesSource axesSourceOf(const ComponentLayout& layout, const FieldOptions& options);

/// Throws InputError unless an array of that width can hold local axes.
void checkWidthOfAxes(const std::string& name, int width);

/// Axis 1 of each point's cell, or NaN. Throws InputError if cells share a point.
Buffer<Vec3> firstEdgesAtPoints(const Soup& soup, const Buffer<Vec3>& ofCells, Id points);

/// Infers what chooseLayout left open from a sample of the values, and converts them. A layout
/// that is complete stays as it is.
InputField interpretField(StoredField stored, const FieldSurface& surface,
  const std::vector<Column>& axes, const FieldOptions& options, Warnings& warnings);

/// What the user is told of how a field was read.
struct ReadingRecord
{
  std::vector<std::pair<const char*, std::vector<std::string>>> texts;
  std::vector<std::pair<const char*, bool>> switches;
  std::vector<std::pair<const char*, double>> numbers = {};
};

ReadingRecord recordOf(const InputField& field);

} // namespace dlf
