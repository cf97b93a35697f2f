#include "Core/Reading/InferFrame.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Reading/ComponentsText.h"
#include "Core/Reading/Conventions.h"
#include "Core/Reading/OrderEvidence.h"
#include "Core/Reading/Text.h"
#include "Core/Repair/CenterQuads.h"

#include <cmath>
#include <sstream>

namespace dlf
{
namespace
{

/// Mean slopes against the XY plane, in degrees. Below the first, a surface is a map with a relief;
/// below the second, its axes are as good as global.
constexpr double slopeOfRelief = 25;
constexpr double negligibleSlope = 2;

/// The axis to which the whole surface is perpendicular, if there is one.
int normalAxis(const Soup& soup)
{
  const auto horizontal = [&](Id point) { return soup.points[point].z() == soup.points[0].z(); };
  if (reduce(soup.points.size(), true, horizontal, std::logical_and<>()))
  {
    return 2;
  }
  const Vec3 shadows = reduce<Vec3>(soup.triangleCount(), Vec3::Zero(),
    [&](Id t) -> Vec3 { return areaVector(soup, t).cwiseAbs(); });
  int axis = 0;
  const double largest = shadows.maxCoeff(&axis);
  return shadows.sum() - largest <= 1e-4 * largest ? axis : noAxis;
}

/// In degrees, whatever the winding.
double meanSlope(const Probes& probes)
{
  const auto slope = [](const Probe& at)
  { return std::acos(std::min(1.0, std::abs(at.normal.z()))) * 180 / pi; };
  return meanOver(probes, slope);
}

/// 1 on a sphere round the origin, and 0 on a plane through it.
double roundness(const Soup& soup, const Probes& probes)
{
  return meanOver(probes,
    [&](const Probe& at)
    { return std::abs(at.normal.dot(soup.points[soup.corners[3 * at.triangle]].normalized())); });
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

/// In-plane components on a shell outside the XY plane.
void guessShellAxes(ComponentLayout& layout, const Probes& probes, Warnings& warnings)
{
  const double slope = meanSlope(probes);
  layout.frame = ComponentFrame::Local;
  // A flat map has global axes whatever its winding, and a relief must not mirror them.
  const double down = meanOver(probes, [](const Probe& at) { return at.normal.z() < 0 ? 1 : 0; });
  layout.facesUp = down > 0 && (slope < slopeOfRelief || (layout.clues.geographic && down == 1));
  if (slope < negligibleSlope)
  {
    return;
  }
  warnings.push_back(quoted(layout) +
    " has in-plane components only, and the surface is not in the XY plane, so they were taken "
    "in local axes: axis 1 is global X projected on the surface (Z where that vanishes), axis 2 "
    "is normal x axis 1" +
    (layout.facesUp ? ", with the normal upward as on a map. Set ComponentFrame to 'Local' for the "
                      "normal of the cells' winding"
        : down == 1 ? ", which is toward -Y, since the cells face down. Set ComponentFrame to "
                      "'Local' to confirm that"
                    : ". Set ComponentFrame to 'Local' to confirm that") +
    ", with ReferenceDirection or LocalAxes for other axes, or to 'Global', 'Element' or " +
    "'East North'.");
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
  if (inPlane && automatic && axis != 2 && !surface.solid)
  {
    guessShellAxes(layout, probes, warnings);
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
  for (const ElementWriter& writer : elementWriters())
  {
    if (layout.location == Location::Cells && startsWith(layout.name, writer.nameStart))
    {
      warnings.push_back(quoted(layout) + " was taken in global axes, but is named like a result " +
        "of " + std::string(writer.name) + ", which uses each element's own. If so, set " +
        "ComponentFrame to 'Element'; to confirm global axes, set it to 'Global'.");
      return;
    }
  }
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
      "ComponentFrame to 'Local', 'Element' or 'East North'; to confirm global axes, set it to " +
      "'Global'.");
  }
}

Buffer<Axes> localAxes(const StoredField& field, const Soup& soup, const Vec3& reference,
  const std::vector<Column>& stored, Warnings& warnings)
{
  const ComponentLayout& layout = field.layout;
  if (stored.empty() && (!reference.allFinite() || reference.isZero(0)))
  {
    throw InputError("ReferenceDirection is zero or not finite. Set it to a direction.");
  }
  Id disputed = 0;
  const Buffer<Vec3> normals = stored.size() > 3
    ? filled<Vec3>(field.size, Vec3::Zero())
    : windingNormals(soup, layout.location, field.size, disputed);
  Buffer<Axes> axes(field.size);
  forEach(field.size,
    [&](Id i)
    {
      const Vec3 normal = layout.facesUp && normals[i].z() < 0 ? Vec3(-normals[i]) : normals[i];
      axes[i] = stored.empty() ? shellAxes(normal, reference) : storedAxes(normal, stored, i);
    });
  if (disputed > 0 && !layout.facesUp)
  {
    warnings.push_back("Local axis 2 depends on the winding, and " + std::to_string(disputed) +
      " triangles are wound against their neighbours. " +
      (layout.location == Location::Points ? "The winding of the majority was used"
                                           : "Each cell's own winding was used") +
      ". To be sure, set LocalAxes to an array that holds both axes.");
  }
  return axes;
}

Buffer<Axes> elementAxes(
  const StoredField& field, const Soup& soup, const std::vector<Column>& edges)
{
  if (edges.size() != 3)
  {
    throw InputError("ComponentFrame 'Element' needs the first edge of each cell. Pass its three "
                     "components to findAxes.");
  }
  const Buffer<Vec3> normals = ownNormals(soup, field.layout.location, field.size);
  Buffer<Axes> axes(field.size);
  forEach(field.size, [&](Id i) { axes[i] = storedAxes(normals[i], edges, i); });
  return axes;
}

/// In-plane components lie in the surface. For all others, the third axis points away from the
/// origin, so that a slice through the globe is read rightly too.
Buffer<Axes> globeAxes(const StoredField& field, const Soup& soup)
{
  const Location location = field.layout.location;
  const Buffer<Vec3> positions = samplePositions(soup, location, field.size);
  Id disputed = 0;
  const Buffer<Vec3> ups =
    isInPlane(field.layout) ? windingNormals(soup, location, field.size, disputed) : positions;
  Buffer<Axes> axes(field.size);
  forEach(field.size, [&](Id i) { axes[i] = eastAndNorth(positions[i], ups[i].normalized()); });
  return axes;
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
  if (layout.frame == ComponentFrame::Global && automatic && layout.clues.geographic &&
    meanSlope(probes) > negligibleSlope && roundness(surface.soup, probes) > 0.99)
  {
    layout.frame = ComponentFrame::EastNorth;
  }
  if (layout.frame == ComponentFrame::Global)
  {
    const std::size_t told = warnings.size();
    inferFrameOfPartialTensor(layout, surface, probes, automatic, warnings);
    if (automatic && layout.type == FieldType::Tensor && layout.frame == ComponentFrame::Global &&
      warnings.size() == told)
    {
      checkGlobal(field, surface, probes, warnings);
    }
  }
  else if (layout.frame == ComponentFrame::Element && surface.solid)
  {
    warnings.emplace_back("ComponentFrame 'Element' gives axes to 2D cells only, so the faces of "
                          "solids are masked. For those, set it to 'Global'.");
  }
  else if (layout.frame == ComponentFrame::EastNorth && isInPlane(layout) && !probes.empty() &&
    roundness(surface.soup, probes) < 0.1)
  {
    throw InputError("ComponentFrame 'East North' is for a globe round the origin, and the surface "
                     "is none. For a flat map, set it to 'Global'.");
  }
}

void findAxes(StoredField& field, const Soup& soup, const Vec3& reference,
  const std::vector<Column>& stored, Warnings& warnings)
{
  if (soup.triangleCount() == 0)
  {
    return;
  }
  if (!soup.quads.empty() && field.layout.frame != ComponentFrame::Global)
  {
    // The normals of a warped quad depend on how it is split.
    Soup centered = soup;
    centerQuads(centered);
    findAxes(field, centered, reference, stored, warnings);
  }
  else if (field.layout.frame == ComponentFrame::Local)
  {
    field.axes = localAxes(field, soup, reference, stored, warnings);
  }
  else if (field.layout.frame == ComponentFrame::Element)
  {
    field.axes = elementAxes(field, soup, stored);
  }
  else if (field.layout.frame == ComponentFrame::EastNorth)
  {
    field.axes = globeAxes(field, soup);
  }
}

std::string describeFrame(const ComponentLayout& layout, const FieldOptions& options)
{
  if (layout.frame != ComponentFrame::Local)
  {
    return nameOf(layout.frame == ComponentFrame::Auto ? ComponentFrame::Global : layout.frame);
  }
  if (!options.localAxes.name.empty())
  {
    return "Local, axes from '" + options.localAxes.name + "'";
  }
  const Vec3& reference = options.referenceDirection;
  std::ostringstream text;
  text << "Local, axis 1 along (" << reference.x() << ", " << reference.y() << ", " << reference.z()
       << (layout.facesUp ? "), normal upward" : ")");
  return text.str();
}

} // namespace dlf
