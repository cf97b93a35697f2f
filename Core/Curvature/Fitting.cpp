#include "Core/Curvature/Fitting.h"

#include "Core/Base/Parallel.h"
#include "Core/Curvature/RimNormal.h"
#include "Core/Field/Diffusion.h"
#include "Core/Field/Matrix.h"
#include "Core/Frames/Spokes.h"
#include "Core/Mesh/BoundaryLoop.h"
#include "Core/Repair/SharpEdges.h"

namespace dlf
{
namespace
{

/// How far a quadric is trusted to correct the normal of a vertex's frame.
struct NormalRule
{
  /// A fit that tilts the normal by more has met a crease or noise, and is reined in.
  double mostTilt;
  /// The weight of the frame's normal, which stands in for what the neighbours leave open.
  double prior;
  /// This part of the farthest neighbour's squared distance is added to that of each, so that a
  /// tiny edge cannot decide.
  double damping;
  /// Weights fall with the fourth power of the distance, and not with the second.
  bool favoursNear;
};

constexpr NormalRule ordinaryRule{0.2, 1e-5, 1e-4, false};
/// The rim of a face has neighbours on one side only, so its frame is off by half a facet. Those of
/// an export from CAD may be very narrow.
constexpr NormalRule ruleAtRims{0.4, 1e-3, 1e-6, true};
/// A tip's triangles face apart by this many times their largest fold. At an ordinary vertex with
/// six edges, the factor is 2.
constexpr double leastSpreadOfTip = 2.5;
/// Five neighbours would just determine the quadric, with nothing to spare.
constexpr std::size_t leastNeighbours = 6;
/// Round a vertex of higher valence the second ring is too large to be of use.
constexpr std::size_t mostNeighbours = 64;

enum class VertexKind : std::uint8_t
{
  Ordinary,
  /// It has more than mostNeighbours.
  Hub,
  /// As that of a cone: it has no one normal, although none of its edges is a crease.
  Tip,
  Flat
};

/// Of unit length, and on the side of the frame at that corner.
Vec3 facetNormal(const Surface& surface, const Frames& frames, Id corner)
{
  const Vec3 normal = surface.vectorBetween(corner, next(corner))
                        .cross(surface.vectorBetween(corner, previous(corner)))
                        .normalized();
  return frames.mirrored(corner) ? -normal : normal;
}

bool isTip(const Surface& surface, const Frames& frames, Id vertex, double creaseAngle)
{
  const Vec3 normal = frames.at(vertex).normal;
  double cosine = 1;
  double fold = 0;
  surface.forEachCorner(vertex,
    [&](FanCorner at)
    {
      const Vec3 own = facetNormal(surface, frames, at.corner);
      cosine = own.isZero() ? cosine : std::min(cosine, own.dot(normal));
      fold = surface.twin(at.exit()) == noId ? fold : std::max(fold, foldAt(surface, at.exit()));
    });
  const double spread = 2 * std::acos(std::max(cosine, -1.0)) * 180 / pi;
  return spread > creaseAngle && spread > leastSpreadOfTip * fold;
}

template <class Test>
bool holdsForNeighbours(const Surface& surface, Id vertex, const Test& test)
{
  bool all = true;
  forEachSpoke(
    surface, vertex, [&](const Spoke& spoke) { all = all && test(surface.vertexAt(spoke.far)); });
  return all;
}

Buffer<VertexKind> kindsOf(const Surface& surface, const Frames& frames, const KnownFaces& faces)
{
  Buffer<VertexKind> kinds = filled(surface.vertexCount(), VertexKind::Ordinary);
  forEach(count(frames.oddVertices),
    [&](Id i)
    {
      const Id v = frames.oddVertices[i];
      std::size_t spokes = 0;
      forEachSpoke(surface, v, [&](const Spoke& /*spoke*/) { ++spokes; });
      // A bare cone has no edge to warn of, so its tip is found without a crease angle too.
      const bool isBareCone = !isOnBoundary(surface, v) &&
        holdsForNeighbours(surface, v, [&](Id other) { return isOnBoundary(surface, other); }) &&
        isTip(surface, frames, v, usualCreaseAngle);
      kinds[v] = isBareCone       ? VertexKind::Tip
        : spokes > mostNeighbours ? VertexKind::Hub
                                  : VertexKind::Ordinary;
    });
  forEach(faces.creaseAngle < 180 ? surface.vertexCount() : 0,
    [&](Id v)
    {
      if (!faces.flat.empty() && faces.flat[triangleOf(surface.firstCorners[v])] != 0)
      {
        kinds[v] = VertexKind::Flat;
      }
      else if (isTip(surface, frames, v, faces.creaseAngle))
      {
        kinds[v] = VertexKind::Tip;
      }
    });
  return kinds;
}

void gatherNeighbours(
  const Surface& surface, const Buffer<VertexKind>& kinds, Id vertex, std::vector<Id>& neighbours)
{
  neighbours.clear();
  const auto add = [&](const Spoke& spoke) { neighbours.push_back(surface.vertexAt(spoke.far)); };
  if (forEachSpoke(surface, vertex, add) && neighbours.size() >= leastNeighbours)
  {
    return;
  }
  for (std::size_t i = 0, ring = neighbours.size(); i < ring; ++i)
  {
    if (kinds[neighbours[i]] == VertexKind::Ordinary)
    {
      forEachSpoke(surface, neighbours[i], add);
    }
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
Vec3 fittedNormal(const Surface& surface, const Frame& frame, Id vertex,
  const std::vector<Id>& neighbours, const NormalRule& rule)
{
  using Terms = Eigen::Matrix<double, 5, 1>;
  const Vec3 origin = surface.points[vertex];
  double size = 0;
  for (const Id other : neighbours)
  {
    size = std::max(size, (surface.points[other] - origin).squaredNorm());
  }
  const double scale = 1 / std::sqrt(size);
  Eigen::Matrix<double, 5, 5> matrix =
    Terms(rule.prior, rule.prior, 1e-12, 1e-12, 1e-12).asDiagonal();
  Terms right = Terms::Zero();
  for (const Id other : neighbours)
  {
    const Vec3 offset = (surface.points[other] - origin) * scale;
    const Complex z = frame.project(offset);
    const Complex square = times(z, z);
    // With the whole distance as the isotropic term, a sphere is fitted exactly.
    const Terms terms(z.real(), z.imag(), offset.squaredNorm(), square.real(), square.imag());
    const double nearness = 1 / (offset.squaredNorm() + rule.damping);
    const double weight = rule.favoursNear ? nearness * nearness : nearness;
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
  return (frame.normal - frame.lift(tilt / std::max(1.0, magnitude(tilt) / rule.mostTilt)))
    .normalized();
}

/// The mean and q that best turn the vertex's edges into the changes of the normal along them.
Vec3 fittedForm(const Surface& surface, const Frames& frames, const Buffer<Vec3>& normals,
  const Buffer<VertexKind>& kinds, const Buffer<double>& areas, Id vertex)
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
      // A straight line into a tip keeps its normal.
      const Complex change = kinds[other] == VertexKind::Tip
        ? 0
        : frame.project(senseOf(frames, spoke) * normals[other] - normals[vertex]);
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

Buffer<Vec3> fittedNormals(
  const Surface& surface, const Frames& frames, const Buffer<VertexKind>& kinds, bool isCut)
{
  const auto endsFace = [&](Id v)
  { return kinds[v] == VertexKind::Tip || isOnBoundary(surface, v); };
  Buffer<Vec3> normals(surface.vertexCount());
  forEachBlock(surface.vertexCount(),
    [&](Id /*block*/, Id begin, Id end)
    {
      std::vector<Id> neighbours;
      for (Id v = begin; v < end; ++v)
      {
        const Frame frame = frames.at(v);
        const bool isRim = isOnBoundary(surface, v);
        if (kinds[v] == VertexKind::Flat || kinds[v] == VertexKind::Tip)
        {
          normals[v] = frame.normal;
        }
        else if (isRim && holdsForNeighbours(surface, v, endsFace))
        {
          normals[v] = normalAtRim(surface, v, frame.normal);
        }
        else
        {
          gatherNeighbours(surface, kinds, v, neighbours);
          normals[v] =
            fittedNormal(surface, frame, v, neighbours, isRim && isCut ? ruleAtRims : ordinaryRule);
        }
      }
    });
  return normals;
}

Buffer<Vec3> fittedForms(
  const Surface& surface, const Frames& frames, const KnownFaces& faces, const Progress& progress)
{
  const Buffer<VertexKind> kinds = kindsOf(surface, frames, faces);
  const Buffer<Vec3> normals = fittedNormals(surface, frames, kinds, faces.creaseAngle < 180);
  progress.report(0.5);
  Buffer<double> areas(surface.triangleCount());
  forEach(count(areas), [&](Id t) { areas[t] = surface.area(t); });
  Buffer<Vec3> forms(surface.vertexCount());
  forEach(count(forms),
    [&](Id v)
    {
      forms[v] = kinds[v] == VertexKind::Flat
        ? Vec3::Zero()
        : fittedForm(surface, frames, normals, kinds, areas, v);
    });
  return forms;
}

} // namespace

CurvatureField fitCurvature(const Surface& surface, const Windings& windings,
  const KnownFaces& faces, const CurvatureOptions& options, const Progress& progress)
{
  if (!(options.smoothingRadius >= 0))
  {
    throw InputError("SmoothingRadius is not a length. Set it to 0 or more.");
  }
  CurvatureField field;
  field.frames = buildFrames(surface);
  Orientation orientation = orient(surface, field.frames, windings);
  field.orientable = orientation.consistent;
  field.sides = std::move(orientation.signs);
  forEach(count(field.sides), [&](Id v) { field.sides[v] *= options.flip ? -1 : 1; });
  progress.report(0.1);

  field.forms = fittedForms(surface, field.frames, faces, progress.part(0.1, 0.3));
  progress.report(0.3);
  if (options.smoothingRadius > 0)
  {
    field.smoothingConverged = tryDiffuseForms(
      surface, field.frames, options.smoothingRadius, field.forms, progress.part(0.3, 1));
  }
  return field;
}

} // namespace dlf
