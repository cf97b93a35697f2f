#pragma once

namespace dlf::filters
{

/// In bytes: the least of the machine's memory and the limits on this process and its container.
double memoryOfProcess();

} // namespace dlf::filters
