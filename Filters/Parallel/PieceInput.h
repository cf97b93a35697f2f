#pragma once

#include "Core/Pieces/PieceField.h"
#include "Core/Reading/InputField.h"
#include "Filters/Input/FieldInput.h"

#include <optional>

namespace dlf::filters
{

/// What readField gives, for one piece of a partitioned input.
struct PieceInput
{
  /// Its arrays are those of the own points and cells; the soup has moved on.
  FieldInput source;
  /// Without the values.
  InputField field;
  PieceField piece;
};

/// All ranks choose the same array and layout, and get the same warnings. Gives nothing, and a
/// warning that says why, if the surface needs a repair that takes all of it.
std::optional<PieceInput> readPiece(Team& team, vtkDataObject* input, const Options& options,
  const Progress& progress, Warnings& warnings);

} // namespace dlf::filters
