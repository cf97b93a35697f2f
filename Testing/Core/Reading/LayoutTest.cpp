// What the names of arrays and components decide.

#include "Core/Base/Error.h"
#include "Core/Base/Random.h"
#include "Core/Reading/ComponentLayout.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <sstream>

namespace dlf
{
namespace
{

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::vector<std::string> split(const std::string& text)
{
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

ArrayInfo plain(const std::string& name, int width, Location where = Location::Points)
{
  return {name, where, std::vector<std::string>(width)};
}

ArrayInfo named(const std::string& name, const std::string& components)
{
  return {name, Location::Points, split(components)};
}

Catalog scalars(const std::string& names)
{
  Catalog catalog;
  for (const std::string& name : split(names))
  {
    catalog.push_back(plain(name, 1));
  }
  return catalog;
}

FieldOptions choosing(const std::string& name, FieldType type = FieldType::Auto,
  ComponentOrder order = ComponentOrder::Auto)
{
  FieldOptions options;
  options.field.name = name;
  options.type = type;
  options.order = order;
  return options;
}

/// The order that is taken, which must need no warning.
std::string quietOrder(const Catalog& catalog, const FieldOptions& options = {})
{
  Warnings warnings;
  const ComponentLayout layout = chooseLayout(catalog, options, warnings);
  EXPECT_THAT(warnings, IsEmpty());
  return orderOf(layout);
}

Warnings warningsOf(const Catalog& catalog, const FieldOptions& options = {})
{
  Warnings warnings;
  chooseLayout(catalog, options, warnings);
  return warnings;
}

std::string errorOf(const Catalog& catalog, const FieldOptions& options = {})
{
  try
  {
    warningsOf(catalog, options);
  }
  catch (const InputError& error)
  {
    return error.what();
  }
  return "no error";
}

/// The default array, which must not depend on the order of the catalog.
std::string likeliest(Catalog catalog)
{
  std::string name = likeliestArray(catalog)->name;
  std::reverse(catalog.begin(), catalog.end());
  EXPECT_EQ(likeliestArray(catalog)->name, name);
  return name;
}

TEST(Layout, ComponentNamesBeatPosition)
{
  for (const auto& [names, order] : std::vector<std::pair<std::string, std::string>>{
         {"xy zz XX Yy zx YZ", "XY ZZ XX YY ZX YZ"}, {"YX XX YY", "YX XX YY"},
         {"S11 S22 S33 S12 S13 S23", "XX YY ZZ XY XZ YZ"}, {"S11 S22 S33 S12", "XX YY ZZ XY"},
         {"11 12 21 22", "XX XY YX YY"}, {"s_00 s_01 s_11", "XX XY YY"},
         {"SX SY SZ SXY SYZ SXZ", "XX YY ZZ XY YZ XZ"}, {"X Y Z XY YZ XZ EQV", "XX YY ZZ XY YZ XZ"},
         {"SIXX SIYY SIZZ SIXY SIXZ SIYZ", "XX YY ZZ XY XZ YZ"},
         {"sigma_x tau_xy sigma_y", "XX XY YY"}, {"T[1][1] T[2][2] T[1][2]", "XX YY XY"}})
  {
    EXPECT_EQ(quietOrder({named("S", names)}), order) << names;
  }
}

TEST(Layout, SkipsExtraComponents)
{
  Warnings warnings;
  const ComponentLayout layout = chooseLayout({named("S", "Mises xx Max yy xy Min")}, {}, warnings);
  ASSERT_EQ(orderOf(layout), "XX YY XY");
  EXPECT_EQ(layout.sources[0].component, 1);
  EXPECT_EQ(layout.sources[1].component, 3);
  EXPECT_EQ(layout.sources[2].component, 4);
}

TEST(Layout, UnnamedComponentsFollowComponentOrder)
{
  const auto order = [](int width, ComponentOrder given)
  { return quietOrder({plain("S", width)}, choosing("S", FieldType::Tensor, given)); };
  EXPECT_EQ(order(6, ComponentOrder::Auto), "XX YY ZZ XY YZ XZ");
  EXPECT_EQ(order(6, ComponentOrder::Voigt), "XX YY ZZ YZ XZ XY");
  EXPECT_EQ(order(6, ComponentOrder::UpperTriangle), "XX XY XZ YY YZ ZZ");
  EXPECT_EQ(order(6, ComponentOrder::Abaqus), "XX YY ZZ XY XZ YZ");
  EXPECT_EQ(order(8, ComponentOrder::Vtk), "XX YY ZZ XY YZ XZ");
  EXPECT_EQ(order(4, ComponentOrder::Abaqus), "XX YY ZZ XY");
  EXPECT_EQ(order(4, ComponentOrder::UpperTriangle), "XX XY YX YY");
  EXPECT_EQ(order(3, ComponentOrder::UpperTriangle), "XX XY YY");
  EXPECT_EQ(order(2, ComponentOrder::Auto), "XX XY");
}

TEST(Layout, WarnsOfNamesThatItDoesNotFollow)
{
  EXPECT_THAT(warningsOf({named("S", "XX YY ZZ XY YZ XZ")},
                choosing("S", FieldType::Auto, ComponentOrder::Voigt)),
    ElementsAre(HasSubstr("contradicts")));
  EXPECT_THAT(warningsOf({named("S", "a b c d e f")}), ElementsAre(HasSubstr("by position")));
  EXPECT_THAT(errorOf({named("S", "rr tt zz rt")}), HasSubstr("ComponentOrder"));
}

TEST(Layout, AnyMemberGathersItsSiblings)
{
  for (const char* family : {"stress_xx stress_yy stress_xy", "SigXX SigYY SigXY", "S11 S22 S12",
         "SX SY SXY", "xx_stress yy_stress xy_stress", "sigmaxx sigmayy sigmaxy"})
  {
    const Catalog catalog = scalars(family + std::string(" strain_xx strain_yy strain_xy Sx1"));
    for (const std::string& member : split(family))
    {
      Warnings warnings;
      const ComponentLayout layout = chooseLayout(catalog, choosing(member), warnings);
      EXPECT_EQ(orderOf(layout), "XX YY XY") << member;
      EXPECT_EQ(arraysOf(layout), split(family));
    }
  }
}

TEST(Layout, GathersHalfMergedRows)
{
  Catalog catalog = scalars("stress_yy stress_yz stress_zx stress_zz");
  catalog.insert(catalog.begin(), plain("stress_x", 2));
  for (const char* member : {"", "stress_x", "stress_xx", "stress_xy", "stress_zz"})
  {
    EXPECT_EQ(quietOrder(catalog, choosing(member)), "XX XY YY YZ ZX ZZ") << member;
  }
  // The Exodus reader pads the row with a zero, which is not XZ.
  catalog[0] = plain("stress_x", 3);
  EXPECT_EQ(quietOrder(catalog), "XX XY YY YZ ZX ZZ");
}

TEST(Layout, FindsSiblingsOfAnArrayThatWasMovedToPoints)
{
  const Catalog catalog = {plain("S11", 1), plain("S11", 1, Location::Cells),
    plain("S22", 1, Location::Cells), plain("S12", 1, Location::Cells)};
  FieldOptions options = choosing("S11");
  options.field.location = Location::Points;
  Warnings warnings;
  EXPECT_EQ(chooseLayout(catalog, options, warnings).location, Location::Cells);
}

TEST(Layout, OnlyANematicMayLackYY)
{
  EXPECT_EQ(quietOrder(scalars("Qxx Qxy")), "XX XY");
  EXPECT_EQ(quietOrder({named("Q", "11 12")}), "XX XY");
  EXPECT_THAT(errorOf(scalars("stress_xx stress_xy")), HasSubstr("only XX XY"));
}

TEST(Layout, DefaultsToTheLikeliestTensor)
{
  EXPECT_EQ(likeliest({named("S_Principal", "Min Mid Max Worst"), plain("E", 6), plain("U", 3),
              plain("S", 6), plain("S_Mises", 1)}),
    "S");
  EXPECT_EQ(likeliest({plain("S_Principal", 4), plain("E", 6)}), "E");
  EXPECT_EQ(likeliest({plain("epsilon", 4), plain("sigma", 4), plain("displacement", 2)}), "sigma");
  EXPECT_EQ(likeliest({plain("Strain", 6), plain("Stress", 6, Location::Cells)}), "Stress");
  EXPECT_EQ(likeliest({plain("initial_stress", 6), plain("stress", 6)}), "stress");
  EXPECT_EQ(likeliest({plain("DISPLACEMENT", 3), plain("STRAIN_VECTOR", 6),
              plain("CAUCHY_STRESS_VECTOR", 6)}),
    "CAUCHY_STRESS_VECTOR");
  EXPECT_EQ(likeliest(scalars("E11 E12 E22 S11 S12 S22")), "S11");
  EXPECT_EQ(
    likeliest({plain("velocity", 3), plain("director", 3), plain("Normals", 3)}), "director");
  EXPECT_EQ(likeliestArray({plain("S_Principal", 4), plain("Normals", 3), plain("T", 1)}), nullptr);
}

TEST(Layout, NeverFallsBackFromAnUnusableStressToTheDisplacement)
{
  Catalog catalog = scalars("stress_xx stress_yy stress_zz");
  catalog.push_back(plain("disp", 2));
  EXPECT_THAT(errorOf(catalog), HasSubstr("only XX YY ZZ"));
  EXPECT_THAT(errorOf({plain("disp", 2), plain("stress", 10)}), HasSubstr("Set ComponentOrder"));
}

TEST(Layout, SuspectsEngineeringShear)
{
  const auto order = choosing("", FieldType::Auto, ComponentOrder::Vtk);
  for (const Catalog& catalog :
    {Catalog{plain("LE", 6)}, Catalog{named("E", "E11 E22 E12")}, scalars("E11 E22 E12"),
      scalars("EPELX EPELY EPELXY"), Catalog{plain("Elastic Strain", 7)}})
  {
    EXPECT_THAT(warningsOf(catalog, order), ElementsAre(HasSubstr("EngineeringShear")))
      << catalog[0].name;
  }
  EXPECT_THAT(warningsOf({named("E", "XX YY ZZ XY YZ ZX")}), IsEmpty());
  EXPECT_THAT(warningsOf({named("PE", "XX YY ZZ XY YZ ZX")}), IsEmpty());
}

TEST(Layout, KnowsOtherNamesOfAxes)
{
  EXPECT_EQ(quietOrder({named("S", "rr zz tt rz")}), "XX YY ZZ XY");
  EXPECT_EQ(quietOrder(scalars("sigma_r sigma_z tau_rz")), "XX YY XY");
  EXPECT_EQ(quietOrder(scalars("e_en e_nn e_ee")), "XY YY XX");
  EXPECT_EQ(quietOrder(scalars("sx sy txy")), "XX YY XY");
  EXPECT_EQ(quietOrder(scalars("director_y director_x")), "X Y");
  // Polar axes turn from point to point, so they are no X and Y.
  EXPECT_THAT(errorOf(scalars("sigma_rr sigma_tt sigma_zz sigma_rt ux uy")),
    HasSubstr("'XX=sigma_rr; YY=sigma_tt; XY=sigma_rt'"));
}

TEST(Layout, HalvesOnlyShearsThatAreNamedGamma)
{
  const auto isHalved = [](const Catalog& catalog)
  {
    Warnings warnings;
    return chooseLayout(catalog, {}, warnings).engineeringShear;
  };
  EXPECT_TRUE(isHalved(scalars("eps_x eps_y gamma_xy")));
  EXPECT_TRUE(isHalved({named("E", "exx eyy gxy")}));
  EXPECT_FALSE(isHalved(scalars("eps_xx eps_yy gamma_xy eps_xy")));
  EXPECT_FALSE(isHalved(scalars("gamma_xx gamma_yy gamma_xy")));
}

TEST(Layout, JoinsNumberedScalarsButNotPrincipalValues)
{
  const std::string parts = "S:0 S:1 S:2 S:3 S:4 S:5";
  const Catalog catalog = scalars("Points:0 Points:1 Points:2 U:0 U:1 U:2 " + parts);
  for (const char* member : {"", "S:0", "S:4"})
  {
    Warnings warnings;
    const ComponentLayout layout = chooseLayout(catalog, choosing(member), warnings);
    EXPECT_EQ(orderOf(layout), "XX YY ZZ XY YZ XZ");
    EXPECT_EQ(arraysOf(layout), split(parts));
    EXPECT_THAT(warnings, IsEmpty());
  }
  EXPECT_THAT(warningsOf(scalars("sig1 sig2 sig3 sig4 sig5 sig6")),
    ElementsAre(HasSubstr("Components to 'XX YY ZZ XY YZ XZ'")));
  EXPECT_EQ(quietOrder(scalars("stress_00 stress_01 stress_02 stress_03")), "XX YY ZZ XY");
  EXPECT_THAT(errorOf(scalars("S1 S2 S3")), HasSubstr("single scalar"));
}

TEST(Layout, NoBystanderWins)
{
  EXPECT_EQ(likeliest({named("DEPL", "DX DY DZ DRX DRY DRZ"), plain("fibers", 3)}), "fibers");
  EXPECT_EQ(likeliest({plain("displacement", 6), plain("a", 3)}), "a");
  EXPECT_EQ(likeliest({plain("thickness", 6), plain("shell thickness", 4), plain("a", 2)}), "a");
  EXPECT_EQ(likeliest({plain("s0", 3), plain("n0", 3), plain("f0", 3)}), "f0");
  EXPECT_EQ(likeliest({plain("velocity", 2), plain("Q", 2)}), "Q");
  EXPECT_EQ(likeliest({plain("u", 3), plain("q", 5)}), "q");
  EXPECT_EQ(likeliest({plain("rotations", 6), plain("a", 3)}), "a");
  EXPECT_EQ(likeliest({plain("DISPLACEMENT", 3), plain("MEMBRANE_FORCE", 9)}), "MEMBRANE_FORCE");
  EXPECT_EQ(likeliest({plain("solution", 3), plain("T_0", 3), plain("T_1", 3)}), "T_0");
  EXPECT_EQ(likeliest({plain("pk2_stess_1", 3), plain("pk2_stess_2", 3), plain("cauchy_stess_1", 3),
              plain("cauchy_stess_2", 3)}),
    "cauchy_stess_1");
  EXPECT_THAT(
    warningsOf({plain("velocity", 2), plain("theta", 1)}), ElementsAre(HasSubstr("'theta'")));
  ArrayInfo motion = plain("DISPLACEMENT", 3);
  motion.role = ArrayInfo::Role::Vectors;
  EXPECT_EQ(likeliest({motion, plain("PK2_STRESS_VECTOR", 3)}), "PK2_STRESS_VECTOR");

  ArrayInfo zero = plain("stress", 6);
  zero.role = ArrayInfo::Role::Tensors;
  zero.values = ArrayInfo::Values::Zero;
  EXPECT_EQ(likeliest({zero, plain("upper_stress", 9)}), "upper_stress");
  // An unloaded first step is still about its stress.
  EXPECT_EQ(likeliest({zero, motion}), "stress");
}

FieldOptions spelled(const std::string& text)
{
  FieldOptions options;
  options.components = text;
  return options;
}

TEST(Components, TakesAnyComponentOfAnyArray)
{
  const Catalog catalog = {
    plain("row 0", 3), plain("a[1]", 1), named("named", "p q"), plain("S", 6), plain("five", 5)};
  Warnings warnings;
  const ComponentLayout layout =
    chooseLayout(catalog, spelled(" xy = row 0[2] ;XX=a[1]; ZZ=named[q];"), warnings);
  EXPECT_EQ(orderOf(layout), "XY XX ZZ");
  EXPECT_THAT(arraysOf(layout), ElementsAre("row 0", "a[1]", "named"));
  EXPECT_EQ(layout.sources[0].component, 2);
  EXPECT_EQ(layout.sources[1].component, 0);
  EXPECT_EQ(layout.sources[2].component, 1);
  // A list finds the array of its own length.
  EXPECT_EQ(chooseLayout(catalog, spelled("_ YY XY _ XX"), warnings).name, "five");
  EXPECT_EQ(quietOrder(catalog, spelled("Y, _, X")), "Y _ X");
}

TEST(Components, RefusesEachFaultByName)
{
  const Catalog catalog = {plain("S", 3), plain("a", 1), plain("c", 1, Location::Cells)};
  for (const auto& [text, fault] :
    std::vector<std::pair<std::string, std::string>>{{"XX YY", "lists 2 components"},
      {"XX YY XW", "'XW'"}, {"XX XX XY", "XX twice"}, {"XX Y Z", "mixes the components"},
      {"_ _ _", "no component"}, {"XX=a; YY", "no array for"},
      {"XX=b", "'b', which is no numeric array"}, {"XX=", "no numeric array"},
      {"=a", "no component"}, {"XX=S", "'S[0]' to 'S[2]'"}, {"XX=S[3]", "'S[0]' to 'S[2]'"},
      {"XX=S[-1]", "'S[0]' to 'S[2]'"}, {"XX=a; YY=c", "point and cell"}, {";", "no component"}})
  {
    EXPECT_THAT(errorOf(catalog, spelled(text)), HasSubstr(fault)) << text;
  }
  FieldOptions options = spelled("X Y Z");
  options.type = FieldType::Tensor;
  EXPECT_THAT(errorOf(catalog, options), HasSubstr("but FieldType is 'Tensor'"));
}

TEST(Layout, ErrorsNameTheCure)
{
  EXPECT_THAT(errorOf({}), HasSubstr("Curvature Tensor"));
  EXPECT_THAT(errorOf({plain("S", 6)}, choosing("T")), HasSubstr("point array 'S' (6)"));
  EXPECT_THAT(errorOf(scalars("T"), choosing("T")), HasSubstr("FieldType"));
  EXPECT_THAT(errorOf({plain("A", 5)}, choosing("A")), HasSubstr("5 components"));
  EXPECT_THAT(errorOf({plain("S_Principal", 4)}, choosing("S_Principal")), HasSubstr("principal"));
  EXPECT_THAT(errorOf({plain("S", 6)}, choosing("S", FieldType::Angle)), HasSubstr("needs one"));
  EXPECT_THAT(errorOf(scalars("step_11 step_12 step_22 step_19"), choosing("step_11")),
    HasSubstr("single scalar"));
}

TEST(Layout, RandomNamesGiveValidSourcesOrAnError)
{
  Random random(5);
  const auto name = [&]
  {
    const std::string letters = "xyzXY0129_#$S";
    std::string text;
    for (Id left = 1 + random.below(3); left > 0; --left)
    {
      text += letters[random.below(count(letters))];
    }
    return text;
  };
  int accepted = 0;
  for (int trial = 0; trial < 2000; ++trial)
  {
    Catalog catalog = {plain("S", 1 + random.below(40))};
    std::generate(catalog[0].components.begin(), catalog[0].components.end(), name);
    for (int i = 0; i < 20; ++i)
    {
      catalog.push_back(plain(name(), 1 + random.below(2)));
    }
    const FieldOptions options = choosing(catalog[random.below(2)].name);
    if (errorOf(catalog, options) != "no error")
    {
      continue;
    }
    ++accepted;
    Warnings warnings;
    for (const Source& source : chooseLayout(catalog, options, warnings).sources)
    {
      ASSERT_GE(std::min(source.row, source.column), 0);
      ASSERT_LE(std::max(source.row, source.column), 2);
    }
  }
  EXPECT_GT(accepted, 100);
}

} // namespace
} // namespace dlf
