#pragma once

// The paper's two cancellations, one at a time and on K itself. Each takes linear time, makes no
// closed path, and throws InputError if its precondition fails. Closed paths that are already there
// do no harm. For many moves in a row, see Coarsening.h.

#include "Core/Complex/LineField.h"

namespace dlf
{

/// Removes the unmatched edges of a region, numbered as by morseSmaleDecomposition. Its two sectors
/// must be of different faces f and g, which become one face with c = c(f) + c(g) - 2. They may
/// share other regions too. Vertices keep their numbers.
LineField mergeFaces(const LineField& field, Id region);

struct MergedField
{
  LineField field;
  /// The new number of each old edge, or noId, and the face that each old face is part of.
  std::vector<Id> edges, faces;
};

/// The same move, for a caller who has data on the cells.
MergedField mergedField(const LineField& field, Id region);

/// The first region that lies between two different critical faces.
Id regionBetween(const LineField& field, Id face, Id other);

/// Which way round the face a diagonal cuts off its two unmatched edges.
enum class Turn
{
  WithWalk,
  AgainstWalk
};

/// Cancels a critical vertex against a face of negative index, which exactly one separatrix must
/// join to it: reverses that path, and matches its root with a new diagonal of the face.
///
/// Old cells keep their numbers. The face is left with c - 2 unmatched edges; the regular face that
/// is cut off it and the diagonal come last.
LineField cancelVertex(const LineField& field, Id vertex, Id face, Turn turn = Turn::WithWalk);

} // namespace dlf
