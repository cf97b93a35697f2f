#include "Core/Joining/Trails.h"

namespace dlf
{
namespace
{

/// Fewer exits are not worth a pass.
constexpr Id leastExitsAhead = 4, mostExitsAhead = 64;

} // namespace

Id Trails::Lead::share() const
{
  return taken >= 4 * leastExitsAhead && trail.mayRunAhead() ? std::min(taken / 4, mostExitsAhead)
                                                             : 0;
}

Trails::Trails(const Lanes& lanes, const std::vector<LegStart>& starts)
  : lanes_(lanes)
{
  leads_.reserve(starts.size());
  for (const LegStart& start : starts)
  {
    leads_.push_back({Trail(lanes, start)});
  }
}

Pose Trails::advance(Id line)
{
  Lead& lead = leads_[line];
  ++lead.taken;
  if (2 * count(lead.exits) < lead.share() && !std::exchange(lead.wantsMore, true))
  {
    wanting_.push_back(line);
  }
  if (lead.exits.empty() && lead.wantsMore)
  {
    runAhead();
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
}

void Trails::prefetch(Id line) const
{
  for (std::size_t byte = 0; byte < sizeof(Lead); byte += 64)
  {
    fetchSoon(reinterpret_cast<const char*>(&leads_[line]) + byte);
  }
}

void Trails::runAhead()
{
  forEachSlow(count(wanting_),
    [&](Id i)
    {
      Lead& lead = leads_[wanting_[i]];
      lead.wantsMore = false;
      std::reverse(lead.exits.begin(), lead.exits.end());
      while (count(lead.exits) < lead.share())
      {
        lead.exits.push_back(lead.trail.advance(lanes_));
      }
      std::reverse(lead.exits.begin(), lead.exits.end());
    });
  wanting_.clear();
}

} // namespace dlf
