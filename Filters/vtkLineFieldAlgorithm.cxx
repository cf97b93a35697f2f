#include "vtkLineFieldAlgorithm.h"

#include "Core/Base/MemoryHold.h"
#include "Core/Pipeline/Pipeline.h"
#include "Core/Pipeline/RegionField.h"
#include "Filters/Arrays/Arrays.h"
#include "Filters/Input/FieldInput.h"
#include "Filters/Output/DataOutputs.h"
#include "Filters/Upstream/Requests.h"
#include "Filters/Upstream/Versions.h"

#include <vtkDemandDrivenPipeline.h>
#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>

namespace
{

enum InputArray
{
  FieldArray,
  AxesArray,
  MaskingArray
};

/// What SetInputArrayToProcess was told: a name, or an attribute such as the active tensors.
dlf::ArrayName NameOf(vtkInformation* info, vtkDataObject* input)
{
  dlf::ArrayName array;
  if (info->Has(vtkDataObject::FIELD_ASSOCIATION()) == 0)
  {
    return array;
  }
  const int association = info->Get(vtkDataObject::FIELD_ASSOCIATION());
  if (association == vtkDataObject::FIELD_ASSOCIATION_POINTS ||
    association == vtkDataObject::FIELD_ASSOCIATION_CELLS)
  {
    array.location = association == vtkDataObject::FIELD_ASSOCIATION_POINTS ? dlf::Location::Points
                                                                            : dlf::Location::Cells;
  }
  if (info->Has(vtkDataObject::FIELD_NAME()) != 0)
  {
    array.name = info->Get(vtkDataObject::FIELD_NAME());
  }
  else if (info->Has(vtkDataObject::FIELD_ATTRIBUTE_TYPE()) != 0)
  {
    for (vtkDataSet* data : dlf::filters::dataSetsOf(input))
    {
      vtkAbstractArray* active =
        dlf::filters::arraysOf(data, array.location.value_or(dlf::Location::Points))
          ->GetAbstractAttribute(info->Get(vtkDataObject::FIELD_ATTRIBUTE_TYPE()));
      if (active != nullptr && active->GetName() != nullptr)
      {
        array.name = active->GetName();
      }
    }
  }
  return array;
}

/// The class of the algorithm at the head of the pipeline.
std::string ReaderOf(vtkAlgorithm* algorithm)
{
  vtkAlgorithm* first = dlf::filters::filterAfterReader(algorithm);
  return (first != nullptr ? first->GetInputAlgorithm(0, 0) : algorithm)->GetClassName();
}

} // namespace

struct vtkLineFieldAlgorithm::Cache
{
  dlf::Pipeline Pipeline;
  /// What the pipeline has read, and the state of that input.
  std::shared_ptr<dlf::filters::FieldInput> Input;
  dlf::filters::Versions Versions;
  /// Whether the current run has asked for the field.
  bool Used = false;
  /// Lasts through a run, so that it can use the memory of the one before.
  std::unique_ptr<dlf::MemoryHold> Hold;
};

vtkLineFieldAlgorithm::vtkLineFieldAlgorithm()
  : LastRead(std::make_unique<Cache>())
{
}

vtkLineFieldAlgorithm::~vtkLineFieldAlgorithm() = default;

void vtkLineFieldAlgorithm::SetField(const char* name)
{
  this->SetField(vtkDataObject::FIELD_ASSOCIATION_POINTS_THEN_CELLS, name);
}

void vtkLineFieldAlgorithm::SetField(int association, const char* name)
{
  this->SetInputArrayToProcess(FieldArray, 0, 0, association, name != nullptr ? name : "");
}

void vtkLineFieldAlgorithm::SetComponents(const char* text)
{
  this->SetTextOption("Components", text);
}

const char* vtkLineFieldAlgorithm::GetComponents()
{
  return this->GetStoredOptions().field.components.c_str();
}

void vtkLineFieldAlgorithm::SetLocalAxes(const char* name)
{
  this->SetInputArrayToProcess(AxesArray, 0, 0, vtkDataObject::FIELD_ASSOCIATION_POINTS_THEN_CELLS,
    name != nullptr ? name : "");
}

void vtkLineFieldAlgorithm::SetMaskArray(const char* name)
{
  this->SetInputArrayToProcess(MaskingArray, 0, 0,
    vtkDataObject::FIELD_ASSOCIATION_POINTS_THEN_CELLS, name != nullptr ? name : "");
}

