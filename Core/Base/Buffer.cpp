#include "Core/Base/Buffer.h"

#include <cstdint>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace dlf
{

void preferHugePages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes)
{
#ifdef MADV_HUGEPAGE
  constexpr std::size_t page = 4096;
  constexpr std::size_t hugePage = std::size_t{1} << 21;
  if (bytes >= 2 * hugePage)
  {
    const std::size_t skip = (page - reinterpret_cast<std::uintptr_t>(block) % page) % page;
    // Only a hint: a refusal changes nothing.
    madvise(static_cast<char*>(block) + skip, (bytes - skip) / page * page, MADV_HUGEPAGE);
  }
#endif
}

} // namespace dlf
