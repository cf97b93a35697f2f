#include "CInterface/Result.h"

#include <cstring>
#include <string_view>

namespace dlf::c
{

void Table::set(Geometry part, OutputValues values)
{
  constexpr std::array names{"Positions", "Positions", "Offsets", "Triangles", "Pairs",
    "PolygonOffsets", "PolygonCorners", "InputCells", "Areas", "Normals"};
  add(ArrayPlace::Structure, names.at(static_cast<std::size_t>(part)), std::move(values),
    ArrayRole::None);
}

void Table::add(ArrayPlace place, const std::string& name, OutputValues values, ArrayRole role)
{
  constexpr std::array<int, 5> types{LF_FLOAT64, LF_FLOAT32, LF_INT32, LF_UINT16, LF_UINT8};
  const lf_array view = lf_packed(
    values.block.get(), types.at(static_cast<std::size_t>(values.type)), values.rows, values.width);
  result_.entries.push_back({name_, static_cast<int>(place), name, view, std::move(values.block)});
  if (role != ArrayRole::None)
  {
    PortArrays{*this, ArrayPlace::Structure}.addTexts(role == ArrayRole::Scalars ? "ActiveScalars"
        : role == ArrayRole::Vectors                                             ? "ActiveVectors"
                                                                                 : "ActiveTensors",
      {name});
  }
}

void Table::carry(const Origins& points)
{
  Buffer<std::array<Id, 3>> ids(points.blends);
  Buffer<std::array<double, 3>> weights(points.blends);
  forEachBlock(points.blends,
    [&](Id /*block*/, Id begin, Id end)
    {
      std::vector<Stencil> stencils(end - begin);
      points.stencils(begin, end, stencils.data());
      for (Id i = begin; i < end; ++i)
      {
        ids[i] = stencils[i - begin].points;
        weights[i] = stencils[i - begin].weights;
      }
    });
  const PortArrays structure{*this, ArrayPlace::Structure};
  structure.fill("Copies", points.copies,
    [&](Id i) { return points.originals != nullptr ? points.originals[i] : i; });
  structure.adopt("BlendPoints", std::move(ids));
  structure.adopt("BlendWeights", std::move(weights));
}

void Table::addTexts(
  ArrayPlace place, const std::string& name, Id size, const std::function<const char*(Id)>& text)
{
  // Each row ends with a 0, and so is a text of C.
  const std::size_t width = 1 +
    reduce(
      size, std::size_t{0}, [&](Id i) { return std::strlen(text(i)); },
      [](std::size_t a, std::size_t b) { return std::max(a, b); });
  const auto chars = std::make_shared<Buffer<char>>(width * size, '\0');
  forEach(size,
    [&](Id i)
    {
      const std::string_view own = text(i);
      std::copy(own.begin(), own.end(), &(*chars)[width * i]);
    });
  result_.entries.push_back({name_, static_cast<int>(place), name,
    lf_packed(chars->data(), LF_TEXT, size, static_cast<std::int64_t>(width)), chars});
}

} // namespace dlf::c

void lf_result_free(lf_result* result)
{
  delete result;
}

int lf_result_get(const lf_result* result, size_t index, lf_column* column)
{
  if (result == nullptr || column == nullptr || index >= result->entries.size())
  {
    return 0;
  }
  const lf_result::Entry& entry = result->entries[index];
  *column = {entry.table, entry.place, entry.name.c_str(), entry.values};
  return 1;
}

int lf_result_find(
  const lf_result* result, const char* table, int place, const char* name, lf_array* values)
{
  if (table == nullptr || name == nullptr || values == nullptr)
  {
    return 0;
  }
  lf_column column;
  for (std::size_t i = 0; lf_result_get(result, i, &column) != 0; ++i)
  {
    if (column.place == place && column.table == std::string_view(table) &&
      column.name == std::string_view(name))
    {
      *values = column.values;
      return 1;
    }
  }
  return 0;
}

void lf_result_release(lf_result* result, size_t index)
{
  if (result != nullptr && index < result->entries.size())
  {
    lf_result::Entry& entry = result->entries[index];
    entry.values.data = nullptr;
    entry.values.rows = 0;
    entry.owner = nullptr;
  }
}
