#include "Core/Layout/CrossLanes.h"

#include "Core/Base/HashTable.h"
#include "Core/Lanes/CriticalFaces.h"
#include "Core/Lanes/SpacedMeshes.h"

namespace dlf
{
namespace
{

std::array<Lanes, 2> lanesOfBoth(const FieldView& field, double spacing)
{
  std::array<LaneMesh, 2> meshes = meshesOfBothFamilies(field, spacing);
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
