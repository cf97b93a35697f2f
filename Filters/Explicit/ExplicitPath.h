#pragma once

// The filters' work on a Scalar or a Matching, whose paths run along the edges of a cell complex.

#include "Core/Analysis/Topology.h"
#include "Core/Gradient/GradientField.h"
#include "Filters/Input/FieldInput.h"

class vtkPolyData;
class vtkRobustFieldAlgorithm;

namespace dlf::filters
{

inline bool isExplicit(const FieldInput& input)
{
  return input.type() == FieldType::Scalar || input.type() == FieldType::Matching;
}

/// Warns if RobustnessThreshold is set, since these fields have no robustness.
void warnOfThreshold(vtkRobustFieldAlgorithm* algorithm);

/// The stages of vtkLineFieldTopology that MinimumRegionArea does not change.
class ExplicitPath
{
public:
  explicit ExplicitPath(std::shared_ptr<const FieldInput> input);

  void write(const TopologyOptions& options, const std::array<vtkPolyData*, 3>& outputs,
    const Progress& progress);

private:
  void readMatching();
  void writePolygons(ExplicitTopology& topology, vtkPolyData* output) const;
  void writeTriangles(const GradientTopology& topology, vtkPolyData* output) const;

  std::shared_ptr<const FieldInput> input_;
  /// One of the two is set.
  std::unique_ptr<GradientField> gradient_;
  std::unique_ptr<ExplicitField> matching_;
  vtkSmartPointer<vtkPointData> pointData_;
  vtkSmartPointer<vtkCellData> cellData_;
  /// For a Matching, the input cell of each polygon.
  Buffer<Id> polygonCells_;
};

} // namespace dlf::filters
