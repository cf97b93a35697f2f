#include "vtkLineFieldAlgorithm.h"

#include "Core/Base/MemoryHold.h"
#include "Core/Field/Smoothing.h"
#include "Filters/Guard.h"
#include "Filters/Input/Arrays.h"
#include "Filters/Input/ReadKey.h"
#include "Filters/Input/Resting.h"
#include "Filters/Parallel/Gather.h"
#include "Filters/Parallel/Transport.h"
#include "Filters/Requests.h"

#include <vtkDemandDrivenPipeline.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiProcessController.h>

namespace
{

enum InputArray
{
  FieldArray,
  AxesArray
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
  while (algorithm->GetNumberOfInputPorts() > 0 && algorithm->GetNumberOfInputConnections(0) > 0 &&
    algorithm->GetInputAlgorithm(0, 0) != nullptr)
  {
    algorithm = algorithm->GetInputAlgorithm(0, 0);
  }
  return algorithm->GetClassName();
}

/// readField, and then SmoothingRadius. They are apart so that a smoothed field that was written
/// back can be read again with the same options.
dlf::filters::FieldInput ReadAndSmooth(vtkDataObject* input,
  const dlf::filters::ReadOptions& options, const dlf::Progress& progress, dlf::Warnings& warnings,
  std::optional<dlf::filters::KeptMesh> kept)
{
  const double radius = options.field.smoothingRadius;
  dlf::filters::FieldInput read = dlf::filters::readField(
    input, options, progress.part(0, radius > 0 ? 0.2 : 1), warnings, std::move(kept));
  if (read.type() == dlf::FieldType::Matching)
  {
    dlf::checkOptions(read.field.stored.layout, options.field, warnings);
  }
  else if (radius > 0)
  {
    dlf::smoothAndWarn(read.tangent, radius, warnings, progress.part(0.2, 1));
    read.field.samples = dlf::samplesFollowing(read.tangent, read.field.samples);
    read.field.isSmoothed = true;
  }
  return read;
}

} // namespace

struct vtkLineFieldAlgorithm::Cache
{
  dlf::filters::ReadKey Key;
  std::shared_ptr<dlf::filters::FieldInput> Result;
  /// Those of the input that the result's blocks refer to.
  dlf::filters::DataSets DataSets;
  /// Whether the current run has asked for the result.
  bool Used = false;
  /// Whether it was read for the last call, and not kept from an earlier one.
  bool IsFresh = false;
  /// Lasts through a run, so that it can use the memory of the one before.
  std::unique_ptr<dlf::MemoryHold> Hold = nullptr;
  /// As they were at the last run or Modified().
  std::vector<double> LateProperties = {};
  /// The time of the last Modified() that was not for one of those.
  vtkMTimeType Epoch = 0;
};

vtkCxxSetObjectMacro(vtkLineFieldAlgorithm, Controller, vtkMultiProcessController);

vtkLineFieldAlgorithm::vtkLineFieldAlgorithm()
  : LastRead(std::make_unique<Cache>())
  , Gatherer(std::make_unique<dlf::filters::Gatherer>())
{
  this->vtkLineFieldAlgorithm::SetController(vtkMultiProcessController::GetGlobalController());
}

vtkLineFieldAlgorithm::~vtkLineFieldAlgorithm()
{
  this->vtkLineFieldAlgorithm::SetController(nullptr);
}

void vtkLineFieldAlgorithm::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  const dlf::FieldOptions field = this->GetReadOptions().field;
  os << indent << "Field: " << field.field.name << "\n"
     << indent << "FieldType: " << dlf::nameOf(field.type) << "\n"
     << indent << "Eigenline: " << (this->Eigenline == MAJOR ? "Major" : "Minor") << "\n"
     << indent << "ComponentOrder: " << dlf::nameOf(field.order) << "\n"
     << indent << "Components: " << this->Components << "\n"
     << indent << "Traceless: " << this->Traceless << "\n"
     << indent << "AngleScale: " << this->AngleScale << "\n"
     << indent << "SmoothingRadius: " << this->SmoothingRadius << "\n"
     << indent << "EngineeringShear: " << this->EngineeringShear << "\n"
     << indent << "ComponentFrame: " << dlf::nameOf(field.frame) << "\n"
     << indent << "ReferenceDirection: " << field.referenceDirection.transpose() << "\n"
     << indent << "LocalAxes: " << field.localAxes.name << "\n"
     << indent << "CreaseAngle: " << this->CreaseAngle << "\n"
     << indent << "CutSolids: " << this->CutSolids << "\n"
     << indent << "MergePoints: " << this->MergePoints << "\n"
     << indent << "CenterQuads: " << this->CenterQuads << "\n";
}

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
  if (const std::string given = text != nullptr ? text : ""; given != this->Components)
  {
    this->Components = given;
    this->Modified();
  }
}

