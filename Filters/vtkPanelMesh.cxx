#include "vtkPanelMesh.h"

#include "Core/Pipeline/Pipeline.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkPanelMesh);

vtkPanelMesh::vtkPanelMesh()
{
  this->SetNumberOfOutputPorts(2);
  this->SetOption("JoinAngle", dlf::LayoutOptions().joinAngle);
  this->UseDefaultsOfFirstLook();
}

void vtkPanelMesh::SetFixedPoints(const std::vector<double>& coordinates)
{
  this->SetPositions(this->FixedPoints, coordinates);
}

void vtkPanelMesh::AddFixedPointCoordinate(double coordinate)
{
  this->AddCoordinate(this->FixedPoints, coordinate);
}

void vtkPanelMesh::CompleteOptions(dlf::Options& options)
{
  this->Superclass::CompleteOptions(options);
  options.panels.fixedPoints = this->FixedPoints;
}

void vtkPanelMesh::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  this->RunTask(dlf::Task::Panels, inputs, outputs, progress);
}
