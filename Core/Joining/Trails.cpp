#include "Core/Joining/Trails.h"

namespace dlf
{
namespace
{

/// Fewer exits are not worth a pass.
constexpr Id leastExitsAhead = 4, mostExitsAhead = 64;

} // namespace

Id Trails::shareOf(const Lead& lead) const
{
  return hasThreads_ && lead.taken >= 4 * leastExitsAhead && lead.trail.mayRunAhead()
    ? std::min(lead.taken / 4, mostExitsAhead)
    : 0;
}

Trails::Trails(const Strands& strands, const Lookout& lookout, const std::vector<LegStart>& starts)
  : strands_(strands)
  , lanes_(strands.lanes())
  , lookout_(lookout)
{
  leads_.reserve(starts.size());
  preferHugePages(leads_.data(), starts.size() * sizeof(Lead));
  for (const LegStart& start : starts)
  {
    leads_.push_back({Trail(lanes_, start)});
  }
}

Pose Trails::advance(Id line)
{
  Lead& lead = leads_[line];
  ++lead.taken;
  if (2 * count(lead.exits) < shareOf(lead) && !std::exchange(lead.wantsMore, true))
  {
    wanting_.push_back(line);
  }
  if (lead.exits.empty() && lead.wantsMore)
  {
    forEachSlow(count(wanting_), [&](Id i) { runAhead(wanting_[i]); });
    wanting_.clear();
  }
  if (lead.exits.empty())
  {
    return lead.trail.advance(lanes_);
  }
  const Pose exit = lead.exits.back();
  lead.exits.pop_back();
  return exit;
}

void Trails::divert(Id line, const Pose& entry)
{
  Lead& lead = leads_[line];
  lead.trail.divert(entry);
  lead.taken = 0;
  lead.exits.clear();
  lead.looks.clear();
}

void Trails::prefetch(Id line) const
{
  for (std::size_t byte = 0; byte < sizeof(Lead); byte += 64)
  {
    fetchSoon(reinterpret_cast<const char*>(&leads_[line]) + byte);
  }
}

void Trails::runAhead(Id line)
{
  Lead& lead = leads_[line];
  lead.wantsMore = false;
  if (!strands_.lines()[line].grows)
  {
    return;
  }
  const Id known = count(lead.exits);
  std::reverse(lead.exits.begin(), lead.exits.end());
  while (count(lead.exits) < shareOf(lead))
  {
    lead.exits.push_back(lead.trail.advance(lanes_));
  }

  // What the line will do if no other is in its way.
  Slot from = strands_.headOf(line).slot;
  double length = strands_.headOf(line).length;
  double due = lookout_.nextLookOf(line);
  due = length >= due ? lookout_.lookAfter(length) : due;
  lead.looks.erase(lead.looks.begin(),
    std::find_if(lead.looks.begin(), lead.looks.end(),
      [&](const LookPath& look) { return look.reach >= lookout_.reachAt(length); }));
  for (Id i = 0; i < count(lead.exits) && from.halfEdge != noId; ++i)
  {
    const Slot to = lanes_.opposite(lead.exits[i].slot);
    length += (lanes_.position(lead.exits[i].slot) - positionOf(lanes_, from)).norm();
    if (length >= due && i >= known && to.halfEdge != noId)
    {
      lead.looks.push_back(lookPathOf(lanes_, from, to, lookout_.reachAt(length)));
    }
    due = length >= due ? lookout_.lookAfter(length) : due;
    from = to;
  }
  std::reverse(lead.exits.begin(), lead.exits.end());
}

} // namespace dlf
