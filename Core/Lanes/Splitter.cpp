// Builds a LaneMesh: numbers, writes and joins the parts. SplitPlaces.h says where their corners
// lie.

#include "Core/Lanes/LaneMesh.h"

#include "Core/Lanes/SplitPlaces.h"

namespace dlf
{
namespace
{

std::uint8_t middleAmong(const std::array<int, 3>& prongs)
{
  return static_cast<std::uint8_t>(prongs[1] + 2 * prongs[2]);
}

} // namespace

/// Counts the parts of the split triangles, then writes them, then joins them across the old edges.
class LaneMesh::Splitter
{
public:
  /// With `minorStates`, it splits for both families and keeps those of the minor one there.
  Splitter(LaneMesh& mesh, Buffer<std::uint8_t>* minorStates, CornerOrder order = {})
    : mesh_(mesh)
    , surface_(mesh.surface())
    , minorStates_(minorStates)
    , order_(order)
  {
  }

  /// Those in the state Split may yet turn out whole.
  void run()
  {
    const Buffer<Id> doubtful = RankedSet::ofBytes(mesh_.states_, Split).members();
    Buffer<Size> sizes(doubtful.size());
    forEachSlow(count(doubtful),
      [&](Id i)
      {
        lookAhead(doubtful, i);
        sizes[i] = minorStates_ != nullptr ? measureBoth(doubtful[i]) : measure(doubtful[i]);
      });
    mesh_.split_ = RankedSet::ofBytes(mesh_.states_, Split);
    for (Buffer<Id>* list : {&triangles_, &firstParts_, &firstVertices_})
    {
      list->reserve(mesh_.split_.size() + 1);
    }
    for (Id i = 0; i < count(doubtful); ++i)
    {
      if (sizes[i].parts > 1)
      {
        triangles_.push_back(doubtful[i]);
        firstParts_.push_back(sizes[i].parts);
        firstVertices_.push_back(sizes[i].vertices);
        ownSides_.push_back(sizes[i].ownSides);
      }
    }
    countsToOffsets(firstParts_);
    countsToOffsets(firstVertices_);
    const Id parts = firstParts_.back();
    if (parts > std::numeric_limits<Id>::max() / 4 - surface_.triangleCount())
    {
      throw LimitError(
        "The field is too rough for a mesh of this size. Raise RobustnessThreshold.");
    }
    // Growing by itself, it would double.
    mesh_.states_.reserve(surface_.triangleCount() + parts);
    mesh_.states_.resize(surface_.triangleCount() + parts);
    mesh_.sides_.resize(3 * triangles_.size());
    mesh_.vertices_.resize(firstVertices_.back());
    mesh_.corners_.resize(3 * parts);
    mesh_.twins_.resize(3 * parts);
    mesh_.mirrored_.resize(3 * parts);
    mesh_.parents_.resize(parts);
    if (minorStates_ != nullptr)
    {
      minorStates_->resize(mesh_.states_.size());
      mesh_.majorFirst_.resize(parts);
    }
    forEachSlow(count(triangles_),
      [&](Id split)
      {
        lookAhead(triangles_, split);
        minorStates_ != nullptr ? writeBoth(split) : write(split);
      });
    forEachSlow(count(triangles_),
      [&](Id split)
      {
        mesh_.prefetchTriangle(triangles_[std::min(split + 8, count(triangles_) - 1)]);
        join(split);
      });
  }

private:
  struct Node
  {
    Id vertex;
    bool mirrored;
    /// This split made the vertex.
    bool own;
  };

  /// Of the two triangles at a tangency, one makes its vertex.
  bool owns(Id halfEdge) const
  {
    return surface_.twin(halfEdge) == noId || halfEdge < surface_.twin(halfEdge);
  }

  void lookAhead(const Buffer<Id>& triangles, Id i) const
  {
    mesh_.prefetchTriangle(triangles[std::min(i + 8, count(triangles) - 1)]);
    mesh_.prefetchBeyond(triangles[std::min(i + 4, count(triangles) - 1)]);
  }

  struct Size
  {
    std::uint8_t parts, vertices, ownSides;
  };

