#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Base/Multigrid.h"
#include "Core/Base/Progress.h"
#include "Core/Field/FormLink.h"
#include "Core/Mesh/Frames.h"

namespace dlf
{

/// Unlike a second fundamental form, a tensor keeps its sign when the normal is reversed.
enum class HeatOf : std::uint8_t
{
  Forms,
  Tensors
};

/// The matrix of one implicit step of heat flow, for the forms of Diffusion.h: the mass over the
/// time, plus the cotangent Laplacian with forms carried from frame to frame.
struct HeatMatrix
{
  struct Neighbour
  {
    Id vertex;
    /// Its normal is on the other side.
    bool isMirrored;
    /// For the mean, and for q.
    double weight;
    Complex turn;

    /// What its form takes from the row.
    Vec3 pull(const Vec3& form) const
    {
      const Complex q = times(turn, {form[1], isMirrored ? -form[2] : form[2]});
      return {weight * form[0], q.real(), q.imag()};
    }
  };

  Buffer<double> masses, diagonal;
  /// Vertex v has the neighbours from offsets[v] to offsets[v + 1].
  Buffer<Id> offsets;
  Buffer<Neighbour> neighbours;

  HeatMatrix(const Surface& surface, const Frames& frames, double time, HeatOf kind);

  /// One row times the forms.
  Vec3 row(Id vertex, const Buffer<Vec3>& forms) const
  {
    Vec3 sum = diagonal[vertex] * forms[vertex];
    for (Id k = offsets[vertex]; k < offsets[vertex + 1]; ++k)
    {
      sum -= neighbours[k].pull(forms[neighbours[k].vertex]);
    }
    return sum;
  }
};

/// Conjugate gradients with a multigrid; docs/performance.md compares Eigen's. The mean and q are
/// solved side by side, each to its own tolerance, since a large pressure would hide q.
class HeatStep
{
public:
  explicit HeatStep(HeatMatrix matrix);

  const HeatMatrix& matrix() const { return matrix_; }

  /// Returns false if it did not converge.
  [[nodiscard]] bool advance(Buffer<Vec3>& forms, int mostIterations, const Progress& progress);

private:
  HeatMatrix matrix_;
  Multigrid<FormLink> multigrid_;
  Buffer<Vec3> residual_, direction_, image_;
};

} // namespace dlf
