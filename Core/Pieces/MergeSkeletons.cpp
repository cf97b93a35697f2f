// Makes one skeleton of those of the pieces, the same on every rank.
//
// 1. Labels and runs get numbers among those of all ranks.
// 2. Neighbours compare their seams. That tells which labels are one region, and into which run
//    each path goes on when it leaves its piece.
// 3. All ranks list all faces. A face on the boundary may have been seen by several.
// 4. The sets of labels become regions, numbered as a single process would.

#include "Core/Pieces/PieceDecomposition.h"

namespace dlf
{
namespace
{

/// Takes this rank's own numbers to those among all ranks.
struct SharedNumbering
{
  Id firstLabel, firstRun;

  Id label(Id own) const { return firstLabel + own; }
  Signed signedLabel(Signed own) const { return unpack(own).withItem(label(unpack(own).item)); }
  Id run(Id own) const { return own == noId ? noId : firstRun + own; }
};

/// The stretch of a seam's edge between two neighbouring crossings or corners, as one rank sees it.
struct Interval
{
  Signed label;
  /// The run that starts at the crossing after it, or noId.
  Id runAtEnd;
};

/// Two labels of one region, in agreeing senses.
using Bond = std::array<Signed, 2>;

/// What the ranks across the seams add to a piece's skeleton.
struct Stitches
{
  std::vector<Bond> bonds;
  /// By the crossing at which a path leaves the piece.
  std::unordered_map<Id, Id> runAfter;
};

std::vector<Interval> intervalsAlong(
  const std::vector<Id>& halfEdges, const Decomposition& piece, SharedNumbering shared)
{
  const LaneMesh& mesh = piece.lanes.mesh();
  const RankedSet& starts = piece.runs.starts;
  std::vector<Interval> intervals;
  for (const Id h : halfEdges)
  {
    const EdgeCrossings edge = piece.crossings.on(mesh, h);
    for (int i = 0; i <= edge.size; ++i)
    {
      const bool startsRun = i < edge.size && starts.contains(edge[i]);
      intervals.push_back({shared.signedLabel(piece.regions.ofInterval(mesh, h, edge, i)),
        startsRun ? shared.run(starts.rank(edge[i])) : noId});
    }
  }
  return intervals;
}

bool isAtCriticalFace(const Decomposition& piece, Id corner)
{
  if (piece.regions.isSkipped())
  {
    return false;
  }
  const Signed node = piece.regions.nodesOf(piece.lanes.mesh(), triangleOf(corner))[corner % 3];
  return unpack(node).item >= piece.regions.nodes.firstSector;
}

/// Compares the two views of one edge, and returns the number of its intervals.
int stitchEdge(const Decomposition& piece, Id halfEdge, const Interval* ours,
  const Interval* theirs, Stitches& stitches)
{
  const LaneMesh& mesh = piece.lanes.mesh();
  const EdgeCrossings edge = piece.crossings.on(mesh, halfEdge);
  // Triangles that are wound alike have the same sense, and run along their edge in opposite ways.
  const bool alike = mesh.woundAlike(halfEdge, mesh.twin(halfEdge));
  for (int i = 0; i < edge.size; ++i)
  {
    stitches.runAfter[edge[i]] = theirs[alike ? edge.size - 1 - i : i].runAtEnd;
  }
  for (int i = 0; i <= edge.size; ++i)
  {
    // At a critical face a separatrix may start along the edge, with another sector on each side.
    const bool atCorner = i == 0 || i == edge.size;
    if (!atCorner || !isAtCriticalFace(piece, i == 0 ? halfEdge : next(halfEdge)))
    {
      stitches.bonds.push_back(
        {ours[i].label, reversedIf(theirs[alike ? edge.size - i : i].label, !alike)});
    }
  }
  return edge.size + 1;
}

Stitches stitch(Team& team, const Seams& seams, const Decomposition& piece, SharedNumbering shared)
{
  Team::Lists<Interval> ours(team.size());
  for (int rank = 0; rank < team.size(); ++rank)
  {
    ours[rank] = intervalsAlong(seams.with(rank), piece, shared);
  }
  const Team::Lists<Interval> theirs = team.exchange(ours);

  Stitches stitches;
  for (int rank = 0; rank < team.size(); ++rank)
  {
    if (theirs[rank].size() != ours[rank].size())
    {
      throw Error("Two ranks disagree on the lines between their pieces. Please report this with "
                  "the input, and meanwhile run on one rank.");
    }
    Id at = 0;
    for (const Id h : seams.with(rank))
    {
      at += stitchEdge(piece, h, &ours[rank][at], &theirs[rank][at], stitches);
    }
  }
  std::vector<Bond>& bonds = stitches.bonds;
  std::sort(bonds.begin(), bonds.end());
  bonds.erase(std::unique(bonds.begin(), bonds.end()), bonds.end());
  return stitches;
}

/// Gives the runs and roots of the piece's skeleton the shared numbers.
void renumber(Decomposition& piece, SharedNumbering shared, const Stitches& stitches)
{
  for (Id r = 0; r < count(piece.skeleton.runs); ++r)
  {
    Run& run = piece.skeleton.runs[r];
    const bool leavesPiece = run.next == noId && run.loop == noId;
    run.next = leavesPiece ? stitches.runAfter.at(piece.runs.spans[r].last) : shared.run(run.next);
    run.sides = {shared.label(run.sides[0]), shared.label(run.sides[1])};
  }
  for (Root& root : piece.skeleton.roots)
  {
    root = {shared.run(root.run), shared.signedLabel(root.region)};
  }
}

struct FaceReport
{
  FaceOrder order;
  Ownership::Face owner;
  Id loop, firstRoot, roots;
};

/// Only a face at a vertex of the boundary can be seen by several ranks.
bool isSame(const FaceReport& a, const FaceReport& b)
{
  return a.loop != noId && a.owner.rank != b.owner.rank && !(a.order < b.order) &&
    a.roots == b.roots;
}

std::vector<FaceReport> poolFaces(Team& team, const Decomposition& piece)
{
  const Skeleton& skeleton = piece.skeleton;
  std::vector<FaceReport> reports(skeleton.faceCount());
  forEach(count(reports),
    [&](Id f)
    {
      reports[f] = {faceOrder(piece.lanes, piece.faces.faces[f].vertex), {team.rank(), f},
        skeleton.faceLoops[f], skeleton.faceOffsets[f], piece.faces.unmatchedEdges(f)};
    });
  reports = concatenate(team.share(reports));
  std::stable_sort(reports.begin(), reports.end(),
    [](const FaceReport& a, const FaceReport& b) { return a.order < b.order; });
  return reports;
}

/// Gives `whole` the faces of all ranks with their roots, and returns the owner of each.
std::vector<Ownership::Face> listFaces(
  Team& team, const Decomposition& piece, Skeleton& whole, SignedSets& labels)
{
  const Team::Lists<Root> roots = team.share(piece.skeleton.roots);
  const std::vector<FaceReport> reports = poolFaces(team, piece);
  std::vector<Ownership::Face> owners;
  for (std::size_t i = 0; i < reports.size(); ++i)
  {
    const FaceReport& face = reports[i];
    const Root* reported = roots[face.owner.rank].data() + face.firstRoot;
    if (i == 0 || !isSame(reports[i - 1], face))
    {
      owners.push_back(face.owner);
      whole.faceLoops.push_back(face.loop);
      whole.roots.insert(whole.roots.end(), reported, reported + face.roots);
      whole.faceOffsets.push_back(count(whole.roots));
      continue;
    }
    // Each root has a run on one rank only, and noId on the others.
    for (Id k = 0; k < face.roots; ++k)
    {
      Root& root = whole.roots[whole.roots.size() - face.roots + k];
      root.run = std::max(root.run, reported[k].run);
      labels.unite(root.region, reported[k].region);
    }
  }
  return owners;
}

/// Replaces each label in the skeleton by its set. `areas` are those of the labels.
void mergeLabels(
  Skeleton& whole, const SignedSets::Labels& merged, const std::vector<ExactArea>& areas)
{
  whole.areas.resize(merged.count);
  for (Id label = 0; label < count(areas); ++label)
  {
    whole.areas[merged.setOf(label)] += areas[label];
  }
  forEach(count(whole.roots), [&](Id s) { whole.roots[s].region = merged[whole.roots[s].region]; });
  forEach(count(whole.runs),
    [&](Id r)
    {
      for (Id& side : whole.runs[r].sides)
      {
        side = merged.setOf(side);
      }
    });
}

} // namespace

Ownership poolSkeletons(Team& team, const Seams& seams, Decomposition& piece)
{
  Skeleton& own = piece.skeleton;
  Ownership owners{{}, offsetsOf(team.counts(count(own.runs)))};
  const std::vector<Id> firstLabels = offsetsOf(team.counts(count(own.areas)));
  const SharedNumbering shared{firstLabels[team.rank()], owners.firstRuns[team.rank()]};

  const Stitches stitches = stitch(team, seams, piece, shared);
  renumber(piece, shared, stitches);
  SignedSets labels(firstLabels.back());
  for (const Bond& bond : concatenate(team.share(stitches.bonds)))
  {
    labels.unite(bond[0], bond[1]);
  }

  Skeleton whole{{0}, {}, {}, concatenate(team.share(own.runs)), {}, own.areaUnit};
  owners.faces = listFaces(team, piece, whole, labels);
  const SignedSets::Labels merged = labels.number();
  mergeLabels(whole, merged, concatenate(team.share(own.areas)));

  const std::vector<Id> regionOf = numberRegions(whole);
  piece.regionOfLabel.resize(own.areas.size());
  forEach(count(own.areas),
    [&](Id label) { piece.regionOfLabel[label] = regionOf[merged.setOf(shared.label(label))]; });
  own = std::move(whole);
  return owners;
}

} // namespace dlf
