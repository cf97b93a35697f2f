#pragma once

// A mesh and its arrays, as the caller has described them. No value is read here.

#include "CInterface/ArrayView.h"
#include "Core/Reading/ComponentLayout.h"

namespace dlf::c
{

struct Image
{
  Id columns, rows;
  double spacingX, spacingY;
  Vec3 origin;
};

/// An image, or else points and cells.
struct Mesh
{
  std::optional<Image> image = {};
  ArrayView points = {};
  /// A row for each cell, unless there are offsets.
  ArrayView nodes = {};
  std::optional<ArrayView> offsets = {}, types = {}, solids = {};

  Id size(Location where) const;
};

/// The array that tells which faces share the values of one solid; see docs/c.md. It is no field.
constexpr const char* firstFacesArray = "FirstFaceOfSolid";

struct NamedArray
{
  ArrayInfo info;
  ArrayView values;
};

} // namespace dlf::c

struct lf_input
{
  std::optional<dlf::c::Mesh> givenMesh;
  std::vector<dlf::c::NamedArray> arrays;
  std::optional<double> lineFieldVersion;

  /// Throws InputError if there is none, or it is empty.
  const dlf::c::Mesh& mesh() const;
  dlf::Catalog catalog() const;
  /// Null if there is none.
  const dlf::c::NamedArray* named(const std::string& name, dlf::Location where) const;
  /// Null if there is none with a row for each point or cell.
  const dlf::c::ArrayView* find(const std::string& name, dlf::Location where) const;
  /// The columns of what `find` gives, or 0.
  int widthOf(const std::string& name, dlf::Location where) const;
  /// It replaces the one of that name.
  void add(dlf::c::NamedArray added);
};
