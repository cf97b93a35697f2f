#pragma once

// Internal to Core; see docs/architecture.md.
//
// Finding faces that have the same corners, by a hash of those.

#include "Core/Base/Buffer.h"
#include "Core/Base/Types.h"

#include <algorithm>
#include <functional>

namespace dlf
{

/// The same for the same set of corners, in any order and with any repeats. With 64 bits, two of a
/// million faces are confused once in 30 million meshes.
template <class Hash>
std::uint64_t hashOfSet(Id size, const Hash& hashAt, Id& distinct)
{
  // Nearly every face fits, and then takes no memory from the heap.
  std::array<std::uint64_t, 16> few{};
  std::vector<std::uint64_t> many(size > count(few) ? size : 0);
  std::uint64_t* const hashes = many.empty() ? few.data() : many.data();
  for (Id k = 0; k < size; ++k)
  {
    hashes[k] = hashAt(k);
  }
  std::sort(hashes, hashes + size);
  std::uint64_t sum = 0;
  distinct = 0;
  for (Id k = 0; k < size; ++k)
  {
    const bool isNew = k == 0 || hashes[k] != hashes[k - 1];
    sum += isNew ? hashes[k] : 0;
    distinct += isNew ? 1 : 0;
  }
  return sum;
}

/// The faces to leave out since they lie on another: both if they are where two solids meet, else
/// all but one, which is a solid's if there is such. Some are listed twice. solidOf(face) tells one
/// solid from another, and is called from this thread.
std::vector<Id> findCoincidentFaces(Id size, const std::function<std::uint64_t(Id)>& hashOfCorners,
  const std::function<bool(Id)>& isOfSolid, const std::function<std::uint64_t(Id)>& solidOf);

} // namespace dlf
