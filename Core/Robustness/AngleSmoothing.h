#pragma once

// Turning q at some vertices so that the triangles round them get chosen indices.
//
// The *twist* of an edge is the angle by which q turns along it, less than π either way. A
// triangle's index follows from the sum of its twists, so adding 2π to a twist hands half an index
// across the edge. What remains is to find turns of the vertices that bring every twist back below
// π.

#include "Core/Field/Winding.h"
#include "Core/Robustness/Laplace.h"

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
  /// Only as far as the twists demand.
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

/// A connected set of vertices that may turn. It numbers them, and their edges and triangles, by
/// position, so nothing that it computes depends on how the mesh is numbered or wound.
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

  /// Paths that go round holes or handles leave the lines wound up there, which no smoothing
  /// undoes. This takes out whole turns and keeps the indices.
  void unwind();

  /// Turns the Loose and Free vertices for the least sum of squared twists.
  void smooth();

  /// Tries to bring the twists that are too large safely below π. Returns the ends of the edges
  /// where that failed.
  std::vector<Id> tighten();

  /// Moves each vertex with a home towards that turn, as far as the twists allow, and smooths the
  /// others to match. Returns, per vertex, whether it arrived.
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
    Id right : 31;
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

  void listEdges(const FieldView& field, const Buffer<Freedom>& freedom, double threshold,
    const Buffer<Id>& numbers);
  void numberTriangles(Buffer<Id>& numbers);
  void listEdgesOfVertices();
  /// The edges of each triangle, filled up with noId.
  Buffer<std::array<Id, 3>> sidesOfTriangles() const;
  /// Per triangle and for the outside, a potential whose differences are the least twists of soft
  /// edges that give the same indices.
  std::vector<double> potentials();
  std::vector<double> solveAndNote(LinkedMatrix<SignedLink> matrix, Buffer<double> right);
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
