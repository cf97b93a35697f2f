// A mirror passes through the mean of the vertices, and its normal is an axis of any tensor that is
// summed over them. That leaves a few planes to try.

#include "Core/Panels/MirrorPlanes.h"

#include "Core/Base/Parallel.h"
#include "Core/Base/Random.h"
#include "Core/Field/Matrix.h"
#include "Core/Mesh/BoundaryLoop.h"
#include "Core/Mesh/Numbering.h"

#include <Eigen/Eigenvalues>

namespace dlf
{
namespace
{

/// Of the model's size, and of the anisotropy there plus its mean. Files keep about six digits.
constexpr double positionSlack = 1e-5, tensorSlack = 0.01;
/// So many vertices are tried before all are sorted.
constexpr Id firstTries = 4;

class MirrorTest
{
public:
  explicit MirrorTest(const FieldView& field)
    : field_(field)
    , surface_(field.surface)
    , size_(boundsOf(surface_.points).diagonal().norm())
    , meanAnisotropy_(
        reduce(count(field.q), 0.0, [&](Id v) { return magnitude(field.q[v]); }) / count(field.q))
  {
  }

  Mat3 tensorAt(Id vertex) const
  {
    const Frame frame = field_.frames.at(vertex);
    return deviatoricMatrix(field_.q[vertex] / meanAnisotropy_, frame.x, frame.y);
  }

  std::vector<MirrorPlane> candidates() const
  {
    const Id vertices = surface_.vertexCount();
    const Vec3 centre =
      reduce(vertices, Vec3(Vec3::Zero()), [&](Id v) { return surface_.points[v]; }) / vertices;
    // The last term tells the axes where the shape has none, as a square does.
    const Mat3 moment = reduce(vertices, Mat3(Mat3::Zero()),
      [&](Id v) -> Mat3
      {
        const Vec3 offset = (surface_.points[v] - centre) / size_;
        return (1 + magnitude(field_.q[v]) / meanAnisotropy_) * offset * offset.transpose() +
          0.01 * tensorAt(v);
      });
    // The global axes come first, since they are exact.
    Eigen::Matrix<double, 3, 6> normals;
    normals << Mat3::Identity(), Eigen::SelfAdjointEigenSolver<Mat3>(moment).eigenvectors();
    std::vector<MirrorPlane> planes;
    for (int k = 0; k < 6; ++k)
    {
      const Vec3 normal = normals.col(k);
      if ((moment * normal).cross(normal).norm() < 1e-3 * moment.norm())
      {
        planes.emplace_back(normal, centre);
      }
    }
    return planes;
  }

  bool keeps(const MirrorPlane& plane, const std::vector<Vec3>& points) const
  {
    return std::all_of(points.begin(), points.end(),
      [&](const Vec3& point)
      {
        return std::any_of(points.begin(), points.end(),
          [&](const Vec3& other) { return isImage(plane, point, other); });
      });
  }

  bool holds(const MirrorPlane& plane) const
  {
    const Id vertices = surface_.vertexCount();
    for (Id k = 0; k < firstTries; ++k)
    {
      const Id own = static_cast<Id>(Random(k).bits() % vertices);
      if (reduce(vertices, 0, [&](Id v) { return areTwins(plane, own, v) ? 1 : 0; }) == 0)
      {
        return false;
      }
    }
    // A face in the plane would belong to both halves.
    const auto isInPlane = [&](Id t)
    {
      const auto at = [&](Id k) { return liesIn(plane, surface_.positionAt(3 * t + k), size_); };
      return at(0) && at(1) && at(2) ? 1 : 0;
    };
    if (reduce(surface_.triangleCount(), 0, isInPlane) > 0)
    {
      return false;
    }
    const auto heightOf = [](const Vec3& p) { return p.dot(Vec3(0.4871, 0.6312, 0.6036)); };
    std::vector<std::pair<double, Id>> sorted(vertices);
    forEach(vertices, [&](Id v) { sorted[v] = {heightOf(surface_.points[v]), v}; });
    std::sort(sorted.begin(), sorted.end());
    const auto lacksTwin = [&](Id i)
    {
      const Id own = sorted[i].second;
      const double height = heightOf(reflected(plane, surface_.points[own]));
      for (auto at = std::lower_bound(
             sorted.begin(), sorted.end(), std::pair(height - positionSlack * size_, noId));
           at != sorted.end() && at->first < height + positionSlack * size_; ++at)
      {
        if (areTwins(plane, own, at->second))
        {
          return 0;
        }
      }
      return 1;
    };
    return reduce(vertices, 0, lacksTwin) == 0;
  }

private:
  bool isImage(const MirrorPlane& plane, const Vec3& point, const Vec3& other) const
  {
    return (reflected(plane, point) - other).squaredNorm() < std::pow(positionSlack * size_, 2);
  }

  bool areTwins(const MirrorPlane& plane, Id a, Id b) const
  {
    if (!isImage(plane, surface_.points[a], surface_.points[b]))
    {
      return false;
    }
    const Mat3 reflection = Mat3::Identity() - 2 * plane.normal() * plane.normal().transpose();
    return isOnBoundary(surface_, a) == isOnBoundary(surface_, b) &&
      (reflection * tensorAt(a) * reflection - tensorAt(b)).norm() <
      tensorSlack * (1 + tensorAt(a).norm());
  }

  const FieldView& field_;
  const Surface& surface_;
  double size_, meanAnisotropy_;
};

} // namespace

std::optional<MirrorPlane> findMirror(
  const FieldView& field, const std::vector<Vec3>& points, const std::vector<MirrorPlane>& cuts)
{
  const MirrorTest test(field);
  for (const MirrorPlane& plane : test.candidates())
  {
    const auto isAcross = [&](const MirrorPlane& cut)
    { return std::abs(cut.normal().dot(plane.normal())) < 1e-3; };
    if (std::all_of(cuts.begin(), cuts.end(), isAcross) && test.keeps(plane, points) &&
      test.holds(plane))
    {
      return plane;
    }
  }
  return {};
}

} // namespace dlf
