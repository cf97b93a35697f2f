#include "Core/Panels/Panels.h"

#include "Core/Mesh/Nearest.h"
#include "Core/Panels/FirstNet.h"
#include "Core/Panels/Halves.h"
#include "Core/Panels/Quads.h"
#include "Core/Panels/Tidying.h"

namespace dlf
{
namespace
{

/// In spacings. Even with no MinimumLength, nodes must not coincide.
constexpr double shortestMember = 1e-3;
/// The edits may run into a dead end. Where only a few panels are left folded, they start again
/// with a slightly different goal.
constexpr int mostAttempts = 6;
constexpr Id fewFolds = 3;

Panels panelsOf(const Net& net, const PanelGoal& goal)
{
  FaceJudge judge(goal);
  Panels panels;
  panels.minimumLength = goal.minimumLength;
  std::vector<Id> numbers(net.nodeCount(), noId);
  for (Id f = 0; f < net.faceCount(); ++f)
  {
    const NetFace& face = net.face(f);
    for (Id i = 0; i < count(face); ++i)
    {
      const NetCorner& corner = face[i];
      if (numbers[corner.node] == noId)
      {
        numbers[corner.node] = count(panels.nodes);
        panels.nodes.push_back(net.positionOf(corner.node));
        panels.places.push_back(net.node(corner.node).footing.place);
      }
      panels.corners.push_back(numbers[corner.node]);
      panels.rimSides.push_back(noId);
      if (corner.rim != noId)
      {
        const auto [start, span] = net.spanOf(corner, face[(i + 1) % count(face)].node);
        panels.rimSides.back() = net.rims()[corner.rim]
                                   .edges[net.rims().edgeAt(corner.rim, start + span / 2).first]
                                   .halfEdge;
      }
    }
    panels.offsets.insert(panels.offsets.end(), face.empty() ? 0 : 1, count(panels.corners));
    panels.foldedPanels += judge(net, face).fold > 0 ? 1 : 0;
  }
  return panels;
}

struct PanelTask
{
  const PanelOptions& options;
  double joinAngle;
  const Progress& progress;

  /// `planes` are the mirrors at which the surface has been cut.
  Panels run(
    const FieldView& field, const std::vector<Vec3>& fixed, std::vector<MirrorPlane> planes) const
  {
    const std::optional<MirrorPlane> mirror = findMirror(field, fixed, planes);
    if (!mirror)
    {
      return runOnWhole(field, fixed, planes);
    }
    const Half half(field, *mirror);
    planes.push_back(*mirror);
    return half.withReflection(run(half.view(), half.own(fixed), planes));
  }

  Panels runOnWhole(const FieldView& field, const std::vector<Vec3>& fixed,
    const std::vector<MirrorPlane>& planes) const
  {
    std::vector<Place> places;
    if (!fixed.empty())
    {
      const NearestTriangle nearest(field.surface);
      for (const Vec3& point : fixed)
      {
        places.push_back(nearestPlaceIn(field.surface, nearest(point), point));
      }
    }
    const double spacing = options.spacing;
    const Patchwork layout(field, joinAngle, spacing, progress.part(0, 0.7), places);
    const Ground ground(field);
    const Rims rims(field.surface, spacing / 2, planes);
    Net net(ground, rims);
    fillNet(layout, places, spacing, net);
    const auto attempt = [&](int number)
    {
      Net edited = net;
      PanelGoal goal{
        (1 + 0.01 * number) * spacing, std::max(options.minimumLength, shortestMember) * spacing};
      tidy(edited, goal);
      goal = options.allQuads ? splitIntoQuads(edited, goal) : goal;
      progress.report(0.9);
      return panelsOf(edited, goal);
    };
    Panels best = attempt(0);
    for (int number = 1;
         number < mostAttempts && best.foldedPanels > 0 && best.foldedPanels <= fewFolds; ++number)
    {
      Panels other = attempt(number);
      if (other.foldedPanels < best.foldedPanels)
      {
        best = std::move(other);
      }
    }
    return best;
  }
};

} // namespace

Panels makePanels(const FieldView& field, const PanelOptions& options,
  const std::vector<Vec3>& fixed, double joinAngle, const Progress& progress)
{
  return PanelTask{options, joinAngle, progress}.run(field, fixed, {});
}

} // namespace dlf
