#pragma once

#include "CInterface/Input.h"

namespace dlf::c
{

/// An input, as the pipeline reads it. It has views of its own, so the lf_input may be freed.
class ArraySource : public MeshSource
{
public:
  /// Throws InputError if there is no mesh, or it is empty.
  explicit ArraySource(lf_input given);

  const lf_input& input() const { return input_; }

  std::optional<double> lineFieldVersion() const override { return input_.lineFieldVersion; }
  Catalog catalog() const override { return input_.catalog(); }
  NodeSurvey surveyNodes(const ComponentLayout& layout) const override;
  MeshTriangles triangles(const MeshReading& reading) override;
  WholeMesh wholeMesh() override;
  Id size(Location where) const override { return mesh_.size(where); }
  int widthOf(const std::string& name, Location where) const override;
  SourceArray array(const std::string& name, Location where, const char* option) const override;
  Buffer<Vec3> firstAxes(const Soup& soup, ComponentFrame frame) const override;
  bool lendsPoints() const override { return !mesh_.image; }

private:
  Buffer<Id> nodes() const;
  /// They have been checked.
  CellList cells() const;
  /// The centre of the solid that each cell is a face of. Empty if none is.
  Points solids() const;

  lf_input input_;
  Mesh mesh_;
};

} // namespace dlf::c
