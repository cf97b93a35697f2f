#include "Core/Layout/CrossLanes.h"

#include "Core/Base/HashTable.h"
#include "Core/Lanes/CriticalFaces.h"
#include "Core/Mesh/Totals.h"

namespace dlf
{
namespace
{

/// A chord then strays from its line by about a sixteenth of the spacing at most.
constexpr double sagInSpacings = 0.5;
/// Only a mesh of needles comes near this.
constexpr double mostTrianglesPerPatch = 50;

std::array<Lanes, 2> lanesOfBoth(const FieldView& field, double spacing)
{
  // No line starts at a tangency of the boundary, so none has to be turned away.
  std::vector<BoundaryVertex> boundary = findBoundary(field, Eigenline::Major);
  walkBoundary(boundary, 0);
  std::array<LaneMesh, 2> meshes = LaneMesh::ofBothFamilies(
    Lines(field, Eigenline::Major, boundary), Lines(field, Eigenline::Minor, boundary));
  if (spacing > 0)
  {
    const double patches = totalArea(field.surface) / (spacing * spacing);
    LaneMesh::bisect(meshes, sagInSpacings * spacing, 1e4 + mostTrianglesPerPatch * patches);
  }
  const Box bounds = boundsOf(field.surface.points);
  return {Lanes(std::move(meshes[0]), bounds), Lanes(std::move(meshes[1]), bounds)};
}

std::vector<std::vector<LoopEdge>> loopsOf(const LaneMesh& mesh)
{
  const Surface& surface = mesh.surface();
  const auto isLower = [&](LoopEdge a, LoopEdge b)
  { return precedes(mesh.positionAt(a.firstCorner()), mesh.positionAt(b.firstCorner())); };
  std::vector<std::vector<LoopEdge>> loops;
  HashTable seen;
  for (const Id open : select(count(surface.twins), [&](Id h) { return surface.twin(h) == noId; }))
  {
    if (const Id start = mesh.partsOf(open)[0]; seen.find(start) == noId)
    {
      std::vector<LoopEdge>& loop = loops.emplace_back(loopFrom(mesh, start));
      for (const LoopEdge edge : loop)
      {
        seen.add(edge.halfEdge, 0);
      }
      std::rotate(loop.begin(), std::min_element(loop.begin(), loop.end(), isLower), loop.end());
    }
  }
  return loops;
}

} // namespace

CrossLanes::CrossLanes(const FieldView& field, double spacing)
  : lanes_(lanesOfBoth(field, spacing))
  , loops_(loopsOf(mesh()))
{
  for (const Eigenline family : bothFamilies)
  {
    const CriticalFaces faces = findCriticalFaces(of(family));
    for (Id f = 0; f < count(faces.faces); ++f)
    {
      if (faces.faces[f].loop != noId)
      {
        continue;
      }
      degenerate_.insert(
        degenerate_.end(), family == Eigenline::Major ? 1 : 0, faces.faces[f].vertex);
      for (Id i = faces.offsets[f]; i < faces.offsets[f + 1]; ++i)
      {
        prongs_.push_back({faces.prongs[i], family});
      }
    }
  }
  isDegenerate_ = RankedSet::of(mesh().vertexCount(), degenerate_);
}

bool CrossLanes::minorPointsLeft(Id triangle) const
{
  // Each family runs toward its middle corner.
  const Id major = mesh().middle(triangle);
  const Id minor = lanes_[1].mesh().middle(triangle);
  return major == minor ? mesh().isMajorProngFirst(triangle) : minor == next(major);
}

} // namespace dlf
