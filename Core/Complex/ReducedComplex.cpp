#include "Core/Complex/ReducedComplex.h"

#include "Core/Base/Error.h"

#include <algorithm>
#include <string>

namespace dlf
{

ReducedComplex::ReducedComplex(const MorseSmaleSectors& decomposition)
  : tips_(2 * decomposition.sectors.size(), Tip{})
  , members_(decomposition.sectors.size())
  , sizes_(decomposition.faceCount())
  , faces_(decomposition.faceCount())
{
  const std::vector<Sector>& sectors = decomposition.sectors;
  for (Id face = 0; face < decomposition.faceCount(); ++face)
  {
    sizes_[face] = decomposition.sectorCount(face);
    const Id first = decomposition.faceOffsets[face];
    for (Id k = first, before = first + sizes_[face] - 1; k < first + sizes_[face]; before = k++)
    {
      members_[k] = face;
      link(startTip(k), endTip(before), k);
    }
  }

  const auto refuse = [&](Id sector, const char* fault)
  {
    throw Error("Region " + std::to_string(sectors[sector].region) + fault +
      ", so this is no Morse-Smale decomposition.");
  };
  std::vector<Id> firstSectors(decomposition.regionAreas.size(), noId);
  for (Id k = 0; k < count(sectors); ++k)
  {
    Id& m = firstSectors.at(sectors[k].region);
    if (m == noId)
    {
      m = k;
      continue;
    }
    if (isLive(m))
    {
      refuse(k, " touches more than two sectors");
    }
    const Id tip = sectors[k].reversed == sectors[m].reversed ? endTip(m) : startTip(m);
    glue(startTip(k), tip);
    glue(endTip(k), farTip(tip));
  }
  for (Id k = 0; k < count(sectors); ++k)
  {
    if (!isLive(k))
    {
      refuse(k, " touches one sector only");
    }
  }

  const std::vector<EndType>& ends = decomposition.ends;
  if (std::find(ends.begin(), ends.end(), EndType::CriticalVertex) == ends.end())
  {
    return;
  }
  vertices_.reserve(ends.size());
  for (Id end = 0; end < count(ends); ++end)
  {
    vertices_.push_back({end, 0});
  }
  faceNames_.resize(sizes_.size());
  std::iota(faceNames_.begin(), faceNames_.end(), 0);
  for (Id tip = 0; tip < count(tips_); ++tip)
  {
    const Id end = sectors[separatrixAt(tip)].end;
    if (end != sectors[separatrixAt(across(tip))].end)
    {
      refuse(sideOfTip(tip), " has a side whose two separatrices end apart");
    }
    tips_[tip].vertex = ends[end] == EndType::CriticalVertex ? end : noId;
  }
  meetings_ = {count(sizes_), 4};
  for (Id k = 0; k < count(sectors); ++k)
  {
    tally(startTip(k), 1);
    touched_.clear();
  }
}

void ReducedComplex::prefetchFace(Id sector) const
{
  const Id face = members_[sector];
  faces_.prefetch(face);
  fetchSoon(&sizes_[face]);
  if (hasCriticalVertices())
  {
    fetchSoon(&faceNames_[face]);
    meetings_.prefetch(face);
  }
  for (const Id tip : {startTip(sector), endTip(sector)})
  {
    fetchSoon(&tips_[around(tip)]);
    if (vertexAt(tip) != noId)
    {
      fetchSoon(&vertices_[vertexAt(tip)]);
    }
  }
}

void ReducedComplex::link(Id tip, Id other, Id separatrix)
{
  tips_[tip].around = other;
  tips_[other].around = tip;
  tips_[tip].separatrix = tips_[other].separatrix = separatrix;
}

void ReducedComplex::remove(Id sector)
{
  tips_[startTip(sector)].across = tips_[endTip(sector)].across = noId;
}

void ReducedComplex::tally(Id tip, Id change)
{
  if (!hasCriticalVertices())
  {
    return;
  }
  // A new corner gives its sectors new neighbours, even if it is at a cap.
  if (change > 0)
  {
    touched_.push_back(tip);
  }
  if (vertexAt(tip) == noId)
  {
    return;
  }
  vertices_[vertexAt(tip)].degree += change;
  const Id name = faceNames_[faceOf(sideOfTip(tip))];
  Meetings& meetings = meetings_.reach(name, vertexAt(tip));
  meetings.count += change;
  meetings.tips ^= std::min(tip, around(tip));
  if (meetings.count == 0)
  {
    meetings_.erase(name, vertexAt(tip));
  }
  else if (meetings.count == 1 && change < 0)
  {
    touched_.push_back(meetings.tips);
  }
}

void ReducedComplex::uniteFaces(Id sector, Id other)
{
  if (sizes_[faceOf(sector)] > sizes_[faceOf(other)])
  {
    std::swap(sector, other);
  }
  const Id smaller = faceOf(sector);
  const Id larger = faceOf(other);
  const auto tallyRound = [&](Id change)
  {
    for (Id i = 0, tip = startTip(sector); i < sizes_[smaller]; ++i, tip = around(farTip(tip)))
    {
      tally(tip, change);
    }
  };
  if (hasCriticalVertices())
  {
    // Renaming only adds meetings, so it makes no cancellation possible.
    const std::size_t touched = touched_.size();
    tallyRound(-1);
    faceNames_[smaller] = faceNames_[larger];
    tallyRound(1);
    touched_.resize(touched);
  }
  sizes_[faces_.unite(smaller, larger)] = sizes_[smaller] + sizes_[larger] - 2;
}

Id ReducedComplex::merge(Id sector)
{
  Id tip = startTip(sector);
  if (around(tip) == farTip(tip))
  {
    tip = across(tip);
  }
  const Id twin = across(tip);
  uniteFaces(sideOfTip(tip), sideOfTip(twin));
  const bool wedge = around(tip) == farTip(tip);
  const bool twinIsWedge = around(twin) == farTip(twin);
  const auto join = [&](Id a, Id b)
  {
    tally(a, -1);
    tally(b, -1);
    const Id joined = around(a);
    link(joined, around(b), separatrixAt(a));
    tally(joined, 1);
    return joined;
  };

  Id left = noId;
  if (wedge)
  {
    tally(tip, -1);
    tally(twin, -1);
  }
  else if (twinIsWedge)
  {
    tally(twin, -1);
    left = join(tip, farTip(tip));
  }
  else
  {
    join(tip, twin);
    left = join(farTip(tip), farTip(twin));
  }
  remove(sideOfTip(tip));
  remove(sideOfTip(twin));
  return left;
}

bool ReducedComplex::canCancel(Id tip)
{
  const Id face = faceOf(sideOfTip(tip));
  return vertexAt(tip) != noId && sizes_[face] >= 3 &&
    meetings_.reach(faceNames_[face], vertexAt(tip)).count == 1;
}

void ReducedComplex::renameVertex(Id tip, Id name)
{
  const std::size_t touched = touched_.size();
  Id at = tip;
  do
  {
    tally(at, -1);
    tips_[at].vertex = tips_[around(at)].vertex = name;
    tally(at, 1);
    at = across(around(at));
  } while (at != tip);
  touched_.resize(touched);
}

void ReducedComplex::glue(Id tip, Id other)
{
  tips_[tip].across = other;
  tips_[other].across = tip;
}

void ReducedComplex::fold(Id tip)
{
  const Id next = around(farTip(tip));
  if (sideOfTip(across(tip)) != sideOfTip(next))
  {
    glue(across(tip), across(farTip(next)));
    glue(across(farTip(tip)), across(next));
  }
  remove(sideOfTip(tip));
  remove(sideOfTip(next));
}

Id ReducedComplex::cancel(Id tip)
{
  const Id far = farTip(around(farTip(tip)));
  const Id vertex = vertexAt(tip);
  const Id target = vertexAt(far);
  const Id cancelled = vertices_[vertex].end;
  if (target != noId && vertices_[target].degree < vertices_[vertex].degree)
  {
    vertices_[vertex].end = vertices_[target].end;
    renameVertex(far, vertex);
  }
  else
  {
    renameVertex(tip, target);
  }

  for (const Id corner : {tip, farTip(tip), far})
  {
    tally(corner, -1);
  }
  link(around(tip), around(far), separatrixAt(far));
  tally(around(tip), 1);
  sizes_[faceOf(sideOfTip(tip))] -= 2;
  fold(tip);
  return cancelled;
}

void ReducedComplex::collapse(Id tip)
{
  tally(tip, -1);
  tally(farTip(tip), -1);
  fold(tip);
}

} // namespace dlf
