#include "Core/Lanes/Boundary.h"

namespace dlf
{
namespace
{

/// How far past an edge's direction a turned line is put: well above rounding, and invisible.
constexpr double clearance = 1e-6;
/// Two sums of turns that differ by this share of all are equal but for a solver's rounding.
constexpr double tiedTurns = 1e-4;

/// The line at one end of a boundary edge. Its angle to the direction of the walk, followed without
/// jumps, is π·sheet + angle. Each change of sheet is a tangency.
struct Sample
{
  int sheet;
  double angle;
  /// The sheet to put it on.
  int wanted;

  double lifted() const { return pi * sheet + angle; }
  /// The nearest multiple of π, and the distance from it.
  int nearestMultiple() const { return sheet + (angle > pi / 2 ? 1 : 0); }
  double distance() const { return std::min(angle, pi - angle); }
};

/// A vertex, and the one of its edges by which the walk arrives.
struct Stop
{
  Id index;
  int arrival;
};

/// For end 2i + k (edge k of vertex i), the other end of that edge.
std::vector<Id> otherEnds(const std::vector<BoundaryVertex>& boundary)
{
  std::vector<std::pair<std::int64_t, Id>> ends;
  ends.reserve(2 * boundary.size());
  for (Id end = 0; end < 2 * count(boundary); ++end)
  {
    ends.emplace_back(boundary[end / 2].edges[end % 2], end);
  }
  std::sort(ends.begin(), ends.end());
  std::vector<Id> other(ends.size());
  for (std::size_t i = 0; i < ends.size(); ++i)
  {
    if (ends[i].first != ends[i ^ 1].first)
    {
      throw Error("A boundary loop does not close. Please report this with the input.");
    }
    other[ends[i].second] = ends[i ^ 1].second;
  }
  return other;
}

/// The loop through a vertex, from a start and in a direction that positions decide.
std::vector<Stop> loopThrough(
  const std::vector<BoundaryVertex>& boundary, const std::vector<Id>& other, Id index)
{
  const auto walkFrom = [&](Id start)
  {
    std::vector<Stop> stops;
    Id end = start;
    do
    {
      stops.push_back({end / 2, end % 2});
      end = other[end ^ 1];
    } while (end != start);
    return stops;
  };
  const auto lower = [&](Id a, Id b)
  { return precedes(boundary[a].position, boundary[b].position); };
  for (const Stop stop : walkFrom(2 * index))
  {
    index = lower(stop.index, index) ? stop.index : index;
  }
  return walkFrom(2 * index + (lower(other[2 * index] / 2, other[2 * index + 1] / 2) ? 0 : 1));
}

/// Where samples [begin, end) go from the sheet `before` to the other with the least turning.
Id placeOfChange(const std::vector<Sample>& samples, Id begin, Id end, int before)
{
  std::vector<double> gains{0};
  double all = 0;
  for (Id i = begin; i < end; ++i)
  {
    const double turn = samples[i].distance() + clearance;
    gains.push_back(gains.back() + (samples[i].sheet == before ? turn : -turn));
    all += turn;
  }
  const auto best = std::max_element(gains.begin(), gains.end());
  const auto isTied = [&](double gain) { return gain >= *best - tiedTurns * all; };
  const auto first = std::find_if(gains.begin(), gains.end(), isTied);
  const auto last = std::find_if(gains.rbegin(), gains.rend(), isTied).base() - 1;
  // Mirror twins tie, and only the place between them favours neither.
  const auto place = last - first > 2 ? first + (last - first) / 2 : best;
  return begin + static_cast<Id>(place - gains.begin());
}

/// Gives samples [begin, end), which all lie near one multiple of π, at most one change of side.
/// `before` and `after` are the sheets to start and end on.
void chooseSheetsOfRun(std::vector<Sample>& samples, Id begin, Id end, int before, int after)
{
  const Id change = before != after ? placeOfChange(samples, begin, end, before) : begin;
  for (Id i = begin; i < end; ++i)
  {
    samples[i].wanted = i < change ? before : after;
  }
}

/// `samples` holds three rounds of a loop, so that no run in the middle one wraps.
void chooseSheetsOfLoop(std::vector<Sample>& samples, double tolerance)
{
  const Id size = count(samples) / 3;
  const auto unclear = [&](Id i) { return samples[i].distance() < tolerance; };
  for (Id begin = 0, end = 1; begin < 3 * size; begin = end++)
  {
    if (!unclear(begin))
    {
      continue;
    }
    const int multiple = samples[begin].nearestMultiple();
    while (end < 3 * size && unclear(end) && samples[end].nearestMultiple() == multiple)
    {
      ++end;
    }
    const auto sideOf = [&](Id i)
    { return samples[i].sheet >= multiple ? multiple : multiple - 1; };
    if (end - begin == 3 * size)
    {
      // The line follows the whole loop, as round a hole: take the side that it mostly is on.
      double lean = 0;
      for (Id i = 0; i < size; ++i)
      {
        lean += samples[i].lifted() - pi * multiple;
      }
      const int side = lean >= 0 ? multiple : multiple - 1;
      chooseSheetsOfRun(samples, begin, end, side, side);
    }
    else if (begin > 0 && end < 3 * size)
    {
      chooseSheetsOfRun(samples, begin, end, sideOf(begin - 1), sideOf(end));
    }
  }
}

/// The least turn that puts both samples of a vertex on their wanted sheets.
double turnFor(const Sample& in, const Sample& out)
{
  if (in.wanted == in.sheet && out.wanted == out.sheet)
  {
    return 0;
  }
  const auto toSheet = [](const Sample& s) { return pi * (s.wanted - s.sheet) - s.angle; };
  const double low = std::max(toSheet(in), toSheet(out)) + clearance;
  const double high = std::min(toSheet(in), toSheet(out)) + pi - clearance;
  return low <= high ? std::clamp(0.0, low, high) : 0;
}

} // namespace

std::vector<BoundaryVertex> findBoundary(const FieldView& field, Eigenline eigenline)
{
  const Surface& surface = field.surface;
  return collectTasks<BoundaryVertex>(count(field.frames.oddVertices),
    [&](Id i, std::vector<BoundaryVertex>& list)
    {
      const Id v = field.frames.oddVertices[i];
      const Id first = surface.firstCorners[v];
      if (surface.twin(first) != noId && surface.twin(previous(first)) != noId)
      {
        return;
      }
      BoundaryVertex entry{v, surface.points[v], {}, {}, {}, 0, false, noId, 0};
      surface.forEachCorner(v,
        [&](FanCorner at)
        {
          const Pattern pattern = patternOf(field, triangleOf(at.corner), eigenline);
          const auto note = [&](int end, Id halfEdge)
          {
            const EdgeValues& line = pattern.lines[halfEdge % 3];
            entry.edges[end] = halfEdge;
            entry.angles[end] =
              halfEdge == at.corner ? std::arg(line.from) : pi - std::arg(line.to);
            entry.tangencies[end] = pattern.tangency(halfEdge % 3);
          };
          entry.prongs += pattern.prongs[at.corner % 3];
          if (at.corner == first)
          {
            note(0, at.entry());
            entry.clockwise = at.forward == field.frames.mirrored(at.corner);
          }
          note(1, at.exit());
        });
      list.push_back(entry);
    });
}

void walkBoundary(std::vector<BoundaryVertex>& boundary, double tolerance)
{
  if (!(tolerance >= 0 && tolerance <= 45))
  {
    throw InputError("BoundaryTolerance is out of range. Give it 0 to 45 degrees.");
  }
  const std::vector<Id> other = otherEnds(boundary);
  std::vector<Sample> samples;
  for (Id i = 0, loops = 0; i < count(boundary); ++i)
  {
    if (boundary[i].loop != noId)
    {
      continue;
    }
    const std::vector<Stop> stops = loopThrough(boundary, other, i);
    samples.clear();
    for (Id k = 0, sheet = 0; k < 3 * count(stops); ++k)
    {
      const auto [index, arrival] = stops[k % count(stops)];
      const BoundaryVertex& vertex = boundary[index];
      samples.push_back({sheet, pi - vertex.angles[arrival], sheet});
      sheet += vertex.prongs - 1;
      samples.push_back({sheet, vertex.angles[1 - arrival], sheet});
      sheet += vertex.tangencies[1 - arrival];
    }
    chooseSheetsOfLoop(samples, tolerance * pi / 180);
    for (Id k = 0; k < count(stops); ++k)
    {
      BoundaryVertex& vertex = boundary[stops[k].index];
      const Id middle = 2 * (count(stops) + k);
      // The samples' angles turn inward from the edge by which the walk leaves.
      const bool clockwise = vertex.clockwise == (stops[k].arrival == 1);
      vertex.turn = (clockwise ? -1 : 1) * turnFor(samples[middle], samples[middle + 1]);
      vertex.loop = loops;
    }
    ++loops;
  }
}

Lines::Lines(
  const FieldView& field, Eigenline eigenline, const std::vector<BoundaryVertex>& boundary)
  : field_(field)
  , eigenline_(eigenline)
  , turns_(boundary.size(), 1.0)
{
  std::vector<Id> vertices;
  for (const BoundaryVertex& entry : boundary)
  {
    vertices.push_back(entry.vertex);
    loops_.push_back(entry.loop);
  }
  const Surface& surface = field.surface;
  onBoundary_ = RankedSet::of(surface.vertexCount(), vertices);

  // A triangle keeps its index as long as the line turns by less than a right angle along each
  // edge.
  const auto keepsItsWay = [&](Id halfEdge)
  {
    const auto turnAt = [&](Id corner)
    {
      const Id v = surface.vertexAt(corner);
      const double turn = onBoundary_.contains(v) ? boundary[onBoundary_.rank(v)].turn : 0;
      return field.frames.mirrored(corner) ? -turn : turn;
    };
    const EdgeValues q = valuesAlong(field, halfEdge);
    const double way = std::atan2(cross(q.from, q.to), dot(q.from, q.to)) / 2;
    const double from = turnAt(halfEdge);
    const double to = turnAt(next(halfEdge));
    // Either end may yet be refused.
    return std::max({std::abs(way), std::abs(way + to), std::abs(way - from),
             std::abs(way + to - from)}) < pi / 2 - clearance;
  };
  forEach(count(boundary),
    [&](Id i)
    {
      bool safe = boundary[i].turn != 0;
      surface.forEachCorner(boundary[i].vertex,
        [&](FanCorner at) { safe = safe && keepsItsWay(at.entry()) && keepsItsWay(at.exit()); });
      turns_[i] = safe ? std::polar(1.0, boundary[i].turn) : 1.0;
    });
}

} // namespace dlf
