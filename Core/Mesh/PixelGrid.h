#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Mesh/Surface.h"

#include <algorithm>
#include <array>
#include <optional>

namespace dlf
{

/// The evenly spaced grid along two of the axes that a flat image is made of, whatever holds it.
class PixelGrid
{
public:
  /// A column and a row.
  using Node = std::array<Id, 2>;

  /// Nothing unless all triangles are halves of the cells of such a grid, of at most `mostNodes`.
  /// Cells may be missing.
  static std::optional<PixelGrid> of(const Soup& soup, double mostNodes = maxTriangles);
  /// The same with no more nodes than vertices, each within `slack` cells of its node. A cell may
  /// reach round a periodic box.
  static std::optional<PixelGrid> of(const Surface& surface, double slack);

  int axis(int k) const { return axes_[k]; }
  Id size(int k) const { return sizes_[k]; }
  double spacing(int k) const { return spacings_[k]; }
  const Vec3& origin() const { return origin_; }
  const Node& nodeOf(Id point) const { return nodes_[point]; }

  /// Its cell's first node.
  Node nodeOfTriangle(const Id* v) const
  {
    const auto least = [&](int k) {
      return std::min({nodes_[v[0]][k], nodes_[v[1]][k], nodes_[v[2]][k]});
    };
    return {least(0), least(1)};
  }

private:
  struct Mesh
  {
    const Points& points;
    const Buffer<Id>& corners;
    PeriodicBox box;
    double mostNodes, slack;
  };

  static std::optional<PixelGrid> fittedTo(const Mesh& mesh);
  bool measure(const Mesh& mesh);
  bool placePoints(const Mesh& mesh);

  std::array<int, 2> axes_{};
  Node sizes_{};
  std::array<double, 2> spacings_{};
  Vec3 origin_ = Vec3::Zero();
  Buffer<Node> nodes_;
};

} // namespace dlf
