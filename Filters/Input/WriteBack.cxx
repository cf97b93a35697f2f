#include "Filters/Input/WriteBack.h"

#include "Core/Field/Smoothing.h"
#include "Filters/Input/Arrays.h"
#include "Filters/Output/NewArrays.h"

#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>

namespace dlf::filters
{
namespace
{

using Changes = std::vector<const TensorChange*>;

void storeChanges(const StoredField& stored, const IdRange& range, const Changes& changes,
  vtkDataSetAttributes* arrays, double* sizes)
{
  const ComponentLayout& layout = stored.layout;
  for (const std::string& name : arraysOf(layout))
  {
    // Taking the old array's place keeps its role as an attribute.
    arrays->AddArray(contiguousCopy(arrays->GetArray(name.c_str())));
  }
  std::vector<Column> targets;
  targets.reserve(layout.sources.size());
  for (const Source& source : layout.sources)
  {
    targets.push_back(source.isUsed()
        ? columnOf(arrays->GetArray(source.array.c_str()), source.component)
        : Column());
  }
  for (const TensorChange* change : changes)
  {
    const vtkIdType id = range.original(change->id - range.first);
    const std::vector<double> values = toStored(stored, change->id, change->tensor);
    for (std::size_t k = 0; k < values.size(); ++k)
    {
      // The columns point into the copies that were just made.
      const Column& target = targets[k];
      if (target.floats != nullptr)
      {
        const_cast<float*>(target.floats)[id * target.stride] = static_cast<float>(values[k]);
      }
      else if (target.doubles != nullptr)
      {
        const_cast<double*>(target.doubles)[id * target.stride] = values[k];
      }
    }
    sizes[id] = change->size;
  }
}

/// The changes to a smoothed field, as changes to what is stored.
std::vector<TensorChange> withSmoothing(
  const InputField& field, const std::vector<TensorChange>& changes)
{
  Buffer<Id> given = filled(field.samples.size, noId);
  for (Id k = 0; k < count(changes); ++k)
  {
    given[changes[k].id] = k;
  }
  const Samples stored = toSamples(field.stored);
  return collect<TensorChange>(stored.size,
    [&](Id i, std::vector<TensorChange>& list)
    {
      const Tensor tensor = given[i] != noId ? changes[given[i]].tensor : field.samples[i];
      if (const double size = sizeOfChange(stored[i], tensor); size > 0)
      {
        list.push_back({i, tensor, size});
      }
    });
}

} // namespace

void copyWithChanges(vtkDataObject* input, const FieldInput& read,
  const std::vector<TensorChange>& changes, const char* sizeName, vtkDataObject* output)
{
  const StoredField& stored = read.field.stored;
  const Location where = stored.layout.location;
  const std::vector<Block>& blocks = read.surface.blocks;
  requireStorable(stored.layout);
  const std::vector<TensorChange> smoothed =
    read.field.isSmoothed ? withSmoothing(read.field, changes) : std::vector<TensorChange>();
  std::vector<Changes> byBlock(blocks.size());
  for (const TensorChange& change : read.field.isSmoothed ? smoothed : changes)
  {
    const auto block = std::partition_point(blocks.begin(), blocks.end(),
      [&](const Block& each)
      { return each.range(where).first + each.range(where).size <= change.id; });
    byBlock.at(block - blocks.begin()).push_back(&change);
  }

  // The blocks are in the order of the input's leaves.
  std::size_t next = 0;
  const auto copy = [&](vtkDataObject* from, vtkDataObject* to)
  {
    to->ShallowCopy(from);
    auto* data = vtkDataSet::SafeDownCast(to);
    if (data == nullptr)
    {
      return;
    }
    const auto sizes = newArray<vtkDoubleArray>(sizeName, sizeOf(data, where));
    std::fill_n(sizes->GetPointer(0), sizes->GetNumberOfValues(), 0.0);
    if (next < blocks.size() && blocks[next].data == from)
    {
      storeChanges(stored, blocks[next].range(where), byBlock[next], arraysOf(data, where),
        sizes->GetPointer(0));
      ++next;
    }
    arraysOf(data, where)->AddArray(sizes);
  };

  auto* tree = vtkCompositeDataSet::SafeDownCast(input);
  auto* outputTree = vtkCompositeDataSet::SafeDownCast(output);
  if (tree == nullptr || outputTree == nullptr)
  {
    copy(input, output);
    return;
  }
  outputTree->CopyStructure(tree);
  outputTree->SetFieldData(tree->GetFieldData());
  const auto leaf = vtk::TakeSmartPointer(tree->NewIterator());
  for (leaf->InitTraversal(); leaf->IsDoneWithTraversal() == 0; leaf->GoToNextItem())
  {
    const auto fresh = vtk::TakeSmartPointer(leaf->GetCurrentDataObject()->NewInstance());
    copy(leaf->GetCurrentDataObject(), fresh);
    outputTree->SetDataSet(leaf, fresh);
  }
}

} // namespace dlf::filters
