#include "Core/Curvature/Curvature.h"

#include "Core/Curvature/Fitting.h"
#include "Core/Field/Matrix.h"
#include "Core/Field/Winding.h"

namespace dlf
{

Vec3 Curvature::maximumDirection() const
{
  const double size = std::max(std::abs(q.real()), std::abs(q.imag()));
  const Complex line = lineOf(size > 0 ? q / size : 1, Eigenline::Major);
  return frame.lift(line / std::copysign(magnitude(line), line.real()));
}

Tensor Curvature::tensor() const
{
  return asTensor(mean * (Mat3::Identity() - frame.normal * frame.normal.transpose()) +
    deviatoricMatrix(q, frame.x, frame.y));
}

Curvature curvatureOf(const Tensor& tensor, const Vec3& normal)
{
  const int side = normal.z() < 0 ? -1 : 1;
  const Frame frame(Vec3(side * normal));
  const Mat3 matrix = asMatrix(tensor);
  const double xx = frame.x.dot(matrix * frame.x);
  const double yy = frame.y.dot(matrix * frame.y);
  return {frame, side, (xx + yy) / 2, {(xx - yy) / 2, frame.x.dot(matrix * frame.y)}};
}

CurvatureField estimateCurvature(
  const Surface& surface, const CurvatureOptions& options, const Progress& progress)
{
  return fitCurvature(
    surface, chooseWindings(surface, ClosedParts::FaceOutward), {}, options, progress);
}

} // namespace dlf
