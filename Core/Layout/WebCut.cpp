#include "Core/Layout/WebCut.h"

#include "Core/Topology/ConvexCut.h"

namespace dlf
{

/// Cuts a share of the triangles into arrays of its own, and later moves those into the result.
class WebCut::Cutter
{
public:
  /// The lengths of the arrays.
  struct Sizes
  {
    Id meetings = 0, steps = 0, tiles = 0, rims = 0, alongEdges = 0;
  };

  explicit Cutter(WebCut& result)
    : result_(result)
    , web_(result.web_)
  {
  }

  void cut(Id triangle)
  {
    triangles_.push_back(triangle);
    CutTriangle& entry = result_.ofTriangles_[result_.cut_.rank(triangle)];
    entry.tiles.first = count(tiles_);
    sites_.clear();
    Polygon rim;
    rim.reserve(8);
    for (Id k = 0; k < 3; ++k)
    {
      const Id halfEdge = 3 * triangle + k;
      const std::vector<Id> crossings = web_.crossingsOn(halfEdge);
      entry.edges[k] = {count(alongEdges_), count(crossings) + 1};
      for (Id i = 0; i <= count(crossings); ++i)
      {
        rim.push_back({count(sites_), ~halfEdge, count(alongEdges_)});
        sites_.push_back({i == 0 ? web_.lanes().mesh().vertexAt(halfEdge)
                                 : result_.firstCrossing() + crossings[i - 1]});
        alongEdges_.push_back(noId);
      }
    }
    addChords(triangle, count(rim));
    split(rim, Eigenline::Major,
      [&](const Polygon& strip)
      { split(strip, Eigenline::Minor, [&](const Polygon& tile) { addTile(triangle, tile); }); });
    entry.tiles.size = count(tiles_) - entry.tiles.first;
  }

  /// Returns where the next cutter's entries start.
  Sizes after(const Sizes& first) const
  {
    if (rims_.size() + first.rims > static_cast<std::size_t>(std::numeric_limits<Id>::max() / 2))
    {
      throw LimitError("The layout has too many parts. Raise Spacing or RobustnessThreshold.");
    }
    return {first.meetings + count(meetings_), first.steps + count(steps_),
      first.tiles + count(tiles_), first.rims + count(rims_),
      first.alongEdges + count(alongEdges_)};
  }

  void moveTo(const Sizes& first)
  {
    const auto point = [&](Id p) { return p + (p >= result_.firstMeeting() ? first.meetings : 0); };
    const auto tile = [&](Id t) { return t + (t != noId ? first.tiles : 0); };
    const auto move = [](auto from, auto& to, Id at, const auto& change)
    { std::transform(from.begin(), from.end(), to.begin() + at, change); };
    move(std::move(meetings_), result_.meetings_, first.meetings, [](Meeting m) { return m; });
    move(std::move(steps_), result_.steps_, first.steps,
      [&](const ChordStep& s) {
        return ChordStep{point(s.point), s.isDrawn, {tile(s.tiles[0]), tile(s.tiles[1])}};
      });
    move(std::move(tiles_), result_.tiles_, first.tiles,
      [&](const Tile& t) {
        return Tile{t.triangle, {t.rim.first + first.rims, t.rim.size}, t.openSteps};
      });
    move(std::move(rims_), result_.rims_, first.rims,
      [&](TilePoint p) {
        return TilePoint{point(p.point), p.sides};
      });
    move(std::move(alongEdges_), result_.alongEdges_, first.alongEdges, tile);
    for (const Id triangle : triangles_)
    {
      CutTriangle& entry = result_.ofTriangles_[result_.cut_.rank(triangle)];
      entry.tiles.first += first.tiles;
      for (Run& edge : entry.edges)
      {
        edge.first += first.alongEdges;
      }
    }
    for (const auto& [chord, run] : ofChords_)
    {
      result_.ofChords_[chord] = {run.first + first.steps, run.size};
    }
  }

private:
  /// A stretch of a chord to cut along, from one of its steps to another.
  struct Link
  {
    Id chord = noId, first = 0, last = 0;
  };

  /// A point of the present triangle.
  struct Site
  {
    Id point;
    /// Per family: the link that starts here.
    std::array<Link, 2> links{};
    /// Its number in the polygon that is being split.
    Id place = noId;
  };

  /// A site of a polygon, and the step of its rim that starts there.
  struct RimStep
  {
    Id site;
    /// A chord and an entry of `steps_`, or ~halfEdge and one of `alongEdges_`.
    Id carrier, entry;
  };
  using Polygon = std::vector<RimStep>;

  static int numberOf(Eigenline family) { return family == Eigenline::Major ? 0 : 1; }

