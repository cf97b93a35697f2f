#pragma once

// For the stages that need the whole surface: one rank collects the pieces and runs them alone.

#include "Core/Pieces/Team.h"
#include "Filters/Input/InputSurface.h"
#include "Filters/Upstream/Versions.h"

class vtkInformationVector;

namespace dlf::filters
{

/// True if at most one rank has any data. That rank is then the one that runs.
bool isOnOneRank(Team& team, vtkDataObject* input);

class Gatherer
{
public:
  using Body = std::function<void(vtkInformationVector** inputs, vtkInformationVector* outputs)>;

  struct Options
  {
    int inputPorts = 1;
    /// Off, the pieces are joined by their global point ids.
    bool mergePoints = true;
    /// Output 0 has the blocks of input 0, and each goes back to the rank that it came from.
    bool passesInput = false;
    /// See versionsOf.
    vtkMTimeType epoch = 0;
  };

  /// Calls the body on one rank, with the data of all. The other ranks' outputs stay empty.
  void run(Team& team, vtkInformationVector** inputs, vtkInformationVector* outputs,
    const Options& options, const Body& body);

private:
  /// The first input, as it was gathered. It is kept while no rank's piece changes, so that the
  /// filter can keep its stages.
  struct Kept
  {
    Versions versions;
    bool mergePoints = true;
    int root = -1;
    vtkSmartPointer<vtkDataObject> whole;
  } kept_;
};

} // namespace dlf::filters
