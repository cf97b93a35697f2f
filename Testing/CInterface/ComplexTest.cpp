// linefields_complex.h on sound and on broken input. The sanitizers find what the checks miss.

#include "Core/Base/DisjointSets.h"
#include "Core/Base/Random.h"
#include "Testing/CInterface/Session.h"

#include <linefields_complex.h>

#include <algorithm>
#include <limits>
#include <map>

namespace
{

using Numbers = std::vector<std::int64_t>;
using Handle = std::shared_ptr<lf_complex>;

/// Passes a list as an lf_array, which lasts to the end of the statement.
struct Passed
{
  lf_array array;

  Passed(const Numbers& numbers, int columns = 1)
    : array(rowsOf(numbers, LF_INT64, columns))
  {
  }
  Passed(const std::vector<double>& values, int columns = 1)
    : array(rowsOf(values, LF_FLOAT64, columns))
  {
  }
  operator const lf_array*() const { return &array; }
};

/// Each call must give its handle, or else a reason.
class Caller : public Session
{
public:
  /// By function: how many calls have failed, and how many have not.
  std::map<void (*)(), std::array<int, 2>> outcomes;

  template <class Function, class... Arguments>
  Handle make(Function* function, const Arguments&... arguments)
  {
    return {call<lf_complex>(function, arguments...), lf_complex_free};
  }

  template <class Function, class... Arguments>
  Owned ask(Function* function, const Arguments&... arguments)
  {
    return {call<lf_result>(function, arguments...), lf_result_free};
  }

  Handle torus()
  {
    return make(lf_complex_from_walks, 1, Passed(Numbers{0, 0, 0, 0}, 2),
      Passed(Numbers{0, 1, ~0, ~1}), Passed(Numbers{0, 4}));
  }

private:
  template <class Made, class Function, class... Arguments>
  Made* call(Function* function, const Arguments&... arguments)
  {
    Made* made = nullptr;
    const lf_status status = function(context, arguments..., &made);
    EXPECT_EQ(status, made != nullptr ? LF_OK : LF_BAD_INPUT) << lf_error(context);
    EXPECT_EQ(*lf_error(context) == '\0', made != nullptr);
    ++outcomes[reinterpret_cast<void (*)()>(function)][made != nullptr ? 1 : 0];
    return made;
  }
};

std::vector<int> integersIn(const Owned& result, const char* table, const char* name)
{
  return valuesOf<int>(result, table, LF_STRUCTURE, name);
}

class Fuzzer : public Caller
{
public:
  void tryOne(int seed)
  {
    random_ = dlf::Random(seed);
    Handle cells = seed % 3 == 0 ? randomPolygons() : randomWalks();
    for (int step = 0; step < 40 && cells != nullptr; ++step)
    {
      const Handle next = tryAll(cells.get());
      cells = next != nullptr ? next : cells;
    }
  }

private:
  /// Mostly below `size`.
  std::int64_t number(std::size_t size)
  {
    using Limits = std::numeric_limits<std::int64_t>;
    const Numbers odd{-1, -2, static_cast<std::int64_t>(size), INT32_MAX, INT32_MIN,
      std::int64_t{1} << 32, Limits::max(), Limits::min()};
    return size == 0 || random_.below(12) == 0 ? odd[random_.below(dlf::count(odd))]
                                               : random_.below(static_cast<int>(size));
  }

  /// Now and then, changes, drops or repeats a number.
  Numbers spoiled(Numbers numbers)
  {
    if (numbers.empty() || random_.below(6) != 0)
    {
      return numbers;
    }
    const auto place = numbers.begin() + random_.below(dlf::count(numbers));
    const int kind = random_.below(4);
    kind == 0     ? void(numbers.erase(place))
      : kind == 1 ? numbers.push_back(std::int64_t{*place})
                  : void(*place = number(random_.below(2) == 0 ? numbers.size() : 0));
    return numbers;
  }

  std::vector<double> reals(std::size_t size)
  {
    std::vector<double> values(size + (random_.below(20) == 0 ? 3 : 0));
    std::generate(values.begin(), values.end(), [&] { return random_.below(5); });
    if (!values.empty() && random_.below(8) == 0)
    {
      values[0] = std::array{std::nan(""), HUGE_VAL, -1.0}[random_.below(3)];
    }
    return values;
  }

