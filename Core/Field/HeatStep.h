#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Base/Multigrid.h"
#include "Core/Base/Progress.h"
#include "Core/Field/FormLink.h"
#include "Core/Frames/Spokes.h"

namespace dlf
{

/// Unlike a second fundamental form, a tensor keeps its sign when the normal is reversed.
enum class HeatOf : std::uint8_t
{
  Forms,
  Tensors
};

/// Per half-edge, the weight of its edge in the cotangent Laplacian. It may be negative.
Buffer<double> cotangentWeights(const Surface& surface);

/// The entry that carries a form from the far end of a spoke to the near one.
FormLink linkAlong(
  const Surface& surface, const Frames& frames, const Spoke& spoke, double weight, HeatOf kind);

/// The matrix of one implicit step of heat flow, for the forms of Diffusion.h: the mass over the
/// time, plus the cotangent Laplacian with forms carried from frame to frame.
struct HeatMatrix
{
  LinkedMatrix<FormLink> rounded;
  /// For the mean and for q. It is the sum of the mass and the rounded links, in doubles, since the
  /// mass may be below a float's rounding error.
  Buffer<std::array<double, 2>> diagonal;

  /// Vertex v has the row rows[v].
  HeatMatrix(
    const Surface& surface, const Frames& frames, const Buffer<Id>& rows, double time, HeatOf kind);
  /// From links and masses alone.
  explicit HeatMatrix(LinkedMatrix<FormLink> matrix);

private:
  void sumDiagonal();
};

/// Conjugate gradients with a multigrid; docs/performance.md compares Eigen's. The mean and q are
/// solved side by side, each to its own tolerance, since a large pressure would hide q.
class HeatStep
{
public:
  explicit HeatStep(HeatMatrix matrix);

  /// Fine enough that values which a symmetry makes equal still tie.
  static constexpr double fineTolerance = 1e-6;
  /// For the largest meshes. It is still far below what a picture shows.
  static constexpr double roughTolerance = 1e-4;

  /// The forms are in the order of the rows. The tolerance is for the root mean square of the
  /// error, against that of the forms. Returns false if it did not converge.
  [[nodiscard]] bool advance(Buffer<Vec3>& forms, int mostIterations, const Progress& progress,
    double tolerance = fineTolerance);

private:
  /// One row of the matrix times some forms, in doubles.
  template <class Form>
  Eigen::Array3d row(Id vertex, const Buffer<Form>& forms) const;

  Buffer<std::array<double, 2>> diagonal_;
  Multigrid<FormLink> multigrid_;
  Buffer<FormLink::Value> direction_;
};

} // namespace dlf
