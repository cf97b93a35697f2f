#include "Core/Pieces/PieceField.h"

#include "Core/Base/Buckets.h"
#include "Core/Pieces/Defects.h"
#include "Core/Robustness/Mirrors.h"

#include <numeric>

namespace dlf
{
namespace
{

void findOwnPart(Team& team, PieceField& field)
{
  const Surface& surface = field.tangent.surface;
  field.foreign.resize(surface.triangleCount());
  forEach(surface.triangleCount(),
    [to = field.foreign.data(), own = field.halo.ownCells,
      cells = surface.triangleCells.empty() ? nullptr : surface.triangleCells.data()](Id t)
    { to[t] = (cells != nullptr ? cells[t] : t) >= own ? 1 : 0; });
  field.own = filled<std::uint8_t>(surface.vertexCount(), 1);
  for (const Id t : RankedSet::ofBytes(field.foreign, 1).members())
  {
    for (Id corner = 3 * t; corner < 3 * t + 3; ++corner)
    {
      bool own = false;
      surface.forEachCorner(surface.vertexAt(corner),
        [&](FanCorner at) { own |= field.foreign[triangleOf(at.corner)] == 0; });
      field.own[surface.vertexAt(corner)] = own ? 1 : 0;
    }
  }
  // Far out in the halo, a vertex may be one that the whole surface has masked.
  std::vector<Box> boxes = boundsOfBlocks(surface.points);
  forEachBlock(surface.vertexCount(),
    [&](Id block, Id begin, Id end)
    {
      if (std::find(&field.own[begin], field.own.data() + end, 0) != field.own.data() + end)
      {
        boxes[block].setEmpty();
        for (Id v = begin; v < end; ++v)
        {
          boxes[block].extend(field.own[v] != 0 ? Box(surface.points[v]) : Box());
        }
      }
    });
  const Box box = merged(boxes);
  for (const Box& each : team.shareOne(box))
  {
    field.bounds.extend(each);
  }
}

void findSeams(Team& team, PieceField& field)
{
  const Surface& surface = field.tangent.surface;
  Team::Lists<std::pair<std::uint64_t, Id>> named(team.size());
  for (const Id t : RankedSet::ofBytes(field.foreign, 1).members())
  {
    for (Id h = 3 * t; h < 3 * t + 3; ++h)
    {
      if (const Id twin = surface.twin(h); twin != noId && field.foreign[triangleOf(twin)] == 0)
      {
        named[field.halo.rankOf(surface.cellOf(t))].emplace_back(nameOfEdge(surface, h), twin);
      }
    }
  }
  field.seams.resize(team.size());
  Team::Lists<std::uint64_t> checks(team.size(), {0});
  for (int rank = 0; rank < team.size(); ++rank)
  {
    std::sort(named[rank].begin(), named[rank].end());
    for (const auto& [name, halfEdge] : named[rank])
    {
      field.seams[rank].push_back(halfEdge);
      checks[rank][0] += name;
    }
  }
  if (team.exchange(checks) != checks)
  {
    throw Error("Two ranks disagree on the edges between their pieces. Please report this with the "
                "input, and meanwhile run on one rank.");
  }
}

/// Defects open the surface, so they all show on its boundary.
void inspectBoundary(Team& team, PieceField& field)
{
  const Surface& surface = field.tangent.surface;
  std::vector<std::uint64_t> names;
  std::vector<Vec3> corners;
  const auto inspect = [&](FanCorner at)
  {
    if (const Id h = at.corner; surface.twin(h) == noId && field.foreign[triangleOf(h)] == 0)
    {
      names.push_back(nameOfEdge(surface, h));
      corners.insert(corners.end(),
        {surface.positionAt(h), surface.positionAt(next(h)), surface.positionAt(previous(h))});
    }
  };
  for (const Id vertex : field.tangent.frames.oddVertices)
  {
    surface.forEachCorner(vertex, inspect);
  }
  names = concatenate(team.share(names));
  std::sort(names.begin(), names.end());
  Id& branching = field.tangent.repairs.branchingEdges;
  branching = 0;
  for (std::size_t i = 2; i < names.size(); ++i)
  {
    branching += names[i] == names[i - 2] && (i == 2 || names[i] != names[i - 3]) ? 1 : 0;
  }
  field.hasOpenSeam = needsWelding(concatenate(team.share(corners)));
}

} // namespace

std::uint64_t nameOfEdge(const Surface& surface, Id halfEdge)
{
  return hashOf(surface.positionAt(halfEdge)) + hashOf(surface.positionAt(next(halfEdge)));
}

std::uint64_t nameOfHalfEdge(const Surface& surface, Id halfEdge)
{
  return mix(nameOfEdge(surface, halfEdge), hashOf(surface.positionAt(previous(halfEdge))));
}

PieceField projectWithHalo(Team& team, Soup soup, const Samples& samples, Halo halo,
  SurfaceOptions options, const Progress& progress)
{
  PieceField field;
  field.halo = std::move(halo);
  Repairs repairs;
  options.isPiece = true;
  Surface surface = buildSurface(std::move(soup), options, &repairs);
  progress.report(0.5);

  FieldScope scope;
  scope.owns = [&](Id cell) { return cell < field.halo.ownCells; };
  scope.largestOfAll = [&](double value)
  {
    const std::vector<double> all = team.shareOne(value);
    return *std::max_element(all.begin(), all.end());
  };
  TangentField& tangent = field.tangent;
  tangent = projectPiece(std::move(surface), samples, scope, progress.part(0.5, 0.9));
  const auto total = [&](Id own)
  { return static_cast<Id>(std::min<std::int64_t>(team.sum(own), 1 << 29)); };
  tangent.repairs.collapsedTriangles = total(repairs.collapsedTriangles);
  tangent.nonFiniteTriangles = total(tangent.nonFiniteTriangles);
  tangent.isotropicTriangles = total(tangent.isotropicTriangles);

  findOwnPart(team, field);
  if (tangent.isotropicTriangles == 0 && !team.any(hasArea(tangent.surface)))
  {
    throw tangent.nonFiniteTriangles > 0 ? noEigenlines(tangent.nonFiniteTriangles, 0) : noArea();
  }
  findSeams(team, field);
  inspectBoundary(team, field);
  const LostSamples lost = findLostSamples(tangent, samples, field.foreign);
  field.lost = {total(lost.inPlace), total(lost.atOrigin)};
  return field;
}

RatedPoints ratePoints(Team& team, const PieceField& field)
{
  const Surface& surface = field.tangent.surface;
  RatedPoints rated{findDegeneratePoints(view(field.tangent)), {}};
  std::vector<DegeneratePoint>& points = rated.points;
  points.erase(std::remove_if(points.begin(), points.end(),
                 [&](const DegeneratePoint& point) { return field.foreign[point.triangle] != 0; }),
    points.end());
  const OwnedPart part{field.foreign, concatenate(field.seams)};
  std::vector<Link> links = linkTerminals(view(field.tangent), points, part);

  // All points come first, then all seam edges. The lower rank of a seam numbers its edges.
  const std::vector<Id> firstPoints = offsetsOf(team.counts(count(points)));
  const std::vector<Id> firstSeams = offsetsOf(team.counts(count(part.seams)));
  Team::Lists<Id> starts;
  Id start = firstPoints.back() + firstSeams[team.rank()];
  for (const std::vector<Id>& seam : field.seams)
  {
    starts.push_back({std::exchange(start, start + count(seam))});
  }
  const Team::Lists<Id> theirs = team.exchange(starts);
  std::vector<Id> terminals(points.size());
  std::iota(terminals.begin(), terminals.end(), firstPoints[team.rank()]);
  for (int rank = 0; rank < team.size(); ++rank)
  {
    for (Id i = 0; i < count(field.seams[rank]); ++i)
    {
      terminals.push_back(std::min(starts[rank][0], theirs[rank][0]) + i);
    }
  }
  for (Link& link : links)
  {
    link.a = link.a == outside ? outside : terminals[link.a];
    link.b = link.b == outside ? outside : terminals[link.b];
  }
  std::vector<Charge> charges = concatenate(team.share(chargesOf(surface, points)));
  const auto isOnMirror = [&](const DegeneratePoint& point)
  { return liesOnMirror(view(field.tangent), point); };
  if (team.any(std::any_of(points.begin(), points.end(), isOnMirror)))
  {
    std::vector<MirrorStretch> stretches = findMirrors(view(field.tangent), points, field.foreign);
    for (MirrorStretch& stretch : stretches)
    {
      stretch.point += stretch.point == noId ? 0 : firstPoints[team.rank()];
    }
    pinToMirrors(concatenate(team.share(stretches)), charges);
  }
  const Robustness all = cancelTerminals(
    charges, firstPoints.back() + firstSeams.back(), concatenate(team.share(links)));
  rated.robustness.assign(all.values.begin() + firstPoints[team.rank()],
    all.values.begin() + firstPoints[team.rank() + 1]);
  rated.partners.assign(all.partners.begin() + firstPoints[team.rank()],
    all.partners.begin() + firstPoints[team.rank() + 1]);
  return rated;
}

} // namespace dlf
