#include "Core/Base/Memory.h"

#include "Core/Base/PageHeap.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <limits>
#include <optional>
#include <sstream>

namespace dlf
{
namespace
{

constexpr double unlimited = std::numeric_limits<double>::infinity();
/// Reading the system's files takes longer than filling a few buffers below this size.
constexpr double leastChecked = 0x1p24;

/// The number after the key, on the first line that starts with it.
std::optional<double> numberIn(const std::string& path, const std::string& key = "")
{
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);)
  {
    if (line.compare(0, key.size(), key) == 0)
    {
      double number = 0;
      return std::istringstream(line.substr(key.size())) >> number ? std::optional(number)
                                                                   : std::nullopt;
    }
  }
  return std::nullopt;
}

void limit(MemoryRoom& room, double whole, double left)
{
  room = {std::min(room.whole, whole), std::min(room.left, left)};
}

/// The limits of a control group and of those above it. Cached files give way to a new buffer.
void limitByGroup(
  MemoryRoom& room, const std::string& mount, std::string group, bool isVersion1, double freeSwap)
{
  for (;; group.erase(group.rfind('/')))
  {
    const std::string files = mount + group + "/memory.";
    if (const auto most = numberIn(files + (isVersion1 ? "limit_in_bytes" : "max")))
    {
      const auto cached = [&](const std::string& key)
      { return numberIn(files + "stat", (isVersion1 ? "total_" : "") + key).value_or(0); };
      const double used =
        numberIn(files + (isVersion1 ? "usage_in_bytes" : "current")).value_or(0) -
        cached("inactive_file ") - cached("active_file ");
      const double swap = std::min(freeSwap, numberIn(files + "swap.max").value_or(unlimited));
      limit(room, *most, *most - used + swap);
    }
    if (group.find('/') == std::string::npos)
    {
      return;
    }
  }
}

std::string inMebibytes(double bytes)
{
  return std::to_string(std::llround(bytes * 0x1p-20)) + " MiB";
}

} // namespace

MemoryRoom memoryRoom(const std::string& root)
{
  const auto kibibytes = [&](const char* file, const char* key, double otherwise)
  { return 1024 * numberIn(root + file, key).value_or(otherwise); };
  const double freeSwap = kibibytes("/proc/meminfo", "SwapFree:", 0);
  MemoryRoom room{kibibytes("/proc/meminfo", "MemTotal:", unlimited),
    kibibytes("/proc/meminfo", "MemAvailable:", unlimited) + freeSwap};

  for (const auto& [name, use] :
    {std::pair("Max address space", "VmSize:"), std::pair("Max data size", "VmData:")})
  {
    if (const auto most = numberIn(root + "/proc/self/limits", name))
    {
      limit(room, *most, *most - kibibytes("/proc/self/status", use, 0));
    }
  }
  // Each line is number:controllers:path, and version 2 names no controller.
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);)
  {
    const std::size_t first = line.find(':') + 1;
    const std::size_t second = line.find(':', first);
    const bool isVersion1 = line.substr(first, second - first).find("memory") != std::string::npos;
    if (isVersion1 || first == second)
    {
      limitByGroup(room, root + (isVersion1 ? "/sys/fs/cgroup/memory" : "/sys/fs/cgroup"),
        line.substr(second + 1), isVersion1, freeSwap);
    }
  }
  room.left = std::max(room.left, 0.0) + static_cast<double>(pageHeap::heldBytes());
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
