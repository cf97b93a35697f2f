#pragma once

// Internal to Core; see docs/architecture.md.
//
// An aggregation multigrid for a Laplacian whose edges turn the values that they carry. It is the
// preconditioner of Robustness/Laplace.h and Field/HeatStep.h. Each block of rows is swept by Gauss
// and Seidel's method and sees the old values of the others, so the threads do not change a result.
//
// A Link is an entry off the diagonal, negated. It has:
//
//   node                    its column
//   Value, zero()           the type of an unknown, whose arithmetic is by component
//   inverse(value)          1 / value, and 0 where that is not positive
//   pull(value)             what the row takes from that node's value
//   strength()              a norm
//   unit(), identity(node)  the same turn with a strength of 1, and no turn
//   transposed(), a * b     the way back, and one link after another, which ends at b.node
//   isParallelTo, add       to sum the links between two nodes
//   trace()                 what a loop takes from the diagonal

#include "Core/Base/Heartbeat.h"
#include "Core/Base/Parallel.h"

namespace dlf
{

template <class Link>
inline typename Link::Value pullAll(
  const Link* first, const Link* end, const typename Link::Value* values)
{
  typename Link::Value sum = Link::zero();
  for (; first != end; ++first)
  {
    sum += first->pull(values[first->node]);
  }
  return sum;
}

template <class Link>
struct LinkedMatrix
{
  using Value = typename Link::Value;

  Buffer<Value> diagonal;
  /// Row i has the links from offsets[i] to offsets[i + 1].
  Buffer<Id> offsets;
  Buffer<Link> links;
  /// The part of the diagonal that is no link's, if it is known. Otherwise it is empty.
  Buffer<float> masses = {};

  Id size() const { return count(diagonal); }

  Value row(Id i, const Value* values) const
  {
    return diagonal[i] * values[i] -
      pullAll(links.data() + offsets[i], links.data() + offsets[i + 1], values);
  }
};

struct MultigridOptions
{
  /// Only links of this share of a row's strongest tie nodes together.
  float leastShare = 0;
  /// Piecewise-constant corrections come out too small, so they are multiplied by this.
  float overCorrection = 1.6F;
  /// Visits each coarser grid twice: a W-cycle. That halves the iterations for a large matrix
  /// without masses.
  bool revisits = false;
};

template <class Link>
class Multigrid
{
public:
  using Matrix = LinkedMatrix<Link>;
  using Value = typename Link::Value;

  explicit Multigrid(Matrix matrix, const MultigridOptions& options = {})
    : options_(options)
  {
    grids_.push_back({std::move(matrix)});
    while (!grids_.back().matrix.links.empty() && aggregate(grids_.back()))
    {
      grids_.push_back({coarsen(grids_.back())});
    }
    for (Grid& grid : grids_)
    {
      prepareSweeps(grid);
    }
  }

  const Matrix& matrix() const { return grids_.front().matrix; }
  /// The input of `cycle`, which leaves it as it is.
  Buffer<Value>& right() { return grids_.front().right; }

  /// Roughly solves for right(). The result is scratch space until the next call.
  Buffer<Value>& cycle()
  {
    cycleFrom(0);
    return grids_.front().x;
  }

private:
  struct Grid
  {
    Matrix matrix;
    /// Per node: from its node of the next grid. That is noId for one without links.
    Buffer<Link> parents = {};
    /// The nodes of each aggregate.
    Buffer<Id> firstMembers = {}, members = {};
    /// Per row: the end of its links to earlier rows of its own block, which come first.
    Buffer<Id> splits = {};
    /// Of the diagonal; 0 where that is not positive.
    Buffer<Value> inverses = {};
    Buffer<Value> right = {}, x = {}, corrected = {}, first = {};
  };

  /// Gathers each free node with its free neighbours. Returns false if none has any.
  bool aggregate(Grid& grid) const
  {
    const Matrix& matrix = grid.matrix;
    Buffer<Link>& parents = grid.parents = filled(matrix.size(), Link::identity(noId));
    Buffer<Id>& sizes = grid.firstMembers;
    for (Id i = 0; i < matrix.size(); ++i)
    {
      Heartbeat::check(i);
      if (parents[i].node != noId)
      {
        continue;
      }
      const Link* const first = matrix.links.data() + matrix.offsets[i];
      const Link* const end = matrix.links.data() + matrix.offsets[i + 1];
      float least = 0;
      std::for_each(first, end,
        [&](const Link& link) { least = std::max(least, options_.leastShare * link.strength()); });
      const Link seed = Link::identity(count(sizes));
      Id size = 1;
      for (const Link* link = first; link != end; ++link)
      {
        if (Link& other = parents[link->node]; link->strength() >= least && other.node == noId)
        {
          other = link->unit().transposed() * seed;
          ++size;
        }
        else if (link->strength() >= least)
        {
          parents[i] = link->unit() * other;
        }
      }
      if (size > 1)
      {
        parents[i] = seed;
        sizes.push_back(size);
      }
      else if (parents[i].node != noId)
      {
        ++sizes[parents[i].node];
      }
    }
    countsToOffsets(sizes);
    grid.members.resize(sizes.back());
    Buffer<Id> ends(sizes.begin() + 1, sizes.end());
    for (Id i = 0; i < matrix.size(); ++i)
    {
      if (parents[i].node != noId)
      {
        grid.members[--ends[parents[i].node]] = i;
      }
    }
    return !ends.empty();
  }

