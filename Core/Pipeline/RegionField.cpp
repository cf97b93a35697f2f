#include "Core/Pipeline/RegionField.h"

#include "Core/Reading/CellAxes.h"
#include "Core/Reading/ComponentsText.h"
#include "Core/Reading/Text.h"

#include <sstream>

namespace dlf
{
namespace
{

constexpr const char* globalTensorArray = "GlobalTensor";
constexpr const char* noRegionField = "None";

/// The sources that have a place, with all that multiplies them.
std::vector<Source> scaledSources(const ComponentLayout& layout)
{
  std::vector<Source> sources;
  std::vector<Source> normal;
  for (Source source : layout.sources)
  {
    source.factor *= layout.engineeringShear && source.row != source.column ? 0.5 : 1;
    sources.insert(sources.end(), source.isUsed() ? 1 : 0, source);
    normal.insert(normal.end(), source.isUsed() && source.row == source.column ? 1 : 0, source);
  }
  // Beside one normal component, "Traceless" would not tell which of the other two balances it.
  if (const auto axis = balancingAxisOf(layout);
      axis && normal.size() == 1 && layout.type == FieldType::Tensor)
  {
    sources.push_back({normal[0].array, normal[0].component, *axis, *axis, -normal[0].factor});
  }
  return sources;
}

std::string regionFieldText(const InputField& field)
{
  ComponentLayout layout = field.stored.layout;
  if (layout.type == FieldType::Scalar || layout.type == FieldType::Matching ||
    layout.type == FieldType::Texture)
  {
    return noRegionField;
  }
  if (needsGlobalTensors(field))
  {
    layout = layoutFromList(placesOf(ComponentOrder::Vtk),
      {globalTensorArray, layout.location, std::vector<std::string>(6)});
  }
  const bool isLocal =
    layout.frame != ComponentFrame::Global && layout.frame != ComponentFrame::Auto;
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(17);
  text << (layout.type != FieldType::Tensor ? "Direction"
              : isLocal                     ? "Local tensor"
                                            : "Tensor")
       << (layout.type == FieldType::Tensor && balancingAxisOf(layout) ? ", traceless," : "")
       << (layout.location == Location::Points ? " on POINTS" : " on CELLS");
  const char* separator = ": ";
  for (const Source& source : scaledSources(layout))
  {
    text << std::exchange(separator, "; ") << static_cast<char>('X' + source.row);
    if (layout.type == FieldType::Tensor)
    {
      text << static_cast<char>('X' + source.column);
    }
    text << '=';
    if (source.factor != 1)
    {
      text << source.factor << '*';
    }
    text << '"' << source.array << "\"[" << source.component << ']';
  }
  return text.str();
}

/// Adds the tensors in global axes to the arrays that a port carries.
class PortWithTensors : public Port
{
public:
  PortWithTensors(Port& port, const StoredField& field, const QuadCenters& centers)
    : port_(port)
    , tensors_(toSamples(field))
    , centers_(centers)
  {
  }

  void set(Geometry part, OutputValues values) override
  {
    Buffer<Tensor> tensors;
    if (part == Geometry::InputCells && tensors_.location == Location::Cells)
    {
      const auto* cells = static_cast<const Id*>(values.block.get());
      tensors = tabulate(values.rows, [&](Id i) { return tensors_[cells[i]]; });
    }
    port_.set(part, std::move(values));
    if (!tensors.empty())
    {
      port_.add(ArrayPlace::Cells, globalTensorArray, std::move(tensors), ArrayRole::None);
    }
  }

  void carry(const Origins& points) override
  {
    port_.carry(points);
    if (tensors_.location != Location::Points)
    {
      return;
    }
    Buffer<Tensor> tensors = filled(points.copies + points.blends, Tensor{});
    forEach(points.copies,
      [&](Id i) { addTo(tensors[i], points.originals != nullptr ? points.originals[i] : i, 1); });
    forEachBlock(points.blends,
      [&](Id /*block*/, Id begin, Id end)
      {
        std::vector<Stencil> stencils(end - begin);
        points.stencils(begin, end, stencils.data());
        for (Id i = 0; i < 3 * count(stencils); ++i)
        {
          const Stencil& stencil = stencils[i / 3];
          addTo(
            tensors[points.copies + begin + i / 3], stencil.points[i % 3], stencil.weights[i % 3]);
        }
      });
    port_.add(ArrayPlace::Points, globalTensorArray, std::move(tensors), ArrayRole::None);
  }

