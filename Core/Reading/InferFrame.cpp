#include "Core/Reading/InferFrame.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Reading/CellAxes.h"
#include "Core/Reading/ComponentsText.h"
#include "Core/Reading/Conventions.h"
#include "Core/Reading/OrderEvidence.h"
#include "Core/Reading/Terrain.h"
#include "Core/Reading/Units.h"

#include <cmath>

namespace dlf
{
namespace
{

/// The axis to which the whole surface is perpendicular, if there is one.
int normalAxis(const Soup& soup)
{
  if (hasOneHeight(soup))
  {
    return 2;
  }
  const Vec3 shadows = reduce<Vec3>(soup.triangleCount(), Vec3::Zero(),
    [&](Id t) -> Vec3 { return areaVector(soup, t).cwiseAbs(); });
  int axis = 0;
  const double largest = shadows.maxCoeff(&axis);
  return shadows.sum() - largest <= 1e-4 * largest ? axis : noAxis;
}

/// The mean angle between the normal and the line to the origin, in degrees. It is 0 on a sphere
/// round the origin, and 90 on a plane through it.
double slopeOnGlobe(const Soup& soup, const Probes& probes)
{
  return meanOver(probes,
    [&](const Probe& at)
    {
      const Vec3 up = cornersAsColumns(soup, at.triangle).rowwise().sum().normalized();
      return std::acos(std::min(1.0, std::abs(at.normal.dot(up)))) * 180 / pi;
    });
}

/// Makes axis k of the components the global axis `global[k]`.
void renameAxes(ComponentLayout& layout, const std::array<int, 3>& global)
{
  for (Source& source : layout.sources)
  {
    if (source.isUsed())
    {
      source.row = global[source.row];
      source.column = global[source.column];
    }
  }
  if (layout.balancingAxis)
  {
    layout.balancingAxis = global[*layout.balancingAxis];
  }
}

/// The components that a tensor lacks, of those that matter on a surface perpendicular to `axis`.
std::string missingPlaces(const ComponentLayout& layout, int axis)
{
  ComponentLayout missing;
  for (int row = 0; row < 3; ++row)
  {
    for (int column = row; column < 3; ++column)
    {
      const bool balanced = row == column && balancingAxisOf(layout) == row;
      if (row != axis && column != axis && !balanced && !hasPlace(layout.sources, row, column))
      {
        missing.sources.push_back({"", 0, row, column});
      }
    }
  }
  return orderOf(missing);
}

/// If the components are those of the XZ or the YZ plane alone, the axis across that plane.
int axisAcrossSection(const ComponentLayout& layout)
{
  const auto has = [&](int row, int column) { return hasPlace(layout.sources, row, column); };
  for (const int across : {1, 0})
  {
    const int along = 1 - across;
    if (layout.type == FieldType::Direction
        ? has(along, along) && has(2, 2) && !has(across, across)
        : layout.type == FieldType::Tensor && has(along, 2) && !has(0, 1) && !has(across, 2))
    {
      return across;
    }
  }
  return noAxis;
}

/// A vertical section is often drawn in the XY plane, with Z upward.
void turnSection(ComponentLayout& layout, int across, Warnings& warnings)
{
  renameAxes(layout, across == 1 ? std::array{0, 2, 1} : std::array{2, 0, 1});
  ComponentLayout named = layout;
  named.basis = ComponentLayout::Basis::Names;
  warnings.push_back(quoted(layout) + " has the components of the " + (across == 1 ? "XZ" : "YZ") +
    " plane, but the surface is in the XY plane, so it was taken as a section with Z upward. To " +
    "confirm that, set Components to '" + textOf(named) + "'; to take the names as they are, " +
    "set ComponentFrame to 'Global'.");
}

/// Whoever names east and north has a map, however steep.
Terrain terrainFor(const ComponentLayout& layout, const FieldSurface& surface, const Probes& probes)
{
  return terrainOf(surface, probes, layout.clues.geographic ? 90 : slopeOfRelief);
}

/// True for level sheets that lie over each other and face opposite ways, as the skins of a panel.
bool hasOpposedSkins(
  const ComponentLayout& layout, const FieldSurface& surface, const Probes& probes)
{
  const double down = shareFacingDown(probes);
  return down > 0 && down < 1 && !layout.clues.geographic &&
    terrainFor(layout, surface, probes) == Terrain::NoMap;
}

/// In-plane components on a shell outside the XY plane.
void guessShellAxes(
  ComponentLayout& layout, const FieldSurface& surface, const Probes& probes, Warnings& warnings)
{
  const Terrain terrain = terrainFor(layout, surface, probes);
  const double down = shareFacingDown(probes);
  layout.frame = ComponentFrame::Local;
  layout.facesUp = terrain != Terrain::NoMap;
  const bool isAsGlobal = meanSlope(probes) < negligibleSlope && (layout.facesUp || down == 0);
  const bool hasNorth = layout.facesUp && layout.clues.geographic &&
    slopeOnGlobe(surface.soup, probes) > 0.7 * meanSlope(probes);
  if (isAsGlobal || hasNorth)
  {
    return;
  }
  warnings.push_back(quoted(layout) +
    " has in-plane components only, and the surface is not in the XY plane, so they were taken "
    "in local axes: axis 1 is global X projected on the surface (Z where that vanishes), axis 2 "
    "is normal x axis 1" +
    (layout.facesUp && down > 0
        ? ", with the normal upward as on a map. Set ComponentFrame to 'Local' for the "
          "normal of the cells' winding"
        : down == 1 ? ", which is toward -Y, since the cells face down. Set ComponentFrame to "
                      "'Local' to confirm that"
                    : ". Set ComponentFrame to 'Local' to confirm that") +
    ", with ReferenceDirection or LocalAxes for other axes, or to 'Global', 'Element', " +
    "'Nastran', 'Radioss' or 'East North'.");
}

/// Components that may be global, but do not fill a tensor or a vector in space.
void inferFrameOfPartialTensor(ComponentLayout& layout, const FieldSurface& surface,
  const Probes& probes, bool automatic, Warnings& warnings)
{
  // "XX ZZ" means those axes, and not the two of a shell.
  const bool inPlane =
    isInPlane(layout) && (hasPlace(layout.sources, 0, 1) || !hasPlace(layout.sources, 2, 2));
  const bool partial = layout.type == FieldType::Tensor && !missingPlaces(layout, noAxis).empty();
  const bool spelledOut = layout.basis == ComponentLayout::Basis::Text;
  const int across = spelledOut || !automatic ? noAxis : axisAcrossSection(layout);
  if (!inPlane && !partial && across == noAxis)
  {
    return;
  }
  const int axis = normalAxis(surface.soup);
  if (inPlane && automatic && !surface.solid &&
    (axis != 2 || hasOpposedSkins(layout, surface, probes)))
  {
    guessShellAxes(layout, surface, probes, warnings);
  }
  else if (inPlane && axis != noAxis)
  {
    renameAxes(layout, {axis == 0 ? 1 : 0, axis == 2 ? 1 : 2, axis});
  }
  else if (across != noAxis && axis == 2)
  {
    turnSection(layout, across, warnings);
  }
  else if (automatic && partial && !spelledOut && !missingPlaces(layout, axis).empty())
  {
    warnings.push_back(quoted(layout) + " was taken in global axes, with zero for " +
      missingPlaces(layout, axis) +
      ", which it lacks. Export those too, or set ComponentFrame to " +
      "'Global' to confirm that they are zero.");
  }
  else if (automatic && inPlane && !partial)
  {
    warnings.push_back(quoted(layout) +
      " was taken in the global XY plane, though the surface is " +
      "the outside of a solid. Set ComponentFrame to 'Global' to confirm that, or to 'Local'.");
  }
}

/// Warns if a tensor that was taken in global axes shows signs of other ones.
void checkGlobal(
  const StoredField& field, const FieldSurface& surface, const Probes& probes, Warnings& warnings)
{
  const ComponentLayout& layout = field.layout;
  if (surface.solid || layout.sources.size() < 6)
  {
    return;
  }
  Probes horizontal = probes;
  for (Probe& at : horizontal)
  {
    at.normal = Vec3::UnitZ();
  }
  const double shear = transverseShear(field, probes);
  if (shear > 0.03 && transverseShear(field, horizontal) < std::min(0.03, shear / 8))
  {
    warnings.push_back(quoted(layout) + " was taken in global axes, but has next to no XZ " +
      "or YZ, on a surface outside the XY plane. If it is in a shell's local axes, set " +
      "ComponentFrame to 'Local', 'Element', 'Nastran', 'Radioss' or 'East North'; to confirm " +
      "global axes, set it to 'Global'.");
  }
}

/// The warning for a tensor that is named like the result of a solver with axes for each element.
std::string warningOfWriter(const ComponentLayout& layout, const ElementWriter& writer)
{
  const std::string taken = layout.frame == ComponentFrame::Global ? "global" : "local";
  return quoted(layout) + " was taken in " + taken + " axes, but is named like a result of " +
    std::string(writer.name) + ", which uses each element's own. If so, " +
    (layout.location == Location::Points ? "take its values on cells and " : "") +
    "set ComponentFrame to '" + nameOf(writer.frame) + "'" + std::string(writer.remark) +
    ". To confirm " + taken + " axes, set it to '" + nameOf(layout.frame) + "'.";
}

/// The frame where the user has told nothing of it.
void guessFrame(
  StoredField& field, const FieldSurface& surface, const Probes& probes, Warnings& warnings)
{
  ComponentLayout& layout = field.layout;
  // A small map high above the origin faces away from it too, but no more than it faces up.
  if (const double slope = meanSlope(probes); layout.clues.geographic && slope > negligibleSlope &&
      slopeOnGlobe(surface.soup, probes) < std::min(8.0, slope / 2))
  {
    layout.frame = ComponentFrame::EastNorth;
    return;
  }
  Warnings doubts;
  inferFrameOfPartialTensor(layout, surface, probes, true, doubts);
  if (layout.type == FieldType::Tensor && !isOwnArray(layout.name))
  {
    if (const ElementWriter* const writer = elementWriterOf(layout.name))
    {
      doubts = {warningOfWriter(layout, *writer)};
    }
    else if (doubts.empty() && layout.frame == ComponentFrame::Global)
    {
      checkGlobal(field, surface, probes, doubts);
    }
  }
  warnings.insert(warnings.end(), doubts.begin(), doubts.end());
}

/// The side of the normal, for local axes that the user has asked for. A flat map faces up. So does
/// a relief, unless ComponentFrame says Local: that is how to read a shallow shell. But a solver's
/// flat plate is no map, since its shear has the sign of the winding.
void chooseSide(ComponentLayout& layout, const FieldSurface& surface, const Probes& probes,
  const FieldOptions& options, Warnings& warnings)
{
  const bool isStated = options.frame == ComponentFrame::Local && !layout.clues.geographic;
  const bool isOfSolver = layout.type == FieldType::Tensor &&
    (options.order == ComponentOrder::Abaqus ||
      hasKeyword(labelOf(layout.name).bare, shellResults()));
  if (layout.clues.hasBothAxes || (isStated && isOfSolver))
  {
    return;
  }
  const Terrain terrain = terrainFor(layout, surface, probes);
  layout.facesUp = terrain == Terrain::Flat || (terrain == Terrain::Relief && !isStated);
  const Quantity quantity = quantityOf(layout.name);
  const bool mayBeOfShell = layout.type == FieldType::Tensor && !layout.clues.geographic &&
    (isOfSolver || quantity == Quantity::Stress || quantity == Quantity::Resultant);
  if (layout.facesUp && mayBeOfShell && (isStated || terrain == Terrain::Relief) &&
    shareFacingDown(probes) > 0)
  {
    warnings.push_back("Cells face down, but the local axes of " + quoted(layout) + " were taken " +
      "with the normal upward, as on a map. For those of a solver's shell, set " +
      (isStated
          ? "LocalAxes to an array that holds both axes; to confirm a map, set ComponentFrame "
            "to 'Auto'."
          : "ComponentFrame to 'Local'."));
  }
}

} // namespace

void inferFrame(StoredField& field, const FieldSurface& surface, const Probes& probes,
  const FieldOptions& options, Warnings& warnings)
{
  ComponentLayout& layout = field.layout;
  const bool automatic = options.frame == ComponentFrame::Auto;
  const bool axesGiven = !options.localAxes.name.empty() ||
    (isInPlane(layout) && options.referenceDirection != Vec3::UnitX());
  layout.frame = !automatic ? options.frame
    : axesGiven             ? ComponentFrame::Local
                            : ComponentFrame::Global;
  if (layout.frame == ComponentFrame::Local)
  {
    chooseSide(layout, surface, probes, options, warnings);
  }
  else if (automatic)
  {
    guessFrame(field, surface, probes, warnings);
  }
  else if (layout.frame == ComponentFrame::Global)
  {
    inferFrameOfPartialTensor(layout, surface, probes, false, warnings);
  }
  else if (followsCells(layout.frame) && surface.solid)
  {
    warnings.push_back("ComponentFrame '" + nameOf(layout.frame) + "' gives axes to 2D cells " +
      "only, so the faces of solids are masked. For those, set it to 'Global'.");
  }
  else if (layout.frame == ComponentFrame::EastNorth && isInPlane(layout) && !probes.empty() &&
    slopeOnGlobe(surface.soup, probes) > 84)
  {
    throw InputError("ComponentFrame 'East North' is for a globe round the origin, and the surface "
                     "is none. For a flat map, set it to 'Global'.");
  }
}

} // namespace dlf
