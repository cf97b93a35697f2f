// Core without VTK: finds the degenerate point of a tensor field on one triangle.

#include <Core/Field/Examples.h>
#include <Core/Field/Winding.h>

#include <iostream>

int main()
{
  const double xyz[] = {-1, -1, 0, 2, -1, 0, -1, 2, 0};
  dlf::Soup soup;
  soup.points = dlf::Points(xyz, 3);
  soup.corners = {0, 1, 2};

  // The deviator q = conj(z) has a trisector at the origin.
  const dlf::Example example = dlf::planarExample([](dlf::Complex z) { return std::conj(z); });
  const dlf::Samples samples = dlf::sample(example, soup.points);

  const dlf::TangentField field = dlf::projectField(std::move(soup), samples);
  for (const dlf::DegeneratePoint& point : dlf::findDegeneratePoints(dlf::view(field)))
  {
    std::cout << "Index " << point.twiceIndex / 2.0 << " in triangle " << point.triangle << '\n';
  }
}
