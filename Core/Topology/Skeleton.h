#pragma once

// The Morse-Smale decomposition without the mesh. Its size goes with the number of critical faces,
// so the pieces of a partitioned surface can pool theirs.

#include "Core/Complex/Sectors.h"
#include "Core/Topology/Regions.h"

namespace dlf
{

/// A stretch of a separatrix, from a root or a junction to the next junction or an end.
struct Run
{
  /// The run that it leads into, or noId.
  Id next;
  /// The boundary loop that it ends on, or noId.
  Id loop;
  /// The regions on its two sides.
  std::array<Id, 2> sides;
};

/// A separatrix where it leaves its face.
struct Root
{
  /// Its first run; noId if it lies outside the surface.
  Id run;
  /// The region of the sector after it, in the sense of the face.
  Signed region;
};

struct Skeleton
{
  /// Face f has the roots from faceOffsets[f] to faceOffsets[f + 1].
  std::vector<Id> faceOffsets;
  /// As CriticalFace::loop.
  std::vector<Id> faceLoops;
  std::vector<Root> roots;
  std::vector<Run> runs;
  /// Per region, in units of `areaUnit`.
  std::vector<ExactArea> areas;
  double areaUnit = 1;

  Id faceCount() const { return count(faceLoops); }
};

/// The crossings of a run, its last one included.
struct RunSpan
{
  Id first, last, size;
};

struct Runs
{
  /// The crossings at which runs start; their ranks number the runs.
  RankedSet starts;
  Buffer<RunSpan> spans;
};

Runs findRuns(const Lanes& lanes, const CriticalFaces& faces, const Crossings& crossings);

/// With neither roots nor runs.
Skeleton skeletonOfFaces(const CriticalFaces& faces);

/// Its regions are still labels. Runs that reach an excluded triangle have neither `next` nor
/// `loop`, and roots in one have no run.
Skeleton buildSkeleton(const Lanes& lanes, const CriticalFaces& faces, const Crossings& crossings,
  const Runs& runs, const Regions& regions);

/// Numbers the regions in the order of their first sectors, and then those without any by area.
/// Returns each label's region, or noId for a label that is none.
std::vector<Id> numberRegions(Skeleton& skeleton);

/// Follows each separatrix to its end. The ends are numbered in the order of the first separatrices
/// to reach them.
MorseSmaleSectors sectorsOf(const Skeleton& skeleton);

} // namespace dlf
