#pragma once

// Internal to Core; see docs/architecture.md.
//
// The filters whose one port is a surface with values on its points: PrincipalDirections,
// CurvatureTensor and TensorFieldExample.

#include "Core/Mesh/Shapes.h"
#include "Core/Pipeline/Outputs.h"
#include "Core/Pipeline/SurfaceField.h"

namespace dlf
{

void writePrincipalDirections(const SurfaceField& read, Outputs& outputs);

void writeCurvature(MeshSource& source, const Options& options, Outputs& outputs,
  const Progress& progress, Warnings& warnings);

void writeExample(
  const ExampleOptions& options, Piece piece, Outputs& outputs, const Progress& progress);

/// A value of the curvature at a point.
struct CurvatureArray
{
  const char* name;
  int width;
  /// A scalar is the first component.
  Vec3 (*valueOf)(const Curvature&);
};

/// The arrays that follow from CurvatureTensor and CurvatureNormal.
const std::array<CurvatureArray, 6>& curvatureArrays();

/// All that PrincipalDirections adds.
constexpr std::array<const char*, 6> principalArrays = {
  "MajorValue", "MinorValue", "Anisotropy", "MajorDirection", "MinorDirection", "GlobalTensor"};

} // namespace dlf
