/**
 * @class   vtkCurvatureTensor
 * @brief   estimate the second fundamental form of a surface
 *
 * The input is any vtkDataSet or a composite of them; of a solid, the outside is taken. A
 * vtkPolyData is passed on as it is, and anything else as the triangles of its surface. The new
 * point arrays are:
 *
 * - CurvatureTensor: XX YY ZZ XY YZ XZ in global axes, and the active tensors.
 * - MaximumCurvature, MinimumCurvature: its eigenvalues in the surface, by signed value.
 * - MaximumCurvatureDirection, MinimumCurvatureDirection: their unit eigenvectors, of any sign.
 * - MeanCurvature (the active scalars), GaussianCurvature.
 * - CurvatureNormal: the unit normal that the signs refer to.
 * - CreaseSide, with a CreaseAngle: which side of a crease the point is on, from 0.
 *
 * A point that two sides of a crease share is copied, so that each has its own values. The copies
 * follow the input's points, and the output is then made of triangles.
 *
 * Curvature is positive where the surface bends away from that normal: a sphere of radius R has
 * +1/R. The normal points out of a closed surface, and on an open one follows the winding of most
 * of its area. Points that are not on the surface get NaN. With a SmoothingRadius of 0, each
 * point's nearest neighbours alone give its tensor.
 */

#ifndef vtkCurvatureTensor_h
#define vtkCurvatureTensor_h

#include "vtkLineFieldSurfaceAlgorithm.h"

class VTKLINEFIELDFILTERS_EXPORT vtkCurvatureTensor : public vtkLineFieldSurfaceAlgorithm
{
public:
  static vtkCurvatureTensor* New();
  vtkTypeMacro(vtkCurvatureTensor, vtkLineFieldSurfaceAlgorithm);

  ///@{
  /**
   * Refer to the other side of the surface, which negates the curvature. Off by default.
   */
  vtkLineFieldSwitchMacro(FlipNormals);
  ///@}

  ///@{
  /**
   * No fit and no smoothing reaches across an edge that folds by more degrees than this. 30 suits
   * a CAD part. The default, 180, takes the whole surface as smooth.
   */
  vtkLineFieldClampedOptionMacro(CreaseAngle, double);
  ///@}

  vtkCurvatureTensor(const vtkCurvatureTensor&) = delete;
  void operator=(const vtkCurvatureTensor&) = delete;

protected:
  vtkCurvatureTensor() = default;
  ~vtkCurvatureTensor() override = default;

#ifndef __VTK_WRAP__
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    const dlf::Progress& progress) override;
#endif
};

#endif
