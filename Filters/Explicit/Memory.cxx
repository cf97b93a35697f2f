#include "Filters/Explicit/Memory.h"

#include <vtksys/SystemInformation.hxx>

#include <algorithm>
#include <fstream>
#include <limits>

namespace dlf::filters
{

double memoryOfProcess()
{
  const auto kibibytes = static_cast<double>(vtksys::SystemInformation().GetProcMemoryAvailable());
  double bytes = kibibytes > 0 ? 1024 * kibibytes : std::numeric_limits<double>::infinity();
  for (const char* path :
    {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"})
  {
    if (double limit = 0; std::ifstream(path) >> limit)
    {
      bytes = std::min(bytes, limit);
    }
  }
  return bytes;
}

} // namespace dlf::filters
