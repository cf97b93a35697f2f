#include "Core/Topology/FreeCut.h"

namespace dlf
{
namespace
{

/// The way round: the edges of Sides in their order, and the corner at which each begins.
constexpr std::array<int, 3> edgeOrder{0, 2, 1};
constexpr std::array<Complex, 3> firstCorners{Complex(0, 0), Complex(0, 1), Complex(1, 0)};
constexpr std::array<int, 3> edgesBefore{1, 2, 0}, edgesAfter{2, 0, 1};

} // namespace

FreeCut::FreeCut(const Lanes& lanes, const Crossings& crossings, Id triangle)
  : lanes_(lanes)
  , crossings_(crossings)
  , sides_(lanes.sidesOf(triangle))
{
  for (const int edge : edgeOrder)
  {
    addEdge(edge);
  }
  cut_ = ConvexCut(count(rim_));
  for (auto [i, end] = crossings.cornerChordsIn(triangle); i < end; ++i)
  {
    cornerChord_ = &crossings.cornerChords[i];
    corner_ = findPoint(lanes.mesh().vertexAt(cornerChord_->corner));
    cut_.split(corner_, find(cornerChord_->crossing));
  }
  for (int i = 0; i < count(rim_); ++i)
  {
    if (const Id crossing = rim_[i].point - lanes.mesh().vertexCount();
        crossing >= 0 && startsChord(crossing))
    {
      cut_.split(i, find(crossings.next[crossing]));
    }
  }
}

bool FreeCut::startsChord(Id crossing) const
{
  return crossings_.next[crossing] != noId &&
    triangleOf(crossings_.slotOf(lanes_, crossing).halfEdge) == triangleOf(sides_.halfEdges[0]);
}

void FreeCut::addEdge(int edge)
{
  const LaneMesh& mesh = lanes_.mesh();
  const Id halfEdge = sides_.halfEdges[edge];
  const EdgeCrossings& on = edges_[edge] = crossings_.on(mesh, halfEdge);
  const bool forward = sides_.forward;
  const Complex first = firstCorners[edge];
  const Complex span = firstCorners[edgesAfter[edge]] - first;
  rim_.push_back({mesh.vertexAt(forward ? halfEdge : next(halfEdge)), first,
    1 << edge | 1 << edgesBefore[edge], edge, forward ? 0 : on.size});
  for (int k = 0; k < on.size; ++k)
  {
    const Id crossing = on[forward ? k : on.size - 1 - k];
    const double along = crossings_.fractionOf(lanes_, crossing, halfEdge, forward);
    rim_.push_back({mesh.vertexCount() + crossing, first + along * span, 1 << edge, edge,
      forward ? k + 1 : on.size - 1 - k});
  }
}

int FreeCut::findPoint(Id point) const
{
  const auto isIt = [&](const RimPoint& each) { return each.point == point; };
  return static_cast<int>(std::find_if(rim_.begin(), rim_.end(), isIt) - rim_.begin());
}

/// The node of the corner that has chords, for a strip; noId if that lies between two of them.
Signed FreeCut::sectorOf(int strip, const Nodes& nodes) const
{
  // The way round a vertex comes in over the corner's own half-edge, unless that is mirrored.
  const bool mirrored = lanes_.mesh().mirrored(cornerChord_->corner);
  const int back = sides_.forward != mirrored ? 1 : -1;
  const auto has = [&](int step)
  { return cut_.pieceHas(strip, (corner_ + step + count(rim_)) % count(rim_)); };
  return has(back) || has(-back)
    ? withSense(
        nodes.firstSector + (has(back) ? cornerChord_->before : cornerChord_->after), mirrored)
    : noId;
}

Outline FreeCut::unite(
  const Nodes& nodes, std::array<Signed, 3> corners, SignedSets& sets, const Strips& strips) const
{
  const LaneMesh& mesh = lanes_.mesh();
  const Vec3 start = mesh.positionAt(sides_.startCorner());
  const Vec3 toEnd = mesh.positionAt(sides_.endCorner()) - start;
  const double area = 0.5 * toEnd.cross(mesh.positionAt(sides_.middleCorner()) - start).norm();
  for (int s = 0; s < count(cut_.pieces()); ++s)
  {
    const std::vector<int>& strip = cut_.pieces()[s];
    if (cornerChord_ != nullptr)
    {
      corners[cornerChord_->corner % 3] = sectorOf(s, nodes);
    }
    Signed rim = noId;
    const auto join = [&](Signed node) { rim = rim == noId ? node : sets.unite(rim, node); };
    double share = 0;
    for (int k = 0; k < count(strip); ++k)
    {
      const RimPoint& point = rim_[strip[k]];
      const int following = strip[(k + 1) % count(strip)];
      share += cross(point.place, rim_[following].place);
      const Id halfEdge = sides_.halfEdges[point.edge];
      if (const Signed node = corners[(sides_.forward ? halfEdge : next(halfEdge)) % 3];
          point.point < mesh.vertexCount() && node != noId)
      {
        join(node);
      }
      if (following == (strip[k] + 1) % count(rim_))
      {
        join(nodes.interval(corners, halfEdge, edges_[point.edge], point.interval));
      }
    }
    strips.nodes[s] = unpack(rim).item;
    strips.areas[s] = area * std::max(share, 0.0);
  }
  const auto size = [&](int edge) { return static_cast<std::uint8_t>(edges_[edge].size); };
  return {{}, {size(0), size(1), size(2)}, 0, sides_.forward};
}

std::array<int, 2> FreeCut::stripsBeside(Id crossing) const
{
  const int from = find(crossing);
  const int to = startsChord(crossing) ? find(crossings_.next[crossing]) : corner_;
  std::array<int, 2> beside{};
  for (int s = 0, found = 0; s < count(cut_.pieces()); ++s)
  {
    if (cut_.pieceHas(s, from) && cut_.pieceHas(s, to))
    {
      beside.at(found++) = s;
    }
  }
  return beside;
}

std::vector<FreeCut::Part> FreeCut::triangulate() const
{
  std::vector<Part> parts;
  for (int s = 0; s < count(cut_.pieces()); ++s)
  {
    const std::vector<int>& strip = cut_.pieces()[s];
    std::vector<unsigned> edges(strip.size());
    std::transform(strip.begin(), strip.end(), edges.begin(), [&](int i) { return rim_[i].edges; });
    const auto point = [&](int k) { return rim_[strip[k]].point; };
    for (const auto [a, b, c] : triangulateConvex(edges))
    {
      parts.push_back(
        {s, {point(a), point(sides_.forward ? b : c), point(sides_.forward ? c : b)}});
    }
  }
  return parts;
}

} // namespace dlf
