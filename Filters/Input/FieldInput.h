#pragma once

#include "Core/Analysis/Options.h"
#include "Core/Pipeline/MeshSource.h"
#include "Filters/Input/InputSurface.h"

namespace dlf::filters
{

struct ReadOptions : Options
{
  /// See Reuse::AsTimeStep.
  bool isTimeStep = false;
};

/// The input of a filter, as the pipeline reads it.
struct FieldInput : MeshSource
{
  explicit FieldInput(vtkDataObject* input = nullptr);

  /// Lets the blocks refer to a shallow copy of the input.
  void moveTo(vtkDataObject* copy);

  std::optional<double> lineFieldVersion() const override;
  Catalog catalog() const override;
  void keepBlocksWith(const ComponentLayout& layout, Warnings& warnings) override;
  NodeSurvey surveyNodes(const ComponentLayout& layout) const override;
  MeshTriangles triangles(const MeshReading& reading) override;
  WholeMesh wholeMesh() override;
  Id size(Location where) const override { return surface.size(where); }
  int widthOf(const std::string& name, Location where) const override;
  SourceArray array(const std::string& name, Location where, const char* option) const override;
  Buffer<Vec3> firstAxes(const Soup& soup, ComponentFrame frame) const override;
  bool lendsPoints() const override { return surface.blocks.front().data->IsA("vtkPointSet") != 0; }
  void addCenters(const QuadCenters& centers) override;

  /// All of the input's, and those that have the field.
  DataSets all, dataSets;
  /// Its soup goes to the pipeline. Its point arrays then also cover the centres of quads.
  InputSurface surface;
};

/// The array that marks a saved line field, if the data set has it.
std::optional<double> lineFieldVersionOf(vtkDataSet* data);

} // namespace dlf::filters
