// Halves the triangles of the two meshes of LaneMesh::ofBothFamilies.
//
// A line crosses a triangle as one straight chord. Where the lines turn within a large triangle,
// that chord strays from the field, and the gap to its neighbour is not the one that was meant.
//
// The new vertex on an edge is an ordinary one, with a prong of each family into both triangles.
// Each half needs two prongs, as in CrossSplit.h. That fixes where they go, unless the opposite
// corner has prongs to share out, and then the field chooses.

#include "Core/Lanes/SpacedMeshes.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Field/Chart.h"
#include "Core/Mesh/Totals.h"

#include <numeric>
#include <queue>
#include <unordered_map>

namespace dlf
{

class LaneMesh::Bisector
{
public:
  Bisector(std::array<LaneMesh, 2>& meshes, double sag)
    : meshes_(meshes)
    , mesh_(meshes[0])
    , baseCorners_(mesh_.baseCorners_)
    , sag_(sag)
  {
  }

  void run(double most)
  {
    const std::vector<Id> coarse = select(mesh_.triangleCount(),
      [&](Id t) { return mesh_.isLive(t) && edgeToHalve(mesh_.verticesOf(t)).length > 0; });
    if (coarse.empty())
    {
      return;
    }
    for (Id t = baseCorners_ / 3; t < mesh_.triangleCount(); ++t)
    {
      parts_.push_back(partOf(t));
    }
    most = std::min(most, 0.25 * std::numeric_limits<Id>::max() - mesh_.triangleCount());
    for (const Id triangle : coarse)
    {
      offer(triangleOf(asPart(3 * triangle)));
    }
    // The longest edge comes first, which keeps the triangles from getting ever thinner.
    for (std::size_t steps = 0; !queue_.empty() && 4.0 * steps < most;)
    {
      const auto [length, halfEdge] = queue_.top();
      queue_.pop();
      if (const Edge now = edgeToHalve(partAt(halfEdge).vertices.data());
          now.length == length && now.side == halfEdge % 3)
      {
        halve(halfEdge);
        Heartbeat::check(steps++);
      }
    }
    store();
  }

private:
  /// The least height of a triangle that is worth halving, in sags.
  static constexpr double thinnest = 1e-3;
  /// The largest area, in sags squared. The lines in a triangle may be parallel, and yet be kept
  /// from most of it, if they do not cross its edges as its prongs demand.
  static constexpr double largest = 4;

  /// A triangle that is numbered as in the meshes, after those of the surface.
  struct Part
  {
    std::array<Id, 3> vertices, twins;
    std::array<bool, 3> mirrored;
    /// Per corner: its prongs of both families, and whether the major line is the first that a turn
    /// from the side which starts there meets.
    std::array<int, 3> prongs;
    std::array<bool, 3> majorFirst;
    Id parent;

    int middleOf(bool major) const
    {
      const auto holds = [&](int k)
      { return prongs[k] == 2 || (prongs[k] == 1 && majorFirst[k] == major); };
      return holds(0) ? 0 : holds(1) ? 1 : 2;
    }
  };

  struct Edge
  {
    double length = 0;
    int side = 0;
  };

  Part& partAt(Id halfEdge) { return parts_[triangleOf(halfEdge - baseCorners_)]; }

  Part partOf(Id triangle) const
  {
    Part part{{}, {}, {}, {}, {}, mesh_.parentOf(triangle)};
    const int major = mesh_.middle(triangle) % 3;
    const int minor = meshes_[1].middle(triangle) % 3;
    bool majorFirst = major != minor || mesh_.isMajorProngFirst(triangle);
    for (int step = 0; step < 3; ++step)
    {
      const int k = (major + step) % 3;
      const Id corner = 3 * triangle + k;
      const auto relinked = twinsOfBase_.find(corner);
      part.vertices[k] = mesh_.vertexAt(corner);
      part.twins[k] = relinked != twinsOfBase_.end() ? relinked->second : mesh_.twin(corner);
      part.mirrored[k] = mesh_.mirrored(corner);
      part.prongs[k] = (k == major ? 1 : 0) + (k == minor ? 1 : 0);
      // Each prong between two sides swaps the family that comes first.
      majorFirst = majorFirst != (step > 0 && part.prongs[k] == 1);
      part.majorFirst[k] = majorFirst;
    }
    return part;
  }

