#include "Core/Pieces/Defects.h"

#include "Core/Base/Parallel.h"
#include "Core/Cells/CoveredFaces.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Pieces/PieceField.h"
#include "Core/Repair/HangingNodes.h"
#include "Core/Repair/Weld.h"

#include <numeric>
#include <tuple>

namespace dlf
{
namespace
{

struct Entry
{
  FaceKey key;
  int rank;
  std::uint64_t solid;
};

/// Brings equal faces together on the rank that their hash names, solids and low ranks first.
/// Returns this rank's entries for which choose(entry, first, last) held there.
template <class Choose>
std::vector<Entry> compare(Team& team, const std::vector<Entry>& entries, const Choose& choose)
{
  Team::Lists<Entry> lists(team.size());
  for (const Entry& entry : entries)
  {
    lists[entry.key.corners % team.size()].push_back(entry);
  }
  std::vector<Entry> met = concatenate(team.exchange(lists));
  const auto order = [](const Entry& e)
  { return std::tuple(e.key.corners, !e.key.ofSolid, e.rank); };
  std::sort(
    met.begin(), met.end(), [&](const Entry& a, const Entry& b) { return order(a) < order(b); });
  lists.assign(team.size(), {});
  for (auto first = met.begin(), last = first; first != met.end(); first = last)
  {
    last = std::find_if(
      first, met.end(), [&](const Entry& e) { return e.key.corners != first->key.corners; });
    for (auto entry = first; entry != last; ++entry)
    {
      if (choose(entry, first, last))
      {
        lists[entry->rank].push_back(*entry);
      }
    }
  }
  return concatenate(team.exchange(lists));
}

bool moves(const Soup& soup)
{
  const Points welded = weldedPoints(soup);
  return reduce(welded.size(), 0,
           [&](Id p) { return (welded[p] - soup.points[p]).lpNorm<1>() > 0 ? 1 : 0; }) > 0;
}

/// The soup, and loose triangles after it.
Soup extended(const Soup& soup, const std::vector<Vec3>& corners)
{
  const Id points = soup.points.size();
  Buffer<Vec3> positions(points + corners.size());
  forEach(count(positions),
    [&](Id p) { positions[p] = p < points ? soup.points[p] : corners[p - points]; });
  Soup result{Points(std::move(positions)), soup.corners, {}};
  result.corners.resize(soup.corners.size() + corners.size());
  std::iota(result.corners.end() - count(corners), result.corners.end(), points);
  return result;
}

/// The corners of the higher ranks' triangles that may touch this piece.
std::vector<Vec3> nearbyTriangles(Team& team, const Soup& piece)
{
  Box box = boundsOf(piece.points);
  if (!box.isEmpty())
  {
    // Wider than any tolerance of the welding.
    const double size = box.min().cwiseAbs().cwiseMax(box.max().cwiseAbs()).maxCoeff();
    box = Box(box.min() - Vec3::Constant(1e-5 * size), box.max() + Vec3::Constant(1e-5 * size));
  }
  const std::vector<Box> boxes = team.shareOne(box);
  Team::Lists<Vec3> near(team.size());
  for (int rank = 0; rank < team.rank(); ++rank)
  {
    near[rank] = collect<Vec3>(boxes[rank].intersects(box) ? piece.triangleCount() : 0,
      [&](Id t, std::vector<Vec3>& list)
      {
        const Id* v = &piece.corners[3 * t];
        if (std::any_of(v, v + 3, [&](Id p) { return boxes[rank].contains(piece.points[p]); }))
        {
          list.insert(list.end(), {piece.points[v[0]], piece.points[v[1]], piece.points[v[2]]});
        }
      });
  }
  return concatenate(team.exchange(near));
}

} // namespace

std::vector<Id> sharedFaces(
  Team& team, const std::vector<FaceKey>& faces, const std::function<std::uint64_t(Id)>& solidOf)
{
  std::vector<Entry> entries(faces.size());
  forEach(count(faces), [&](Id i) { entries[i] = {faces[i], team.rank(), 0}; });
  // solidOf is slow, so the few faces that need it are found first.
  entries =
    compare(team, entries, [](auto /*entry*/, auto first, auto last) { return last - first > 1; });
  for (Entry& entry : entries)
  {
    entry.solid = entry.key.ofSolid ? solidOf(entry.key.face) : 0;
  }
  entries = compare(team, entries,
    [](auto entry, auto first, auto last)
    {
      return entry != first ||
        std::any_of(
          first, last, [&](const Entry& e) { return e.key.ofSolid && e.solid != first->solid; });
    });
  std::vector<Id> dropped(entries.size());
  forEach(count(entries), [&](Id i) { dropped[i] = entries[i].key.face; });
  return dropped;
}

bool needsWelding(Team& team, const Soup& piece)
{
  return team.any(moves(extended(piece, nearbyTriangles(team, piece))));
}

bool piecesOverlap(Team& team, const Soup& piece)
{
  const std::vector<Vec3> near = nearbyTriangles(team, piece);
  return team.any(
    !near.empty() && overlapsEarlierTriangles(extended(piece, near), piece.triangleCount()));
}

bool hasHangingNodes(Team& team, const PieceField& field)
{
  const Surface& surface = field.tangent.surface;
  std::vector<Vec3> boundary;
  const auto inspect = [&](FanCorner at)
  {
    if (const Id h = at.corner; surface.twin(h) == noId && field.foreign[triangleOf(h)] == 0)
    {
      boundary.insert(boundary.end(),
        {surface.positionAt(h), surface.positionAt(next(h)), surface.positionAt(previous(h))});
    }
  };
  for (const Id vertex : field.tangent.frames.oddVertices)
  {
    surface.forEachCorner(vertex, inspect);
  }
  return hasHangingNodes(concatenate(team.share(boundary)));
}

bool needsWelding(const std::vector<Vec3>& corners)
{
  return moves(extended({}, corners));
}

} // namespace dlf
