#include "vtkRegionTable.h"

#include "Core/Pipeline/RegionPorts.h"
#include "Filters/Arrays/Arrays.h"
#include "Filters/Input/FieldInput.h"
#include "Filters/Output/DataOutputs.h"
#include "Filters/Output/PassedInput.h"

#include <vtkDemandDrivenPipeline.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStringArray.h>
#include <vtkTable.h>

namespace
{

/// From the field data of the input, or else of the first block that has it.
std::optional<std::string> RegionFieldOf(vtkDataObject* input, const dlf::filters::DataSets& blocks)
{
  std::vector<vtkDataObject*> holders{input};
  holders.insert(holders.end(), blocks.begin(), blocks.end());
  for (vtkDataObject* holder : holders)
  {
    vtkFieldData* data = holder != nullptr ? holder->GetFieldData() : nullptr;
    auto* text = vtkStringArray::SafeDownCast(
      data != nullptr ? data->GetAbstractArray(dlf::regionFieldArray) : nullptr);
    if (text != nullptr && text->GetNumberOfValues() > 0)
    {
      return text->GetValue(0);
    }
  }
  return {};
}

dlf::PieceOfPoint PiecesOf(const std::vector<dlf::filters::Block>& blocks)
{
  if (blocks.size() < 2)
  {
    return nullptr;
  }
  return [&blocks](dlf::Id point)
  {
    const auto endsBefore = [=](const dlf::filters::Block& block)
    { return block.points.first + block.points.size <= point; };
    return static_cast<dlf::Id>(
      std::partition_point(blocks.begin(), blocks.end(), endsBefore) - blocks.begin());
  };
}

} // namespace

vtkStandardNewMacro(vtkRegionTable);

vtkRegionTable::vtkRegionTable()
{
  this->SetNumberOfOutputPorts(3);
}

vtkTable* vtkRegionTable::GetTable()
{
  return vtkTable::SafeDownCast(this->GetOutputDataObject(1));
}

vtkTable* vtkRegionTable::GetBorders()
{
  return vtkTable::SafeDownCast(this->GetOutputDataObject(2));
}

int vtkRegionTable::FillOutputPortInformation(int port, vtkInformation* info)
{
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkDataObject" : "vtkTable");
  return 1;
}

vtkTypeBool vtkRegionTable::ProcessRequest(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  return request->Has(vtkDemandDrivenPipeline::REQUEST_DATA_OBJECT()) != 0
    ? dlf::filters::makeOutputLikeInput(inputs, outputs)
    : this->Superclass::ProcessRequest(request, inputs, outputs);
}

void vtkRegionTable::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  using namespace dlf::filters;
  vtkDataObject* data = vtkDataObject::GetData(inputs[0]);
  FieldInput input(data);
  dlf::RegionSummary summary;
  this->WithWarnings(
    [&](dlf::Warnings& warnings)
    {
      // Under MPI, `data` has the blocks of all ranks, but not the field data round them.
      summary = dlf::summarizeRegions(
        input, RegionFieldOf(this->GetInputDataObject(0, 0), input.all),
        [&] { return PiecesOf(input.surface.blocks); }, progress, warnings);
    });
  DataOutputs ports(outputs, input.surface);
  dlf::writeSummary(summary, ports);
  passInput(data, vtkDataObject::GetData(outputs, 0),
    [&](vtkDataObject* /*original*/, vtkDataSet* copy)
    {
      const vtkIdType cells = copy->GetNumberOfCells();
      if (widthOfArray(copy->GetCellData(), summary.idArray, cells) == 1)
      {
        const auto ids = sourceArrayOf(copy->GetCellData()->GetArray(summary.idArray.c_str()));
        DataPort port(copy, input.surface);
        dlf::writeSummaryOnCells(summary, ids.columns[0], static_cast<dlf::Id>(cells), port);
      }
    });
}
