/**
 * @class   vtkLineFieldSurfaceAlgorithm
 * @brief   base class of the filters that need a whole surface
 *
 * The input is any vtkDataSet, or a composite of them. Under MPI, its pieces are gathered on one
 * rank, unless the filter can work on them apart.
 */

#ifndef vtkLineFieldSurfaceAlgorithm_h
#define vtkLineFieldSurfaceAlgorithm_h

#include "vtkLineFieldOptionsAlgorithm.h"

#include <string> // For std::string
#include <vector> // For std::vector

class vtkMultiProcessController;

#ifndef __VTK_WRAP__
namespace dlf
{
class Team;
namespace filters
{
class Gatherer;
} // namespace filters
} // namespace dlf
#endif

class VTKLINEFIELDFILTERS_EXPORT vtkLineFieldSurfaceAlgorithm : public vtkLineFieldOptionsAlgorithm
{
public:
  vtkTypeMacro(vtkLineFieldSurfaceAlgorithm, vtkLineFieldOptionsAlgorithm);

  ///@{
  /**
   * The root-mean-square distance along the surface over which the field is averaged, in the
   * model's units. The default, 0, leaves it as it is.
   */
  vtkLineFieldClampedOptionMacro(SmoothingRadius, double);
  ///@}

  ///@{
  /**
   * Join points with equal coordinates (the default). Turn it off to keep cracks open.
   */
  vtkLineFieldSwitchMacro(MergePoints);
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

  vtkLineFieldSurfaceAlgorithm(const vtkLineFieldSurfaceAlgorithm&) = delete;
  void operator=(const vtkLineFieldSurfaceAlgorithm&) = delete;

protected:
  vtkLineFieldSurfaceAlgorithm();
  ~vtkLineFieldSurfaceAlgorithm() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestUpdateExtent(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

  /**
   * Leads to Execute, and turns what that throws into an error and empty outputs.
   */
  int RequestData(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

#ifndef __VTK_WRAP__
  virtual void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    const dlf::Progress& progress) = 0;

  /**
   * Called once on each rank for a run. It leads to ExecuteOnPieces, or to ExecuteOnWhole on the
   * rank that gets the whole input. If one rank throws, all do. An override may call it more than
   * once.
   */
  virtual void ExecuteOnRanks(
    vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress);

  /**
   * Calls Execute.
   */
  virtual void ExecuteOnWhole(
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
   * Issues warnings, such as those of ReadField.
   */
  virtual void Warn(const std::vector<std::string>& messages);

  /**
   * Issues the warnings that the body adds, also if it fails: a guess may be the cause.
   */
  void WithWarnings(const std::function<void(std::vector<std::string>&)>& body);

  /**
   * Changes whenever the input may have changed without showing it.
   */
  vtkMTimeType GetEpoch();

  /**
   * The same, and also with each change of the input data object, such as a new time step.
   */
  vtkMTimeType GetInputEpoch();
#endif

private:
  vtkMultiProcessController* Controller = nullptr;
  vtkTimeStamp LastModified;

#ifndef __VTK_WRAP__
  std::unique_ptr<dlf::filters::Gatherer> Gatherer;
#endif
};

#endif
