#include "Core/Frames/OddFans.h"

namespace dlf
{
namespace
{

/// The corners round a vertex: corner i lies between edge i and edge i + 1.
class Fan
{
public:
  /// Starts at an edge chosen by position, so that sums round alike in any numbering or winding.
  void gather(const Surface& surface, Id vertex)
  {
    size_ = 0;
    closed_ = surface.forEachCorner(vertex,
      [&](FanCorner at)
      {
        if (2 * size_ + 4 > count(edges_))
        {
          edges_.resize(2 * edges_.size());
          corners_.resize(edges_.size());
        }
        corners_[size_] = at;
        edges_[size_++] = surface.vectorBetween(at.corner, at.entryTip());
      });
    if (!closed_)
    {
      const FanCorner last = corners_[size_ - 1];
      edges_[size_] = surface.vectorBetween(last.corner, last.exitTip());
      step_ = precedes(edges_[size_], edges_[0]) ? -1 : 1;
      first_ = step_ > 0 ? 0 : size_;
      return;
    }
    first_ = 0;
    for (Id i = 0; i < size_; ++i)
    {
      edges_[size_ + i] = edges_[i];
      corners_[size_ + i] = corners_[i];
      first_ = precedes(edges_[i], edges_[first_]) ? i : first_;
    }
    step_ = precedes(edges_[first_ + size_ - 1], edges_[first_ + 1]) ? -1 : 1;
    first_ += step_ > 0 ? 0 : size_;
  }

  Id size() const { return size_; }
  bool closed() const { return closed_; }
  const Vec3& edge(Id i) const { return edges_[first_ + step_ * i]; }
  FanCorner corner(Id i) const
  {
    const FanCorner at = corners_[step_ > 0 ? first_ + i : first_ - i - 1];
    return {at.corner, at.forward == (step_ > 0)};
  }

private:
  std::vector<Vec3> edges_ = std::vector<Vec3>(32);
  std::vector<FanCorner> corners_ = std::vector<FanCorner>(32);
  Id size_ = 0, first_ = 0, step_ = 1;
  bool closed_ = false;
};

Vec3 normalOf(const Fan& fan)
{
  double longest = 0;
  for (Id i = 0; i <= fan.size(); ++i)
  {
    longest = std::max(longest, fan.edge(i).squaredNorm());
  }
  const double damping = normalDamping * longest;
  Vec3 sum = Vec3::Zero();
  double before = fan.edge(0).squaredNorm() + damping;
  for (Id i = 0; i < fan.size(); ++i)
  {
    const double after = fan.edge(i + 1).squaredNorm() + damping;
    sum += fan.edge(i).cross(fan.edge(i + 1)) * (longest / (before * after));
    before = after;
  }
  // The terms cancel where a fan is folded flat, or has no area.
  for (Id i = 0; i < fan.size() && !(sum.squaredNorm() > 1e-24); ++i)
  {
    sum = fan.edge(i).cross(fan.edge(i + 1)) / longest;
  }
  if (!(sum.squaredNorm() > 1e-24 && sum.squaredNorm() < 1e100))
  {
    return Vec3::UnitZ();
  }
  return sum / sum.norm();
}

/// True if the projected edges turn one way, `turn`, and go round at most once.
bool projectsFlat(const Fan& fan, const Frame& frame, double turn)
{
  Complex before = frame.project(fan.edge(0));
  const Complex first = before;
  bool onLeft = true;
  int halfTurns = 0;
  bool turns = true;
  for (Id i = 1; i <= fan.size(); ++i)
  {
    const Complex after = frame.project(fan.edge(i));
    turns &= turn * cross(before, after) > leastAngle * std::abs(dot(before, after));
    const bool left = i == fan.size() ? onLeft : turn * cross(first, after) >= 0;
    halfTurns += left != onLeft ? 1 : 0;
    onLeft = left;
    before = after;
  }
  return turns && halfTurns <= 1;
}

/// Lays the edges out by their corner angles, scaled to 2π round an inner vertex, and turns them to
/// fit their projections.
void unfold(
  const Fan& fan, const Frame& frame, double turn, std::vector<Frames::UnfoldedCorner>& corners)
{
  std::vector<double> angles(fan.size() + 1, 0.0);
  for (Id i = 0; i < fan.size(); ++i)
  {
    const double angle =
      std::atan2(fan.edge(i).cross(fan.edge(i + 1)).norm(), fan.edge(i).dot(fan.edge(i + 1)));
    // A closed fan's corner is at most the sum of the others; the pad keeps it strictly less.
    angles[i + 1] = angles[i] + std::min(angle, pi - 2 * leastAngle) + leastAngle;
  }
  const double scale = turn * (fan.closed() ? 2 * pi / angles.back() : 1);
  std::vector<Complex> edges;
  Complex fit = 0;
  for (Id i = 0; i <= fan.size(); ++i)
  {
    const bool repeat = fan.closed() && i == fan.size();
    edges.push_back(repeat ? edges.front() : std::polar(1.0, scale * angles[i]));
    fit += repeat ? 0 : frame.project(fan.edge(i).normalized()) * std::conj(edges.back());
  }
  fit = std::abs(fit) > 1e-9 ? fit / std::abs(fit) : 1;
  for (Id i = 0; i < fan.size(); ++i)
  {
    const FanCorner at = fan.corner(i);
    corners.push_back(
      {at.corner, {fit * edges[at.forward ? i : i + 1], fit * edges[at.forward ? i + 1 : i]}});
  }
}

} // namespace

void layOutOddFan(
  const Surface& surface, Id vertex, Frames& frames, std::vector<Frames::UnfoldedCorner>& unfolded)
{
  thread_local Fan fan;
  fan.gather(surface, vertex);
  const Vec3 normal = normalOf(fan);
  const bool counterClockwise = normal.dot(Vec3(upward.data())) >= 0;
  const double turn = counterClockwise ? 1 : -1;
  frames.tilts[vertex] = Tilt::of(turn * normal.x(), turn * normal.y(), turn * normal.z(), 1);
  const Frame frame = frames.at(vertex);
  const bool flat = projectsFlat(fan, frame, turn);
  if (!flat)
  {
    unfold(fan, frame, turn, unfolded);
  }
  // Frames::edgesAt knows no seams, so it has to look these edges up.
  const bool listed = flat && surface.box.repeats();
  for (Id i = 0; i < fan.size(); ++i)
  {
    const FanCorner at = fan.corner(i);
    frames.flags[at.corner] = (at.forward != counterClockwise ? Frames::Mirrored : 0) |
      (flat && !listed ? 0 : Frames::Unfolded);
    if (listed)
    {
      unfolded.push_back({at.corner,
        {frame.project(fan.edge(at.forward ? i : i + 1)),
          frame.project(fan.edge(at.forward ? i + 1 : i))}});
    }
  }
}

void sortUnfolded(Frames& frames)
{
  std::sort(frames.unfolded.begin(), frames.unfolded.end(),
    [](const auto& a, const auto& b) { return a.corner < b.corner; });
}

} // namespace dlf
