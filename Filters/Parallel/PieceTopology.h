#pragma once

#include "Core/Analysis/PieceAnalysis.h"
#include "Filters/Parallel/PieceInput.h"
#include "Filters/Upstream/Versions.h"

class vtkAlgorithm;
class vtkInformationVector;

namespace dlf::filters
{

/// vtkLineFieldTopology on a partitioned surface, of which no rank holds more than its piece. Each
/// rank outputs its own triangles, its own critical cells, and their separatrices whole.
class PieceTopology
{
public:
  /// False for options that need the whole surface, whatever it is.
  static bool suits(const Options& options);

  /// Returns false on all ranks if the input has to be gathered instead. The stages are kept
  /// between runs. `epoch` is as in versionsOf.
  bool run(Team& team, vtkAlgorithm* algorithm, vtkDataObject* input, const Options& options,
    vtkMTimeType epoch, vtkInformationVector* outputs, const Progress& progress);

private:
  /// What the input was read from, and with.
  Versions versions_;
  Options options_;
  std::shared_ptr<const PieceInput> input_;
  std::optional<PieceAnalysis> analysis_;
};

} // namespace dlf::filters
