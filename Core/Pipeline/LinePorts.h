#pragma once

// Internal to Core; see docs/architecture.md.
//
// The ports of LineFieldTopology, Eigenlines, LoadPaths, LineFieldLayout and PanelMesh.

#include "Core/Analysis/LayoutTable.h"
#include "Core/Analysis/LoadPathTable.h"
#include "Core/Analysis/PanelTable.h"
#include "Core/Gradient/GradientField.h"
#include "Core/Pipeline/Outputs.h"

namespace dlf
{

struct Halo;

/// Tells the options what the regions will take, so that a run which cannot fit is refused early.
TopologyOptions withRoomFor(const Outputs& outputs, TopologyOptions options);

/// Throws LimitError if regions of this size do not fit in memory.
void requireRoomForRegions(Id points, Id triangles, const Outputs& outputs);

/// Returns the place for further arrays.
PortArrays writeCriticalCells(const std::vector<CriticalCell>& cells, Outputs& outputs);
void writeSeparatrices(const std::vector<Separatrix>& separatrices, Polylines lines,
  const TopologyOptions& options, Outputs& outputs);

/// Of tensors, of a Scalar, and of a Matching, whose regions keep its polygons.
void writeRegions(const Topology& topology, Outputs& outputs);
void writeRegions(const GradientField& field, const GradientTopology& topology, Outputs& outputs);
void writeRegions(CutPolygons surface, const RegionTable& regions, Outputs& outputs);
/// Of one piece of a partitioned surface, without the points of its halo.
void writeOwnRegions(const Topology& topology, const Halo& halo, Outputs& outputs);
/// For a run without ComputeRegions.
void writeNoRegions(Outputs& outputs);

void writeEigenlines(EigenlineTable table, Outputs& outputs);
void writeLoadPaths(LoadPathTable table, Outputs& outputs);
void writeLayout(LayoutTable table, Outputs& outputs);
void writePanels(const PanelTable& table, Outputs& outputs);

} // namespace dlf