  /// Appends the links of an aggregate's row, and sets its diagonal.
  void sumRows(const Grid& grid, Id row, Matrix& coarse, std::vector<Link>& links) const
  {
    const Matrix& fine = grid.matrix;
    const Id first = count(links);
    Value diagonal = Link::zero();
    float mass = 0;
    for (Id m = grid.firstMembers[row]; m < grid.firstMembers[row + 1]; ++m)
    {
      const Id i = grid.members[m];
      diagonal += fine.diagonal[i];
      mass += fine.masses.empty() ? 0 : fine.masses[i];
      for (Id k = fine.offsets[i]; k < fine.offsets[i + 1]; ++k)
      {
        const Link link =
          grid.parents[i].transposed() * fine.links[k] * grid.parents[fine.links[k].node];
        const auto isParallel = [&](const Link& other) { return link.isParallelTo(other); };
        if (link.node == row)
        {
          diagonal -= link.trace();
        }
        else if (auto same = std::find_if(links.begin() + first, links.end(), isParallel);
                 same != links.end())
        {
          same->add(link);
        }
        else if (link.node != noId)
        {
          links.push_back(link);
        }
      }
    }
    // A constant has the right mass, so this takes the over-correction back for that part.
    coarse.diagonal[row] = diagonal + (options_.overCorrection - 1) * mass;
    if (!coarse.masses.empty())
    {
      coarse.masses[row] = options_.overCorrection * mass;
    }
    coarse.offsets[row] = count(links) - first;
  }

  Matrix coarsen(const Grid& grid) const
  {
    const Id size = count(grid.firstMembers) - 1;
    Matrix coarse{Buffer<Value>(size), Buffer<Id>(size), {},
      Buffer<float>(grid.matrix.masses.empty() ? 0 : size)};
    std::vector<std::vector<Link>> lists(blockCount(size));
    forEachBlock(size,
      [&](Id block, Id begin, Id end)
      {
        std::vector<Link> links;
        for (Id row = begin; row < end; ++row)
        {
          sumRows(grid, row, coarse, links);
        }
        lists[block] = std::move(links);
      });
    countsToOffsets(coarse.offsets);
    coarse.links.resize(coarse.offsets.back());
    forEachBlock(size,
      [&](Id block, Id begin, Id /*end*/)
      {
        std::copy(
          lists[block].begin(), lists[block].end(), coarse.links.data() + coarse.offsets[begin]);
      });
    return coarse;
  }

  static void putLast(Link* first, Link* end, Id node)
  {
    if (Link* const found =
          std::find_if(first, end, [&](const Link& link) { return link.node == node; });
        found != end)
    {
      std::swap(*found, end[-1]);
    }
  }

  static void prepareSweeps(Grid& grid)
  {
    Matrix& matrix = grid.matrix;
    grid.splits.resize(matrix.size());
    for (Buffer<Value>* values : {&grid.inverses, &grid.right, &grid.x, &grid.corrected})
    {
      values->resize(matrix.size());
    }
    Link* const links = matrix.links.data();
    forEachBlock(matrix.size(),
      [&](Id /*block*/, Id begin, Id end)
      {
        for (Id i = begin; i < end; ++i)
        {
          grid.inverses[i] = Link::inverse(matrix.diagonal[i]);
          Link* const first = links + matrix.offsets[i];
          Link* const last = links + matrix.offsets[i + 1];
          Link* const split = std::partition(
            first, last, [&](const Link& link) { return link.node >= begin && link.node < i; });
          grid.splits[i] = static_cast<Id>(split - links);
          // A sweep has to wait for the row that it has just written.
          putLast(first, split, i - 1);
          putLast(split, last, i + 1);
        }
      });
  }

