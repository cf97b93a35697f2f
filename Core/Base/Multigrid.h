#pragma once

// Internal to Core; see docs/architecture.md.
//
// An aggregation multigrid for a Laplacian whose edges turn the values that they carry. It is the
// preconditioner of Robustness/Laplace.h and Field/HeatStep.h.

#include "Core/Base/Heartbeat.h"
#include "Core/Base/SweptGrid.h"

namespace dlf
{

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
      grid.prepareSweeps();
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
  using Grid = SweptGrid<Link>;

  /// Where the last link to a node is, by the low bits of that node. If another has taken its
  /// place, a second link is made, and the two act as their sum does.
  using Places = std::array<Id, 4096>;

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
  void sumRows(
    const Grid& grid, Id row, Matrix& coarse, std::vector<Link>& links, Places& places) const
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
        Id& place = places[link.node & (places.size() - 1)];
        if (link.node == row)
        {
          diagonal -= link.trace();
        }
        else if (place >= first && link.isParallelTo(links[place]))
        {
          links[place].add(link);
        }
        else if (link.node != noId)
        {
          place = count(links);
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
        Places places;
        places.fill(noId);
        for (Id row = begin; row < end; ++row)
        {
          sumRows(grid, row, coarse, links, places);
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

  /// From the grid's `right` to its `x`.
  void cycleFrom(std::size_t depth)
  {
    Grid& grid = grids_[depth];
    const auto pass = [](const Grid& over, const auto& body) {
      forEachBlock(over.matrix.size(), [&](Id /*block*/, Id begin, Id end) { body(begin, end); });
    };
    pass(grid, [&](Id begin, Id end) { grid.sweepUp(begin, end); });
    if (depth + 1 < grids_.size())
    {
      Grid& coarse = grids_[depth + 1];
      pass(grid, [&](Id begin, Id end) { grid.findResiduals(begin, end); });
      pass(coarse, [&](Id begin, Id end) { grid.sumResiduals(begin, end, coarse.right.data()); });
      cycleFrom(depth + 1);
      float factor = options_.overCorrection;
      // A second visit is only cheap where the grids shrink fast.
      if (options_.revisits && 3 * coarse.matrix.size() <= grid.matrix.size())
      {
        cycleAgainFrom(depth + 1);
      }
      else if (options_.revisits)
      {
        // Over-corrections would multiply, until the second visits from finer grids diverge.
        factor = 1;
      }
      pass(grid, [&](Id begin, Id end) { grid.correct(begin, end, factor, coarse.x.data()); });
    }
    pass(grid, [&](Id begin, Id end) { grid.sweepDown(begin, end); });
  }

  /// Improves the grid's `x`, and leaves the residual of the old one in its `right`.
  void cycleAgainFrom(std::size_t depth)
  {
    Grid& grid = grids_[depth];
    grid.earlier.resize(grid.x.size());
    std::swap(grid.earlier, grid.x);
    forEach(
      grid.matrix.size(), [&](Id i) { grid.right[i] -= grid.matrix.row(i, grid.earlier.data()); });
    cycleFrom(depth);
    forEach(grid.matrix.size(), [&](Id i) { grid.x[i] += grid.earlier[i]; });
  }

  MultigridOptions options_;
  std::vector<Grid> grids_;
};

} // namespace dlf
