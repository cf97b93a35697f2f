#pragma once

#include "Core/Base/Error.h"

#include <new>
#include <string>

namespace dlf
{

/// What to tell a user of anything that a run throws.
inline std::string messageOf(const std::exception& error)
{
  if (dynamic_cast<const Error*>(&error) != nullptr)
  {
    return error.what();
  }
  if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr)
  {
    return "Out of memory. Use a coarser mesh or a part of it, or run on more MPI ranks.";
  }
  return std::string("Internal error, please report it: ") + error.what();
}

} // namespace dlf
