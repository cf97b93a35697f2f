#pragma once

// Nearly every triangle is *regular*: it has one prong and no tangency. A few signs at its corners
// prove that, and they are the signs that patternOf would find, so the proof can stand in for it.

#include "Core/Field/Eigenline.h"
#include "Core/Frames/FanBatch.h"

namespace dlf
{

class RegularTriangles
{
public:
  /// Proves nothing.
  RegularTriangles() = default;
  static const RegularTriangles& none();

  /// From the signs of each corner; 0 at one whose signs are not known.
  explicit RegularTriangles(const Buffer<std::uint8_t>& signs);

  /// For frames that are known already. While they are built, `note` is cheaper.
  RegularTriangles(const Surface& surface, const Frames& frames, const Buffer<Complex>& q);

  /// Writes the signs at the corners of a batch's even fans, given the parts of q.
  static void note(const FanBatch& batch, const FanBatch::Row& real, const FanBatch::Row& imag,
    std::uint8_t* signs);

  /// The number of the corner with the prong, or -1 if the triangle is not known to be regular.
  int middleOf(Id triangle, Eigenline eigenline) const
  {
    return middles_.empty() ? -1 : (middles_[triangle] >> shiftFor(eigenline) & 3) - 1;
  }

  /// Writes middleOf for a range, with `unknown` in place of -1.
  void writeMiddles(
    Id begin, Id end, Eigenline eigenline, std::uint8_t unknown, std::uint8_t* to) const;

  /// For vertices whose lines have changed.
  void forget(const Surface& surface, const std::vector<Id>& vertices);

private:
  static int shiftFor(Eigenline eigenline) { return eigenline == Eigenline::Major ? 0 : 2; }

  /// Two bits for each family.
  Buffer<std::uint8_t> middles_;
};

/// Its name in release 1.0, which the members called `plain` go back to.
using PlainTriangles = RegularTriangles;

} // namespace dlf