void vtkLineFieldAlgorithm::SetLocalAxes(const char* name)
{
  this->SetInputArrayToProcess(AxesArray, 0, 0, vtkDataObject::FIELD_ASSOCIATION_POINTS_THEN_CELLS,
    name != nullptr ? name : "");
}

int vtkLineFieldAlgorithm::FillInputPortInformation(int /*port*/, vtkInformation* info)
{
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  return 1;
}

void vtkLineFieldAlgorithm::Modified()
{
  // A setter stores its value first, which tells its call from any other.
  std::vector<double> values;
  this->ListLateProperties(values);
  const std::vector<double> before = std::exchange(this->LastRead->LateProperties, values);
  const auto same = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
  if (std::equal(values.begin(), values.end(), before.begin(), before.end(), same))
  {
    vtkTimeStamp now;
    now.Modified();
    this->LastRead->Epoch = now;
  }
  this->Superclass::Modified();
}

void vtkLineFieldAlgorithm::ListLateProperties(std::vector<double>& values) const
{
  values.push_back(this->Eigenline);
}

vtkMTimeType vtkLineFieldAlgorithm::GetEpoch()
{
  auto* upstream = this->GetNumberOfInputConnections(0) > 0
    ? vtkDemandDrivenPipeline::SafeDownCast(this->GetInputExecutive(0, 0))
    : nullptr;
  return std::max(this->LastRead->Epoch, upstream != nullptr ? upstream->GetPipelineMTime() : 0);
}

vtkMTimeType vtkLineFieldAlgorithm::GetInputEpoch()
{
  return std::max(this->GetEpoch(), dlf::filters::timeOfInput(this));
}

vtkTypeBool vtkLineFieldAlgorithm::ProcessRequest(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  // This request comes just before the pipeline frees the last outputs and asks for new ones.
  if (request->Has(vtkDemandDrivenPipeline::REQUEST_DATA_NOT_GENERATED()) != 0 &&
    this->LastRead->Result != nullptr)
  {
    this->LastRead->Hold = std::make_unique<dlf::MemoryHold>();
  }
  return this->Superclass::ProcessRequest(request, inputs, outputs);
}

int vtkLineFieldAlgorithm::RequestUpdateExtent(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestUpdateExtent(request, inputs, outputs);
  dlf::filters::askForWholeInputs(this, this->Controller, inputs);
  return result;
}

int vtkLineFieldAlgorithm::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  if (dlf::filters::isLaterPiece(this->Controller, request, outputs))
  {
    this->LastRead->Hold.reset();
    this->ErrorCode = 0;
    return 1;
  }
  this->LastRead->LateProperties.clear();
  this->ListLateProperties(this->LastRead->LateProperties);
  this->ErrorCode = dlf::filters::runGuarded(this, outputs,
    [&](const dlf::Progress& progress) { this->ExecuteOnRanks(inputs, outputs, progress); });
  this->LastRead->Hold.reset();
  return 1;
}

void vtkLineFieldAlgorithm::ExecuteOnRanks(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  const auto execute = [&](vtkInformationVector** whole, vtkInformationVector* results)
  { this->ExecuteAndRecord(whole, results, progress); };
  const auto team = dlf::filters::teamOf(this->Controller);
  if (team == nullptr)
  {
    execute(inputs, outputs);
    return;
  }
  team->run(
    [&]
    {
      // Smoothing reaches beyond any halo, only some ranks may have solids, and a halo has no
      // quads.
      if (dlf::filters::isOnOneRank(*team, vtkDataObject::GetData(inputs[0])) ||
        this->SmoothingRadius != 0 || this->CutSolids || this->CenterQuads ||
        !this->ExecuteOnPieces(*team, inputs, outputs, progress))
      {
        this->Gatherer->run(*team, inputs, outputs,
          {this->GetNumberOfInputPorts(), this->MergePoints, this->PassesInput(),
            this->GetInputEpoch()},
          execute);
      }
    });
}

