#include "Filters/Output/WriteBack.h"

#include "Filters/Arrays/Arrays.h"
#include "Filters/Arrays/NewArrays.h"
#include "Filters/Output/Copies.h"
#include "Filters/Output/Namesakes.h"
#include "Filters/Output/PassedInput.h"

#include <vtkDoubleArray.h>
#include <vtkNew.h>

#include <limits>

namespace dlf::filters
{
namespace
{

class AttributeEditor : public ArrayEditor
{
public:
  AttributeEditor(vtkDataSet* data, Location where)
    : arrays_(arraysOf(data, where))
    , rows_(sizeOf(data, where))
  {
  }

  int widthOf(const std::string& name) const override { return widthOfArray(arrays_, name, rows_); }
  SourceArray array(const std::string& name) const override
  {
    return sourceArrayOf(arrays_->GetArray(name.c_str()));
  }
  std::vector<Column> replaceByCopy(const std::string& name) override
  {
    // Taking the old array's place keeps its role as an attribute.
    arrays_->AddArray(contiguousCopy(arrays_->GetArray(name.c_str())));
    return array(name).columns;
  }
  std::vector<Column> add(const std::string& name, int width) override
  {
    const vtkNew<vtkDoubleArray> values;
    values->SetName(name.c_str());
    allocate(values, rows_, width);
    values->FillValue(std::numeric_limits<double>::quiet_NaN());
    addBesideNamesake(values, arrays_);
    return array(name).columns;
  }
  void remove(const std::string& name) override { arrays_->RemoveArray(name.c_str()); }

private:
  vtkDataSetAttributes* arrays_;
  vtkIdType rows_;
};

void storeInCopy(vtkDataObject* input, const std::vector<Block>& blocks,
  const StoredChanges& changes, vtkDataObject* output)
{
  const Location where = changes.layout().location;
  std::vector<std::vector<SampleChange>> byBlock(blocks.size());
  for (const SampleChange& change : changes.changes)
  {
    const auto block = std::partition_point(blocks.begin(), blocks.end(),
      [&](const Block& each)
      { return each.range(where).first + each.range(where).size <= change.sample; });
    byBlock.at(block - blocks.begin()).push_back(change);
  }

  // The blocks are in the order of the input's leaves.
  std::size_t next = 0;
  const auto store = [&](vtkDataObject* from, vtkDataSet* data)
  {
    const vtkNew<vtkDoubleArray> sizes;
    sizes->SetName(sizesOfChanges);
    allocate(sizes, sizeOf(data, where));
    std::fill_n(sizes->GetPointer(0), sizes->GetNumberOfValues(), 0.0);
    if (next < blocks.size() && blocks[next].data == from)
    {
      const IdRange& range = blocks[next].range(where);
      AttributeEditor arrays(data, where);
      changes.store(
        byBlock[next], [&](Id sample) { return range.original(sample - range.first); }, arrays,
        sizes->GetPointer(0));
      ++next;
    }
    addBesideNamesake(sizes, arraysOf(data, where));
  };
  passInput(input, output, store);
}

} // namespace

void copyWithChanges(vtkDataObject* input, const InputSurface& surface,
  const StoredChanges& changes, vtkDataObject* output)
{
  storeInCopy(input, surface.blocks, changes, output);
  if (!changes.isNew)
  {
    return;
  }
  if (!changes.addsArray())
  {
    updateCopies(input, surface, changes.read, output);
  }
  const Location where = changes.layout().location;
  for (vtkDataSet* leaf : dataSetsOf(output))
  {
    AttributeEditor atField(leaf, where);
    AttributeEditor elsewhere(leaf, where == Location::Points ? Location::Cells : Location::Points);
    changes.updateDerivedArrays(static_cast<Id>(sizeOf(leaf, where)), atField, elsewhere);
  }
}

} // namespace dlf::filters
