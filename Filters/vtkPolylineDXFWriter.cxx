#include "vtkPolylineDXFWriter.h"

#include "Core/Analysis/Options.h"
#include "Core/Base/Messages.h"
#include "Core/Cells/LineCells.h"
#include "Core/Pipeline/Dxf.h"
#include "Filters/Arrays/Blocks.h"

#include <vtkCellData.h>
#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSet.h>
#include <vtkErrorCode.h>
#include <vtkIdList.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiProcessController.h>
#include <vtkMultiProcessStream.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkUnsignedCharArray.h>
#include <vtksys/FStream.hxx>

#include <cmath>

namespace
{

using dlf::DxfPolyline;
using dlf::InputError;

/// The first component of a cell's value, as a rib or a layer; empty without the array.
std::string TextAt(vtkAbstractArray* array, vtkIdType cell, bool isLayer)
{
  if (array == nullptr || cell >= array->GetNumberOfTuples())
  {
    return {};
  }
  const vtkVariant value = array->GetVariantValue(cell * array->GetNumberOfComponents());
  return !value.IsNumeric()              ? std::string(value.ToString())
    : isLayer && array->IsNumeric() != 0 ? dlf::dxfLayerOf(array->GetName(), value.ToDouble())
                                         : dlf::dxfRibOf(value.ToDouble());
}

/// Null unless each point has one.
vtkDataArray* WeightsOf(vtkDataSet* data)
{
  vtkDataArray* array = data->GetPointData()->GetRationalWeights();
  // Some filters and formats keep the array, but not its role.
  array = array != nullptr ? array : data->GetPointData()->GetArray(dlf::rationalWeightsArray);
  return array != nullptr && array->GetNumberOfTuples() >= data->GetNumberOfPoints() ? array
                                                                                     : nullptr;
}

void AddLines(vtkDataSet* data, const char* layerArray, const std::string& block,
  std::vector<DxfPolyline>& lines)
{
  vtkAbstractArray* layers = data->GetCellData()->GetAbstractArray(layerArray);
  vtkAbstractArray* ribs = data->GetCellData()->GetAbstractArray(dlf::dxfRibArray);
  vtkDataArray* members = data->GetCellData()->GetArray(dlf::dxfMemberArray);
  vtkDataArray* panels = data->GetCellData()->GetArray(dlf::dxfPanelArray);
  vtkDataArray* weights = WeightsOf(data);
  vtkNew<vtkIdList> points;
  for (vtkIdType cell = 0; cell < data->GetNumberOfCells(); ++cell)
  {
    const int type = data->GetCellType(cell);
    const bool isGhost = data->GetCellGhostArray() != nullptr &&
      (data->GetCellGhostArray()->GetValue(cell) & vtkDataSetAttributes::DUPLICATECELL) != 0;
    if (isGhost || (panels == nullptr && !dlf::isLineType(type)))
    {
      continue;
    }
    data->GetCellPoints(cell, points);
    const auto has = [&](vtkDataArray* array)
    {
      return array != nullptr && cell < array->GetNumberOfTuples() &&
        !std::isnan(array->GetComponent(cell, 0));
    };
    const auto entity = dlf::dxfEntityOf(type, points->GetNumberOfIds(), has(members), has(panels));
    std::vector<dlf::LineNode> nodes;
    for (const vtkIdType point : *points)
    {
      // An id out of range is told apart later, on the rank that writes.
      dlf::LineNode& node = nodes.emplace_back(dlf::LineNode{dlf::Vec3::Constant(std::nan(""))});
      if (point >= 0 && point < data->GetNumberOfPoints())
      {
        data->GetPoint(point, node.position.data());
        node.weight = weights != nullptr ? weights->GetComponent(point, 0) : 1;
      }
    }
    if (entity)
    {
      lines.push_back({layers != nullptr ? TextAt(layers, cell, true) : block,
        TextAt(ribs, cell, false), dlf::pointsAlong(type, std::move(nodes)), *entity});
    }
  }
}

std::vector<DxfPolyline> LinesOf(vtkDataObject* input, const char* layerArray)
{
  std::vector<DxfPolyline> lines;
  if (auto* data = vtkDataSet::SafeDownCast(input))
  {
    AddLines(data, layerArray, {}, lines);
  }
  else if (auto* blocks = vtkCompositeDataSet::SafeDownCast(input))
  {
    const auto block = vtk::TakeSmartPointer(blocks->NewIterator());
    for (block->InitTraversal(); block->IsDoneWithTraversal() == 0; block->GoToNextItem())
    {
      const char* name = block->HasCurrentMetaData() != 0
        ? block->GetCurrentMetaData()->Get(vtkCompositeDataSet::NAME())
        : nullptr;
      if (auto* leaf = vtkDataSet::SafeDownCast(block->GetCurrentDataObject()))
      {
        AddLines(leaf, layerArray, name != nullptr ? name : "", lines);
      }
    }
  }
  return lines;
}

/// Rank 0 gets the lines of all.
void Gather(vtkMultiProcessController* controller, std::vector<DxfPolyline>& lines)
{
  vtkMultiProcessStream own;
  for (DxfPolyline& line : lines)
  {
    own << line.layer << line.rib << static_cast<int>(line.entity)
        << static_cast<unsigned int>(line.xyz.size());
    own.Push(line.xyz.data(), static_cast<unsigned int>(line.xyz.size()));
  }
  lines.clear();
  std::vector<vtkMultiProcessStream> all;
  controller->Gather(own, all, 0);
  for (vtkMultiProcessStream& stream : all)
  {
    while (!stream.Empty())
    {
      DxfPolyline& line = lines.emplace_back();
      unsigned int size = 0;
      int entity = 0;
      stream >> line.layer >> line.rib >> entity >> size;
      line.entity = static_cast<dlf::DxfEntity>(entity);
      line.xyz.resize(size);
      double* values = line.xyz.data();
      stream.Pop(values, size);
    }
  }
}

void Store(const std::vector<DxfPolyline>& lines, const char* fileName)
{
  if (fileName == nullptr || *fileName == '\0')
  {
    throw InputError("The DXF file has no name. Set FileName.");
  }
  dlf::checkForDxf(lines);
  vtksys::ofstream file(fileName);
  if (!file)
  {
    throw InputError(std::string("The file ") + fileName +
      " cannot be opened. Choose a folder that exists and that you may write to.");
  }
  dlf::writeDxf(lines, file);
  file.close();
  if (!file)
  {
    // Emptied and not removed: the name may be that of a link or a device.
    vtksys::ofstream emptied(fileName);
    throw InputError(
      std::string("The file ") + fileName + " could not be written. Make room on its disk.");
  }
}

} // namespace