  void addChords(Id triangle, Id rimSites)
  {
    for (std::vector<Id>& list : chords_)
    {
      list.clear();
    }
    // Each list comes out in falling order.
    web_.forEachChord(triangle, [&](Id c) { chords_[numberOf(web_[c].family)].push_back(c); });
    meetingSites_.assign(chords_[0].size() * chords_[1].size(), noId);
    firstStep_ = count(steps_);
    stepSites_.clear();
    for (const Eigenline family : bothFamilies)
    {
      for (const Id chord : chords_[numberOf(family)])
      {
        addSteps(chord, rimSites);
        addLinks(chord);
      }
    }
  }

  Id siteOfMeeting(Id major, Id minor)
  {
    const auto rank = [&](int family, Id chord)
    {
      const std::vector<Id>& list = chords_[family];
      return std::lower_bound(list.begin(), list.end(), chord, std::greater<>()) - list.begin();
    };
    Id& site = meetingSites_[rank(0, major) * chords_[1].size() + rank(1, minor)];
    if (site == noId)
    {
      site = count(sites_);
      sites_.push_back({result_.firstMeeting() + count(meetings_)});
      meetings_.push_back({major, minor, web_.isDrawnAt(major, minor)});
    }
    return site;
  }

  void addSteps(Id chord, Id rimSites)
  {
    const WebChord& own = web_[chord];
    const auto addStep = [&](Id site, bool isDrawn)
    {
      stepSites_.push_back(site);
      steps_.push_back({sites_[site].point, isDrawn});
    };
    const auto siteOf = [&](const ChordEnd& end)
    {
      const Id point = end.crossing != noId ? result_.firstCrossing() + end.crossing
                                            : web_.lanes().mesh().vertexAt(end.halfEdge);
      const auto isIt = [&](const Site& site) { return site.point == point; };
      return static_cast<Id>(
        std::find_if(sites_.begin(), sites_.begin() + rimSites, isIt) - sites_.begin());
    };
    const Id first = count(steps_);
    addStep(siteOf(own.ends[0]), own.stops[0] == noId);
    for (const Id crosser : meetingSites_.empty() ? std::vector<Id>() : web_.crossersOf(chord))
    {
      const auto [major, minor] =
        own.family == Eigenline::Major ? std::pair(chord, crosser) : std::pair(crosser, chord);
      if (web_.isDrawnAt(minor, major))
      {
        addStep(
          siteOfMeeting(major, minor), web_.isDrawnAt(chord, crosser) && crosser != own.stops[1]);
      }
    }
    addStep(siteOf(own.ends[1]), false);
    ofChords_.emplace_back(chord, Run{first, count(steps_) - first});
  }

  Id siteOfStep(Id step) const { return stepSites_[step - firstStep_]; }

  /// Of the chord whose steps were added last.
  void addLinks(Id chord)
  {
    const auto [first, size] = ofChords_.back().second;
    if (web_[chord].family == Eigenline::Major)
    {
      sites_[siteOfStep(first)].links[0] = {chord, first, first + size - 1};
      return;
    }
    for (Id step = first; step < first + size; ++step)
    {
      if (steps_[step].isDrawn)
      {
        sites_[siteOfStep(step)].links[1] = {chord, step, step + 1};
      }
    }
  }

  /// Cuts along the family's links that have both ends on the polygon, and calls visit(piece).
  template <class Visit>
  void split(const Polygon& polygon, Eigenline family, const Visit& visit)
  {
    if (chords_[numberOf(family)].empty())
    {
      visit(polygon);
      return;
    }
    for (Id i = 0; i < count(polygon); ++i)
    {
      sites_[polygon[i].site].place = i;
    }
    ConvexCut cut(count(polygon));
    std::vector<Link> linkAt(polygon.size());
    for (Id i = 0; i < count(polygon); ++i)
    {
      const Link& link = sites_[polygon[i].site].links[numberOf(family)];
      if (const Id far = link.chord != noId ? sites_[siteOfStep(link.last)].place : noId;
          far != noId)
      {
        cut.split(i, far);
        linkAt[i] = linkAt[far] = link;
      }
    }
    for (const RimStep& step : polygon)
    {
      sites_[step.site].place = noId;
    }
    Polygon rim;
    rim.reserve(polygon.size());
    for (const std::vector<int>& piece : cut.pieces())
    {
      rim.clear();
      for (Id k = 0; k < count(piece); ++k)
      {
        const bool keepsToRim = piece[(k + 1) % count(piece)] == (piece[k] + 1) % count(polygon);
        keepsToRim ? rim.push_back(polygon[piece[k]])
                   : follow(linkAt[piece[k]], polygon[piece[k]].site, rim);
      }
      visit(rim);
    }
  }

