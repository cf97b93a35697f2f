/**
 * @class   vtkLoadPaths
 * @brief   stress trajectories as tubes whose width shows the size of the stress
 *
 * The paths are evenly spaced eigenlines of both families. They start where the stress is highest,
 * and are left out where it is nearly zero. See vtkLineFieldAlgorithm for the field, and
 * vtkRobustFieldAlgorithm for the removal of noise. Here RobustnessThreshold starts at 0.05, and
 * CutSolids is on.
 *
 * Port 0 has the tubes, and port 1 their centre lines with the arrays of vtkEigenlines. Both have
 * the input's point arrays, and
 * - Eigenvalue (point): that of the path's family; for stress, positive is tension;
 * - Family (cell): 0 major, 1 minor;
 * - Spacing (field data): the one that was used;
 * - EigenvalueRange (field data): the values at which a tube reaches its full width.
 */

#ifndef vtkLoadPaths_h
#define vtkLoadPaths_h

#include "vtkRobustFieldAlgorithm.h"

class VTKLINEFIELDFILTERS_EXPORT vtkLoadPaths : public vtkRobustFieldAlgorithm
{
public:
  static vtkLoadPaths* New();
  vtkTypeMacro(vtkLoadPaths, vtkRobustFieldAlgorithm);

  enum MoreFamilies
  {
    BOTH = 2
  };

  ///@{
  /**
   * Draw the MAJOR or the MINOR family, or BOTH (default).
   */
  int GetEigenlineMaxValue() override { return BOTH; }
  void SetEigenlineToBoth() { this->SetEigenline(BOTH); }
  ///@}

  ///@{
  /**
   * The distance between the paths of one family. The default, 0, chooses it.
   */
  vtkLineFieldClampedOptionMacro(Spacing, double);
  ///@}

  ///@{
  /**
   * The diameter of the widest tubes, as a fraction of the spacing. The default is 0.5.
   */
  vtkLineFieldClampedOptionMacro(Width, double);
  ///@}

  vtkLoadPaths(const vtkLoadPaths&) = delete;
  void operator=(const vtkLoadPaths&) = delete;

protected:
  vtkLoadPaths();
  ~vtkLoadPaths() override = default;

#ifndef __VTK_WRAP__
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    const dlf::Progress& progress) override;
#endif
};

#endif