vtkStandardNewMacro(vtkPolylineDXFWriter);

vtkPolylineDXFWriter::vtkPolylineDXFWriter()
{
  this->vtkPolylineDXFWriter::SetLayerArray(dlf::Options().layerArray.c_str());
}

vtkPolylineDXFWriter::~vtkPolylineDXFWriter()
{
  delete[] this->FileName;
  delete[] this->LayerArray;
}

void vtkPolylineDXFWriter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "FileName: " << (this->FileName != nullptr ? this->FileName : "") << "\n"
     << indent << "LayerArray: " << (this->LayerArray != nullptr ? this->LayerArray : "") << "\n";
}

int vtkPolylineDXFWriter::FillInputPortInformation(int /*port*/, vtkInformation* info)
{
  dlf::filters::acceptAnyInput(info);
  return 1;
}

vtkTypeBool vtkPolylineDXFWriter::ProcessRequest(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkMultiProcessController* controller = vtkMultiProcessController::GetGlobalController();
  if (request->Has(Pipeline::REQUEST_UPDATE_EXTENT()) != 0 && controller != nullptr)
  {
    vtkInformation* input = inputs[0]->GetInformationObject(0);
    input->Set(Pipeline::UPDATE_PIECE_NUMBER(), controller->GetLocalProcessId());
    input->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), controller->GetNumberOfProcesses());
    input->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
  }
  return this->Superclass::ProcessRequest(request, inputs, outputs);
}

int vtkPolylineDXFWriter::RequestData(
  vtkInformation* /*request*/, vtkInformationVector** inputs, vtkInformationVector* /*outputs*/)
{
  this->SetErrorCode(vtkErrorCode::NoError);
  try
  {
    std::vector<DxfPolyline> lines = LinesOf(
      vtkDataObject::GetData(inputs[0]), this->LayerArray != nullptr ? this->LayerArray : "");
    vtkMultiProcessController* controller = vtkMultiProcessController::GetGlobalController();
    if (controller != nullptr && controller->GetNumberOfProcesses() > 1)
    {
      Gather(controller, lines);
    }
    if (controller == nullptr || controller->GetLocalProcessId() == 0)
    {
      if (lines.empty())
      {
        dlf::filters::requireMesh(vtkDataObject::GetData(inputs[0]));
      }
      Store(lines, this->FileName);
    }
  }
  catch (const std::exception& error)
  {
    vtkErrorMacro(<< dlf::messageOf(error));
    this->SetErrorCode(vtkErrorCode::UserError);
  }
  return 1;
}
