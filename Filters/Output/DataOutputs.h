#pragma once

// The pipeline's ports as vtkPolyData and vtkTable.

#include "Core/Pipeline/Outputs.h"
#include "Core/Reading/InputField.h"
#include "Filters/Input/InputSurface.h"

#include <deque>

class vtkInformationVector;

namespace dlf::filters
{

class DataPort : public Port
{
public:
  /// `input` has the arrays to carry. If `passed` is a vtkPolyData, passInput copies it.
  DataPort(vtkDataObject* output, const InputSurface& input, vtkDataObject* passed = nullptr)
    : output_(output)
    , input_(input)
    , passed_(passed)
  {
  }

  void set(Geometry part, OutputValues values) override;
  void add(ArrayPlace place, const std::string& name, OutputValues values, ArrayRole role) override;
  void addTexts(ArrayPlace place, const std::string& name, Id size,
    const std::function<const char*(Id)>& text) override;
  void carry(const Origins& points) override;
  bool needsInputCells() const override { return input_.cellData->GetNumberOfArrays() > 0; }
  std::optional<InputPoints> passInput() override;

private:
  void put(ArrayPlace place, const std::string& name, vtkAbstractArray* array, ArrayRole role);

  vtkSmartPointer<vtkDataObject> output_;
  const InputSurface& input_;
  vtkDataObject* passed_;
  std::optional<OutputValues> polygonOffsets_;
};

class DataOutputs : public Outputs
{
public:
  /// The arguments are those of each DataPort.
  DataOutputs(
    vtkInformationVector* outputs, const InputSurface& input, vtkDataObject* passed = nullptr)
    : outputs_(outputs)
    , input_(input)
    , passed_(passed)
  {
  }

  Port& port(int number, const char* name, bool isWanted) override;
  double carriedBytes(Location where) const override;

private:
  vtkInformationVector* outputs_;
  const InputSurface& input_;
  vtkDataObject* passed_;
  std::deque<DataPort> ports_;
};

/// Adds the array, type, order and frame that were used to the field data of each output.
void recordReading(const InputField& field, vtkInformationVector* outputs);

} // namespace dlf::filters
