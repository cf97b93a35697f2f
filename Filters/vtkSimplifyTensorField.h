/**
 * @class   vtkSimplifyTensorField
 * @brief   remove the weak degenerate points of a tensor field, and count points against threshold
 *
 * Port 0 is the input, of the same type, with the simplified field under the same name, order and
 * axes. In patches round the points below RobustnessThreshold the eigenvectors are turned within
 * the surface; the trace is kept, and all other tensors keep their bits. Beside the field is the
 * array TensorChange, the size of the change in the tensor's units.
 *
 * Port 1 is a vtkTable with the columns Threshold (relative or absolute, as RobustnessThreshold
 * is), Points, Wedges and Trisectors: what each threshold leaves. It has a row on both sides of
 * each step. Its field data has the MeanAnisotropy that relative thresholds refer to.
 */

#ifndef vtkSimplifyTensorField_h
#define vtkSimplifyTensorField_h

#include "vtkRobustFieldAlgorithm.h"

class vtkTable;

class VTKLINEFIELDFILTERS_EXPORT vtkSimplifyTensorField : public vtkRobustFieldAlgorithm
{
public:
  static vtkSimplifyTensorField* New();
  vtkTypeMacro(vtkSimplifyTensorField, vtkRobustFieldAlgorithm);

  ///@{
  /**
   * The outputs, which unlike the superclass's need not be vtkPolyData.
   */
  vtkDataObject* GetOutput() { return this->GetOutput(0); }
  vtkDataObject* GetOutput(int port) { return this->GetOutputDataObject(port); }
  vtkTable* GetTable();
  ///@}

  vtkTypeBool ProcessRequest(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

  vtkSimplifyTensorField(const vtkSimplifyTensorField&) = delete;
  void operator=(const vtkSimplifyTensorField&) = delete;

protected:
  vtkSimplifyTensorField();
  ~vtkSimplifyTensorField() override = default;

  int FillOutputPortInformation(int port, vtkInformation* info) override;

#ifndef __VTK_WRAP__
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    const dlf::Progress& progress) override;
  bool PassesInput() const override
  {
    return true;
  }
#endif
};

#endif
