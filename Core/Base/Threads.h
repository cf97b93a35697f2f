#pragma once

// Internal to Core; see docs/architecture.md.
//
// The pool of threads behind the passes of Parallel.h. It serves one pass at a time; a pass that
// finds it busy runs on its caller's thread alone.

#include <functional>
#include <string>

namespace dlf
{

/// So many cores, or fewer if a control group grants the time of fewer. A part of a core counts as
/// one. `root` is put before the paths of the system's files.
int coresWithinQuota(int cores, const std::string& root = "");

/// Stands for OMP_NUM_THREADS, or else the cores of the affinity mask that are within the quota.
/// All three are read once, when they are first needed.
constexpr int automaticThreadCount = 0;

/// Sets threadCount for the whole process. No stage may be running.
void setThreadCount(int threads);

/// The most threads, this one included, that a pass which starts now can have: 1 within a pass.
int threadsForPass();

/// Calls `work` on this thread and on others, at most `threads` in all, and waits for those calls.
/// Any one call must be able to do all the work, since the others may never start. It must not
/// throw.
void runOnThreads(int threads, const std::function<void()>& work);

} // namespace dlf
