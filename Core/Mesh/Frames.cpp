#include "Core/Base/RankedSet.h"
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

/// Lists the corners of a vertex and their far ends, and returns how many there are; or 0 if the
/// fan is open or large. The quick version starts again with the other when it meets another
/// winding.
template <bool isQuick, class Coordinate>
int gatherFan(const Surface& surface, const Coordinate* xyz, int b, Work& work)
{
  const Id* const vertexAt = surface.corners.data();
  const Id* const twins = surface.twins.data();
  FanBatch& batch = work.batch;
  const Id vertex = batch.first + b;
  const Id first = surface.firstCorners[vertex];
  FanCorner at{first, true};
  for (int size = 0; size < FanBatch::mostCorners;)
  {
    // Not by next and previous, whose branches could not be predicted on an irregular mesh.
    const Id k = at.corner - 3 * triangleOf(at.corner);
    const Id before = at.corner - 1 + (3 >> 2 * k);
    const Id after = at.corner + 1 - 3 * (k >> 1);
    const bool forward = isQuick || at.forward;
    const Id across = twins[forward ? before : at.corner];
    const Coordinate* const tip = xyz + std::ptrdiff_t{3} * vertexAt[forward ? after : before];
    work.edges[0][size][b] = tip[0];
    work.edges[1][size][b] = tip[1];
    work.edges[2][size][b] = tip[2];
    batch.corners[size][b] = at.corner;
    batch.forward[size++][b] = forward ? 1 : 0;
    if (across == noId)
    {
      return 0;
    }
    at = {across, true};
    if (DLF_RARELY(vertexAt[across] != vertex))
    {
      if constexpr (isQuick)
      {
        return gatherFan<false>(surface, xyz, b, work);
      }
      at = {next(across), false};
    }
    if (at.corner == first)
    {
      return size;
    }
  }
  return 0;
}

template <class Coordinate>
void gather(const Surface& surface, const Coordinate* xyz, Work& work)
{
  FanBatch& batch = work.batch;
  int largest = 0;
  batch.sizes.fill(0);
  for (int b = 0, count = batch.count; b < count; ++b)
  {
    for (std::size_t k = 0; k < 3; ++k)
    {
      work.origins[k][b] = xyz[3 * static_cast<std::size_t>(batch.first + b) + k];
    }
    largest = std::max(largest, batch.sizes[b] = gatherFan<true>(surface, xyz, b, work));
  }
  batch.largest = largest;
  // Past the last edge of a fan, the first one repeats.
  for (int b = 0; b < width; ++b)
  {
    for (int i = batch.sizes[b]; i <= largest; ++i)
    {
      for (std::size_t k = 0; k < 3; ++k)
      {
        work.edges[k][i][b] = batch.sizes[b] > 0 ? work.edges[k][0][b] : work.origins[k][b];
      }
    }
  }
}

/// Turns far ends into edges along one axis.
void subtractOrigins(const Work& work, int axis, std::array<Row, FanBatch::mostCorners + 1>& edges)
{
  const Row origins = work.origins[axis];
  for (int i = 0; i <= work.batch.largest; ++i)
  {
    const Row ends = work.edges[axis][i];
    for (int b = 0; b < width; ++b)
    {
      edges[i][b] = ends[b] - origins[b];
    }
  }
}

/// Turns far ends into edges. Those of a level batch need no projection, and go into the batch.
void findEdges(Work& work)
{
  FanBatch& batch = work.batch;
  subtractOrigins(work, 2, work.edges[2]);
  Row heights{};
  for (int i = 0; i < batch.largest; ++i)
  {
    for (int b = 0; b < width; ++b)
    {
      heights[b] += std::abs(work.edges[2][i][b]);
    }
  }
  batch.isLevel = std::all_of(heights.begin(), heights.end(), [](double z) { return z == 0; });
  subtractOrigins(work, 0, batch.isLevel ? batch.u : work.edges[0]);
  subtractOrigins(work, 1, batch.isLevel ? batch.v : work.edges[1]);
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
  FanBatch& batch = work.batch;
  findEdges(work);
  if (batch.isLevel)
  {
    work.tiltX = work.tiltY = {};
    for (int b = 0; b < width; ++b)
    {
      batch.counterClockwise[b] = batch.u[0][b] * batch.v[1][b] > batch.v[0][b] * batch.u[1][b];
    }
  }
  else
  {
    findTilts(work);
    projectEdges(work);
  }
  refuseFolds(batch);
}

DLF_VECTORISED void layOutKnownFans(Work& work)
{
  findEdges(work);
  if (!work.batch.isLevel)
  {
    projectEdges(work);
  }
}

/// Sets the axes once the tilts of the odd fans are known too.
void finishAxes(Work& work, bool wasLevel)
{
  FanBatch& batch = work.batch;
  const bool lacksAxes = batch.isLevel;
  const auto isZero = [](const FanBatch::Flags& row) { return row == FanBatch::Flags{}; };
  batch.isLevel = batch.isLevel && isZero(work.tiltX) && isZero(work.tiltY);
  for (int b = 0; b < width && !(wasLevel && batch.isLevel); ++b)
  {
    if (lacksAxes || batch.sizes[b] == 0)
    {
      setAxes(work, b);
    }
  }
}

/// Calls body(block, work) for each batch once it is gathered, and then shows the batch.
template <class Body>
void forEachBatch(
  const Surface& surface, const Body& body, const std::function<void(const FanBatch&)>& visit)
{
  forEachBlock(surface.vertexCount(),
    [&](Id block, Id begin, Id end)
    {
      Work work{};
      for (Id first = begin; first < end; first += width)
      {
        const bool wasLevel = work.batch.isLevel;
        work.batch.first = first;
        work.batch.count = std::min(width, end - first);
        surface.points.withCoordinates([&](const auto* xyz) { gather(surface, xyz, work); });
        body(block, work);
        finishAxes(work, wasLevel);
        visit(work.batch);
      }
    });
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
  const auto layOut = [&](Id block, Work& work)
  {
    layOutEvenFans(work);
    store(surface, work, frames, unfolded[block]);
    for (int b = 0; b < work.batch.count; ++b)
    {
      if (work.batch.sizes[b] == 0)
      {
        odd[block].push_back(work.batch.first + b);
      }
    }
  };
  forEachBatch(surface, layOut, visit);
  frames.oddVertices = concatenate(odd);
  frames.unfolded = concatenate(unfolded);
  std::sort(frames.unfolded.begin(), frames.unfolded.end(),
    [](const auto& a, const auto& b) { return a.corner < b.corner; });
}

void visitFans(
  const Surface& surface, const Frames& frames, const std::function<void(const FanBatch&)>& visit)
{
  const RankedSet odd = RankedSet::of(surface.vertexCount(), frames.oddVertices);
  const auto layOut = [&](Id /*block*/, Work& work)
  {
    FanBatch& batch = work.batch;
    for (int b = 0; b < batch.count; ++b)
    {
      work.tiltX[b] = frames.tilts[batch.first + b].x;
      work.tiltY[b] = frames.tilts[batch.first + b].y;
      batch.sizes[b] = odd.contains(batch.first + b) ? 0 : batch.sizes[b];
      batch.counterClockwise[b] = frames.mirrored(batch.corners[0][b]) ? 0 : 1;
    }
    layOutKnownFans(work);
  };
  forEachBatch(surface, layOut, visit);
}

Frames buildFrames(const Surface& surface)
{
  Frames frames;
  buildFrames(surface, frames, [](const FanBatch& /*batch*/) {});
  return frames;
}

} // namespace dlf
