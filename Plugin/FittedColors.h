#pragma once

class vtkSMProxy;

namespace dlf::plugin
{

/// Whenever the representation has new data, fits its colour map to that.
///
/// A map of categories then lists only those that are present. Any other runs from -r to r, where r
/// comes from the field data's EigenvalueRange, or else from UsualSize.h. It stops following the
/// data once the user has given it a range. Maps that `markAsFitted` has not seen are left alone.
void keepColorsFitted(vtkSMProxy* representation);

/// For a new representation, so that a script finds the range as soon as it has shown the data.
void fitRangeFirst(vtkSMProxy* representation);

void markAsFitted(vtkSMProxy* map);

} // namespace dlf::plugin
