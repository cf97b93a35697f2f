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

#include "vtkLineFieldFiltersModule.h" // For export macro

#include <vtkPolyDataAlgorithm.h>

#include <memory> // For std::shared_ptr
#include <string> // For std::string
#include <vector> // For std::vector

class vtkMultiProcessController;

#ifndef __VTK_WRAP__
namespace dlf
{
class Progress;
class Team;
enum class Eigenline;
namespace filters
{
struct FieldInput;
class Gatherer;
struct ReadOptions;
} // namespace filters
} // namespace dlf
#endif

class VTKLINEFIELDFILTERS_EXPORT vtkLineFieldAlgorithm : public vtkPolyDataAlgorithm
{
public:
  vtkTypeMacro(vtkLineFieldAlgorithm, vtkPolyDataAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum FieldTypes
  {
    AUTO = 0,
    TENSOR,
    DIRECTION,
    ANGLE,
    ANGLE_IN_DEGREES,
    SCALAR,
    MATCHING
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
    FRAME_ELEMENT,   ///< axis 1 along each cell's first edge
    FRAME_EAST_NORTH ///< on a globe round the Z axis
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
  vtkSetClampMacro(FieldType, int, AUTO, MATCHING);
  vtkGetMacro(FieldType, int);
  ///@}

  ///@{
  /**
   * Follow the MAJOR (default) or MINOR eigenvector, by signed eigenvalue within the tangent plane.
   */
  vtkSetClampMacro(Eigenline, int, MAJOR, MINOR);
  vtkGetMacro(Eigenline, int);
  void SetEigenlineToMajor() { this->SetEigenline(MAJOR); }
  void SetEigenlineToMinor() { this->SetEigenline(MINOR); }
  ///@}

  ///@{
  /**
   * The order of a symmetric tensor's components, one of ComponentOrders. ORDER_AUTO follows the
   * components' names, and without names is ORDER_VTK.
   */
  vtkSetClampMacro(ComponentOrder, int, ORDER_AUTO, ORDER_LOWER_TRIANGLE);
  vtkGetMacro(ComponentOrder, int);
  ///@}

  ///@{
  /**
   * Spells the layout out, and overrides every guess. "XX XY _ YY" names the components of the
   * field in order, and `_` skips one. "XX=a; YY=b; XY=c[1]" takes them from any arrays. X, Y and Z
   * name those of a direction. Components that are left out are 0. Empty by default.
   */
  void SetComponents(const char* text);
  const char* GetComponents() { return this->Components.c_str(); }
  ///@}

  ///@{
  /**
   * The first of XX, YY and ZZ that is left out makes the trace zero. Off by default.
   */
  vtkSetMacro(Traceless, bool);
  vtkGetMacro(Traceless, bool);
  vtkBooleanMacro(Traceless, bool);
  ///@}

  ///@{
  /**
   * Multiplies an angle; 1 by default. A negative one is for images whose rows run downward.
   */
  vtkSetMacro(AngleScale, double);
  vtkGetMacro(AngleScale, double);
  ///@}

  ///@{
  /**
   * The root-mean-square distance along the surface over which the field is averaged, as in
   * vtkCurvatureTensor. The default, 0, leaves it as it is.
   */
  vtkSetClampMacro(SmoothingRadius, double, 0.0, VTK_DOUBLE_MAX);
  vtkGetMacro(SmoothingRadius, double);
  ///@}

  ///@{
  /**
   * Halve the shear components, for strains that are stored as engineering shear. Off by default.
   */
  vtkSetMacro(EngineeringShear, bool);
  vtkGetMacro(EngineeringShear, bool);
  vtkBooleanMacro(EngineeringShear, bool);
  ///@}

  ///@{
  /**
   * The axes that the components refer to, one of ComponentFrames. FRAME_AUTO is global, but for
   * in-plane components on a surface outside the XY plane: those are local, with a warning. With
   * LocalAxes, it is local for any components.
   */
  vtkSetClampMacro(ComponentFrame, int, FRAME_AUTO, FRAME_EAST_NORTH);
  vtkGetMacro(ComponentFrame, int);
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
   * Edges that fold by more degrees than this become boundaries. The default, 180, cuts none.
   */
  vtkSetClampMacro(CreaseAngle, double, 0.0, 180.0);
  vtkGetMacro(CreaseAngle, double);
  ///@}

  ///@{
  /**
   * While CreaseAngle is 180, cuts a solid at 30 degrees and leaves a shell whole. The default is
   * off.
   */
  vtkSetMacro(CutSolids, bool);
  vtkGetMacro(CutSolids, bool);
  vtkBooleanMacro(CutSolids, bool);
  ///@}

  ///@{
  /**
   * Join points with equal coordinates (the default). Turn it off to keep cracks open.
   */
  vtkSetMacro(MergePoints, bool);
  vtkGetMacro(MergePoints, bool);
  vtkBooleanMacro(MergePoints, bool);
  ///@}

  ///@{
  /**
   * Split each quad into four triangles round its centre, so that a symmetric mesh stays symmetric.
   * Off by default, which splits it along a diagonal.
   */
  vtkSetMacro(CenterQuads, bool);
  vtkGetMacro(CenterQuads, bool);
  vtkBooleanMacro(CenterQuads, bool);
  ///@}

  ///@{
  /**
   * The ranks whose inputs are the pieces of one surface; all of them must update together. By
   * default the global controller. With none, each process takes its input as a whole.
   */
  virtual void SetController(vtkMultiProcessController* controller);
  vtkGetObjectMacro(Controller, vtkMultiProcessController);
  ///@}

  /**
   * The filter keeps its stages between runs. A call from outside, as after values were written in
   * place, makes it read its input anew; so does one on any algorithm upstream.
   */
  void Modified() override;

  vtkTypeBool ProcessRequest(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

  vtkLineFieldAlgorithm(const vtkLineFieldAlgorithm&) = delete;
  void operator=(const vtkLineFieldAlgorithm&) = delete;

protected:
  vtkLineFieldAlgorithm();
  ~vtkLineFieldAlgorithm() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestUpdateExtent(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

  /**
   * Calls Execute, and turns what that throws into an error and empty outputs. If Execute called
   * ReadField, the outputs' field data is then told what was read.
   */
  int RequestData(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

#ifndef __VTK_WRAP__
  virtual void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    const dlf::Progress& progress) = 0;

  /**
   * Called once on each rank for a run. It leads to ExecuteOnPieces, or to Execute on the rank that
   * gets the whole input. If one rank throws, all do. An override may call it more than once.
   */
  virtual void ExecuteOnRanks(
    vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress);

  /**
   * Called on all ranks when several have a piece of the input. If it returns false, the pieces are
   * gathered on one rank, and Execute runs there.
   */
  virtual bool ExecuteOnPieces(dlf::Team& /*team*/, vtkInformationVector** /*inputs*/,
    vtkInformationVector* /*outputs*/, const dlf::Progress& /*progress*/)
  {
    return false;
  }

  /**
   * True if output 0 is the input with other arrays, so that gathered pieces go back to their
   * ranks.
   */
  virtual bool PassesInput() const
  {
    return false;
  }

  /**
   * Reads the input and issues the warnings. The result is kept, and returned again for as long as
   * the input and the properties above, Eigenline apart, stay the same.
   */
  std::shared_ptr<const dlf::filters::FieldInput> ReadField(
    vtkDataObject* input, const dlf::Progress& progress);

  /**
   * Frees those parts of that result which are quick to make again, to leave room for large
   * outputs. It must not be used until the next ReadField. Once a slider has moved, this does
   * nothing.
   */
  void RestField();

  /**
   * Adds what only this filter asks of ReadField.
   */
  virtual void AdjustReadOptions(dlf::filters::ReadOptions& /*options*/) const {}

  /**
   * Issues warnings, such as those of ReadField.
   */
  virtual void Warn(const std::vector<std::string>& messages);

  /**
   * Called before ReadField reads anew. Override it to free what was derived from the last result.
   */
  virtual void ReleaseStages() {}

  /**
   * Appends the properties that leave the result of ReadField as it is. Setting any other makes the
   * filter read anew. An override must call this one.
   */
  virtual void ListLateProperties(std::vector<double>& values) const;

  /**
   * Changes whenever the input may have changed without showing it.
   */
  vtkMTimeType GetEpoch();

  /**
   * The same, and also with each change of the input data object, such as a new time step.
   */
  vtkMTimeType GetInputEpoch();

  dlf::filters::ReadOptions GetReadOptions();
  dlf::Eigenline GetCoreEigenline() const;
#endif

private:
  int FieldType = AUTO;
  int Eigenline = MAJOR;
  int ComponentOrder = ORDER_AUTO;
  std::string Components;
  bool Traceless = false;
  double AngleScale = 1.0;
  double SmoothingRadius = 0.0;
  bool EngineeringShear = false;
  int ComponentFrame = FRAME_AUTO;
  double ReferenceDirection[3] = {1.0, 0.0, 0.0};
  double CreaseAngle = 180.0;
  bool CutSolids = false;
  bool MergePoints = true;
  bool CenterQuads = false;
  vtkMultiProcessController* Controller = nullptr;

  struct Cache;
  std::unique_ptr<Cache> LastRead;

#ifndef __VTK_WRAP__
  void ExecuteAndRecord(
    vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress);

  std::unique_ptr<dlf::filters::Gatherer> Gatherer;
#endif
};

#endif
