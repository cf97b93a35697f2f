#include "Core/Cells/FaceMatches.h"

#include "Core/Base/Repeats.h"

namespace dlf
{

std::vector<Id> findCoincidentFaces(Id size, const std::function<std::uint64_t(Id)>& hashOfCorners,
  const std::function<bool(Id)>& isOfSolid, const std::function<std::uint64_t(Id)>& solidOf)
{
  Buffer<std::uint64_t> hashes(size);
  forEach(size, [&](Id face) { hashes[face] = hashOfCorners(face); });
  const std::vector<Repeat> repeats = repeatsAmong(hashes);
  std::vector<Id> dropped;
  // Under the first of each kind: the face that is kept so far.
  Buffer<Id> keptFaces = filled(repeats.empty() ? 0 : size, noId);
  for (const auto& [face, first] : repeats)
  {
    Id& kept = keptFaces[first];
    kept = kept != noId ? kept : first;
    if (isOfSolid(face) && !isOfSolid(kept))
    {
      dropped.push_back(std::exchange(kept, face));
      continue;
    }
    dropped.push_back(face);
    if (isOfSolid(face) && solidOf(face) != solidOf(kept))
    {
      dropped.push_back(kept);
    }
  }
  return dropped;
}

} // namespace dlf
