#pragma once

// The handle of linefields_complex.h, and what its functions share.

#include "CInterface/ArrayView.h"
#include "CInterface/Context.h"
#include "CInterface/linefields_complex.h"
#include "Core/Complex/Ungluing.h"
#include "Core/Complex/VectorField.h"

#include <variant>

namespace dlf::c
{

/// A dimension, and a number among the cells of that dimension.
using AnyCell = std::array<Id, 2>;
constexpr AnyCell noCell{noId, noId};

/// By dimension: the new cell that each old one has become, or is part of.
using CellMap = std::array<std::vector<AnyCell>, 3>;

} // namespace dlf::c

struct lf_complex
{
  std::variant<dlf::CellComplex, dlf::LineField, dlf::VectorField> content;
  dlf::CellPlaces places = {};
  dlf::c::CellMap map = {};

  const dlf::CellComplex& complex() const;
  /// Null if it is of another kind.
  template <class Kind>
  const Kind* as() const
  {
    return std::get_if<Kind>(&content);
  }
  /// Both throw InputError if it is of another kind.
  const dlf::LineField& lineField() const;
  const dlf::VectorField& vectorField() const;
};

namespace dlf::c
{

/// Throws InputError unless `number` is one of `size` things, each of which is a `kind`.
Id numberAmong(std::int64_t number, Id size, const char* kind);

/// These read an array that messages call `what`, and throw InputError if it does not fit.
ArrayView integersOf(const lf_array* array, const char* what, int columns);
Buffer<Id> cellNumbers(const lf_array* array, const char* what, int columns, Id limit);
std::vector<double> valuesFor(const lf_array* array, const char* what, Id size, const char* things);

/// Each cell keeps its number.
CellMap sameCells(const CellComplex& complex);

/// Gives the cells of `made` the places of the old cells that its map leads to them.
void carryPlaces(const lf_complex& old, lf_complex& made);

/// Puts each face that has no place at the mean of those of its corners that have one.
void completeCentres(lf_complex& made);

/// A function of the interface whose new handle is make(*old).
template <class Make>
lf_status derive(lf_context* context, const lf_complex* old, lf_complex** made, const Make& make)
{
  return produce(
    context, made, [&](const Progress& /*progress*/) { return make(required(old, "complex")); });
}

} // namespace dlf::c
