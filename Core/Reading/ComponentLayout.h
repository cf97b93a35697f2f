#pragma once

// Which numbers of a file make up a field, and what each of them means.
//
// Terms
//   catalog  The names and widths of the input's arrays.
//   place    An entry of a tensor, such as XY, or of a direction, such as X.
//   source   One component of one array, with the place that it fills.
//   order    The places of an array's components in turn: "XX YY XY". A `_` skips one.
//   family   Arrays or components that are named alike but for their axes: s_xx, s_yy, s_xy.
//   frame    The axes that the places refer to: global ones, or some that follow the surface.
//   layout   The sources and the frame: all that it takes to turn stored numbers into tensors.
//   probe    One of a few hundred points or cells, whose values stand for the whole field.
//
// Passes
//   1. likeliestArray ranks the catalog, unless the user has named an array.
//   2. chooseLayout finds the sources, from the text of Components or else from names.
//   3. inferLayout (InferLayout.h) decides what is still open from the probes, and warns where it
//      guessed or where the values speak for another order.
//   4. findAxes computes the frame at each point or cell.
//   5. toSamples (Conversion.h) gives tensors in global axes. toStored is the way back.
//
// What solvers call things, and how they order them, is in the tables of Conventions.cpp.

#include "Core/Base/Vector.h"
#include "Core/Field/Samples.h"

#include <optional>
#include <string>
#include <vector>

namespace dlf
{

enum class FieldType
{
  Auto,
  Tensor,
  Direction,
  Angle,
  AngleInDegrees,
  Scalar,
  Matching,
  /// Clockwise from north, which is +Y on a map.
  AzimuthInDegrees,
  /// A grey value or a colour, whose major lines run along its stripes.
  Texture
};

enum class ComponentOrder
{
  Auto,
  Vtk,
  Voigt,
  UpperTriangle,
  Abaqus,
  LowerTriangle
};

enum class ComponentFrame
{
  Auto,
  Global,
  Local,
  /// Axis 1 is along each cell's first edge.
  Element,
  /// On a globe round the Z axis.
  EastNorth,
  /// As Element, but on a quad axis 1 bisects the diagonals.
  Nastran,
  /// As Element, but on a quad the axes lie evenly between the lines through opposite midpoints.
  Radioss
};

/// An array, by its name. Without a location, points come before cells.
struct ArrayName
{
  std::string name;
  std::optional<Location> location;
};

struct FieldOptions
{
  /// Without a name, the likeliest array.
  ArrayName field;
  FieldType type = FieldType::Auto;
  ComponentOrder order = ComponentOrder::Auto;
  bool engineeringShear = false;
  ComponentFrame frame = ComponentFrame::Auto;
  /// Projected on the surface, it is local axis 1; unless `localAxes` has a name.
  Vec3 referenceDirection = Vec3::UnitX();
  ArrayName localAxes;
  /// Overrides every guess of the sources; see ComponentsText.h.
  std::string components = {};
  /// The first normal component that is left out makes the trace zero.
  bool traceless = false;
  double angleScale = 1;
  /// For smoothField, in Core/Field/Smoothing.h.
  double smoothingRadius = 0;
  /// The class of the reader that the data come from, if that is known.
  std::string reader = {};
};

/// What is known of a numeric array without reading all its values.
struct ArrayInfo
{
  /// The attribute that the data set uses the array for.
  enum class Role
  {
    None,
    Scalars,
    Vectors,
    Tensors,
    /// Normals, texture coordinates, ids and the like.
    Auxiliary
  };

  /// From least to most telling. NaN counts as zero.
  enum class Values
  {
    Zero,
    Uniform,
    Varied
  };

  std::string name;
  Location location = Location::Points;
  /// A name for each component, which may be empty.
  std::vector<std::string> components;
  Role role = Role::None;
  Values values = Values::Varied;
};

using Catalog = std::vector<ArrayInfo>;
using Warnings = std::vector<std::string>;

/// One component of one array, and its place in the tensor; a direction has rows only.
struct Source
{
  std::string array;
  int component = 0;
  int row = 0, column = 0;
  /// Multiplies the stored values, as for another unit.
  double factor = 1;

