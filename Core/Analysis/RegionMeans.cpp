#include "Core/Analysis/RegionMeans.h"

#include "Core/Base/Parallel.h"
#include "Core/Field/Matrix.h"

#include <cmath>
#include <limits>
#include <map>

namespace dlf
{
namespace
{

/// The sum of term(triangle, area) for each region. The order does not depend on the threads.
template <class Sum, class Term>
std::vector<Sum> sumByRegion(const RegionSoup& mesh, const Term& term)
{
  std::vector<std::map<Id, Sum>> ofBlocks(blockCount(mesh.soup.triangleCount()));
  forEachBlock(mesh.soup.triangleCount(),
    [&](Id block, Id begin, Id end)
    {
      for (Id triangle = begin; triangle < end; ++triangle)
      {
        if (const double area = mesh.areaVector(triangle).norm(); std::isfinite(area) && area > 0)
        {
          ofBlocks[block][mesh.regions[triangle]] += term(triangle, area);
        }
      }
    });
  std::vector<Sum> sums(mesh.regionCount);
  for (const auto& ofBlock : ofBlocks)
  {
    for (const auto& [region, sum] : ofBlock)
    {
      sums[region] += sum;
    }
  }
  return sums;
}

/// The row of a value for a corner of a triangle.
Id rowAtCorner(const Soup& soup, Location where, Id triangle, int k)
{
  return where == Location::Points ? soup.corners[3 * triangle + k] : soup.cellOf(triangle);
}

struct AreaIntegral
{
  double area = 0, integral = 0;
  double least = std::numeric_limits<double>::infinity(), most = -least;

  void add(double value, double weight)
  {
    *this += AreaIntegral{weight, weight * value, value, value};
  }
  void operator+=(const AreaIntegral& other)
  {
    area += other.area;
    integral += other.integral;
    least = std::min(least, other.least);
    most = std::max(most, other.most);
  }
  PrincipalMeans::Value result() const
  {
    constexpr double none = std::numeric_limits<double>::quiet_NaN();
    return area > 0 ? PrincipalMeans::Value{std::clamp(integral / area, least, most), least, most}
                    : PrincipalMeans::Value{none, none, none};
  }
};

struct PrincipalIntegrals
{
  AreaIntegral major, minor, tension;

  void operator+=(const PrincipalIntegrals& other)
  {
    major += other.major;
    minor += other.minor;
    tension += other.tension;
  }
};

/// The share of a triangle where a linear function is positive, given its values at the corners.
double positiveShare(std::array<double, 3> values)
{
  std::sort(values.begin(), values.end());
  const auto [low, middle, high] = values;
  if (low >= 0 || high <= 0)
  {
    return high > 0 ? 1 : low < 0 ? 0 : 0.5;
  }
  // The zero line cuts off a triangle at the corner whose sign is alone.
  return middle <= 0 ? high / (high - low) * (high / (high - middle))
                     : 1 - low / (low - high) * (low / (low - middle));
}

/// Each column has the mean and the two parts of the deviator at a corner, in matching axes.
PrincipalIntegrals integrateTriangle(const Mat3& corners, double area, double epsilon)
{
  PrincipalIntegrals sums;
  const auto sample = [&](const Vec3& tensor, double weight)
  {
    // std::hypot is slow, and only needed where the squares leave the range.
    const double square = tensor.tail<2>().squaredNorm();
    const double anisotropy =
      std::isnormal(square) ? std::sqrt(square) : std::hypot(tensor[1], tensor[2]);
    sums.major.add(tensor[0] + anisotropy, weight * area);
    sums.minor.add(tensor[0] - anisotropy, weight * area);
  };
  // Radon's rule of seven points, which is exact up to degree 5. Corners count for the extremes.
  const double root = std::sqrt(15.0);
  const Vec3 total = corners.rowwise().sum();
  sample(total / 3, 9.0 / 40);
  std::array<double, 3> means{};
  for (int k = 0; k < 3; ++k)
  {
    const Vec3 corner = corners.col(k);
    sample(corner, 0);
    for (const double signedRoot : {-root, root})
    {
      const double share = (6 + signedRoot) / 21;
      sample(share * total + (1 - 3 * share) * corner, (155 + signedRoot) / 1200);
    }
    // Rounding must not decide the sign of a pure shear.
    means[k] = std::abs(corner[0]) > 16 * epsilon * corner.cwiseAbs().maxCoeff() ? corner[0] : 0;
  }
  sums.tension.add(positiveShare(means), area);
  return sums;
}

/// The mean and the deviator of a tensor in the plane of two axes.
Vec3 partInPlane(const Tensor& tensor, const Vec3& x, const Vec3& y)
{
  const Mat3 matrix = asMatrix(tensor);
  const double xx = x.dot(matrix * x);
  const double yy = y.dot(matrix * y);
  return {0.5 * xx + 0.5 * yy, 0.5 * xx - 0.5 * yy, x.dot(matrix * y)};
}

/// Turns a vector across `from` by the least rotation that takes `from` to the line of `to`. Both
/// have unit length, or `to` is zero, which turns nothing.
Vec3 tilted(const Vec3& vector, const Vec3& from, const Vec3& to)
{
  const Vec3 near = from.dot(to) < 0 ? Vec3(-to) : to;
  return vector - vector.dot(near) / (1 + from.dot(near)) * (from + near);
}

} // namespace

std::vector<double> areasOfRegions(const RegionSoup& mesh)
{
  return sumByRegion<double>(mesh, [](Id /*triangle*/, double area) { return area; });
}

std::vector<double> meansOfRegions(const RegionSoup& mesh, const Column& values, Location where)
{
  const auto term = [&](Id triangle, double area)
  {
    AreaIntegral sum;
    for (int k = 0; k < 3; ++k)
    {
      sum.add(values[rowAtCorner(mesh.soup, where, triangle, k)], area / 3);
    }
    return std::isfinite(sum.integral) ? sum : AreaIntegral();
  };
  std::vector<double> means;
  for (const AreaIntegral& sum : sumByRegion<AreaIntegral>(mesh, term))
  {
    means.push_back(sum.result().mean);
  }
  return means;
}

std::vector<PrincipalMeans> principalMeansOfRegions(
  const RegionSoup& mesh, const Samples& tensors, bool isLocal)
{
  // A tensor on a point belongs to the plane at that point, and one on a cell to the cell's.
  const Buffer<Vec3> normals =
    !isLocal && tensors.location == Location::Points ? pointNormals(mesh) : Buffer<Vec3>();
  const auto term = [&](Id triangle, double area)
  {
    const Vec3 normal = isLocal ? Vec3(0, 0, 1) : Vec3(mesh.areaVector(triangle) / area);
    const Vec3 x = isLocal ? Vec3(1, 0, 0) : normal.unitOrthogonal();
    const Vec3 y = normal.cross(x);
    Mat3 corners;
    for (int k = 0; k < 3; ++k)
    {
      const Id row = rowAtCorner(mesh.soup, tensors.location, triangle, k);
      const Vec3 own = normals.empty() ? Vec3(0, 0, 0) : normals[row];
      corners.col(k) = partInPlane(tensors[row], tilted(x, normal, own), tilted(y, normal, own));
    }
    return corners.allFinite() ? integrateTriangle(corners, area, tensors.epsilon)
                               : PrincipalIntegrals();
  };
  std::vector<PrincipalMeans> means;
  for (const PrincipalIntegrals& sums : sumByRegion<PrincipalIntegrals>(mesh, term))
  {
    means.push_back({sums.major.result(), sums.minor.result(), sums.tension.result().mean});
  }
  return means;
}

} // namespace dlf
