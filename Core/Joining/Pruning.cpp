#include "Core/Joining/Pruning.h"

#include "Core/Base/DisjointSets.h"
#include "Core/Base/HashTable.h"
#include "Core/Base/Heartbeat.h"

#include <queue>

namespace dlf
{
namespace
{

/// Counts what flows into each dart. A stretch is drawn as long as one of its darts is fed.
class Feeds
{
public:
  Feeds(const Network& network, const Destinations& ends)
    : network_(network)
    , ends_(ends)
    , feeds_(network.onward.size(), 0)
  {
  }

  bool isDrawn(Id stretch) const
  {
    return feedsOf(withSense(stretch, false)) > 0 || feedsOf(withSense(stretch, true)) > 0;
  }

  void add(Signed dart)
  {
    while (dart != noId && feeds_[counterOf(dart)]++ == 0 && !ends_.isOnCycle[dart])
    {
      dart = network_.onward[dart];
    }
  }

  /// Appends the stretches of the darts that run dry.
  void remove(Signed dart, std::vector<Id>& dry)
  {
    for (; dart != noId && --feeds_[counterOf(dart)] == 0; dart = network_.onward[dart])
    {
      dry.push_back(unpack(dart).item);
      if (ends_.isOnCycle[dart])
      {
        for (Signed on = network_.onward[dart]; on != dart; on = network_.onward[on])
        {
          dry.push_back(unpack(on).item);
        }
        return;
      }
    }
  }

private:
  /// A closed path would feed itself, so it has one counter, for what comes from outside.
  Id counterOf(Signed dart) const { return ends_.isOnCycle[dart] ? ends_.ofDart[dart].id : dart; }
  Id feedsOf(Signed dart) const { return feeds_[counterOf(dart)]; }

  const Network& network_;
  const Destinations& ends_;
  std::vector<Id> feeds_;
};

template <class T>
void moveInto(std::vector<T>& to, std::vector<T>& from)
{
  if (to.size() < from.size())
  {
    to.swap(from);
  }
  to.insert(to.end(), from.begin(), from.end());
  from = {};
}

class Pruner
{
public:
  Pruner(const JoinedDecomposition& joined, const Destinations& ends)
    : skeleton_(joined.skeleton)
    , network_(joined.network)
    , feeds_(joined.network, ends)
    , kept_(skeleton_.roots.size())
    , regions_(count(skeleton_.areas))
    , areas_(skeleton_.areas)
    , rootsOfRegion_(areas_.size())
    , groups_(skeleton_.faceCount())
    , linesOfGroup_(skeleton_.faceCount())
  {
    for (Id face = 0; face < skeleton_.faceCount(); ++face)
    {
      positions_.push_back(joined.lanes.mesh().position(joined.faces.faces[face].vertex));
      twiceIndices_.push_back(2 - (skeleton_.faceOffsets[face + 1] - skeleton_.faceOffsets[face]));
      for (Id s = skeleton_.faceOffsets[face]; s < skeleton_.faceOffsets[face + 1]; ++s)
      {
        faces_.push_back(face);
        addRoot(face, s);
      }
    }
  }

  void run(double minimumArea)
  {
    ExactArea whole;
    for (const ExactArea& area : areas_)
    {
      whole += area;
    }
    // A region of just that area stays, however the product was rounded.
    limit_ = minimumArea * whole.value() * (1 - 1e-10);
    for (Id region = 0; region < count(areas_); ++region)
    {
      offer(region);
    }
    for (std::size_t moves = 0; !queue_.empty(); Heartbeat::check(moves++))
    {
      const auto [area, region] = queue_.top();
      queue_.pop();
      if (regions_.find(region) == region && areas_[region].value() == area)
      {
        removeRegion(region);
      }
    }
    dropSpareLines();
  }

  Pruning result()
  {
    Pruning pruning{std::move(kept_), {}, std::move(twiceIndices_), {}};
    for (Id face = 0; face < skeleton_.faceCount(); ++face)
    {
      pruning.groups.push_back(groups_.find(face));
    }
    pruning.regionCount = regions_.number(pruning.regionOf);
    return pruning;
  }

private:
  Signed rootOf(Id line) const { return withSense(skeleton_.roots[line].run, false); }

