#pragma once

// A filter keeps its field for its sliders, but in a script or an animation none may ever move. So
// a field *rests* while the largest output is written: it gives up what one quick pass over the
// input can make again. The later stages stay, and are whole again once it is woken.

#include "Filters/Input/FieldInput.h"

namespace dlf::filters
{

/// Leaves a field alone that is small, or was slow to make: one that is averaged, smoothed or
/// masked.
void rest(FieldInput& read);

/// Does nothing to a field that is awake. Returns false if it has to be read anew, since the input
/// was changed without notice or the last call was aborted.
bool wake(FieldInput& read);

} // namespace dlf::filters
