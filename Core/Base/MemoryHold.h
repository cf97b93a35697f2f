#pragma once

namespace dlf
{

/// While one exists, freed buffers stay with the process. A run that replaces the results of the
/// last then writes into their pages, which the system need not clear again.
class MemoryHold
{
public:
  MemoryHold();
  ~MemoryHold();
  MemoryHold(const MemoryHold&) = delete;
  MemoryHold& operator=(const MemoryHold&) = delete;
};

} // namespace dlf
