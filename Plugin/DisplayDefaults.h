#pragma once

namespace dlf::plugin
{

/// Makes each new representation of our filters start as their XML says, in the GUI and in Python.
///
/// ParaView's own hints can only choose a representation's type. This one sets any property:
///
///     <Hints>
///       <LineFieldDisplay port="0" points="Type" legend="0">      or cells="...", or neither
///         <Set name="PointSize" values="12"/>                     on the representation
///         <Category value="0" name="Wedge" color="0.8 0.1 0.1"/>  in the array's colour map
///         <ColorMap name="RGBPoints" values="..."/>               any property of that map
///       </LineFieldDisplay>
///     </Hints>
///
/// With `fitted="1"` the colour map follows the data; see FittedColors.h. For a table:
///
///     <LineFieldDisplay port="1" abscissa="Threshold">            the chart's x column
///       <Title name="LeftAxisTitle" text="Points"/>               on the view, if it has none
///       <Series name="Wedges" color="0.8 0.1 0.1"/>               without a colour, it is hidden
///     </LineFieldDisplay>
///
/// Hints are not inherited, so `<LineFieldDisplayLike filter="Name"/>` takes those of another
/// filter, and `categories="Name"` only the colour map of its first port. With `oftenEmpty="1"`, an
/// output without points is coloured a little later, which spares the user ParaView's warning.
/// With `otherwise="Area"`, an output that lacks the array is coloured by that, in ParaView's map.
///
/// Representations that a saved state restores, and colour maps that exist, are left alone.
void installDisplayDefaults();

} // namespace dlf::plugin