  /// Polygons whose sides are paired at random always make a surface.
  Handle randomWalks()
  {
    const int edges = random_.below(9);
    Numbers walks, offsets{0}, ends;
    for (int side = 0; side < 2 * edges; ++side)
    {
      if (side % 2 == 0 || random_.below(8) != 0)
      {
        walks.insert(walks.begin() + random_.below(dlf::count(walks) + 1),
          random_.below(2) == 0 ? side / 2 : ~(side / 2));
      }
    }
    dlf::DisjointSets corners(2 * edges);
    const auto tail = [](std::int64_t step) { return step >= 0 ? 2 * step : 2 * ~step + 1; };
    for (int side = 0; side < dlf::count(walks); ++side)
    {
      const bool closes = side + 1 == dlf::count(walks) || random_.below(3) == 0;
      corners.unite(tail(~walks[side]), tail(walks[closes ? offsets.back() : side + 1]));
      if (closes)
      {
        offsets.push_back(side + 1);
      }
    }
    std::vector<dlf::Id> vertices;
    std::int64_t vertexCount = corners.number(vertices);
    ends.assign(vertices.begin(), vertices.end());
    if (random_.below(8) == 0)
    {
      // A sphere without edges.
      offsets.push_back(dlf::count(walks));
      ++vertexCount;
    }
    return make(lf_complex_from_walks, spoiled({vertexCount, vertexCount}).back(),
      Passed(spoiled(ends), 2), Passed(spoiled(walks)), Passed(spoiled(offsets)));
  }

  Handle randomPolygons()
  {
    const Square square(2 + random_.below(2));
    Numbers offsets;
    for (int corner = 0; corner <= dlf::count(square.triangles); corner += 3)
    {
      offsets.push_back(corner);
    }
    const std::int64_t vertices = dlf::count(square.xyz) / 3;
    const Handle cells = make(lf_complex_from_polygons, spoiled({vertices, vertices}).back(),
      Passed(spoiled({square.triangles.begin(), square.triangles.end()})),
      Passed(spoiled(offsets)));
    return make(lf_complex_place, cells.get(), Passed(square.xyz, 3), nullptr, nullptr);
  }

  /// Some edges, each with one of its two `cells`, and no cell twice.
  Numbers somePairs(const std::vector<int>& cells, int every, int first)
  {
    Numbers pairs;
    std::vector<int> taken{-1};
    for (int edge = first; 2 * edge < dlf::count(cells); edge += every)
    {
      const int cell = cells[2 * edge + random_.below(2)];
      if (random_.below(2) == 0 && std::count(taken.begin(), taken.end(), cell) == 0)
      {
        taken.push_back(cell);
        pairs.insert(pairs.end(), {cell, edge});
      }
    }
    return spoiled(pairs);
  }

