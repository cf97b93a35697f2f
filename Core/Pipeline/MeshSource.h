#pragma once

// Internal to Core; see docs/architecture.md.
//
// A view of a mesh and its arrays, whatever holds them: VTK's data sets, or the arrays of a C
// program. It is all that the pipeline knows of an input.

#include "Core/Base/Error.h"
#include "Core/Cells/Faces.h"
#include "Core/Mesh/Surface.h"
#include "Core/Reading/Conversion.h"
#include "Core/Reading/NodeSurvey.h"

namespace dlf
{

/// The components of an array, in place where they can be.
struct SourceArray
{
  std::vector<Column> columns;
  /// Keeps a copy alive.
  std::shared_ptr<const void> owner;
};

inline Column columnAt(const double* first, std::size_t stride)
{
  return {first, nullptr, stride};
}

inline Column columnAt(const float* first, std::size_t stride)
{
  return {nullptr, first, stride};
}

/// All cells of an input, with its lines. They have not been checked.
struct WholeMesh
{
  Points points;
  std::vector<CellList> cells;
};

/// Each function throws an InputError that names the cure, if the input is empty or broken.
class MeshSource
{
public:
  virtual ~MeshSource() = default;

  /// The array DiscreteLineFieldVersion, if the input is a saved line field.
  virtual std::optional<double> lineFieldVersion() const = 0;
  virtual Catalog catalog() const = 0;
  /// From now on, leaves out the blocks that lack the arrays of a field.
  virtual void keepBlocksWith(const ComponentLayout& /*layout*/, Warnings& /*warnings*/) {}
  virtual NodeSurvey surveyNodes(const ComponentLayout& layout) const = 0;

  /// One of these two comes before any of the rest, which refer to its points and cells.
  virtual MeshTriangles triangles(const MeshReading& reading) = 0;
  virtual WholeMesh wholeMesh() = 0;

  virtual Id size(Location where) const = 0;
  /// The number of components; 0 if there is no such array, or it is too short.
  virtual int widthOf(const std::string& name, Location where) const = 0;
  /// `option` is what named it.
  virtual SourceArray array(const std::string& name, Location where, const char* option) const = 0;
  /// firstAxisOfCell for each cell that has triangles in the soup; NaN for the face of a solid.
  virtual Buffer<Vec3> firstAxes(const Soup& soup, ComponentFrame frame) const = 0;
  /// True if the soup's points may be the input's own, which a next time step could overwrite.
  virtual bool lendsPoints() const = 0;
  /// Tells of the points that CenterQuads has added, which the outputs will refer to.
  virtual void addCenters(const QuadCenters& /*centers*/) {}
};

/// The values of a layout's sources. `axes` gets those that findAxes may need.
StoredField storedFieldOf(const MeshSource& source, const Soup& soup, const ComponentLayout& layout,
  const FieldOptions& options, std::vector<Column>& axes);

/// For MeshSource::surveyNodes; it checks the cells. pointArray(name) may give no columns, and is
/// only called if there are cells of higher order.
NodeSurvey surveyCells(const CellList& cells, std::int64_t points, const Visibility& visibility,
  const ComponentLayout& layout, const std::function<SourceArray(const std::string&)>& pointArray);

} // namespace dlf
