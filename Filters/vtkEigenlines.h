/**
 * @class   vtkEigenlines
 * @brief   evenly spaced or seeded eigenlines, such as stress trajectories
 *
 * The lines are paths of a discrete line field, so those of one family never cross, and the signs
 * of eigenvectors do not matter. Without seeds they are evenly spaced. With a data set on input
 * port 1, one line of each family passes through the point of the surface nearest to each of its
 * points. See vtkLineFieldAlgorithm for the field, and vtkRobustFieldAlgorithm for the removal of
 * noise.
 *
 * The output has a polyline per line, with the input's point arrays and
 * - Eigenvalue (point): that of the line's family; for stress, positive is tension;
 * - ArcLength (point): from the line's first point;
 * - Family (cell): 0 major, 1 minor;
 * - Length (cell);
 * - SeedId (cell): the number of the line's seed, or -1.
 */

#ifndef vtkEigenlines_h
#define vtkEigenlines_h

#include "vtkRobustFieldAlgorithm.h"

class VTKLINEFIELDFILTERS_EXPORT vtkEigenlines : public vtkRobustFieldAlgorithm
{
public:
  static vtkEigenlines* New();
  vtkTypeMacro(vtkEigenlines, vtkRobustFieldAlgorithm);

  enum MoreFamilies
  {
    BOTH = 2
  };

  ///@{
  /**
   * Draw the MAJOR (default) or the MINOR family, or BOTH.
   */
  int GetEigenlineMaxValue() override { return BOTH; }
  void SetEigenlineToBoth() { this->SetEigenline(BOTH); }
  ///@}

  ///@{
  /**
   * The optional seeds: the points of any data set.
   */
  void SetSourceConnection(vtkAlgorithmOutput* seeds) { this->SetInputConnection(1, seeds); }
  void SetSourceData(vtkDataObject* seeds) { this->SetInputDataObject(1, seeds); }
  ///@}

  ///@{
  /**
   * The distance between evenly spaced lines. The default, 0, is a fortieth of the square root of
   * the surface's area.
   */
  vtkLineFieldClampedOptionMacro(Spacing, double);
  ///@}

  ///@{
  /**
   * How far a seeded line is followed each way, unless it closes or meets the boundary first. The
   * default, 0, is ten times the diagonal of the surface's bounds.
   */
  vtkLineFieldClampedOptionMacro(MaximumLength, double);
  ///@}

  ///@{
  /**
   * Takes the zigzag out of the lines. They stay on the surface, and still cannot cross. The
   * default is off.
   */
  vtkLineFieldSwitchMacro(SmoothLines);
  ///@}

  vtkEigenlines(const vtkEigenlines&) = delete;
  void operator=(const vtkEigenlines&) = delete;

protected:
  vtkEigenlines();
  ~vtkEigenlines() override = default;

  int FillInputPortInformation(int port, vtkInformation* info) override;

#ifndef __VTK_WRAP__
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    const dlf::Progress& progress) override;
#endif
};

#endif
