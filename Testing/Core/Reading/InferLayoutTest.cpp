// What the values and the surface decide, and the way from stored numbers to tensors and back.

#include "Core/Reading/InferLayout.h"
#include "Core/Base/Random.h"
#include "Testing/Support/Shapes.h"

#include <gmock/gmock.h>

namespace dlf
{
namespace
{

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Values = std::vector<double>;
using Formula = std::function<Values(const Vec3&)>;

struct Reading
{
  StoredField field;
  Warnings warnings;
};

/// Reads the point array `name`, whose unnamed components the formula gives.
Reading read(
  const Soup& soup, const std::string& name, const Formula& formula, FieldOptions options = {})
{
  const auto values = std::make_shared<Values>();
  for (Id i = 0; i < soup.points.size(); ++i)
  {
    const Values tuple = formula(soup.points[i]);
    values->insert(values->end(), tuple.begin(), tuple.end());
  }
  const std::size_t width = values->size() / soup.points.size();
  options.field.name = name;
  Reading result;
  StoredField& field = result.field;
  field.layout = chooseLayout(
    {{name, Location::Points, std::vector<std::string>(width)}}, options, result.warnings);
  field.size = soup.points.size();
  field.owner = values;
  for (const Source& source : field.layout.sources)
  {
    field.columns.push_back({values->data() + source.component, nullptr, width});
  }
  inferLayout(field, {soup}, options, result.warnings);
  findAxes(field, soup, options.referenceDirection, {}, result.warnings);
  return result;
}

/// A shell stress on the unit sphere.
Mat3 tangentTensor(const Vec3& p)
{
  const Mat3 across = Mat3::Identity() - p * p.transpose();
  return across * asMatrix({3, -1, 0.5, 2, -1.5, 1}) * across;
}

Formula inOrder(const std::string& order)
{
  return [order](const Vec3& p)
  {
    Values values;
    for (std::size_t i = 0; i < order.size(); i += 3)
    {
      values.push_back(tangentTensor(p)(order[i] - 'X', order[i + 1] - 'X'));
    }
    return values;
  };
}

TEST(Settle, TellsThreeComponentsApartAndSaysSo)
{
  const auto check = [](const Soup& soup, const char* name, const Formula& formula, FieldType type)
  {
    const Reading reading = read(soup, name, formula);
    EXPECT_EQ(reading.field.layout.type, type) << name;
    ASSERT_FALSE(reading.warnings.empty());
    EXPECT_THAT(reading.warnings[0],
      HasSubstr(type == FieldType::Tensor ? "taken as a tensor" : "taken as a direction"));
  };
  const Soup flat = squareGrid(9);
  const auto general = [](const Vec3& p) { return Values{2 + p.x(), p.y(), 0.05 * p.x()}; };
  check(flat, "a", general, FieldType::Tensor);
  check(flat, "fiber", general, FieldType::Direction);
  check(sphere(3), "b", general, FieldType::Direction);
  check(sphere(3), "stress", general, FieldType::Tensor);
  check(
    flat, "pressed",
    [](const Vec3& p) {
      return Values{1e6 + p.x(), 1e6, p.y()};
    },
    FieldType::Tensor);
  check(
    flat, "tangent",
    [](const Vec3& p) {
      return Values{p.x(), 3, 0};
    },
    FieldType::Direction);
}

TEST(Settle, TellsAMatrixFromPlaneStrain)
{
  const auto order = [](const Formula& formula)
  {
    const Reading reading = read(squareGrid(9), "sigma", formula);
    return orderOf(reading.field.layout);
  };
  EXPECT_EQ(order([](const Vec3& p) { return Values{p.x(), p.y(), p.y(), 1}; }), "XX XY YX YY");
  EXPECT_EQ(order(
              [](const Vec3& p) {
                return Values{1e9 + p.x(), 1e9 - p.x(), 1e9, p.y()};
              }),
    "XX YY ZZ XY");
  // Beam theory has neither YY nor ZZ.
  EXPECT_EQ(order([](const Vec3& p) { return Values{p.x(), 0, 0, p.y()}; }), "XX YY ZZ XY");
}

TEST(Settle, WarnsOfEachWrongOrderOnAShell)
{
  const std::array orders = {ComponentOrder::Vtk, ComponentOrder::Voigt,
    ComponentOrder::UpperTriangle, ComponentOrder::Abaqus, ComponentOrder::LowerTriangle};
  for (const ComponentOrder stored : orders)
  {
    for (const ComponentOrder taken : orders)
    {
      FieldOptions options;
      options.order = taken;
      const Warnings warnings = read(sphere(8), "S", inOrder(placesOf(stored)), options).warnings;
      if (stored == taken)
      {
        EXPECT_THAT(warnings, IsEmpty());
      }
      else
      {
        EXPECT_THAT(warnings, ElementsAre(HasSubstr("ComponentOrder to '" + nameOf(stored))));
      }
    }
  }
}

/// Plane stress from the Airy function x⁴ + 3x³y - 2xy³ + x²y², which is in equilibrium.
Formula airyStress(const std::string& order, double pressure = 0)
{
  return [=](const Vec3& p)
  {
    const double x = p.x();
    const double y = p.y();
    const Mat3 t = asMatrix({2 * x * x - 12 * x * y - pressure,
      12 * x * x + 18 * x * y + 2 * y * y - pressure, 0, 6 * y * y - 9 * x * x - 4 * x * y, 0, 0});
    Values values;
    for (std::size_t i = 0; i < order.size(); i += 3)
    {
      values.push_back(t(order[i] - 'X', order[i + 1] - 'X'));
    }
    return values;
  };
}

TEST(Settle, EquilibriumTellsOrdersThatAreEquallyTangent)
{
  FieldOptions options;
  options.type = FieldType::Tensor;
  for (const double pressure : {0.0, 1e3})
  {
    for (const char* order : {"XX YY ZZ XY YZ XZ", "XX YY XY", "XX YY ZZ XY"})
    {
      EXPECT_THAT(
        read(squareGrid(30), "S", airyStress(order, pressure), options).warnings, IsEmpty());
    }
    for (const std::string order :
      {"XX XY XZ YY YZ ZZ", "XX XY YY XZ YZ ZZ", "XX XY YY", "XX YY XY ZZ"})
    {
      EXPECT_THAT(read(squareGrid(30), "S", airyStress(order, pressure), options).warnings,
        ElementsAre(HasSubstr("in equilibrium as " + order)));
    }
  }
}

TEST(Settle, TheReaderBreaksATie)
{
  const auto uniform = [](const Vec3& /*point*/) { return Values{3, 1, 0, 2, 0, 0}; };
  FieldOptions options;
  EXPECT_THAT(read(squareGrid(9), "S", uniform, options).warnings, IsEmpty());
  options.reader = "vtkXdmf3Reader";
  EXPECT_THAT(read(squareGrid(9), "S", uniform, options).warnings,
    ElementsAre(HasSubstr("ComponentOrder to 'Upper Triangle'")));
  // Some writers put VTK's order into a Tensor6, and the values outweigh the reader.
  EXPECT_THAT(
    read(squareGrid(30), "S", airyStress("XX YY ZZ XY YZ XZ"), options).warnings, IsEmpty());
}

TEST(Settle, NoOrderIsSuspectedOfFieldsThatKeepNoLaw)
{
  Random random(3);
  for (int trial = 0; trial < 100; ++trial)
  {
    std::array<Eigen::Vector4d, 6> waves;
    for (Eigen::Vector4d& wave : waves)
    {
      std::generate_n(wave.data(), 4, [&] { return random.below(1000) / 125.0 - 4; });
    }
    const auto smooth = [&](const Vec3& p)
    {
      Values values(6);
      std::transform(waves.begin(), waves.end(), values.begin(),
        [&](const Eigen::Vector4d& wave) { return std::sin(wave.dot(p.homogeneous())); });
      return values;
    };
    EXPECT_THAT(read(trial % 2 == 0 ? squareGrid(12) : sphere(5), "T", smooth).warnings, IsEmpty())
      << trial;
  }
}

TEST(Settle, FindsTheExodusOrderOfNineComponents)
{
  const Reading reading = read(sphere(8), "S", inOrder("XX YY ZZ XY YZ ZX YX ZY XZ"));
  EXPECT_THAT(reading.warnings, ElementsAre(HasSubstr("Exodus")));
  EXPECT_TRUE(storedTensor(reading.field, 7).isApprox(tangentTensor(sphere(8).points[7])));
}

TEST(Settle, SaysWhenSixComponentsLookLocal)
{
  const auto shell = [](const Vec3& p) { return Values{1, p.x(), 0, p.y(), 1e-3, 1e-3}; };
  EXPECT_THAT(read(sphere(4), "S", shell).warnings, ElementsAre(HasSubstr("'Local'")));
  EXPECT_THAT(read(squareGrid(5), "S", shell).warnings, IsEmpty());
}

TEST(LocalAxes, FollowTheShellConvention)
{
  const Axes general = shellAxes(Vec3(0.6, 0, 0.8), Vec3(5, 0, 0));
  EXPECT_TRUE(general.first.isApprox(Vec3(0.8, 0, -0.6)));
  EXPECT_TRUE(general.second.isApprox(Vec3::UnitY()));
  const Axes facingX = shellAxes(Vec3::UnitX(), Vec3::UnitX());
  EXPECT_TRUE(facingX.first.isApprox(Vec3::UnitZ()));
  EXPECT_TRUE(facingX.second.isApprox(-Vec3::UnitY()));
}

TEST(LocalAxes, NormalsFollowTheMajorityOfTheWinding)
{
  Soup soup = sphere(6);
  for (Id triangle = 0; triangle < 100; ++triangle)
  {
    std::swap(soup.corners[3 * triangle], soup.corners[3 * triangle + 1]);
  }
  Id disputed = 0;
  const Buffer<Vec3> normals = windingNormals(soup, Location::Points, soup.points.size(), disputed);
  EXPECT_EQ(disputed, 100);
  for (Id i = 0; i < soup.points.size(); ++i)
  {
    EXPECT_GT(normals[i].dot(soup.points[i]), 0.999);
  }
}

TEST(Conversion, ReadsGlobalTensorsInPlace)
{
  const Reading reading = read(sphere(2), "S", inOrder("XX XY XZ YX YY YZ ZX ZY ZZ"));
  const auto diagonal = [](const Vec3& p) { return Values{p.x(), 1, 2, 1, 0, 3, 2, 3, p.y()}; };
  const StoredField symmetric = read(sphere(2), "S", diagonal).field;
  EXPECT_EQ(toSamples(symmetric).columns[0].doubles, symmetric.columns[0].doubles);
  EXPECT_TRUE(asMatrix(toSamples(reading.field)[3]).isApprox(tangentTensor(sphere(2).points[3])));
}

TEST(Conversion, WritesBackWhatReadsAsTheNewLine)
{
  const Mat3 turn = Eigen::AngleAxisd(0.8, Vec3(1, 2, 0).normalized()).matrix();
  const Soup tilted = test::moved(squareGrid(3), [&](const Vec3& p) -> Vec3 { return turn * p; });
  const Vec3 line = turn * Vec3(0.6, 0.8, 0);
  const Vec3 across = turn * Vec3(-0.8, 0.6, 0);
  const Mat3 wanted = line * line.transpose() - across * across.transpose();
  for (const auto& [type, width] : std::vector<std::pair<FieldType, int>>{{FieldType::Tensor, 2},
         {FieldType::Tensor, 3}, {FieldType::Tensor, 4}, {FieldType::Tensor, 6},
         {FieldType::Tensor, 9}, {FieldType::Direction, 2}, {FieldType::Direction, 3},
         {FieldType::Angle, 1}, {FieldType::AngleInDegrees, 1}})
  {
    FieldOptions options;
    options.type = type;
    options.engineeringShear = true;
    Values stored = {1, 2, 7, 4, 5, 6, 3, 8, 9};
    stored.resize(width);
    const auto constant = [&](const Vec3& /*point*/) { return stored; };
    stored = toStored(read(tilted, "a", constant, options).field, 4, asTensor(wanted));
    const Mat3 got = asMatrix(toSamples(read(tilted, "a", constant, options).field)[4]);
    EXPECT_NEAR(line.dot(got * across), 0, 1e-12) << width;
    EXPECT_GT(line.dot(got * line), across.dot(got * across) + 0.9) << width;
  }
}

} // namespace
} // namespace dlf
