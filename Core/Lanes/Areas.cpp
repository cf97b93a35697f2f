#include "Core/Base/Vectorised.h"
#include "Core/Lanes/Regions.h"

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

void addTo(ExactArea& shared, const ExactArea& area)
{
  atomic::add(shared.whole, area.whole);
  atomic::add(shared.fraction, area.fraction);
}

/// Triangles whose areas are yet to be added to their labels.
class AreaBatch
{
public:
  AreaBatch(double unit, std::vector<ExactArea>& areas)
    : scale_(0.5 / unit)
    , areas_(areas)
  {
  }

  template <class Coordinate>
  void add(const Coordinate* a, const Coordinate* b, const Coordinate* c, Id label)
  {
    const int i = size_;
    for (int k = 0; k < 3; ++k)
    {
      const double origin = a[k];
      sides_[k][i] = b[k] - origin;
      sides_[3 + k][i] = c[k] - origin;
    }
    labels_[i] = label;
    if ((size_ = i + 1) == width)
    {
      flush();
    }
  }

  void flush()
  {
    measure(sides_, scale_, wholes_, fractions_);
    // Neighbours mostly share their labels, and an atomic sum is slow.
    ExactArea sum;
    for (int i = 0, size = std::exchange(size_, 0); i < size; ++i)
    {
      sum += {wholes_[i], fractions_[i]};
      if (i + 1 == size || labels_[i + 1] != labels_[i])
      {
        addTo(areas_[labels_[i]], std::exchange(sum, {}));
      }
    }
  }

private:
  static constexpr int width = 128;
  using Sides = std::array<std::array<double, width>, 6>;
  using Parts = std::array<std::int64_t, width>;

  DLF_VECTORISED static void measure(
    const Sides& __restrict s, double scale, Parts& __restrict wholes, Parts& __restrict fractions)
  {
    for (int i = 0; i < width; ++i)
    {
      const double x = s[1][i] * s[5][i] - s[2][i] * s[4][i];
      const double y = s[2][i] * s[3][i] - s[0][i] * s[5][i];
      const double z = s[0][i] * s[4][i] - s[1][i] * s[3][i];
      const ExactArea area = exactly(scale * std::sqrt(x * x + y * y + z * z));
      wholes[i] = area.whole;
      fractions[i] = area.fraction;
    }
  }

  alignas(64) Sides sides_{};
  Parts wholes_{}, fractions_{};
  std::array<Id, width> labels_{};
  int size_ = 0;
  double scale_;
  std::vector<ExactArea>& areas_;
};

template <class Coordinate>
void measureBlock(const Lanes& lanes, const Coordinate* xyz, Id begin, Id end, Regions& regions)
{
  const LaneMesh& mesh = lanes.mesh();
  AreaBatch batch(areaUnit(lanes.bounds()), regions.areas);
  const Signed* const labels = regions.labels.sets.data();
  const auto addPart = [&](const Id* v) __attribute__((noinline))
  {
    batch.add(mesh.position(v[0]).data(), mesh.position(v[1]).data(), mesh.position(v[2]).data(),
      labels[v[0]] >> 1);
  };
  regions.forEachTriangle(
    mesh, begin, end, [](Id /*triangle*/, Id /*rank*/) {},
    [&, whole = mesh.surface().triangleCount()](Id triangle, const Id* v)
    {
      if (triangle < whole)
      {
        batch.add(xyz + 3 * v[0], xyz + 3 * v[1], xyz + 3 * v[2], labels[v[0]] >> 1);
      }
      else
      {
        addPart(v);
      }
    });
  batch.flush();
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
  forEach(count(stripAreas),
    [&](Id i) { addTo(regions.areas[regions.stripLabels[i]], exactly(scale * stripAreas[i])); });
  forEachBlock(lanes.mesh().triangleCount(),
    [&](Id /*block*/, Id begin, Id end)
    {
      lanes.mesh().surface().points.withCoordinates(
        [&](const auto* xyz) { measureBlock(lanes, xyz, begin, end, regions); });
    });
}

} // namespace dlf
