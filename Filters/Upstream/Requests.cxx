#include "Filters/Upstream/Requests.h"

#include <vtkAlgorithm.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiProcessController.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>

namespace dlf::filters
{
namespace
{

using Pipeline = vtkStreamingDemandDrivenPipeline;

bool hasRanks(vtkMultiProcessController* controller)
{
  return controller != nullptr && controller->GetNumberOfProcesses() > 1;
}

/// A rank that was told to work by itself still gets its own piece.
bool piecesAreRanks(vtkMultiProcessController* controller)
{
  return hasRanks(controller) || hasRanks(vtkMultiProcessController::GetGlobalController());
}

} // namespace

vtkAlgorithm* filterAfterReader(vtkAlgorithm* filter)
{
  vtkAlgorithm* last = nullptr;
  while (filter->GetNumberOfInputPorts() > 0 && filter->GetNumberOfInputConnections(0) > 0 &&
    filter->GetInputAlgorithm(0, 0) != nullptr)
  {
    last = filter;
    filter = filter->GetInputAlgorithm(0, 0);
  }
  return last;
}

void askForWholeInputs(
  vtkAlgorithm* algorithm, vtkMultiProcessController* controller, vtkInformationVector** inputs)
{
  for (int port = 0; port < algorithm->GetNumberOfInputPorts(); ++port)
  {
    vtkInformation* input = inputs[port]->GetInformationObject(0);
    if (input == nullptr)
    {
      continue;
    }
    if (input->Has(Pipeline::WHOLE_EXTENT()) != 0)
    {
      input->Set(Pipeline::UPDATE_EXTENT(), input->Get(Pipeline::WHOLE_EXTENT()), 6);
    }
    // The seeds of all ranks are gathered, but only if they work together.
    if (!(port == 0 ? piecesAreRanks(controller) : hasRanks(controller)))
    {
      input->Set(Pipeline::UPDATE_PIECE_NUMBER(), 0);
      input->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), 1);
    }
  }
}

bool isLaterPiece(
  vtkMultiProcessController* controller, vtkInformation* request, vtkInformationVector* outputs)
{
  const int port = std::max(0, request->Get(Pipeline::FROM_OUTPUT_PORT()));
  return !piecesAreRanks(controller) &&
    outputs->GetInformationObject(port)->Get(Pipeline::UPDATE_PIECE_NUMBER()) > 0;
}

} // namespace dlf::filters
