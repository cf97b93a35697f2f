#pragma once

// Internal to Core; see docs/architecture.md.

// What solvers call things, and how they order them. To teach the filters another convention, add a
// row to a table in Conventions.cpp, a line to docs/solvers.md and a case to the tests.

#include "Core/Reading/ArrayNames.h"

#include <string_view>

namespace dlf
{

constexpr int noAxis = -1;

using Words = std::vector<std::string_view>;

/// The names of one quantity.
struct Keywords
{
  Quantity quantity;
  /// In any letter case: any part of a name, and one of its words (see wordsOf). A blank in a part
  /// stands for any break between words.
  Words parts, words;
  /// Whole names, in this letter case.
  Words names;
};

/// The first row that fits a name decides.
const std::vector<Keywords>& keywords();

/// Angles that count clockwise from north.
const Keywords& azimuths();

/// The results of the solvers whose shells have local axes round the normal of their winding.
const Keywords& shellResults();

bool hasKeyword(const std::string& name, const Keywords& row);

/// True for the arrays that our own filters write in global axes, of which nothing is in doubt.
bool isOwnArray(const std::string& name);

/// The stems whose numbers 1, 2 and 3 stand for XX, YY and XY, as in Abaqus's SF1.
const Words& numberedResultants();

struct Unit
{
  enum Measure
  {
    Fraction,
    Pressure,
    ForcePerLength,
    /// Also a moment per length.
    Force
  };

  Words names;
  Measure measure;
  /// In SI units.
  double size;
};

const std::vector<Unit>& units();

/// The words for strains that hold engineering shear.
const Words& engineeringStrains();

/// Letters that stand for the axes X, Y and Z.
struct Alphabet
{
  enum Kind
  {
    Cartesian,
    /// A section through the axis of revolution. The third axis is the hoop direction.
    Axisymmetric,
    Geographic
  };

  std::string_view letters;
  Kind kind;

  int axisOf(char letter) const
  {
    const std::size_t axis = letters.find(letter);
    return axis == std::string_view::npos ? noAxis : static_cast<int>(axis);
  }
};

const std::vector<Alphabet>& alphabets();

/// Shears whose names start otherwise than those of their normal components.
struct ShearName
{
  std::string_view shear, normal;
  bool engineering;
};

const std::vector<ShearName>& shearNames();

/// An order in which some programs store a tensor without naming its components.
struct Custom
{
  std::string_view places;
  /// The values of ComponentOrder that select it. Auto marks the default for its width.
  std::vector<ComponentOrder> orders;
  /// Who uses it, for a message. Empty if too many do.
  std::string_view users;

  int width() const;
};

const std::vector<Custom>& customs();

/// What ComponentOrder means for an array of that width. Null if nothing.
const Custom* customOf(int width, ComponentOrder order);

/// A program that passes components on in an order other than VTK's, and how to know its data.
struct Origin
{
  std::string_view name;
  /// Of six components. Any other order of the program names it among the users of a Custom.
  ComponentOrder order;
  /// Parts of the names of its readers' classes.
  Words readers;
  /// Without the reader: an array that it adds, and how the names of its tensors end.
  std::string_view addedArray, nameEnding;
  /// Or how they start, if that is enough to tell.
  std::string_view nameStart;
};

const std::vector<Origin>& origins();

/// A program that writes the tensors of shells in each element's own axes.
struct ElementWriter
{
  std::string_view name;
  /// How the names of those arrays start.
  Words nameStarts;
  ComponentFrame frame;
  /// What else its users must know, to follow the name of the frame in a message.
  std::string_view remark;
};

/// The program that an array is named after. Null if there is none.
const ElementWriter* elementWriterOf(const std::string& name);

} // namespace dlf
