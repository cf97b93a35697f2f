#include "Filters/Arrays/Transfer.h"

#include "Filters/Arrays/NewArrays.h"
#include "Filters/VtkVersions.h"

#include <vtkDataSetAttributes.h>
#include <vtkSmartPointer.h>

#include <cstring>

namespace dlf::filters
{
namespace
{

/// So many stencils stay in the cache while every array uses them.
constexpr Id batchSize = 256;

Id nearestOf(const Stencil& stencil)
{
  const auto& weights = stencil.weights;
  return stencil.points[std::max_element(weights.begin(), weights.end()) - weights.begin()];
}

/// An array and its output. Threads may share it if it is contiguous.
class Transfer
{
public:
  Transfer(vtkAbstractArray* from, vtkAbstractArray* to)
    : from_(from)
    , to_(to)
    , width_(from->GetNumberOfComponents())
  {
    if (!isContiguous(to))
    {
      return;
    }
    if (!isContiguous(from))
    {
      from_.TakeReference(to->NewInstance());
      from_->DeepCopy(from);
    }
    source_ = from_->GetVoidPointer(0);
    target_ = to->GetVoidPointer(0);
  }

  bool isShareable() const { return target_ != nullptr; }

  /// Tuple `at + i` of the output becomes tuple original(i) of the input.
  template <class Original>
  void copy(Id at, Id size, const Original& original) const
  {
    switch (isShareable() ? to_->GetDataTypeSize() : 0)
    {
      case 1:
        return copyWords<1>(at, size, original);
      case 2:
        return copyWords<2>(at, size, original);
      case 4:
        return copyWords<4>(at, size, original);
      case 8:
        return copyWords<8>(at, size, original);
      default:
        for (Id i = 0; i < size; ++i)
        {
          to_->SetTuple(at + i, original(i), from_);
        }
    }
  }

  void copy(Id begin, Id end, const Origins& origins) const
  {
    const Id* const originals = origins.originals;
    const auto jumps = [](Id a, Id b) { return b != a + 1; };
    if (isShareable() &&
      (originals == nullptr ||
        std::adjacent_find(originals + begin, originals + end, jumps) == originals + end))
    {
      const std::size_t bytes = width_ * to_->GetDataTypeSize();
      const Id first = originals != nullptr ? originals[begin] : begin;
      std::memcpy(static_cast<char*>(target_) + begin * bytes,
        static_cast<const char*>(source_) + first * bytes, (end - begin) * bytes);
      return;
    }
    copy(begin, end - begin,
      [&](Id i) { return originals != nullptr ? originals[begin + i] : begin + i; });
  }

  void blend(Id at, Id size, const Stencil* stencils) const
  {
    switch (to_->GetDataType())
    {
      case VTK_FLOAT:
        return blendAs<float>(at, size, stencils);
      case VTK_DOUBLE:
        return blendAs<double>(at, size, stencils);
      default:
        copy(at, size, [&](Id i) { return nearestOf(stencils[i]); });
    }
  }

private:
  template <std::size_t bytes, class Original>
  void copyWords(Id at, Id size, const Original& original) const
  {
    const std::size_t tuple = width_ * bytes;
    const char* const source = static_cast<const char*>(source_);
    char* to = static_cast<char*>(target_) + at * tuple;
    for (Id i = 0; i < size; ++i, to += tuple)
    {
      const char* const from = source + original(i) * tuple;
      for (std::size_t k = 0; k < tuple; k += bytes)
      {
        std::memcpy(to + k, from + k, bytes);
      }
    }
  }

  template <class T>
  void blendAs(Id at, Id size, const Stencil* stencils) const
  {
    const T* const from = static_cast<const T*>(source_);
    T* to = static_cast<T*>(target_) + at * width_;
    const std::vector<T> zeros(width_, 0);
    for (Id i = 0; i < size; ++i, to += width_)
    {
      for (const Id point : stencils[std::min(i + 8, size - 1)].points)
      {
        fetchSoon(from + point * width_);
      }
      const Stencil& stencil = stencils[i];
      std::array<const T*, 3> tuples{};
      for (int j = 0; j < 3; ++j)
      {
        // A NaN at a point without weight stays there.
        tuples[j] = stencil.weights[j] != 0 ? from + stencil.points[j] * width_ : zeros.data();
      }
      const auto [a, b, c] = stencil.weights;
      for (std::size_t k = 0; k < width_; ++k)
      {
        to[k] = static_cast<T>(a * tuples[0][k] + b * tuples[1][k] + c * tuples[2][k]);
      }
    }
  }

  vtkSmartPointer<vtkAbstractArray> from_, to_;
  std::size_t width_;
  const void* source_ = nullptr;
  void* target_ = nullptr;
};

void writeCopies(const std::vector<Transfer>& transfers, const Origins& origins, Id begin, Id end)
{
  for (Id i = 0; begin < end && i < count(transfers); ++i)
  {
    transfers[i].copy(begin, end, origins);
  }
}

void writeBlends(const std::vector<Transfer>& transfers, const Origins& origins, Id begin, Id end)
{
  std::array<Stencil, batchSize> stencils;
  for (Id at = begin; at < end && !transfers.empty(); at += batchSize)
  {
    const Id size = std::min(batchSize, end - at);
    origins.stencils(at, at + size, stencils.data());
    for (const Transfer& transfer : transfers)
    {
      transfer.blend(origins.copies + at, size, stencils.data());
    }
  }
}

} // namespace

void transferArrays(vtkDataSetAttributes* from, const Origins& origins, vtkDataSetAttributes* to)
{
  const Id size = origins.copies + origins.blends;
  std::vector<Transfer> shared;
  std::vector<Transfer> others;
  for (int a = 0; from != nullptr && a < from->GetNumberOfArrays(); ++a)
  {
    vtkAbstractArray* input = from->GetAbstractArray(a);
    auto output = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(input->GetDataType()));
    output->SetName(input->GetName());
    allocate(output, size, input->GetNumberOfComponents());
    output->CopyComponentNames(input);
    if (size > 0)
    {
      const Transfer transfer(input, output);
      (transfer.isShareable() ? shared : others).push_back(transfer);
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
  const auto writeAll = [&](Id tuples, const auto& write)
  {
    forEachBlock(
      tuples, [&](Id /*block*/, Id begin, Id end) { write(shared, origins, begin, end); });
    write(others, origins, 0, tuples);
  };
  writeAll(origins.blends, writeBlends);
  writeAll(origins.copies, writeCopies);
}

double bytesPerTuple(vtkDataSetAttributes* from)
{
  double bytes = 0;
  for (int a = 0; from != nullptr && a < from->GetNumberOfArrays(); ++a)
  {
    vtkDataArray* array = from->GetArray(a);
    bytes += array != nullptr ? array->GetDataTypeSize() * array->GetNumberOfComponents() : 0;
  }
  return bytes;
}

} // namespace dlf::filters
