#include "Core/Reading/Conversion.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Reading/ArrayNames.h"
#include "Core/Reading/Probes.h"

#include <Eigen/Eigenvalues>

#include <cmath>

namespace dlf
{
namespace
{

/// The index in a Tensor of a source's place.
int slotOf(const Source& source)
{
  constexpr std::array<std::array<int, 3>, 3> slots = {{{0, 3, 5}, {3, 1, 4}, {5, 4, 2}}};
  return slots[source.row][source.column];
}

/// What takes a source's stored values to those of the tensor.
double factorOf(const ComponentLayout& layout, const Source& source)
{
  return source.factor * (layout.engineeringShear && source.row != source.column ? 0.5 : 1);
}

double radiansPerUnit(const ComponentLayout& layout)
{
  return layout.angleScale * (layout.type == FieldType::Angle ? 1 : pi / 180);
}

Vec3 storedDirection(const StoredField& field, Id i)
{
  const ComponentLayout& layout = field.layout;
  Vec3 direction = Vec3::Zero();
  if (layout.type == FieldType::Direction)
  {
    for (std::size_t k = 0; k < layout.sources.size(); ++k)
    {
      if (layout.sources[k].isUsed())
      {
        direction[layout.sources[k].row] = layout.sources[k].factor * field.columns[k][i];
      }
    }
  }
  else
  {
    const double angle = radiansPerUnit(layout) * field.columns[0][i];
    direction[layout.sources[0].row] = std::cos(angle);
    direction[layout.sources[0].column] = std::sin(angle);
  }
  return direction;
}

/// True if no two sources of one place ever differ, so that either will do.
bool isSymmetric(const StoredField& field)
{
  const std::vector<Source>& sources = field.layout.sources;
  std::vector<std::pair<Column, Column>> mirrored;
  for (std::size_t a = 0; a < sources.size(); ++a)
  {
    for (std::size_t b = 0; b < a; ++b)
    {
      if (sources[a].isUsed() && sources[b].isUsed() && slotOf(sources[a]) == slotOf(sources[b]))
      {
        mirrored.emplace_back(scaledColumn(field, a), scaledColumn(field, b));
      }
    }
  }
  const auto agrees = [&](Id i)
  {
    return std::all_of(mirrored.begin(), mirrored.end(),
      [i](const auto& pair) { return pair.first[i] == pair.second[i]; });
  };
  return mirrored.empty() || reduce(field.size, true, agrees, std::logical_and<>());
}

/// The sources of normal components.
std::vector<std::size_t> normalSources(const ComponentLayout& layout)
{
  std::vector<std::size_t> found;
  for (std::size_t k = 0; k < layout.sources.size(); ++k)
  {
    if (layout.sources[k].isUsed() && layout.sources[k].row == layout.sources[k].column)
    {
      found.push_back(k);
    }
  }
  return found;
}

/// A column can be a multiple of another, but not the sum of two.
bool canReadInPlace(const StoredField& field)
{
  const ComponentLayout& layout = field.layout;
  return layout.type == FieldType::Tensor && field.axes.empty() &&
    (!balancingAxisOf(layout) || normalSources(layout).size() == 1) && isSymmetric(field);
}

Samples inPlace(const StoredField& field)
{
  const ComponentLayout& layout = field.layout;
  Samples samples;
  for (std::size_t k = 0; k < layout.sources.size(); ++k)
  {
    if (layout.sources[k].isUsed())
    {
      Column& column = samples.columns[slotOf(layout.sources[k])];
      column = field.columns[k];
      column.factor *= factorOf(layout, layout.sources[k]);
    }
  }
  if (const auto axis = balancingAxisOf(layout))
  {
    samples.columns[*axis] = scaledColumn(field, normalSources(layout).front());
    samples.columns[*axis].factor *= -1;
  }
  samples.size = field.size;
  samples.location = layout.location;
  samples.owner = field.owner;
  return samples;
}

Samples converted(const StoredField& field, bool replaceNormalStress)
{
  Buffer<Tensor> tensors(field.size);
  forEach(field.size,
    [&](Id i)
    {
      Mat3 t = storedTensor(field, i);
      if (!field.axes.empty())
      {
        t(2, 2) = replaceNormalStress ? 0.5 * t(0, 0) + 0.5 * t(1, 1) : t(2, 2);
        const Mat3 axes = field.axes[i].matrix();
        t = axes * t * axes.transpose();
      }
      tensors[i] = asTensor(t);
    });
  return makeSamples(std::move(tensors), field.layout.location);
}

/// Angles stay in one plane, so half of the components are zero and need no memory.
Samples samplesOfAngles(const StoredField& field)
{
  const Source& source = field.layout.sources[0];
  const auto parts = std::make_shared<Buffer<Vec3>>(field.size);
  forEach(field.size,
    [&, unit = radiansPerUnit(field.layout)](Id i)
    {
      const double angle = unit * field.columns[0][i];
      const double x = std::cos(angle);
      const double y = std::sin(angle);
      (*parts)[i] = {x * x, y * y, x * y};
    });
  Samples samples{{}, field.size, field.layout.location, field.epsilon, parts};
  const double* first = parts->front().data();
  for (const int slot : {source.row, source.column, slotOf(source)})
  {
    samples.columns[slot] = {first++, nullptr, 3};
  }
  return samples;
}

std::vector<double> tensorToStored(const StoredField& field, Id i, const Mat3& wanted)
{
  const Mat3 change = wanted - storedTensor(field, i);
  std::vector<double> values;
  values.reserve(field.layout.sources.size());
  for (const Source& source : field.layout.sources)
  {
    values.push_back(field.columns[values.size()][i] +
      (source.isUsed() ? change(source.row, source.column) / factorOf(field.layout, source) : 0));
  }
  return values;
}

} // namespace

Mat3 storedTensor(const StoredField& field, Id i)
{
  const ComponentLayout& layout = field.layout;
  if (layout.type != FieldType::Tensor)
  {
    const Vec3 direction = storedDirection(field, i);
    const double largest = direction.cwiseAbs().sum();
    // Dividing first keeps the squares in range.
    return largest == 0 ? Mat3::Zero()
                        : Mat3(direction * (direction / largest).normalized().transpose());
  }
  Tensor tensor{};
  std::array<bool, 6> seen{};
  for (std::size_t k = 0; k < layout.sources.size(); ++k)
  {
    if (!layout.sources[k].isUsed())
    {
      continue;
    }
    const int slot = slotOf(layout.sources[k]);
    const double value = factorOf(layout, layout.sources[k]) * field.columns[k][i];
    tensor[slot] = seen[slot] ? 0.5 * tensor[slot] + 0.5 * value : value;
    seen[slot] = true;
  }
  if (const auto axis = balancingAxisOf(layout))
  {
    tensor[*axis] = -(tensor[0] + tensor[1] + tensor[2]);
  }
  return asMatrix(tensor);
}

Samples toSamples(const StoredField& field)
{
  const ComponentLayout& layout = field.layout;
  if (layout.type == FieldType::Texture)
  {
    // It has no tensors but those that are found on its surface.
    return {{}, field.size, layout.location, field.epsilon, field.owner};
  }
  const bool areAngles = layout.type == FieldType::Angle ||
    layout.type == FieldType::AngleInDegrees || layout.type == FieldType::AzimuthInDegrees;
  if (areAngles && field.axes.empty() && field.size > 0)
  {
    return samplesOfAngles(field);
  }
  const bool shell = layout.type == FieldType::Tensor && isInPlane(layout);
  // The axes are not quite those of Core's tangent plane. So that an isotropic part stays isotropic
  // there, a shell's normal stress is replaced by the mean of the other two.
  Samples samples = canReadInPlace(field) ? inPlace(field) : converted(field, shell);
  samples.epsilon = field.epsilon;
  return samples;
}

Samples toGlobalTensors(const StoredField& field)
{
  return field.axes.empty() ? toSamples(field) : converted(field, false);
}

void requireStorable(const ComponentLayout& layout)
{
  std::vector<Source> places;
  for (const Source& source : layout.sources)
  {
    const auto isSame = [&](const Source& other)
    { return other.array == source.array && other.component == source.component; };
    if (source.isUsed() && std::any_of(places.begin(), places.end(), isSame))
    {
      throw InputError("The field cannot be written back, since Components takes two components " +
        ("from the same values of '" + source.array) + "'. Apply Principal Directions first, " +
        "and take its GlobalTensor.");
    }
    if (source.isUsed())
    {
      places.push_back(source);
    }
  }
  if (const auto axis = balancingAxisOf(layout))
  {
    places.push_back({"", 0, *axis, *axis});
  }
  if (layout.type == FieldType::Tensor ? !Family{"", places}.isComplete()
                                       : layout.type == FieldType::Direction && places.size() < 2)
  {
    throw InputError("The field cannot be written back, since its components " + orderOf(layout) +
      " cannot hold every line of a plane. Name more in Components, or apply Principal " +
      "Directions first and take its GlobalTensor.");
  }
}

std::vector<double> toStored(const StoredField& field, Id i, const Tensor& tensor)
{
  const ComponentLayout& layout = field.layout;
  Mat3 wanted = asMatrix(tensor);
  if (!field.axes.empty())
  {
    const Mat3 axes = field.axes[i].matrix();
    wanted = axes.transpose() * wanted * axes;
    wanted(2, 2) = layout.type == FieldType::Tensor ? storedTensor(field, i)(2, 2) : wanted(2, 2);
  }
  if (layout.type == FieldType::Tensor)
  {
    return tensorToStored(field, i, wanted);
  }

  const Vec3 old = storedDirection(field, i);
  Vec3 direction = Eigen::SelfAdjointEigenSolver<Mat3>(wanted).eigenvectors().col(2);
  direction *= direction.dot(old) < 0 ? -1 : 1;
  if (layout.type != FieldType::Direction)
  {
    const auto inPlane = [&](const Vec3& v)
    { return Complex(v[layout.sources[0].row], v[layout.sources[0].column]); };
    const double turn = std::arg(inPlane(direction) * std::conj(inPlane(old)));
    return {field.columns[0][i] + turn / radiansPerUnit(layout)};
  }
  // A zero vector has no length to keep.
  const double length = old.isZero(0) ? wanted.cwiseAbs().maxCoeff() : old.stableNorm();
  std::vector<double> values;
  values.reserve(layout.sources.size());
  for (const Source& source : layout.sources)
  {
    values.push_back(source.isUsed() ? length * direction[source.row] / source.factor
                                     : field.columns[values.size()][i]);
  }
  return values;
}

} // namespace dlf
