#include "Filters/Input/Catalog.h"

#include "Filters/Arrays/Arrays.h"
#include "Filters/Arrays/Roles.h"
#include "Filters/Cells/CellKeys.h"
#include "Filters/Cells/CellLists.h"

#include <map>

namespace dlf::filters
{
namespace
{

ArrayInfo infoOf(vtkDataArray* array, Location where, int attribute)
{
  ArrayInfo info{array->GetName(), where, {}, roleOf(attribute)};
  for (int k = 0; k < array->GetNumberOfComponents(); ++k)
  {
    const char* name = array->GetComponentName(k);
    info.components.emplace_back(name != nullptr ? name : "");
  }
  return info;
}

ArrayInfo::Values valuesOf(vtkDataArray* array, vtkIdType most)
{
  return surveyValues(array->GetNumberOfTuples(), array->GetNumberOfComponents(), most,
    [&](vtkIdType tuple, int k) { return array->GetComponent(tuple, k); });
}

} // namespace

bool hasArray(vtkDataSet* data, const ArrayInfo& model)
{
  vtkDataArray* array = arraysOf(data, model.location)->GetArray(model.name.c_str());
  return array != nullptr && haveSameComponents(infoOf(array, model.location, -1), model);
}

bool haveSameComponents(const ArrayInfo& first, const ArrayInfo& second)
{
  return std::equal(first.components.begin(), first.components.end(), second.components.begin(),
    second.components.end(),
    [](const std::string& a, const std::string& b) { return a.empty() || b.empty() || a == b; });
}

Catalog catalogOf(const DataSets& dataSets)
{
  // Where blocks disagree on an array's components, the largest one decides.
  DataSets bySize = dataSets;
  std::stable_sort(bySize.begin(), bySize.end(),
    [](vtkDataSet* a, vtkDataSet* b) { return a->GetNumberOfCells() > b->GetNumberOfCells(); });
  Catalog catalog;
  std::map<std::pair<Location, std::string>, std::size_t> seen;
  const vtkIdType tuplesToSee = std::max(16, 2048 / std::max(1, count(dataSets)));
  for (vtkDataSet* data : bySize)
  {
    if (!mayHaveSurface(data))
    {
      continue;
    }
    for (const Location where : {Location::Points, Location::Cells})
    {
      vtkDataSetAttributes* arrays = arraysOf(data, where);
      for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
      {
        vtkDataArray* array = arrays->GetArray(i);
        if (array == nullptr || array->GetName() == nullptr || *array->GetName() == '\0')
        {
          continue;
        }
        const auto [entry, isNew] = seen.try_emplace({where, array->GetName()}, catalog.size());
        if (isNew)
        {
          catalog.push_back(infoOf(array, where, arrays->IsArrayAnAttribute(i)));
          catalog.back().values = ArrayInfo::Values::Zero;
        }
        ArrayInfo::Values& values = catalog[entry->second].values;
        if (values != ArrayInfo::Values::Varied)
        {
          values = std::max(values, valuesOf(array, tuplesToSee));
        }
      }
    }
  }
  return catalog;
}

DataSets dataSetsWith(const DataSets& dataSets, const ComponentLayout& layout, Warnings& warnings)
{
  const Catalog catalog = catalogOf(dataSets);
  const std::vector<std::string> names = arraysOf(layout);
  DataSets kept;
  DataSets others;
  for (vtkDataSet* data : dataSets)
  {
    const auto matches = std::count_if(catalog.begin(), catalog.end(),
      [&](const ArrayInfo& model)
      {
        return model.location == layout.location &&
          std::find(names.begin(), names.end(), model.name) != names.end() && hasArray(data, model);
      });
    if (mayHaveSurface(data) && matches == count(names))
    {
      kept.emplace_back(data);
    }
    else if (mayHaveSurface(data))
    {
      others.emplace_back(data);
    }
  }
  // Some files repeat the mesh for each array, or its faces for each side set. Nothing is lost.
  if (const Id lacking = countWithCellsBeyond(others, kept); lacking > 0)
  {
    warnings.push_back(std::to_string(lacking) + " of " + std::to_string(dataSets.size()) +
      " blocks lack '" + layout.name + "', or have other components of it, and were left out. " +
      "To analyse those, take them apart with Extract Block.");
  }
  return kept;
}

} // namespace dlf::filters
