#include "vtkTensorFieldExample.h"

#include "Core/Pipeline/SurfacePorts.h"
#include "Filters/Output/DataOutputs.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

vtkStandardNewMacro(vtkTensorFieldExample);

vtkTensorFieldExample::vtkTensorFieldExample()
{
  this->SetNumberOfInputPorts(0);
}

void vtkTensorFieldExample::CompleteOptions(dlf::Options& options)
{
  std::copy_n(this->Tension, 2, options.example.tension.begin());
  std::copy_n(this->Radii, 3, options.example.radii.begin());
}

int vtkTensorFieldExample::RequestInformation(
  vtkInformation* /*request*/, vtkInformationVector** /*inputs*/, vtkInformationVector* outputs)
{
  outputs->GetInformationObject(0)->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  return 1;
}

int vtkTensorFieldExample::RequestData(
  vtkInformation* /*request*/, vtkInformationVector** /*inputs*/, vtkInformationVector* outputs)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkInformation* info = outputs->GetInformationObject(0);
  const dlf::Piece piece{
    Pipeline::GetUpdatePiece(info), std::max(1, Pipeline::GetUpdateNumberOfPieces(info))};
  this->RunGuarded(outputs,
    [&](const dlf::Progress& progress)
    {
      const dlf::filters::InputSurface none;
      dlf::filters::DataOutputs ports(outputs, none);
      if (piece.index >= 0 && piece.index < piece.count)
      {
        dlf::writeExample(this->GetOptions().example, piece, ports, progress);
      }
    });
  return 1;
}
