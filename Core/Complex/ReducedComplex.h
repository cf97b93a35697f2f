#pragma once

// The reduced complex of a Morse-Smale decomposition, in a form on which a cancellation is cheap.
//
// Each sector is a side of an edge, and has two *tips*: tip 2k at separatrix k, and tip 2k + 1 at
// the separatrix after it. Tips are linked in pairs, round a corner of a face and across an edge.
// Neither link has a direction, so faces that are wound differently merge like any others.

#include "Core/Base/DisjointSets.h"
#include "Core/Base/SmallMaps.h"
#include "Core/Complex/Sectors.h"
#include "Core/Complex/Tips.h"

namespace dlf
{

class ReducedComplex
{
public:
  /// Throws Error if a region touches other than two sectors or none.
  explicit ReducedComplex(const MorseSmaleSectors& decomposition);

  bool isLive(Id sector) const { return across(startTip(sector)) != noId; }
  /// The other tip at the same corner of the face.
  Id around(Id tip) const { return tips_[tip].around; }
  /// The tip at the same end of the edge, on its other side.
  Id across(Id tip) const { return tips_[tip].across; }
  /// One of the original separatrices that have come together in the tip's corner.
  Id separatrixAt(Id tip) const { return tips_[tip].separatrix; }

  Id memberOf(Id sector) const { return members_[sector]; }
  /// Named by its first member.
  Id mergedFace(Id member) { return faces_.find(member); }
  Id faceOf(Id sector) { return mergedFace(members_[sector]); }
  /// Of a merged face. It stays 2 once the face is collapsed.
  Id unmatchedEdges(Id face) const { return sizes_[face]; }

  bool canMerge(Id sector) { return faceOf(sector) != faceOf(sideOfTip(across(startTip(sector)))); }
  /// Removes the sector's edge. Returns a tip of the merged face, or noId if it has c = 0.
  Id merge(Id sector);

  /// True if the tip is at a critical vertex that meets the face, of index < 0, there only.
  bool canCancel(Id tip);
  /// Cancels that vertex: folds the tip's edge onto the next edge away from the vertex. Returns the
  /// end that is cancelled.
  Id cancel(Id tip);

  /// Collapses a face with c = 2, so that its two edges become one.
  void collapse(Id tip);

  bool hasCriticalVertices() const { return !vertices_.empty(); }
  /// Tips at which a cancellation may have become possible. The caller empties the list.
  std::vector<Id>& touched() { return touched_; }

  /// Two steps, some time apart, that bring into the cache what a move reads at a sector.
  void prefetchSector(Id sector) const
  {
    fetchSoon(&tips_[startTip(sector)]);
    fetchSoon(&members_[sector]);
  }
  void prefetchFace(Id sector) const;

private:
  struct Tip
  {
    Id around = noId, across = noId, separatrix = noId;
    /// noId unless it is critical.
    Id vertex = noId;
  };
  struct Vertex
  {
    Id end, degree;
  };
  /// The corners of one face at one critical vertex.
  struct Meetings
  {
    Id count = 0;
    /// The exclusive or of a tip of each, which names the last one left.
    Id tips = 0;
  };

  void link(Id tip, Id other, Id separatrix);
  void glue(Id tip, Id other);
  void fold(Id tip);
  void remove(Id sector);
  Id vertexAt(Id tip) const { return tips_[tip].vertex; }
  void tally(Id tip, Id change);
  void renameVertex(Id tip, Id name);
  void uniteFaces(Id sector, Id other);

  Buffer<Tip> tips_;
  Buffer<Id> members_, sizes_;
  DisjointSets faces_;

  // The rest serves canCancel, and is empty without critical vertices. When two faces or vertices
  // become one, the smaller takes the name of the larger, so a corner is renamed O(log n) times.
  Buffer<Id> faceNames_;
  std::vector<Id> touched_;
  Buffer<Vertex> vertices_;
  /// By the name of the face, and the vertex.
  SmallMaps<Meetings> meetings_{0, 4};
};

} // namespace dlf
