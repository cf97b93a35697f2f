// Whatever the arguments are, a call ends with a result or with a text.

#include "Session.h"

#include <random>

namespace
{

TEST(Misuse, NullArguments)
{
  const Square square(5);
  Session session(square);
  lf_context* const context = session.context;
  lf_result* result = nullptr;
  const lf_array points = rowsOf(square.xyz, LF_FLOAT64, 3);
  session.refused(lf_input_set_mesh(context, session.input, &points, nullptr), "NULL");
  session.refused(lf_input_set_image(context, nullptr, 2, 2, nullptr, nullptr), "'input' is NULL");
  session.refused(
    lf_input_add_array(context, session.input, nullptr, 0, 0, &points, nullptr), "NULL");
  session.refused(lf_set_text(context, nullptr, ""), "NULL");
  session.refused(lf_set_text(context, "Field", nullptr), "NULL");
  session.refused(lf_set_numbers(context, "Periodic", nullptr, 3), "NULL");
  session.refused(lf_field_read(context, nullptr, &session.field), "NULL");
  session.refused(lf_field_read(context, session.input, nullptr), "NULL");
  session.refused(lf_topology(context, nullptr, &result), "NULL");
  session.refused(lf_tracker_add(context, nullptr, 0, session.input), "NULL");
  session.refused(lf_tracks(context, nullptr, &result), "NULL");
  EXPECT_EQ(lf_curvature(nullptr, session.input, &result), LF_BAD_INPUT);
  EXPECT_EQ(result, nullptr);
  EXPECT_THAT(lf_error(nullptr), testing::HasSubstr("lf_context_new"));
  EXPECT_EQ(lf_warning(nullptr, 0), nullptr);
  lf_array values;
  EXPECT_EQ(lf_result_find(nullptr, "Points", LF_POINTS, "Index", &values), 0);
  lf_abort(nullptr);
  lf_result_release(nullptr, 0);

  // None of that has spoilt the handles.
  session.ok(session.read());
  EXPECT_STREQ(lf_error(context), "");
}

TEST(Misuse, Options)
{
  const Square square(11);
  Session session(square);
  lf_context* const context = session.context;
  const auto before = bytesOf(session.run(lf_topology));
  session.refused(lf_set_number(context, "joinAngle", 1), "JoinAngle");
  session.refused(lf_set_number(context, "JoinAngle", 11), "from 0 to 10");
  session.refused(lf_set_number(context, "RobustnessThreshold", std::nan("")), "0 or more");
  session.refused(lf_set_text(context, "SmoothLines", "no"), "0 or 1");
  session.refused(lf_set_number(context, "SlotsPerEdge", 7), "even");
  session.refused(lf_set_number(context, "Periodic", 1), "three");
  session.refused(lf_set_number(context, "Components", 1), "a text");
  session.refused(lf_set_number(context, "Eigenline", 0.5), "'Major', 'Minor' or 'Both'");
  session.refused(
    lf_set_text(context, "FieldType", "Vector"), "'Matching', 'Azimuth in Degrees' or 'Texture'");
  EXPECT_EQ(bytesOf(session.run(lf_topology)), before);

  lf_result* result = nullptr;
  session.ok(lf_set_text(context, "Eigenline", "Both"));
  session.refused(lf_topology(context, session.field, &result), "'Major' or 'Minor'");
  const std::array<double, 3> everyAxis{1, 1, 1};
  session.ok(lf_set_numbers(context, "Periodic", everyAxis.data(), 3));
  session.ok(lf_set_text(context, "ComponentOrder", "upper_triangle"));
  session.ok(session.read());
  EXPECT_THAT(lf_warning(context, 0), testing::HasSubstr("ComponentOrder"));
  session.refused(lf_layout(context, session.field, &result), "periodic");
}

TEST(Misuse, Arrays)
{
  Square square(5);
  Session session;
  lf_context* const context = session.context;
  session.refused(session.read(), "no mesh");
  const lf_array points = rowsOf(square.xyz, LF_FLOAT64, 3);
  const auto withCells = [&](const lf_array& cells)
  { return lf_input_set_mesh(context, session.input, &points, &cells); };
  const int* const corners = square.triangles.data();
  session.refused(withCells(points), "integers");
  session.refused(withCells(lf_packed(corners, LF_INT32, 4, 2)), "3 or more");
  session.refused(withCells(lf_packed(corners, LF_INT32, -1, 3)), "invalid");
  session.refused(withCells(lf_packed(corners, 77, 1, 3)), "invalid");
  session.refused(withCells(lf_packed(nullptr, LF_INT32, 1, 3)), "NULL");
  EXPECT_EQ(withCells(lf_packed(corners, LF_INT32, INT64_MAX, INT64_MAX)), LF_TOO_LARGE);
  EXPECT_EQ(
    lf_input_set_image(context, session.input, INT64_MAX, 2, nullptr, nullptr), LF_TOO_LARGE);
  session.refused(lf_input_set_image(context, session.input, 1, 9, nullptr, nullptr), "at least 2");
  session.ok(withCells(lf_packed(nullptr, LF_INT32, 0, 3)));
  session.refused(session.read(), "empty");

  session.give(square);
  session.giveTensors(lf_packed(square.tensors.data(), LF_FLOAT64, 24, 3));
  session.refused(session.read(), "the mesh has 25 points");
  session.give(square);
  for (const int outside : {25, -1})
  {
    square.triangles[7] = outside;
    session.refused(session.read(), "Row 2 of the cells");
    EXPECT_EQ(session.field, nullptr);
  }
}

TEST(Misuse, RandomFaces)
{
  const Square square(4);
  const lf_array points = rowsOf(square.xyz, LF_FLOAT64, 3);
  constexpr std::array<int, 14> kinds{0, 5, 5, 6, 7, 7, 8, 9, 9, 22, 23, 30, 36, 12};
  // NOLINTNEXTLINE(bugprone-random-generator-seed): the test must repeat.
  std::mt19937 random(1);
  int results = 0;
  int errors = 0;
  for (int trial = 0; trial < 600; ++trial)
  {
    std::vector<int> nodes, offsets{0}, types;
    std::vector<double> centres;
    for (int cell = 1 + static_cast<int>(random() % 5); cell > 0; --cell)
    {
      for (unsigned k = random() % 10 == 0 ? random() % 4 : 4 + random() % 6; k > 0; --k)
      {
        nodes.push_back(static_cast<int>(random() % (random() % 99 == 0 ? 30 : 16)));
      }
      offsets.push_back(static_cast<int>(random() % 40 == 0 ? random() % 50 : nodes.size()));
      types.push_back(kinds[random() % kinds.size()]);
      centres.insert(centres.end(), {0, 0, trial % 2 == 0 ? std::nan("") : random() % 3 - 1.0});
    }
    const std::array<lf_array, 4> arrays{rowsOf(nodes, LF_INT32, 1), rowsOf(offsets, LF_INT32, 1),
      rowsOf(types, LF_INT32, 1), rowsOf(centres, LF_FLOAT64, 3)};
    Session session(square);
    session.ok(lf_input_set_faces(
      session.context, session.input, &points, arrays.data(), &arrays[1], &arrays[2], &arrays[3]));
    if (const lf_status status = session.read(); status != LF_OK)
    {
      EXPECT_EQ(status, LF_BAD_INPUT) << trial << lf_error(session.context);
      ++errors;
      continue;
    }
    results += session.run(lf_topology) != nullptr ? 1 : 0;
  }
  EXPECT_GT(results, 100);
  EXPECT_GT(errors, 100);
}

} // namespace
