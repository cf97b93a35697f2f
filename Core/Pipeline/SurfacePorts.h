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

/// `field` is the one that was read, or what a threshold has made of it.
void writePrincipalDirections(
  const SurfaceField& read, const FieldView& field, bool consistentSigns, Outputs& outputs);

void writeCurvature(MeshSource& source, const Options& options, Outputs& outputs,
  const Progress& progress, Warnings& warnings);

void writeExample(
  const ExampleOptions& options, Piece piece, Outputs& outputs, const Progress& progress);

/// The arrays that follow from CurvatureTensor and CurvatureNormal, with their widths.
constexpr std::array<std::pair<const char*, int>, 6> curvatureArrays{
  {{"MaximumCurvature", 1}, {"MinimumCurvature", 1}, {"MeanCurvature", 1}, {"GaussianCurvature", 1},
    {"MaximumCurvatureDirection", 3}, {"MinimumCurvatureDirection", 3}}};

/// The value of each. A scalar is the first component.
std::array<Vec3, 6> curvatureValues(const Curvature& curvature);

/// All that PrincipalDirections adds.
constexpr std::array<const char*, 6> principalArrays = {
  "MajorValue", "MinorValue", "Anisotropy", "MajorDirection", "MinorDirection", "GlobalTensor"};

} // namespace dlf
