/**
 * @class   vtkPrincipalDirections
 * @brief   the principal values and directions of a field within its surface, as arrays
 *
 * See vtkLineFieldAlgorithm for the field, and vtkRobustFieldAlgorithm for the removal of noise.
 * The output is the surface that the other filters analyse, as triangles, with the input's arrays
 * and these on its points:
 * - MajorValue, MinorValue: the eigenvalues within the surface, by signed value;
 * - MajorDirection, MinorDirection: their unit eigenvectors, of either sign;
 * - Anisotropy: half the difference of the two values;
 * - GlobalTensor: the tensor in global axes, as XX YY ZZ XY YZ XZ;
 * - Coherence, after a smoothing: how well the lines within its radius agree, from 0 to 1.
 *
 * Eigenline has no effect, since both families are given.
 */

#ifndef vtkPrincipalDirections_h
#define vtkPrincipalDirections_h

#include "vtkRobustFieldAlgorithm.h"

class VTKLINEFIELDFILTERS_EXPORT vtkPrincipalDirections : public vtkRobustFieldAlgorithm
{
public:
  static vtkPrincipalDirections* New();
  vtkTypeMacro(vtkPrincipalDirections, vtkRobustFieldAlgorithm);

  ///@{
  /**
   * Makes the signs of the directions agree within each triangle, as Surface LIC needs. Where they
   * must flip, the triangles on each side get points of their own. The default is off.
   */
  vtkLineFieldSwitchMacro(ConsistentSigns);
  ///@}

  vtkPrincipalDirections(const vtkPrincipalDirections&) = delete;
  void operator=(const vtkPrincipalDirections&) = delete;

protected:
  vtkPrincipalDirections() = default;
  ~vtkPrincipalDirections() override = default;

#ifndef __VTK_WRAP__
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    const dlf::Progress& progress) override;
#endif
};

#endif
