#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Panels/Net.h"

namespace dlf
{

/// Returns false if it cannot be made. It may then have changed the net, so it needs a trial.
using NetEdit = std::function<bool()>;

/// Collapses a member. The node with the stronger hold stays, and equal ones meet half way.
bool mergeNodes(Net& net, Id a, Id b);

/// The edits that might improve a face, and a few more for one with a fault. They refer to the net.
std::vector<NetEdit> editsOf(Net& net, Id f, bool isFaulty);

} // namespace dlf
