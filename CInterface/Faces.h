#pragma once

// From the caller's cells to triangles.

#include "CInterface/Input.h"
#include "Core/Reading/NodeSurvey.h"

namespace dlf::c
{

struct MeshReading
{
  bool mergePoints = true;
  /// Both are slow, and are always done for solids; see needsSlowRepairs.
  bool weld = false, dropRepeatedPolygons = false;
  /// Reads quadratic cells as linear ones.
  bool cornersOnly = false;
  /// Fills in Soup::quads.
  bool markQuads = false;
};

struct Triangles
{
  Soup soup;
  bool hasSolids = false;
  /// See Covers::misfits.
  Id misfitFaces = 0;
};

// Each throws InputError for broken cells.

Triangles trianglesOf(const Mesh& mesh, const MeshReading& reading);

/// `columns` are those of a field on points.
NodeSurvey surveyNodes(const Mesh& mesh, const std::vector<Column>& columns);

/// For each cell; NaN for the face of a solid.
Buffer<Vec3> firstEdgesOf(const Mesh& mesh);

} // namespace dlf::c
