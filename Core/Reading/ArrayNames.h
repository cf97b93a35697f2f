#pragma once

// What the names of arrays and components say about their contents.

#include "Core/Reading/ComponentLayout.h"

namespace dlf
{

/// The components of a tensor, found by name.
struct Family
{
  /// What their names share: "stress_" for stress_xx.
  std::string stem;
  std::vector<Source> sources;
  /// The shears are named as engineering shears: gamma_xy beside eps_x.
  bool engineeringShear = false;
  /// The axes are named east and north.
  bool geographic = false;

  /// True if it has both normal components and the shear of some coordinate plane, or is the
  /// Qxx and Qxy of a nematic, whose trace is zero.
  bool isComplete() const;
};

/// The components that are named like xy, YX, S12, S_01, rz or, beside such shears, SX.
/// Empty if there are none; it may be incomplete.
Family namedComponents(const ArrayInfo& array);

/// The arrays that are named like `array` but for their axes. Each is a scalar, or a row that a
/// reader merged from scalars: stress_x = (xx, xy). Empty if there are none; it may be incomplete.
Family siblingsOf(const Catalog& catalog, const ArrayInfo& array);

/// The order of a vector whose components are named for their axes, such as "X Y Z"; else empty.
std::string namedAxes(const ArrayInfo& array);

/// True if some component has a name that is more than its number.
bool hasComponentNames(const ArrayInfo& array);

/// True if a source has that place, or its mirror image.
bool hasPlace(const std::vector<Source>& sources, int row, int column);

enum class Quantity
{
  Unknown,
  Stress,
  Strain,
  OtherTensor,
  Gradient,
  Direction,
  /// Displacements, velocities and forces: vectors that a result has whatever it is about.
  Motion,
  Angle,
  /// Eigenvalues, normals, colours and the like, which have the size of a field and are none.
  NoField,
  /// A shell's forces or moments per length.
  Resultant
};

Quantity quantityOf(const std::string& name);
/// Heeds the array's role and the names of its components too.
Quantity quantityOf(const ArrayInfo& array);

bool isTensor(Quantity quantity);
bool isVector(Quantity quantity);

/// True for the name of a liquid crystal's Q-tensor, whose trace is zero.
bool isNematic(const std::string& name);
/// Heeds the number of components too.
bool isNematic(const ArrayInfo& array);

/// True for the name of an angle that counts clockwise from north: AZI, strike, SHmax.
bool isAzimuth(const std::string& name);

/// The runs of letters, split where lower case turns to upper, and lowered.
std::vector<std::string> wordsOf(const std::string& name);

/// True for the strains of Abaqus, ANSYS and Kratos, which hold engineering shear.
bool suggestsEngineeringShear(const ArrayInfo& array);

} // namespace dlf
