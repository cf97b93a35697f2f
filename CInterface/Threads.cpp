#include "Core/Base/Threads.h"

namespace
{

/// The C library has threads even in a build whose Core and filters have none.
[[maybe_unused]] const bool hasThreads = (dlf::setThreadCount(dlf::automaticThreadCount), true);

} // namespace