  /// Sets the state of a triangle that stays whole. The counts are the same in any order of the
  /// corners.
  Size measure(Id triangle)
  {
    const Pattern pattern = mesh_.lines_.pattern(triangle);
    Border border{};
    for (int k = 0; k < 3; ++k)
    {
      border[2 * k] = pattern.prongs[k];
      border[2 * k + 1] = prongsAtTangency(pattern, k);
    }
    const TriangleSplit& plan = splitFor(border);
    if (plan.partCount == 1)
    {
      mesh_.states_[triangle] = middleAmong(pattern.prongs);
    }
    return sizeOf(triangle, border, plan.partCount, plan.centreCount);
  }

  Size measureBoth(Id triangle)
  {
    const CrossPattern pattern(mesh_.lines_, triangle);
    const bool isWhole = !pattern.needsSplit();
    mesh_.states_[triangle] = isWhole ? middleAmong(pattern.major.prongs) : std::uint8_t{Split};
    (*minorStates_)[triangle] = isWhole ? middleAmong(pattern.minorProngs) : std::uint8_t{Split};
    return sizeOf(triangle, pattern.border, pattern.partCount(), pattern.centreCount());
  }

  Size sizeOf(Id triangle, const Border& border, int parts, int centres) const
  {
    unsigned own = 0;
    for (int k = 0; k < 3; ++k)
    {
      own |= border[2 * k + 1] != absent && owns(3 * triangle + k) ? 1U << k : 0;
    }
    return {static_cast<std::uint8_t>(parts), static_cast<std::uint8_t>(bitCount(own) + centres),
      static_cast<std::uint8_t>(own)};
  }

  NewVertex& newVertex(Id vertex) { return mesh_.vertices_[vertex - mesh_.baseVertices_]; }

  /// The tangency on a half-edge. It is worked out from the lower end, whose sense it takes.
  Node tangencyOn(Id halfEdge, const EdgeValues& line)
  {
    const bool forward =
      precedes(surface_.positionAt(halfEdge), surface_.positionAt(next(halfEdge)));
    const Id low = forward ? halfEdge : next(halfEdge);
    const Id high = forward ? next(halfEdge) : halfEdge;
    const Id maker = owns(halfEdge) ? halfEdge : surface_.twin(halfEdge);
    const Id split = mesh_.split_.rank(triangleOf(maker));
    const Node node{
      mesh_.baseVertices_ + firstVertices_[split] + bitsBelow(ownSides_[split], maker % 3),
      mesh_.mirrored(low), maker == halfEdge};
    if (node.own)
    {
      const Vec3 edge = surface_.positionAt(high) - surface_.positionAt(low);
      const auto normalAt = [&](Id corner)
      {
        const Vec3 normal = mesh_.field().frames.at(surface_.vertexAt(corner)).normal;
        return mesh_.mirrored(corner) == node.mirrored ? normal : Vec3(-normal);
      };
      NewVertex& vertex = newVertex(node.vertex);
      vertex.place = {triangleOf(halfEdge), tangencyWeights(mesh_.field(), halfEdge, line)};
      vertex.position = surface_.positionAt(low) + vertex.place.weights[high % 3] * edge;
      vertex.across = (normalAt(low) + normalAt(high)).cross(edge).normalized();
    }
    return node;
  }

  std::array<Node, 10> nodesOnBorder(Id triangle, const SortedTriangle& sorted)
  {
    std::array<Node, 10> nodes{};
    for (int k = 0; k < 3; ++k)
    {
      const Id corner = 3 * triangle + sorted.corners[k];
      nodes[2 * k] = {surface_.vertexAt(corner), mesh_.mirrored(corner), false};
      if (sorted.border[2 * k + 1] != absent)
      {
        nodes[2 * k + 1] =
          tangencyOn(3 * triangle + sorted.sides[k], sorted.pattern.lines[sorted.sides[k]]);
      }
    }
    return nodes;
  }

  NewVertex& addCentre(
    Id split, const TriangleSplit& plan, int i, const Vec3& weights, std::array<Node, 10>& nodes)
  {
    const Id vertex = mesh_.baseVertices_ + firstVertices_[split + 1] - plan.centreCount + i;
    const Place place{triangles_[split], weights};
    nodes[TriangleSplit::firstCentre + i] = {vertex, nodes[0].mirrored, true};
    return newVertex(vertex) = {positionOf(surface_, place), Vec3::Zero(), place, noId};
  }

