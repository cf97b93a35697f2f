#include "Core/Panels/Tidying.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Base/Random.h"
#include "Core/Panels/Edits.h"
#include "Core/Panels/Relaxer.h"

#include <set>

namespace dlf
{
namespace
{

/// The share of what an edit adds to the cost of the shapes that moving nodes may take off again.
constexpr double shareRelaxed = 0.9;
constexpr double leastGainOfEdit = 0.05;
/// From this cost on, a face's shape is worth an edit that makes no quad.
constexpr double fairShape = 1.5;
/// An edit is tried in full if it adds no sides, and may then cost no more than this.
constexpr double faintHope = 0.3;
/// The edits that are tried in full: for a sound face, one with a short member, and a folded one.
constexpr std::array<std::size_t, 3> mostTried{3, 5, 12};
constexpr int mostSweeps = 12, mostShakes = 24;

class Tidier
{
public:
  Tidier(Net& net, const PanelGoal& goal)
    : net_(net)
    , goal_(goal)
    , relaxer_(net, goal)
  {
  }

  void run()
  {
    // Each round takes longer members, so the knots shrink from within.
    for (const double share : {0.03, 0.1, 0.25, 0.5, 0.75, 1.0, 1.0})
    {
      collapseBelow(share * goal_.minimumLength);
    }
    relaxer_.relaxAll(2);
    for (Id face = 0; face < net_.faceCount(); ++face)
    {
      due_.insert(face);
    }
    sweepDueFaces(2);
    finish();
  }

  void finish()
  {
    relaxer_.relaxAll(10);
    for (Id face = 0; face < net_.faceCount(); ++face)
    {
      if (relaxer_.costOfFace(face).faults() > 0)
      {
        due_.insert(face);
      }
    }
    sweepDueFaces(0);
    for (int round = 0; round < mostShakes && shakeFaults(round); ++round)
    {
      sweepDueFaces(0);
    }
    relaxer_.relaxAll(2);
  }

private:
  /// All nodes move after the first few sweeps.
  void sweepDueFaces(int relaxedSweeps)
  {
    for (int sweep = 0; sweep < mostSweeps && !due_.empty(); ++sweep)
    {
      for (const Id face : std::exchange(due_, {}))
      {
        Heartbeat::check();
        if (relaxer_.hasGivenUp())
        {
          return;
        }
        const FaceCost cost = relaxer_.costOfFace(face);
        if (cost.sides + cost.faults() > 0 || (cost.shape > fairShape && !goal_.needsConvexQuads))
        {
          makeBest(editsOf(net_, face, cost.faults() > 0), cost);
        }
      }
      relaxer_.relaxAll(sweep < relaxedSweeps ? 1 : 0);
    }
  }

  /// Where no single edit mends a fault, two may. So each such face gets one, whatever it costs.
  /// Returns false if there is no such face.
  bool shakeFaults(int round)
  {
    Random random(round);
    bool hasShaken = false;
    for (Id face = 0, faces = net_.faceCount(); face < faces && !relaxer_.hasGivenUp(); ++face)
    {
      const FaceCost cost = relaxer_.costOfFace(face);
      if ((round < mostShakes / 4 ? cost.faults() : cost.fold) == 0)
      {
        continue;
      }
      const std::vector<NetEdit> edits = editsOf(net_, face, true);
      for (int attempt = 0; attempt < count(edits) && !relaxer_.hasGivenUp(); ++attempt)
      {
        const Net::Trial trial = net_.begin();
        if (edits[random.below(count(edits))]() && suitsGoal(trial) &&
          relaxAfter(trial, true) < costOfFold / 2)
        {
          keep(trial);
          break;
        }
        net_.undo(trial);
      }
      hasShaken = true;
    }
    return hasShaken;
  }

  void keep(const Net::Trial& trial)
  {
    const std::vector<Id> changed = relaxer_.keep(trial);
    due_.insert(changed.begin(), changed.end());
  }

