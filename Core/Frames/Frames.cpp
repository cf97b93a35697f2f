#include "Core/Base/Parallel.h"
#include "Core/Base/Vectorised.h"
#include "Core/Frames/FanBatch.h"
#include "Core/Frames/HorizontalFrames.h"
#include "Core/Frames/OddFans.h"

namespace dlf
{
namespace
{

constexpr int width = FanBatch::width;
using Row = FanBatch::Row;

/// A batch, and what is only needed on the way to it.
struct Work
{
  FanBatch batch;
  std::array<Row, 3> origins;
  /// By component and edge. They hold the edges' far ends at first.
  std::array<std::array<Row, FanBatch::mostCorners + 1>, 3> edges;
  std::array<Row, FanBatch::mostCorners + 1> squares;
  FanBatch::Flags tiltX, tiltY;
};

template <class Coordinate>
inline void setTip(const Coordinate* xyz, Id vertex, int i, int b, Work& work)
{
  const Coordinate* const tip = xyz + std::ptrdiff_t{3} * vertex;
  work.edges[0][i][b] = tip[0];
  work.edges[1][i][b] = tip[1];
  work.edges[2][i][b] = tip[2];
}

/// One fan, whose triangles may be wound either way. Returns its size, or 0 if it is open or large.
template <class Coordinate>
int gatherFan(const Surface& surface, const Coordinate* xyz, int b, Work& work)
{
  FanBatch& batch = work.batch;
  const Id first = surface.firstCorners[batch.first + b];
  int size = 0;
  FanCorner at{first, true};
  do
  {
    setTip(xyz, surface.vertexAt(at.entryTip()), size, b, work);
    batch.corners[size][b] = at.corner;
    batch.forward[size++][b] = at.forward ? 1 : 0;
    const Id across = surface.twin(at.exit());
    if (across == noId)
    {
      return 0;
    }
    at.forward = surface.vertexAt(across) == batch.first + b;
    at.corner = at.forward ? across : next(across);
  } while (at.corner != first && size < FanBatch::mostCorners);
  // Past the last edge of a fan, the first one repeats.
  for (int i = size; i <= FanBatch::mostCorners; ++i)
  {
    setTip(xyz, surface.vertexAt(next(first)), i, b, work);
  }
  return at.corner == first ? size : 0;
}

/// Each step round a fan waits for the last, so all fans of the batch take their steps in turn. One
/// that has come round stays at its first corner.
template <class Coordinate>
void gather(const Surface& surface, const Coordinate* xyz, Work& work)
{
  const Id* const vertexAt = surface.corners.data();
  const Id* const twins = surface.twins.data();
  FanBatch& batch = work.batch;
  FanBatch::Flags vertices;
  FanBatch::Flags firsts;
  for (int b = 0; b < width; ++b)
  {
    vertices[b] = batch.first + std::min(b, batch.count - 1);
    firsts[b] = surface.firstCorners[vertices[b]];
    for (std::size_t k = 0; k < 3; ++k)
    {
      work.origins[k][b] = xyz[3 * static_cast<std::size_t>(vertices[b]) + k];
    }
  }
  FanBatch::Flags at = firsts;
  FanBatch::Flags walks;
  FanBatch::Flags sizes{};
  FanBatch::Flags faults{};
  walks.fill(1);
  int rows = 0;
  for (; rows < FanBatch::mostCorners && walks != FanBatch::Flags{}; ++rows)
  {
    FanBatch::Flags before;
    FanBatch::Flags after;
    for (int b = 0; b < width; ++b)
    {
      before[b] = previous(at[b]);
      after[b] = next(at[b]);
    }
    FanBatch::Flags across;
    FanBatch::Flags own;
    for (int b = 0; b < width; ++b)
    {
      across[b] = twins[before[b]];
      own[b] = vertexAt[at[b]];
      setTip(xyz, vertexAt[after[b]], rows, b, work);
    }
    batch.corners[rows] = at;
    batch.forward[rows].fill(1);
    for (int b = 0; b < width; ++b)
    {
      sizes[b] += walks[b];
      faults[b] |= (own[b] != vertices[b] ? 1 : 0) | (across[b] == noId ? 1 : 0);
      walks[b] &= (across[b] != firsts[b] ? 1 : 0) & (faults[b] ^ 1);
      at[b] = walks[b] != 0 ? across[b] : firsts[b];
    }
  }
  batch.largest = rows;
  for (int b = 0; b < batch.count; ++b)
  {
    if (DLF_RARELY((faults[b] | walks[b]) != 0))
    {
      batch.largest = std::max(batch.largest, sizes[b] = gatherFan(surface, xyz, b, work));
    }
  }
  std::fill(sizes.begin() + batch.count, sizes.end(), 0);
  batch.sizes = sizes;
  for (int i = rows; i <= batch.largest; ++i)
  {
    for (auto& component : work.edges)
    {
      for (int b = 0; b < width; ++b)
      {
        component[i][b] = i < sizes[b] ? component[i][b] : component[0][b];
      }
    }
  }
}

DLF_VECTORISED void gatherBatch(const Surface& surface, Work& work)
{
  surface.points.withCoordinates([&](const auto* xyz) { gather(surface, xyz, work); });
}

/// Turns far ends into edges.
void subtractOrigins(Work& work)
{
  for (std::size_t k = 0; k < 3; ++k)
  {
    for (int i = 0; i <= work.batch.largest; ++i)
    {
      for (int b = 0; b < width; ++b)
      {
        work.edges[k][i][b] -= work.origins[k][b];
      }
    }
  }
}

/// Returns the squares of the longest.
Row measureEdges(Work& work)
{
  const auto& [x, y, z] = work.edges;
  Row longest{};
  for (int i = 0; i <= work.batch.largest; ++i)
  {
    for (int b = 0; b < width; ++b)
    {
      const double square = x[i][b] * x[i][b] + y[i][b] * y[i][b] + z[i][b] * z[i][b];
      work.squares[i][b] = square;
      longest[b] = square > longest[b] ? square : longest[b];
    }
  }
  return longest;
}

void findTilts(Work& work)
{
  FanBatch& batch = work.batch;
  const Row longest = measureEdges(work);
  const auto& [x, y, z] = work.edges;
  Row nx{};
  Row ny{};
  Row nz{};
  for (int i = 0; i < batch.largest; ++i)
  {
    for (int b = 0; b < width; ++b)
    {
      // The terms are rounded to a fixed point, so that their sum is exact, and the same in any
      // numbering or winding.
      constexpr double rounder = 0x1.8p20;
      const double damping = normalDamping * longest[b];
      const double weight =
        longest[b] / ((work.squares[i][b] + damping) * (work.squares[i + 1][b] + damping));
      nx[b] += (weight * (y[i][b] * z[i + 1][b] - z[i][b] * y[i + 1][b]) + rounder) - rounder;
      ny[b] += (weight * (z[i][b] * x[i + 1][b] - x[i][b] * z[i + 1][b]) + rounder) - rounder;
      nz[b] += (weight * (x[i][b] * y[i + 1][b] - y[i][b] * x[i + 1][b]) + rounder) - rounder;
    }
  }
  for (int b = 0; b < width; ++b)
  {
    const double square = nx[b] * nx[b] + ny[b] * ny[b] + nz[b] * nz[b];
    const bool sound = square > 0.01 && square < 1e20;
    const bool up = nx[b] * upward[0] + ny[b] * upward[1] + nz[b] * upward[2] >= 0;
    const double turn = up ? 1 : -1;
    const Tilt tilt = Tilt::of(sound ? turn * nx[b] : 0, sound ? turn * ny[b] : 0,
      sound ? turn * nz[b] : 1, std::sqrt(sound ? square : 1));
    batch.sizes[b] = sound ? batch.sizes[b] : 0;
    batch.counterClockwise[b] = up ? 1 : 0;
    work.tiltX[b] = tilt.x;
    work.tiltY[b] = tilt.y;
  }
}

void setAxes(Work& work, int b)
{
  const auto [x, y] = Frame::axesOf({work.tiltX[b], work.tiltY[b]});
  for (int k = 0; k < 3; ++k)
  {
    work.batch.x[k][b] = x[k];
    work.batch.y[k][b] = y[k];
  }
}

void projectEdges(Work& work)
{
  FanBatch& batch = work.batch;
  const auto& [x, y, z] = work.edges;
  for (int b = 0; b < width; ++b)
  {
    setAxes(work, b);
  }
  for (int i = 0; i <= batch.largest; ++i)
  {
    for (int b = 0; b < width; ++b)
    {
      batch.u[i][b] = x[i][b] * batch.x[0][b] + y[i][b] * batch.x[1][b] + z[i][b] * batch.x[2][b];
      batch.v[i][b] = x[i][b] * batch.y[0][b] + y[i][b] * batch.y[1][b] + z[i][b] * batch.y[2][b];
    }
  }
}

/// Refuses the fans whose edges do not go round once, always turning one way.
void refuseFolds(FanBatch& batch)
{
  Row senses;
  for (int b = 0; b < width; ++b)
  {
    senses[b] = 2 * batch.counterClockwise[b] - 1;
  }
  Row turns{};
  Row halfTurns{};
  for (int i = 0; i < batch.largest; ++i)
  {
    const auto& u = batch.u;
    const auto& v = batch.v;
    for (int b = 0; b < width; ++b)
    {
      const double sine = u[i][b] * v[i + 1][b] - v[i][b] * u[i + 1][b];
      const double cosine = u[i][b] * u[i + 1][b] + v[i][b] * v[i + 1][b];
      turns[b] += senses[b] * sine > leastAngle * std::abs(cosine) ? 1 : 0;
      halfTurns[b] += std::abs((v[i][b] > 0 ? 1.0 : 0.0) - (v[i + 1][b] > 0 ? 1.0 : 0.0));
    }
  }
  for (int b = 0; b < width; ++b)
  {
    const bool once = halfTurns[b] == 2;
    batch.sizes[b] = turns[b] == batch.sizes[b] && once ? batch.sizes[b] : 0;
  }
}

DLF_VECTORISED void layOutEvenFans(Work& work)
{
  subtractOrigins(work);
  findTilts(work);
  projectEdges(work);
  refuseFolds(work.batch);
}

void store(
  const Surface& surface, Work& work, Frames& frames, std::vector<Frames::UnfoldedCorner>& unfolded)
{
  const FanBatch& batch = work.batch;
  std::uint8_t* const flags = frames.flags.data();
  for (int b = 0; b < batch.count; ++b)
  {
    Tilt& tilt = frames.tilts[batch.first + b];
    tilt = {work.tiltX[b], work.tiltY[b]};
    const int size = batch.sizes[b];
    const int counterClockwise = batch.counterClockwise[b];
    for (int i = 0; i < size; ++i)
    {
      flags[batch.corners[i][b]] = batch.forward[i][b] != counterClockwise ? Frames::Mirrored : 0;
    }
    if (size == 0)
    {
      layOutOddFan(surface, batch.first + b, frames, unfolded);
      work.tiltX[b] = tilt.x;
      work.tiltY[b] = tilt.y;
      setAxes(work, b);
    }
  }
}

} // namespace

std::array<Complex, 2> Frames::unfoldedEdges(Id corner) const
{
  return std::lower_bound(unfolded.begin(), unfolded.end(), corner,
    [](const UnfoldedCorner& entry, Id key) { return entry.corner < key; })
    ->edges;
}

void buildFrames(
  const Surface& surface, Frames& frames, const std::function<void(const FanBatch&)>& visit)
{
  frames = {
    Buffer<Tilt>(surface.vertexCount()), Buffer<std::uint8_t>(surface.corners.size()), {}, {}};
  std::vector<std::vector<Id>> odd(blockCount(surface.vertexCount()));
  std::vector<std::vector<Frames::UnfoldedCorner>> unfolded(blockCount(surface.vertexCount()));
  forEachBlock(surface.vertexCount(),
    [&](Id block, Id begin, Id end)
    {
      Work work{};
      FanBatch& batch = work.batch;
      for (batch.first = begin; batch.first < end; batch.first += width)
      {
        batch.count = std::min(width, end - batch.first);
        gatherBatch(surface, work);
        layOutEvenFans(work);
        store(surface, work, frames, unfolded[block]);
        for (int b = 0; b < batch.count; ++b)
        {
          if (batch.sizes[b] == 0)
          {
            odd[block].push_back(batch.first + b);
          }
        }
        visit(batch);
      }
    });
  frames.oddVertices = concatenate(odd);
  frames.unfolded = concatenate(unfolded);
  sortUnfolded(frames);
}

Frames buildFrames(const Surface& surface)
{
  Frames frames = horizontalFrames(surface);
  if (frames.tilts.empty())
  {
    buildFrames(surface, frames, [](const FanBatch& /*batch*/) {});
  }
  return frames;
}

} // namespace dlf
