#pragma once

#include "Core/Complex/Collapses.h"
#include "Core/Complex/LineField.h"

namespace dlf
{

/// The homotopy theorem: a decomposition of the same surface whose empty matching has the same
/// topological graph. It has a vertex per critical vertex, a face per critical face and an edge per
/// region. A component without critical faces keeps one regular face, as it cannot do without any.
///
/// Throws InputError if the field has a closed L-path.
Collapsed reduction(const LineField& field);

} // namespace dlf