  /// From the grid's `right` to its `x`.
  void cycleFrom(std::size_t depth)
  {
    Grid& grid = grids_[depth];
    forEachBlock(
      grid.matrix.size(), [&](Id /*block*/, Id begin, Id end) { sweepUp(grid, begin, end); });
    if (depth + 1 < grids_.size())
    {
      Grid& coarse = grids_[depth + 1];
      forEachBlock(grid.matrix.size(),
        [&](Id /*block*/, Id begin, Id end) { findResiduals(grid, begin, end); });
      forEachBlock(coarse.matrix.size(),
        [&](Id /*block*/, Id begin, Id end)
        { sumResiduals(grid, begin, end, coarse.right.data()); });
      cycleFrom(depth + 1);
      // A second visit is only cheap where the grids shrink fast. Without it, an over-correction
      // could build up from grid to grid, until the second visits above diverge.
      const bool revisits = options_.revisits && 3 * coarse.matrix.size() <= grid.matrix.size();
      const float factor = revisits == options_.revisits ? options_.overCorrection : 1;
      if (revisits)
      {
        cycleAgainFrom(depth + 1);
      }
      forEachBlock(grid.matrix.size(),
        [&](Id /*block*/, Id begin, Id end)
        { correct(grid, begin, end, factor, coarse.x.data()); });
    }
    forEachBlock(
      grid.matrix.size(), [&](Id /*block*/, Id begin, Id end) { sweepDown(grid, begin, end); });
  }

  /// Improves the grid's `x`, and leaves the residual of the old one in its `right`.
  void cycleAgainFrom(std::size_t depth)
  {
    Grid& grid = grids_[depth];
    grid.first.resize(grid.x.size());
    std::swap(grid.first, grid.x);
    forEach(
      grid.matrix.size(), [&](Id i) { grid.right[i] -= grid.matrix.row(i, grid.first.data()); });
    cycleFrom(depth);
    forEach(grid.matrix.size(), [&](Id i) { grid.x[i] += grid.first[i]; });
  }

  // These passes keep their pointers in variables, since a store might change those of the grid.

  /// From zero, into `corrected`.
  static void sweepUp(Grid& grid, Id begin, Id end)
  {
    const Link* const links = grid.matrix.links.data();
    const Id* const offsets = grid.matrix.offsets.data();
    const Id* const splits = grid.splits.data();
    const Value* const right = grid.right.data();
    const Value* const inverses = grid.inverses.data();
    Value* const corrected = grid.corrected.data();
    for (std::ptrdiff_t i = begin; i < end; ++i)
    {
      corrected[i] =
        (right[i] + pullAll(links + offsets[i], links + splits[i], corrected)) * inverses[i];
    }
  }

  /// Into `x`, as their aggregates see them. The sweep has left only what it did not see.
  static void findResiduals(Grid& grid, Id begin, Id end)
  {
    const Link* const links = grid.matrix.links.data();
    const Id* const offsets = grid.matrix.offsets.data();
    const Id* const splits = grid.splits.data();
    const Link* const parents = grid.parents.data();
    const Value* const corrected = grid.corrected.data();
    Value* const x = grid.x.data();
    for (std::ptrdiff_t i = begin; i < end; ++i)
    {
      x[i] =
        parents[i].transposed().pull(pullAll(links + splits[i], links + offsets[i + 1], corrected));
    }
  }

  static void sumResiduals(const Grid& grid, Id begin, Id end, Value* sums)
  {
    for (Id row = begin; row < end; ++row)
    {
      Value sum = Link::zero();
      for (Id m = grid.firstMembers[row]; m < grid.firstMembers[row + 1]; ++m)
      {
        sum += grid.x[grid.members[m]];
      }
      sums[row] = sum;
    }
  }

  static void correct(Grid& grid, Id begin, Id end, float factor, const Value* coarse)
  {
    const Link* const parents = grid.parents.data();
    Value* const corrected = grid.corrected.data();
    for (std::ptrdiff_t i = begin; i < end; ++i)
    {
      if (const Link parent = parents[i]; parent.node != noId)
      {
        corrected[i] += factor * parent.pull(coarse[parent.node]);
      }
    }
  }

  /// From `corrected` into `x`.
  static void sweepDown(Grid& grid, Id begin, Id end)
  {
    const Link* const links = grid.matrix.links.data();
    const Id* const offsets = grid.matrix.offsets.data();
    const Value* const right = grid.right.data();
    const Value* const inverses = grid.inverses.data();
    const Value* const corrected = grid.corrected.data();
    Value* const x = grid.x.data();
    std::copy(corrected + begin, corrected + end, x + begin);
    const std::array<const Value*, 2> sources{corrected, x};
    const auto size = static_cast<std::uint32_t>(end - begin);
    for (std::ptrdiff_t i = end - 1; i >= begin; --i)
    {
      Value sum = right[i];
      for (const Link* link = links + offsets[i]; link != links + offsets[i + 1]; ++link)
      {
        sum +=
          link->pull(sources[static_cast<std::uint32_t>(link->node - begin) < size][link->node]);
      }
      x[i] = sum * inverses[i];
    }
  }

  MultigridOptions options_;
  std::vector<Grid> grids_;
};

} // namespace dlf
