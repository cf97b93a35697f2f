/**
 * @class   vtkRegionTable
 * @brief   the area, the principal values, the means and the neighbours of each region
 *
 * The input is the Regions of vtkLineFieldTopology or the Patches of vtkLineFieldLayout, or any
 * part of them. Its field data tells which arrays hold the tensors, so nothing needs to be set.
 *
 * Port 0 is the input, of the same type, with the columns of the table on its cells.
 *
 * Port 1 is a vtkTable with a row for each region: RegionId, Area, the mean and the extremes of
 * both principal values, TensionShare, and the mean of each scalar array.
 *
 * Port 2 is a vtkTable with a row for each pair of neighbours: RegionA, RegionB and Length.
 *
 * SmoothingRadius and MergePoints have no effect.
 */

#ifndef vtkRegionTable_h
#define vtkRegionTable_h

#include "vtkLineFieldSurfaceAlgorithm.h"

class vtkTable;

class VTKLINEFIELDFILTERS_EXPORT vtkRegionTable : public vtkLineFieldSurfaceAlgorithm
{
public:
  static vtkRegionTable* New();
  vtkTypeMacro(vtkRegionTable, vtkLineFieldSurfaceAlgorithm);

  ///@{
  /**
   * The outputs, which unlike the superclass's need not be vtkPolyData.
   */
  vtkDataObject* GetOutput() { return this->GetOutput(0); }
  vtkDataObject* GetOutput(int port) { return this->GetOutputDataObject(port); }
  vtkTable* GetTable();
  vtkTable* GetBorders();
  ///@}

  vtkTypeBool ProcessRequest(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

  vtkRegionTable(const vtkRegionTable&) = delete;
  void operator=(const vtkRegionTable&) = delete;

protected:
  vtkRegionTable();
  ~vtkRegionTable() override = default;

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
