#include "Core/Layout/WebCut.h"

#include "Core/Topology/ConvexCut.h"

#include <optional>
#include <unordered_map>

namespace dlf
{
namespace
{

/// A point of a polygon, and the step of its rim that starts there.
struct RimStep
{
  Id point;
  /// The chord that it follows, or ~halfEdge; and its number along that.
  Id carrier, index;
};

using Polygon = std::vector<RimStep>;

} // namespace

/// Cuts one triangle. It numbers its meetings and tiles from 0, and `shift` makes that final.
class WebCut::Cutter
{
public:
  Cutter(WebCut& result, Id triangle)
    : result_(&result)
    , triangle_(triangle)
  {
    const Web& web = result.web_;
    web.forEachChord(triangle, [&](Id c) { chords_.push_back(c); });
    findMeetings();
    Polygon rim;
    for (Id h = 3 * triangle; h < 3 * triangle + 3; ++h)
    {
      const std::vector<Id> crossings = web.crossingsOn(h);
      rim.push_back({web.lanes().mesh().vertexAt(h), ~h, 0});
      for (Id i = 0; i < count(crossings); ++i)
      {
        rim.push_back({result.firstCrossing() + crossings[i], ~h, i + 1});
      }
      alongEdge(h).resize(crossings.size() + 1);
    }
    const Links majors = linksOf(Eigenline::Major);
    const Links minors = linksOf(Eigenline::Minor);
    for (const Polygon& strip : split(rim, majors))
    {
      for (const Polygon& tile : split(strip, minors))
      {
        addTile(tile);
      }
    }
  }

  Id meetingCount() const { return count(meetings_); }
  Id tileCount() const { return count(tiles_); }

  void shift(Id firstMeeting, Id firstTile)
  {
    const auto shiftPoint = [&](Id& point)
    { point += point >= result_->firstMeeting() ? firstMeeting : 0; };
    const auto shiftTile = [&](Id& tile) { tile += tile != noId ? firstTile : 0; };
    for (const Id chord : chords_)
    {
      for (ChordStep& step : result_->steps_[chord])
      {
        shiftPoint(step.point);
        std::for_each(step.tiles.begin(), step.tiles.end(), shiftTile);
      }
    }
    for (Id h = 3 * triangle_; h < 3 * triangle_ + 3; ++h)
    {
      std::for_each(alongEdge(h).begin(), alongEdge(h).end(), shiftTile);
    }
    for (Tile& tile : tiles_)
    {
      std::for_each(tile.points.begin(), tile.points.end(), shiftPoint);
    }
    std::copy(meetings_.begin(), meetings_.end(), result_->meetings_.begin() + firstMeeting);
    std::move(tiles_.begin(), tiles_.end(), result_->tiles_.begin() + firstTile);
  }

private:
  /// A stretch of a chord to cut along, from one of its steps to another.
  struct Link
  {
    Id chord, first, last;
  };
  /// By the point at which they start.
  using Links = std::unordered_multimap<Id, Link>;

  std::vector<Id>& alongEdge(Id halfEdge)
  {
    return result_->alongEdges_[3 * result_->cut_.rank(triangle_) + halfEdge % 3];
  }

  void findMeetings()
  {
    const Web& web = result_->web_;
    HashTable known;
    for (const Id chord : chords_)
    {
      const WebChord& own = web[chord];
      const auto pointAt = [&](const ChordEnd& end)
      {
        return end.crossing != noId ? result_->firstCrossing() + end.crossing
                                    : web.lanes().mesh().vertexAt(end.halfEdge);
      };
      std::vector<ChordStep>& steps = result_->steps_[chord];
      steps = {{pointAt(own.ends[0]), own.stops[0] == noId}};
      for (const Id crosser : web.crossersOf(chord))
      {
        const auto [major, minor] =
          own.family == Eigenline::Major ? std::pair(chord, crosser) : std::pair(crosser, chord);
        if (web.isDrawnAt(minor, major))
        {
          const std::uint64_t key = std::uint64_t{1} * major << 32 | minor;
          if (known.addIfNew(key, meetingCount()))
          {
            meetings_.push_back({major, minor, web.isDrawnAt(major, minor)});
          }
          steps.push_back({result_->firstMeeting() + known.find(key),
            web.isDrawnAt(chord, crosser) && crosser != own.stops[1]});
        }
      }
      steps.push_back({pointAt(own.ends[1])});
    }
  }

  Links linksOf(Eigenline family) const
  {
    Links links;
    for (const Id chord : chords_)
    {
      const std::vector<ChordStep>& steps = result_->steps_[chord];
      const Id last = result_->web_[chord].family == family ? count(steps) - 1 : 0;
      const Id stride = family == Eigenline::Major ? last : 1;
      for (Id i = 0; i < last; i += stride)
      {
        if (family == Eigenline::Major || steps[i].isDrawn)
        {
          links.emplace(steps[i].point, Link{chord, i, i + stride});
        }
      }
    }
    return links;
  }