  void write(Id split)
  {
    const Id triangle = triangles_[split];
    const SortedTriangle sorted(mesh_.lines_, triangle, order_);
    std::array<Node, 10> nodes = nodesOnBorder(triangle, sorted);
    const FieldView& field = mesh_.field();
    const bool isDegenerate = sorted.pattern.twiceIndex() != 0;
    const Vec3 zero = isDegenerate ? zeroWeights(field, triangle) : Vec3::Zero();
    const TriangleSplit plan = splitFor(sorted.border,
      isDegenerate ? leansOf(field, sorted, triangle, zero) : std::array<double, 3>{});
    for (int i = 0; i < plan.centreCount; ++i)
    {
      const int node = TriangleSplit::firstCentre + i;
      addCentre(
        split, plan, i, plan.isFan ? zero : centroidOf(field, plan, sorted, triangle, node), nodes);
    }
    writeParts(split, sorted, plan, nodes);
  }

  void writeBoth(Id split)
  {
    const Id triangle = triangles_[split];
    const CrossPattern pattern(mesh_.lines_, triangle);
    const SortedTriangle sorted(pattern);
    std::array<Node, 10> nodes = nodesOnBorder(triangle, sorted);
    std::array<Vec3, 7> weights;
    Eigen::Matrix3d corners;
    for (int k = 0; k < 3; ++k)
    {
      const Id corner = 3 * triangle + k;
      corners.col(k) = surface_.positionAt(corner) - surface_.positionAt(3 * triangle);
      weights[2 * k] = Vec3::Unit(k);
      weights[2 * k + 1] = tangencyWeights(mesh_.field(), corner, pattern.major.lines[k]);
      if (nodes[2 * k + 1].own && pattern.major.tangency(k) == 0)
      {
        newVertex(nodes[2 * k + 1].vertex).across =
          (surface_.positionAt(next(corner)) - surface_.positionAt(corner)).normalized();
      }
    }
    const bool isDegenerate = pattern.centreProngs() != 4;
    const Chart chart(mesh_.field(), triangle);
    weights.back() = isDegenerate ? zeroWeights(mesh_.field(), triangle)
                                  : centreFor(chart, pattern, weights, corners);
    const CrossSplit plan = splitFor(pattern, weights, corners);
    for (int i = 0; i < plan.centreCount; ++i)
    {
      NewVertex& centre = addCentre(split, plan, i, plan.centres[i], nodes);
      if (!isDegenerate && chart.isValid())
      {
        const Complex q = chart.valueAt(chart.pointOf(centre.position));
        centre.across = chart.lift(lineOf(q, Eigenline::Minor)).normalized();
      }
    }
    writeParts(split, sorted, plan, nodes);
    for (int i = 0; i < plan.partCount; ++i)
    {
      (*minorStates_)[surface_.triangleCount() + firstParts_[split] + i] = plan.minorMiddles[i];
      mesh_.majorFirst_[firstParts_[split] + i] = plan.majorFirst[i] ? 1 : 0;
    }
  }

  void writeParts(Id split, const SortedTriangle& sorted, const TriangleSplit& plan,
    const std::array<Node, 10>& nodes)
  {
    std::array<std::array<Id, 10>, 10> halfEdges{};
    for (auto& row : halfEdges)
    {
      row.fill(noId);
    }
    for (int i = 0; i < plan.partCount; ++i)
    {
      const Id part = firstParts_[split] + i;
      auto ring = plan.parts[i];
      if (sorted.flipped)
      {
        std::swap(ring[1], ring[2]);
      }
      mesh_.states_[surface_.triangleCount() + part] = 0;
      mesh_.parents_[part] = triangles_[split];
      for (int k = 0; k < 3; ++k)
      {
        const Node& node = nodes[ring[k]];
        const Id corner = mesh_.baseCorners_ + 3 * part + k;
        mesh_.corners_[3 * part + k] = node.vertex;
        mesh_.mirrored_[3 * part + k] = node.mirrored;
        if (node.own)
        {
          newVertex(node.vertex).corner = corner;
        }
        halfEdges[ring[k]][ring[(k + 1) % 3]] = corner;
        if (const Id twin = halfEdges[ring[(k + 1) % 3]][ring[k]]; twin != noId)
        {
          mesh_.twins_[3 * part + k] = twin;
          mesh_.twins_[twin - mesh_.baseCorners_] = corner;
        }
      }
    }
    for (int k = 0; k < 3; ++k)
    {
      const int from = sorted.flipped ? (2 * k + 2) % 6 : 2 * k;
      const int to = sorted.flipped ? 2 * k : (2 * k + 2) % 6;
      const int between = 2 * k + 1;
      mesh_.sides_[3 * split + sorted.sides[k]] = sorted.border[between] == absent
        ? std::array{halfEdges[from][to], noId}
        : std::array{halfEdges[from][between], halfEdges[between][to]};
    }
  }

