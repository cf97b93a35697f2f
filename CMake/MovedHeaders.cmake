# Released headers that have moved. Programs that include an old path get a generated header, which
# includes the new one and declares the names that were changed with it.

set(dlf_moved_headers "${PROJECT_BINARY_DIR}/MovedHeaders")

function(dlf_moved old new)
  set(aliases "")
  if(ARGC GREATER 2)
    set(aliases "namespace dlf\n{\n${ARGV2}\n}")
  endif()
  file(CONFIGURE OUTPUT "${dlf_moved_headers}/Core/${old}" @ONLY CONTENT [[
#pragma once

// Generated. This header has moved; new programs should include the one below.
#include "Core/@new@"

@aliases@
]])
endfunction()

dlf_moved(Field/Conversion.h Reading/Conversion.h)
dlf_moved(Field/Curvature.h Curvature/Curvature.h)
dlf_moved(Field/Laplace.h Robustness/Laplace.h)
dlf_moved(Field/Layout.h Reading/ComponentLayout.h)
dlf_moved(Field/LocalAxes.h Reading/LocalAxes.h)
dlf_moved(Field/MergeTree.h Robustness/MergeTree.h)
dlf_moved(Field/Names.h Reading/ArrayNames.h)
dlf_moved(Field/Plain.h Field/RegularTriangles.h)
dlf_moved(Field/Robustness.h Robustness/Robustness.h)
dlf_moved(Field/SampleChanges.h Robustness/SampleChanges.h)
dlf_moved(Field/Settle.h Reading/InferLayout.h)
dlf_moved(Field/Simplify.h Robustness/Simplify.h)
dlf_moved(Field/Trend.h Robustness/QuadraticFit.h "using Trend = QuadraticFit;")
dlf_moved(Field/Turning.h Robustness/AngleSmoothing.h)
dlf_moved(Lanes/Crossings.h Topology/Crossings.h)
dlf_moved(Lanes/Cut.h Topology/Cut.h)
dlf_moved(Lanes/Decomposition.h Topology/Decomposition.h)
dlf_moved(Lanes/Drawing.h Topology/Drawing.h)
dlf_moved(Lanes/Eigenlines.h Eigenlines/Eigenlines.h)
dlf_moved(Lanes/Explicit.h Explicit/WriteOut.h)
dlf_moved(Lanes/ExplicitMatching.h Explicit/MatchingField.h)
dlf_moved(Lanes/ExplicitScalar.h Explicit/ScalarField.h)
dlf_moved(Lanes/ExplicitTopology.h Explicit/ExplicitField.h)
dlf_moved(Lanes/Guides.h Lanes/WedgeSteering.h)
dlf_moved(Lanes/Patch.h Lanes/SplitTable.h [[
using Patch = TriangleSplit;
inline const Patch& patchFor(const Border& border) { return splitFor(border); }
inline Patch patchFor(const Border& border, const std::array<double, 3>& leans)
{
  return splitFor(border, leans);
}]])
dlf_moved(Lanes/RegionMesh.h Topology/RegionMesh.h)
dlf_moved(Lanes/Regions.h Topology/Regions.h)
dlf_moved(Lanes/Selection.h Topology/Selection.h)
dlf_moved(Lanes/Skeleton.h Topology/Skeleton.h)
dlf_moved(Lanes/Topology.h Topology/Tables.h)
dlf_moved(Mesh/FaceTypes.h Cells/FaceTypes.h)
dlf_moved(Mesh/FanBatch.h Frames/FanBatch.h)
dlf_moved(Mesh/Frames.h Frames/Frames.h)
dlf_moved(Mesh/OddFans.h Frames/OddFans.h)
dlf_moved(Mesh/Orientation.h Frames/Orientation.h)
dlf_moved(Mesh/Repair.h Repair/Repair.h)
dlf_moved(Mesh/Spokes.h Frames/Spokes.h)
dlf_moved(Mesh/Triangulate.h Cells/Triangulate.h)
dlf_moved(Mesh/Weld.h Repair/Weld.h)
dlf_moved(Pieces/Borrowing.h Pieces/HaloExchange.h)
