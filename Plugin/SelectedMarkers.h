#pragma once

// The buttons KeepSelected and RemoveSelected of Robustness.xml. They add the positions of the
// markers that are selected in any view to KeepNear or RemoveNear. A box that is dragged round a
// marker often selects the surface under it, so any other selection gives its middle. All this
// happens on the client, and a saved state holds only the lists.

namespace dlf::plugin
{

/// Makes the buttons work on every filter that is registered from now on.
void installSelectionButtons();

} // namespace dlf::plugin
