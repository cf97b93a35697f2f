#pragma once

#include "Core/Base/Progress.h"
#include "Core/Frames/Frames.h"

namespace dlf
{

/// Lets second fundamental forms (the mean and the two parts of q, for the frames' normals) spread
/// like heat, to a root-mean-square distance of `radius`. They are carried along the surface, so
/// that a sphere or a cylinder keeps its curvature, and nothing leaks through a thin wall.
///
/// Works in place. Returns false if the solver gave up, which leaves the forms less smooth.
[[nodiscard]] bool tryDiffuseForms(const Surface& surface, const Frames& frames, double radius,
  Buffer<Vec3>& forms, const Progress& progress = {}, int mostIterations = 5000);

/// The same, but throws ConvergenceError.
void diffuseForms(const Surface& surface, const Frames& frames, double radius, Buffer<Vec3>& forms,
  const Progress& progress = {});

/// As tryDiffuseForms, for tensors: unlike a form, a tensor keeps its sign when the normal is
/// reversed.
[[nodiscard]] bool tryDiffuseTensors(const Surface& surface, const Frames& frames, double radius,
  Buffer<double>& mean, Buffer<Complex>& q, const Progress& progress = {},
  int mostIterations = 5000);

} // namespace dlf
