#pragma once

#include "Core/Field/TangentField.h"

namespace dlf
{

/// The degenerate points in triangles that touch an edge which folds by more than `degrees`. The
/// tangent plane there is that of neither face, so such points tell of the edge, not of the field.
Id countPointsAtCreases(const FieldView& field, double degrees);

} // namespace dlf
