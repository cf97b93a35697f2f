#pragma once

class vtkSMProxy;

namespace dlf::plugin
{

/// For a legend that has just been registered. Only those of the maps in Styles.xml are changed.
///
/// The title is that of the Array there. In it, {field} is the user's array, and {family} tells
/// the lines that the view shows. A title that the user has changed stays.
void styleLegend(vtkSMProxy* legend);

/// Brings the titles of a map's legends up to date. The map may be null.
void nameLegendsOf(vtkSMProxy* map);

} // namespace dlf::plugin
