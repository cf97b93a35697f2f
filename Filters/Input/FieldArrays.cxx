#include "Filters/Input/FieldArrays.h"

#include "Core/Base/Error.h"
#include "Filters/Input/Arrays.h"
#include "Filters/Input/CellList.h"
#include "Filters/Input/FirstEdges.h"
#include "Filters/Input/Roles.h"

#include <vtkIntArray.h>
#include <vtkNew.h>
#include <vtkStringArray.h>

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

/// The plain arrays that columns point into.
using HeldArrays = std::map<std::string, vtkSmartPointer<vtkDataArray>>;

vtkDataArray* hold(const InputSurface& surface, const ArrayName& name, HeldArrays& held)
{
  auto& array = held[name.name];
  if (array != nullptr)
  {
    return array;
  }
  const Location where = name.location.value_or(Location::Points);
  for (const Block& block : surface.blocks)
  {
    vtkDataArray* own = arraysOf(block.data, where)->GetArray(name.name.c_str());
    if (own != nullptr && own->GetNumberOfTuples() < sizeOf(block.data, where))
    {
      throw InputError("The array '" + name.name + "' has " +
        std::to_string(own->GetNumberOfTuples()) + " tuples, but the mesh needs " +
        std::to_string(sizeOf(block.data, where)) + ". Choose another array, or repair the file.");
    }
  }
  vtkDataArray* joined = surface.arrays(where)->GetArray(name.name.c_str());
  if (joined == nullptr)
  {
    throw InputError("The surface has no " +
      std::string(where == Location::Points ? "point" : "cell") + " array '" + name.name +
      "'. Choose another; LocalAxes must be at the same place as Field.");
  }
  array = contiguousArray(joined);
  return array;
}

std::vector<Column> axesColumns(const InputSurface& surface, const ComponentLayout& layout,
  const FieldOptions& options, HeldArrays& held)
{
  std::vector<Column> columns;
  const AxesSource source = axesSourceOf(layout, options);
  if (source == AxesSource::None)
  {
    return columns;
  }
  // No array of the input is held without a name.
  vtkDataArray* array = source == AxesSource::FirstEdges
    ? (held[""] = firstEdges(surface, layout.location)).Get()
    : hold(surface, {options.localAxes.name, layout.location}, held);
  const int width = array->GetNumberOfComponents();
  checkWidthOfAxes(options.localAxes.name, width);
  for (int k = 0; k < width; ++k)
  {
    columns.push_back(columnOf(array, k));
  }
  return columns;
}

void addText(vtkFieldData* data, const char* name, const std::vector<std::string>& values)
{
  vtkNew<vtkStringArray> array;
  array->SetName(name);
  for (const std::string& value : values)
  {
    array->InsertNextValue(value);
  }
  data->AddArray(array);
}

void addSwitch(vtkFieldData* data, const char* name, bool on)
{
  vtkNew<vtkIntArray> array;
  array->SetName(name);
  array->InsertNextValue(on ? 1 : 0);
  data->AddArray(array);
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

StoredField readStored(const InputSurface& surface, ComponentLayout layout,
  const FieldOptions& options, std::vector<Column>& axes)
{
  StoredField stored;
  stored.layout = std::move(layout);
  const Location where = stored.layout.location;
  const auto held = std::make_shared<HeldArrays>();
  stored.owner = held;
  stored.size = surface.size(where);
  for (const Source& source : stored.layout.sources)
  {
    vtkDataArray* array = hold(surface, {source.array, where}, *held);
    if (source.component >= array->GetNumberOfComponents())
    {
      throw InputError("The pieces of the input disagree on the components of '" + source.array +
        "'. Export them again, all alike.");
    }
    stored.columns.push_back(columnOf(array, source.component));
    stored.epsilon = array->GetDataType() == VTK_FLOAT ? 0x1p-23 : stored.epsilon;
  }
  if (stored.layout.type != FieldType::Scalar)
  {
    axes = axesColumns(surface, stored.layout, options, *held);
  }
  return stored;
}

InputField readSamples(const InputSurface& surface, ComponentLayout layout,
  const FieldOptions& options, Warnings& warnings)
{
  std::vector<Column> axes;
  StoredField stored = readStored(surface, std::move(layout), options, axes);
  return interpretField(
    std::move(stored), {surface.soup, surface.hasSolids}, axes, options, warnings);
}

void recordReading(const InputField& field, vtkDataObject* output)
{
  // The output may share its field data with the input.
  vtkNew<vtkFieldData> data;
  if (output->GetFieldData() != nullptr)
  {
    data->ShallowCopy(output->GetFieldData());
  }
  const ReadingRecord record = recordOf(field);
  for (const auto& [name, values] : record.texts)
  {
    addText(data, name, values);
  }
  for (const auto& [name, on] : record.switches)
  {
    addSwitch(data, name, on);
  }
  output->SetFieldData(data);
}

} // namespace dlf::filters
