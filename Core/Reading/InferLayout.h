#pragma once

// What names leave open about a layout, the values and the shape of the surface decide. Every guess
// that could be wrong comes with a warning.

#include "Core/Reading/Conversion.h"

#include <functional>

namespace dlf
{

/// The surface that a field lies on.
struct FieldSurface
{
  const Soup& soup;
  /// It is, in part, the outside of a solid, which has no shell axes.
  bool solid = false;
  /// Set if the soup is only a sample of a partitioned surface. It sums a count over all pieces.
  std::function<std::int64_t(const std::function<std::int64_t(const Soup&)>&)> sumOverPieces = {};
};

/// Infers the type, the order and the frame of `field.layout`, so that none is Auto. Looks at a
/// bounded sample of the values. The soup's indices must be in range. Ends with checkOptions.
void inferLayout(
  StoredField& field, const FieldSurface& surface, const FieldOptions& options, Warnings& warnings);

/// Fills `field.axes`, unless the frame is global. Local axes come from `stored` ones, or if that
/// is empty, from the reference. For Element, Nastran and Radioss, `stored` holds axis 1 of each
/// sample's cell.
void findAxes(StoredField& field, const Soup& soup, const Vec3& reference,
  const std::vector<Column>& stored, Warnings& warnings);

/// The frame of a complete layout, in words.
std::string describeFrame(const ComponentLayout& layout, const FieldOptions& options);

// Their names in release 1.0.
using Support = FieldSurface;
inline void settleLayout(
  StoredField& field, const FieldSurface& surface, const FieldOptions& options, Warnings& warnings)
{
  inferLayout(field, surface, options, warnings);
}

} // namespace dlf
