#pragma once

// Core/Curvature estimates a tensor from geometry alone. Its eigenlines are the *lines of
// curvature*, and its degenerate points are the *umbilics*.
//
//   1. A quadric through its neighbours gives each vertex an accurate normal.
//   2. The tensor is the one that best explains how that normal changes along the vertex's edges.
//   3. Field/Diffusion.h smooths it along the surface, if a radius is given.
//
// Fitting.h has these passes, and FaceCurvature.h runs them on each face of a CAD part.
//
// The second pass does for a vertex what Rusinkiewicz does for a triangle, in "Estimating
// Curvatures and Their Derivatives on Triangle Meshes", 2004.

#include "Core/Base/Progress.h"
#include "Core/Field/Samples.h"
#include "Core/Frames/Frames.h"

namespace dlf
{

/// The second fundamental form at a vertex. It is positive where the surface bends away from the
/// normal, as a sphere does from its outward one.
struct Curvature
{
  Frame frame;
  /// 1 if the normal is the frame's, and -1 if it is the opposite.
  int side;
  double mean;
  /// In the frame, as for Deviators.
  Complex q;

  Vec3 normal() const { return side * frame.normal; }
  double maximum() const { return mean + std::abs(q); }
  double minimum() const { return mean - std::abs(q); }
  double gaussian() const { return maximum() * minimum(); }
  Vec3 maximumDirection() const;
  Vec3 minimumDirection() const { return normal().cross(maximumDirection()); }
  Tensor tensor() const;
};

/// The inverse of Curvature::tensor. What the tensor has along the unit normal is left out.
Curvature curvatureOf(const Tensor& tensor, const Vec3& normal);

struct CurvatureOptions
{
  /// The root-mean-square distance that values are averaged over, along the surface.
  double smoothingRadius = 0;
  /// Takes the other side than `orient` does.
  bool flip = false;
};

struct CurvatureField
{
  Frames frames;
  Buffer<std::int8_t> sides;
  /// The mean and the two parts of q, for the normals of the frames.
  Buffer<Vec3> forms;
  /// False if the surface is one-sided, so that the sign jumps across a seam.
  bool orientable = true;
  /// False if the forms are less smooth than was asked for; see tryDiffuseForms.
  bool smoothingConverged = true;

  Curvature at(Id vertex) const
  {
    const Vec3 form = sides[vertex] * forms[vertex];
    return {frames.at(vertex), sides[vertex], form[0], {form[1], form[2]}};
  }
};

/// Fits a quadric at each vertex for its normal, and then the form to how those normals change
/// along the edges. That converges on irregular meshes too, is exact on a sphere, and stays bounded
/// at creases.
CurvatureField estimateCurvature(
  const Surface& surface, const CurvatureOptions& options = {}, const Progress& progress = {});

} // namespace dlf