void vtkLineFieldAlgorithm::ExecuteAndRecord(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  Cache& cache = *this->LastRead;
  cache.Used = false;
  this->Execute(inputs, outputs, progress);
  for (int port = 0; cache.Used && port < outputs->GetNumberOfInformationObjects(); ++port)
  {
    dlf::filters::recordReading(cache.Result->field, vtkDataObject::GetData(outputs, port));
  }
}

std::shared_ptr<const dlf::filters::FieldInput> vtkLineFieldAlgorithm::ReadField(
  vtkDataObject* input, const dlf::Progress& progress)
{
  Cache& cache = *this->LastRead;
  const dlf::filters::ReadOptions options = this->GetReadOptions();
  const dlf::filters::ReadKey key{dlf::filters::versionsOf(input, this->GetInputEpoch()), options};
  const bool isSame = cache.Result != nullptr && key == cache.Key;
  if (isSame)
  {
    dlf::filters::moveToCopies(
      cache.Result->surface, cache.DataSets, dlf::filters::dataSetsOf(input));
  }
  cache.DataSets = dlf::filters::dataSetsOf(input);
  cache.IsFresh = !isSame || !dlf::filters::wake(*cache.Result);
  if (cache.IsFresh)
  {
    this->ReleaseStages();
    cache.Key = key;
    auto kept = dlf::filters::meshOf(std::move(cache.Result));
    dlf::Warnings warnings;
    try
    {
      cache.Result = std::make_shared<dlf::filters::FieldInput>(
        ReadAndSmooth(input, options, progress, warnings, std::move(kept)));
    }
    catch (const dlf::InputError&)
    {
      // A guess that was warned of may be the cause.
      this->Warn(warnings);
      throw;
    }
    this->Warn(warnings);
  }
  cache.Used = true;
  return cache.Result;
}

void vtkLineFieldAlgorithm::RestField()
{
  if (this->LastRead->IsFresh && this->LastRead->Result != nullptr)
  {
    dlf::filters::rest(*this->LastRead->Result);
  }
}

void vtkLineFieldAlgorithm::Warn(const std::vector<std::string>& messages)
{
  dlf::filters::warn(this, messages);
}

dlf::filters::ReadOptions vtkLineFieldAlgorithm::GetReadOptions()
{
  vtkDataObject* input =
    this->GetNumberOfInputConnections(0) > 0 ? this->GetInputDataObject(0, 0) : nullptr;
  dlf::filters::ReadOptions options;
  dlf::FieldOptions& field = options.field;
  field.field = NameOf(this->GetInputArrayInformation(FieldArray), input);
  field.localAxes = NameOf(this->GetInputArrayInformation(AxesArray), input);
  // ParaView's way of saying that no array is chosen.
  field.localAxes.name = field.localAxes.name == "None" ? "" : field.localAxes.name;
  field.type = static_cast<dlf::FieldType>(this->FieldType);
  field.order = static_cast<dlf::ComponentOrder>(this->ComponentOrder);
  field.engineeringShear = this->EngineeringShear;
  field.frame = static_cast<dlf::ComponentFrame>(this->ComponentFrame);
  field.referenceDirection = dlf::Vec3(this->ReferenceDirection);
  field.components = this->Components;
  field.traceless = this->Traceless;
  field.angleScale = this->AngleScale;
  field.smoothingRadius = this->SmoothingRadius;
  field.reader = ReaderOf(this);
  options.surface.mergePoints = this->MergePoints;
  options.surface.creaseAngle = this->CreaseAngle;
  options.cutSolids = this->CutSolids;
  options.centerQuads = this->CenterQuads;
  this->AdjustReadOptions(options);
  return options;
}

dlf::Eigenline vtkLineFieldAlgorithm::GetCoreEigenline() const
{
  return this->Eigenline == MAJOR ? dlf::Eigenline::Major : dlf::Eigenline::Minor;
}
