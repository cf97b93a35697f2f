#include "Core/Cells/CoveredFaces.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Cells/FaceMesh.h"
#include "Core/Repair/EdgeChains.h"

#include <map>
#include <set>

namespace dlf
{
namespace
{

/// How far the fine faces may be from the coarse one, as a part of its diameter. The least is tried
/// first, since a wider one may take in other faces of a flat cell.
constexpr std::array<double, 4> bulges = {1e-3, 0.02, 0.06, 0.2};

/// The smaller faces that lie on a face, as far as they hang together with its corners.
std::vector<Id> facesOn(const FaceMesh& mesh, Id coarse, double bulge)
{
  std::vector<Id> found;
  std::set<Id> seen;
  const auto tryFace = [&](Id face)
  {
    if (mesh.plane(face).area < 0.999 * mesh.plane(coarse).area &&
      mesh.liesOn(face, coarse, bulge) && seen.insert(face).second)
    {
      found.push_back(face);
    }
  };
  mesh.forEachNeighbour(coarse, tryFace);
  for (std::size_t i = 0; i < found.size(); ++i)
  {
    mesh.forEachNeighbour(found[i], tryFace);
  }
  return found;
}

/// The rim of the coarse face less the rims of the fine ones.
std::vector<Arrow> rimsOf(const FaceMesh& mesh, const Cover& cover)
{
  std::vector<Arrow> arrows;
  const auto add = [&](Id face, bool backward)
  {
    for (Id k = 0; k < mesh.sizeOf(face); ++k)
    {
      const Id from = mesh.begin(face)[k];
      const Id to = mesh.begin(face)[(k + 1) % mesh.sizeOf(face)];
      arrows.emplace_back(backward ? to : from, backward ? from : to);
    }
  };
  add(cover.coarse, false);
  for (const Id face : cover.fine)
  {
    add(face, mesh.plane(face).normal.dot(mesh.plane(cover.coarse).normal) > 0);
  }
  cancelOpposed(arrows);
  return arrows;
}

/// Takes out each arrow that has a chain of others along it, and that chain.
void cancelChains(const Points& points, std::vector<Arrow>& arrows, double sagitta)
{
  std::map<Id, Id> numbers;
  std::vector<Vec3> positions;
  const auto numberOf = [&](Id point)
  {
    const auto [entry, isNew] = numbers.try_emplace(point, count(positions));
    if (isNew)
    {
      positions.push_back(points[point]);
    }
    return entry->second;
  };
  std::vector<LooseEdges::Ends> ends;
  ends.reserve(arrows.size());
  for (const auto& [from, to] : arrows)
  {
    ends.push_back({numberOf(from), numberOf(to)});
  }
  const LooseEdges edges(std::move(positions), std::move(ends));
  std::vector<bool> taken(arrows.size(), false);
  for (Id edge = 0; edge < edges.size(); ++edge)
  {
    const Vec3 from = points[arrows[edge].first];
    const Vec3 to = points[arrows[edge].second];
    const std::vector<ChainLink> chain = edges.chainBetween(edges.ends(edge)[0],
      edges.ends(edge)[1], edge, sagitta * (to - from).norm(), roundingAlong(from, to));
    for (const ChainLink& link : chain)
    {
      taken[edge] = taken[link.edge] = true;
    }
  }
  std::vector<Arrow> left;
  for (Id edge = 0; edge < edges.size(); ++edge)
  {
    if (!taken[edge])
    {
      left.push_back(arrows[edge]);
    }
  }
  arrows = std::move(left);
}

/// Whether the fine faces leave nothing of the coarse one but slivers along its edges or theirs.
bool isWhole(const FaceMesh& mesh, const Cover& cover, bool isFlat)
{
  std::vector<Arrow> arrows = rimsOf(mesh, cover);
  // A dome on the very same rim is a cavity. Refinement would have split the rim.
  const bool mayCover = isFlat || !arrows.empty();
  cancelChains(mesh.points(), arrows, mostSagitta);
  return mayCover && arrows.empty();
}

/// The corners of the fine faces, with repeats.
std::vector<Id> fineCornersOf(const FaceMesh& mesh, const Cover& cover)
{
  std::vector<Id> corners;
  for (const Id face : cover.fine)
  {
    corners.insert(corners.end(), mesh.begin(face), mesh.end(face));
  }
  return corners;
}

/// Fills in the rest from its rim. False if that makes no polygons.
bool findRest(const FaceMesh& mesh, const std::vector<Arrow>& rim, Cover& cover)
{
  auto polygons = polygonsLeftOf(mesh.points(), rim, mesh.plane(cover.coarse).normal);
  if (!polygons)
  {
    return false;
  }
  // The rest takes the coarse face's own points where it has any.
  std::map<Id, Id> pointAt;
  const auto addCorners = [&](Id face)
  {
    for (Id k = 0; k < mesh.sizeOf(face); ++k)
    {
      pointAt.emplace(mesh.begin(face)[k], mesh.givenPoint(face, k));
    }
  };
  addCorners(cover.coarse);
  std::for_each(cover.fine.begin(), cover.fine.end(), addCorners);
  cover.rest = std::move(*polygons);
  for (std::vector<Id>& polygon : cover.rest)
  {
    std::transform(
      polygon.begin(), polygon.end(), polygon.begin(), [&](Id v) { return pointAt.at(v); });
  }
  return true;
}

/// True if the fine faces have a corner of their own beside a coarse one, as across a crack.
bool doublesACorner(const FaceMesh& mesh, const Cover& cover, double reach)
{
  const FacePlane& plane = mesh.plane(cover.coarse);
  for (const Id vertex : fineCornersOf(mesh, cover))
  {
    const auto isDoubled = [&](Id corner)
    {
      const Vec3 step = mesh.points()[corner] - mesh.points()[vertex];
      return corner != vertex && step.cross(plane.normal).norm() < reach;
    };
    if (std::any_of(mesh.begin(cover.coarse), mesh.end(cover.coarse), isDoubled))
    {
      return true;
    }
  }
  return false;
}

/// Finds the rest, if the fine faces lie flat and wholly on the coarse one.
bool findFlatRest(const FaceMesh& mesh, Cover& cover)
{
  const FacePlane& plane = mesh.plane(cover.coarse);
  const double margin = bulges[0] * plane.diameter;
  for (const Id vertex : fineCornersOf(mesh, cover))
  {
    const Vec3 position = mesh.points()[vertex];
    if (std::abs(plane.heightOf(position)) > plane.warp + margin ||
      !mesh.isOver(position, cover.coarse, margin))
    {
      return false;
    }
  }
  std::vector<Arrow> arrows = rimsOf(mesh, cover);
  cancelChains(mesh.points(), arrows, 0);
  return !doublesACorner(mesh, cover, margin) && findRest(mesh, arrows, cover);
}

/// The same on a curved grid, where each fine face must be a quarter of the coarse one: it has one
/// of its corners, and the middles of the two sides there.
bool findCurvedRest(const FaceMesh& mesh, Cover& cover)
{
  const FacePlane& plane = mesh.plane(cover.coarse);
  const std::vector<Id> corners = fineCornersOf(mesh, cover);
  const Id size = mesh.sizeOf(cover.coarse);
  if (count(cover.fine) > 3 || size > 4)
  {
    return false;
  }
  std::vector<Arrow> arrows = rimsOf(mesh, cover);
  std::set<Id> onRim(mesh.begin(cover.coarse), mesh.end(cover.coarse));
  for (Id k = 0; k < size; ++k)
  {
    const Id from = mesh.begin(cover.coarse)[k];
    const Id to = mesh.begin(cover.coarse)[(k + 1) % size];
    const Vec3 chord = mesh.points()[to] - mesh.points()[from];
    const auto isMiddle = [&](Id vertex)
    {
      const Vec3 miss = mesh.points()[vertex] - mesh.points()[from] - chord / 2;
      return miss.norm() < mostSagitta * chord.norm() &&
        std::abs(miss.cross(chord).dot(plane.normal)) < plane.area / 4;
    };
    if (const auto middle = std::find_if(corners.begin(), corners.end(), isMiddle);
        middle != corners.end())
    {
      onRim.insert(*middle);
      arrows.insert(arrows.end(), {{to, from}, {from, *middle}, {*middle, to}});
    }
  }
  cancelOpposed(arrows);
  const auto isQuarter = [&](Id face)
  {
    return mesh.sizeOf(face) == size && std::abs(mesh.plane(face).area / plane.area - 0.25) < 0.1 &&
      std::count_if(mesh.begin(face), mesh.end(face), [&](Id v) { return onRim.count(v) != 0; }) ==
      3;
  };
  return std::all_of(cover.fine.begin(), cover.fine.end(), isQuarter) &&
    findRest(mesh, arrows, cover);
}

/// Whether the fine faces look like a refinement of the coarse one, whatever their corners are.
bool isNearlyWhole(const FaceMesh& mesh, const Cover& cover)
{
  const FacePlane& coarse = mesh.plane(cover.coarse);
  double area = 0;
  for (const Id face : cover.fine)
  {
    area += mesh.plane(face).area;
  }
  const std::vector<Id> corners = fineCornersOf(mesh, cover);
  const auto hasPartner = [&](Id corner)
  {
    const auto isNear = [&](Id other)
    {
      const Vec3 step = mesh.points()[other] - mesh.points()[corner];
      return step.cross(coarse.normal).norm() < 0.1 * coarse.diameter;
    };
    return std::any_of(corners.begin(), corners.end(), isNear);
  };
  return cover.fine.size() >= 4 && std::abs(area / coarse.area - 1) < 0.2 &&
    std::all_of(mesh.begin(cover.coarse), mesh.end(cover.coarse), hasPartner);
}

struct Candidate
{
  Cover cover;
  /// False if the faces touch, but cannot be joined.
  bool fits;
};

void addCoverOf(const FaceMesh& mesh, Id coarse, std::vector<Candidate>& candidates)
{
  Cover widest{coarse, facesOn(mesh, coarse, bulges.back()), {}};
  if (widest.fine.empty())
  {
    return;
  }
  for (const double bulge : bulges)
  {
    Cover cover{coarse, facesOn(mesh, coarse, bulge), {}};
    if (!cover.fine.empty() && isWhole(mesh, cover, bulge == bulges[0]))
    {
      candidates.push_back({std::move(cover), true});
      return;
    }
  }
  // Quarters first: a flat face may have curved sides, which findFlatRest would leave as slivers.
  Cover flat{coarse, facesOn(mesh, coarse, bulges[0]), {}};
  const bool isQuartered = findCurvedRest(mesh, widest);
  const bool isFlat = !isQuartered && !flat.fine.empty() && findFlatRest(mesh, flat);
  candidates.push_back({std::move(isFlat ? flat : widest), isQuartered || isFlat});
}

/// False for cells that overlap, and for the two sides of one flat body.
bool partsTwoSolids(
  const FaceMesh& mesh, const Cover& cover, const std::function<Vec3(Id)>& centreOf)
{
  const FacePlane& coarse = mesh.plane(cover.coarse);
  const double depth = coarse.heightOf(centreOf(cover.coarse));
  return std::all_of(cover.fine.begin(), cover.fine.end(),
    [&](Id face)
    {
      const FacePlane& fine = mesh.plane(face);
      const auto isShallow = [&](Id vertex)
      {
        const double reach = coarse.heightOf(mesh.points()[vertex]) * (depth > 0 ? 1 : -1);
        return reach < coarse.warp + 1.5 * std::abs(depth);
      };
      return fine.heightOf(centreOf(face)) * fine.normal.dot(coarse.normal) * depth < 0 &&
        std::all_of(mesh.begin(face), mesh.end(face), isShallow);
    });
}

} // namespace

Covers findCovers(
  const Points& points, FaceList faces, bool mergePoints, const std::function<Vec3(Id)>& centreOf)
{
  const FaceMesh mesh(points, std::move(faces), mergePoints);
  std::vector<Candidate> candidates = collect<Candidate>(
    mesh.size(), [&](Id face, std::vector<Candidate>& list) { addCoverOf(mesh, face, list); });
  Covers covers;
  Id doubtful = 0;
  std::vector<bool> taken(mesh.size(), false);
  const auto isTaken = [&](Id face) { return taken[face]; };
  for (auto& [cover, fits] : candidates)
  {
    Heartbeat::check();
    if (isTaken(cover.coarse) || std::any_of(cover.fine.begin(), cover.fine.end(), isTaken) ||
      !partsTwoSolids(mesh, cover, centreOf))
    {
      continue;
    }
    if (!fits)
    {
      ++(isNearlyWhole(mesh, cover) ? covers.misfits : doubtful);
      continue;
    }
    taken[cover.coarse] = true;
    std::for_each(cover.fine.begin(), cover.fine.end(), [&](Id face) { taken[face] = true; });
    covers.found.push_back(std::move(cover));
  }
  // In a mesh without hanging nodes, those are the sides of a notch or of a contact.
  covers.misfits += covers.found.empty() ? 0 : doubtful;
  return covers;
}

bool overlapsEarlierTriangles(const Soup& soup, Id first)
{
  FaceList faces{Buffer<Id>(soup.triangleCount() + 1), soup.corners};
  forEach(count(faces.offsets), [&](Id t) { faces.offsets[t] = 3 * t; });
  const FaceMesh mesh(soup.points, std::move(faces), true);
  const auto overlaps = [&](Id i)
  {
    const Id t = first + i;
    bool found = false;
    mesh.forEachNeighbour(t,
      [&](Id other)
      {
        found |= other < first &&
          (mesh.liesOn(t, other, bulges.back()) || mesh.liesOn(other, t, bulges.back()));
      });
    return found ? 1 : 0;
  };
  return reduce(mesh.size() - first, 0, overlaps) > 0;
}

} // namespace dlf
