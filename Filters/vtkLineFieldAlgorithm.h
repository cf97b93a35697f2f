/**
 * @class   vtkLineFieldAlgorithm
 * @brief   base class of the filters that read a line field on a surface
 *
 * The input is any vtkDataSet, or a composite of them, whose blocks are joined. Its surface is made
 * of its 2D cells and the outer faces of its solids. The field is a point or cell array of tensors,
 * directions or angles, or a family of scalars such as stress_xx, stress_xy, ... With nothing set,
 * the likeliest tensor is taken. What was used is written to the field data of every output, as
 * FieldArray, FieldAssociation, FieldType, ComponentOrder, ComponentFrame, EngineeringShear and
 * Traceless. A property that does not apply to the field gives an error or a warning.
 *
 * Input that cannot be used gives an error, empty outputs and a non-zero GetErrorCode().
 */

#ifndef vtkLineFieldAlgorithm_h
#define vtkLineFieldAlgorithm_h

#include "vtkLineFieldSurfaceAlgorithm.h"

#ifndef __VTK_WRAP__
namespace dlf
{
class Pipeline;
struct Request;
enum class Task;
enum class Eigenline;
namespace filters
{
struct FieldInput;
struct ReadOptions;
} // namespace filters
} // namespace dlf
#endif

class VTKLINEFIELDFILTERS_EXPORT vtkLineFieldAlgorithm : public vtkLineFieldSurfaceAlgorithm
{
public:
  vtkTypeMacro(vtkLineFieldAlgorithm, vtkLineFieldSurfaceAlgorithm);

  enum FieldTypes
  {
    AUTO = 0,
    TENSOR,
    DIRECTION,
    ANGLE,
    ANGLE_IN_DEGREES,
    SCALAR,
    MATCHING,
    AZIMUTH_IN_DEGREES, ///< clockwise from north, which is +Y on a map
    TEXTURE             ///< a grey value or a colour, whose major lines run along its stripes
  };

  enum EigenlineFamilies
  {
    MAJOR = 0,
    MINOR
  };

  enum ComponentOrders
  {
    ORDER_AUTO = 0,
    ORDER_VTK,            ///< XX YY ZZ XY YZ XZ
    ORDER_VOIGT,          ///< XX YY ZZ YZ XZ XY
    ORDER_UPPER_TRIANGLE, ///< XX XY XZ YY YZ ZZ
    ORDER_ABAQUS,         ///< XX YY ZZ XY XZ YZ
    ORDER_LOWER_TRIANGLE  ///< XX XY YY XZ YZ ZZ
  };

  enum ComponentFrames
  {
    FRAME_AUTO = 0,
    FRAME_GLOBAL,
    FRAME_LOCAL,
    FRAME_ELEMENT,    ///< axis 1 along each cell's first edge
    FRAME_EAST_NORTH, ///< on a globe round the Z axis
    FRAME_NASTRAN,    ///< the same as FRAME_ELEMENT, but for the axes of Nastran's quads
    FRAME_RADIOSS     ///< and for those of Radioss
  };

  ///@{
  /**
   * The array to read; short for SetInputArrayToProcess(0, ...). Without an association, points
   * come before cells. A null or empty name, the default, takes the likeliest tensor.
   */
  void SetField(const char* name);
  void SetField(int association, const char* name);
  ///@}

  ///@{
  /**
   * What the array holds, one of FieldTypes. AUTO tells tensors from directions, and refuses a lone
   * scalar, which could be an ANGLE as well as a SCALAR.
   */
  vtkLineFieldClampedOptionMacro(FieldType, int);
  ///@}

  ///@{
  /**
   * Follow the MAJOR (default) or MINOR eigenvector, by signed eigenvalue within the tangent plane.
   */
  virtual void SetEigenline(int family)
  {
    this->SetNearestOption("Eigenline", family, MAJOR, this->GetEigenlineMaxValue());
  }
  virtual int GetEigenline() { return static_cast<int>(this->GetOption("Eigenline")); }
  virtual int GetEigenlineMinValue() { return MAJOR; }
  virtual int GetEigenlineMaxValue() { return MINOR; }
  void SetEigenlineToMajor() { this->SetEigenline(MAJOR); }
  void SetEigenlineToMinor() { this->SetEigenline(MINOR); }
  ///@}

  ///@{
  /**
   * The order of a symmetric tensor's components, one of ComponentOrders. ORDER_AUTO follows the
   * components' names, and without names is ORDER_VTK.
   */
  vtkLineFieldClampedOptionMacro(ComponentOrder, int);
  ///@}

  ///@{
  /**
   * Spells the layout out, and overrides every guess. "XX XY _ YY" names the components of the
   * field in order, and `_` skips one. "XX=a; YY=b; XY=c[1]" takes them from any arrays. X, Y and Z
   * name those of a direction. A name may be in double quotes, and may follow a factor, as in
   * XX=0.01*"a; b". Components that are left out are 0. Empty by default.
   */
  void SetComponents(const char* text);
  const char* GetComponents();
  ///@}

