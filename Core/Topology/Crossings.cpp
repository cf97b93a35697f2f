#include "Core/Topology/Crossings.h"

#include "Core/Base/Atomic.h"
#include "Core/Base/Heartbeat.h"
#include "Core/Base/Memory.h"
#include "Core/Lanes/FlatTriangle.h"
#include "Core/Lanes/Smoothing.h"

#include <atomic>

namespace dlf
{
namespace
{

Slot lowerOf(Slot slot, Slot opposite)
{
  return opposite.halfEdge != noId && opposite.halfEdge < slot.halfEdge ? opposite : slot;
}

/// Each step waits for memory several times over, so this many paths take turns, and each asks for
/// its next triangle well before it needs it.
constexpr int abreast = 8;

} // namespace

Id Crossings::at(const Lanes& lanes, Slot slot) const
{
  const Slot lower = lowerOf(slot, lanes.opposite(slot));
  const Id edge = edges.rank(lower.halfEdge);
  return offsets[edge] + bitsBelow(words[edge], lower.index);
}

Slot Crossings::slotOf(const Lanes& lanes, Id crossing) const
{
  const Id edge = firsts.rank(crossing + 1) - 1;
  return lanes.entering(
    {halfEdges[edge], lowestBit(withoutLowest(words[edge], crossing - offsets[edge]))});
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

double Crossings::fractionOf(const Lanes& lanes, Id crossing, Id halfEdge, bool forward) const
{
  if (!fractions.empty())
  {
    const double fromLower = fractions[crossing];
    return lanes.positionsOn(halfEdge).forward == forward ? fromLower : 1 - fromLower;
  }
  const Slot slot = slotIn(lanes, triangleOf(halfEdge), slotOf(lanes, crossing));
  const int size = lanes.slotsOn(halfEdge);
  return ((forward ? slot.index : size - 1 - slot.index) + 0.5) / size;
}

std::pair<Id, Id> Crossings::cornerChordsIn(Id triangle) const
{
  const auto firstFrom = [&](Id corner)
  {
    const auto isBefore = [&](const CornerChord& chord) { return chord.corner < corner; };
    return static_cast<Id>(
      std::partition_point(cornerChords.begin(), cornerChords.end(), isBefore) -
      cornerChords.begin());
  };
  return {firstFrom(3 * triangle), firstFrom(3 * triangle + 3)};
}

Crossings numberCrossings(const SparseWords& used)
{
  Crossings result;
  result.edges = used.nonZero();
  const Buffer<Id>& edges = result.halfEdges = result.edges.members();
  result.words.resize(edges.size());
  result.offsets.reserve(edges.size() + 1);
  result.offsets.resize(edges.size());
  forEach(count(edges),
    [&](Id e)
    {
      used.prefetchEntry(edges[std::min(e + 16, count(edges) - 1)]);
      used.prefetchWord(edges[std::min(e + 8, count(edges) - 1)]);
      result.words[e] = used[edges[e]];
      result.offsets[e] = bitCount(result.words[e]);
    });
  countsToOffsets(result.offsets);
  result.next = filled(result.offsets.back(), noId);
  Buffer<std::uint8_t> firsts = filled<std::uint8_t>(result.size(), 0);
  forEach(count(edges), [&](Id e) { firsts[result.offsets[e]] = 1; });
  result.firsts = RankedSet::ofBytes(firsts, 1);
  return result;
}

Tracer::Tracer(const Lanes& lanes, TracingBudget budget)
  : lanes_(lanes)
  , budget_(std::move(budget))
  , memoryLeft_(budget_.bytesPerCrossing > 0 ? memoryRoom().left : 0)
  , used_(3 * lanes.mesh().triangleCount(), threads_)
  , entries_(filled<std::uint8_t>(lanes.mesh().triangleCount(), 0))
{
}

void Tracer::checkBudget(Id newCrossings)
{
  const auto crossings = static_cast<double>(atomic::add(crossingsSoFar_, newCrossings));
  if (const double needed = budget_.fixedBytes + crossings * budget_.bytesPerCrossing;
      needed > memoryLeft_)
  {
    throw lackOfMemory(needed, memoryLeft_, budget_.cure);
  }
}

bool Tracer::claim(Slot slot, Slot opposite, bool live, Walker& walker)
{
  const Slot lower = lowerOf(slot, opposite);
  const bool isNew =
    atomic::claim(used_.reach(lower.halfEdge, walker.task), std::uint64_t{1} << lower.index);
  walker.steps.push_back({lower.halfEdge, static_cast<std::uint8_t>(lower.index), isNew && live});
  return isNew;
}

bool Tracer::advance(Walker& walker, std::vector<Slot>& leaving)
{
  const LaneMesh& mesh = lanes_.mesh();
  const bool live = mesh.isLive(triangleOf(walker.slot.halfEdge));
  const bool isNew = claim(walker.slot, walker.behind, live, walker);
  if (!isNew || !live)
  {
    leaving.insert(leaving.end(), isNew && !walker.atStart ? 1 : 0, walker.slot);
    return false;
  }
  walker.atStart = false;
  atomic::add(entries_[triangleOf(walker.slot.halfEdge)], 1);
  walker.behind = lanes_.cross(walker.slot);
  walker.slot = lanes_.opposite(walker.behind);
  if (walker.slot.halfEdge == noId)
  {
    claim(walker.behind, walker.slot, false, walker);
    return false;
  }
  mesh.prefetchTriangle(triangleOf(walker.slot.halfEdge));
  fetchSoon(&entries_[triangleOf(walker.slot.halfEdge)]);
  used_.prefetchEntry(lowerOf(walker.slot, walker.behind).halfEdge);
  return true;
}

std::vector<Slot> Tracer::follow(const std::vector<Slot>& starts)
{
  const Id tasks = std::min((count(starts) + 1) / 2, threads_);
  const Id before = count(steps_);
  steps_.resize(before + abreast * tasks);
  std::vector<std::vector<Slot>> leaving(tasks);
  // Paths differ greatly in length, so they are handed out as walkers come free.
  const Id portion = std::clamp(count(starts) / 256, 1, 1024);
  std::atomic<Id> handedOut = 0;
  forEachTask(tasks,
    [&](Id task)
    {
      std::array<Walker, abreast> walkers;
      Id start = 0;
      Id end = 0;
      std::size_t steps = 0;
      std::size_t crossings = 0;
      const auto restart = [&](Walker& walker)
      {
        if (start == end && end < count(starts))
        {
          start = std::min(handedOut.fetch_add(portion), count(starts));
          end = std::min(start + portion, count(starts));
        }
        walker.slot = start < end ? starts[start++] : Slot{noId, 0};
        walker.behind = walker.slot.halfEdge != noId ? lanes_.opposite(walker.slot) : walker.slot;
        walker.atStart = true;
        walker.task = task;
      };
      std::for_each(walkers.begin(), walkers.end(), restart);
      for (int turn = 0, idle = 0; idle < abreast; turn = (turn + 1) % abreast)
      {
        Heartbeat::check(steps++);
        if (const Walker& soon = walkers[(turn + abreast / 2) % abreast];
            soon.slot.halfEdge != noId)
        {
          lanes_.mesh().prefetchBeyond(triangleOf(soon.slot.halfEdge));
          used_.prefetchWord(lowerOf(soon.slot, soon.behind).halfEdge);
        }
        Walker& walker = walkers[turn];
        idle = walker.slot.halfEdge == noId ? idle + 1 : 0;
        if (idle == 0 && !advance(walker, leaving[task]))
        {
          restart(walker);
        }
        else if (idle == 0 && ++crossings % blockSize == 0)
        {
          checkBudget(blockSize);
        }
      }
      for (int i = 0; i < abreast; ++i)
      {
        steps_[before + abreast * task + i] = std::move(walkers[i].steps);
      }
    });
  return concatenate(leaving);
}

Crossings Tracer::finish() &&
{
  Crossings result = numberCrossings(used_);
  result.entries = std::move(entries_);
  forEachTask(count(steps_),
    [&](Id task)
    {
      Id before = noId;
      for (const Step& step : steps_[task])
      {
        const Id edge = result.edges.rank(step.lower);
        const Id crossing = result.offsets[edge] + bitsBelow(result.words[edge], step.lowerIndex);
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

Crossings traceSeparatrices(
  const Lanes& lanes, const CriticalFaces& faces, const TracingBudget& budget)
{
  Tracer tracer(lanes, budget);
  tracer.follow(rootSlots(lanes, faces));
  return std::move(tracer).finish();
}

void smoothCrossings(const Lanes& lanes, const std::vector<SlotPath>& paths, Crossings& crossings)
{
  const std::vector<std::vector<float>> fractions = smoothPaths(lanes, paths);
  crossings.fractions.resize(crossings.size());
  for (std::size_t p = 0; p < paths.size(); ++p)
  {
    for (std::size_t i = 0; i < paths[p].size(); ++i)
    {
      crossings.fractions[crossings.at(lanes, paths[p][i])] = fractions[p][i];
    }
  }
}

void smoothCrossings(const Lanes& lanes, const CriticalFaces& faces, Crossings& crossings)
{
  std::vector<SlotPath> paths;
  std::vector<bool> taken(crossings.size());
  for (const Slot root : rootSlots(lanes, faces))
  {
    SlotPath& path = paths.emplace_back();
    for (Id c = crossings.at(lanes, root); c != noId;)
    {
      path.push_back(crossings.slotOf(lanes, c));
      const Id following = taken[c] ? noId : crossings.next[c];
      taken[c] = true;
      c = following;
    }
  }
  smoothCrossings(lanes, paths, crossings);
}

} // namespace dlf
