#pragma once

#include "Core/Base/Vector.h"
#include "Core/Field/Samples.h"

namespace dlf
{

using Mat3 = Eigen::Matrix3d;

inline Mat3 asMatrix(const Tensor& t)
{
  return (Mat3() << t[0], t[3], t[5], t[3], t[1], t[4], t[5], t[4], t[2]).finished();
}

/// `m` must be symmetric.
inline Tensor asTensor(const Mat3& m)
{
  return {m(0, 0), m(1, 1), m(2, 2), m(0, 1), m(1, 2), m(0, 2)};
}

/// The traceless tensor in the plane of two orthonormal axes whose deviator in those axes is q.
inline Mat3 deviatoricMatrix(Complex q, const Vec3& x, const Vec3& y)
{
  return q.real() * (x * x.transpose() - y * y.transpose()) +
    q.imag() * (x * y.transpose() + y * x.transpose());
}

} // namespace dlf
