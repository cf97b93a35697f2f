#include "Core/Base/Parallel.h"
#include "Core/Base/Vectorised.h"
#include "Core/Mesh/FanBatch.h"
#include "Core/Mesh/OddFans.h"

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
void gather(const Surface& surface, const Coordinate* xyz, Work& work)
{
  const Id* const vertexAt = surface.corners.data();
  const Id* const twins = surface.twins.data();
  FanBatch& batch = work.batch;
  int largest = 0;
  batch.sizes.fill(0);
  for (int b = 0, count = batch.count; b < count; ++b)
  {
    const Id vertex = batch.first + b;
    for (std::size_t k = 0; k < 3; ++k)
    {
      work.origins[k][b] = xyz[3 * static_cast<std::size_t>(vertex) + k];
    }
    const Id first = surface.firstCorners[vertex];
    FanCorner at{first, true};
    for (int size = 0; size < FanBatch::mostCorners;)
    {
      const Id before = previous(at.corner);
      const Id across = twins[at.forward ? before : at.corner];
      const Coordinate* const tip =
        xyz + 3 * static_cast<std::size_t>(vertexAt[at.forward ? next(at.corner) : before]);
      work.edges[0][size][b] = tip[0];
      work.edges[1][size][b] = tip[1];
      work.edges[2][size][b] = tip[2];
      batch.corners[size][b] = at.corner;
      batch.forward[size++][b] = at.forward ? 1 : 0;
      if (across == noId)
      {
        break;
      }
      at = {across, true};
      if (DLF_RARELY(vertexAt[across] != vertex))
      {
        at = {next(across), false};
      }
      if (at.corner == first)
      {
        batch.sizes[b] = size;
        largest = std::max(largest, size);
        break;
      }
    }
  }
  batch.largest = largest;
}

/// Turns far ends into edges, and returns the squares of the longest.
Row measureEdges(Work& work)
{
  const FanBatch& batch = work.batch;
  Row longest{};
  for (int i = batch.largest; i >= 0; --i)
  {
    const std::array<Row, 3> firsts{work.edges[0][0], work.edges[1][0], work.edges[2][0]};
    for (int b = 0; b < width; ++b)
    {
      const auto edge = [&](int k)
      {
        const double own = work.edges[k][i][b];
        const double first = firsts[k][b];
        return work.edges[k][i][b] = (i < batch.sizes[b] ? own : first) - work.origins[k][b];
      };
      const double x = edge(0);
      const double y = edge(1);
      const double z = edge(2);
      const double square = x * x + y * y + z * z;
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

/// Refuses the fans whose edges do not go round once, always turning one way.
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
      turns[b] +=
        (2 * batch.counterClockwise[b] - 1) * sine > leastAngle * std::abs(cosine) ? 1 : 0;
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
  findTilts(work);
  projectEdges(work);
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
      for (Id first = begin; first < end; first += width)
      {
        work.batch.first = first;
        work.batch.count = std::min(width, end - first);
        surface.points.withCoordinates([&](const auto* xyz) { gather(surface, xyz, work); });
        layOutEvenFans(work);
        store(surface, work, frames, unfolded[block]);
        visit(work.batch);
        for (int b = 0; b < work.batch.count; ++b)
        {
          if (work.batch.sizes[b] == 0)
          {
            odd[block].push_back(first + b);
          }
        }
      }
    });
  frames.oddVertices = concatenate(odd);
  frames.unfolded = concatenate(unfolded);
  std::sort(frames.unfolded.begin(), frames.unfolded.end(),
    [](const auto& a, const auto& b) { return a.corner < b.corner; });
}

Frames buildFrames(const Surface& surface)
{
  Frames frames;
  buildFrames(surface, frames, [](const FanBatch& /*batch*/) {});
  return frames;
}

} // namespace dlf
