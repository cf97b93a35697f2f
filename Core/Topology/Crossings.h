#pragma once

// Tracing. A *crossing* is a slot that some separatrix uses. A path stops at the first slot that is
// used already, so each is visited once, and the result is the same in any order.

#include "Core/Base/SparseWords.h"
#include "Core/Lanes/CriticalFaces.h"

namespace dlf
{

/// The crossings of one half-edge, from its origin.
struct EdgeCrossings
{
  /// The number of the edge among those that have any.
  Id edge = noId;
  Id first = 0;
  int size = 0;
  /// True if they are numbered from the half-edge's far end.
  bool reversed = false;
  /// True if this half-edge's triangle is wound against the one that numbers them.
  bool mirrored = false;

  Id operator[](int i) const { return first + (reversed ? size - 1 - i : i); }
  /// The inverse of [], or a number outside [0, size).
  int find(Id crossing) const { return reversed ? first + size - 1 - crossing : crossing - first; }
};

struct Crossings
{
  /// The lower half-edge of each edge that has crossings, as a set and as a list.
  RankedSet edges;
  Buffer<Id> halfEdges;
  /// Per such edge: a bit for each used slot, and its first crossing.
  Buffer<std::uint64_t> words;
  Buffer<Id> offsets;

  /// The crossings that are the first of their edges.
  RankedSet firsts;
  /// Per crossing: the one that follows; noId where the path leaves the live triangles.
  Buffer<Id> next;
  /// Per live triangle: the number of crossings that enter it.
  Buffer<std::uint8_t> entries;
  /// Empty unless the lines were smoothed. Per crossing: its place as smoothPaths gives it.
  Buffer<float> fractions = {};
  /// In rising order: the triangles that hold more than lanes, once lines are joined.
  std::vector<Id> rampTriangles = {};

  /// A joined line starts at the very corner of its face, and not on a slot beside that. It may end
  /// at one too.
  struct CornerChord
  {
    Id corner, crossing;
    /// The sectors before and after all chords of this corner, in the sense of the face. Each has
    /// the number of the separatrix that it follows; those after an end have further numbers.
    Id before, after;
  };
  /// In the order of their corners; their triangles count as having ramps. Empty for exact lines.
  std::vector<CornerChord> cornerChords = {};

  Id size() const { return count(next); }
  /// The crossing at a used slot, and the inverse, which gives Lanes::entering.
  Id at(const Lanes& lanes, Slot slot) const;
  Slot slotOf(const Lanes& lanes, Id crossing) const;
  EdgeCrossings on(const LaneMesh& mesh, Id halfEdge) const;

  /// How far along its half-edge a crossing lies: from the origin if `forward`, else from the end.
  double fractionOf(const Lanes& lanes, Id crossing, Id halfEdge, bool forward = true) const;
  /// For a crossing on the slot with this index.
  Vec3 positionOf(Id crossing, const SlotPositions& slots, int index) const
  {
    return fractions.empty() ? slots[index] : slots.origin + fractions[crossing] * slots.span;
  }
  bool hasRamp(Id triangle) const
  {
    return std::binary_search(rampTriangles.begin(), rampTriangles.end(), triangle);
  }

  /// The range of those in a triangle. They all have one corner, or they would cross.
  std::pair<Id, Id> cornerChordsIn(Id triangle) const;

  /// Calls visit(halfEdge, bits of slots) for the crossings of a range, in their order, and
  /// prepare(halfEdge) some time before, when the edge's triangle is in the cache.
  template <class Prepare, class Visit>
  void forEachEdge(
    const LaneMesh& mesh, Id begin, Id end, const Prepare& prepare, const Visit& visit) const
  {
    for (Id e = begin < end ? firsts.rank(begin + 1) - 1 : 0; begin < end; begin = offsets[++e])
    {
      const auto ahead = [&](Id by) { return halfEdges[std::min(e + by, count(halfEdges) - 1)]; };
      mesh.prefetchCorners(triangleOf(ahead(16)));
      prepare(ahead(8));
      const std::uint64_t beyond =
        end < offsets[e + 1] ? withoutLowest(words[e], end - offsets[e]) : 0;
      visit(halfEdges[e], withoutLowest(words[e], begin - offsets[e]) ^ beyond);
    }
  }
};

/// Numbers the slots that have a bit in the word of their lower half-edge. It leaves `next` noId
/// and `entries` empty.
Crossings numberCrossings(const SparseWords& used);

/// The length of the separatrices is not known before they are traced. With this, a run that cannot
/// fit in memory ends as soon as the lines so far show it.
struct TracingBudget
{
  /// The least bytes that will be needed after the tracing.
  double fixedBytes = 0, bytesPerCrossing = 0;
  /// As for requireMemory.
  std::string cure = {};
};

class Tracer
{
public:
  explicit Tracer(const Lanes& lanes, TracingBudget budget = {});

  /// Follows the paths from entering slots. Returns the slots at which they went from a live
  /// triangle into an excluded one.
  std::vector<Slot> follow(const std::vector<Slot>& starts);

  Crossings finish() &&;

private:
  struct Step
  {
    /// The slot, on the lower half-edge.
    Id lower;
    std::uint8_t lowerIndex;
    /// The slot was new, and its matched edge leads to the next step.
    bool continues;
  };

  /// A path under way, and the steps of those that went before it in its place.
  struct Walker
  {
    /// The slot that it enters by, and the same in the triangle that it comes from.
    Slot slot{noId, 0}, behind{noId, 0};
    bool atStart = true;
    Id task = 0;
    Buffer<Step> steps;
  };

  /// Crosses one triangle. Returns false if the path has ended.
  bool advance(Walker& walker, std::vector<Slot>& leaving);
  /// Marks and records a slot. Returns true if it was new.
  bool claim(Slot slot, Slot opposite, bool live, Walker& walker);

  void checkBudget(Id newCrossings);

  const Lanes& lanes_;
  TracingBudget budget_;
  double memoryLeft_;
  std::int64_t crossingsSoFar_ = 0;
  Id threads_ = threadCount();
  /// Per half-edge; an edge uses that of its lower one.
  SparseWords used_;
  Buffer<std::uint8_t> entries_;
  std::vector<Buffer<Step>> steps_;
};

/// Where the separatrices start, but for those that touch no live triangle there.
std::vector<Slot> rootSlots(const Lanes& lanes, const CriticalFaces& faces);

Crossings traceSeparatrices(
  const Lanes& lanes, const CriticalFaces& faces, const TracingBudget& budget = {});

/// Sets the fractions. The paths have all the crossings between them.
void smoothCrossings(
  const Lanes& lanes, const std::vector<std::vector<Slot>>& paths, Crossings& crossings);

/// The same, for traced separatrices.
void smoothCrossings(const Lanes& lanes, const CriticalFaces& faces, Crossings& crossings);

} // namespace dlf