  /// Adds the steps of a link, from one of its ends.
  void follow(const Link& link, Id start, Polygon& rim) const
  {
    const bool forward = siteOfStep(link.first) == start;
    for (Id i = link.first; i < link.last; ++i)
    {
      const Id step = forward ? i : link.first + link.last - 1 - i;
      rim.push_back({siteOfStep(forward ? step : step + 1), link.chord, step});
    }
  }

  void addTile(Id triangle, const Polygon& rim)
  {
    const Id id = count(tiles_);
    Tile tile{triangle, {count(rims_), count(rim)}, 0};
    // A convex tile follows each carrier once. Its last side has bit 0, and may wrap round.
    Id before = rim.back().carrier;
    unsigned side = 1;
    for (const auto& [site, carrier, entry] : rim)
    {
      const unsigned arriving = side;
      side = carrier == before ? side : carrier == rim.back().carrier ? 1 : 2 * side;
      before = carrier;
      rims_.push_back({sites_[site].point, arriving | side});
      if (carrier < 0)
      {
        alongEdges_[entry] = id;
        ++tile.openSteps;
        continue;
      }
      ChordStep& step = steps_[entry];
      step.tiles[step.tiles[0] == noId ? 0 : 1] = id;
      tile.openSteps += step.isDrawn ? 0 : 1;
    }
    tiles_.push_back(tile);
  }

  WebCut& result_;
  const Web& web_;
  std::vector<Id> triangles_, alongEdges_;
  std::vector<std::pair<Id, Run>> ofChords_;
  std::vector<Meeting> meetings_;
  std::vector<ChordStep> steps_;
  std::vector<Tile> tiles_;
  std::vector<TilePoint> rims_;

  // The rest describes the present triangle.
  std::vector<Site> sites_;
  std::array<std::vector<Id>, 2> chords_;
  /// Per pair of a major and a minor chord; and per step from `firstStep_` on.
  std::vector<Id> meetingSites_, stepSites_;
  Id firstStep_ = 0;
};

WebCut::WebCut(const Web& web)
  : web_(web)
  , ofChords_(web.chordCount())
{
  const LaneMesh& mesh = web.lanes().mesh();
  std::vector<Id> touched;
  for (Id crossing = 0; crossing < web.crossingCount(); ++crossing)
  {
    const Id halfEdge = web.slotOf(crossing).halfEdge;
    touched.push_back(triangleOf(halfEdge));
    touched.push_back(triangleOf(std::max(halfEdge, mesh.twin(halfEdge))));
  }
  for (const Id vertex : web.lanes().degenerateVertices())
  {
    walkFan(mesh, {mesh.cornerOf(vertex), true},
      [&](FanCorner at) { touched.push_back(triangleOf(at.corner)); });
  }
  cut_ = RankedSet::of(mesh.triangleCount(), touched);
  const Buffer<Id> triangles = cut_.members();
  ofTriangles_.resize(triangles.size());

  std::vector<Cutter> cutters(std::min(count(triangles), slowTasks), Cutter(*this));
  forEachShare(count(triangles),
    [&](Id task, Id begin, Id end)
    {
      for (Id i = begin; i < end; ++i)
      {
        for (int depth = 0; depth < 4; ++depth)
        {
          web.prefetchLists(triangles[std::min(i + 8 - 2 * depth, end - 1)], depth);
        }
        cutters[task].cut(triangles[i]);
      }
    });
  std::vector<Cutter::Sizes> firsts(1);
  for (const Cutter& cutter : cutters)
  {
    firsts.push_back(cutter.after(firsts.back()));
  }
  meetings_.resize(firsts.back().meetings);
  steps_.resize(firsts.back().steps);
  tiles_.resize(firsts.back().tiles);
  rims_.resize(firsts.back().rims);
  alongEdges_.resize(firsts.back().alongEdges);
  forEachTask(count(cutters), [&](Id task) { cutters[task].moveTo(firsts[task]); });
  placePoints();
}

void WebCut::placePoints()
{
  positions_.resize(pointCount() - firstCrossing());
  forEach(web_.crossingCount(),
    [&](Id crossing)
    {
      prefetchPlaces([&](Id steps) { return firstCrossing() + crossing + steps; });
      positions_[crossing] = web_.lanes().lanes().position(web_.slotOf(crossing));
    });
  forEach(count(meetings_),
    [&](Id i)
    {
      const Meeting& meeting = meetings_[i];
      const Vec3 from = positionOf(stepsOf(meeting.major).begin()[0].point);
      const Vec3 to = positionOf(stepsOf(meeting.major).end()[-1].point);
      positions_[web_.crossingCount() + i] =
        from + web_.fractionAt(meeting.major, meeting.minor) * (to - from);
    });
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
