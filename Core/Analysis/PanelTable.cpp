#include "Core/Analysis/PanelTable.h"

#include "Core/Analysis/LayoutRoom.h"
#include "Core/Analysis/PanelMembers.h"
#include "Core/Base/Rounding.h"
#include "Core/Field/Smoothing.h"
#include "Core/Mesh/BoundaryLoop.h"
#include "Core/Mesh/Nearest.h"
#include "Core/Mesh/Totals.h"
#include "Core/Panels/Costs.h"
#include "Core/Panels/Panels.h"
#include "Core/Topology/Decomposition.h"

#include <cstdio>

namespace dlf
{
namespace
{

/// Without a Spacing: the number of panels, more for each hole and half a handle, and the most.
constexpr double usualPanels = 576, panelsPerHole = 80, mostChosenPanels = 3000;
/// With more degenerate points than this for each panel, the field is smoothed over a spacing.
constexpr double mostPointsPerPanel = 0.25;
constexpr Id fewPoints = 32;
/// In spacings: a fixed point may lie so far from the surface, and two that are nearer are one.
constexpr double furthestFixedPoint = 1, sameFixedPoint = 0.01;

double spacingOf(const Surface& surface, const PanelOptions& options)
{
  const double side = std::sqrt(totalArea(surface));
  if (options.spacing > 0)
  {
    // A larger one would change nothing but the shortest length.
    return std::min(options.spacing, side);
  }
  const Id euler =
    surface.vertexCount() - (surface.triangleCount() + count(boundaryOf(surface))) / 2;
  const double panels =
    std::min(usualPanels + panelsPerHole * std::max(-euler, 0), mostChosenPanels);
  // By its area alone, a sliver or a spike would get thousands of nodes round one panel.
  const double ofLength = boundsOf(surface.points).diagonal().norm() / 100;
  return roundedToTwoDigits(
    std::max({side / std::sqrt(panels), ofLength, 1.1 * leastSpacingOfLayout(surface)}));
}

/// Straight members cannot follow detail that is finer than they are, and its lines would only
/// leave the panels ragged. Returns nothing for a field that has little of it.
std::optional<TangentField> withoutFineDetail(
  const RobustField& field, double spacing, const Progress& progress)
{
  const Id points = count(field.points());
  if (points <= fewPoints ||
    points * spacing * spacing <= mostPointsPerPanel * totalArea(field.tangent().surface))
  {
    return {};
  }
  TangentField smooth = field.tangent();
  smooth.q = field.view().q;
  // If the solver stops early, the field is only less smooth.
  static_cast<void>(smoothField(smooth, spacing, progress));
  return smooth;
}

void moveOntoSurface(const Surface& surface, PanelOptions& options)
{
  std::vector<double>& xyz = options.fixedPoints;
  const double spacing = options.spacing;
  if (xyz.empty())
  {
    return;
  }
  const NearestTriangle nearest(surface);
  for (std::size_t i = 0; i + 2 < xyz.size(); i += 3)
  {
    const Vec3 point(&xyz[i]);
    const Vec3 foot = positionAt(surface, nearestPlaceIn(surface, nearest(point), point));
    if (!((foot - point).norm() <= furthestFixedPoint * spacing))
    {
      char text[400];
      std::snprintf(text, sizeof text,
        "The fixed point (%g, %g, %g) lies %.3g from the surface, which is more than the spacing "
        "of "
        "%.3g. Move it onto the surface, which is nearest at (%g, %g, %g), or take it out of "
        "FixedPoints.",
        point.x(), point.y(), point.z(), (foot - point).norm(), spacing, foot.x(), foot.y(),
        foot.z());
      throw InputError(text);
    }
    std::copy_n(foot.data(), 3, &xyz[i]);
  }
}

std::vector<Vec3> distinctOf(const std::vector<Vec3>& points, double distance)
{
  std::vector<Vec3> distinct;
  for (const Vec3& point : points)
  {
    Heartbeat::check();
    const auto isNear = [&](const Vec3& other) { return (other - point).norm() < distance; };
    distinct.insert(
      distinct.end(), std::none_of(distinct.begin(), distinct.end(), isNear) ? 1 : 0, point);
  }
  return distinct;
}

void markFixedNodes(const std::vector<Vec3>& feet, std::vector<PanelNode>& nodes)
{
  for (Id i = count(feet) - 1; i >= 0; --i)
  {
    Heartbeat::check();
    const auto isNearer = [&](const PanelNode& a, const PanelNode& b)
    { return (a.position - feet[i]).squaredNorm() < (b.position - feet[i]).squaredNorm(); };
    std::min_element(nodes.begin(), nodes.end(), isNearer)->fixedPoint = i;
  }
}

void measurePanels(PanelTable& table)
{
  for (Id panel = 0; panel + 1 < count(table.offsets); ++panel)
  {
    const Id size = table.offsets[panel + 1] - table.offsets[panel];
    const auto at = [&](Id i) -> const Vec3&
    { return table.nodes[table.corners[table.offsets[panel] + i]].position; };
    const Vec3 area = twiceVectorArea(size, at) / 2;
    double thickness = 0;
    double diameter = 0;
    for (Id i = 0; i < size; ++i)
    {
      for (Id j = 0; j < i; ++j)
      {
        thickness = std::max(thickness, std::abs((at(i) - at(j)).dot(area.normalized())));
        diameter = std::max(diameter, (at(i) - at(j)).norm());
      }
    }
    table.areas.push_back(area.norm());
    table.flatnesses.push_back(diameter > 0 ? thickness / diameter : 0);
  }
}

void warnOfFaults(const Panels& panels, PanelTable& table)
{
  const auto isShort = [&](const PanelMember& member)
  { return member.length < (1 - 1e-6) * panels.minimumLength; };
  if (const auto size = std::count_if(table.members.begin(), table.members.end(), isShort);
      size > 0)
  {
    table.warnings.push_back(std::to_string(size) + (size == 1 ? " member is" : " members are") +
      " shorter than MinimumLength, since fixed points, corners or narrow parts of the surface lie "
      "that close together. Lower MinimumLength or Spacing, or move the FixedPoints apart.");
  }
  if (panels.foldedPanels > 0)
  {
    table.warnings.push_back(std::to_string(panels.foldedPanels) +
      " of the panels are folded over, since the surface bends too sharply for their size. Lower "
      "Spacing, or cut the surface at its sharp edges with CreaseAngle.");
  }
}

} // namespace

PanelOptions completedFor(const Surface& surface, PanelOptions options)
{
  if (surface.triangleCount() == 0)
  {
    return options;
  }
  options.spacing = spacingOf(surface, options);
  requireRoomForLayout(surface, options.spacing, "or 0 to have it chosen");
  moveOntoSurface(surface, options);
  return options;
}

PanelTable meshPanels(
  const RobustField& field, const PanelOptions& options, double joinAngle, const Progress& progress)
{
  const Surface& surface = field.tangent().surface;
  PanelTable table;
  if (surface.triangleCount() == 0)
  {
    return table;
  }
  table.spacing = options.spacing;
  std::vector<Vec3> feet;
  for (std::size_t i = 0; i + 2 < options.fixedPoints.size(); i += 3)
  {
    feet.emplace_back(&options.fixedPoints[i]);
  }
  const std::optional<TangentField> smooth =
    withoutFineDetail(field, table.spacing, progress.part(0, 0.1));
  if (!smooth)
  {
    requireRoomForSeparatrices(field);
  }
  Panels panels = makePanels(smooth ? view(*smooth) : field.view(), options,
    distinctOf(feet, sameFixedPoint * table.spacing), joinAngle, progress.part(0.1, 0.95));
  if (panels.places.empty())
  {
    const NearestTriangle nearest(surface);
    panels.places.resize(panels.nodes.size());
    forEach(count(panels.nodes),
      [&](Id n)
      {
        panels.places[n] = nearestPlaceIn(surface, nearest(panels.nodes[n]), panels.nodes[n]);
        panels.nodes[n] = positionAt(surface, panels.places[n]);
      });
  }
  for (Id n = 0; n < count(panels.nodes); ++n)
  {
    table.nodes.push_back({panels.nodes[n], stencilOf(surface, panels.places[n])});
  }
  markFixedNodes(feet, table.nodes);
  table.members = membersOf(panels, field);
  table.offsets = panels.offsets;
  table.corners = panels.corners;
  measurePanels(table);
  warnOfFaults(panels, table);
  return table;
}

} // namespace dlf
