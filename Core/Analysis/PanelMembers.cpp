#include "Core/Analysis/PanelMembers.h"

#include "Core/Base/HashTable.h"
#include "Core/Field/Chart.h"
#include "Core/Panels/Ground.h"
#include "Core/Topology/Decomposition.h"

namespace dlf
{
namespace
{

/// The cosine of 45°. A line that would turn by more ends.
constexpr double cosineOfKink = 0.707;

std::vector<PanelMember> edgesOf(const Panels& panels)
{
  std::vector<PanelMember> members;
  HashTable seen;
  for (Id panel = 0; panel < panels.size(); ++panel)
  {
    for (Id c = panels.offsets[panel]; c < panels.offsets[panel + 1]; ++c)
    {
      const Id a = panels.corners[c];
      const Id b =
        panels.corners[c + 1 < panels.offsets[panel + 1] ? c + 1 : panels.offsets[panel]];
      if (seen.addIfNew(std::uint64_t{1} * std::min(a, b) << 32U | std::max(a, b)))
      {
        members.push_back(
          {{a, b}, panels.rimSides[c] != noId ? ArcFamily::Boundary : ArcFamily::Major, noId,
            (panels.nodes[a] - panels.nodes[b]).norm(), 0});
      }
    }
  }
  return members;
}

void readField(
  const Panels& panels, const RobustField& field, const Ground& ground, PanelMember& member)
{
  const auto [a, b] = member.nodes;
  const Vec3 centre = (panels.nodes[a] + panels.nodes[b]) / 2;
  // An end on a crease may stand on the other face.
  const Footing first = ground.slide(ground.at(panels.places[a]), centre);
  const Footing second = ground.slide(ground.at(panels.places[b]), centre);
  const Footing& middle =
    (first.position - centre).norm() <= (second.position - centre).norm() ? first : second;
  const Vec3 span = panels.nodes[b] - panels.nodes[a];
  const bool isMajor =
    std::abs(span.dot(middle.major)) >= std::abs(span.dot(middle.normal.cross(middle.major)));
  const FieldView view = field.view();
  const Vec3& weights = middle.place.weights;
  const double anisotropy =
    magnitude(Interpolator(view).between(middle.place.triangle, weights, weights).from);
  member.eigenvalue = field.tangent().unit *
    (meanAt(field.tangent(), middle.place) + (isMajor ? 1 : -1) * anisotropy);
  if (member.family != ArcFamily::Boundary)
  {
    member.family = isMajor ? ArcFamily::Major : ArcFamily::Minor;
  }
}

/// Per end of a member, 2 · member + 0 or 1: the end that goes on from it, or noId.
std::vector<Id> pairEnds(const Panels& panels, const std::vector<PanelMember>& members)
{
  std::vector<std::vector<Id>> endsAt(panels.nodes.size());
  for (Id end = 0; end < 2 * count(members); ++end)
  {
    endsAt[members[end / 2].nodes[end % 2]].push_back(end);
  }
  const auto outward = [&](Id end) -> Vec3
  {
    const std::array<Id, 2>& nodes = members[end / 2].nodes;
    return (panels.nodes[nodes[1 - end % 2]] - panels.nodes[nodes[end % 2]]).normalized();
  };
  std::vector<Id> partners(2 * members.size(), noId);
  for (const std::vector<Id>& ends : endsAt)
  {
    std::vector<std::tuple<double, Id, Id>> pairs;
    for (const Id a : ends)
    {
      for (const Id b : ends)
      {
        const double cosine = outward(a).dot(outward(b));
        const bool fits =
          a < b && members[a / 2].family == members[b / 2].family && -cosine > cosineOfKink;
        pairs.insert(pairs.end(), fits ? 1 : 0, {cosine, a, b});
      }
    }
    std::sort(pairs.begin(), pairs.end());
    for (const auto& [cosine, a, b] : pairs)
    {
      if (partners[a] == noId && partners[b] == noId)
      {
        partners[a] = b;
        partners[b] = a;
      }
    }
  }
  return partners;
}

} // namespace

std::vector<PanelMember> membersOf(const Panels& panels, const RobustField& field)
{
  std::vector<PanelMember> members = edgesOf(panels);
  const Ground ground(field.view());
  forEach(count(members), [&](Id m) { readField(panels, field, ground, members[m]); });
  const std::vector<Id> partners = pairEnds(panels, members);
  std::vector<PanelMember> inLines;
  Id lines = 0;
  // Open lines go first, from their ends. What is left then are rings.
  for (const bool takesRings : {false, true})
  {
    for (Id first = 0; first < count(partners); ++first)
    {
      if (members[first / 2].line != noId || (!takesRings && partners[first] != noId))
      {
        continue;
      }
      for (Id end = first; end != noId && members[end / 2].line == noId; end = partners[end ^ 1])
      {
        members[end / 2].line = lines;
        inLines.push_back(members[end / 2]);
        inLines.back().nodes = {
          members[end / 2].nodes[end % 2], members[end / 2].nodes[1 - end % 2]};
      }
      ++lines;
    }
  }
  return inLines;
}

} // namespace dlf
