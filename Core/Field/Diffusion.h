#pragma once

#include "Core/Base/Progress.h"
#include "Core/Mesh/Frames.h"

namespace dlf
{

/// Lets second fundamental forms (the mean and the two parts of q, for the frames' normals) spread
/// like heat, to a root-mean-square distance of `radius`. They are carried along the surface, so
/// that a sphere or a cylinder keeps its curvature, and nothing leaks through a thin wall.
void diffuseForms(const Surface& surface, const Frames& frames, double radius, Buffer<Vec3>& forms,
  const Progress& progress = {});

} // namespace dlf
