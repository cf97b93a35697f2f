#include "Core/Mesh/StarBatch.h"

#include "Core/Base/Vectorised.h"

namespace dlf
{
namespace
{

constexpr int stars = StarBatch::width;
using Ids = StarBatch::Row;

/// All bits or none, for choices without a branch.
Id maskOf(bool holds)
{
  return -static_cast<Id>(holds);
}

/// Zeroes the sizes of the vertices whose corners do not form one cycle.
DLF_VECTORISED void match(StarBatch& star, int largest)
{
  using Bytes = std::array<std::int8_t, stars>;
  const auto narrow = [](const Ids& row)
  {
    Bytes bytes{};
    for (int b = 0; b < stars; ++b)
    {
      bytes[b] = static_cast<std::int8_t>(row[b]);
    }
    return bytes;
  };
  std::array<Bytes, StarBatch::mostCorners> partners;
  for (int i = 0; i < largest; ++i)
  {
    const Ids tips = star.tipsOut[i];
    Ids twins{};
    Ids found;
    found.fill(noId);
    for (int j = 0; j < largest; ++j)
    {
#pragma GCC unroll 1
      for (int b = 0; b < stars; ++b)
      {
        // Two matches mix their bits, but then a corner is left out of the cycle below.
        const Id same = maskOf(star.tipsIn[j][b] == tips[b]);
        twins[b] |= star.arriving[j][b] & same;
        found[b] = std::max(found[b], j | ~same);
      }
    }
    star.twins[i] = twins;
    partners[i] = narrow(star.partners[i] = found);
  }
  // The walk from corner 0 must come back at its last step, and no sooner.
  const Bytes sizes = narrow(star.sizes);
  const auto rows = static_cast<std::int8_t>(largest);
  Bytes at{};
  Bytes faults{};
  for (std::int8_t step = 1; step <= rows; ++step)
  {
    Bytes after;
    after.fill(noId);
    for (std::int8_t i = 0; i < rows; ++i)
    {
#pragma GCC unroll 1
      for (int b = 0; b < stars; ++b)
      {
        const std::int8_t partner = partners[i][b];
        after[b] = at[b] == i ? partner : after[b];
      }
    }
#pragma GCC unroll 1
    for (int b = 0; b < stars; ++b)
    {
      faults[b] = static_cast<std::int8_t>(faults[b] |
        (maskOf(step <= sizes[b]) & (maskOf(after[b] == 0) ^ maskOf(step == sizes[b]))));
    }
    at = after;
  }
  for (int b = 0; b < stars; ++b)
  {
    // Two corners in a cycle are a repeated triangle.
    star.sizes[b] = sizes[b] & maskOf(faults[b] == 0) & maskOf(sizes[b] > 2);
  }
}

} // namespace

unsigned StarBatch::pair(Surface& surface, Id first, int count)
{
  const Id* const vertexAt = surface.corners.data();
  Id* const links = surface.twins.data();
  int largest = 0;
  sizes.fill(0);
  // No tip matches these.
  std::for_each(tipsIn.begin(), tipsIn.end(), [](Ids& row) { row.fill(noId); });
  for (int b = 0; b < count; ++b)
  {
    int size = 0;
    Id c = surface.firstCorners[first + b];
    for (; c != noId && size < mostCorners; c = links[c], ++size)
    {
      const Id before = previous(c);
      leaving[size][b] = c;
      arriving[size][b] = before;
      tipsOut[size][b] = vertexAt[next(c)];
      tipsIn[size][b] = vertexAt[before];
    }
    sizes[b] = c == noId ? size : 0;
    largest = std::max(largest, size);
  }
  match(*this, largest);
  unsigned others = 0;
  for (int b = 0; b < count; ++b)
  {
    const int size = sizes[b];
    others |= size == 0 ? 1U << b : 0;
    for (int i = 0; i < size; ++i)
    {
      links[leaving[i][b]] = twins[i][b];
    }
  }
  return others;
}

} // namespace dlf
