#include "Core/Curvature/Curvature.h"

#include "Core/Base/Parallel.h"
#include "Core/Field/Diffusion.h"
#include "Core/Field/Matrix.h"
#include "Core/Frames/Orientation.h"
#include "Core/Frames/Spokes.h"

namespace dlf
{
namespace
{

/// A fit that tilts the normal by more has met a crease or noise, and is reined in.
constexpr double mostTilt = 0.2;
/// Five neighbours would just determine the quadric, with nothing to spare.
constexpr std::size_t leastNeighbours = 6;
/// Round a vertex of higher valence the second ring is too large to be of use.
constexpr std::size_t mostNeighbours = 64;

void gatherNeighbours(const Surface& surface, Id vertex, std::vector<Id>& neighbours)
{
  neighbours.clear();
  const auto add = [&](const Spoke& spoke) { neighbours.push_back(surface.vertexAt(spoke.far)); };
  if (forEachSpoke(surface, vertex, add) && neighbours.size() >= leastNeighbours)
  {
    return;
  }
  for (std::size_t i = 0, ring = neighbours.size(); i < ring; ++i)
  {
    const std::size_t before = neighbours.size();
    forEachSpoke(surface, neighbours[i], add);
    neighbours.resize(neighbours.size() - before > mostNeighbours ? before : neighbours.size());
  }
  std::sort(neighbours.begin(), neighbours.end());
  neighbours.erase(std::unique(neighbours.begin(), neighbours.end()), neighbours.end());
  neighbours.erase(std::remove(neighbours.begin(), neighbours.end(), vertex), neighbours.end());
}

/// By the lower triangle of a definite matrix. Eigen's LLT takes five times as long at this size.
template <int size>
Eigen::Matrix<double, size, 1> solveDefinite(
  Eigen::Matrix<double, size, size> matrix, Eigen::Matrix<double, size, 1> right)
{
#pragma GCC unroll 5
  for (int k = 0; k < size; ++k)
  {
    matrix(k, k) = matrix(k, k) > 0 ? 1 / matrix(k, k) : std::nan("");
#pragma GCC unroll 5
    for (int i = k + 1; i < size; ++i)
    {
      const double factor = matrix(i, k) * matrix(k, k);
      right[i] -= factor * right[k];
      for (int j = k + 1; j <= i; ++j)
      {
        matrix(i, j) -= factor * matrix(j, k);
      }
    }
  }
#pragma GCC unroll 5
  for (int k = size - 1; k >= 0; --k)
  {
    for (int i = k + 1; i < size; ++i)
    {
      right[k] -= matrix(i, k) * right[i];
    }
    right[k] *= matrix(k, k);
  }
  return right;
}

/// The frame's normal is off by the order of an edge on an irregular mesh, which would leave an
/// error in the curvature that never shrinks. This one is off by its square.
Vec3 fittedNormal(
  const Surface& surface, const Frame& frame, Id vertex, const std::vector<Id>& neighbours)
{
  using Terms = Eigen::Matrix<double, 5, 1>;
  const Vec3 origin = surface.points[vertex];
  double size = 0;
  for (const Id other : neighbours)
  {
    size = std::max(size, (surface.points[other] - origin).squaredNorm());
  }
  const double scale = 1 / std::sqrt(size);
  // What the neighbours leave open falls back on the frame's normal.
  Eigen::Matrix<double, 5, 5> matrix = Terms(1e-5, 1e-5, 1e-12, 1e-12, 1e-12).asDiagonal();
  Terms right = Terms::Zero();
  for (const Id other : neighbours)
  {
    const Vec3 offset = (surface.points[other] - origin) * scale;
    const Complex z = frame.project(offset);
    const Complex square = times(z, z);
    // With the whole distance as the isotropic term, a sphere is fitted exactly.
    const Terms terms(z.real(), z.imag(), offset.squaredNorm(), square.real(), square.imag());
    const double weight = 1 / (offset.squaredNorm() + 1e-4);
    const double height = offset.dot(frame.normal);
#pragma GCC unroll 5
    for (int i = 0; i < 5; ++i)
    {
      right[i] += weight * terms[i] * height;
      for (int j = 0; j <= i; ++j)
      {
        matrix(i, j) += weight * terms[i] * terms[j];
      }
    }
  }
  const Terms fit = solveDefinite(matrix, right);
  const Complex tilt = fit.allFinite() ? Complex(fit[0], fit[1]) : 0;
  return (frame.normal - frame.lift(tilt / std::max(1.0, magnitude(tilt) / mostTilt))).normalized();
}

/// The mean and q that best turn the vertex's edges into the changes of the normal along them.
Vec3 fittedForm(const Surface& surface, const Frames& frames, const Buffer<Vec3>& normals,
  const Buffer<double>& areas, Id vertex)
{
  const Frame frame = frames.at(vertex);
  Mat3 matrix = Mat3::Zero();
  Vec3 right = Vec3::Zero();
  forEachSpoke(surface, vertex,
    [&](const Spoke& spoke)
    {
      const Id other = surface.vertexAt(spoke.far);
      const Id twin = surface.twin(spoke.halfEdge);
      const Vec3 edge = surface.points[other] - surface.points[vertex];
      const double area =
        areas[triangleOf(spoke.halfEdge)] + (twin == noId ? 0 : areas[triangleOf(twin)]);
      const double weight = area > 0 ? area / edge.squaredNorm() : 0;
      const Complex u = frame.project(edge);
      const Complex change =
        frame.project(senseOf(frames, spoke) * normals[other] - normals[vertex]);
      // The mean, and the parts of q, turn u into u, conj(u) and i conj(u).
      const Complex square = times(u, u);
      const Complex product = times(u, change);
      matrix.col(0) += weight * Vec3(dot(u, u), square.real(), square.imag());
      right += weight * Vec3(dot(u, change), product.real(), product.imag());
    });
  // If all edges lie along one line, the form is taken to be isotropic.
  matrix(1, 1) = matrix(2, 2) = matrix(0, 0) * (1 + 1e-9);
  const Vec3 form = solveDefinite(matrix, right);
  return matrix(0, 0) > 0 && form.allFinite() ? form : Vec3::Zero();
}

Buffer<Vec3> fittedForms(const Surface& surface, const Frames& frames, const Progress& progress)
{
  Buffer<Vec3> normals(surface.vertexCount());
  forEachBlock(surface.vertexCount(),
    [&](Id /*block*/, Id begin, Id end)
    {
      std::vector<Id> neighbours;
      for (Id v = begin; v < end; ++v)
      {
        gatherNeighbours(surface, v, neighbours);
        normals[v] = fittedNormal(surface, frames.at(v), v, neighbours);
      }
    });
  progress.report(0.5);
  Buffer<double> areas(surface.triangleCount());
  forEach(count(areas), [&](Id t) { areas[t] = surface.area(t); });
  Buffer<Vec3> forms(surface.vertexCount());
  forEach(count(forms), [&](Id v) { forms[v] = fittedForm(surface, frames, normals, areas, v); });
  return forms;
}

} // namespace

Vec3 Curvature::maximumDirection() const
{
  return frame.lift(q != 0.0 ? std::sqrt(q / std::abs(q)) : 1);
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
  if (!(options.smoothingRadius >= 0))
  {
    throw InputError("SmoothingRadius is not a length. Set it to 0 or more.");
  }
  CurvatureField field;
  field.frames = buildFrames(surface);
  Orientation orientation = orient(surface, field.frames);
  field.orientable = orientation.consistent;
  field.sides = std::move(orientation.signs);
  forEach(count(field.sides), [&](Id v) { field.sides[v] *= options.flip ? -1 : 1; });
  progress.report(0.1);

  field.forms = fittedForms(surface, field.frames, progress.part(0.1, 0.3));
  progress.report(0.3);
  if (options.smoothingRadius > 0)
  {
    field.smoothingConverged = tryDiffuseForms(
      surface, field.frames, options.smoothingRadius, field.forms, progress.part(0.3, 1));
  }
  return field;
}

} // namespace dlf
