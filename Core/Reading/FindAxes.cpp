// The axes of a frame at each point or cell. Declared in InferLayout.h.

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Reading/CellAxes.h"
#include "Core/Reading/InferLayout.h"
#include "Core/Reading/Terrain.h"
#include "Core/Repair/CenterQuads.h"

#include <sstream>

namespace dlf
{
namespace
{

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
      const Vec3 normal =
        layout.facesUp && normals[i].z() < -leastZOfRoof ? Vec3(-normals[i]) : normals[i];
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
  const StoredField& field, const Soup& soup, const std::vector<Column>& firstAxes)
{
  if (firstAxes.size() != 3)
  {
    throw InputError("ComponentFrame '" + nameOf(field.layout.frame) +
      "' needs axis 1 of each cell. Pass its three components to findAxes.");
  }
  const Buffer<Vec3> normals = ownNormals(soup, field.layout.location, field.size);
  Buffer<Axes> axes(field.size);
  forEach(field.size, [&](Id i) { axes[i] = storedAxes(normals[i], firstAxes, i); });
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
  else if (followsCells(field.layout.frame))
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
