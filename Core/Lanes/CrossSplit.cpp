#include "Core/Lanes/CrossSplit.h"

namespace dlf
{
namespace
{

constexpr int prongsOfPart = 2, prongsOfWedge = 2;

/// A node on the border of a polygon, and the side that starts there.
struct Post
{
  int node, prongs;
  bool majorFirst;
  /// The number of prongs between that side and the spoke to the centre, as the field has it. It is
  /// a real number, whose fraction tells how clear that is.
  double wish = 1;
};

/// Which of each post's prongs lie before its spoke. That leaves every part at most two, but the
/// *loaded* one holds `load` more.
class Sharing
{
public:
  Sharing(const std::vector<Post>& posts, int load)
    : posts_(posts)
    , load_(load)
  {
    for (tried_.loaded = 0; tried_.loaded < (load > 0 ? count(posts) : 1); ++tried_.loaded)
    {
      search(0, 0);
    }
    if (!std::isfinite(leastCost_))
    {
      throw Error(
        "A triangle cannot be split for both families. Please report this with the input.");
    }
  }

  int before(int post) const { return best_.before[post]; }
  int loadOf(int part) const { return part == best_.loaded ? load_ : 0; }

private:
  struct Choice
  {
    std::array<int, 6> before{};
    int loaded = 0;
  };

  bool fits(int part) const
  {
    const int other = (part + 1) % count(posts_);
    return tried_.before[part] + posts_[other].prongs - tried_.before[other] <=
      prongsOfPart + (part == tried_.loaded ? load_ : 0);
  }

  void search(int post, double cost)
  {
    if (cost >= leastCost_ || (post >= 2 && !fits(post - 2)))
    {
      return;
    }
    if (post >= 3 && post == count(posts_))
    {
      if (fits(post - 1))
      {
        best_ = tried_;
        leastCost_ = cost;
      }
      return;
    }
    for (int before = 0; before <= posts_[post].prongs; ++before)
    {
      tried_.before[post] = before;
      search(post + 1, cost + std::max(0.0, std::abs(posts_[post].wish - before - 0.5) - 0.5));
    }
  }

