// Principal directions, simplifying, scalars, saved line fields, examples and DXF.

#include "Session.h"

#include <numeric>
#include <sstream>

namespace
{

using testing::ElementsAre;

template <class Call>
Owned resultOf(const Session& session, const Call& call)
{
  lf_result* result = nullptr;
  session.ok(call(&result));
  return {result, lf_result_free};
}

double sumOfIndices(const Owned& topology)
{
  const auto indices = valuesOf<double>(topology, "Critical Cells", LF_POINTS, "Index");
  return std::accumulate(indices.begin(), indices.end(), 0.0);
}

TEST(MoreFilters, PrincipalValuesAreThoseOfTheFormula)
{
  const Square square(7);
  Session session(square);
  const Owned result = session.run(lf_principal_directions);
  const auto major = valuesOf<double>(result, "Surface", LF_POINTS, "MajorValue");
  const auto copies = valuesOf<std::int32_t>(result, "Surface", LF_STRUCTURE, "Copies");
  ASSERT_EQ(major.size(), 49U);
  for (std::size_t i = 0; i < major.size(); ++i)
  {
    const double* xyz = &square.xyz[std::size_t{3} * copies[i]];
    EXPECT_NEAR(major[i], std::abs(pair({xyz[0], xyz[1]})), 1e-9);
  }
  EXPECT_STREQ(
    valuesOf<char>(result, "Surface", LF_STRUCTURE, "ActiveTensors").data(), "GlobalTensor");
}

TEST(MoreFilters, ASimplifiedFieldHasLostItsPairWhenReadAgain)
{
  Square square(21);
  const std::vector<double> before = square.tensors;
  Session session(square);
  session.ok(lf_set_number(session.context, "RobustnessThreshold", 0.5));
  const Owned result = session.run(lf_simplify);
  EXPECT_EQ(square.tensors, before);
  const auto points = valuesOf<std::int32_t>(result, "Remaining Points", LF_POINTS, "Points");
  EXPECT_EQ(points.front(), 2);
  EXPECT_EQ(points.back(), 0);

  square.tensors = valuesOf<double>(result, "Simplified Field", LF_POINTS, "S");
  const auto sizes = valuesOf<double>(result, "Simplified Field", LF_POINTS, "TensorChange");
  for (std::size_t i = 0; i < before.size(); ++i)
  {
    EXPECT_TRUE(sizes[i / 3] > 0 || square.tensors[i] == before[i]);
  }
  Session again(square);
  EXPECT_THAT(valuesOf<double>(again.run(lf_degenerate_points), "Points", LF_POINTS, "Index"),
    testing::Each(0));
}

TEST(MoreFilters, ABowlHasOneMinimum)
{
  const Square square(9);
  std::vector<double> heights;
  for (std::size_t i = 0; i < square.xyz.size(); i += 3)
  {
    heights.push_back(std::hypot(square.xyz[i] - 0.05, square.xyz[i + 1] - 0.02));
  }
  Session session(square);
  const lf_array values = rowsOf(heights, LF_FLOAT64, 1);
  session.ok(
    lf_input_add_array(session.context, session.input, "h", LF_POINTS, LF_PLAIN, &values, nullptr));
  session.ok(lf_set_text(session.context, "Field", "h"));
  session.ok(lf_set_text(session.context, "FieldType", "Scalar"));
  const Owned result = session.run(lf_topology);
  const auto dimensions =
    valuesOf<std::int32_t>(result, "Critical Cells", LF_POINTS, "CellDimension");
  EXPECT_EQ(std::count(dimensions.begin(), dimensions.end(), 0), 1);
  EXPECT_EQ(sumOfIndices(result), 1);
  lf_result* none = nullptr;
  session.refused(lf_layout(session.context, session.field, &none), "no eigenlines");
}

TEST(MoreFilters, AWrittenLineFieldIsReadAsAMatching)
{
  const Square square(7);
  Session session(square);
  session.ok(lf_set_number(session.context, "SlotsPerEdge", 4));
  const Owned written = session.run(lf_line_field);
  const auto ids = [&](const char* name)
  { return valuesOf<std::int32_t>(written, "Line Field", LF_STRUCTURE, name); };
  std::vector<std::int32_t> nodes = ids("Pairs");
  const auto inPairs = static_cast<std::int32_t>(nodes.size());
  std::vector<std::int32_t> offsets;
  for (std::int32_t offset = 0; offset < inPairs; offset += 2)
  {
    offsets.push_back(offset);
  }
  std::vector<std::int32_t> types(offsets.size(), 3);
  for (const std::int32_t offset : ids("PolygonOffsets"))
  {
    offsets.push_back(inPairs + offset);
  }
  types.resize(offsets.size() - 1, 7);
  const std::vector<std::int32_t> corners = ids("PolygonCorners");
  nodes.insert(nodes.end(), corners.begin(), corners.end());

  Session reader;
  std::array<lf_array, 4> arrays{lf_array(), rowsOf(nodes, LF_INT32, 1),
    rowsOf(offsets, LF_INT32, 1), rowsOf(types, LF_INT32, 1)};
  lf_result_find(written.get(), "Line Field", LF_STRUCTURE, "Positions", arrays.data());
  reader.ok(lf_input_set_faces(
    reader.context, reader.input, arrays.data(), &arrays[1], &arrays[2], &arrays[3], nullptr));
  lf_column column;
  for (std::size_t i = 0; lf_result_get(written.get(), i, &column) != 0; ++i)
  {
    if (column.place != LF_STRUCTURE)
    {
      reader.ok(lf_input_add_array(reader.context, reader.input, column.name, column.place,
        LF_PLAIN, &column.values, nullptr));
    }
  }
  const Owned read = reader.run(lf_topology);
  EXPECT_STREQ(valuesOf<char>(read, "Reading", LF_STRUCTURE, "FieldType").data(), "Matching");
  EXPECT_EQ(sumOfIndices(read), 1);
  EXPECT_THAT(valuesOf<double>(read, "Critical Cells", LF_POINTS, "Index"),
    testing::UnorderedElementsAreArray(
      valuesOf<double>(session.run(lf_topology), "Critical Cells", LF_POINTS, "Index")));
}

TEST(MoreFilters, TheExampleHasItsSize)
{
  const Session session;
  session.ok(lf_set_number(session.context, "Resolution", 4));
  const Owned result =
    resultOf(session, [&](lf_result** to) { return lf_example(session.context, to); });
  EXPECT_EQ(valuesOf<double>(result, "Surface", LF_POINTS, "Tensor").size(), 6U * 16);
  EXPECT_EQ(valuesOf<std::int32_t>(result, "Surface", LF_STRUCTURE, "Triangles").size(), 3U * 18);
}

TEST(MoreFilters, DxfTakesLayersFromTextsOrValues)
{
  const Square square(2);
  const std::vector<std::int32_t> nodes{0, 1, 1, 3, 2, 0, 1, 2}, offsets{0, 2, 5, 8},
    types{3, 4, 5}, families{0, 1, 2};
  const std::array<lf_array, 5> arrays{rowsOf(square.xyz, LF_FLOAT64, 3),
    rowsOf(nodes, LF_INT32, 1), rowsOf(offsets, LF_INT32, 1), rowsOf(types, LF_INT32, 1),
    rowsOf(families, LF_INT32, 1)};
  const Session session;
  session.ok(lf_input_set_faces(
    session.context, session.input, arrays.data(), &arrays[1], &arrays[2], &arrays[3], nullptr));
  session.ok(lf_input_add_array(
    session.context, session.input, "Family", LF_CELLS, LF_PLAIN, &arrays[4], nullptr));
  const std::array<const char*, 3> layers{"My ribs", nullptr, nullptr};
  const Owned result = resultOf(session,
    [&](lf_result** to) { return lf_dxf(session.context, session.input, layers.data(), to); });
  const auto bytes = valuesOf<char>(result, "DXF", LF_STRUCTURE, "Bytes");
  std::istringstream file(std::string(bytes.begin(), bytes.end()));
  std::vector<std::string> layersOfVertices;
  for (std::string word; file >> word;)
  {
    if (word == "VERTEX" && file >> word >> word)
    {
      layersOfVertices.push_back(word);
    }
  }
  EXPECT_THAT(layersOfVertices, ElementsAre("My_ribs", "My_ribs", "Minor", "Minor", "Minor"));
}

TEST(MoreFilters, TheTableOfTwoRegions)
{
  const std::vector<double> xy{0, 0, 2, 0, 2, 2, 0, 2};
  const std::vector<int> triangles{0, 1, 2, 0, 2, 3}, ids{7, 3};
  // The mean stress is x - 1, and the anisotropy 5.
  const std::vector<double> stress{2, -4, 4, 4, -2, 4, 4, -2, 4, 2, -4, 4};
  const Session session;
  const lf_array points = rowsOf(xy, LF_FLOAT64, 2), cells = rowsOf(triangles, LF_INT32, 3);
  const lf_array patches = rowsOf(ids, LF_INT32, 1);
  session.ok(lf_input_set_mesh(session.context, session.input, &points, &cells));
  session.giveTensors(rowsOf(stress, LF_FLOAT64, 3));
  const auto tabulate = [&](lf_result** to)
  {
    return lf_region_table(session.context, session.input,
      R"(Tensor on POINTS: XX="S"[0]; YY="S"[1]; XY="S"[2])", nullptr, to);
  };
  lf_result* none = nullptr;
  session.refused(tabulate(&none), "no cell array 'RegionId' or 'PatchId'");
  session.ok(lf_input_add_array(
    session.context, session.input, "PatchId", LF_CELLS, LF_PLAIN, &patches, nullptr));

  const Owned result = resultOf(session, tabulate);
  const auto near = [](double value) { return testing::DoubleNear(value, 1e-12); };
  EXPECT_THAT(valuesOf<int>(result, "Table", LF_POINTS, "RegionId"), ElementsAre(3, 7));
  EXPECT_THAT(valuesOf<double>(result, "Table", LF_POINTS, "MeanMajorValue"),
    ElementsAre(near(5 - 1.0 / 3), near(5 + 1.0 / 3)));
  EXPECT_THAT(valuesOf<double>(result, "Table", LF_POINTS, "TensionShare"),
    ElementsAre(near(0.25), near(0.75)));
  EXPECT_THAT(
    valuesOf<double>(result, "Borders", LF_POINTS, "Length"), ElementsAre(near(std::sqrt(8.0))));
}

TEST(MoreFilters, TheStepsOfAMovieReferToTheirOwnPoints)
{
  const std::unique_ptr<lf_tracker, void (*)(lf_tracker*)> tracker(
    lf_tracker_new(), lf_tracker_free);
  const Session session;
  std::vector<std::vector<double>> positions;
  for (const double time : {0.0, 1.0})
  {
    const Square square(11, [=](Complex z) { return pair(z - 0.1 * time); });
    session.give(square);
    session.ok(lf_tracker_add(session.context, tracker.get(), time, session.input));
    const Owned last = resultOf(session,
      [&](lf_result** to) { return lf_tracker_points(session.context, tracker.get(), to); });
    positions.push_back(valuesOf<double>(last, "Points", LF_STRUCTURE, "Positions"));
  }
  EXPECT_NE(positions[0], positions[1]);
  for (const int step : {0, 1})
  {
    const Owned result = resultOf(session,
      [&](lf_result** to) { return lf_tracks_at(session.context, tracker.get(), step, to); });
    EXPECT_EQ(valuesOf<double>(result, "Points", LF_STRUCTURE, "Positions"), positions[step]);
    EXPECT_NEAR(valuesOf<double>(result, "Points", LF_POINTS, "Velocity").front(), 0.1, 0.03);
  }
  lf_result* none = nullptr;
  session.refused(lf_tracks_at(session.context, tracker.get(), 2, &none), "from 0 to 1");
  session.ok(lf_set_number(session.context, "MinimumLifetime", 1));
  EXPECT_EQ(lf_tracker_is_current(session.context, tracker.get()), 1);
  session.ok(lf_set_text(session.context, "Eigenline", "Minor"));
  EXPECT_EQ(lf_tracker_is_current(session.context, tracker.get()), 0);
}

} // namespace
