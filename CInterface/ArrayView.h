#pragma once

// Reading the caller's arrays, whatever their type and strides.

#include "CInterface/linefields.h"
#include "Core/Pipeline/MeshSource.h"

#include <string>

namespace dlf::c
{

/// An lf_array that has been checked.
class ArrayView
{
public:
  ArrayView() = default;
  /// `what` names it in messages, as in "the points". Throws InputError if it is null or malformed,
  /// and LimitError if its values cannot be numbered by an Id.
  ArrayView(const lf_array* array, std::string what);

  Id rows() const { return static_cast<Id>(array_.rows); }
  int columns() const { return static_cast<int>(array_.columns); }

  /// Throws InputError unless it has from `least` to `most` columns.
  void requireColumns(int least, int most) const;
  /// Throws InputError unless it has a row for each of `size` things, such as "cells".
  void requireRows(Id size, const char* things) const;
  void requireIntegers() const;

  /// For a few values only.
  double at(Id row, int column) const;

  /// In place if they can be.
  SourceArray allColumns() const;

  /// With 2 or 3 columns; in place if it can be.
  Points points() const;

  /// All values, row by row. Throws InputError with the `cure` if one is not below `limit`.
  Buffer<Id> indices(Id limit, const std::string& cure) const;

private:
  /// It may point into a copy, which is added to `copies`.
  Column column(int column, std::vector<std::shared_ptr<const void>>& copies) const;
  template <class T>
  bool isPacked() const;
  template <class T>
  T read(Id row, int column) const;

  lf_array array_{};
  std::string what_;
};

/// In bytes; 0 for an unknown type.
int sizeOfType(int type);

} // namespace dlf::c
