#include "Filters/Output/DerivedArrays.h"

#include "Core/Curvature/Curvature.h"
#include "Filters/Input/Arrays.h"

namespace dlf::filters
{
namespace
{

using Names = std::vector<std::string>;

bool contains(const Names& names, const std::string& name)
{
  return std::find(names.begin(), names.end(), name) != names.end();
}

bool isWhole(vtkDataArray* array, int components, vtkIdType tuples)
{
  return array != nullptr && array->GetNumberOfComponents() == components &&
    array->GetNumberOfTuples() >= tuples;
}

/// Returns false if the arrays are not as CurvatureTensor wrote them.
bool updateCurvature(vtkDataSetAttributes* arrays, vtkDataArray* sizes)
{
  const vtkIdType size = sizes->GetNumberOfTuples();
  vtkDataArray* tensors = arrays->GetArray("CurvatureTensor");
  vtkDataArray* normals = arrays->GetArray("CurvatureNormal");
  if (!isWhole(tensors, 6, size) || !isWhole(normals, 3, size))
  {
    return false;
  }
  const auto update = [&](const char* name, int components, const auto& valueOf)
  {
    if (!isWhole(arrays->GetArray(name), components, size))
    {
      return;
    }
    const auto copy = contiguousCopy(arrays->GetArray(name));
    arrays->AddArray(copy);
    for (vtkIdType id = 0; id < size; ++id)
    {
      if (sizes->GetComponent(id, 0) != 0)
      {
        Tensor tensor;
        tensors->GetTuple(id, tensor.data());
        const Curvature curvature = curvatureOf(tensor, Vec3(normals->GetTuple(id)));
        copy->SetTuple(id, valueOf(curvature).data());
      }
    }
  };
  using Scalar = std::array<double, 1>;
  update("MaximumCurvature", 1, [](const Curvature& c) { return Scalar{c.maximum()}; });
  update("MinimumCurvature", 1, [](const Curvature& c) { return Scalar{c.minimum()}; });
  update("MeanCurvature", 1, [](const Curvature& c) { return Scalar{c.mean}; });
  update("GaussianCurvature", 1, [](const Curvature& c) { return Scalar{c.gaussian()}; });
  update("MaximumCurvatureDirection", 3, [](const Curvature& c) { return c.maximumDirection(); });
  update("MinimumCurvatureDirection", 3, [](const Curvature& c) { return c.minimumDirection(); });
  return true;
}

void removeAllBut(const Names& kept, const Names& names, vtkDataSetAttributes* arrays)
{
  for (const std::string& name : names)
  {
    if (!contains(kept, name))
    {
      arrays->RemoveArray(name.c_str());
    }
  }
}

} // namespace

void updateDerivedArrays(const ComponentLayout& layout, const char* sizeName, vtkDataObject* data)
{
  const Names field = arraysOf(layout);
  const Names curvature = {
    "CurvatureTensor", "MaximumCurvatureDirection", "MinimumCurvatureDirection"};
  const Names principal = {
    "GlobalTensor", "MajorDirection", "MinorDirection", "MajorValue", "MinorValue", "Anisotropy"};
  for (vtkDataSet* leaf : dataSetsOf(data))
  {
    vtkDataSetAttributes* own = arraysOf(leaf, layout.location);
    const bool updated =
      field == Names{curvature[0]} && updateCurvature(own, own->GetArray(sizeName));
    if (!updated && contains(curvature, field.front()))
    {
      removeAllBut(field, curvature, own);
    }
    for (const Location where : {Location::Points, Location::Cells})
    {
      vtkDataSetAttributes* arrays = arraysOf(leaf, where);
      const auto has = [&](const std::string& name) { return arrays->HasArray(name.c_str()) != 0; };
      // A user's own array may have one of these names, but hardly all of them.
      if (std::all_of(principal.begin(), principal.end(), has))
      {
        removeAllBut(arrays == own ? field : Names(), principal, arrays);
      }
    }
  }
}

} // namespace dlf::filters
