#include "vtkTrackDegeneratePoints.h"

#include "Core/Base/MemoryHold.h"
#include "Core/Pipeline/Movie.h"
#include "Core/Pipeline/PointPorts.h"
#include "Filters/Arrays/Transfer.h"
#include "Filters/Input/FieldInput.h"
#include "Filters/Input/MeshOfStep.h"
#include "Filters/Output/DataOutputs.h"
#include "Filters/Parallel/Transport.h"
#include "Filters/Upstream/TimeSteps.h"

#include <vtkInformation.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

#include <map>
#include <sstream>

struct vtkTrackDegeneratePoints::History
{
  /// What the steps were read for.
  std::vector<double> Times;
  dlf::Options Options;
  vtkMTimeType Epoch = 0;

  /// The step that is being read.
  dlf::Id Step = 0;

  /// These are empty on the ranks that do not get the input.
  dlf::Movie Movie = {};
  /// Per step, the input's arrays at its points.
  std::vector<vtkSmartPointer<vtkPointData>> Arrays = {};
  vtkSmartPointer<vtkFieldData> FieldData = nullptr;

  /// The outputs that do not depend on the current time, and the options that they were made for.
  std::map<int, vtkSmartPointer<vtkDataObject>> Timeless = {};
  dlf::Options OptionsOfTimeless = {};

  std::string NameOfStep() const
  {
    std::ostringstream text;
    text << "At time step " << this->Step << " (time " << this->Times[this->Step] << "): ";
    return this->Times.size() > 1 ? text.str() : "";
  }
};

vtkStandardNewMacro(vtkTrackDegeneratePoints);

vtkTrackDegeneratePoints::vtkTrackDegeneratePoints()
{
  this->SetNumberOfOutputPorts(5);
}

vtkTrackDegeneratePoints::~vtkTrackDegeneratePoints() = default;

vtkTable* vtkTrackDegeneratePoints::GetCounts()
{
  return vtkTable::SafeDownCast(this->GetOutputDataObject(COUNTS));
}

int vtkTrackDegeneratePoints::FillOutputPortInformation(int port, vtkInformation* info)
{
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == COUNTS ? "vtkTable" : "vtkPolyData");
  return 1;
}

void vtkTrackDegeneratePoints::AdjustReadOptions(dlf::filters::ReadOptions& options) const
{
  this->Superclass::AdjustReadOptions(options);
  options.isTimeStep = true;
  if (this->Kept != nullptr)
  {
    options.field.smoothingRadius = this->Kept->Movie.radiusOfNextStep(options);
  }
}

void vtkTrackDegeneratePoints::Warn(const std::vector<std::string>& messages)
{
  for (const std::string& message : this->Kept->Movie.news(messages))
  {
    this->Superclass::Warn({this->Kept->NameOfStep() + message});
  }
}

void vtkTrackDegeneratePoints::ExecuteOnRanks(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  const std::vector<double> times = dlf::filters::timeStepsOf(this);
  const dlf::Options options = this->GetOptions();
  const double time = dlf::filters::currentTimeOf(this);
  // An input without steps may still follow the time.
  const bool isStale = this->Kept == nullptr || times.size() < 2 || this->Kept->Times != times ||
    !dlf::agree(this->Kept->Options, options, dlf::Stage::Reading, dlf::Stage::Family) ||
    this->Kept->Epoch != this->GetEpoch();
  const auto team = dlf::filters::teamOf(this->GetController());
  if (team != nullptr ? team->any(isStale) : isStale)
  {
    this->Kept = nullptr;
    this->Kept = std::make_unique<History>(
      History{times.empty() ? std::vector<double>{time} : times, options});
    try
    {
      this->ReadSteps(inputs, outputs, progress);
    }
    catch (...)
    {
      this->Kept = nullptr;
      throw;
    }
  }
  // Some readers count a change of their time as a change of themselves.
  this->GetInputAlgorithm()->UpdateInformation();
  this->Kept->Epoch = this->GetEpoch();
  if (this->Kept->Movie.stepCount() > 0)
  {
    this->WriteOutputs(time, outputs);
  }
}