  /// The row and the column of a component that has no place.
  static constexpr int skipped = -1;
  bool isUsed() const { return row != skipped; }
};

struct ComponentLayout
{
  /// What gave the sources their places.
  enum class Basis
  {
    Names,
    Position,
    Text
  };

  /// The array that was chosen; `sources` may name its siblings too.
  std::string name;
  Location location = Location::Points;
  FieldType type = FieldType::Auto;
  std::vector<Source> sources;
  /// True if names or options gave the sources their places, false if custom did.
  bool certain = false;
  bool engineeringShear = false;
  ComponentFrame frame = ComponentFrame::Auto;
  Basis basis = Basis::Names;
  /// The axis whose normal component is not stored, and makes the trace zero.
  std::optional<int> balancingAxis = {};
  double angleScale = 1;
  /// Local axes take the normal on the side of +Z, whatever the winding.
  bool facesUp = false;

  /// What chooseLayout has noticed, for inferLayout to weigh against the values.
  struct Clues
  {
    /// Numbered vectors that the sources take as the rows of a tensor, the chosen one first.
    int rows = 0;
    /// The order of the chosen one, should it stand alone.
    std::string orderAlone;
    /// The axes are named east and north.
    bool geographic = false;
    /// The program that the array seems to come from, and the order that it uses.
    std::string origin;
    ComponentOrder orderOfOrigin = ComponentOrder::Auto;
    /// The shears are halved for their names alone, while EngineeringShear is off.
    bool shearIsNamed = false;
    /// How many components of the array come after those of the sources.
    int unlisted = 0;
    /// Two components were taken as a direction, though nothing says that they are one.
    bool mayBeTraceless = false;
    /// LocalAxes holds axis 2 as well, so that no normal is needed.
    bool hasBothAxes = false;
  } clues = {};
};

/// Its name in release 1.0.
using Layout = ComponentLayout;

/// The array most likely to be meant as a field of that type: a tensor before a direction, stress
/// before strain, points before cells. Null if none could be one.
const ArrayInfo* likeliestArray(const Catalog& catalog, FieldType type = FieldType::Auto);

/// The same, but among the arrays that fit the text of Components, if there is one.
const ArrayInfo* defaultArray(const Catalog& catalog, const FieldOptions& options);

/// Throws InputError, with a list of the arrays, if there is no such array.
const ArrayInfo& findArray(const Catalog& catalog, const ArrayName& wanted, const char* property);

/// The layout, as far as names and options tell it; inferLayout decides the rest from the values.
/// Throws InputError if the array is missing or is no field of the type asked for.
ComponentLayout chooseLayout(
  const Catalog& catalog, const FieldOptions& options, Warnings& warnings);

/// Throws InputError, or warns, for each option that does not apply to a complete layout.
void checkOptions(const ComponentLayout& layout, const FieldOptions& options, Warnings& warnings);

/// Gives the sources the places in `order`, such as "XX YY XY" or "X Y _". Any further ones are
/// skipped.
void setOrder(ComponentLayout& layout, const std::string& order);
std::string orderOf(const ComponentLayout& layout);

/// The places that an order stands for, as setOrder takes them.
std::string placesOf(ComponentOrder order);

/// True if the components span axes 1 and 2 only, but for a normal component along axis 3.
bool isInPlane(const ComponentLayout& layout);

/// The first axis whose normal component has no source.
std::optional<int> firstAxisLeftOut(const ComponentLayout& layout);

/// The axis that makes the trace zero: `balancingAxis`, or by custom Y for XX and XY alone.
std::optional<int> balancingAxisOf(const ComponentLayout& layout);

/// The arrays of the sources that have a place, each once.
std::vector<std::string> arraysOf(const ComponentLayout& layout);

/// The warning that tells whether three unnamed components became a tensor or a direction.
std::string choiceOfThree(const ComponentLayout& layout);

/// The values of the properties, as users spell them.
std::string nameOf(FieldType type);
std::string nameOf(ComponentOrder order);
std::string nameOf(ComponentFrame frame);

} // namespace dlf
