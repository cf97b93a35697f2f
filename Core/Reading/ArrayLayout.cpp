#include "Core/Reading/ArrayLayout.h"

#include "Core/Base/Error.h"
#include "Core/Reading/Advice.h"
#include "Core/Reading/ComponentsText.h"
#include "Core/Reading/Conventions.h"
#include "Core/Reading/SplitArrays.h"
#include "Core/Reading/Text.h"
#include "Core/Reading/Units.h"

namespace dlf
{
namespace
{

[[noreturn]] void refuseWidth(const ArrayInfo& array, const std::string& needAndCure)
{
  const std::size_t width = array.components.size();
  throw InputError("The " + describe(array) + " has " + std::to_string(width) +
    (width == 1 ? " component" : " components") + ", but " + needAndCure +
    ". Or set Field to another array, or change FieldType.");
}

void takeByPosition(ComponentLayout& layout, FieldType type, const std::string& order)
{
  layout.type = type;
  layout.basis = ComponentLayout::Basis::Position;
  layout.sources.resize(std::count(order.begin(), order.end(), ' ') + 1);
  for (int k = 0; k < count(layout.sources); ++k)
  {
    layout.sources[k] = {layout.name, k};
  }
  setOrder(layout, order);
}

void takeDirection(ComponentLayout& layout, const ArrayInfo& array)
{
  const std::size_t width = array.components.size();
  if (width != 2 && width != 3)
  {
    refuseWidth(array, "a direction has 2 or 3. Name them in Components, in the form X=a; Y=b[1]");
  }
  const std::string named = namedAxes(array);
  takeByPosition(layout, FieldType::Direction,
    !named.empty() ? named
      : width == 2 ? "X Y"
                   : "X Y Z");
  layout.certain = true;
}

/// Grey, or red, green and blue. An opacity after those is left out.
void takePicture(ComponentLayout& layout, const ArrayInfo& array)
{
  const std::size_t width = array.components.size();
  if (width > 4)
  {
    refuseWidth(array, "a picture has 4 at most. Apply Extract Component first");
  }
  takeByPosition(layout, FieldType::Texture, width < 3 ? "X" : "X Y Z");
  layout.certain = true;
}

/// Brings named components to one unit.
void takeUnits(ComponentLayout& layout, const ArrayInfo& array, Warnings& warnings)
{
  const bool isOneArray = arraysOf(layout).size() == 1;
  std::vector<std::string> names(layout.sources.size());
  std::transform(layout.sources.begin(), layout.sources.end(), names.begin(),
    [&](const Source& source)
    { return isOneArray ? array.components[source.component] : source.array; });
  if (const std::optional<std::string> odd = convertUnits(layout, names))
  {
    warnings.push_back("The unit of '" + *odd + "' may differ from that of the other components, " +
      "and was not converted. To confirm its values, set Components to '" + textOf(layout) +
      "'; to convert them, write a factor before the name, as in 0.01*a.");
  }
}

void takeFamily(ComponentLayout& layout, const Catalog& catalog, const ArrayInfo& array,
  const Family& family, const FieldOptions& options, Warnings& warnings)
{
  layout.type = FieldType::Tensor;
  layout.sources = family.sources;
  layout.certain = true;
  layout.engineeringShear = family.engineeringShear;
  layout.clues.shearIsNamed = family.engineeringShear && !options.engineeringShear;
  layout.clues.geographic = family.geographic;
  if (family.sources.size() == 5 && (isNematic(family.stem) || trimmed(family.stem, "_") == "q"))
  {
    layout.balancingAxis = firstAxisLeftOut(layout);
  }
  const bool completedByTrace =
    options.traceless && hasPlace(family.sources, 0, 0) && hasPlace(family.sources, 0, 1);
  if (family.isComplete() || completedByTrace)
  {
    takeUnits(layout, array, warnings);
    return;
  }
  throw InputError("The " + describe(array) + " is part of a tensor of which only " +
    orderOf(layout) + " can be found. At least XX, YY and XY are needed: load or export the " +
    "missing components, set Field to another array, or " + adviceOnScalars(catalog, array) +
    ". Those left out are 0, unless Traceless is on." +
    (array.components.size() > 2 ? " To take them by position, set ComponentOrder." : ""));
}

/// The places of a tensor that has no names to go by.
std::string customaryOrder(const ArrayInfo& array, const FieldOptions& options)
{
  const int width = count(array.components);
  if (width > 6 && width != 9 && options.order != ComponentOrder::Auto)
  {
    return placesOf(options.order);
  }
  // checkOptions tells of an order that means nothing for this width.
  const Custom* custom = customOf(width, options.order);
  custom = custom != nullptr ? custom : customOf(width, ComponentOrder::Auto);
  if (custom != nullptr && (width != 5 || options.traceless || isNematic(array)))
  {
    return std::string(custom->places);
  }
  if (width == 1)
  {
    refuseWidth(array,
      std::string("a tensor has more, or siblings such as stress_xx, stress_xy, stress_yy. ") +
        "To gather one from scalars, " + formOfAssignments);
  }
  const std::string text = "Components to a text like '" + exampleFor(array) + "'";
  if (quantityOf(array) == Quantity::Resultant)
  {
    refuseWidth(array, "a shell has 3 forces or moments. If those come first, set " + text);
  }
  if (width > 6)
  {
    refuseWidth(array,
      "their names do not tell which are the tensor. Set ComponentOrder to take the first 6, or " +
        text);
  }
  refuseWidth(array, "only a traceless tensor has 5. For one, turn Traceless on and set " + text);
}

void takeTensor(ComponentLayout& layout, const ArrayInfo& array, const Family& named,
  const FieldOptions& options, Warnings& warnings)
{
  const int width = count(array.components);
  const bool ordered = options.order != ComponentOrder::Auto;
  // An order of six says nothing against the names of three, four or nine.
  if (!named.sources.empty() && (!ordered || (named.isComplete() && named.sources.size() != 6)))
  {
    takeFamily(layout, {}, array, named, options, warnings);
    return;
  }
  takeByPosition(layout, FieldType::Tensor, customaryOrder(array, options));
  layout.certain = ordered ? customOf(count(layout.sources), options.order) != nullptr
                           : width == 3 && elementWriterOf(array.name) != nullptr;
  layout.clues.unlisted = width - count(layout.sources);
  layout.balancingAxis = width == 5 ? firstAxisLeftOut(layout) : std::nullopt;
  if (named.isComplete())
  {
    const auto samePlace = [](const Source& a, const Source& b)
    {
      return a.component == b.component &&
        std::minmax(a.row, a.column) == std::minmax(b.row, b.column);
    };
    if (!std::equal(named.sources.begin(), named.sources.end(), layout.sources.begin(),
          layout.sources.end(), samePlace))
    {
      warnings.push_back("ComponentOrder '" + nameOf(options.order) +
        "' contradicts the names of " + "the components of '" + array.name +
        "'. Set it to 'Auto' to follow the names.");
    }
  }
  else if (!ordered && width == 5)
  {
    warnings.push_back("The 5 components of '" + array.name + "' were taken as those of a " +
      "traceless tensor. To confirm their order or to change it, set Components to '" +
      orderOf(layout) + "' and turn Traceless on.");
  }
  else if (!ordered && width == 6 && quantityOf(array) == Quantity::Resultant)
  {
    warnings.push_back("The 6 components of '" + array.name + "' were taken as one tensor. If a " +
      "shell's 3 forces or moments come first, set Components to '" + exampleFor(array) +
      "'; to confirm the tensor, set ComponentOrder to 'VTK'.");
  }
  else if (!ordered && width > 3 && hasComponentNames(array))
  {
    warnings.push_back("The component names of '" + array.name + "' ('" + array.components[0] +
      "', ...) name no Cartesian axes, so the components were taken by position. To confirm " +
      "their order or to change it, set ComponentOrder, or Components to '" + orderOf(layout) +
      "'.");
  }
}

/// Two components are a direction, unless they are named like the XX and XY of a traceless tensor.
void takeTwo(
  ComponentLayout& layout, const ArrayInfo& array, const FieldOptions& options, Warnings& warnings)
{
  const bool likeTensor = isNematic(array.name) || quantityOf(array) == Quantity::OtherTensor;
  if (options.traceless || likeTensor)
  {
    takeByPosition(layout, FieldType::Tensor, "XX XY");
  }
  else
  {
    takeDirection(layout, array);
    const Quantity quantity = quantityOf(array);
    layout.clues.mayBeTraceless = !isVector(quantity) && quantity != Quantity::Gradient &&
      array.name != "q" && array.role != ArrayInfo::Role::Vectors && namedAxes(array).empty();
  }
  if (!options.traceless && (likeTensor || array.name == "q"))
  {
    warnings.push_back("The 2 components of '" + array.name + "' were taken as " +
      (likeTensor ? "a traceless tensor, not as a direction" : "a direction, not as a Q-tensor") +
      ". To confirm or change that, set Components to 'X Y', or to 'XX XY' with Traceless on.");
  }
}

bool isNamedVector(const ArrayInfo& array)
{
  return array.components.size() == 3 &&
    (isOwnArray(array.name) || (!namedAxes(array).empty() && !isNematic(array.name)));
}

void takeTensorOrDirection(ComponentLayout& layout, const Catalog& catalog, const ArrayInfo& array,
  const FieldOptions& options, Warnings& warnings)
{
  const std::size_t width = array.components.size();
  const bool automatic = options.type == FieldType::Auto;
  const Family named = width > 1 ? namedComponents(array) : Family{};
  const bool mayBeVector = automatic && named.sources.empty();
  if (const Family family = siblingsOf(catalog, array); !named.isComplete() &&
      (family.isComplete() || count(family.sources) > count(array.components)))
  {
    takeFamily(layout, catalog, array, family, options, warnings);
  }
  else if (automatic && width == 1)
  {
    throw InputError("The " + describe(array) + " is a single scalar, with no siblings that make " +
      "a tensor of it. Set Field to a tensor or a direction, or set FieldType to 'Angle', " +
      "'Angle in Degrees', 'Azimuth in Degrees' or 'Scalar', or for a picture to 'Texture'. " +
      "To gather a tensor from scalars, " + adviceOnScalars(catalog, array) +
      ", and set LocalAxes if their axes are polar or otherwise not global.");
  }
  else if (automatic && width < 6 && !named.isComplete() && quantityOf(array) == Quantity::NoField)
  {
    throw InputError("The " + describe(array) + " seems to hold principal values, normals or the " +
      "like, which are no line field. Set Field to a tensor (for bare geometry, apply Curvature " +
      "Tensor first), or set FieldType to use it all the same: for a picture, to 'Texture'.");
  }
  else if (mayBeVector && width == 2)
  {
    takeTwo(layout, array, options, warnings);
  }
  else if (mayBeVector && isNamedVector(array))
  {
    takeDirection(layout, array);
  }
  else
  {
    takeTensor(layout, array, named, options, warnings);
    if (automatic && width == 3 && !layout.certain && !options.traceless)
    {
      layout.type = FieldType::Auto;
      if (array.role == ArrayInfo::Role::Vectors && !isTensor(quantityOf(array)) &&
        !isNematic(array.name) && !rowsWith(catalog, array))
      {
        takeDirection(layout, array);
        warnings.push_back(choiceOfThree(layout));
      }
    }
  }
}

void checkShear(const ComponentLayout& layout, const ArrayInfo& array, const FieldOptions& options,
  Warnings& warnings)
{
  const bool mayBeTensor = layout.type == FieldType::Tensor ||
    (layout.type == FieldType::Auto && quantityOf(array) == Quantity::Strain);
  // The ee of a geographic e_ee is not the elastic strain of Abaqus.
  if (mayBeTensor && !options.engineeringShear && !layout.engineeringShear &&
    !layout.clues.geographic && suggestsEngineeringShear(array))
  {
    warnings.push_back("'" + array.name + "' is named like a strain of Abaqus, ANSYS or Kratos, " +
      "which store engineering shear. If so, turn EngineeringShear on.");
  }
}

/// Auto takes no angle, and so may have passed over the field for the motion beside it.
void checkForAngle(const Catalog& catalog, const ArrayInfo& array, Warnings& warnings)
{
  const auto isAngle = [](const ArrayInfo& other)
  { return other.components.size() == 1 && quantityOf(other) == Quantity::Angle; };
  if (const auto angle = std::find_if(catalog.begin(), catalog.end(), isAngle);
      angle != catalog.end())
  {
    warnings.push_back("'" + array.name + "' was read, which is named like a motion. For the " +
      "lines of '" + angle->name + "', set Field to it and FieldType to " +
      (isAzimuth(angle->name) ? "'Azimuth in Degrees'" : "'Angle' or 'Angle in Degrees'") +
      "; to confirm the motion, set FieldType to 'Direction'.");
  }
}

} // namespace

ComponentLayout layoutOfArray(
  const Catalog& catalog, const ArrayInfo& array, const FieldOptions& options, Warnings& warnings)
{
  if (!trimmed(options.components).empty())
  {
    return layoutFromList(options.components, array);
  }
  ComponentLayout layout;
  layout.name = array.name;
  layout.location = array.location;
  if (options.type == FieldType::Auto || options.type == FieldType::Tensor)
  {
    takeTensorOrDirection(layout, catalog, array, options, warnings);
    checkShear(layout, array, options, warnings);
    if (layout.type != FieldType::Tensor && quantityOf(array) == Quantity::Motion)
    {
      checkForAngle(catalog, array, warnings);
    }
  }
  else if (options.type == FieldType::Direction)
  {
    takeDirection(layout, array);
  }
  else if (options.type == FieldType::Texture)
  {
    takePicture(layout, array);
  }
  else if (array.components.size() == 1)
  {
    // An angle turns from the axis of its row to that of its column: an azimuth from north to east.
    layout.clues.geographic = options.type == FieldType::AzimuthInDegrees;
    takeByPosition(layout, options.type, layout.clues.geographic ? "YX" : "XY");
    layout.certain = true;
  }
  else
  {
    refuseWidth(
      array, "FieldType '" + nameOf(options.type) + "' needs one. Apply Extract Component first");
  }
  return layout;
}

} // namespace dlf
