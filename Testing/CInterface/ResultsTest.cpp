// The operations, against fields and shapes whose answers are known.

#include "Session.h"

#include <cstring>
#include <numeric>

namespace
{

using testing::DoubleNear;
using testing::Each;
using testing::ElementsAre;

double sum(const std::vector<double>& values)
{
  return std::accumulate(values.begin(), values.end(), 0.0);
}

Complex planePoint(const std::vector<double>& xyz, std::size_t i)
{
  return {xyz[3 * i], xyz[3 * i + 1]};
}

/// The faces of some cubes, with points of their own, and the centre of each face's cube.
struct Cubes
{
  std::vector<double> xyz, centres;
  std::vector<std::int64_t> nodes, offsets{0};

  void add(double x, double y, double z, double side)
  {
    const auto first = static_cast<std::int64_t>(xyz.size() / 3);
    for (int k = 0; k < 8; ++k)
    {
      xyz.insert(xyz.end(), {x + side * (k & 1), y + side * (k >> 1 & 1), z + side * (k >> 2)});
    }
    for (const int k : {0, 2, 3, 1, 4, 5, 7, 6, 0, 1, 5, 4, 2, 6, 7, 3, 0, 4, 6, 2, 1, 3, 7, 5})
    {
      nodes.push_back(first + k);
    }
    for (int face = 0; face < 6; ++face)
    {
      offsets.push_back(offsets.back() + 4);
      centres.insert(centres.end(), {x + side / 2, y + side / 2, z + side / 2});
    }
  }
};

TEST(Results, Versions)
{
  EXPECT_EQ(lf_abi_version(), LF_ABI_VERSION);
  EXPECT_THAT(lf_version(), testing::StartsWith("1."));
}

TEST(Results, TopologyOfAPair)
{
  const Square square(41);
  const Owned result = Session(square).run(lf_topology);
  const auto xyz = valuesOf<double>(result, "Critical Cells", LF_STRUCTURE, "Positions");
  const auto indices = valuesOf<double>(result, "Critical Cells", LF_POINTS, "Index");
  const auto onBoundary = valuesOf<int>(result, "Critical Cells", LF_POINTS, "IsOnBoundary");
  EXPECT_EQ(std::count(onBoundary.begin(), onBoundary.end(), 0), 2);
  for (std::size_t i = 0; i < indices.size(); ++i)
  {
    const Complex expected = indices[i] > 0 ? wedge : trisector;
    EXPECT_TRUE(onBoundary[i] != 0 || std::abs(planePoint(xyz, i) - expected) < 0.005);
  }
  EXPECT_EQ(sum(indices), 1);
  EXPECT_NEAR(sum(valuesOf<double>(result, "Regions", LF_STRUCTURE, "Areas")), 4, 1e-12);
  EXPECT_GE(valuesOf<double>(result, "Separatrices", LF_CELLS, "Length").size(), 4U);
  EXPECT_STREQ(
    valuesOf<char>(result, "Reading", LF_STRUCTURE, "ComponentOrder").data(), "XX YY XY");
}

TEST(Results, CopiesAndBlendsGiveThePositions)
{
  const Square square(21);
  Session session(square);
  for (const auto& [operation, table] :
    {std::pair(&lf_topology, "Regions"), {&lf_layout, "Patches"}})
  {
    const Owned result = session.run(operation);
    const auto xyz = valuesOf<double>(result, table, LF_STRUCTURE, "Positions");
    const auto copies = valuesOf<int>(result, table, LF_STRUCTURE, "Copies");
    const auto points = valuesOf<int>(result, table, LF_STRUCTURE, "BlendPoints");
    const auto weights = valuesOf<double>(result, table, LF_STRUCTURE, "BlendWeights");
    ASSERT_EQ(3 * copies.size() + points.size(), xyz.size());
    ASSERT_FALSE(points.empty());
    std::vector<Complex> made(xyz.size() / 3);
    for (std::size_t i = 0; i < copies.size(); ++i)
    {
      made[i] = planePoint(square.xyz, copies[i]);
    }
    for (std::size_t k = 0; k < points.size(); ++k)
    {
      made[copies.size() + k / 3] += weights[k] * planePoint(square.xyz, points[k]);
    }
    for (std::size_t i = 0; i < made.size(); ++i)
    {
      ASSERT_LT(std::abs(made[i] - planePoint(xyz, i)), 1e-12) << table << i;
    }
  }
}

TEST(Results, SeededLinesOfAUniformFieldAreStraight)
{
  const Square square(21, [](Complex /*z*/) { return std::polar(1.0, 0.6); });
  const std::vector<float> seed{0, 0};
  const lf_array seeds = rowsOf(seed, LF_FLOAT32, 2);
  Session session(square);
  session.ok(lf_set_text(session.context, "Eigenline", "both"));
  const Owned result = session.run([&](lf_context* context, lf_field* field, lf_result** lines)
    { return lf_eigenlines(context, field, &seeds, lines); });
  EXPECT_THAT(valuesOf<int>(result, "Lines", LF_CELLS, "Family"), ElementsAre(0, 1));
  EXPECT_THAT(valuesOf<double>(result, "Lines", LF_CELLS, "Length"),
    Each(DoubleNear(2 / std::cos(0.3), 0.02)));
}

TEST(Results, CurvatureOfAParaboloid)
{
  Square square(41);
  for (std::size_t i = 0; i < square.xyz.size(); i += 3)
  {
    square.xyz[i + 2] = -0.25 * std::pow(square.xyz[i], 2) - 0.1 * std::pow(square.xyz[i + 1], 2);
  }
  const Session session(square);
  lf_result* made = nullptr;
  session.ok(lf_curvature(session.context, session.input, &made));
  const Owned result(made, lf_result_free);
  EXPECT_NEAR(valuesOf<double>(result, "Surface", LF_POINTS, "MaximumCurvature")[840], 0.5, 0.002);
  EXPECT_NEAR(valuesOf<double>(result, "Surface", LF_POINTS, "MinimumCurvature")[840], 0.2, 0.002);
}

TEST(Results, TracksOfStepsThatShareTheirArrays)
{
  const auto stepAt = [](double time)
  { return Square(21, [=](Complex z) { return z - wedge - 0.1 * time; }); };
  Square square = stepAt(0);
  const Session session(square);
  lf_tracker* tracker = lf_tracker_new();
  for (const double time : {0, 1, 2})
  {
    const Square next = stepAt(time);
    std::copy(next.tensors.begin(), next.tensors.end(), square.tensors.begin());
    session.ok(lf_tracker_add(session.context, tracker, time, session.input));
  }
  session.refused(lf_tracker_add(session.context, tracker, 2, session.input), "do not rise");
  const Square other(11);
  session.give(other);
  session.refused(lf_tracker_add(session.context, tracker, 3, session.input), "other cells");

  lf_result* made = nullptr;
  session.ok(lf_tracks(session.context, tracker, &made));
  lf_tracker_free(tracker);
  const Owned result(made, lf_result_free);
  EXPECT_THAT(valuesOf<double>(result, "Tracks", LF_CELLS, "EndTime"), ElementsAre(2));
  const auto velocities = valuesOf<double>(result, "Points", LF_POINTS, "Velocity");
  ASSERT_EQ(velocities.size(), 9U);
  EXPECT_LT(std::abs(planePoint(velocities, 1) - 0.1), 1e-9);
}

TEST(Results, TracksOfAMeshWithBlankedCells)
{
  constexpr int side = 21;
  const Session session;
  const std::unique_ptr<lf_tracker, void (*)(lf_tracker*)> tracker(
    lf_tracker_new(), lf_tracker_free);
  for (const int step : {0, 1, 2})
  {
    // Each step lacks one more row of points, so the others get new numbers.
    Square part(side, [=](Complex z) { return z - wedge - 0.1 * step; });
    const int gone = step * side;
    part.xyz.erase(part.xyz.begin(), part.xyz.begin() + 3 * gone);
    part.tensors.erase(part.tensors.begin(), part.tensors.begin() + 3 * gone);
    part.triangles.resize(part.triangles.size() - 6 * step * (side - 1));
    std::vector<std::int32_t> ids(side * side - gone);
    std::iota(ids.begin(), ids.end(), gone);
    session.give(part);
    const auto add = [&](std::uint64_t fingerprint, const lf_array& given)
    {
      return lf_tracker_add_part(
        session.context, tracker.get(), step, session.input, fingerprint, step, &given);
    };
    session.refused(add(7, lf_packed(ids.data(), LF_INT32, 5, 1)), "the ids of the points");
    if (step > 0)
    {
      session.refused(add(8, rowsOf(ids, LF_INT32, 1)), "other cells");
    }
    session.ok(add(7, rowsOf(ids, LF_INT32, 1)));
  }
  lf_result* made = nullptr;
  session.ok(lf_tracks(session.context, tracker.get(), &made));
  const Owned result(made, lf_result_free);
  EXPECT_THAT(valuesOf<std::int32_t>(result, "Tracks", LF_POINTS, "Step"), ElementsAre(0, 1, 2));
}

TEST(Results, FacesBetweenSolidsAreInside)
{
  // A large cube, one like it on one side, and four small ones on the other.
  Cubes cubes;
  cubes.add(0, 0, 0, 2);
  cubes.add(-2, 0, 0, 2);
  for (int k = 0; k < 4; ++k)
  {
    cubes.add(2, k & 1, k >> 1, 1);
  }
  const lf_array points = rowsOf(cubes.xyz, LF_FLOAT64, 3);
  const lf_array nodes = rowsOf(cubes.nodes, LF_INT64, 1);
  const lf_array offsets = rowsOf(cubes.offsets, LF_INT64, 1);
  const lf_array solids = rowsOf(cubes.centres, LF_FLOAT64, 3);
  const std::array<double, 6> stress{3, 1, -2, 0.3, 0.2, 0.1};
  const lf_array uniform{stress.data(), LF_FLOAT64, solids.rows, 6, 0, sizeof(double)};
  Session session;
  session.ok(lf_input_set_faces(
    session.context, session.input, &points, &nodes, &offsets, nullptr, &solids));
  session.ok(lf_input_add_array(
    session.context, session.input, "S", LF_CELLS, LF_TENSORS, &uniform, nullptr));
  session.ok(lf_set_number(session.context, "CutSolids", 1));
  // The outside of a box of 5 x 2 x 2.
  EXPECT_NEAR(
    sum(valuesOf<double>(session.run(lf_topology), "Regions", LF_STRUCTURE, "Areas")), 48, 1e-9);
}

TEST(Results, CentersAreNumberedAfterTheInputPoints)
{
  const Square square(3);
  const std::vector<std::int32_t> quads{0, 1, 4, 3, 1, 2, 5, 4, 3, 4, 7, 6, 4, 5, 8, 7};
  const lf_array points = rowsOf(square.xyz, LF_FLOAT64, 3);
  const lf_array cells = rowsOf(quads, LF_INT32, 4);
  Session session(square);
  session.ok(lf_input_set_mesh(session.context, session.input, &points, &cells));
  lf_tracker* const tracker = lf_tracker_new();
  session.ok(lf_tracker_add(session.context, tracker, 0, session.input));
  session.ok(lf_set_number(session.context, "CenterQuads", 1));
  session.refused(lf_tracker_add(session.context, tracker, 1, session.input), "other cells");
  lf_tracker_free(tracker);

  const Owned result = session.run(lf_topology);
  EXPECT_EQ(valuesOf<std::int32_t>(result, "Centers", LF_STRUCTURE, "Corners"), quads);
  const auto copies = valuesOf<std::int32_t>(result, "Regions", LF_STRUCTURE, "Copies");
  const auto xyz = valuesOf<double>(result, "Regions", LF_STRUCTURE, "Positions");
  ASSERT_EQ(copies.size(), 9U + 4U);
  const std::size_t second = std::find(copies.begin(), copies.end(), 9 + 1) - copies.begin();
  EXPECT_EQ(Complex(xyz.at(3 * second), xyz.at(3 * second + 1)), Complex(0.5, -0.5));
}

TEST(Results, AnyStridesGiveTheSame)
{
  const Square square(21);
  const auto expected = bytesOf(Session(square).run(lf_topology));
  const auto size = static_cast<std::int64_t>(square.tensors.size() / 3);
  // By columns, backward, and one byte off.
  std::vector<char> bytes(1 + square.tensors.size() * sizeof(double));
  const lf_array odd{&bytes[1 + (size - 1) * 8], LF_FLOAT64, size, 3, -8, 8 * size};
  for (std::int64_t i = 0; i < 3 * size; ++i)
  {
    std::memcpy(&bytes[1 + (size - 1 - i / 3 + i % 3 * size) * 8], &square.tensors[i], 8);
  }
  Session session(square);
  session.giveTensors(odd);
  EXPECT_EQ(bytesOf(session.run(lf_topology)), expected);
}

TEST(Results, AReleasedArrayLeavesTheOthers)
{
  const Square square(21);
  const Owned result = Session(square).run(lf_degenerate_points);
  auto expected = bytesOf(result);
  EXPECT_FALSE(expected[0].empty());
  expected[0].clear();
  lf_result_release(result.get(), 0);
  lf_result_release(result.get(), 1000);
  EXPECT_EQ(bytesOf(result), expected);
}

} // namespace
