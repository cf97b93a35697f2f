// An option that was declared with too late a stage would leave a kept result stale.

#include "Session.h"

#include <map>
#include <set>
#include <sstream>

namespace
{

/// Weak pairs all over, so that thresholds and joining have work to do.
Complex ripples(Complex z)
{
  return pair(z) + 0.2 * Complex(std::sin(9 * z.real()), std::sin(8 * z.imag() + 1));
}

/// For each option that is a number: another value than the first run has.
const std::map<std::string, double> otherValues{{"FieldAssociation", 0}, {"FieldType", 1},
  {"ComponentOrder", 2}, {"Traceless", 1}, {"EngineeringShear", 1}, {"ComponentFrame", 3},
  {"AngleScale", 2}, {"SmoothingRadius", 0.1}, {"CreaseAngle", 20}, {"CutSolids", 1},
  {"MergePoints", 0}, {"CenterQuads", 1}, {"RobustnessThreshold", 0.4}, {"ThresholdIsAbsolute", 1},
  {"Eigenline", 1}, {"JoinAngle", 5}, {"SmoothLines", 1}, {"BoundaryTolerance", 0},
  {"SlotsPerEdge", 6}, {"ComputeSeparatrices", 0}, {"ComputeRegions", 0},
  {"MinimumRegionArea", 0.05}, {"MaximumSeparatrixLength", 0.2}, {"Spacing", 0.4},
  {"MaximumLength", 1}, {"RayLength", 1}, {"MinimumLifetime", 1}, {"MemoryLimit", 100},
  {"FlipNormals", 1}, {"Example", 1}, {"Resolution", 5}, {"Noise", 1}, {"Jitter", 1}, {"Seed", 1},
  {"MaskAssociation", 0}, {"MaskBelow", 1}, {"FillGaps", 1}, {"NumberOfRegions", 3}, {"Width", 1},
  {"ConsistentSigns", 1}, {"MinimumLength", 0.5}, {"AllQuads", 1}};

const std::set<std::string> textsAndVectors{"Field", "Components", "LocalAxes", "MaskArray",
  "Reader", "LayerArray", "ReferenceDirection", "Periodic", "Tension", "Radii", "KeepNear",
  "RemoveNear", "FixedPoints"};

/// The result of each call on a field, after reading again only if the library asks for it.
std::vector<std::string> everything(Session& session)
{
  if (lf_field_is_current(session.context, session.field) == 0 && session.read() != LF_OK)
  {
    return {lf_error(session.context)};
  }
  std::vector<std::string> all;
  for (const auto operation :
    {lf_topology, lf_degenerate_points, lf_layout, lf_simplify, lf_line_field})
  {
    const std::vector<std::string> own = bytesOf(session.run(operation));
    all.insert(all.end(), own.begin(), own.end());
  }
  return all;
}

TEST(Options, AllAreTriedHere)
{
  const Session session;
  session.refused(lf_set_number(session.context, "?", 0), "Choose one of ");
  const std::string error = lf_error(session.context);
  std::istringstream names(error.substr(error.find("one of ") + 7));
  std::size_t listed = 0;
  for (std::string name; names >> name; ++listed)
  {
    name.pop_back();
    EXPECT_EQ(otherValues.count(name) + textsAndVectors.count(name), 1U) << name;
  }
  EXPECT_EQ(listed, otherValues.size() + textsAndVectors.size());
}

TEST(Options, KeptStagesGiveWhatAFirstRunGives)
{
  const Square square(13, ripples);
  int changed = 0;
  for (const auto& [name, value] : otherValues)
  {
    Session kept(square);
    Session fresh(square);
    for (const Session* session : {&kept, &fresh})
    {
      session->ok(lf_set_number(session->context, "RobustnessThreshold", 0.1));
    }
    const std::vector<std::string> before = everything(kept);
    for (const Session* session : {&kept, &fresh})
    {
      session->ok(lf_set_number(session->context, name.c_str(), value));
    }
    const std::vector<std::string> after = everything(kept);
    EXPECT_TRUE(after == everything(fresh)) << name;
    changed += after != before ? 1 : 0;
  }
  EXPECT_GE(changed, 15);
}

TEST(Options, NewListsOfPositionsKeepTheField)
{
  const Square square(13, ripples);
  const std::array<double, 3> position{0.3, 0.1, 0};
  int changed = 0;
  for (const char* name : {"KeepNear", "RemoveNear"})
  {
    for (const double threshold : {0.0, 5.0})
    {
      Session kept(square);
      Session fresh(square);
      for (const Session* session : {&kept, &fresh})
      {
        session->ok(lf_set_number(session->context, "RobustnessThreshold", threshold));
      }
      const std::vector<std::string> before = everything(kept);
      for (const Session* session : {&kept, &fresh})
      {
        session->ok(lf_set_numbers(session->context, name, position.data(), position.size()));
      }
      EXPECT_EQ(lf_field_is_current(kept.context, kept.field), 1);
      const std::vector<std::string> after = everything(kept);
      EXPECT_TRUE(after == everything(fresh)) << name;
      changed += after != before ? 1 : 0;
      kept.ok(lf_set_numbers(kept.context, name, nullptr, 0));
      EXPECT_TRUE(everything(kept) == before) << name;
    }
  }
  EXPECT_EQ(changed, 2);
}

TEST(Options, OnlyThoseOfReadingOutdateAField)
{
  const Square square(5);
  Session session(square);
  session.ok(session.read());
  session.ok(lf_set_number(session.context, "RobustnessThreshold", 1));
  EXPECT_EQ(lf_field_is_current(session.context, session.field), 1);
  session.ok(lf_set_text(session.context, "Components", "YY XX XY"));
  EXPECT_EQ(lf_field_is_current(session.context, session.field), 0);
  EXPECT_EQ(lf_field_is_current(nullptr, nullptr), 0);
}

} // namespace
