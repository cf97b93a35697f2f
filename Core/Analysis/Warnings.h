#pragma once

// What a user must be told of a result that is usable, but not quite what was asked for.

#include "Core/Curvature/Curvature.h"
#include "Core/Reading/ComponentLayout.h"
#include "Core/Robustness/Simplify.h"

namespace dlf
{

struct ScalarSurface;

/// Tells of the triangles that were masked and the edges that were cut.
void warnOfRepairs(const TangentField& field, Warnings& warnings);
void warnOfRepairs(const ScalarSurface& scalar, Warnings& warnings);

/// smoothField, which tells if it was cut short.
void smoothAndWarn(
  TangentField& field, double radius, Warnings& warnings, const Progress& progress = {});

/// Tells of the points that a threshold could not remove, and of lines that are not smooth.
void warnOfShortfalls(const Simplified& simplified, Warnings& warnings);

/// Tells of a one-sided surface, and of smoothing that was cut short.
void warnOfShortfalls(const CurvatureField& curvature, Warnings& warnings);

} // namespace dlf