  /// Along the links that have both their ends on the polygon.
  std::vector<Polygon> split(const Polygon& polygon, const Links& links) const
  {
    HashTable places;
    for (Id i = 0; i < count(polygon) && !links.empty(); ++i)
    {
      places.add(polygon[i].point, i);
    }
    ConvexCut cut(count(polygon));
    std::vector<const Link*> linkAt(polygon.size());
    for (Id i = 0; i < count(polygon); ++i)
    {
      for (auto [each, end] = links.equal_range(polygon[i].point); each != end; ++each)
      {
        const Link& link = each->second;
        if (const Id far = places.find(result_->steps_[link.chord][link.last].point); far != noId)
        {
          cut.split(i, far);
          linkAt[i] = linkAt[far] = &link;
        }
      }
    }
    std::vector<Polygon> pieces;
    for (const std::vector<int>& piece : cut.pieces())
    {
      Polygon& rim = pieces.emplace_back();
      for (Id k = 0; k < count(piece); ++k)
      {
        const int at = piece[k];
        if (piece[(k + 1) % count(piece)] == (at + 1) % count(polygon))
        {
          rim.push_back(polygon[at]);
          continue;
        }
        const auto [chord, first, last] = *linkAt[at];
        const std::vector<ChordStep>& steps = result_->steps_[chord];
        const bool forward = steps[first].point == polygon[at].point;
        for (Id i = first; i < last; ++i)
        {
          const Id index = forward ? i : first + last - 1 - i;
          rim.push_back({steps[forward ? index : index + 1].point, chord, index});
        }
      }
    }
    return pieces;
  }

  void addTile(const Polygon& rim)
  {
    const Id id = tileCount();
    Tile& tile = tiles_.emplace_back(Tile{triangle_, {}, {}});
    std::vector<Id> carriers;
    const auto bitOf = [&](Id carrier)
    {
      const auto known = std::find(carriers.begin(), carriers.end(), carrier) - carriers.begin();
      carriers.insert(carriers.end(), known == count(carriers) ? 1 : 0, carrier);
      return 1U << known;
    };
    Id before = rim.back().carrier;
    for (const auto& [point, carrier, index] : rim)
    {
      tile.points.push_back(point);
      tile.sides.push_back(bitOf(std::exchange(before, carrier)));
      tile.sides.back() |= bitOf(carrier);
      if (carrier < 0)
      {
        alongEdge(~carrier)[index] = id;
        tile.openSteps += result_->web_.lanes().mesh().twin(~carrier) != noId ? 1 : 0;
        continue;
      }
      ChordStep& step = result_->steps_[carrier][index];
      step.tiles[step.tiles[0] == noId ? 0 : 1] = id;
      tile.openSteps += step.isDrawn ? 0 : 1;
    }
  }

  WebCut* result_;
  Id triangle_;
  std::vector<Id> chords_;
  std::vector<Meeting> meetings_;
  std::vector<Tile> tiles_;
};

WebCut::WebCut(const Web& web)
  : web_(web)
  , steps_(web.chordCount())
{
  const LaneMesh& mesh = web.lanes().mesh();
  std::vector<Id> touched;
  for (Id crossing = 0; crossing < web.crossingCount(); ++crossing)
  {
    const Id halfEdge = web.slotOf(crossing).halfEdge;
    touched.push_back(triangleOf(halfEdge));
    touched.push_back(triangleOf(std::max(halfEdge, mesh.twin(halfEdge))));
  }
  cut_ = RankedSet::of(mesh.triangleCount(), touched);
  const Buffer<Id> triangles = cut_.members();
  alongEdges_.resize(3 * triangles.size());

  std::vector<std::optional<Cutter>> cutters(triangles.size());
  Buffer<Id> firstMeetings(triangles.size());
  firstTiles_.resize(triangles.size());
  forEachSlow(count(triangles),
    [&](Id i)
    {
      const Cutter& cutter = cutters[i].emplace(*this, triangles[i]);
      firstMeetings[i] = cutter.meetingCount();
      firstTiles_[i] = cutter.tileCount();
    });
  countsToOffsets(firstMeetings);
  countsToOffsets(firstTiles_);
  meetings_.resize(firstMeetings.back());
  tiles_.resize(firstTiles_.back());
  forEachSlow(count(triangles),
    [&](Id i) { std::exchange(cutters[i], {}).value().shift(firstMeetings[i], firstTiles_[i]); });
}

Vec3 WebCut::positionOf(Id point) const
{
  const Lanes& lanes = web_.lanes().lanes();
  if (point < firstMeeting())
  {
    return point < firstCrossing() ? lanes.mesh().position(point)
                                   : lanes.position(web_.slotOf(point - firstCrossing()));
  }
  const Meeting& meeting = meetingAt(point);
  const Vec3 from = positionOf(steps_[meeting.major].front().point);
  const Vec3 to = positionOf(steps_[meeting.major].back().point);
  return from + web_.fractionAt(meeting.major, meeting.minor) * (to - from);
}

Place WebCut::placeOf(Id point) const
{
  const Lanes& lanes = web_.lanes().lanes();
  if (point < firstMeeting())
  {
    return point < firstCrossing() ? lanes.mesh().placeOf(point)
                                   : lanes.place(web_.slotOf(point - firstCrossing()));
  }
  const Meeting& meeting = meetingAt(point);
  const auto end = [&](int side)
  {
    const Slot slot = web_.slotOf(web_[meeting.major].ends[side]);
    return isCorner(slot) ? lanes.mesh().placeAlong(slot.halfEdge, 0) : lanes.place(slot);
  };
  Place place = end(0);
  place.weights += web_.fractionAt(meeting.major, meeting.minor) * (end(1).weights - place.weights);
  return place;
}

} // namespace dlf
