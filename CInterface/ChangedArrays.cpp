#include "CInterface/ChangedArrays.h"

#include "CInterface/ArraySource.h"

#include <limits>

namespace dlf::c
{
namespace
{

/// New arrays go to a table, and the input gets views of them.
class TableEditor : public ArrayEditor
{
public:
  TableEditor(lf_input& input, Location where, Port& table)
    : input_(input)
    , where_(where)
    , table_(table)
  {
  }

  int widthOf(const std::string& name) const override { return input_.widthOf(name, where_); }

  SourceArray array(const std::string& name) const override
  {
    return input_.find(name, where_)->allColumns();
  }

  std::vector<Column> replaceByCopy(const std::string& name) override
  {
    const SourceArray old = array(name);
    if (old.columns.front().floats != nullptr)
    {
      put<float>(name, old.columns);
    }
    else
    {
      put<double>(name, old.columns);
    }
    return array(name).columns;
  }

  std::vector<Column> add(const std::string& name, int width) override
  {
    static constexpr double missing = std::numeric_limits<double>::quiet_NaN();
    put<double>(name, std::vector<Column>(width, columnAt(&missing, 0)));
    return array(name).columns;
  }

  void remove(const std::string& name) override { removed.push_back(name); }

  /// Returns the new values.
  template <class T>
  T* put(const std::string& name, const std::vector<Column>& columns)
  {
    const Id rows = input_.mesh().size(where_);
    const Id width = count(columns);
    Buffer<T> values =
      tabulate(rows * width, [&](Id i) { return static_cast<T>(columns[i % width][i / width]); });
    T* const first = values.data();
    const lf_array view =
      lf_packed(first, std::is_same_v<T, float> ? LF_FLOAT32 : LF_FLOAT64, rows, width);
    table_.add(where_ == Location::Points ? ArrayPlace::Points : ArrayPlace::Cells, name,
      {std::move(values), width}, ArrayRole::None);
    // A namesake keeps its role and the names of its components.
    const NamedArray* old = input_.named(name, where_);
    input_.add({old != nullptr && old->values.columns() == width
        ? old->info
        : ArrayInfo{name, where_, std::vector<std::string>(width)},
      ArrayView(&view, name)});
    return first;
  }

  std::vector<std::string> removed;

private:
  lf_input& input_;
  Location where_;
  Port& table_;
};

} // namespace

std::unique_ptr<MeshSource> storeChanges(
  lf_input input, const StoredChanges& changes, Outputs& tables)
{
  Port& table = tables.port(0, "Simplified Field", true);
  TableEditor points(input, Location::Points, table);
  TableEditor cells(input, Location::Cells, table);
  const Location where = changes.layout().location;
  TableEditor& own = where == Location::Points ? points : cells;
  changes.store(
    changes.changes, [](Id sample) { return sample; }, own,
    own.put<double>(sizesOfChanges, {Column()}));
  if (changes.isNew)
  {
    changes.updateDerivedArrays(
      input.mesh().size(where), own, where == Location::Points ? cells : points);
  }
  const PortArrays structure{table, ArrayPlace::Structure};
  structure.addTexts("RemovedPointArrays", points.removed);
  structure.addTexts("RemovedCellArrays", cells.removed);
  return std::make_unique<ArraySource>(std::move(input));
}

} // namespace dlf::c
