#pragma once

class vtkSMProxy;

namespace dlf::plugin
{

/// Shows the input of the representation's filter in the same view, as a plain surface in the style
/// Backdrop. The filter needs the hint `<Visibility replace_input="0"/>`.
///
/// Other outputs of that input are hidden if their style has `coversInput`, as regions do: two
/// surfaces in one place would flicker.
void showBackdrop(vtkSMProxy* representation);

} // namespace dlf::plugin