  void collapseBelow(double length)
  {
    std::vector<std::tuple<double, Id, Id>> members;
    for (Id f = 0; f < net_.faceCount(); ++f)
    {
      const NetFace& face = net_.face(f);
      for (Id i = 0; i < count(face); ++i)
      {
        const auto [a, b] = std::minmax(face[i].node, face[(i + 1) % count(face)].node);
        members.insert(members.end(), distance(a, b) < length ? 1 : 0, {distance(a, b), a, b});
      }
    }
    std::sort(members.begin(), members.end());
    members.erase(std::unique(members.begin(), members.end()), members.end());
    std::size_t steps = 0;
    for (const auto& [before, a, b] : members)
    {
      Heartbeat::check(steps++);
      const Net::Trial trial = net_.begin();
      if (distance(a, b) < length && mergeNodes(net_, a, b) && relaxer_.changeIn(trial).total() < 0)
      {
        relaxer_.keep(trial);
        continue;
      }
      net_.undo(trial);
    }
  }

  double distance(Id a, Id b) const { return (net_.positionOf(a) - net_.positionOf(b)).norm(); }

  bool suitsGoal(const Net::Trial& trial) const
  {
    const std::vector<Id> faces =
      goal_.needsConvexQuads ? net_.facesChangedIn(trial) : std::vector<Id>();
    return std::all_of(faces.begin(), faces.end(),
      [&](Id face) { return net_.face(face).empty() || net_.face(face).size() == 4; });
  }

  /// Moves the nodes of the faces that a trial has changed: all of them, or those with two or more
  /// of those faces. Returns the change of the cost.
  double relaxAfter(const Net::Trial& trial, bool movesAll)
  {
    std::vector<Id> nodes;
    for (const Id face : net_.facesChangedIn(trial))
    {
      for (const NetCorner& corner : net_.face(face))
      {
        nodes.push_back(corner.node);
      }
    }
    std::sort(nodes.begin(), nodes.end());
    const bool isOneFace = std::adjacent_find(nodes.begin(), nodes.end()) == nodes.end();
    for (auto at = nodes.begin(); at != nodes.end();)
    {
      const auto end = std::upper_bound(at, nodes.end(), *at);
      if (movesAll || isOneFace || end - at > 1)
      {
        relaxer_.step(*at);
      }
      at = end;
    }
    return relaxer_.changeIn(trial).total();
  }

  /// Moving nodes takes long, so only the edits that look best before it are tried in full.
  void makeBest(const std::vector<NetEdit>& edits, const FaceCost& reason)
  {
    const bool isFaulty = reason.faults() > 0;
    std::vector<std::pair<double, const NetEdit*>> promising;
    for (const NetEdit& edit : edits)
    {
      const Net::Trial trial = net_.begin();
      if (edit() && suitsGoal(trial) &&
        (isFaulty || reason.shape > fairShape || relaxer_.changeOfSidesIn(trial) < 0.1))
      {
        const FaceCost change = relaxer_.changeIn(trial);
        const double hope = change.total() - shareRelaxed * std::max(change.shape, 0.0);
        promising.insert(promising.end(), isFaulty || hope < faintHope ? 1 : 0, {hope, &edit});
      }
      net_.undo(trial);
    }
    std::sort(promising.begin(), promising.end());
    promising.resize(
      std::min(promising.size(), mostTried[(isFaulty ? 1 : 0) + (reason.fold > 0 ? 1 : 0)]));
    for (const auto& [hope, edit] : promising)
    {
      const Net::Trial trial = net_.begin();
      (*edit)();
      if (relaxAfter(trial, isFaulty) < -leastGainOfEdit)
      {
        return keep(trial);
      }
      net_.undo(trial);
    }
  }

  Net& net_;
  PanelGoal goal_;
  Relaxer relaxer_;
  /// The faces to look at in the next sweep.
  std::set<Id> due_;
};

} // namespace

void tidy(Net& net, const PanelGoal& goal)
{
  Tidier(net, goal).run();
}

void mend(Net& net, const PanelGoal& goal)
{
  Tidier(net, goal).finish();
}

} // namespace dlf