void vtkTrackDegeneratePoints::ReadSteps(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  History& kept = *this->Kept;
  const dlf::Id steps = dlf::count(kept.Times);
  const auto team = dlf::filters::teamOf(this->GetController());
  const dlf::MemoryHold hold;
  dlf::filters::TimeCursor cursor(this);
  for (kept.Step = 0; kept.Step < steps; ++kept.Step)
  {
    try
    {
      using Arrival = dlf::filters::TimeCursor::Arrival;
      const auto any = [&](bool here) { return team != nullptr ? team->any(here) : here; };
      const Arrival arrival =
        steps > 1 ? cursor.moveToStep(kept.Times, kept.Step, any) : Arrival::AtStep;
      if (arrival == Arrival::Elsewhere && (team == nullptr || team->rank() == 0))
      {
        this->Warn(
          {"The input seems to hold another step than was asked for, so the tracks may be "
           "wrong. Remove any filter that fixes or changes the time, such as Force Time."});
      }
      if (arrival == Arrival::Failed)
      {
        throw dlf::InputError("The input could not be read. Repair that step, or leave it out "
                              "with Extract Time Steps.");
      }
      this->Superclass::ExecuteOnRanks(
        inputs, outputs, progress.part(1.0 * kept.Step / steps, (kept.Step + 1.0) / steps));
    }
    catch (const dlf::Aborted&)
    {
      throw;
    }
    catch (const dlf::Error& error)
    {
      throw dlf::InputError(kept.NameOfStep() + error.what());
    }
  }
  kept.FieldData = vtkSmartPointer<vtkFieldData>::New();
  kept.FieldData->ShallowCopy(vtkDataObject::GetData(outputs, POINTS)->GetFieldData());
}

void vtkTrackDegeneratePoints::Execute(
  vtkInformationVector** inputs, vtkInformationVector* /*outputs*/, const dlf::Progress& progress)
{
  History& kept = *this->Kept;
  std::shared_ptr<const dlf::filters::FieldInput> input;
  try
  {
    input = this->ReadTensors(inputs, progress.part(0, 0.6));
  }
  catch (const dlf::InputError&)
  {
    // One step without cells has other cures than a whole input without any.
    if (kept.Times.size() > 1)
    {
      dlf::filters::requireCellsInStep(vtkDataObject::GetData(inputs[0]));
    }
    throw;
  }
  // The count is off if the steps before went to another rank.
  if (kept.Movie.stepCount() != kept.Step)
  {
    throw dlf::Movie::otherCells();
  }
  this->WithWarnings(
    [&](dlf::Warnings& warnings)
    {
      kept.Movie.add(kept.Times[kept.Step], this->GetPipeline(),
        dlf::filters::meshOfStep(input->surface.blocks), kept.Options, progress.part(0.6, 1),
        warnings);
    });
  dlf::filters::transferArrays(input->surface.pointData,
    dlf::originsOf(kept.Movie.lastPoints().points),
    kept.Arrays.emplace_back(vtkSmartPointer<vtkPointData>::New()));
}

void vtkTrackDegeneratePoints::WriteOutputs(double time, vtkInformationVector* outputs)
{
  History& kept = *this->Kept;
  const dlf::Options options = this->GetOptions();
  dlf::Warnings warnings;
  const dlf::TrackTable& table = kept.Movie.tracks(options, warnings);
  this->Superclass::Warn(warnings);

  const std::size_t step = dlf::filters::stepAt(kept.Times, time);
  dlf::filters::InputSurface arraysOfStep;
  arraysOfStep.pointData = kept.Arrays[step];
  dlf::filters::DataOutputs ports(outputs, arraysOfStep);
  dlf::writePointsOfStep(table.steps[step], options.rayLength, ports);

  const auto output = [&](int port) { return vtkDataObject::GetData(outputs, port); };
  if (kept.Timeless.empty() ||
    !dlf::agree(kept.OptionsOfTimeless, options, dlf::Stage::Reading, dlf::Stage::Output))
  {
    kept.Timeless.clear();
    dlf::writeTracks(table, ports);
    for (const int port : {TRACKS, EVENTS, COUNTS})
    {
      kept.Timeless[port] = vtk::TakeSmartPointer(output(port)->NewInstance());
      kept.Timeless[port]->ShallowCopy(output(port));
    }
    kept.OptionsOfTimeless = options;
  }
  for (const auto& [port, data] : kept.Timeless)
  {
    output(port)->ShallowCopy(data);
  }
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
  {
    vtkNew<vtkFieldData> reading;
    reading->ShallowCopy(kept.FieldData);
    output(port)->SetFieldData(reading);
  }
}
