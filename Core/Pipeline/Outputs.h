#pragma once

// Internal to Core; see docs/architecture.md.
//
// Where results go. The pipeline names each port and array, and hands its memory over. A stack only
// says what those become: VTK's data objects, or the tables of a C result.

#include "Core/Base/Parallel.h"
#include "Core/Reading/ComponentLayout.h"
#include "Core/Topology/Tables.h"

namespace dlf
{

enum class ValueType
{
  Float64,
  Float32,
  Int32,
  UInt16,
  UInt8
};

/// The type and the width of an array that has one T in each row.
template <class T>
struct RowFormat
{
  static_assert(std::is_floating_point_v<T> || std::is_same_v<T, Id> ||
    std::is_same_v<T, std::uint16_t> || std::is_same_v<T, std::uint8_t>);
  static constexpr ValueType type = std::is_same_v<T, double> ? ValueType::Float64
    : std::is_same_v<T, float>                                ? ValueType::Float32
    : sizeof(T) == 4                                          ? ValueType::Int32
    : sizeof(T) == 2                                          ? ValueType::UInt16
                                                              : ValueType::UInt8;
  static constexpr int width = 1;
};

template <class T, std::size_t size>
struct RowFormat<std::array<T, size>> : RowFormat<T>
{
  static constexpr int width = size;
};

template <>
struct RowFormat<Vec3> : RowFormat<std::array<double, 3>>
{
};

/// Packed rows, in a block that came from allocateBlock.
struct OutputValues
{
  /// Takes the buffer's memory over. `perRow` of its elements make a row.
  template <class T>
  OutputValues(Buffer<T> values, int perRow = 1)
    : type(RowFormat<T>::type)
    , rows(count(values) / perRow)
    , width(RowFormat<T>::width * perRow)
    , block(releaseBlock(values), [](void* own) { freeBlock(own); })
  {
  }

  ValueType type;
  Id rows;
  int width;
  std::unique_ptr<void, void (*)(void*)> block;
};

/// value(i) for each i. Switches and enumerations become integers.
template <class Value>
auto tabulate(Id size, const Value& value)
{
  using Given = std::decay_t<decltype(value(0))>;
  using T = std::conditional_t<std::is_enum_v<Given> || std::is_same_v<Given, bool>, Id, Given>;
  Buffer<T> values(size);
  forEach(size, [&](Id i) { values[i] = static_cast<T>(value(i)); });
  return values;
}

/// The parts of a port that are not its named arrays; docs/c.md explains them. Vertices are
/// Positions with a cell on each, and PolygonOffsets come before PolygonCorners. Normals come after
/// the input's arrays, and take the place of its own.
enum class Geometry
{
  Vertices,
  Positions,
  Offsets,
  Triangles,
  Pairs,
  PolygonOffsets,
  PolygonCorners,
  InputCells,
  Areas,
  Normals
};

/// Writes the stencils from `begin` to `end`. A list of them all could be as large as the output.
using Stencils = std::function<void(Id begin, Id end, Stencil* to)>;

/// The list must outlive the result.
inline Stencils stencilsIn(const Stencil* list)
{
  return [list](Id begin, Id end, Stencil* to) { std::copy(list + begin, list + end, to); };
}

/// Where the rows of an output come from: first some copies of the input's, then some blends.
struct Origins
{
  Id copies = 0;
  /// The input's row of each copy; null if they are 0 .. copies - 1.
  const Id* originals = nullptr;
  Id blends = 0;
  Stencils stencils = nullptr;
};

/// The columns of a table are on Points.
enum class ArrayPlace
{
  Points,
  Cells,
  Structure,
  FieldData
};

using ArrayRole = ArrayInfo::Role;

class Port
{
public:
  virtual ~Port() = default;

  virtual void set(Geometry part, OutputValues values) = 0;
  /// Six components are a symmetric tensor. A point or cell array of the input that has this name
  /// gets the prefix Input, as often as it takes to find a free name.
  virtual void add(
    ArrayPlace place, const std::string& name, OutputValues values, ArrayRole role) = 0;
  virtual void addTexts(ArrayPlace place, const std::string& name, Id size,
    const std::function<const char*(Id)>& text) = 0;

  /// Gives the points the input's arrays. It comes before their own.
  virtual void carry(const Origins& points) = 0;
  /// False if Geometry::InputCells would go unused.
  virtual bool needsInputCells() const { return true; }

  /// A port may become the input itself, in place of its triangles.
  struct InputPoints
  {
    Id size;
    /// Of each point of the soup.
    std::function<Id(Id)> number;
  };
  virtual std::optional<InputPoints> passInput() { return {}; }
};

class Outputs
{
public:
  virtual ~Outputs() = default;

  /// One that is not wanted is still written, with no rows.
  virtual Port& port(int number, const char* name, bool isWanted) = 0;
  /// What the input's arrays add to each point or cell of a port.
  virtual double carriedBytes(Location /*where*/) const { return 0; }
};

/// Adds arrays at one place of a port.
struct PortArrays
{
  Port& port;
  ArrayPlace place;

  void adopt(const char* name, OutputValues values, ArrayRole role = ArrayRole::None) const
  {
    port.add(place, name, std::move(values), role);
  }

  /// Row i is value(i).
  template <class Value>
  void fill(const char* name, Id size, const Value& value, ArrayRole role = ArrayRole::None) const
  {
    if constexpr (std::is_same_v<decltype(value(0)), const char*>)
    {
      port.addTexts(place, name, size, value);
    }
    else
    {
      adopt(name, tabulate(size, value), role);
    }
  }

  /// From a member, or any other function, of each row of a list.
  template <class Rows, class Value>
  void add(
    const char* name, const Rows& rows, const Value& value, ArrayRole role = ArrayRole::None) const
  {
    fill(
      name, count(rows), [&](Id i) { return std::invoke(value, rows[i]); }, role);
  }

  void addTexts(const char* name, const std::vector<std::string>& texts) const
  {
    add(name, texts, [](const std::string& text) { return text.c_str(); });
  }
};

/// A point at the `position` of each row.
template <class Rows>
Buffer<Vec3> positionsOf(const Rows& rows)
{
  return tabulate(count(rows), [&](Id i) { return rows[i].position; });
}

/// Blends by the `stencil` of each row. The list must outlive the result.
template <class Rows>
Origins originsOf(const Rows& rows)
{
  return {0, nullptr, count(rows),
    [&rows](Id begin, Id end, Stencil* to)
    {
      std::transform(
        rows.begin() + begin, rows.begin() + end, to, [](const auto& row) { return row.stencil; });
    }};
}

} // namespace dlf
