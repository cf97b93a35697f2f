#include "Core/Topology/Regions.h"

namespace dlf
{
namespace
{

/// In units of areaUnit. It is never zero.
ExactArea exactly(double area)
{
  const auto whole = static_cast<std::int64_t>(area);
  return {whole, 1 + static_cast<std::int64_t>((area - static_cast<double>(whole)) * 0x1p30)};
}

/// Adds to the areas that all threads share. An atomic sum is slow, and nearby triangles have few
/// labels, so the sums of the latest wait here.
class Tally
{
public:
  explicit Tally(std::vector<ExactArea>& areas)
    : areas_(areas)
  {
  }
  Tally(const Tally&) = delete;
  Tally& operator=(const Tally&) = delete;
  ~Tally()
  {
    for (const Entry& entry : entries_)
    {
      pass(entry);
    }
  }

  void add(Id label, const ExactArea& area)
  {
    Entry& entry = entries_[label % entries_.size()];
    if (entry.label != label)
    {
      pass(std::exchange(entry, {label, {}}));
    }
    entry.area += area;
  }

private:
  struct Entry
  {
    Id label = noId;
    ExactArea area;
  };

  void pass(const Entry& entry)
  {
    if (entry.label != noId)
    {
      atomic::add(areas_[entry.label].whole, entry.area.whole);
      atomic::add(areas_[entry.label].fraction, entry.area.fraction);
    }
  }

  std::vector<ExactArea>& areas_;
  std::array<Entry, 256> entries_;
};

template <class Point>
inline double areaOf(const Point& a, const Point& b, const Point& c)
{
  const auto side = [&](const Point& to, int k) { return double{to[k]} - a[k]; };
  const double z = side(b, 0) * side(c, 1) - side(b, 1) * side(c, 0);
  if (a[2] == b[2] && a[2] == c[2])
  {
    return 0.5 * std::abs(z);
  }
  const double x = side(b, 1) * side(c, 2) - side(b, 2) * side(c, 1);
  const double y = side(b, 2) * side(c, 0) - side(b, 0) * side(c, 2);
  return 0.5 * std::sqrt(x * x + y * y + z * z);
}

/// position(vertex) gives three coordinates.
template <class Position>
void measureWhole(const Id* vertices, Id size, const Position& position, const Signed* labels,
  double scale, Tally& tally)
{
  Id label = unpack(labels[*vertices]).item;
  ExactArea sum;
  for (const Id* v = vertices; v != vertices + 3 * size; v += 3)
  {
    if (const Id own = unpack(labels[*v]).item; own != label)
    {
      tally.add(std::exchange(label, own), std::exchange(sum, {}));
    }
    sum += exactly(scale * areaOf(position(v[0]), position(v[1]), position(v[2])));
  }
  tally.add(label, sum);
}

} // namespace

double areaUnit(const Box& bounds)
{
  return std::ldexp(1.0, std::ilogb(bounds.sizes().squaredNorm()) - 40);
}

void measureAreas(const Lanes& lanes, const Buffer<double>& stripAreas, Regions& regions)
{
  regions.areas.resize(regions.labels.count);
  const double scale = 1 / areaUnit(lanes.bounds());
  const LaneMesh& mesh = lanes.mesh();
  const Signed* const labels = regions.labels.sets.data();
  forEachBlock(mesh.triangleCount(),
    [&](Id /*block*/, Id begin, Id end)
    {
      Tally tally(regions.areas);
      for (Id i = regions.offsets[regions.cut.rank(begin)],
              last = regions.offsets[regions.cut.rank(end)];
           i < last; ++i)
      {
        tally.add(regions.stripLabels[i], exactly(scale * stripAreas[i]));
      }
      regions.forEachTriangle(
        mesh, begin, end, [](Id /*triangle*/, Id /*rank*/) {},
        [&](Id first, Id last)
        {
          const auto measure = [&](const auto& position)
          { measureWhole(mesh.verticesOf(first), last - first, position, labels, scale, tally); };
          if (first >= mesh.surface().triangleCount())
          {
            measure([&](Id v) { return mesh.position(v); });
            return;
          }
          mesh.surface().points.withCoordinates(
            [&](const auto* xyz) { measure([xyz](Id v) { return xyz + 3 * std::ptrdiff_t{v}; }); });
        });
    });
}

} // namespace dlf
