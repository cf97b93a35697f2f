#include "Core/Joining/JoinedCrossings.h"

namespace dlf
{
namespace
{

void addCrossing(const Strands& strands, Slot entering, GrownLine& line)
{
  const Lanes& fine = strands.lanes();
  const Slot lower = lowerSlot(fine, entering);
  int before = 0;
  strands.forEachOn(
    lower.halfEdge, [&](Id /*waypoint*/, int index) { before += index < lower.index ? 1 : 0; });
  // Of two slots in a row, one enters the triangle and one leaves it.
  const bool enters =
    lower.halfEdge == entering.halfEdge && fine.mesh().twin(lower.halfEdge) != noId;
  line.slots.push_back(
    {lower.halfEdge, 2 * before + (fine.enters({lower.halfEdge, 0}) == enters ? 0 : 1)});

  const int slots = fine.slotsOn(lower.halfEdge);
  const int index =
    fine.positionsOn(lower.halfEdge).forward ? lower.index : slots - 1 - lower.index;
  line.fractions.push_back(
    static_cast<float>(std::round((index + 0.5) / slots * 0x1p24) * 0x1p-24));
}

/// Links a line's crossings, and lists the triangles that Cut.h cannot take.
void addChords(const Lanes& lanes, const GrownLines& lines, Id line, Crossings& crossings,
  std::vector<Id>& rampTriangles)
{
  const SlotPath path = slotsToEnd(lanes, lines, line);
  Id before = noId;
  for (Id i = 0; i < count(path); ++i)
  {
    const Id crossing = crossings.at(lanes, path[i]);
    if (i < count(lines[line].fractions))
    {
      crossings.fractions[crossing] = lines[line].fractions[i];
    }
    if (i > 0)
    {
      const Id triangle = triangleOf(path[i - 1].halfEdge);
      crossings.next[before] = crossing;
      atomic::add(crossings.entries[triangle], 1);
      if (!isOnA(lanes, path[i - 1]) && !isOnA(lanes, slotIn(lanes, triangle, path[i])))
      {
        rampTriangles.push_back(triangle);
      }
    }
    before = crossing;
  }
  // At a junction a stretch starts, whose sides FreeCut tells. Where the halves of a connection
  // meet, a slot enters a triangle but starts no chord.
  if (lines[line].target != noId)
  {
    rampTriangles.push_back(triangleOf(path.back().halfEdge));
  }
}

void addCornerChords(const Lanes& lanes, const GrownLines& lines, Crossings& crossings)
{
  std::vector<Crossings::CornerChord>& chords = crossings.cornerChords;
  const auto add = [&](Id corner, Slot slot, Id after)
  {
    chords.push_back({corner, crossings.at(lanes, slot), noId, after});
    ++crossings.entries[triangleOf(corner)];
    crossings.rampTriangles.push_back(triangleOf(corner));
  };
  for (Id line = 0; line < count(lines); ++line)
  {
    const GrownLine& own = lines[line];
    if (own.corner != noId)
    {
      add(own.corner,
        own.slots.empty() ? lines[own.target].slots[own.targetIndex] : own.slots.front(), line);
    }
    if (own.endCorner != noId)
    {
      add(own.endCorner, own.slots.back(), noId);
    }
  }
  // A separatrix comes first among the chords of its corner.
  std::sort(chords.begin(), chords.end(),
    [](const auto& a, const auto& b)
    { return std::tie(a.corner, b.after, a.crossing) < std::tie(b.corner, a.after, b.crossing); });
}

void numberSectors(const LaneMesh& mesh, const CriticalFaces& faces, Crossings& crossings)
{
  Id further = count(faces.prongs);
  for (Id face = 0; face < count(faces.faces); ++face)
  {
    Id sector = faces.offsets[face];
    const auto pass = [&](FanCorner at)
    {
      const auto [begin, end] = crossings.cornerChordsIn(triangleOf(at.corner));
      const Id before = sector;
      for (Id i = begin; i < end && crossings.cornerChords[i].corner == at.corner; ++i)
      {
        Crossings::CornerChord& chord = crossings.cornerChords[i];
        sector = i > begin ? sector : chord.after != noId ? chord.after : further++;
        chord.before = before;
        chord.after = sector;
      }
    };
    // The walk round an inner vertex starts in the sector that it ends in.
    if (forEachCornerInSense(mesh, faces.faces[face].vertex, pass))
    {
      forEachCornerInSense(mesh, faces.faces[face].vertex, pass);
    }
  }
}

} // namespace

GrownLines putOnSlots(const Strands& strands)
{
  GrownLines lines(strands.lines().size());
  forEachSlow(count(lines),
    [&](Id id)
    {
      const Strand& strand = strands.lines()[id];
      GrownLine& line = lines[id];
      line.corner = strand.waypoints.empty() ? noId : strands[strand.waypoints[0]].slot.halfEdge;
      for (Id i = 1; i < count(strand.waypoints); ++i)
      {
        const auto ahead = [&](Id steps) -> const Waypoint&
        { return strands[strand.waypoints[std::min(i + steps, count(strand.waypoints) - 1)]]; };
        const LaneMesh& mesh = strands.lanes().mesh();
        fetchSoon(&ahead(9));
        fetchSoon(&ahead(9) + 1);
        mesh.prefetchTriangle(triangleOf(ahead(6).slot.halfEdge));
        strands.prefetchChords(triangleOf(ahead(6).slot.halfEdge));
        mesh.prefetchShape(triangleOf(ahead(3).slot.halfEdge));
        addCrossing(strands, strands[strand.waypoints[i]].slot, line);
        line.length = strands[strand.waypoints[i]].length;
      }
      if (const Id end = strand.end.waypoint; end != noId && strands[end].index > 0)
      {
        line.target = strands[end].line;
        line.targetIndex = strands[end].index - 1;
      }
      else if (end != noId)
      {
        line.endCorner = strands.slotIn(triangleOf(strands.headOf(id).slot.halfEdge), end).halfEdge;
        line.endRoot = strands[end].line;
      }
      line.opposed = strand.end.opposed;
      line.partner = strand.partner;
    });
  return lines;
}

SlotPath slotsToEnd(const Lanes& lanes, const GrownLines& lines, Id line)
{
  SlotPath path = lines[line].slots;
  if (lines[line].target != noId)
  {
    path.push_back(lines[lines[line].target].slots[lines[line].targetIndex]);
  }
  for (const Slot slot : path)
  {
    lanes.mesh().prefetchTriangle(triangleOf(slot.halfEdge));
  }
  for (Slot& slot : path)
  {
    slot = lanes.entering(slot);
  }
  return path;
}

Crossings crossingsOf(const Lanes& lanes, const CriticalFaces& faces, const GrownLines& lines)
{
  const LaneMesh& mesh = lanes.mesh();
  SparseWords used(3 * mesh.triangleCount(), 1);
  for (const GrownLine& line : lines)
  {
    for (const Slot slot : line.slots)
    {
      used.reach(slot.halfEdge, 0) |= std::uint64_t{1} << slot.index;
    }
  }
  Crossings crossings = numberCrossings(used);
  crossings.fractions.resize(crossings.size());
  crossings.entries = filled<std::uint8_t>(mesh.triangleCount(), 0);
  std::vector<Id>& ramps = crossings.rampTriangles = collectTasks<Id>(count(lines),
    [&](Id line, std::vector<Id>& triangles)
    { addChords(lanes, lines, line, crossings, triangles); });
  addCornerChords(lanes, lines, crossings);
  numberSectors(mesh, faces, crossings);
  std::sort(ramps.begin(), ramps.end());
  ramps.erase(std::unique(ramps.begin(), ramps.end()), ramps.end());
  return crossings;
}

} // namespace dlf
