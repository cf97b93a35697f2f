#include "vtkTrackDegeneratePoints.h"

#include "Core/Analysis/StepChecks.h"
#include "Core/Base/MemoryHold.h"
#include "Filters/Input/FieldInput.h"
#include "Filters/Input/TimeSteps.h"
#include "Filters/Output/PointOutputs.h"
#include "Filters/Parallel/Transport.h"

#include <vtkInformation.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

#include <optional>
#include <sstream>

namespace
{

dlf::InputError MeshHasChanged()
{
  return dlf::InputError("The mesh has other cells than at the step before, so points cannot be "
                         "followed. Put all steps on one mesh with Resample To Image or Resample "
                         "With Dataset, or use Degenerate Points on each step.");
}

} // namespace

struct vtkTrackDegeneratePoints::History
{
  /// What the steps were read for.
  std::vector<double> Times;
  std::vector<double> Settings;
  vtkMTimeType Epoch = 0;

  /// The step that is being read, and what has been said of those before.
  dlf::Id Step = 0;
  dlf::StepChecks Checks = {};
  std::array<std::uint64_t, 3> Mesh = {};

  /// These are empty on the ranks that do not get the input.
  dlf::Tracker Tracker = dlf::Tracker();
  /// Per step, the input's arrays at its points.
  std::vector<vtkSmartPointer<vtkPointData>> Arrays = {};
  vtkSmartPointer<vtkFieldData> FieldData = nullptr;

  /// What does not depend on the current time, for one MinimumLifetime.
  std::optional<double> Lifetime = {};
  dlf::TrackTable Table = {};
  vtkSmartPointer<vtkPolyData> Tracks = nullptr, Events = nullptr;
  vtkSmartPointer<vtkTable> Counts = nullptr;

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

void vtkTrackDegeneratePoints::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "MinimumLifetime: " << this->MinimumLifetime << "\n";
}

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
}

void vtkTrackDegeneratePoints::ListLateProperties(std::vector<double>& values) const
{
  this->Superclass::ListLateProperties(values);
  values.push_back(this->MinimumLifetime);
}

void vtkTrackDegeneratePoints::Warn(const std::vector<std::string>& messages)
{
  // Most steps have the same to say, but for the numbers.
  for (const std::string& message : messages)
  {
    if (this->Kept->Checks.isNews(message))
    {
      this->Superclass::Warn({this->Kept->NameOfStep() + message});
    }
  }
}

void vtkTrackDegeneratePoints::ExecuteOnRanks(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  const std::vector<double> times = dlf::filters::timeStepsOf(this);
  const std::vector<double> settings{1.0 * this->GetEigenline(), this->GetRobustnessThreshold(),
    this->GetThresholdIsAbsolute() ? 1.0 : 0.0};
  const double time = dlf::filters::currentTimeOf(this);
  // An input without steps may still follow the time.
  const bool isStale = this->Kept == nullptr || times.size() < 2 || this->Kept->Times != times ||
    this->Kept->Settings != settings || this->Kept->Epoch != this->GetEpoch();
  const auto team = dlf::filters::teamOf(this->GetController());
  if (team != nullptr ? team->any(isStale) : isStale)
  {
    this->Kept = nullptr;
    this->Kept = std::make_unique<History>(
      History{times.empty() ? std::vector<double>{time} : times, settings});
    this->Kept->Tracker = dlf::Tracker(this->GetPointOptions());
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
  if (this->Kept->Tracker.stepCount() > 0)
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
      const bool hasFailed = steps > 1 && !cursor.moveTo(kept.Times[kept.Step]);
      if (team != nullptr ? team->any(hasFailed) : hasFailed)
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
  kept.Tracker.finish();
  kept.FieldData = vtkSmartPointer<vtkFieldData>::New();
  kept.FieldData->ShallowCopy(vtkDataObject::GetData(outputs, POINTS)->GetFieldData());
}

void vtkTrackDegeneratePoints::Execute(
  vtkInformationVector** inputs, vtkInformationVector* /*outputs*/, const dlf::Progress& progress)
{
  History& kept = *this->Kept;
  const auto input = this->ReadTensors(inputs, progress.part(0, 0.6));
  dlf::Analysis& analysis = this->GetAnalysis(input);
  const std::array<std::uint64_t, 3> mesh{input->fingerprint,
    static_cast<std::uint64_t>(input->surface.size(dlf::Location::Points)),
    static_cast<std::uint64_t>(input->surface.size(dlf::Location::Cells))};
  // The count is off if the steps before went to another rank.
  if (kept.Step > 0 && (mesh != kept.Mesh || kept.Tracker.stepCount() != kept.Step))
  {
    throw MeshHasChanged();
  }
  kept.Mesh = mesh;
  // A step without lines, as the first often is, gives no evidence for any reading.
  if (input->tangent.surface.triangleCount() > 0)
  {
    kept.Checks.checkReading(input->field);
  }
  if (kept.Times.size() == 1)
  {
    this->Warn({"The input has no more than one time step, so there is nothing to follow. Open "
                "the files of all steps as one series, or use Degenerate Points."});
  }
  const dlf::PointTable& table =
    kept.Tracker.add(kept.Times[kept.Step], analysis, progress.part(0.6, 1));
  this->Warn(table.warnings);
  dlf::filters::interpolateAtPoints(table, input->surface.pointData,
    kept.Arrays.emplace_back(vtkSmartPointer<vtkPointData>::New()));
}

void vtkTrackDegeneratePoints::WriteOutputs(double time, vtkInformationVector* outputs)
{
  using namespace dlf::filters;
  History& kept = *this->Kept;
  if (kept.Lifetime != this->MinimumLifetime)
  {
    kept.Lifetime.reset();
    kept.Table = kept.Tracker.tracks(this->MinimumLifetime);
    writeTracks(kept.Table, kept.Tracks = vtkSmartPointer<vtkPolyData>::New());
    writeEvents(kept.Table, kept.Events = vtkSmartPointer<vtkPolyData>::New());
    writeCounts(kept.Table, kept.Counts = vtkSmartPointer<vtkTable>::New());
    kept.Lifetime = this->MinimumLifetime;
  }
  const auto output = [&](int port) { return vtkDataObject::GetData(outputs, port); };
  output(TRACKS)->ShallowCopy(kept.Tracks);
  output(EVENTS)->ShallowCopy(kept.Events);
  output(COUNTS)->ShallowCopy(kept.Counts);
  const std::size_t step = stepAt(kept.Times, time);
  writeTrackedStep(kept.Table.steps[step], kept.Arrays[step], this->GetRayLength(),
    vtkPolyData::GetData(outputs, POINTS), vtkPolyData::GetData(outputs, RAYS));
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
  {
    vtkNew<vtkFieldData> reading;
    reading->ShallowCopy(kept.FieldData);
    output(port)->SetFieldData(reading);
  }
}
