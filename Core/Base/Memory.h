#pragma once

// Linux lends more memory than it has, and ends the process when that is used. So a stage that can
// tell what is to come asks first.

#include "Core/Base/Error.h"

#include <string>

namespace dlf
{

/// In bytes. Both are infinite on a system that does not tell.
struct MemoryRoom
{
  /// The least of the machine's memory and the limits of the process and its control groups.
  double whole;
  /// What new buffers can still get of that.
  double left;
};

/// `root` is put before the paths of the system's files.
MemoryRoom memoryRoom(const std::string& root = "");

/// `cure` is a sentence that names the settings which would help.
LimitError lackOfMemory(double needed, double left, const std::string& cure);

/// Throws lackOfMemory if so many more bytes cannot be had. They should be a lower bound, so that
/// no run is refused which would have fitted.
void requireMemory(double bytes, const std::string& cure);

/// For a list whose final length is not known, each time that it grows: now and then it requires
/// what later stages will need for its items.
inline void requireMemoryAsItGrows(std::size_t items, double bytesPerItem, const char* cure)
{
  if (items % 65536 == 65535)
  {
    requireMemory(static_cast<double>(items) * bytesPerItem, cure);
  }
}

} // namespace dlf
