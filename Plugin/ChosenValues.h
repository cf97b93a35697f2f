#pragma once

namespace dlf::plugin
{

/// Lets the panel show what a filter has found out, from the field data of its first output.
///
/// A text with `information_only="1"` and the hint `<LineFieldChosen property="Spacing"/>` gets the
/// value of the array Spacing while the property Spacing is 0. Otherwise it is empty. Its
/// decorators hide it then, and keep it from being edited. Eigenlines.xml has one.
///
/// While ThresholdIsAbsolute is on, the slider of RobustnessThreshold ends at MeanAnisotropy.
void installChosenValues();

} // namespace dlf::plugin