  void link(Id halfEdge, Id twin)
  {
    partAt(halfEdge).twins[halfEdge % 3] = twin;
    if (twin != noId)
    {
      (twin < baseCorners_ ? twinsOfBase_[twin] : partAt(twin).twins[twin % 3]) = halfEdge;
    }
  }

  /// Returns its first half-edge.
  Id add(const Part& part)
  {
    parts_.push_back(part);
    return baseCorners_ + 3 * (count(parts_) - 1);
  }

  /// A whole triangle of the surface becomes its own only part.
  Id asPart(Id halfEdge)
  {
    if (halfEdge >= baseCorners_)
    {
      return halfEdge;
    }
    const Part part = partOf(triangleOf(halfEdge));
    const Id first = add(part);
    for (int k = 0; k < 3; ++k)
    {
      link(first + k, part.twins[k]);
    }
    return first + halfEdge % 3;
  }

  /// The longest, if the triangle is too coarse.
  Edge edgeToHalve(const Id* vertices) const
  {
    std::array<Vec3, 3> sides;
    Edge longest;
    for (int k = 0; k < 3; ++k)
    {
      sides[k] = mesh_.position(vertices[(k + 1) % 3]) - mesh_.position(vertices[k]);
      longest = sides[k].norm() > longest.length ? Edge{sides[k].norm(), k} : longest;
    }
    const Vec3 normal = sides[0].cross(sides[1]);
    // A sliver, as beside a degenerate point on an edge, would only multiply.
    if (longest.length <= sag_ || normal.norm() <= thinnest * sag_ * longest.length)
    {
      return {};
    }
    const auto lineAt = [&](int k) { return normal.cross(mesh_.across(vertices[k])).normalized(); };
    const std::array<Vec3, 3> lines{lineAt(0), lineAt(1), lineAt(2)};
    double turn = 0;
    for (int k = 0; k < 3; ++k)
    {
      turn = std::max(turn, lines[k].cross(lines[(k + 1) % 3]).norm());
    }
    return longest.length * turn > sag_ || normal.norm() > 2 * largest * sag_ * sag_ ? longest
                                                                                     : Edge{};
  }

  void offer(Id triangle)
  {
    if (const Edge edge = edgeToHalve(partAt(3 * triangle).vertices.data()); edge.length > 0)
    {
      queue_.emplace(edge.length, 3 * triangle + edge.side);
    }
  }

  Vec3 positionAt(Id corner) { return mesh_.position(partAt(corner).vertices[corner % 3]); }

  /// Of a vertex on the triangle's own corners, edges or inside.
  Vec3 weightsIn(Id triangle, Id vertex) const
  {
    const Surface& surface = mesh_.surface();
    const Place known = mesh_.placeOf(vertex);
    Vec3 weights = Vec3::Zero();
    for (int i = 0; i < 9; ++i)
    {
      const bool isSame =
        surface.vertexAt(3 * triangle + i / 3) == surface.vertexAt(3 * known.triangle + i % 3);
      weights[i / 3] += isSame ? known.weights[i % 3] : 0;
    }
    return weights;
  }

  /// The field at the middle of a half-edge, in axes along it and to its left.
  struct EdgeView
  {
    Complex q = 0;
    Vec3 left = Vec3::Zero();
  };

  EdgeView viewFrom(Id halfEdge, const Vec3& middle, const Vec3& along)
  {
    const Chart chart(mesh_.field(), partAt(halfEdge).parent);
    if (!chart.isValid())
    {
      return {};
    }
    const Complex x = chart.project(along);
    return {times(chart.valueAt(chart.pointOf(middle)), std::conj(times(x, x))),
      chart.lift(times(x, Complex(0, 1)))};
  }

