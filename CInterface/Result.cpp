#include "CInterface/Result.h"

#include <string_view>

namespace dlf::c
{

void Columns::fillTexts(const char* name, Id size, const std::function<const char*(Id)>& text) const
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
  put(name, lf_packed(chars->data(), LF_TEXT, size, static_cast<std::int64_t>(width)), chars);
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
  *column = result->entries[index].column;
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
    entry.column.values.data = nullptr;
    entry.column.values.rows = 0;
    entry.owner = nullptr;
  }
}
