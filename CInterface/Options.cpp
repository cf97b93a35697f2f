#include "CInterface/Options.h"

#include "Core/Reading/Text.h"

#include <limits>
#include <map>
#include <sstream>

namespace dlf::c
{
namespace
{

constexpr double unbounded = std::numeric_limits<double>::max();

/// "Upper Triangle" and "upper_triangle" are the same.
std::string plain(std::string text)
{
  const auto isGap = [](char c) { return c == ' ' || c == '_'; };
  text.erase(std::remove_if(text.begin(), text.end(), isGap), text.end());
  return lowered(text);
}

/// A value that was given for an option, to be read as what that option is.
class Given
{
public:
  Given(const std::string& name, const OptionValue& value)
    : name_(name)
    , text_(std::get_if<std::string>(&value))
    , numbers_(std::get_if<std::vector<double>>(&value))
  {
  }

  double number(double least, double most = unbounded) const
  {
    if (!areWithin(1, least, most))
    {
      std::ostringstream range;
      if (most < unbounded)
      {
        range << "a number from " << least << " to " << most;
      }
      else
      {
        range << "a finite number" << (least == 0 ? ", 0 or more" : "");
      }
      refuse(range.str());
    }
    return numbers_->front();
  }

  bool isOn() const
  {
    if (!areWholeAndWithin(1, 0, 1))
    {
      refuse("0 or 1");
    }
    return numbers_->front() != 0;
  }

  int slots() const
  {
    if (!areWholeAndWithin(1, 4, 64) || std::fmod(numbers_->front(), 2) != 0)
    {
      refuse("an even number from 4 to 64");
    }
    return static_cast<int>(numbers_->front());
  }

  PeriodicAxes axes() const
  {
    if (!areWholeAndWithin(3, 0, 1))
    {
      refuse("three times 0 or 1, for X, Y and Z");
    }
    return {(*numbers_)[0] != 0, (*numbers_)[1] != 0, (*numbers_)[2] != 0};
  }

  Vec3 vector() const
  {
    if (!areWithin(3, -unbounded, unbounded))
    {
      refuse("three finite numbers");
    }
    return Vec3(numbers_->data());
  }

  const std::string& text() const
  {
    if (text_ == nullptr)
    {
      refuse("a text");
    }
    return *text_;
  }

  int choice(const std::vector<std::string>& names, const std::string& remark = "") const
  {
    std::string list;
    for (int i = 0; i < count(names); ++i)
    {
      if (text_ != nullptr ? plain(*text_) == plain(names[i]) : areWithin(1, i, i))
      {
        return i;
      }
      list += (i == 0 ? "'" : i + 1 < count(names) ? ", '" : " or '") + names[i] + "'";
    }
    refuse(list + remark);
  }

  /// One of the values of an enumeration, up to `last`.
  template <class Enum>
  Enum upTo(Enum last, const std::string& remark = "") const
  {
    std::vector<std::string> names;
    for (int i = 0; i <= static_cast<int>(last); ++i)
    {
      names.push_back(nameOf(static_cast<Enum>(i)));
    }
    return static_cast<Enum>(choice(names, remark));
  }

private:
  bool areWithin(std::size_t size, double least, double most) const
  {
    return numbers_ != nullptr && numbers_->size() == size &&
      std::all_of(
        numbers_->begin(), numbers_->end(), [=](double x) { return x >= least && x <= most; });
  }

  bool areWholeAndWithin(std::size_t size, double least, double most) const
  {
    return areWithin(size, least, most) &&
      std::all_of(numbers_->begin(), numbers_->end(), [](double x) { return x == std::floor(x); });
  }

  [[noreturn]] void refuse(const std::string& wanted) const
  {
    std::ostringstream given;
    for (Id i = 0; numbers_ != nullptr && i < std::min(count(*numbers_), 8); ++i)
    {
      given << (i > 0 ? " " : "") << (*numbers_)[i];
    }
    throw InputError(name_ + " cannot be '" + (text_ != nullptr ? *text_ : given.str()) +
      "'. Set it to " + wanted + ".");
  }

