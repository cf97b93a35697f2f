#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>

#include <complex>

namespace dlf
{

using Vec3 = Eigen::Vector3d;
using Complex = std::complex<double>;

inline double cross(Complex a, Complex b)
{
  return a.real() * b.imag() - a.imag() * b.real();
}

inline double dot(Complex a, Complex b)
{
  return a.real() * b.real() + a.imag() * b.imag();
}

/// a·b, without the checks for infinity that make the standard operator a library call.
inline Complex times(Complex a, Complex b)
{
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

/// |a|, without the guard against overflow that makes std::abs slow.
inline double magnitude(Complex a)
{
  return std::sqrt(dot(a, a));
}

/// An order of positions, for choices that must not depend on how a mesh is numbered.
inline bool precedes(const Vec3& a, const Vec3& b)
{
  return a.x() != b.x() ? a.x() < b.x() : a.y() != b.y() ? a.y() < b.y() : a.z() < b.z();
}

} // namespace dlf
