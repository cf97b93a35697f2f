#pragma once

// What the filters ask of the pipeline. Topology is global: the rim of a sub-extent or of a piece
// would be taken for a boundary.

class vtkAlgorithm;
class vtkInformation;
class vtkInformationVector;
class vtkMultiProcessController;

namespace dlf::filters
{

/// The filter whose first input is the head of the pipeline. Null if `filter` has no input.
vtkAlgorithm* filterAfterReader(vtkAlgorithm* filter);

/// For RequestUpdateExtent: asks each input for all of it, or under MPI for this rank's piece.
void askForWholeInputs(
  vtkAlgorithm* algorithm, vtkMultiProcessController* controller, vtkInformationVector** inputs);

/// True if one process is asked for pieces in turn, as by a streaming writer, and this is not the
/// first. That one holds the whole result.
bool isLaterPiece(
  vtkMultiProcessController* controller, vtkInformation* request, vtkInformationVector* outputs);

} // namespace dlf::filters
