/**
 * @class   vtkLineFieldLayout
 * @brief   four-sided patches between the eigenlines of both families
 *
 * Cuts a surface along smooth eigenlines, which start at the degenerate points. Every line ends on
 * another, at a degenerate point or on the boundary. Every patch is a disc, and has four corners
 * unless it touches the boundary. Eigenline has no effect. See vtkLineFieldAlgorithm for the field,
 * and vtkRobustFieldAlgorithm for the removal of noise.
 *
 * The outputs are the nodes, the arcs between them with the boundary's, and the cut surface.
 * docs/reference.md lists their arrays. vtkPolylineDXFWriter stores the arcs for CAD.
 */

#ifndef vtkLineFieldLayout_h
#define vtkLineFieldLayout_h

#include "vtkRobustFieldAlgorithm.h"

class VTKLINEFIELDFILTERS_EXPORT vtkLineFieldLayout : public vtkRobustFieldAlgorithm
{
public:
  static vtkLineFieldLayout* New();
  vtkTypeMacro(vtkLineFieldLayout, vtkRobustFieldAlgorithm);

  enum Ports
  {
    NODES = 0,
    ARCS = 1,
    PATCHES = 2
  };

  ///@{
  /**
   * The outputs by name.
   */
  vtkPolyData* GetNodes() { return this->GetOutput(NODES); }
  vtkPolyData* GetArcs() { return this->GetOutput(ARCS); }
  vtkPolyData* GetPatches() { return this->GetOutput(PATCHES); }
  ///@}

  ///@{
  /**
   * In degrees, up to 10. Lines that a turn of the field by this angle could make meet head on are
   * joined, and a line that nearly closes becomes a ring. The default is 2.
   */
  vtkLineFieldOptionMacro(JoinAngle, double);
  ///@}

  ///@{
  /**
   * Adds lines until the patches have about this side, in the model's unit of length. The default,
   * 0, adds only those that make every patch a disc.
   */
  vtkLineFieldOptionMacro(Spacing, double);
  ///@}

  vtkLineFieldLayout(const vtkLineFieldLayout&) = delete;
  void operator=(const vtkLineFieldLayout&) = delete;

protected:
  vtkLineFieldLayout();
  ~vtkLineFieldLayout() override = default;

#ifndef __VTK_WRAP__
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    const dlf::Progress& progress) override;
#endif
};

#endif
