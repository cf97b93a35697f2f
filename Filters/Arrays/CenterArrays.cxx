#include "Filters/Arrays/CenterArrays.h"

#include "Core/Base/Parallel.h"
#include "Core/Repair/CenterQuads.h"
#include "Filters/Arrays/Transfer.h"

#include <vtkAOSDataArrayTemplate.h>

namespace dlf::filters
{
namespace
{

/// Does nothing to an array of another type.
template <class T>
void averageCenters(const QuadCenters& centers, vtkAbstractArray* array)
{
  auto* const typed = vtkAOSDataArrayTemplate<T>::FastDownCast(array);
  if (typed == nullptr)
  {
    return;
  }
  T* const values = typed->GetPointer(0);
  const std::size_t width = typed->GetNumberOfComponents();
  forEach(count(centers.corners),
    [&](Id i)
    {
      for (std::size_t k = 0; k < width; ++k)
      {
        const auto at = [&](Id point) -> double { return values[point * width + k]; };
        values[(centers.first + i) * width + k] =
          static_cast<T>(meanOfCorners(centers.corners[i], at));
      }
    });
}

} // namespace

vtkSmartPointer<vtkPointData> withCenters(const QuadCenters& centers, vtkPointData* arrays)
{
  if (centers.corners.empty())
  {
    return arrays;
  }
  Buffer<Id> originals(centers.first + count(centers.corners));
  const auto lowest = [](const Quad& quad) { return *std::min_element(quad.begin(), quad.end()); };
  forEach(
    count(originals), [&](Id p) { originals[p] = centers.has(p) ? lowest(centers.quadOf(p)) : p; });
  auto extended = vtkSmartPointer<vtkPointData>::New();
  transferArrays(arrays, {count(originals), originals.data()}, extended);
  for (int a = 0; a < extended->GetNumberOfArrays(); ++a)
  {
    averageCenters<float>(centers, extended->GetAbstractArray(a));
    averageCenters<double>(centers, extended->GetAbstractArray(a));
  }
  return extended;
}

} // namespace dlf::filters
