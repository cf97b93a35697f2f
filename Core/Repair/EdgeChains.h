#pragma once

// Internal to Core; see docs/architecture.md.
//
// Where a coarse cell meets finer ones, a long edge and a chain of short ones run side by side
// between the same two vertices. On a curved grid the long edge is a chord, and the chain its arc.

#include "Core/Base/Types.h"
#include "Core/Base/Vector.h"

#include <array>
#include <vector>

namespace dlf
{

/// The highest arc that a chain may make, as a part of its chord: an arc of 67 degrees.
constexpr double mostSagitta = 0.15;

/// How far rounding, in single precision or in a text file, may put a point off a segment.
double roundingAlong(const Vec3& from, const Vec3& to);

/// A step of a chain.
struct ChainLink
{
  Id edge;
  /// The vertex that it leads to.
  Id vertex;
};

/// Edges that lack a partner, on vertices 0, 1, ... of their own.
class LooseEdges
{
public:
  using Ends = std::array<Id, 2>;

  LooseEdges(std::vector<Vec3> positions, std::vector<Ends> edges);

  Id size() const { return count(edges_); }
  const std::vector<Vec3>& positions() const { return positions_; }
  const Ends& ends(Id edge) const { return edges_[edge]; }
  const Vec3& position(Id vertex) const { return positions_[vertex]; }
  Id degree(Id vertex) const { return offsets_[vertex + 1] - offsets_[vertex]; }
  /// True if more than two edges meet at a vertex, not counting those that are listed twice.
  bool isJunction(Id vertex) const;
  /// The k-th step that leaves a vertex.
  const ChainLink& link(Id vertex, Id k) const { return links_[offsets_[vertex] + k]; }

  /// Two or more edges, other than `beside`, that lead steadily from `first` to `last`; or none.
  /// They stay within `slack` of a parabola of the height `sagitta`, on any side of the chord. An
  /// edge that is listed twice takes no part.
  std::vector<ChainLink> chainBetween(
    Id first, Id last, Id beside, double sagitta, double slack) const;

private:
  bool isRepeated(Id from, Id to) const;

  std::vector<Vec3> positions_;
  std::vector<Ends> edges_;
  /// The steps that leave each vertex.
  std::vector<Id> offsets_;
  std::vector<ChainLink> links_;
};

} // namespace dlf
