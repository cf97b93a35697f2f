#pragma once

#include "Core/Base/Parallel.h"
#include "Core/Base/Threads.h"

namespace dlf::test
{

/// Sets the number of threads for as long as it exists.
class Threads
{
public:
  explicit Threads(int threads) { setThreadCount(threads); }
  ~Threads() { setThreadCount(before_); }
  Threads(const Threads&) = delete;
  Threads& operator=(const Threads&) = delete;

private:
  int before_ = threadCount();
};

} // namespace dlf::test
