#include "Filters/Output/Transfer.h"

#include "Filters/Output/NewArrays.h"

#include <vtkDataSetAttributes.h>

#include <cstring>

namespace dlf::filters
{
namespace
{

Id nearestOf(const Sources& sources, Id tuple)
{
  if (tuple < sources.copies)
  {
    return sources.originals != nullptr ? sources.originals[tuple] : tuple;
  }
  const Stencil& stencil = sources.stencils[tuple - sources.copies];
  const auto& weights = stencil.weights;
  return stencil.points[std::max_element(weights.begin(), weights.end()) - weights.begin()];
}

template <class T>
void transferValues(const T* from, std::size_t width, const Sources& sources, T* to)
{
  constexpr bool blended = std::is_floating_point_v<T>;
  forEachBlock(sources.copies + (blended ? 0 : sources.blends),
    [&](Id /*block*/, Id begin, Id end)
    {
      if (sources.originals == nullptr && end <= sources.copies)
      {
        std::memcpy(to + begin * width, from + begin * width, (end - begin) * width * sizeof(T));
        return;
      }
      for (Id i = begin; i < end; ++i)
      {
        const T* tuple = from + nearestOf(sources, i) * width;
        for (std::size_t k = 0; k < width; ++k)
        {
          to[i * width + k] = tuple[k];
        }
      }
    });
  if constexpr (blended)
  {
    forEach(sources.blends,
      [&](Id i)
      {
        for (const Id point : sources.stencils[std::min(i + 8, sources.blends - 1)].points)
        {
          fetchSoon(from + point * width);
        }
        const Stencil& stencil = sources.stencils[i];
        for (std::size_t k = 0; k < width; ++k)
        {
          double value = 0;
          for (int j = 0; j < 3; ++j)
          {
            // A NaN at a point without weight stays there.
            const double weight = stencil.weights[j];
            value += weight != 0 ? weight * from[stencil.points[j] * width + k] : 0;
          }
          to[(sources.copies + i) * width + k] = static_cast<T>(value);
        }
      });
  }
}

template <class T>
void transferAs(vtkAbstractArray* from, const Sources& sources, vtkAbstractArray* to)
{
  transferValues(static_cast<const T*>(from->GetVoidPointer(0)), from->GetNumberOfComponents(),
    sources, static_cast<T*>(to->GetVoidPointer(0)));
}

void transferNumbers(vtkAbstractArray* from, const Sources& sources, vtkAbstractArray* to)
{
  vtkSmartPointer<vtkAbstractArray> plain = from;
  if (from->GetArrayType() != vtkAbstractArray::AoSDataArrayTemplate)
  {
    plain.TakeReference(to->NewInstance());
    plain->DeepCopy(from);
  }
  const int type = to->GetDataType();
  const int bytes = to->GetDataTypeSize();
  const auto transfer = type == VTK_FLOAT ? transferAs<float>
    : type == VTK_DOUBLE                  ? transferAs<double>
    : bytes == 1                          ? transferAs<std::uint8_t>
    : bytes == 2                          ? transferAs<std::uint16_t>
    : bytes == 4                          ? transferAs<std::uint32_t>
                                          : transferAs<std::uint64_t>;
  transfer(plain, sources, to);
}

} // namespace

void transferArrays(vtkDataSetAttributes* from, const Sources& sources, vtkDataSetAttributes* to)
{
  const Id size = sources.copies + sources.blends;
  for (int a = 0; from != nullptr && a < from->GetNumberOfArrays(); ++a)
  {
    vtkAbstractArray* input = from->GetAbstractArray(a);
    auto output = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(input->GetDataType()));
    output->SetName(input->GetName());
    allocate(output, size, input->GetNumberOfComponents());
    output->CopyComponentNames(input);
    if (size > 0 && output->GetArrayType() == vtkAbstractArray::AoSDataArrayTemplate)
    {
      transferNumbers(input, sources, output);
    }
    else
    {
      for (Id i = 0; i < size; ++i)
      {
        output->SetTuple(i, nearestOf(sources, i), input);
      }
    }
    const int index = to->AddArray(output);
    // Ids are no longer unique, and the scalars to colour by are the filter's own.
    const int role = from->IsArrayAnAttribute(a);
    if (role == vtkDataSetAttributes::VECTORS || role == vtkDataSetAttributes::NORMALS ||
      role == vtkDataSetAttributes::TCOORDS || role == vtkDataSetAttributes::TENSORS)
    {
      to->SetActiveAttribute(index, role);
    }
  }
}

} // namespace dlf::filters
