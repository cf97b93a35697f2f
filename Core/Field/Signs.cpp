#include "Core/Field/Signs.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Base/Parallel.h"
#include "Core/Field/Principal.h"
#include "Core/Field/Winding.h"

#include <deque>
#include <map>
#include <numeric>
#include <set>

namespace dlf
{
namespace
{

constexpr std::uint8_t unsignedCorner = 2;

/// Finds the signs of one family.
class SignFlood
{
public:
  SignFlood(const FieldView& field, Eigenline family)
    : surface_(field.surface)
    , directions_(field.q.size())
    , reversed_(filled(count(surface_.corners), unsignedCorner))
  {
    forEach(count(directions_),
      [&](Id v)
      {
        const Principal at{field.frames.at(v), 0, field.q[v]};
        directions_[v] = family == Eigenline::Major ? at.majorDirection() : at.minorDirection();
      });
  }

  /// Per corner: 1 to reverse the direction of its vertex. Notes the triangles that no signs suit.
  Buffer<std::uint8_t> run(std::set<Id>& unsound) &&
  {
    for (Id t = 0; t < surface_.triangleCount(); ++t)
    {
      if (reversed_[3 * t] == unsignedCorner)
      {
        sign(3 * t, false);
        spread();
      }
    }
    unsound.merge(unsound_);
    return std::move(reversed_);
  }

private:
  double agreementAlong(Id halfEdge) const
  {
    return directions_[surface_.vertexAt(halfEdge)].dot(
      directions_[surface_.vertexAt(next(halfEdge))]);
  }

  /// Signs a triangle from one corner, along the two edges whose ends agree best.
  void sign(Id corner, bool isReversed)
  {
    const std::array<Id, 3> corners{corner, next(corner), previous(corner)};
    const Vec3 agreement(
      agreementAlong(corners[0]), agreementAlong(corners[1]), agreementAlong(corners[2]));
    std::array<bool, 3> flips{agreement[0] < 0, agreement[1] < 0, agreement[2] < 0};
    const bool isSound = (flips[0] != flips[1]) == flips[2];
    if (!isSound)
    {
      Eigen::Index weakest = 0;
      agreement.cwiseAbs().minCoeff(&weakest);
      flips[weakest] = !flips[weakest];
      unsound_.insert(triangleOf(corner));
    }
    for (int k = 0; k < 3; ++k)
    {
      reversed_[corners[k]] = isReversed ? 1 : 0;
      isReversed = isReversed != flips[k];
      const Vec3 edge = surface_.vectorBetween(corners[k], corners[(k + 1) % 3]).normalized();
      const double along = std::abs(edge.dot(directions_[surface_.vertexAt(corners[k])]));
      const double lateness = std::min(along * along * queues, queues - 1.0);
      front_[isSound && lateness >= 0 ? static_cast<int>(lateness) : queues].push_back(corners[k]);
    }
  }

  void spread()
  {
    for (std::size_t steps = 0;; Heartbeat::check(steps++))
    {
      const auto queue =
        std::find_if(front_.begin(), front_.end(), [](const auto& each) { return !each.empty(); });
      if (queue == front_.end())
      {
        return;
      }
      const Id halfEdge = queue->front();
      queue->pop_front();
      if (const Id twin = surface_.twin(halfEdge);
          twin != noId && reversed_[twin] == unsignedCorner)
      {
        sign(surface_.woundAlike(halfEdge) ? next(twin) : twin, reversed_[halfEdge] != 0);
      }
    }
  }

  const Surface& surface_;
  Buffer<Vec3> directions_;
  Buffer<std::uint8_t> reversed_;
  /// Half-edges to cross. Those that run along the lines come late, so that seams lie on them,
  /// where Surface LIC hardly shows them. Those of unsound triangles come last.
  static constexpr int queues = 16;
  std::array<std::deque<Id>, queues + 1> front_;
  std::set<Id> unsound_;
};

bool touchesDegeneratePoint(const FieldView& field, Id triangle)
{
  bool touches = false;
  for (Id corner = 3 * triangle; corner < 3 * triangle + 3; ++corner)
  {
    field.surface.forEachCorner(field.surface.vertexAt(corner),
      [&](FanCorner at) { touches = touches || twiceIndex(field, triangleOf(at.corner)) != 0; });
  }
  return touches;
}

Id addPoint(Id vertex, std::uint8_t reversals, const Vec3& position, SignedMesh& mesh)
{
  mesh.vertices.push_back(vertex);
  mesh.reversals.push_back(reversals);
  mesh.positions.push_back(position);
  return count(mesh.vertices) - 1;
}

void cutIntoSix(const Surface& surface, Id triangle, SignedMesh& mesh)
{
  std::vector<Id> parts;
  for (Id corner = 3 * triangle; corner < 3 * triangle + 3; ++corner)
  {
    const Id own = mesh.corners[corner];
    const auto copyAt = [&](const Vec3& offset)
    {
      return addPoint(
        mesh.vertices[own], mesh.reversals[own], surface.positionAt(corner) + offset, mesh);
    };
    const Vec3 ahead = surface.vectorBetween(corner, next(corner));
    const Vec3 behind = surface.vectorBetween(corner, previous(corner));
    const Id centre = copyAt((ahead + behind) / 3);
    parts.insert(parts.end(), {own, copyAt(ahead / 2), centre, own, centre, copyAt(behind / 2)});
  }
  std::copy_n(parts.begin(), 3, &mesh.corners[3 * triangle]);
  mesh.corners.insert(mesh.corners.end(), parts.begin() + 3, parts.end());
  mesh.parents.insert(mesh.parents.end(), 5, triangle);
}

} // namespace

SignedMesh withAnySigns(const Surface& surface)
{
  const Id size = surface.vertexCount();
  SignedMesh mesh{Buffer<Id>(size), Buffer<Vec3>(size), filled(size, std::uint8_t{0}),
    surface.corners, Buffer<Id>(surface.triangleCount())};
  forEach(size, [&](Id v) { mesh.positions[mesh.vertices[v] = v] = surface.points[v]; });
  std::iota(mesh.parents.begin(), mesh.parents.end(), 0);
  return mesh;
}

SignedMesh withAgreeingSigns(const FieldView& field)
{
  const Surface& surface = field.surface;
  std::set<Id> unsound;
  const Buffer<std::uint8_t> major = SignFlood(field, Eigenline::Major).run(unsound);
  const Buffer<std::uint8_t> minor = SignFlood(field, Eigenline::Minor).run(unsound);
  const auto reversalsAt = [&](Id c) { return static_cast<std::uint8_t>(major[c] + 2 * minor[c]); };

  SignedMesh mesh = withAnySigns(surface);
  forEach(
    surface.vertexCount(), [&](Id v) { mesh.reversals[v] = reversalsAt(surface.firstCorners[v]); });
  std::map<std::pair<Id, std::uint8_t>, Id> copies;
  for (const Id corner : select(count(surface.corners),
         [&](Id c) { return reversalsAt(c) != mesh.reversals[surface.vertexAt(c)]; }))
  {
    const Id vertex = surface.vertexAt(corner);
    const auto [copy, isNew] = copies.try_emplace({vertex, reversalsAt(corner)});
    if (isNew)
    {
      copy->second = addPoint(vertex, reversalsAt(corner), surface.points[vertex], mesh);
    }
    mesh.corners[corner] = copy->second;
  }
  for (const Id triangle : unsound)
  {
    if (!touchesDegeneratePoint(field, triangle))
    {
      cutIntoSix(surface, triangle, mesh);
    }
  }
  return mesh;
}

} // namespace dlf
