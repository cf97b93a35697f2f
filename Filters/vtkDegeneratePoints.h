/**
 * @class   vtkDegeneratePoints
 * @brief   the degenerate points of a field, with their class, axis and radial lines
 *
 * See vtkLineFieldAlgorithm for the field, and vtkRobustFieldAlgorithm for the threshold. Nothing
 * is traced. The inner points are those of vtkLineFieldTopology. Points on a free boundary, where
 * the stress along the edge changes sign, come after them.
 *
 * Output 0 has a vertex for each point, with the input's point arrays and Index, Type, TypeName,
 * Class, ClassName, Axis, Robustness and IsOnBoundary. Output 1 has a short line along each radial
 * line of an inner point, with the cell arrays PointId and Index.
 */

#ifndef vtkDegeneratePoints_h
#define vtkDegeneratePoints_h

#include "vtkRobustFieldAlgorithm.h"

#ifndef __VTK_WRAP__
namespace dlf
{
struct PointOptions;
}
#endif

class VTKLINEFIELDFILTERS_EXPORT vtkDegeneratePoints : public vtkRobustFieldAlgorithm
{
public:
  static vtkDegeneratePoints* New();
  vtkTypeMacro(vtkDegeneratePoints, vtkRobustFieldAlgorithm);

  /**
   * The values of the array Class.
   */
  enum Classes
  {
    LEMON = 0,
    MONSTAR,
    STAR,
    BOUNDARY,
    HIGHER_ORDER
  };

  ///@{
  /**
   * Non-zero for each of X, Y and Z along which a flat image repeats. With values on points, the
   * first column follows one cell after the last. By default none does.
   */
  vtkSetVector3Macro(Periodic, int);
  vtkGetVector3Macro(Periodic, int);
  ///@}

  ///@{
  /**
   * How long the rays are drawn. The default, 0, chooses that from the surface's area and the
   * number of points.
   */
  vtkLineFieldClampedOptionMacro(RayLength, double);
  ///@}

  vtkPolyData* GetPoints() { return this->GetOutput(0); }
  /**
   * The last output.
   */
  vtkPolyData* GetRays() { return this->GetOutput(this->GetNumberOfOutputPorts() - 1); }

  vtkDegeneratePoints(const vtkDegeneratePoints&) = delete;
  void operator=(const vtkDegeneratePoints&) = delete;

protected:
  vtkDegeneratePoints();
  ~vtkDegeneratePoints() override = default;

#ifndef __VTK_WRAP__
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    const dlf::Progress& progress) override;
  void CompleteOptions(dlf::Options& options) override;

  /**
   * ReadField, which refuses a field that has no eigenlines.
   */
  std::shared_ptr<const dlf::filters::FieldInput> ReadTensors(
    vtkInformationVector** inputs, const dlf::Progress& progress);
  dlf::PointOptions GetPointOptions() const;
#endif

private:
  int Periodic[3] = {0, 0, 0};
};

#endif
