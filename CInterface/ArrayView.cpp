#include "CInterface/ArrayView.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Cells/Triangulate.h"

#include <cstring>
#include <limits>

namespace dlf::c
{
namespace
{

/// Calls body(T()) for the T that a numeric type stands for.
template <class Body>
auto withType(int type, const Body& body)
{
  switch (type)
  {
    case LF_FLOAT32:
      return body(float());
    case LF_INT64:
      return body(std::int64_t());
    case LF_INT32:
      return body(std::int32_t());
    case LF_INT16:
      return body(std::int16_t());
    case LF_INT8:
      return body(std::int8_t());
    case LF_UINT64:
      return body(std::uint64_t());
    case LF_UINT32:
      return body(std::uint32_t());
    case LF_UINT16:
      return body(std::uint16_t());
    case LF_UINT8:
      return body(std::uint8_t());
    default:
      return body(double());
  }
}

/// Floats stay floats, since their precision decides which points are the same, and what is noise.
template <class T>
using RealFor = std::conditional_t<std::is_same_v<T, float>, float, double>;

bool isNumeric(int type)
{
  return type >= LF_FLOAT64 && type < LF_TEXT;
}

template <class T>
bool isAligned(const void* place)
{
  return reinterpret_cast<std::uintptr_t>(place) % alignof(T) == 0;
}

const char* placeOf(const lf_array& array, Id row, int column)
{
  return static_cast<const char*>(array.data) + row * array.row_stride +
    column * array.column_stride;
}

} // namespace

int sizeOfType(int type)
{
  const auto sizeOf = [](auto zero) { return static_cast<int>(sizeof zero); };
  return isNumeric(type) ? withType(type, sizeOf) : type == LF_TEXT ? 1 : 0;
}

ArrayView::ArrayView(const lf_array* array, std::string what)
  : what_(std::move(what))
{
  if (array == nullptr || (array->data == nullptr && array->rows != 0 && array->columns != 0))
  {
    throw InputError("NULL was given for " + what_ + ". Give an array.");
  }
  if (!isNumeric(array->type) || array->rows < 0 || array->columns < 0)
  {
    throw InputError("The type or the size of " + what_ + " is invalid. Use lf_packed to make it.");
  }
  constexpr std::int64_t most = std::numeric_limits<Id>::max() - 1;
  if (array->rows > most || array->columns > 1 << 16 || array->rows * array->columns > most)
  {
    throw LimitError("There are too many values in " + what_ + ": " + std::to_string(array->rows) +
      " x " + std::to_string(array->columns) + ". Check the shape, or decimate the surface.");
  }
  array_ = *array;
}

void ArrayView::requireColumns(int least, int most) const
{
  if (columns() < least || columns() > most)
  {
    const std::string other = most == least + 1 ? " or " + std::to_string(most) : " or more";
    throw InputError("There are " + std::to_string(columns()) + " columns in " + what_ + ". Give " +
      std::to_string(least) + (most > least ? other : "") + ".");
  }
}

void ArrayView::requireRows(Id size, const char* things) const
{
  if (rows() != size)
  {
    throw InputError("There are " + std::to_string(rows()) + " rows in " + what_ +
      ", but the mesh has " + std::to_string(size) + " " + things + ". Give a row for each.");
  }
}

void ArrayView::requireIntegers() const
{
  if (array_.type == LF_FLOAT32 || array_.type == LF_FLOAT64)
  {
    throw InputError("There are floating-point numbers in " + what_ + ". Give integers.");
  }
}

template <class T>
bool ArrayView::isPacked() const
{
  constexpr std::int64_t size = sizeof(T);
  return isAligned<T>(array_.data) && array_.column_stride == size &&
    array_.row_stride == size * array_.columns;
}

template <class T>
T ArrayView::read(Id row, int column) const
{
  T value;
  std::memcpy(&value, placeOf(array_, row, column), sizeof value);
  return value;
}

double ArrayView::at(Id row, int column) const
{
  return withType(
    array_.type, [&](auto zero) { return static_cast<double>(read<decltype(zero)>(row, column)); });
}

Column ArrayView::column(int column, std::vector<std::shared_ptr<const void>>& copies) const
{
  return withType(array_.type,
    [&](auto zero) -> Column
    {
      using T = decltype(zero);
      if (rows() == 0)
      {
        return {};
      }
      constexpr std::int64_t size = sizeof(T);
      const void* const first = placeOf(array_, 0, column);
      if (std::is_floating_point_v<T> && isAligned<T>(first) && array_.row_stride > 0 &&
        array_.row_stride % size == 0)
      {
        return columnAt(static_cast<const RealFor<T>*>(first), array_.row_stride / size);
      }
      const auto copy = std::make_shared<Buffer<RealFor<T>>>(rows());
      copies.push_back(copy);
      forEach(rows(), [&](Id i) { (*copy)[i] = static_cast<RealFor<T>>(read<T>(i, column)); });
      return columnAt(copy->data(), 1);
    });
}

SourceArray ArrayView::allColumns() const
{
  const auto copies = std::make_shared<std::vector<std::shared_ptr<const void>>>();
  SourceArray result{{}, copies};
  for (int k = 0; k < columns(); ++k)
  {
    result.columns.push_back(column(k, *copies));
  }
  return result;
}

Points ArrayView::points() const
{
  return withType(array_.type,
    [&](auto zero)
    {
      using T = decltype(zero);
      using Real = RealFor<T>;
      if (std::is_same_v<T, Real> && columns() == 3 && isPacked<T>())
      {
        return Points(static_cast<const Real*>(array_.data), rows());
      }
      const auto copy = std::make_shared<Buffer<Real>>(std::size_t{3} * rows());
      forEach(rows(),
        [&](Id i)
        {
          for (int k = 0; k < 3; ++k)
          {
            (*copy)[3 * i + k] = k < columns() ? static_cast<Real>(read<T>(i, k)) : 0;
          }
        });
      return Points(copy->data(), rows(), copy);
    });
}

Buffer<Id> ArrayView::indices(Id limit, const std::string& cure) const
{
  Buffer<Id> ids(std::size_t{1} * rows() * columns());
  const auto copyBlock = [&](auto zero, Id begin, Id end)
  {
    using T = decltype(zero);
    if constexpr (std::is_same_v<T, std::int32_t> || std::is_same_v<T, std::int64_t>)
    {
      if (columns() == 3 && isPacked<T>() &&
        narrowCorners(static_cast<const T*>(array_.data), begin, end, limit, ids.data()))
      {
        return;
      }
    }
    for (Id i = begin; i < end; ++i)
    {
      for (int k = 0; k < columns(); ++k)
      {
        const T value = read<T>(i, k);
        if (const auto wide = static_cast<double>(value); !(wide >= 0 && wide < limit))
        {
          throw InputError("Row " + std::to_string(i) + " of " + what_ + " holds " +
            std::to_string(value) + ", which is out of range. " + cure);
        }
        ids[i * columns() + k] = static_cast<Id>(+value);
      }
    }
  };
  forEachBlock(rows(),
    [&](Id /*block*/, Id begin, Id end)
    { withType(array_.type, [&](auto zero) { copyBlock(zero, begin, end); }); });
  return ids;
}

} // namespace dlf::c

lf_array lf_packed(const void* data, int type, int64_t rows, int64_t columns)
{
  const int size = dlf::c::sizeOfType(type);
  // A width that would overflow is refused when the array is used.
  const std::int64_t width = std::clamp<std::int64_t>(columns, 0, INT32_MAX);
  return {data, type, rows, columns, size * width, size};
}
