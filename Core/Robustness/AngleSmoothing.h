#pragma once

// Turning q at some vertices so that the triangles round them get chosen indices.
//
// The *twist* of an edge is the angle by which q turns along it, less than π either way. A
// triangle's index follows from the sum of its twists, so adding 2π to a twist hands half an index
// across the edge. What remains is to find turns of the vertices that bring every twist back below
// π.

#include "Core/Field/Winding.h"
#include "Core/Robustness/Laplace.h"

#include <functional>
#include <optional>

namespace dlf
{

template <class Link>
struct LinkedMatrix;
struct SignedLink;

/// How freely a vertex may turn.
enum class Freedom : std::uint8_t
{
  Fixed,
  /// Keeps its own detail, and turns only within limits or as far as the twists demand.
  Held,
  /// Is smoothed, and then turned back as far as the twists allow.
  Loose,
  /// Is smoothed.
  Free
};

/// Scratch space with an entry per vertex and triangle; the latter start at 0. Patches that share
/// no triangle can use it at the same time.
struct PatchNumbers
{
  Buffer<Id> vertices, triangles;
};

/// An edge with a degenerate point on it, which counts for `triangle` but may fall to either side.
struct SharedEdge
{
  Id triangle, neighbour;
  /// Of the point's index.
  int sign;
};

/// A connected set of vertices that may turn. It numbers them, and their edges and triangles, by
/// position, so that it rounds alike however the mesh is numbered or wound. Beyond rounding, no
/// step depends on that order, and so none on the axes.
class TurningPatch
{
public:
  /// `vertices` are not Fixed, and their other neighbours are. Indices are carried between Held
  /// vertices only where |q| dips below `threshold`, if there is such a way.
  TurningPatch(const FieldView& field, std::vector<Id> vertices, const Buffer<Freedom>& freedom,
    double threshold, PatchNumbers& numbers);

  const std::vector<Id>& vertices() const { return vertices_; }
  /// Those that have one of the vertices.
  const std::vector<Id>& triangles() const { return triangles_; }
  /// The angle to add to arg q at vertices()[i].
  double turn(Id i) const { return turns_[i]; }

  /// False once a solver has given up, which leaves the lines less smooth.
  bool converged() const { return converged_; }

  /// Takes excess[i] from twice the index of triangles()[i], along short paths that may end on the
  /// boundary. Without a boundary the excess must add up to zero.
  void carry(std::vector<int> excess);
  /// The same, and gives half of each shared point to either side, so that it stays on its edge.
  void carry(const std::vector<int>& excess, const std::vector<SharedEdge>& shared);

  /// Takes `load` from twice the index of the first of some triangles of the surface, and hands it
  /// from each to the next. A last one of noId is the outside. Each edge on the way needs an end
  /// that may turn.
  void carryAlong(const std::vector<Id>& path, int load);

  /// Paths that go round holes or handles leave the lines wound up there, which no smoothing
  /// undoes. This takes out whole turns and keeps the indices.
  void unwind();

  /// Turns the Loose and Free vertices for the least sum of squared twists.
  void smooth();
  /// The same, but Held vertices turn along: nearest(i, turn) is the nearest turn that vertex i may
  /// have. Between two of them, it is the change of the twist that counts.
  void smoothWithin(const std::function<double(Id, double)>& nearest);

  /// Tries to bring the twists that are too large safely below π. Returns the ends of the edges
  /// where that failed.
  std::vector<Id> tighten();

  /// Moves each vertex with a home towards that turn, as far as the twists allow, and smooths the
  /// Free ones to match. Returns, per vertex, whether it arrived.
  std::vector<bool> retreat(const std::vector<std::optional<double>>& homes);

private:
  struct Edge
  {
    /// `to` is vertices_.size() if that end is fixed.
    Id from, to;
    /// In the frame of `from`; triangles_.size() beyond the boundary.
    Id left : 30;
    /// -1 if the frames of the ends have opposite senses, else 1.
    int sense : 2;
    Id right : 30;
    /// Whether a point lies on it, so that its two triangles count as one.
    bool isShared : 1;
    /// Whether an index may be carried across.
    bool isOpen : 1;
    /// Before any turn.
    double twist;

    std::array<Id, 2> sides() const { return {left, right}; }
  };

  double twistOf(const Edge& edge) const
  {
    return edge.twist + edge.sense * turns_[edge.to] - turns_[edge.from];
  }
  /// By how much the vertex would have to turn to undo the twist of one of its edges.
  double slackOf(const Edge& edge, Id vertex) const
  {
    return edge.from == vertex ? twistOf(edge) : -edge.sense * twistOf(edge);
  }

  bool isSoft(const Edge& edge) const { return (smoothed_[edge.from] | smoothed_[edge.to]) != 0; }

  /// The part of slackOf that smoothing is to undo. The twist of an edge in the margin is the
  /// field's own, unless an index was carried across.
  double strainOf(const Edge& edge, Id vertex) const
  {
    const bool isKept = !isSoft(edge) && !edge.isShared && std::abs(edge.twist) <= pi;
    const double strain = twistOf(edge) - (isKept ? edge.twist : 0);
    return edge.from == vertex ? strain : -edge.sense * strain;
  }

  template <class Visit>
  void forEachEdgeOf(Id vertex, const Visit& visit) const
  {
    for (Id k = offsets_[vertex]; k < offsets_[vertex + 1]; ++k)
    {
      const Edge& edge = edges_[incident_[k]];
      visit(edge, edge.from + edge.to - vertex);
    }
  }

  void listEdges(const FieldView& field, const Buffer<Freedom>& freedom, double threshold,
    const Buffer<Id>& numbers);
  void numberTriangles(Buffer<Id>& numbers);
  void listEdgesOfVertices();
  /// The edges of each triangle, filled up with noId.
  Buffer<std::array<Id, 3>> sidesOfTriangles() const;
  /// Per triangle and for the outside, a potential whose differences are the least twists of soft
  /// edges that give the same indices.
  std::vector<double> potentials();
  std::vector<double> solveAndNote(
    LinkedMatrix<SignedLink> matrix, Buffer<double> right, double error);
  /// `moves` has an entry per vertex, and a last one of 0.
  void smoothOnly(const Buffer<std::uint8_t>& moves);
  /// A patch that is a whole surface can turn as one. Keeps it as near to the field as possible.
  void alignWithField();
  /// The sum of a vertex's squared twists, which puts vertices in an order that knows no axes.
  double roughnessOf(Id vertex) const;
  /// Turns the soft vertices so that the edges of a spanning forest get some twists.
  void followTwists(const std::function<double(const Edge&)>& twistFor);
  /// For a loop that is at `place` in a list of vertices.
  void prefetchEdges(const std::vector<Id>& vertices, Id place, Id direction) const;
  std::vector<Id> movingOnRetreat(const std::vector<std::optional<double>>& homes) const;

  class Forest;

  std::vector<Id> vertices_, triangles_;
  Buffer<Edge> edges_;
  /// Per vertex, with a last entry for the fixed ones: whether it is smoothed, and how readily it
  /// gives way.
  Buffer<std::uint8_t> smoothed_;
  Buffer<float> mobility_;
  /// Vertex i has the edges incident_[offsets_[i]] up to incident_[offsets_[i + 1]].
  Buffer<Id> offsets_, incident_;
  /// With a last entry of 0 for the fixed vertices.
  Buffer<double> turns_;
  bool converged_ = true;
};

} // namespace dlf