  const std::vector<Post>& posts_;
  int load_;
  Choice tried_, best_;
  double leastCost_ = std::numeric_limits<double>::infinity();
};

void addPart(const std::vector<Post>& corners, CrossSplit& plan)
{
  const auto holds = [&](int k, bool major)
  { return corners[k].prongs == 2 || (corners[k].prongs == 1 && corners[k].majorFirst == major); };
  const int first = holds(0, true) ? 0 : holds(1, true) ? 1 : 2;
  const int part = plan.partCount++;
  plan.majorFirst[part] = corners[first].majorFirst;
  for (std::uint8_t k = 0; k < 3; ++k)
  {
    plan.parts[part][k] = static_cast<std::uint8_t>(corners[(first + k) % 3].node);
    plan.minorMiddles[part] = holds((first + k) % 3, false) ? k : plan.minorMiddles[part];
  }
}

void addFan(const std::vector<Post>& posts, const Vec3& centre, const std::array<Vec3, 7>& weights,
  CrossSplit& plan)
{
  const int node = TriangleSplit::firstCentre + plan.centreCount;
  plan.centres.at(plan.centreCount++) = centre;
  const auto weightsOf = [&](int n)
  {
    return n < TriangleSplit::firstCentre ? weights[n]
                                          : plan.centres[n - TriangleSplit::firstCentre];
  };
  int atCentre = prongsOfPart * count(posts);
  for (const Post& post : posts)
  {
    atCentre -= post.prongs;
  }
  const Sharing sharing(posts, std::max(0, prongsOfWedge - atCentre));
  for (int i = 0; i < count(posts); ++i)
  {
    const int j = (i + 1) % count(posts);
    const int here = sharing.before(i);
    const int there = posts[j].prongs - sharing.before(j);
    // Each prong between two edges swaps the family that comes first.
    const bool majorFirst = posts[i].majorFirst;
    const std::vector<Post> part{{posts[i].node, here, majorFirst},
      {posts[j].node, there, majorFirst != (there % 2 == 1)},
      {node, prongsOfPart + sharing.loadOf(i) - here - there, majorFirst != (here % 2 == 1)}};
    if (sharing.loadOf(i) == 0)
    {
      addPart(part, plan);
      continue;
    }
    addFan(part, (weightsOf(posts[i].node) + weightsOf(posts[j].node) + centre) / 3, weights, plan);
  }
}

} // namespace

CrossPattern::CrossPattern(const Lines& lines, Id triangle)
  : major(lines.pattern(triangle))
{
  const Pattern minor = patternOf(lines.field(), triangle, Eigenline::Minor);
  minorProngs = minor.prongs;
  const auto isMajorFirst = [](Complex ofMajor, Complex ofMinor)
  { return ofMajor.real() != 0 ? ofMajor.real() > 0 : ofMinor.real() < 0; };
  for (int k = 0; k < 3; ++k)
  {
    majorFirst[k] = isMajorFirst(major.lines[k].from, minor.lines[k].from);
    border[2 * k] = major.prongs[k] + minor.prongs[k];
    border[2 * k + 1] = absent;
    // Where the order changes and the major line does not touch, the minor one does. Deciding so
    // gives both families the same degenerate points, even in a tie.
    if (majorFirst[k] != isMajorFirst(major.lines[k].to, minor.lines[k].to))
    {
      border[2 * k + 1] = 2 + (major.tangency(k) != 0 ? major.tangency(k) : majorFirst[k] ? 1 : -1);
    }
  }
}

int CrossPattern::centreProngs() const
{
  int prongs = 0;
  for (const int atNode : border)
  {
    prongs += atNode == absent ? 0 : prongsOfPart - atNode;
  }
  return prongs;
}

bool CrossPattern::needsSplit() const
{
  return std::count(border.begin(), border.end(), absent) < 3 || centreProngs() != 4;
}

int CrossPattern::centreCount() const
{
  return needsSplit() ? 1 + std::max(0, prongsOfWedge - centreProngs()) / 2 : 0;
}

int CrossPattern::partCount() const
{
  const auto nodes = static_cast<int>(6 - std::count(border.begin(), border.end(), absent));
  return nodes - 2 + 2 * centreCount();
}

Vec3 centreFor(const Chart& chart, const CrossPattern& pattern, const std::array<Vec3, 7>& weights,
  const Eigen::Matrix3d& corners)
{
  const auto valueAt = [&](const Vec3& w)
  { return w[0] * chart.values()[0] + w[1] * chart.values()[1] + w[2] * chart.values()[2]; };
  Vec3 best = Vec3::Constant(1.0 / 3);
  double least = std::numeric_limits<double>::infinity();
  // The centroid, three points toward the corners, and three toward the sides.
  for (int i = -1; i < 6 && least > 0 && chart.isValid(); ++i)
  {
    const double pull = i < 0 ? 0 : i < 3 ? 0.5 : -0.38;
    const Vec3 centre = Vec3::Constant((1 - pull) / 3) + pull * Vec3::Unit((i + 3) % 3);
    double cost = 0;
    for (int node = 0; node < 6; ++node)
    {
      const Complex spoke = chart.project(corners * (centre - weights[node]));
      // Either family runs along the spoke where this vanishes.
      const auto height = [&](const Vec3& w) { return cross(times(spoke, spoke), valueAt(w)); };
      const double outer = height(weights[node]);
      const double inner = height(centre);
      if (pattern.border[node] != absent && outer * inner < 0)
      {
        cost += inner * inner / (std::abs(inner - outer) * magnitude(spoke));
      }
    }
    best = cost < least ? centre : best;
    least = std::min(least, cost);
  }
  return best;
}

CrossSplit splitFor(
  const CrossPattern& pattern, const std::array<Vec3, 7>& weights, const Eigen::Matrix3d& corners)
{
  const Vec3& centre = weights[TriangleSplit::firstCentre];
  std::vector<Post> posts;
  for (int node = 0; node < 6; ++node)
  {
    const int side = node / 2;
    const int prongs = pattern.border[node];
    if (prongs == absent)
    {
      continue;
    }
    const bool isCorner = node % 2 == 0;
    const Vec3 along = corners.col((side + 1) % 3) - corners.col(side);
    const Vec3 spoke = corners * (centre - weights[node]);
    // In right angles from the side.
    const double toSpoke = std::atan2(along.cross(spoke).norm(), along.dot(spoke)) / (pi / 2);
    const double toMajor = std::arg(pattern.major.lines[side].from) / (pi / 2);
    const double toFirstProng = isCorner ? toMajor - (pattern.majorFirst[side] ? 0 : 1)
      : prongs == 1                      ? 1
                                         : 0;
    const double wish = toSpoke - toFirstProng + 1;
    posts.push_back(
      {node, prongs, pattern.majorFirst[side] == isCorner, std::isfinite(wish) ? wish : 1});
  }
  CrossSplit plan;
  plan.isFan = true;
  addFan(posts, centre, weights, plan);
  return plan;
}

} // namespace dlf