  void add(ArrayPlace place, const std::string& name, OutputValues values, ArrayRole role) override
  {
    port_.add(place, name, std::move(values), role);
  }
  void addTexts(ArrayPlace place, const std::string& name, Id size,
    const std::function<const char*(Id)>& text) override
  {
    port_.addTexts(place, name, size, text);
  }
  bool needsInputCells() const override
  {
    return tensors_.location == Location::Cells || port_.needsInputCells();
  }

private:
  void addTo(Tensor& sum, Id point, double weight) const
  {
    // A NaN at a point without weight stays there.
    for (std::size_t k = 0; k < sum.size() && weight != 0; ++k)
    {
      const Column& values = tensors_.columns[k];
      if (!centers_.has(point))
      {
        sum[k] += weight * values[point];
        continue;
      }
      for (const Id corner : centers_.quadOf(point))
      {
        sum[k] += 0.25 * weight * values[corner];
      }
    }
  }

  Port& port_;
  Samples tensors_;
  const QuadCenters& centers_;
};

} // namespace

bool needsGlobalTensors(const InputField& field)
{
  const ComponentLayout& layout = field.stored.layout;
  const bool isOnPoints = layout.location == Location::Points;
  const bool hasAxesArray = startsWith(field.frame, "Local, axes from");
  return layout.type == FieldType::Tensor &&
    ((hasAxesArray && (isOnPoints || layout.clues.hasBothAxes)) ||
      (followsCells(layout.frame) && isOnPoints) ||
      (layout.frame == ComponentFrame::EastNorth && !isInPlane(layout)));
}

Port& DescribedOutputs::port(int number, const char* name, bool isWanted)
{
  Port& port = outputs_.port(number, name, isWanted);
  if (!isWanted || (name != std::string("Regions") && name != std::string("Patches")))
  {
    return port;
  }
  PortArrays{port, ArrayPlace::FieldData}.addTexts(regionFieldArray, {regionFieldText(field_)});
  if (!needsGlobalTensors(field_))
  {
    return port;
  }
  withTensors_ = std::make_unique<PortWithTensors>(port, field_.stored, centers_);
  return *withTensors_;
}

double DescribedOutputs::carriedBytes(Location where) const
{
  const bool hasTensors = needsGlobalTensors(field_) && where == field_.stored.layout.location;
  return outputs_.carriedBytes(where) + (hasTensors ? sizeof(Tensor) : 0);
}

RegionField regionFieldOf(
  const std::optional<std::string>& text, const Catalog& catalog, Warnings& warnings)
{
  if (text == noRegionField)
  {
    return {};
  }
  const std::size_t colon = text ? text->find(':') : std::string::npos;
  if (!text || colon == std::string::npos)
  {
    warnings.emplace_back("The table has no principal values, since the input lacks the field data "
                          "'RegionField', which tells where its tensors are. Make the regions "
                          "again, and keep their field data.");
    return {};
  }
  const std::string kind = text->substr(0, colon);
  const std::string components = trimmed(text->substr(colon + 1));
  const Location where = endsWith(kind, "CELLS") ? Location::Cells : Location::Points;
  Catalog there;
  std::copy_if(catalog.begin(), catalog.end(), std::back_inserter(there),
    [&](const ArrayInfo& array)
    {
      return array.location == where &&
        components.find('"' + array.name + "\"[") != std::string::npos;
    });
  try
  {
    RegionField field{layoutFromAssignments(components, there, where), startsWith(kind, "Local")};
    field.layout.frame = ComponentFrame::Global;
    if (kind.find("traceless") != std::string::npos)
    {
      field.layout.balancingAxis = firstAxisLeftOut(field.layout);
    }
    return field;
  }
  catch (const InputError&)
  {
    if (!startsWith(kind, "Direction"))
    {
      warnings.push_back("The table has no principal values, since the input lacks a part of the " +
        ("field that its regions were made from: '" + *text) +
        "'. Keep those arrays as they are, and where they are.");
    }
    return {};
  }
}

} // namespace dlf
