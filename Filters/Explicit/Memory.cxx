#include "Filters/Explicit/Memory.h"

#include "Core/Base/Memory.h"

#include <vtksys/SystemInformation.hxx>

#include <algorithm>

namespace dlf::filters
{

double memoryOfProcess()
{
  const auto kibibytes = static_cast<double>(vtksys::SystemInformation().GetProcMemoryAvailable());
  const double whole = memoryRoom().whole;
  return kibibytes > 0 ? std::min(1024 * kibibytes, whole) : whole;
}

} // namespace dlf::filters
