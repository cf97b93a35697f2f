#include "vtkLineFieldTopology.h"

#include "Core/Pipeline/LineFieldFormat.h"
#include "Core/Pipeline/Pipeline.h"
#include "Filters/Parallel/PieceTopology.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkLineFieldTopology);

vtkLineFieldTopology::vtkLineFieldTopology()
{
  this->SetNumberOfOutputPorts(3);
}

vtkLineFieldTopology::~vtkLineFieldTopology() = default;

void vtkLineFieldTopology::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  this->RunTask(dlf::Task::Topology, inputs, outputs, progress);
  // VTK hands the input's field data on, but these outputs are no line fields.
  for (const int port : {CRITICAL_CELLS, SEPARATRICES, REGIONS})
  {
    if (vtkFieldData* data = vtkDataObject::GetData(outputs, port)->GetFieldData())
    {
      data->RemoveArray(dlf::lineFieldMark);
    }
  }
}

bool vtkLineFieldTopology::ExecuteOnPieces(dlf::Team& team, vtkInformationVector** inputs,
  vtkInformationVector* outputs, const dlf::Progress& progress)
{
  const dlf::Options options = this->GetOptions();
  if (!dlf::filters::PieceTopology::suits(options))
  {
    this->Pieces.reset();
    return false;
  }
  if (this->Pieces == nullptr)
  {
    this->Pieces = std::make_unique<dlf::filters::PieceTopology>();
  }
  return this->Pieces->run(team, this, vtkDataObject::GetData(inputs[0]), options,
    this->GetInputEpoch(), outputs, progress);
}
