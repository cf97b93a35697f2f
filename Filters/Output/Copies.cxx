#include "Filters/Output/Copies.h"

#include "Core/Base/Buckets.h"
#include "Core/Mesh/Numbering.h"
#include "Filters/Arrays/Arrays.h"

#include <vtkIdList.h>
#include <vtkUnsignedCharArray.h>

#include <unordered_map>

namespace dlf::filters
{
namespace
{

/// A data set of the input, and its copy in the output.
class Leaf
{
public:
  Leaf(vtkDataSet* before, vtkDataSet* after, const ComponentLayout& layout)
    : before_(before)
    , where_(layout.location)
    , oldArrays_(arraysOf(before, where_))
    , newArrays_(arraysOf(after, where_))
    , names_(arraysOf(layout))
    , sizes_(newArrays_->GetArray(sizesOfChanges))
  {
  }

  vtkDataSet* data() const { return before_; }
  vtkIdType size() const { return sizeOf(before_, where_); }
  bool hasField() const
  {
    return std::all_of(names_.begin(), names_.end(),
      [&](const std::string& name)
      {
        vtkDataArray* array = oldArrays_->GetArray(name.c_str());
        return array != nullptr && array->GetNumberOfTuples() >= size();
      });
  }
  bool hasChanged(vtkIdType id) const { return sizes_->GetComponent(id, 0) != 0; }

  /// Equal for a sample and its copy: a hash of its place and of its old values.
  std::uint64_t keyOf(vtkIdType id)
  {
    points_->Reset();
    if (where_ == Location::Points)
    {
      points_->InsertNextId(id);
    }
    else
    {
      before_->GetCellPoints(id, points_);
    }
    std::uint64_t key = 0;
    for (const vtkIdType point : *points_)
    {
      // The points of ghost cells were not checked with those of the surface.
      const bool exists = point >= 0 && point < before_->GetNumberOfPoints();
      key += exists ? hashOf(Vec3(before_->GetPoint(point))) : 0;
    }
    for (const std::string& name : names_)
    {
      vtkDataArray* array = oldArrays_->GetArray(name.c_str());
      for (int k = 0; k < array->GetNumberOfComponents(); ++k)
      {
        key = mix(key, bitsOf(array->GetComponent(id, k)));
      }
    }
    return key;
  }

  void copy(vtkIdType id, const Leaf& owner, vtkIdType ownerId)
  {
    for (const std::string& name : names_)
    {
      vtkDataArray* array = oldArrays_->GetArray(name.c_str());
      if (newArrays_->GetArray(name.c_str()) == array)
      {
        newArrays_->AddArray(contiguousCopy(array));
      }
      newArrays_->GetArray(name.c_str())
        ->SetTuple(id, owner.newArrays_->GetArray(name.c_str())->GetTuple(ownerId));
    }
    sizes_->SetComponent(id, 0, owner.sizes_->GetComponent(ownerId, 0));
  }

private:
  vtkDataSet* before_;
  Location where_;
  vtkDataSetAttributes *oldArrays_, *newArrays_;
  std::vector<std::string> names_;
  vtkDataArray* sizes_;
  vtkSmartPointer<vtkIdList> points_ = vtkSmartPointer<vtkIdList>::New();
};

std::vector<bool> ghostCellsOf(vtkDataSet* data)
{
  std::vector<bool> isGhost(data->GetNumberOfCells());
  vtkUnsignedCharArray* ghosts = data->GetCellGhostArray();
  const vtkIdType size =
    ghosts != nullptr ? std::min(ghosts->GetNumberOfValues(), data->GetNumberOfCells()) : 0;
  for (vtkIdType cell = 0; cell < size; ++cell)
  {
    isGhost[cell] = (ghosts->GetValue(cell) & vtkDataSetAttributes::DUPLICATECELL) != 0;
  }
  return isGhost;
}

/// `used` tells of each point of the surface whether a triangle has it.
std::vector<bool> unusedPointsOf(
  vtkDataSet* data, const std::vector<Block>& blocks, const std::vector<bool>& used)
{
  std::vector<bool> isUnused(data->GetNumberOfPoints(), true);
  for (const Block& block : blocks)
  {
    for (Id i = 0; block.data == data && i < block.points.size; ++i)
    {
      isUnused[block.points.original(i)] = !used[block.points.first + i];
    }
  }
  return isUnused;
}

} // namespace

void updateCopies(vtkDataObject* input, const InputSurface& inputSurface, const SurfaceField& read,
  vtkDataObject* output)
{
  const ComponentLayout& layout = read.field.stored.layout;
  const DataSets before = dataSetsOf(input);
  const DataSets after = dataSetsOf(output);
  std::vector<Leaf> leaves;
  for (std::size_t i = 0; i < before.size(); ++i)
  {
    if (Leaf leaf(before[i], after.at(i), layout); leaf.hasField())
    {
      leaves.push_back(std::move(leaf));
    }
  }

  std::unordered_map<std::uint64_t, std::pair<const Leaf*, vtkIdType>> owners;
  for (Leaf& leaf : leaves)
  {
    for (vtkIdType id = 0, size = leaf.size(); id < size; ++id)
    {
      if (leaf.hasChanged(id))
      {
        owners.emplace(leaf.keyOf(id), std::pair(&leaf, id));
      }
    }
  }

  const Surface& surface = read.tangent.surface;
  std::vector<bool> used(inputSurface.size(Location::Points) + surface.centers.corners.size());
  for (Id corner = 0; corner < count(surface.corners); ++corner)
  {
    used[surface.pointAt(corner)] = true;
  }
  for (Leaf& leaf : leaves)
  {
    const std::vector<bool> mayBeCopy = layout.location == Location::Cells
      ? ghostCellsOf(leaf.data())
      : unusedPointsOf(leaf.data(), inputSurface.blocks, used);
    for (vtkIdType id = 0, size = leaf.size(); id < size; ++id)
    {
      const auto owner =
        mayBeCopy[id] && !leaf.hasChanged(id) ? owners.find(leaf.keyOf(id)) : owners.end();
      if (owner != owners.end())
      {
        leaf.copy(id, *owner->second.first, owner->second.second);
      }
    }
  }
}

} // namespace dlf::filters