  const std::string& name_;
  const std::string* text_;
  const std::vector<double>* numbers_;
};

void setFamilies(Options& options, const Given& given)
{
  const std::array<std::vector<Eigenline>, 3> families{
    {{Eigenline::Major}, {Eigenline::Minor}, {Eigenline::Major, Eigenline::Minor}}};
  options.eigenlines.families = families[given.choice({"Major", "Minor", "Both"})];
  options.topology.lanes.eigenline = options.eigenlines.families.front();
}

void setAssociation(Options& options, const Given& given)
{
  const std::array<std::optional<Location>, 3> places{Location::Points, Location::Cells, {}};
  options.field.field.location = places[given.choice({"Points", "Cells", "Auto"})];
}

void setType(Options& options, const Given& given)
{
  options.field.type = given.upTo(
    FieldType::AngleInDegrees, "; for a Scalar or a Matching, use the compiled ParaView plugin");
}

using Setters = std::map<std::string, void (*)(Options&, const Given&)>;

Setters listSetters()
{
  using O = Options&;
  using G = const Given&;
  return {{"Field", [](O o, G g) { o.field.field.name = g.text(); }},
    {"FieldAssociation", setAssociation}, {"FieldType", setType},
    {"ComponentOrder", [](O o, G g) { o.field.order = g.upTo(ComponentOrder::LowerTriangle); }},
    {"Components", [](O o, G g) { o.field.components = g.text(); }},
    {"Traceless", [](O o, G g) { o.field.traceless = g.isOn(); }},
    {"AngleScale", [](O o, G g) { o.field.angleScale = g.number(-unbounded); }},
    {"EngineeringShear", [](O o, G g) { o.field.engineeringShear = g.isOn(); }},
    {"ComponentFrame", [](O o, G g) { o.field.frame = g.upTo(ComponentFrame::EastNorth); }},
    {"ReferenceDirection", [](O o, G g) { o.field.referenceDirection = g.vector(); }},
    {"LocalAxes", [](O o, G g) { o.field.localAxes.name = g.text(); }},
    {"Reader", [](O o, G g) { o.field.reader = g.text(); }},
    {"SmoothingRadius", [](O o, G g) { o.field.smoothingRadius = g.number(0); }},
    {"CreaseAngle", [](O o, G g) { o.surface.creaseAngle = g.number(0, 180); }},
    {"CutSolids", [](O o, G g) { o.cutSolids = g.isOn(); }},
    {"MergePoints", [](O o, G g) { o.surface.mergePoints = g.isOn(); }},
    {"CenterQuads", [](O o, G g) { o.centerQuads = g.isOn(); }},
    {"Periodic", [](O o, G g) { o.periodic = g.axes(); }}, {"Eigenline", setFamilies},
    {"RobustnessThreshold", [](O o, G g) { o.topology.threshold.value = g.number(0); }},
    {"ThresholdIsAbsolute", [](O o, G g) { o.topology.threshold.isAbsolute = g.isOn(); }},
    {"JoinAngle", [](O o, G g) { o.topology.joinAngle = o.layout.joinAngle = g.number(0, 10); }},
    {"SmoothLines", [](O o, G g) { o.topology.smoothLines = o.eigenlines.smoothLines = g.isOn(); }},
    {"ComputeSeparatrices", [](O o, G g) { o.topology.computeSeparatrices = g.isOn(); }},
    {"ComputeRegions", [](O o, G g) { o.topology.computeRegions = g.isOn(); }},
    {"MinimumRegionArea", [](O o, G g) { o.topology.minimumRegionArea = g.number(0, 1); }},
    {"BoundaryTolerance", [](O o, G g) { o.topology.lanes.boundaryTolerance = g.number(0, 45); }},
    {"MaximumSeparatrixLength", [](O o, G g) { o.topology.maximumSeparatrixLength = g.number(0); }},
    {"SlotsPerEdge", [](O o, G g) { o.topology.lanes.slotsPerEdge = g.slots(); }},
    {"Spacing", [](O o, G g) { o.eigenlines.spacing = o.layout.spacing = g.number(0); }},
    {"MaximumLength", [](O o, G g) { o.eigenlines.maximumLength = g.number(0); }},
    {"RayLength", [](O o, G g) { o.rayLength = g.number(0); }},
    {"MinimumLifetime", [](O o, G g) { o.minimumLifetime = g.number(0); }},
    {"FlipNormals", [](O o, G g) { o.flipNormals = g.isOn(); }}};
}

} // namespace

PointOptions Options::ofOneFamily() const
{
  if (eigenlines.families.size() > 1)
  {
    throw InputError("Only eigenlines can be drawn for both families at once. Set Eigenline to "
                     "'Major' or 'Minor'.");
  }
  return {topology.lanes.eigenline, topology.threshold};
}

void setOption(Options& options, const std::string& name, const OptionValue& value)
{
  static const Setters setters = listSetters();
  if (const auto setter = setters.find(name); setter != setters.end())
  {
    setter->second(options, Given(name, value));
    return;
  }
  std::string list;
  for (const auto& setter : setters)
  {
    list += (list.empty() ? "" : ", ") + setter.first;
  }
  throw InputError("There is no option '" + name + "'. Choose one of " + list + ".");
}

} // namespace dlf::c
