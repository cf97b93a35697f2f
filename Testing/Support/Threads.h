#pragma once

#include "Core/Base/Parallel.h"

#ifdef _OPENMP
#include <omp.h>
#endif

namespace dlf::test
{

/// Sets the number of threads for as long as it exists. Without OpenMP, there is one.
class Threads
{
public:
  explicit Threads(int threads) { set(threads); }
  ~Threads() { set(before_); }
  Threads(const Threads&) = delete;
  Threads& operator=(const Threads&) = delete;

private:
  static void set([[maybe_unused]] int threads)
  {
#ifdef _OPENMP
    omp_set_num_threads(threads);
#endif
  }

  int before_ = threadCount();
};

} // namespace dlf::test
