#include "Core/Pipeline/Dxf.h"

#include "Core/Base/Error.h"
#include "Core/Cells/FaceTypes.h"
#include "Core/Cells/LineCells.h"
#include "Core/Cells/Triangulate.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <map>
#include <numeric>
#include <set>
#include <sstream>
#include <tuple>

namespace dlf
{
namespace
{

constexpr std::size_t longestName = 31;

/// Only what release 12 allows in a name. Any other character could end the value or start a code.
std::string asciiName(const std::string& text)
{
  std::string name;
  for (const char c : text)
  {
    if ((c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '-')
    {
      name += c;
    }
    // One sign for each character of UTF-8, not for each byte.
    else if ((static_cast<unsigned char>(c) & 0xc0) != 0x80)
    {
      name += '_';
    }
  }
  return name.empty() ? "Lines" : name.substr(0, longestName);
}

std::string layerTextOf(const DxfPolyline& polyline)
{
  return polyline.layer.empty() && polyline.entity == DxfEntity::Panel ? "Panels" : polyline.layer;
}

/// By the text that they stand for. Names that differ only in case are one layer to a CAD program.
std::map<std::string, std::string> layersOf(const std::vector<DxfPolyline>& polylines)
{
  std::map<std::string, std::string> layers;
  std::map<std::string, int> uses;
  const auto inCapitals = [](std::string name)
  {
    std::transform(name.begin(), name.end(), name.begin(),
      [](char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c; });
    return name;
  };
  for (const DxfPolyline& polyline : polylines)
  {
    if (const auto [layer, isNew] = layers.try_emplace(layerTextOf(polyline)); isNew)
    {
      const std::string plain = layer->second = asciiName(layer->first);
      while (uses[inCapitals(layer->second)] > 0)
      {
        const std::string suffix = "_" + std::to_string(++uses[inCapitals(plain)]);
        layer->second = plain.substr(0, longestName - suffix.size()) + suffix;
      }
      ++uses[inCapitals(layer->second)];
    }
  }
  return layers;
}

/// Lists of polylines that go on from each other.
std::vector<std::vector<std::size_t>> ribsOf(const std::vector<DxfPolyline>& polylines)
{
  using Joint = std::tuple<std::string_view, std::string_view, double, double, double>;
  const auto jointOf = [&](std::size_t i, bool atEnd)
  {
    const double* p = &polylines[i].xyz[atEnd ? polylines[i].xyz.size() - 3 : 0];
    return Joint(polylines[i].layer, polylines[i].rib, p[0], p[1], p[2]);
  };
  std::multimap<Joint, std::size_t> starts;
  std::set<Joint> ends;
  for (std::size_t i = 0; i < polylines.size(); ++i)
  {
    if (!polylines[i].rib.empty() && polylines[i].entity == DxfEntity::Polyline)
    {
      starts.emplace(jointOf(i, false), i);
      ends.insert(jointOf(i, true));
    }
  }
  std::vector<std::vector<std::size_t>> ribs;
  std::vector<bool> isTaken(polylines.size());
  std::transform(polylines.begin(), polylines.end(), isTaken.begin(),
    [](const DxfPolyline& each) { return each.entity != DxfEntity::Polyline; });
  const auto freeStartAt = [&](const Joint& joint)
  {
    const auto [first, last] = starts.equal_range(joint);
    const auto free =
      std::find_if(first, last, [&](const auto& at) { return !isTaken[at.second]; });
    return free != last ? free->second : polylines.size();
  };
  // Open ribs go first, from their starts. What is left then are rings.
  for (const bool rings : {false, true})
  {
    for (std::size_t first = 0; first < polylines.size(); ++first)
    {
      if (!isTaken[first] && (rings || ends.count(jointOf(first, false)) == 0))
      {
        ribs.emplace_back();
        for (std::size_t i = first; i < polylines.size(); i = freeStartAt(jointOf(i, true)))
        {
          ribs.back().push_back(i);
          isTaken[i] = true;
        }
      }
    }
  }
  return ribs;
}

/// A file is a list of *groups*: a code that tells the kind of value, and the value.
class Groups
{
public:
  explicit Groups(std::ostream& stream)
    : stream_(stream)
  {
  }

  Groups& text(int code, std::string_view value)
  {
    stream_ << std::to_string(code) << '\n' << value << '\n';
    return *this;
  }
  Groups& integer(int code, std::size_t value) { return text(code, std::to_string(value)); }
  /// The fewest digits that give the same number back, whatever the locale.
  Groups& real(int code, double value)
  {
    std::array<char, 32> digits{};
    const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
    return text(code, {digits.data(), static_cast<std::size_t>(end - digits.data())});
  }
  /// `k` counts the points of an entity.
  Groups& point(const double* xyz, int k = 0)
  {
    return real(10 + k, xyz[0]).real(20 + k, xyz[1]).real(30 + k, xyz[2]);
  }

private:
  std::ostream& stream_;
};

/// With the extents, for programs that zoom to them.
void writeHeader(const std::vector<DxfPolyline>& polylines, Groups& out)
{
  constexpr double far = std::numeric_limits<double>::max();
  std::array<double, 3> low{far, far, far};
  std::array<double, 3> high{-far, -far, -far};
  for (const DxfPolyline& polyline : polylines)
  {
    for (std::size_t i = 0; i < polyline.xyz.size(); ++i)
    {
      low[i % 3] = std::min(low[i % 3], polyline.xyz[i]);
      high[i % 3] = std::max(high[i % 3], polyline.xyz[i]);
    }
  }
  out.text(0, "SECTION").text(2, "HEADER").text(9, "$ACADVER").text(1, "AC1009");
  out.text(9, "$EXTMIN").point(low.data()).text(9, "$EXTMAX").point(high.data()).text(0, "ENDSEC");
}

void writeTables(const std::map<std::string, std::string>& layers, Groups& out)
{
  // AutoCAD's colour numbers: 1 to 6 are the bright ones, and 7 is black or white. The families are
  // green and magenta, as in ParaView.
  const std::map<std::string, std::size_t> colors{
    {"Major", 3}, {"Minor", 6}, {"Panels", 9}, {"Boundary", 7}, {"Lines", 7}};
  out.text(0, "SECTION").text(2, "TABLES");
  out.text(0, "TABLE").text(2, "LTYPE").integer(70, 1);
  out.text(0, "LTYPE").text(2, "CONTINUOUS").integer(70, 0).text(3, "Solid line");
  out.integer(72, 65).integer(73, 0).real(40, 0).text(0, "ENDTAB");
  out.text(0, "TABLE").text(2, "LAYER").integer(70, std::min<std::size_t>(layers.size(), 32767));
  std::size_t others = 0;
  for (const auto& [text, name] : layers)
  {
    const auto color = colors.find(name);
    out.text(0, "LAYER").text(2, name).integer(70, 0);
    out.integer(62, color != colors.end() ? color->second : 1 + others++ % 6).text(6, "CONTINUOUS");
  }
  out.text(0, "ENDTAB").text(0, "ENDSEC");
}

/// A face has three or four corners. A larger panel is made of triangles, whose inner edges are
/// hidden.
void writePanel(const std::vector<double>& xyz, const std::string& layer, Groups& out)
{
  const auto size = static_cast<Id>(xyz.size() / 3);
  std::vector<Id> corners(size);
  std::iota(corners.begin(), corners.end(), 0);
  if (size > 4)
  {
    std::vector<Id> triangles(3 * (corners.size() - 2));
    triangulatePolygon(Points(xyz.data(), size), corners.data(), size, triangles.data());
    corners = std::move(triangles);
  }
  const Id sides = size == 4 ? 4 : 3;
  for (Id first = 0; first < count(corners); first += sides)
  {
    out.text(0, "3DFACE").text(8, layer);
    // A triangle has its last corner twice.
    const auto cornerAt = [&](Id k) { return corners[first + std::min(k % 4, sides - 1)]; };
    std::size_t hidden = 0;
    for (Id k = 0; k < 4; ++k)
    {
      out.point(&xyz[3 * cornerAt(k)], k);
      hidden |= (cornerAt(k + 1) - cornerAt(k) + size) % size > 1 ? 1U << k : 0;
    }
    out.integer(70, hidden);
  }
}

} // namespace

std::optional<DxfEntity> dxfEntityOf(int type, std::int64_t size, bool isMember, bool isPanel)
{
  if (isLineType(type) && size >= 2)
  {
    return isMember && size == 2 ? DxfEntity::Member : DxfEntity::Polyline;
  }
  const auto face = static_cast<FaceType>(type);
  const bool isPolygon =
    face == FaceType::Triangle || face == FaceType::Quad || face == FaceType::Polygon;
  return isPanel && isPolygon && size >= 3 ? std::optional(DxfEntity::Panel) : std::nullopt;
}

std::string dxfRibOf(double value)
{
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(17);
  text << value;
  return text.str();
}

std::string dxfLayerOf(const std::string& array, double value)
{
  if (array == "Family" && (value == 0 || value == 1 || value == 2))
  {
    return value == 0 ? "Major" : value == 1 ? "Minor" : "Boundary";
  }
  return array.substr(0, 20) + "_" + dxfRibOf(value);
}

void checkForDxf(const std::vector<DxfPolyline>& polylines)
{
  if (polylines.empty())
  {
    throw InputError("The input has no lines to store as DXF. Select an output that has some, such "
                     "as Arcs or Separatrices; in Python, OutputPort(filter, 1).");
  }
  for (const DxfPolyline& line : polylines)
  {
    if (!std::all_of(line.xyz.begin(), line.xyz.end(), [](double x) { return std::isfinite(x); }))
    {
      throw InputError(
        "A line has a point that is missing or not finite, which DXF cannot store. "
        "Remove that line: apply Cell Size, and Threshold its Length from 0 to 1e30.");
    }
  }
}

void writeDxf(const std::vector<DxfPolyline>& polylines, std::ostream& stream)
{
  constexpr std::size_t polylineIn3d = 8;
  constexpr std::size_t vertexIn3d = 32;
  constexpr std::array<double, 3> origin{};
  const std::map<std::string, std::string> layers = layersOf(polylines);
  Groups out(stream);
  writeHeader(polylines, out);
  writeTables(layers, out);
  out.text(0, "SECTION").text(2, "ENTITIES");
  for (const DxfPolyline& each : polylines)
  {
    if (each.entity == DxfEntity::Panel)
    {
      writePanel(each.xyz, layers.at(layerTextOf(each)), out);
    }
    else if (each.entity == DxfEntity::Member)
    {
      out.text(0, "LINE")
        .text(8, layers.at(each.layer))
        .point(each.xyz.data())
        .point(&each.xyz[3], 1);
    }
  }
  for (const std::vector<std::size_t>& rib : ribsOf(polylines))
  {
    const std::string& layer = layers.at(polylines[rib.front()].layer);
    out.text(0, "POLYLINE").text(8, layer).integer(66, 1);
    out.point(origin.data()).integer(70, polylineIn3d);
    for (const std::size_t part : rib)
    {
      const std::vector<double>& xyz = polylines[part].xyz;
      for (std::size_t i = part == rib.front() ? 0 : 3; i < xyz.size(); i += 3)
      {
        out.text(0, "VERTEX").text(8, layer).point(&xyz[i]).integer(70, vertexIn3d);
      }
    }
    out.text(0, "SEQEND").text(8, layer);
  }
  out.text(0, "ENDSEC").text(0, "EOF");
}

} // namespace dlf