  Id addVertex(Id halfEdge, Id twin, bool woundAlike)
  {
    const Part& part = partAt(halfEdge);
    const Vec3 middle = (positionAt(halfEdge) + positionAt(next(halfEdge))) / 2;
    const Vec3 along = (positionAt(next(halfEdge)) - positionAt(halfEdge)).normalized();
    const EdgeView here = viewFrom(halfEdge, middle, along);
    EdgeView there = twin != noId ? viewFrom(twin, middle, along) : here;
    there = twin == noId || woundAlike ? there : EdgeView{std::conj(there.q), -there.left};
    // Both triangles see this as their own unit vector, however sharp the fold between them.
    const Vec3 left = (here.left + there.left) / std::max(1 + here.left.dot(there.left), 1e-6);
    const Place place{part.parent,
      (weightsIn(part.parent, part.vertices[halfEdge % 3]) +
        weightsIn(part.parent, part.vertices[next(halfEdge) % 3])) /
        2};
    for (const Eigenline family : {Eigenline::Major, Eigenline::Minor})
    {
      const Complex line = lineOf(here.q + there.q, family);
      const Complex unit = line != 0.0 ? line / magnitude(line) : line;
      meshes_[family == Eigenline::Major ? 0 : 1].vertices_.push_back(
        {middle, unit.real() * left - unit.imag() * along, place, noId});
    }
    return mesh_.vertexCount() - 1;
  }

  /// How many of the new vertex's prongs the field has between the edge ahead of it and the spoke
  /// to the opposite corner.
  double prongsBeforeSpoke(Id halfEdge, const Vec3& middle)
  {
    const Part& part = partAt(halfEdge);
    const Chart chart(mesh_.field(), part.parent);
    const Complex edge = chart.project(positionAt(next(halfEdge)) - middle);
    const Complex spoke = chart.project(positionAt(previous(halfEdge)) - middle);
    const Complex q = chart.valueAt(chart.pointOf(middle));
    const Complex onSpoke = chart.valueAt(chart.pointOf(middle) + spoke / 2.0);
    // In right angles from the edge. The first prong belongs between 0 and 1, and q turns twice as
    // fast as its lines.
    const Complex first =
      times(q, std::conj(times(edge, edge))) * Complex(0, part.majorFirst[halfEdge % 3] ? -1 : 1);
    const double toProng = 0.5 + (std::arg(first) + std::arg(times(onSpoke, std::conj(q)))) / pi;
    const double toSpoke = std::arg(times(spoke, std::conj(edge))) / (pi / 2);
    return chart.isValid() ? std::floor(toSpoke - toProng) + 1 : 1;
  }

  /// The half-edge keeps its first half. Returns its second, which starts a new triangle.
  Id split(Id halfEdge, Id vertex, bool mirrored)
  {
    const double wish = prongsBeforeSpoke(halfEdge, mesh_.position(vertex));
    const Part old = partAt(halfEdge);
    const int a = halfEdge % 3;
    const int b = (a + 1) % 3;
    const int c = (a + 2) % 3;
    // Of the opposite corner's prongs, so many stay in the first half.
    const int kept = static_cast<int>(std::clamp<double>(wish - old.prongs[a], 0, old.prongs[c]));
    const int ahead = old.prongs[a] + kept;
    const Id second = add({{vertex, old.vertices[b], old.vertices[c]}, {},
      {mirrored, old.mirrored[b], old.mirrored[c]}, {ahead, old.prongs[b], old.prongs[c] - kept},
      {old.majorFirst[a], old.majorFirst[b], old.majorFirst[c] != (kept == 1)}, old.parent});
    Part& first = partAt(halfEdge);
    first.vertices[b] = vertex;
    first.mirrored[b] = mirrored;
    first.prongs[b] = 2 - ahead;
    first.prongs[c] = kept;
    first.majorFirst[b] = old.majorFirst[a] != (ahead == 1);
    link(second, noId);
    link(second + 1, old.twins[b]);
    link(second + 2, next(halfEdge));
    offer(triangleOf(halfEdge));
    offer(triangleOf(second));
    return second;
  }