  void join(Id split)
  {
    for (Id h = 3 * triangles_[split]; h < 3 * triangles_[split] + 3; ++h)
    {
      const auto here = mesh_.partsOf(h);
      const Id twin = surface_.twin(h);
      auto there = twin == noId ? std::array{noId, noId} : mesh_.partsOf(twin);
      if (there[1] != noId && surface_.woundAlike(h))
      {
        std::swap(there[0], there[1]);
      }
      for (int k = 0; k < 2 && here[k] != noId; ++k)
      {
        mesh_.twins_[here[k] - mesh_.baseCorners_] = there[k];
      }
    }
  }

  LaneMesh& mesh_;
  const Surface& surface_;
  Buffer<std::uint8_t>* minorStates_;
  CornerOrder order_;
  Buffer<Id> triangles_, firstParts_, firstVertices_;
  /// A bit for each side whose tangency this split makes.
  Buffer<std::uint8_t> ownSides_;
};

LaneMesh::LaneMesh(Lines lines)
  : LaneMesh(std::move(lines), Unsplit{})
{
  Splitter(*this, nullptr).run();
}

LaneMesh LaneMesh::alikeInAnyAxes(Lines lines)
{
  LaneMesh mesh(std::move(lines), Unsplit{});
  Splitter(mesh, nullptr, CornerOrder::ByField).run();
  return mesh;
}

LaneMesh::LaneMesh(Lines lines, Unsplit /*tag*/)
  : lines_(std::move(lines))
  , baseVertices_(surface().vertexCount())
  , baseCorners_(count(surface().corners))
{
  states_.resize(surface().triangleCount());
  forEachBlock(surface().triangleCount(),
    [&](Id /*block*/, Id begin, Id end)
    {
      // A line is only turned on the boundary, where no triangle is known to be regular.
      field().plain.writeMiddles(begin, end, lines_.eigenline(), Split, states_.data());
    });
}

std::array<LaneMesh, 2> LaneMesh::ofBothFamilies(Lines major, Lines minor)
{
  LaneMesh first(std::move(major), Unsplit{});
  LaneMesh second(std::move(minor), Unsplit{});
  forEach(first.triangleCount(),
    [to = first.states_.data(), from = second.states_.data()](Id t) { to[t] |= from[t] & Split; });
  Splitter(first, &second.states_).run();

  second.split_ = first.split_;
  second.sides_ = first.sides_;
  second.vertices_ = first.vertices_;
  second.corners_ = first.corners_;
  second.twins_ = first.twins_;
  second.parents_ = first.parents_;
  second.mirrored_ = first.mirrored_;
  forEach(count(second.vertices_),
    [&](Id i)
    {
      NewVertex& vertex = second.vertices_[i];
      const auto corner = [&](int k)
      { return first.surface().positionAt(3 * vertex.place.triangle + k); };
      const Vec3 normal = (corner(1) - corner(0)).cross(corner(2) - corner(0));
      vertex.across = normal.cross(vertex.across).normalized();
    });
  return {std::move(first), std::move(second)};
}

bool LaneMesh::isMajorProngFirst(Id triangle) const
{
  return 3 * triangle < baseCorners_
    ? CrossPattern(lines_, triangle).majorFirst[middle(triangle) % 3]
    : majorFirst_[triangle - baseCorners_ / 3] != 0;
}

} // namespace dlf