  void addRoot(Id face, Id line)
  {
    const Root& root = skeleton_.roots[line];
    if (root.run == noId)
    {
      rootsOfRegion_[unpack(root.region).item].push_back(line);
      return;
    }
    for (const Id region : skeleton_.runs[root.run].sides)
    {
      rootsOfRegion_[region].push_back(line);
    }
    kept_[line] = true;
    feeds_.add(rootOf(line));
    linesOfGroup_[face].push_back(line);
    const Id last = network_.ownEnds[line] - 1;
    if (const Id wedge = network_.faceAtEnd(withSense(last, false)); wedge != noId)
    {
      endsAtFace_.add(wedge, last);
    }
  }

  void offer(Id region)
  {
    if (areas_[region].value() < limit_)
    {
      queue_.emplace(areas_[region].value(), region);
    }
  }

  std::array<Id, 2> sidesOf(Id stretch)
  {
    const auto [left, right] = skeleton_.runs[stretch].sides;
    return {regions_.find(left), regions_.find(right)};
  }

  /// Leaves out a line, or a whole connection, unless other lines need its root to end at. With
  /// `onlySlits` it stays too if that would join two regions.
  bool drop(Id line, bool onlySlits = false)
  {
    std::vector<Id> halves{line};
    halves.insert(halves.end(), network_.partners[line] != noId ? 1 : 0, network_.partners[line]);
    std::vector<Id> dry;
    for (const Id half : halves)
    {
      feeds_.remove(rootOf(half), dry);
    }
    const auto isDrawn = [&](Id stretch) { return feeds_.isDrawn(stretch); };
    dry.erase(std::remove_if(dry.begin(), dry.end(), isDrawn), dry.end());
    const auto isNeeded = [&](Id half) {
      return isDrawn(skeleton_.roots[half].run) || endsAtFace_.find(faces_[half], isDrawn) != noId;
    };
    const auto isBorder = [&](Id stretch) { return sidesOf(stretch)[0] != sidesOf(stretch)[1]; };
    const bool stays = std::any_of(halves.begin(), halves.end(), isNeeded) ||
      (onlySlits && std::any_of(dry.begin(), dry.end(), isBorder));
    for (const Id half : halves)
    {
      kept_[half] = stays;
      if (stays)
      {
        feeds_.add(rootOf(half));
      }
    }
    for (std::size_t i = 0; i < dry.size() && !stays; ++i)
    {
      uniteSides(dry[i]);
    }
    return !stays;
  }

  void uniteSides(Id stretch)
  {
    if (const auto [a, b] = sidesOf(stretch); a != b)
    {
      const Id whole = regions_.unite(a, b);
      areas_[whole] += areas_[a + b - whole];
      moveInto(rootsOfRegion_[whole], rootsOfRegion_[a + b - whole]);
      offer(whole);
    }
  }

  /// The lines that start on a region's border: the smallest neighbour first, and of its lines the
  /// longest. The numbers of lines and faces follow the axes, so they must decide nothing.
  std::vector<std::tuple<double, double, Id>> bordersOf(Id region)
  {
    std::vector<std::tuple<double, double, Id>> borders;
    for (const Id line : rootsOfRegion_[region])
    {
      if (kept_[line])
      {
        if (const auto [a, b] = sidesOf(skeleton_.roots[line].run); a != b)
        {
          borders.emplace_back(areas_[a + b - region].value(), -network_.lengths[line], line);
        }
      }
    }
    std::sort(borders.begin(), borders.end());
    return borders;
  }

  /// The other cell at a region that comes nearest to cancelling the index of a face's group, and
  /// of those the closest; or noId.
  Id mateFor(Id face, Id region)
  {
    const Id group = groups_.find(face);
    Id best = noId;
    std::pair<int, double> least;
    for (const Id root : rootsOfRegion_[region])
    {
      // A cell that has vanished is no mate, and no face has an index above 1.
      const Id other = groups_.find(faces_[root]);
      const Id sum = twiceIndices_[group] + twiceIndices_[other];
      const std::pair rank(std::abs(sum), (positions_[faces_[root]] - positions_[face]).norm());
      if (other != group && twiceIndices_[other] != 0 && sum <= 2 && (best == noId || rank < least))
      {
        best = other;
        least = rank;
      }
    }
    return best;
  }