  void halve(Id halfEdge)
  {
    const Id across = partAt(halfEdge).twins[halfEdge % 3];
    const Id twin = across != noId ? asPart(across) : noId;
    const bool woundAlike =
      twin != noId && partAt(twin).vertices[twin % 3] != partAt(halfEdge).vertices[halfEdge % 3];
    const bool mirrored = partAt(halfEdge).mirrored[halfEdge % 3];
    const Id vertex = addVertex(halfEdge, twin, woundAlike);
    const Id second = split(halfEdge, vertex, mirrored);
    if (twin != noId)
    {
      const Id other = split(twin, vertex, mirrored == woundAlike);
      link(halfEdge, woundAlike ? other : twin);
      link(second, woundAlike ? twin : other);
    }
  }

  /// The meshes want the parts in the order of their parents.
  void store()
  {
    std::vector<Id> order(parts_.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(
      order.begin(), order.end(), [&](Id a, Id b) { return parts_[a].parent < parts_[b].parent; });
    std::vector<Id> firstCorners(parts_.size());
    for (Id i = 0; i < count(order); ++i)
    {
      firstCorners[order[i]] = baseCorners_ + 3 * i;
    }
    for (LaneMesh& mesh : meshes_)
    {
      mesh.states_.resize(baseCorners_ / 3);
      for (const Part& part : parts_)
      {
        mesh.states_[part.parent] = Split;
      }
      mesh.split_ = RankedSet::ofBytes(mesh.states_, Split);
      mesh.sides_.resize(3 * mesh.split_.size());
      mesh.corners_ = mesh.twins_ = mesh.parents_ = {};
      mesh.mirrored_ = mesh.majorFirst_ = {};
      for (const Id part : order)
      {
        store(parts_[part], firstCorners, mesh);
      }
    }
  }

  void store(const Part& part, const std::vector<Id>& firstCorners, LaneMesh& mesh)
  {
    const int middle = part.middleOf(&mesh == &mesh_);
    mesh.states_.push_back(static_cast<std::uint8_t>(middle));
    mesh.parents_.push_back(part.parent);
    mesh.majorFirst_.push_back(part.majorFirst[middle] ? 1 : 0);
    for (int k = 0; k < 3; ++k)
    {
      const Id corner = baseCorners_ + count(mesh.corners_);
      const Id vertex = part.vertices[k];
      const Id twin = part.twins[k];
      mesh.corners_.push_back(vertex);
      mesh.twins_.push_back(
        twin < baseCorners_ ? twin : firstCorners[triangleOf(twin - baseCorners_)] + twin % 3);
      mesh.mirrored_.push_back(part.mirrored[k] ? 1 : 0);
      if (vertex >= mesh.baseVertices_)
      {
        mesh.vertices_[vertex - mesh.baseVertices_].corner = corner;
      }
      else if (twin < baseCorners_ || partAt(twin).parent != part.parent)
      {
        const Id* const own = mesh.verticesOf(part.parent);
        const auto side = static_cast<Id>(std::find(own, own + 3, vertex) - own);
        mesh.sides_[3 * mesh.split_.rank(part.parent) + side] = {corner, noId};
      }
    }
  }

  std::array<LaneMesh, 2>& meshes_;
  /// That of the major family. Until `store`, only its vertices change.
  const LaneMesh& mesh_;
  Id baseCorners_;
  double sag_;
  std::vector<Part> parts_;
  /// For the half-edges of whole triangles, where it is no longer that of the meshes.
  std::unordered_map<Id, Id> twinsOfBase_;
  /// Half-edges by their lengths.
  std::priority_queue<std::pair<double, Id>> queue_;
};

void LaneMesh::bisect(std::array<LaneMesh, 2>& meshes, double sag, double most)
{
  Bisector(meshes, sag).run(most);
}

std::array<LaneMesh, 2> meshesOfBothFamilies(const FieldView& field, double spacing)
{
  // A chord then strays from its line by about a sixteenth of the spacing at most.
  constexpr double sagInSpacings = 0.5;
  // Only a mesh of needles comes near this.
  constexpr double mostTrianglesPerPatch = 50;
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
  return meshes;
}

} // namespace dlf
