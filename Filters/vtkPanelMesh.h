/**
 * @class   vtkPanelMesh
 * @brief   a mesh of panels and straight members along the eigenlines, which can be built
 *
 * It is made from the layout of vtkLineFieldLayout. See vtkLineFieldAlgorithm for the field, and
 * vtkRobustFieldAlgorithm for the removal of noise. Here RobustnessThreshold starts at 0.05, and
 * CutSolids is on.
 *
 * Both ports have the same points, with the input's point arrays and FixedId. The cells are
 * - port 0, Panels: a polygon each, with PanelId, Area and Flatness;
 * - port 1, Members: a line for each edge, with MemberId, Family, LineId, Length and Eigenvalue.
 *
 * Eigenline has no effect, since both families are used.
 */

#ifndef vtkPanelMesh_h
#define vtkPanelMesh_h

#include "vtkRobustFieldAlgorithm.h"

class VTKLINEFIELDFILTERS_EXPORT vtkPanelMesh : public vtkRobustFieldAlgorithm
{
public:
  static vtkPanelMesh* New();
  vtkTypeMacro(vtkPanelMesh, vtkRobustFieldAlgorithm);

  ///@{
  /**
   * About the side of a panel. The default, 0, chooses it.
   */
  vtkLineFieldClampedOptionMacro(Spacing, double);
  ///@}

  ///@{
  /**
   * The length of the shortest member, as a fraction of the spacing. The default is 0.3.
   */
  vtkLineFieldClampedOptionMacro(MinimumLength, double);
  ///@}

  ///@{
  /**
   * Positions, as x, y, z, x, y, z and so on. The point of the surface nearest to each is a node.
   */
  void SetFixedPoints(const std::vector<double>& coordinates);
  std::vector<double> GetFixedPoints() const { return this->FixedPoints; }
  void AddFixedPointCoordinate(double coordinate);
  void ClearFixedPoints() { this->SetFixedPoints({}); }
  ///@}

  ///@{
  /**
   * Splits each panel into a quad for each of its corners. The default is off.
   */
  vtkLineFieldSwitchMacro(AllQuads);
  ///@}

  ///@{
  /**
   * As for vtkLineFieldLayout. The default is 2.
   */
  vtkLineFieldClampedOptionMacro(JoinAngle, double);
  ///@}

  vtkPanelMesh(const vtkPanelMesh&) = delete;
  void operator=(const vtkPanelMesh&) = delete;

protected:
  vtkPanelMesh();
  ~vtkPanelMesh() override = default;

#ifndef __VTK_WRAP__
  void CompleteOptions(dlf::Options& options) override;
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    const dlf::Progress& progress) override;
#endif

private:
  std::vector<double> FixedPoints;
};

#endif
