#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Base/Heartbeat.h"
#include "Core/Mesh/Surface.h"

namespace dlf
{

/// The boundary has a corner where it turns by more than 50°, which an octagonal hole does not.
constexpr double cosineOfCorner = 0.64;

/// The half-edges without a twin, in order.
std::vector<Id> boundaryOf(const Surface& surface);

inline bool isOnBoundary(const Surface& surface, Id vertex)
{
  const Id first = surface.firstCorners[vertex];
  return surface.twin(first) == noId || surface.twin(previous(first)) == noId;
}

/// A half-edge of a boundary loop, which may run against the loop.
struct LoopEdge
{
  Id halfEdge;
  bool forward;

  Id firstCorner() const { return forward ? halfEdge : next(halfEdge); }
  Id lastCorner() const { return forward ? next(halfEdge) : halfEdge; }
};

/// The loop that starts with a half-edge without a twin. `mesh` is as for walkFan.
template <class Mesh>
std::vector<LoopEdge> loopFrom(const Mesh& mesh, Id halfEdge)
{
  std::vector<LoopEdge> loop;
  LoopEdge edge{halfEdge, true};
  do
  {
    Heartbeat::check(loop.size());
    loop.push_back(edge);
    FanCorner last{};
    walkFan(mesh, {edge.lastCorner(), !edge.forward}, [&](FanCorner at) { last = at; });
    edge = {last.exit(), !last.forward};
  } while (edge.halfEdge != halfEdge);
  return loop;
}

} // namespace dlf
