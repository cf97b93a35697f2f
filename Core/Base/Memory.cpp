#include "Core/Base/Memory.h"

#include "Core/Base/PageHeap.h"
#include "Core/Base/SystemFiles.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>

#if defined(_WIN32)
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>
#elif defined(__APPLE__)
#include <unistd.h>
#endif

namespace dlf
{
namespace
{

constexpr double unlimited = std::numeric_limits<double>::infinity();
/// Reading the system's files takes longer than filling a few buffers below this size.
constexpr double leastChecked = 0x1p24;

void limit(MemoryRoom& room, double whole, double left)
{
  room = {std::min(room.whole, whole), std::min(room.left, left)};
}

/// Cached files, and the kernel's cache of their names, give way to a new buffer, so they do not
/// count as used.
void limitByGroup(MemoryRoom& room, const ControlGroup& group, double freeSwap)
{
  const bool isVersion1 = group.isVersion1;
  const std::string files = group.folder + "memory.";
  if (const auto most = numberInFile(files + (isVersion1 ? "limit_in_bytes" : "max")))
  {
    const auto cached = [&](const std::string& key)
    { return numberInFile(files + "stat", (isVersion1 ? "total_" : "") + key).value_or(0); };
    const double used =
      numberInFile(files + (isVersion1 ? "usage_in_bytes" : "current")).value_or(0) -
      cached("inactive_file ") - cached("active_file ") - cached("slab_reclaimable ");
    const double swap = std::min(freeSwap, numberInFile(files + "swap.max").value_or(unlimited));
    limit(room, *most, *most - used + swap);
  }
}

/// The machine's memory, on the systems that have no file to tell it.
double memoryBeyondLinux()
{
#if defined(_WIN32)
  MEMORYSTATUSEX status{};
  status.dwLength = sizeof status;
  return GlobalMemoryStatusEx(&status) != 0 ? static_cast<double>(status.ullTotalPhys) : unlimited;
#elif defined(__APPLE__)
  return static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
#else
  return unlimited;
#endif
}

std::string inMebibytes(double bytes)
{
  return std::to_string(std::llround(bytes * 0x1p-20)) + " MiB";
}

} // namespace

MemoryRoom memoryRoom(const std::string& root)
{
  const auto kibibytes = [&](const char* file, const char* key, double otherwise)
  { return 1024 * numberInFile(root + file, key).value_or(otherwise); };
  const double freeSwap = kibibytes("/proc/meminfo", "SwapFree:", 0);
  MemoryRoom room{std::min(kibibytes("/proc/meminfo", "MemTotal:", unlimited), memoryBeyondLinux()),
    kibibytes("/proc/meminfo", "MemAvailable:", unlimited) + freeSwap};

  for (const auto& [name, use] :
    {std::pair("Max address space", "VmSize:"), std::pair("Max data size", "VmData:")})
  {
    if (const auto most = numberInFile(root + "/proc/self/limits", name))
    {
      limit(room, *most, *most - kibibytes("/proc/self/status", use, 0));
    }
  }
  for (const ControlGroup& group : controlGroups("memory", root))
  {
    limitByGroup(room, group, freeSwap);
  }
  room.left = std::max(room.left, 0.0) + static_cast<double>(pageHeap::heldBytes());
  if (const char* check = std::getenv("DLF_MEMORY_CHECK");
      check != nullptr && check == std::string("0"))
  {
    room.left = unlimited;
  }
  return room;
}

LimitError lackOfMemory(double needed, double left, const std::string& cure)
{
  return LimitError("Out of memory: the rest of this run needs at least " + inMebibytes(needed) +
    ", and the process can get " + inMebibytes(left) + ". " + cure);
}

void requireMemory(double bytes, const std::string& cure)
{
  if (bytes >= leastChecked)
  {
    if (const double left = memoryRoom().left; bytes > left)
    {
      throw lackOfMemory(bytes, left, cure);
    }
  }
}

} // namespace dlf