vtkTypeBool vtkLineFieldAlgorithm::ProcessRequest(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  // This request comes just before the pipeline frees the last outputs and asks for new ones.
  if (request->Has(vtkDemandDrivenPipeline::REQUEST_DATA_NOT_GENERATED()) != 0 &&
    this->LastRead->Pipeline.field() != nullptr)
  {
    this->LastRead->Hold = std::make_unique<dlf::MemoryHold>();
  }
  return this->Superclass::ProcessRequest(request, inputs, outputs);
}

int vtkLineFieldAlgorithm::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const auto hold = std::move(this->LastRead->Hold);
  return this->Superclass::RequestData(request, inputs, outputs);
}

void vtkLineFieldAlgorithm::ExecuteOnWhole(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  this->LastRead->Used = false;
  this->Execute(inputs, outputs, progress);
  if (!this->LastRead->Used)
  {
    return;
  }
  const auto read = this->GetPipeline().field();
  dlf::filters::recordReading(read->field, outputs);
  if (const auto unit = this->GetPipeline().thresholdUnit(this->GetOptions().topology.threshold))
  {
    vtkNew<vtkDoubleArray> array;
    array->SetName(dlf::meanAnisotropyArray);
    array->InsertNextValue(*unit);
    for (int port = 0; port < outputs->GetNumberOfInformationObjects(); ++port)
    {
      vtkDataObject::GetData(outputs, port)->GetFieldData()->AddArray(array);
    }
  }
}

void vtkLineFieldAlgorithm::RunTask(dlf::Task task, vtkInformationVector** inputs,
  vtkInformationVector* outputs, const dlf::Progress& progress,
  const std::function<void(dlf::Request&, const dlf::filters::FieldInput&)>& complete)
{
  const dlf::Options options = this->GetOptions();
  dlf::requireFieldFor(task, options.field.type);
  const auto input = this->ReadField(vtkDataObject::GetData(inputs[0]), progress.part(0, 0.35));
  const auto read = this->GetPipeline().field();
  dlf::filters::DataOutputs data(outputs, input->surface);
  dlf::DescribedOutputs ports(data, read->field, read->surface().centers);
  this->WithWarnings(
    [&](dlf::Warnings& warnings)
    {
      dlf::Request request{options, ports, progress.part(0.35, 1), warnings};
      if (complete)
      {
        complete(request, *input);
      }
      this->GetPipeline().run(task, request);
    });
}

std::shared_ptr<const dlf::filters::FieldInput> vtkLineFieldAlgorithm::ReadField(
  vtkDataObject* input, const dlf::Progress& progress)
{
  Cache& cache = *this->LastRead;
  const dlf::filters::ReadOptions options = this->GetReadOptions();
  const dlf::filters::Versions versions = dlf::filters::versionsOf(input, this->GetInputEpoch());
  if (versions == cache.Versions && cache.Pipeline.serves(options))
  {
    cache.Input->moveTo(input);
  }
  else
  {
    this->ReleaseStages();
    cache.Input = std::make_shared<dlf::filters::FieldInput>(input);
    cache.Versions = versions;
    const dlf::Reuse reuse = options.isTimeStep ? dlf::Reuse::AsTimeStep : dlf::Reuse::Mesh;
    this->WithWarnings([&](dlf::Warnings& warnings)
      { cache.Pipeline.read(cache.Input, options, reuse, progress, warnings); });
  }
  cache.Used = true;
  return cache.Input;
}

dlf::Pipeline& vtkLineFieldAlgorithm::GetPipeline()
{
  return this->LastRead->Pipeline;
}

void vtkLineFieldAlgorithm::CompleteOptions(dlf::Options& options)
{
  vtkDataObject* input =
    this->GetNumberOfInputConnections(0) > 0 ? this->GetInputDataObject(0, 0) : nullptr;
  dlf::FieldOptions& field = options.field;
  field.field = NameOf(this->GetInputArrayInformation(FieldArray), input);
  field.localAxes = NameOf(this->GetInputArrayInformation(AxesArray), input);
  options.mask = NameOf(this->GetInputArrayInformation(MaskingArray), input);
  for (dlf::ArrayName* optional : {&field.localAxes, &options.mask})
  {
    // ParaView's way of saying that no array is chosen.
    *optional = optional->name == "None" ? dlf::ArrayName() : *optional;
  }
  field.referenceDirection = dlf::Vec3(this->ReferenceDirection);
  field.reader = ReaderOf(this);
}

dlf::filters::ReadOptions vtkLineFieldAlgorithm::GetReadOptions()
{
  dlf::filters::ReadOptions options{this->GetOptions()};
  this->AdjustReadOptions(options);
  return options;
}

dlf::Eigenline vtkLineFieldAlgorithm::GetCoreEigenline() const
{
  return this->GetStoredOptions().topology.lanes.eigenline;
}
