/**
 * @class   vtkDiscreteLineField
 * @brief   writes out the cell complex and the matching of a discrete line field
 *
 * For tensors, directions and angles the line field is that of the lanes, which
 * vtkLineFieldTopology follows without storing it. For a SCALAR it is the Forman gradient, on the
 * radial decomposition of the surface. The output can be saved as .vtp, and vtkLineFieldTopology
 * reads it as a MATCHING.
 *
 * The points are the vertices of the complex and the polygons its faces. Each matched pair is a
 * line of two points, the matched vertex first. The field data DiscreteLineFieldVersion is 1.
 *
 * Point arrays:
 * - IsCritical: 1 for a critical vertex;
 * - IsExit: 1 for an unmatched vertex where paths leave the surface, which is not critical;
 * - MatchedEdge: the vector along the vertex's matched edge, or zero;
 * - Eigenvalue: that of the lines, or the scalar.
 *
 * Cell arrays:
 * - CellKind: 0 for a regular face, 1 and 2 for one of positive and negative index, 3 for a pair;
 * - FaceIndex: 1 - c/2 for a face with c unmatched edges, and 0 for a pair;
 * - Center: for a critical face, the exact place of its degenerate point, tangency or saddle.
 */

#ifndef vtkDiscreteLineField_h
#define vtkDiscreteLineField_h

#include "vtkRobustFieldAlgorithm.h"

class VTKLINEFIELDFILTERS_EXPORT vtkDiscreteLineField : public vtkRobustFieldAlgorithm
{
public:
  static vtkDiscreteLineField* New();
  vtkTypeMacro(vtkDiscreteLineField, vtkRobustFieldAlgorithm);

  ///@{
  /**
   * The vertices of the complex on each mesh edge: an even number from 4 to 64. The default is 8.
   */
  vtkLineFieldOptionMacro(SlotsPerEdge, int);
  ///@}

  ///@{
  /**
   * As in vtkLineFieldTopology, in degrees. The default is 15.
   */
  vtkLineFieldClampedOptionMacro(BoundaryTolerance, double);
  ///@}

  ///@{
  /**
   * A result that would take more mebibytes than this to make is refused, before any of it is
   * allocated. The default, 0, takes half of the memory that the process may use.
   */
  vtkLineFieldClampedOptionMacro(MemoryLimit, double);
  ///@}

  vtkDiscreteLineField(const vtkDiscreteLineField&) = delete;
  void operator=(const vtkDiscreteLineField&) = delete;

protected:
  vtkDiscreteLineField();
  ~vtkDiscreteLineField() override = default;

#ifndef __VTK_WRAP__
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    const dlf::Progress& progress) override;
#endif
};

#endif
