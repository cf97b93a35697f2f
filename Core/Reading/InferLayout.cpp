#include "Core/Reading/InferLayout.h"

#include "Core/Base/Error.h"
#include "Core/Reading/AngleChecks.h"
#include "Core/Reading/CellAxes.h"
#include "Core/Reading/ComponentsText.h"
#include "Core/Reading/Conventions.h"
#include "Core/Reading/InferFrame.h"
#include "Core/Reading/OrderEvidence.h"

#include <bitset>
#include <cmath>

namespace dlf
{
namespace
{

/// Above this asymmetry a matrix is not meant to be symmetric, and below the next it is exactly so.
constexpr double farFromSymmetric = 0.1;
constexpr double symmetric = 1e-5;

/// Numbered vectors are the rows of a tensor if that is symmetric, or named as one that need not
/// be. Otherwise they are layers, load cases or eigenvectors, and the chosen one stands alone.
void inferRows(StoredField& field, const Probes& probes, Warnings& warnings)
{
  StoredField matrix = field;
  ComponentLayout& layout = matrix.layout;
  for (Source& source : layout.sources)
  {
    // Two rows may be padded to three components.
    if (source.column >= layout.clues.rows)
    {
      source.row = source.column = Source::skipped;
    }
  }
  layout.type = FieldType::Tensor;
  layout.basis = ComponentLayout::Basis::Names;
  layout.certain = true;
  if (skipsOnlyZeros(matrix, probes) &&
    (asymmetry(matrix, probes) < farFromSymmetric || quantityOf(layout.name) == Quantity::Gradient))
  {
    field = matrix;
    return;
  }
  setOrder(field.layout, layout.clues.orderAlone);
  if (isTensor(quantityOf(layout.name)))
  {
    warnings.push_back(quoted(layout) + " was read by itself, since with its numbered namesakes " +
      "it makes no symmetric matrix. If they are the rows of a tensor, set Components to '" +
      textOf(layout) + "'.");
  }
}

/// True if three components have unit length, or lie in the surface.
bool behavesLikeVector(const StoredField& field, const Probes& probes)
{
  double stretch = 0;
  double across = 0;
  double anisotropy = 0;
  for (const Probe& at : probes)
  {
    const Vec3 v(field.columns[0][at.id], field.columns[1][at.id], field.columns[2][at.id]);
    stretch += std::abs(v.norm() - 1);
    across += std::abs(v.dot(at.normal));
    // Not the length, which a pressure would change.
    anisotropy += std::abs(v.x() - v.y()) + std::abs(v.z());
  }
  return stretch <= 1e-3 * count(probes) || across <= 1e-3 * anisotropy;
}

bool isDirection(const StoredField& field, Probes probes, const FieldOptions& options)
{
  // In a shell's own axes the surface is flat, and its normal is axis 3.
  if (options.frame == ComponentFrame::Local || followsCells(options.frame))
  {
    for (Probe& at : probes)
    {
      at.normal = Vec3::UnitZ();
    }
  }
  const std::string& name = field.layout.name;
  const Quantity quantity = quantityOf(name);
  if (isTensor(quantity))
  {
    return false;
  }
  // A stress vector is Voigt's list for some, and a traction for others.
  if (isTensor(quantityOf(ArrayInfo{name, Location::Points, std::vector<std::string>(3)})))
  {
    return behavesLikeVector(field, probes);
  }
  // On a curved surface, a vector is likelier than a tensor in local axes whatever its values.
  const double bend =
    meanOver(probes, [&](const Probe& at) { return at.normal.cross(probes[0].normal).norm(); });
  return isVector(quantity) || quantity == Quantity::Gradient || bend > 0.01 ||
    behavesLikeVector(field, probes);
}

/// A Q-tensor of three components gives itself away by its trace, or by the zero that pads its two.
/// False if it does neither.
bool inferNematic(
  StoredField& field, const Probes& probes, const FieldOptions& options, Warnings& warnings)
{
  ComponentLayout& layout = field.layout;
  const std::vector<Column>& c = field.columns;
  const double size = distance(probes, c[0]);
  Column opposite = c[0];
  opposite.factor *= -1;
  if (size > 0 && distance(probes, c[2]) == 0 && distance(probes, c[1], opposite) > 1e-5 * size)
  {
    setOrder(layout, "XX XY _");
    layout.balancingAxis = 1;
    if (!options.traceless)
    {
      warnings.push_back("The third component of " + quoted(layout) + " is zero, so the others " +
        "were taken as those of a traceless tensor. To confirm that, set Components to " +
        "'XX XY _' and turn Traceless on; for a direction, set it to 'X Y Z'.");
    }
  }
  else if (distance(probes, c[1], opposite) < 1e-5 * size)
  {
    setOrder(layout, "XX YY XY");
  }
  else if (distance(probes, c[2], opposite) < 1e-5 * size)
  {
    setOrder(layout, "XX XY YY");
  }
  else
  {
    return false;
  }
  layout.type = FieldType::Tensor;
  layout.certain = true;
  return true;
}

void inferOfThree(
  StoredField& field, const Probes& probes, const FieldOptions& options, Warnings& warnings)
{
  ComponentLayout& layout = field.layout;
  if ((isNematic(layout.name) || options.traceless) &&
    inferNematic(field, probes, options, warnings))
  {
    return;
  }
  if (layout.type == FieldType::Auto)
  {
    const bool direction = isDirection(field, probes, options);
    layout.type = direction ? FieldType::Direction : FieldType::Tensor;
    setOrder(layout, direction ? "X Y Z" : "XX YY XY");
    warnings.push_back(choiceOfThree(layout));
  }
  else if (!isTensor(quantityOf(layout.name)) && distance(probes, field.columns[2]) == 0 &&
    distance(probes, field.columns[1]) > 0)
  {
    warnings.push_back(quoted(layout) + " was taken as XX YY XY, and so has no shear. If it is a " +
      "traceless tensor padded with a zero, set Components to 'XX XY _' and turn Traceless on; " +
      "otherwise set it to 'XX YY XY'.");
  }
}

/// A symmetric 2 × 2 matrix gives itself away by its equal middle components.
void inferOfFour(StoredField& field, const Probes& probes, Warnings& warnings)
{
  const std::vector<Column>& c = field.columns;
  const double gap = distance(probes, c[1], c[2]);
  // A large pressure brings YY close to ZZ, but as close to XX.
  const double scale = std::min(distance(probes, c[1]), distance(probes, c[1], c[0]));
  const bool gradient = quantityOf(field.layout.name) == Quantity::Gradient;
  if (gradient || gap < 0.02 * scale)
  {
    setOrder(field.layout, "XX XY YX YY");
  }
  if ((gradient || gap <= 0.2 * scale) && gap >= 1e-5 * scale)
  {
    warnings.push_back("The 4 components of " + quoted(field.layout) + " were taken as " +
      orderOf(field.layout) + ". Set ComponentOrder to 'VTK' or Components to 'XX YY ZZ XY', " +
      "or for a 2 x 2 matrix, to 'Upper Triangle' or 'XX XY YX YY'.");
  }
}

/// Nine components that are not symmetric row by row may be so in another customary order.
void inferOfNine(StoredField& field, const Probes& probes, Warnings& warnings)
{
  const double byRows = asymmetry(field, probes);
  for (const Custom& custom : customs())
  {
    if (custom.width() != 9 || !(byRows > symmetric))
    {
      continue;
    }
    StoredField other = field;
    setOrder(other.layout, std::string(custom.places));
    const bool padded = !other.layout.sources.back().isUsed();
    const double gap = asymmetry(other, probes);
    // Zeros where ZZ and YY should be leave no doubt, even of a matrix that is not symmetric.
    const bool fits = padded ? skipsOnlyZeros(other, probes) &&
        (gap < 1e-3 ||
          (distance(probes, field.columns[2]) > 0 && distance(probes, field.columns[3]) > 0))
                             : byRows > farFromSymmetric && gap < symmetric;
    if (!fits)
    {
      continue;
    }
    field = other;
    if (!padded)
    {
      warnings.push_back("The 9 components of " + quoted(field.layout) + " were taken as " +
        std::string(custom.users) + " has them, since only then are they symmetric. Set " +
        "Components to '" + orderOf(field.layout) + "' to confirm that, or ComponentOrder to " +
        "'VTK' to take them row by row.");
    }
    return;
  }
}

/// Infers the type and the order of components that have only their number to go by.
void inferByWidth(
  StoredField& field, const Probes& probes, const FieldOptions& options, Warnings& warnings)
{
  const std::vector<Source>& sources = field.layout.sources;
  const auto width =
    std::count_if(sources.begin(), sources.end(), [](const Source& each) { return each.isUsed(); });
  if (width == 3)
  {
    inferOfThree(field, probes, options, warnings);
  }
  else if (width == 4)
  {
    inferOfFour(field, probes, warnings);
  }
  else if (width == 9)
  {
    inferOfNine(field, probes, warnings);
  }
}

void applyTraceless(ComponentLayout& layout)
{
  layout.balancingAxis = firstAxisLeftOut(layout);
  if (!layout.balancingAxis)
  {
    throw InputError("Traceless does not apply, since " + quoted(layout) + " has all of XX, YY " +
      "and ZZ. Turn it off, or leave one of them out of Components, which now would be '" +
      textOf(layout) + "'.");
  }
}

void checkSymmetry(const StoredField& field, const Probes& probes, Warnings& warnings)
{
  if (asymmetry(field, probes) > farFromSymmetric)
  {
    warnings.push_back(quoted(field.layout) + " is far from symmetric, and only its symmetric " +
      "part was used. Check that Field is the tensor that you want, and that its order is '" +
      textOf(field.layout) + "'; if not, set Components to a text like that.");
  }
}

/// The XX and XY of a traceless tensor change smoothly, point every way and vanish at its defects.
/// A direction keeps its length, or jumps to its opposite somewhere.
void checkNotTraceless(
  const StoredField& field, const Soup& soup, const Probes& probes, Warnings& warnings)
{
  const auto valueAt = [&](Id i) { return Complex(field.columns[0][i], field.columns[1][i]); };
  const double mean = meanOver(probes, [&](const Probe& at) { return std::abs(valueAt(at.id)); });
  std::bitset<4> quadrants;
  bool vanishes = false;
  int jumps = 0;
  for (const Probe& at : probes)
  {
    const Complex value = valueAt(at.id);
    quadrants.set((value.real() < 0 ? 1 : 0) + (value.imag() < 0 ? 2 : 0));
    vanishes = vanishes || (std::abs(value) > 0 && std::abs(value) < 0.5 * mean);
    for (Id k = 0; k < 3 && field.layout.location == Location::Points; ++k)
    {
      const Complex beside = valueAt(soup.corners[3 * at.triangle + k]);
      jumps += std::abs(value) > 0.5 * mean && std::abs(value + beside) < 0.3 * std::abs(value);
    }
  }
  if (quadrants.all() && vanishes && 50 * jumps < count(probes))
  {
    warnings.push_back("The 2 components of " + quoted(field.layout) + " were taken as a " +
      "direction, but their length varies and vanishes like that of a Q-tensor. If they are its " +
      "XX and XY, turn Traceless on; to confirm a direction, set FieldType to 'Direction'.");
  }
}

/// Vectors across the surface, such as the nx, ny and nz of a scan, leave only noise within it.
void checkNotNormal(const StoredField& field, const Probes& probes, Warnings& warnings)
{
  const double across = sumOver(
    probes, [&](const Probe& at) { return at.normal.dot(storedTensor(field, at.id) * at.normal); });
  const double all =
    sumOver(probes, [&](const Probe& at) { return storedTensor(field, at.id).trace(); });
  if (all > 0 && across > 0.98 * all)
  {
    warnings.push_back(quoted(field.layout) + " is nearly normal to the surface, and only its " +
      "small part within the surface gives lines. If it holds normals, set Field to another " +
      "array; for bare geometry, apply Curvature Tensor first.");
  }
}

/// Grey or a colour with an opacity has the width of a direction or a tensor. But that last
/// component is the largest value of 8 or 16 bits, or else 0, nearly everywhere.
void checkNotPicture(const StoredField& field, const Probes& probes, Warnings& warnings)
{
  const auto shareOf = [&](double value) {
    return meanOver(probes, [&](const Probe& at) { return field.columns.back()[at.id] == value; });
  };
  const double opaque = shareOf(255) + shareOf(65535);
  if ((field.columns.size() == 2 || field.columns.size() == 4) && opaque > 0 &&
    opaque + shareOf(0) > 0.9)
  {
    warnings.push_back(quoted(field.layout) + " looks like a picture with an opacity, but was " +
      "read as a " + nameOf(field.layout.type) + ". For the lines along its stripes, set " +
      "FieldType to 'Texture'; otherwise set it to '" + nameOf(field.layout.type) + "'.");
  }
}

} // namespace

void inferLayout(
  StoredField& field, const FieldSurface& surface, const FieldOptions& options, Warnings& warnings)
{
  ComponentLayout& layout = field.layout;
  const Probes probes = probe(field, surface.soup);
  if (layout.clues.rows > 0)
  {
    inferRows(field, probes, warnings);
  }
  if (layout.type == FieldType::Auto || (layout.type == FieldType::Tensor && !layout.certain))
  {
    inferByWidth(field, probes, options, warnings);
  }
  if (layout.type == FieldType::Tensor)
  {
    if (options.traceless)
    {
      applyTraceless(layout);
    }
    // Whoever names an array for each place means that matrix.
    if (options.components.find('=') == std::string::npos)
    {
      checkSymmetry(field, probes, warnings);
    }
  }
  layout.engineeringShear = layout.engineeringShear && layout.type == FieldType::Tensor;

  const ComponentLayout unturned = layout;
  inferFrame(field, surface, probes, options, warnings);
  const bool global = layout.frame == ComponentFrame::Global;
  if (layout.type == FieldType::Tensor && global && orderOf(layout) == orderOf(unturned))
  {
    checkOrder(field, surface.soup, probes, warnings);
  }
  else if (layout.type == FieldType::Direction && global && arraysOf(layout).size() > 1)
  {
    checkNotNormal(field, probes, warnings);
  }
  else if (layout.clues.mayBeTraceless && layout.type == FieldType::Direction)
  {
    checkNotTraceless(field, surface.soup, probes, warnings);
  }
  else if (isAngle(layout.type))
  {
    checkAngles(field, probes, options, warnings);
  }
  if (options.type == FieldType::Auto && layout.basis == ComponentLayout::Basis::Position)
  {
    checkNotPicture(field, probes, warnings);
  }
  checkOptions(layout, options, warnings);
}

} // namespace dlf
