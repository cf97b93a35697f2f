#include "Core/Lanes/Crossings.h"

#include "Core/Base/Atomic.h"

namespace dlf
{
namespace
{

Slot onLowerHalfEdge(const Lanes& lanes, Slot slot)
{
  const Slot other = lanes.opposite(slot);
  return other.halfEdge != noId && other.halfEdge < slot.halfEdge ? other : slot;
}

} // namespace

Id Crossings::at(const Lanes& lanes, Slot slot) const
{
  const Slot lower = onLowerHalfEdge(lanes, slot);
  const Id edge = edges.rank(lower.halfEdge);
  return offsets[edge] + bitsBelow(words[edge], lower.index);
}

EdgeCrossings Crossings::on(const LaneMesh& mesh, Id halfEdge) const
{
  const Id twin = mesh.twin(halfEdge);
  const Id lower = twin != noId && twin < halfEdge ? twin : halfEdge;
  if (!edges.contains(lower))
  {
    return {};
  }
  const Id edge = edges.rank(lower);
  const bool reversed = lower != halfEdge && mesh.woundAlike(halfEdge, twin);
  return {edge, offsets[edge], offsets[edge + 1] - offsets[edge], reversed,
    lower != halfEdge && !reversed};
}

Tracer::Tracer(const Lanes& lanes)
  : lanes_(lanes)
  , used_(3 * lanes.mesh().triangleCount())
{
}

bool Tracer::claim(Slot slot)
{
  const Slot lower = onLowerHalfEdge(lanes_, slot);
  return atomic::claim(used_.reach(lower.halfEdge), std::uint64_t{1} << lower.index);
}

std::vector<Slot> Tracer::follow(const std::vector<Slot>& starts)
{
  const Id before = count(steps_);
  const Id tasks = std::min(count(starts), slowTasks);
  steps_.resize(before + tasks);
  std::vector<std::vector<Slot>> handed(tasks);
  const auto walk = [&](Slot slot, Buffer<Step>& steps, std::vector<Slot>& leaving)
  {
    for (bool first = true;; first = false)
    {
      lanes_.mesh().prefetchAround(triangleOf(slot.halfEdge));
      const bool isNew = claim(slot);
      const bool live = lanes_.mesh().isLive(triangleOf(slot.halfEdge));
      steps.push_back({slot, isNew && live});
      if (!isNew || !live)
      {
        leaving.insert(leaving.end(), isNew && !first ? 1 : 0, slot);
        return;
      }
      const Slot exit = lanes_.cross(slot);
      slot = lanes_.opposite(exit);
      if (slot.halfEdge == noId)
      {
        claim(exit);
        steps.push_back({exit, false});
        return;
      }
    }
  };
  forEachShare(count(starts),
    [&](Id task, Id begin, Id end)
    {
      Buffer<Step> steps;
      steps.reserve(4096);
      for (Id i = begin; i < end; ++i)
      {
        walk(starts[i], steps, handed[task]);
      }
      steps_[before + task] = std::move(steps);
    });
  return concatenate(handed);
}

Crossings Tracer::finish() const
{
  Crossings result;
  result.edges = used_.nonZero();
  const Buffer<Id> edges = result.edges.members();
  result.words.resize(edges.size());
  result.offsets.resize(edges.size());
  forEach(count(edges),
    [&](Id e)
    {
      result.words[e] = used_[edges[e]];
      result.offsets[e] = bitCount(result.words[e]);
    });
  countsToOffsets(result.offsets);
  result.slots.resize(result.offsets.back());
  result.next = filled(result.size(), noId);
  forEachTask(count(steps_),
    [&](Id task)
    {
      Id before = noId;
      for (const Step& step : steps_[task])
      {
        const Id crossing = result.at(lanes_, step.slot);
        // Paths that meet here all write the same.
        atomic::store(result.slots[crossing].halfEdge, step.slot.halfEdge);
        atomic::store(result.slots[crossing].index, step.slot.index);
        if (before != noId)
        {
          result.next[before] = crossing;
        }
        before = step.continues ? crossing : noId;
      }
    });
  return result;
}

std::vector<Slot> rootSlots(const Lanes& lanes, const CriticalFaces& faces)
{
  const LaneMesh& mesh = lanes.mesh();
  const auto live = [&](Id h) { return h != noId && mesh.isLive(triangleOf(h)); };
  return collect<Slot>(count(faces.prongs),
    [&](Id s, std::vector<Slot>& slots)
    {
      if (faces.prongs[s] != noId)
      {
        const Slot slot = rootSlot(lanes, faces.prongs[s]);
        if (live(slot.halfEdge) || live(mesh.twin(slot.halfEdge)))
        {
          slots.push_back(slot);
        }
      }
    });
}

Crossings traceSeparatrices(const Lanes& lanes, const CriticalFaces& faces)
{
  Tracer tracer(lanes);
  tracer.follow(rootSlots(lanes, faces));
  return tracer.finish();
}

} // namespace dlf