  void removeRegion(Id region)
  {
    for (const auto& [area, shortness, line] : bordersOf(region))
    {
      const Id group = groups_.find(faces_[line]);
      // What is left of a vanished cell goes as soon as it can.
      const Id mate = twiceIndices_[group] == 0 ? group : mateFor(faces_[line], region);
      if (mate != noId && drop(line))
      {
        merge(group, mate);
        return;
      }
    }
  }

  void merge(Id a, Id b)
  {
    const Id group = groups_.unite(a, b);
    if (a != b)
    {
      twiceIndices_[group] = twiceIndices_[a] + twiceIndices_[b];
      moveInto(linesOfGroup_[group], linesOfGroup_[a + b - group]);
    }
    // A regular cell has no separatrices, and neither has a centre. One line may hold another.
    std::vector<Id>& lines = linesOfGroup_[group];
    for (bool again = twiceIndices_[group] == 0 || twiceIndices_[group] == 2; again;)
    {
      const std::size_t before = lines.size();
      const auto goes = [&](Id line) { return !kept_[line] || drop(line); };
      lines.erase(std::remove_if(lines.begin(), lines.end(), goes), lines.end());
      again = lines.size() < before;
    }
  }

  /// A merged cell keeps no more lines than its type has, but for those that are borders.
  void dropSpareLines()
  {
    for (Id group = 0; group < skeleton_.faceCount(); ++group)
    {
      const std::vector<Id>& lines = linesOfGroup_[group];
      const Id needed = twiceIndices_[group] == 0 ? 0 : 2 - twiceIndices_[group];
      auto spare =
        std::count_if(lines.begin(), lines.end(), [&](Id s) { return kept_[s]; }) - needed;
      for (const Id line : lines)
      {
        spare -= spare > 0 && kept_[line] && drop(line, true) ? 1 : 0;
      }
    }
  }

  using Candidate = std::pair<double, Id>;

  const Skeleton& skeleton_;
  const Network& network_;
  Feeds feeds_;
  /// Per separatrix.
  std::vector<bool> kept_;
  std::vector<Id> faces_;

  DisjointSets regions_;
  std::vector<ExactArea> areas_;
  std::vector<std::vector<Id>> rootsOfRegion_;

  /// Per face.
  std::vector<Vec3> positions_;
  /// The last stretches of the lines that end at each.
  HashTable endsAtFace_;
  DisjointSets groups_;
  std::vector<Id> twiceIndices_;
  std::vector<std::vector<Id>> linesOfGroup_;

  double limit_ = 0;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> queue_;
};

} // namespace

Destinations destinationsOf(const Skeleton& skeleton, const Network& network)
{
  const Id darts = count(network.onward);
  constexpr Id unseen = -1;
  constexpr Id onThisPath = -2;
  Destinations result{
    std::vector<Destinations::End>(darts, {EndType::Boundary, unseen}), std::vector<bool>(darts)};
  for (Signed first = 0; first < darts; ++first)
  {
    Signed dart = first;
    for (; result.ofDart[dart].id == unseen && network.onward[dart] != noId;
         dart = network.onward[dart])
    {
      result.ofDart[dart].id = onThisPath;
    }
    Destinations::End end = result.ofDart[dart];
    if (end.id == unseen)
    {
      const Id face = network.faceAtEnd(dart);
      end = face != noId
        ? Destinations::End{EndType::CriticalVertex, face}
        : Destinations::End{EndType::Boundary, skeleton.runs[unpack(dart).item].loop};
    }
    else if (end.id == onThisPath)
    {
      end = {EndType::ClosedPath, dart};
      for (Signed on = dart; !result.isOnCycle[on]; on = network.onward[on])
      {
        result.isOnCycle[on] = true;
      }
    }
    for (dart = first; dart != noId && result.ofDart[dart].id < 0; dart = network.onward[dart])
    {
      result.ofDart[dart] = end;
    }
  }
  return result;
}

Pruning prune(const JoinedDecomposition& joined, const Destinations& ends, double minimumArea)
{
  Pruner pruner(joined, ends);
  pruner.run(minimumArea);
  return pruner.result();
}

} // namespace dlf
