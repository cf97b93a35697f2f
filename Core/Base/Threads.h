#pragma once

// Internal to Core; see docs/architecture.md.
//
// Where the threads of a pass come from. Threads.cpp defines these functions and threadCount, and
// is the only file that calls OpenMP. So a library that must not depend on OpenMP's runtime can
// link definitions of its own in its place.

#include <functional>

namespace dlf
{

/// How many threads, this one included, a pass that starts now can have. It is 1 within a pass.
int threadsForPass();

/// Calls `work` on this thread and on others, at most `threads` in all, and waits for those calls.
/// It must not throw.
void runOnThreads(int threads, const std::function<void()>& work);

} // namespace dlf
