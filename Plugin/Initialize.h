#pragma once

namespace dlf::plugin
{

/// Called once by each ParaView process that loads the plugin.
void initialize();

} // namespace dlf::plugin
