#include "Core/Pieces/PieceDecomposition.h"

#include "Core/Lanes/WedgeSteering.h"
#include "Core/Topology/Drawing.h"

namespace dlf
{
namespace
{

/// Every rank walks all loops. Returns the vertices of the true boundary that this one has.
std::vector<BoundaryVertex> walkPooledBoundary(
  Team& team, const PieceField& field, const LaneOptions& options)
{
  const Surface& surface = field.tangent.surface;
  std::vector<BoundaryVertex> local = findBoundary(view(field.tangent), options.eigenline);
  std::vector<BoundaryVertex> own;
  for (BoundaryVertex& entry : local)
  {
    for (std::int64_t& edge : entry.edges)
    {
      edge = static_cast<std::int64_t>(nameOfHalfEdge(surface, static_cast<Id>(edge)));
    }
    own.insert(own.end(), field.own[entry.vertex], entry);
  }
  const auto name = [](const BoundaryVertex& v)
  { return std::pair(std::min(v.edges[0], v.edges[1]), hashOf(v.position)); };
  const auto before = [&](const BoundaryVertex& a, const BoundaryVertex& b)
  { return name(a) < name(b); };
  std::vector<BoundaryVertex> all = concatenate(team.share(own));
  std::stable_sort(all.begin(), all.end(), before);
  all.erase(std::unique(all.begin(), all.end(),
              [&](const BoundaryVertex& a, const BoundaryVertex& b) { return name(a) == name(b); }),
    all.end());
  walkBoundary(all, options.boundaryTolerance);

  // The rim of the halo is not among them.
  std::vector<BoundaryVertex> known;
  for (const BoundaryVertex& entry : local)
  {
    const auto found = std::lower_bound(all.begin(), all.end(), entry, before);
    if (found != all.end() && name(*found) == name(entry))
    {
      known.push_back(*found);
      known.back().vertex = entry.vertex;
    }
  }
  return known;
}

void steerAcrossSeams(Team& team, const Seams& seams, Lanes& lanes)
{
  std::vector<Guide> guides = startGuides(lanes);
  std::vector<std::vector<Steering>> steering{followGuides(lanes, guides)};
  while (team.any(!guides.empty()))
  {
    guides = seams.handOver(team, guides, [](Guide& guide) -> Slot& { return guide.slot; });
    steering.push_back(followGuides(lanes, guides));
  }
  lanes.steer(concatenate(steering));
}

Crossings traceAcrossSeams(
  Team& team, const Seams& seams, const Lanes& lanes, const CriticalFaces& faces)
{
  Tracer tracer(lanes);
  std::vector<Slot> leaving = tracer.follow(rootSlots(lanes, faces));
  while (team.any(!leaving.empty()))
  {
    leaving =
      tracer.follow(seams.handOver(team, leaving, [](Slot& slot) -> Slot& { return slot; }));
  }
  return std::move(tracer).finish();
}

/// Sends each own run that is drawn to the rank of its separatrix, in the order of the selection.
Team::Lists<DrawnPoint> sendRuns(Team& team, const PieceDecomposition& piece,
  const TangentField& field, const Selection& selection, Team::Lists<Id>& sizes)
{
  const Id first = piece.owners.firstRuns[team.rank()];
  Team::Lists<DrawnPoint> points(team.size());
  sizes.assign(team.size(), {});
  const auto all =
    selection.separatrices.empty() ? Buffer<DrawnPoint>() : pointsOfCrossings(piece.local, field);
  for (Id s = 0; s < count(selection.separatrices); ++s)
  {
    const int to = piece.owners.faces[selection.separatrixFaces[s]].rank;
    for (Id i = selection.runOffsets[s]; i < selection.runOffsets[s + 1]; ++i)
    {
      const Id run = selection.runs[i] - first;
      if (run < 0 || run >= count(piece.local.runs.spans))
      {
        continue;
      }
      const Id before = count(points[to]);
      forEachCrossing(piece.local, run, i == selection.runOffsets[s],
        [&](Id crossing) { points[to].push_back(all[crossing]); });
      sizes[to].push_back(count(points[to]) - before);
    }
  }
  sizes = team.exchange(sizes);
  return team.exchange(points);
}

/// Keeps the items whose faces are this rank's.
template <class Item>
void keepOwn(const Ownership& owners, int rank, std::vector<Id>& faces, std::vector<Item>& items)
{
  std::size_t kept = 0;
  for (std::size_t i = 0; i < faces.size(); ++i)
  {
    if (owners.faces[faces[i]].rank == rank)
    {
      items[kept] = items[i];
      faces[kept++] = owners.faces[faces[i]].local;
    }
  }
  faces.resize(kept);
  items.resize(kept);
}

} // namespace

PieceDecomposition decomposePiece(Team& team, const PieceField& field, const LaneOptions& options,
  const Progress& progress, Depth depth)
{
  LaneMesh mesh(
    Lines(view(field.tangent), options.eigenline, walkPooledBoundary(team, field, options)));
  mesh.exclude(field.foreign);
  const Seams seams(field, mesh);
  Lanes lanes(std::move(mesh), options.slotsPerEdge, field.bounds);
  steerAcrossSeams(team, seams, lanes);
  progress.report(0.3);
  CriticalFaces faces = findCriticalFaces(lanes);
  Crossings crossings = traceAcrossSeams(team, seams, lanes, faces);
  progress.report(0.6);
  PieceDecomposition piece{cutAlong(std::move(lanes), std::move(faces), std::move(crossings),
                             progress.part(0.6, 0.9), depth),
    {}};
  piece.owners = poolSkeletons(team, seams, piece.local);
  return piece;
}

Polylines takeOwnPart(
  Team& team, const PieceDecomposition& piece, const TangentField& field, Selection& selection)
{
  const Ownership& owners = piece.owners;
  Team::Lists<Id> sizes;
  const Team::Lists<DrawnPoint> points = sendRuns(team, piece, field, selection, sizes);
  std::vector<Id> runsRead(team.size(), 0);
  std::vector<Id> pointsRead(team.size(), 0);
  Polylines lines;
  const auto add = [&](const DrawnPoint& point) { appendPoint(lines, point); };
  for (Id s = 0; s < count(selection.separatrices); ++s)
  {
    const Ownership::Face face = owners.faces[selection.separatrixFaces[s]];
    if (face.rank != team.rank())
    {
      continue;
    }
    add(pointOfFace(piece.local, field, face.local));
    for (Id i = selection.runOffsets[s]; i < selection.runOffsets[s + 1]; ++i)
    {
      const auto from =
        std::upper_bound(owners.firstRuns.begin(), owners.firstRuns.end(), selection.runs[i]) -
        owners.firstRuns.begin() - 1;
      for (Id size = sizes[from][runsRead[from]++]; size > 0; --size)
      {
        add(points[from][pointsRead[from]++]);
      }
    }
    lines.offsets.push_back(count(lines.points));
  }
  keepOwn(owners, team.rank(), selection.cellFaces, selection.cells);
  keepOwn(owners, team.rank(), selection.separatrixFaces, selection.separatrices);
  selection.runOffsets.clear();
  selection.runs.clear();
  return lines;
}

RankedSet dropHaloPoints(const LaneMesh& mesh, Id points, Id* corners, Id size)
{
  // Only a triangle that is not live can have a vertex that no live one has.
  Buffer<std::uint8_t> kept = filled<std::uint8_t>(points, 1);
  Id lowest = points;
  const Id triangles = mesh.triangleCount();
  for (Id t = mesh.endOfLive(0, triangles); t < triangles; t = mesh.endOfLive(t + 1, triangles))
  {
    for (Id corner = 3 * t; mesh.isForeign(t) && corner < 3 * t + 3; ++corner)
    {
      const Id vertex = mesh.vertexAt(corner);
      if (kept[vertex] != 1)
      {
        continue;
      }
      bool live = false;
      forEachCornerInSense(
        mesh, vertex, [&](FanCorner at) { live |= mesh.isLive(triangleOf(at.corner)); });
      kept[vertex] = live ? 2 : 0;
      lowest = live ? lowest : std::min(lowest, vertex);
    }
  }
  RankedSet used = RankedSet::ofBytes(kept, 0xff);
  // The halo mostly comes last, so most points keep their numbers.
  forEach(size,
    [&used, corners, lowest](Id c)
    {
      if (corners[c] > lowest)
      {
        corners[c] = used.rank(corners[c]);
      }
    });
  return used;
}

} // namespace dlf