  ///@{
  /**
   * The first of XX, YY and ZZ that is left out makes the trace zero. Off by default.
   */
  vtkLineFieldSwitchMacro(Traceless);
  ///@}

  ///@{
  /**
   * Multiplies an angle; 1 by default. A negative one is for images whose rows run downward.
   */
  vtkLineFieldOptionMacro(AngleScale, double);
  ///@}

  ///@{
  /**
   * Halve the shear components, for strains that are stored as engineering shear. Off by default.
   */
  vtkLineFieldSwitchMacro(EngineeringShear);
  ///@}

  ///@{
  /**
   * The axes that the components refer to, one of ComponentFrames. FRAME_AUTO is global, but for
   * in-plane components on a surface outside the XY plane: those are local, with a warning. With
   * LocalAxes, it is local for any components.
   */
  vtkLineFieldClampedOptionMacro(ComponentFrame, int);
  ///@}

  ///@{
  /**
   * Local axis 1 is this direction projected on the surface (global Z where that vanishes), and
   * axis 2 is normal x axis 1. The default is global X.
   */
  vtkSetVector3Macro(ReferenceDirection, double);
  vtkGetVector3Macro(ReferenceDirection, double);
  ///@}

  /**
   * An array of local axes, at the same place as the field, to use in place of ReferenceDirection:
   * axis 1 (3 components), or axes 1, 2 and perhaps 3 (6 or 9). Short for
   * SetInputArrayToProcess(1, ...). None by default.
   */
  void SetLocalAxes(const char* name);

  ///@{
  /**
   * The surface has a hole where this point or cell array is below MaskBelow, which is 0 by
   * default. Short for SetInputArrayToProcess(2, ...). None by default.
   */
  void SetMaskArray(const char* name);
  vtkLineFieldOptionMacro(MaskBelow, double);
  ///@}

  ///@{
  /**
   * Where the field has no direction, as on a flat face, continue its lines smoothly from around.
   * Off by default, which leaves a hole there.
   */
  vtkLineFieldSwitchMacro(FillGaps);
  ///@}

  ///@{
  /**
   * Edges that fold by more degrees than this become boundaries. The default, 180, cuts none.
   */
  vtkLineFieldClampedOptionMacro(CreaseAngle, double);
  ///@}

  ///@{
  /**
   * While CreaseAngle is 180, cuts a solid or a closed surface with sharp edges at 30 degrees, and
   * leaves a shell or a scan whole. The default is off.
   */
  vtkLineFieldSwitchMacro(CutSolids);
  ///@}

  ///@{
  /**
   * Split each quad into four triangles round its centre, so that a symmetric mesh stays symmetric.
   * Off by default, which splits it along a diagonal.
   */
  vtkLineFieldSwitchMacro(CenterQuads);
  ///@}

  vtkTypeBool ProcessRequest(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

  vtkLineFieldAlgorithm(const vtkLineFieldAlgorithm&) = delete;
  void operator=(const vtkLineFieldAlgorithm&) = delete;

protected:
  vtkLineFieldAlgorithm();
  ~vtkLineFieldAlgorithm() override;

  int RequestData(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

#ifndef __VTK_WRAP__
  /**
   * All that the Execute of most filters does: ReadField, a task of Core's pipeline, and its
   * warnings. `complete` may add to the request.
   */
  void RunTask(dlf::Task task, vtkInformationVector** inputs, vtkInformationVector* outputs,
    const dlf::Progress& progress,
    const std::function<void(dlf::Request&, const dlf::filters::FieldInput&)>& complete = nullptr);

  /**
   * If Execute has called ReadField, the outputs' field data is told what was read.
   */
  void ExecuteOnWhole(vtkInformationVector** inputs, vtkInformationVector* outputs,
    const dlf::Progress& progress) override;

  /**
   * Reads the input and issues the warnings. The result is kept, and returned again for as long as
   * the input and the properties above, Eigenline apart, stay the same.
   */
  std::shared_ptr<const dlf::filters::FieldInput> ReadField(
    vtkDataObject* input, const dlf::Progress& progress);

  /**
   * It holds the field of the last ReadField, and the stages after it.
   */
  dlf::Pipeline& GetPipeline();

  /**
   * Adds what only this filter asks of ReadField.
   */
  virtual void AdjustReadOptions(dlf::filters::ReadOptions& /*options*/) const {}

  /**
   * Called before ReadField reads anew. Override it to free what was derived from the last result.
   */
  virtual void ReleaseStages() {}

  ///@{
  /**
   * These do nothing, and remain for the subclasses that call or override them.
   */
  void RestField() {}
  virtual void ListLateProperties(std::vector<double>& /*values*/) const {}
  ///@}

  void CompleteOptions(dlf::Options& options) override;
  dlf::filters::ReadOptions GetReadOptions();
  dlf::Eigenline GetCoreEigenline() const;
#endif

private:
  double ReferenceDirection[3] = {1.0, 0.0, 0.0};

  struct Cache;
  std::unique_ptr<Cache> LastRead;
};

#endif