  /// Asks each question, whatever the kind of the handle, and then tries one move.
  Handle tryAll(const lf_complex* own)
  {
    const Owned cells = ask(lf_complex_cells, own);
    const std::vector<int> ends = integersIn(cells, "Cells", "Edges");
    const std::size_t vertices = integersIn(cells, "Cells", "VertexCount")[0];
    const std::size_t faces = integersIn(cells, "Cells", "Offsets").size() - 1;
    if (ends.size() > 300)
    {
      return nullptr;
    }
    const std::int64_t vertex = number(vertices);
    const std::int64_t edge = number(ends.size() / 2);
    const std::int64_t face = number(faces);
    if (const Owned matching = ask(lf_complex_matching, own))
    {
      EXPECT_EQ(valuesOf<double>(matching, "Matching", LF_STRUCTURE, "IndexSum")[0],
        integersIn(cells, "Cells", "EulerCharacteristic")[0]);
    }
    const Owned parts = ask(lf_complex_decomposition, own);
    const std::size_t regions =
      parts ? integersIn(parts, "Decomposition", "RegionFaces").size() / 2 : 1;
    ask(lf_complex_coarsen, own, Passed(reals(regions)), 2 * reals(1)[0]);
    ask(lf_complex_find_edges, own, Passed(Numbers{vertex, number(vertices)}, 2));
    ask(lf_complex_path_from, own, vertex);
    ask(lf_complex_path_to, own, edge, face);
    ask(lf_complex_topological_graph, own);
    ask(lf_complex_region_between, own, face, number(faces));
    ask(lf_complex_polygons, own);
    ask(lf_complex_cell_map, random_.below(20) == 0 ? nullptr : own);

    switch (random_.below(22))
    {
      case 0:
        return make(lf_complex_place, own, Passed(reals(3 * vertices), 3),
          Passed(reals(2 * faces), 2), Passed(reals(vertices)));
      case 1:
      case 2:
        return make(lf_complex_line_field, own, Passed(somePairs(ends, 1, 0), 2),
          Passed(Numbers(random_.below(2), vertex)), random_.below(4) == 0 ? number(3) : 0);
      case 3:
        return make(lf_complex_vector_field, own, Passed(somePairs(ends, 2, 0), 2),
          Passed(somePairs(integersIn(cells, "Cells", "EdgeFaces"), 2, 1), 2));
      case 4:
        return make(lf_complex_forman_gradient, own, Passed(reals(vertices)));
      case 5:
        return make(lf_complex_reduction, own);
      case 6:
        return make(lf_complex_fill_boundary, own);
      case 7:
        return make(lf_complex_dual, own);
      case 8:
        return make(lf_complex_radial, own);
      case 9:
        return make(lf_complex_vector_field_of, own);
      case 10:
      case 11:
        return make(lf_complex_cancel_edge_and_vertex, own, edge, vertex);
      case 12:
      case 13:
        return make(lf_complex_cancel_edge_and_face, own, edge, face);
      case 14:
      case 15:
        return make(lf_complex_merge_faces, own, number(regions));
      default:
        return make(lf_complex_cancel_vertex, own, vertex, face, random_.below(2));
    }
  }

  dlf::Random random_{0};
};

TEST(Complexes, TheTorusAsOneSquare)
{
  Caller c;
  const Handle field = c.make(lf_complex_line_field, c.torus().get(), nullptr, nullptr, 0);
  EXPECT_THAT(valuesOf<double>(
                c.ask(lf_complex_matching, field.get()), "Matching", LF_STRUCTURE, "FaceIndex"),
    testing::ElementsAre(-1));
  EXPECT_THAT(integersIn(c.ask(lf_complex_topological_graph, field.get()), "Graph", "Vertices"),
    testing::ElementsAre(0, 0, 0, 0));
}

TEST(Complexes, RefuseTheWrongKindAndNull)
{
  Caller c;
  const Handle bare = c.torus();
  lf_complex* made = bare.get();
  c.refused(lf_complex_merge_faces(c.context, bare.get(), 0, &made), "needs a line field");
  EXPECT_EQ(made, nullptr);
  const Handle lines = c.make(lf_complex_line_field, bare.get(), nullptr, nullptr, 0);
  c.refused(lf_complex_dual(c.context, lines.get(), &made), "needs a vector field");
  c.refused(lf_complex_dual(c.context, nullptr, &made), "'complex' is NULL");
  c.refused(lf_complex_dual(c.context, bare.get(), nullptr), "'result' is NULL");
  c.refused(lf_complex_from_walks(c.context, 1, nullptr, nullptr, nullptr, &made), "NULL");
  c.refused(lf_complex_place(c.context, bare.get(), nullptr, nullptr, nullptr, &made), "NULL");
  c.refused(lf_complex_vector_field(
              c.context, bare.get(), Passed(std::vector{0.0, 0.0}, 2), nullptr, &made),
    "Give integers");
  EXPECT_EQ(lf_complex_dual(nullptr, bare.get(), &made), LF_BAD_INPUT);
  lf_complex_free(nullptr);
}

TEST(Complexes, GiveASoundResultOrAReasonForAnyNumbers)
{
  Fuzzer fuzzer;
  for (int seed = 0; seed < 1000 && !HasFailure(); ++seed)
  {
    SCOPED_TRACE(seed);
    fuzzer.tryOne(seed);
  }
  // Each function has been called, and each but lf_complex_cells has both failed and succeeded.
  EXPECT_EQ(fuzzer.outcomes.size(), 26U);
  EXPECT_EQ(std::count_if(fuzzer.outcomes.begin(), fuzzer.outcomes.end(),
              [](const auto& each) { return each.second[0] > 10 && each.second[1] > 10; }),
    25);
}

} // namespace
