#include "Core/Cells/FaceMatches.h"

#include "Core/Base/Parallel.h"

#include <numeric>
#include <tuple>

namespace dlf
{

void forEachMatch(const Buffer<HashedFace>& faces,
  const std::function<void(const HashedFace*, const HashedFace*)>& visit)
{
  // Hashes spread evenly, so their top bits make buckets that fit in the cache.
  constexpr unsigned shift = 54;
  std::vector<std::size_t> ends((std::size_t{1} << (64 - shift)) + 1, 0);
  for (const HashedFace& face : faces)
  {
    ++ends[(face.corners >> shift) + 1];
  }
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  Buffer<HashedFace> sorted(faces.size());
  for (const HashedFace& face : faces)
  {
    sorted[ends[face.corners >> shift]++] = face;
  }
  forEachTask(count(ends) - 1,
    [&](Id bucket)
    {
      HashedFace* first = sorted.data() + (bucket == 0 ? 0 : ends[bucket - 1]);
      HashedFace* end = sorted.data() + ends[bucket];
      std::sort(first, end,
        [](const HashedFace& a, const HashedFace& b)
        { return std::tie(a.corners, a.number) < std::tie(b.corners, b.number); });
      while (first != end)
      {
        HashedFace* last = std::find_if(
          first, end, [=](const HashedFace& face) { return face.corners != first->corners; });
        visit(first, last);
        first = last;
      }
    });
}

std::vector<Id> findCoincidentFaces(Id size, const std::function<std::uint64_t(Id)>& hashOfCorners,
  const std::function<bool(Id)>& isOfSolid, const std::function<std::uint64_t(Id)>& solidOf)
{
  Buffer<HashedFace> faces(size);
  forEach(size,
    [&](Id face) {
      faces[face] = {hashOfCorners(face), 0, static_cast<std::uint32_t>(face)};
    });
  Buffer<Id> firstMatches(size);
  forEachMatch(faces,
    [&](const HashedFace* first, const HashedFace* last)
    {
      const HashedFace* solid = std::find_if(first, last,
        [&](const HashedFace& face) { return isOfSolid(static_cast<Id>(face.number)); });
      for (const HashedFace* face = first; face != last; ++face)
      {
        firstMatches[face->number] = static_cast<Id>((solid != last ? solid : first)->number);
      }
    });
  std::vector<Id> dropped;
  for (Id face = 0; face < size; ++face)
  {
    if (const Id kept = firstMatches[face]; kept != face)
    {
      dropped.push_back(face);
      if (isOfSolid(face) && solidOf(face) != solidOf(kept))
      {
        dropped.push_back(kept);
      }
    }
  }
  return dropped;
}

} // namespace dlf
