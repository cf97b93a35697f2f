#include "vtkLineFieldSurfaceAlgorithm.h"

#include "Filters/Guard.h"
#include "Filters/Parallel/Gather.h"
#include "Filters/Parallel/Transport.h"
#include "Filters/Upstream/Requests.h"

#include <vtkDemandDrivenPipeline.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiProcessController.h>

vtkCxxSetObjectMacro(vtkLineFieldSurfaceAlgorithm, Controller, vtkMultiProcessController);

vtkLineFieldSurfaceAlgorithm::vtkLineFieldSurfaceAlgorithm()
  : Gatherer(std::make_unique<dlf::filters::Gatherer>())
{
  this->vtkLineFieldSurfaceAlgorithm::SetController(
    vtkMultiProcessController::GetGlobalController());
}

vtkLineFieldSurfaceAlgorithm::~vtkLineFieldSurfaceAlgorithm()
{
  this->vtkLineFieldSurfaceAlgorithm::SetController(nullptr);
}

int vtkLineFieldSurfaceAlgorithm::FillInputPortInformation(int /*port*/, vtkInformation* info)
{
  dlf::filters::acceptAnyInput(info);
  return 1;
}

void vtkLineFieldSurfaceAlgorithm::Modified()
{
  this->LastModified.Modified();
  this->Superclass::Modified();
}

vtkMTimeType vtkLineFieldSurfaceAlgorithm::GetEpoch()
{
  auto* upstream = this->GetNumberOfInputConnections(0) > 0
    ? vtkDemandDrivenPipeline::SafeDownCast(this->GetInputExecutive(0, 0))
    : nullptr;
  return std::max(
    this->LastModified.GetMTime(), upstream != nullptr ? upstream->GetPipelineMTime() : 0);
}

vtkMTimeType vtkLineFieldSurfaceAlgorithm::GetInputEpoch()
{
  return std::max(this->GetEpoch(), dlf::filters::timeOfInput(this));
}

int vtkLineFieldSurfaceAlgorithm::RequestUpdateExtent(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestUpdateExtent(request, inputs, outputs);
  dlf::filters::askForWholeInputs(this, this->Controller, inputs);
  return result;
}

int vtkLineFieldSurfaceAlgorithm::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  this->ErrorCode = 0;
  if (!dlf::filters::isLaterPiece(this->Controller, request, outputs))
  {
    this->RunGuarded(outputs,
      [&](const dlf::Progress& progress) { this->ExecuteOnRanks(inputs, outputs, progress); });
  }
  return 1;
}

void vtkLineFieldSurfaceAlgorithm::ExecuteOnRanks(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  const auto execute = [&](vtkInformationVector** whole, vtkInformationVector* results)
  {
    for (int port = 0; port < this->GetNumberOfInputPorts(); ++port)
    {
      dlf::filters::requireMesh(vtkDataObject::GetData(whole[port]));
    }
    this->ExecuteOnWhole(whole, results, progress);
  };
  const auto team = dlf::filters::teamOf(this->Controller);
  if (team == nullptr)
  {
    execute(inputs, outputs);
    return;
  }
  team->run(
    [&]
    {
      if (dlf::filters::isOnOneRank(*team, vtkDataObject::GetData(inputs[0])) ||
        !this->ExecuteOnPieces(*team, inputs, outputs, progress))
      {
        this->Gatherer->run(*team, inputs, outputs,
          {this->GetNumberOfInputPorts(), this->GetMergePoints(), this->PassesInput(),
            this->GetInputEpoch()},
          execute);
      }
    });
}

void vtkLineFieldSurfaceAlgorithm::ExecuteOnWhole(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  this->Execute(inputs, outputs, progress);
}

void vtkLineFieldSurfaceAlgorithm::Warn(const std::vector<std::string>& messages)
{
  dlf::filters::warn(this, messages);
}

void vtkLineFieldSurfaceAlgorithm::WithWarnings(
  const std::function<void(std::vector<std::string>&)>& body)
{
  std::vector<std::string> warnings;
  try
  {
    body(warnings);
  }
  catch (const dlf::Aborted&)
  {
    throw;
  }
  catch (const dlf::Error&)
  {
    this->Warn(warnings);
    throw;
  }
  this->Warn(warnings);
}
