#pragma once

// Internal to Core; see docs/architecture.md.
//
// The gradient at a vertex is the slope of a plane that is fitted to the values round it, with the
// weights of a Gaussian of about one cell. Differences between neighbours would turn fine stripes
// toward the edges of the mesh, by up to 9° at a period of 4 pixels. On an image, the fit is the
// derivative of a Gaussian, which takes a pass along each axis.

#include "Core/Frames/Frames.h"
#include "Core/Mesh/PixelGrid.h"

namespace dlf
{

struct Gradients
{
  /// Per vertex, in its tangent plane.
  Buffer<Vec3> vectors;
  /// Per vertex, from 0 to 1. It falls beside a boundary, where a one-sided fit turns the stripes.
  Buffer<float> trust;
  /// The longer side of a pixel, or the size of a usual cell.
  double pixel = 0;
};

// Both take a value for each vertex, and leave those out of the fits that are NaN.

/// `areOfCells` if each value is the mean of the cells round its vertex.
Gradients gradientsOnImage(
  const Surface& surface, const PixelGrid& grid, const Buffer<double>& values, bool areOfCells);
Gradients gradientsOnMesh(
  const Surface& surface, const Frames& frames, const Buffer<double>& values);

/// Weighted least squares. Offsets are in units of the Gaussian's σ.
class PlaneFit
{
public:
  void add(Complex offset, double value, double weight)
  {
    // Relative to the first value, equal values have a slope of exactly zero.
    first_ = weight_ > 0 ? first_ : value;
    const double rise = weight * (value - first_);
    weight_ += weight;
    rise_ += rise;
    offset_ += weight * offset;
    moment_ += rise * offset;
    square_ += weight * times(offset, offset);
    norm_ += weight * dot(offset, offset);
  }

  /// Zero if the offsets lie on a line.
  Complex slope() const
  {
    if (!(weight_ > 0))
    {
      return {};
    }
    // The normal equations are norm · g + square · conj(g) = 2 moment, about the centroid.
    const Complex centroid = offset_ / weight_;
    const Complex moment = moment_ - rise_ * centroid;
    const Complex square = square_ - times(offset_, centroid);
    const double norm = norm_ - dot(offset_, centroid);
    const double determinant = norm * norm - dot(square, square);
    return determinant > 1e-9 * norm_ * norm_
      ? 2 / determinant * (norm * moment - times(square, std::conj(moment)))
      : Complex();
  }

  /// By how far the weights are off centre. Inward from the edge of an image, it is 0.001, 0.14,
  /// 0.96 and 1.
  float trust() const
  {
    const double doubt = 1 + (weight_ > 0 ? 100 * dot(offset_, offset_) / (weight_ * weight_) : 0);
    return static_cast<float>(1 / (doubt * doubt));
  }

private:
  double first_ = 0, weight_ = 0, rise_ = 0, norm_ = 0;
  Complex offset_, moment_, square_;
};

} // namespace dlf
