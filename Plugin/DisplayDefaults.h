#pragma once

namespace dlf::plugin
{

/// Makes each new representation of our filters start as their XML says, in the GUI and in Python.
///
/// ParaView's own hints can only choose a representation's type. This one sets any property:
///
///     <LineFieldDisplay port="0" style="Markers" points="Type">   or cells="...", or neither
///       <Set name="PointSize" values="12"/>                       after those of the style
///     </LineFieldDisplay>
///
///     also="A B"          makes the maps of these arrays too, which the user may colour by
///     legend="0"          hides the legend
///     backdrop="1"        shows the filter's input as a plain surface; see Backdrop.h
///     otherwise="Area"    colours an output that lacks the array by that one
///     oftenEmpty="1"      colours an output without points later, which spares a warning
///
/// For a table:
///
///     <LineFieldDisplay port="1" abscissa="Threshold">            the chart's x column
///       <Title name="LeftAxisTitle" text="Points"/>               on the view, if it has none
///       <Series name="Wedges" color="Wedge"/>                     without a colour, it is hidden
///     </LineFieldDisplay>
///
/// Hints are not inherited, so `<LineFieldDisplayLike filter="Name"/>` takes those of another
/// filter.
///
/// Styles.xml has what the filters share. Each `color` is the name of a Color there.
///
///     <Style name="Markers">                                      a list of Set
///     <Map fitted="1">                                            see FittedColors.h
///       <Array name="Type" title="{field}, {family}"/>            what it colours; see Legends.h
///       <Category value="0" name="Wedge" color="Wedge"/>          perhaps with an opacity; or
///       <Stop value="-1" color="Compression"/>                    from -1 to 1
///       <Set name="NanColor" color="Neutral"/>                    any property of the map
///     </Map>
///
/// Representations that a saved state restores, and colour maps that exist, are left alone.
void installDisplayDefaults();

} // namespace dlf::plugin
