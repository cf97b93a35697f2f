/**
 * @class   vtkTrackDegeneratePoints
 * @brief   follows the degenerate points of a field through the time steps of its input
 *
 * Between two steps the field is taken as linear in time, and its zeros are followed exactly. The
 * points of the mesh may move, but its cells must stay the same.
 *
 * A run asks the input for each of its steps in turn, holds two at a time, and then asks it for the
 * current time again. The tracks are kept: a new time, MinimumLifetime or RayLength reads no steps.
 *
 * The outputs are
 * - POINTS: those of vtkDegeneratePoints at the current time, also with TrackId, Velocity and Age;
 * - TRACKS: a polyline for each track, and one more for each periodic seam that it crosses;
 * - EVENTS: a vertex for each birth, annihilation, entry and exit;
 * - COUNTS: a vtkTable with a row for each step;
 * - RAYS: those of the current points.
 */

#ifndef vtkTrackDegeneratePoints_h
#define vtkTrackDegeneratePoints_h

#include "vtkDegeneratePoints.h"

class vtkTable;

class VTKLINEFIELDFILTERS_EXPORT vtkTrackDegeneratePoints : public vtkDegeneratePoints
{
public:
  static vtkTrackDegeneratePoints* New();
  vtkTypeMacro(vtkTrackDegeneratePoints, vtkDegeneratePoints);

  enum OutputPorts
  {
    POINTS = 0,
    TRACKS,
    EVENTS,
    COUNTS,
    RAYS
  };

  /**
   * The values of the array EventType.
   */
  enum EventTypes
  {
    BIRTH = 0,
    ANNIHILATION,
    ENTERS,
    LEAVES
  };

  ///@{
  /**
   * Tracks that last less than this time are removed, in a way that keeps the charge. The default,
   * 0, removes none.
   */
  vtkLineFieldClampedOptionMacro(MinimumLifetime, double);
  ///@}

  vtkPolyData* GetTracks() { return this->GetOutput(TRACKS); }
  vtkPolyData* GetEvents() { return this->GetOutput(EVENTS); }
  vtkTable* GetCounts();

  vtkTrackDegeneratePoints(const vtkTrackDegeneratePoints&) = delete;
  void operator=(const vtkTrackDegeneratePoints&) = delete;

protected:
  vtkTrackDegeneratePoints();
  ~vtkTrackDegeneratePoints() override;

  int FillOutputPortInformation(int port, vtkInformation* info) override;

#ifndef __VTK_WRAP__
  void ExecuteOnRanks(vtkInformationVector** inputs, vtkInformationVector* outputs,
    const dlf::Progress& progress) override;
  /**
   * Adds one step.
   */
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    const dlf::Progress& progress) override;
  void AdjustReadOptions(dlf::filters::ReadOptions& options) const override;
  void Warn(const std::vector<std::string>& messages) override;
#endif

private:
#ifndef __VTK_WRAP__
  void ReadSteps(
    vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress);
  void WriteOutputs(double time, vtkInformationVector* outputs);

  struct History;
  std::unique_ptr<History> Kept;
#endif
};

#endif
