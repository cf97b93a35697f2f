#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Base/LinkedMatrix.h"
#include "Core/Base/Parallel.h"

namespace dlf
{

/// One grid of a Multigrid, and the passes of a cycle over a block of its rows. A block is swept by
/// Gauss and Seidel's method and sees the old values of the others, so the threads do not change a
/// result.
template <class Link>
struct SweptGrid
{
  using Value = typename Link::Value;

  LinkedMatrix<Link> matrix;
  /// Per node: from its node of the next grid. That is noId for one without links.
  Buffer<Link> parents = {};
  /// The nodes of each aggregate.
  Buffer<Id> firstMembers = {}, members = {};
  /// Per row: the end of its links to earlier rows of its own block, which come first.
  Buffer<Id> splits = {};
  /// Of the diagonal; 0 where that is not positive.
  Buffer<Value> inverses = {};
  /// A cycle goes from `right` over `corrected` to `x`. `earlier` keeps x during a second one.
  Buffer<Value> right = {}, corrected = {}, x = {}, earlier = {};

  void prepareSweeps()
  {
    splits.resize(matrix.size());
    for (Buffer<Value>* values : {&inverses, &right, &corrected, &x})
    {
      values->resize(matrix.size());
    }
    forEachBlock(matrix.size(),
      [&](Id /*block*/, Id begin, Id end)
      {
        for (Id i = begin; i < end; ++i)
        {
          inverses[i] = Link::inverse(matrix.diagonal[i]);
          Link* const first = linkAt(matrix.offsets[i]);
          Link* const last = linkAt(matrix.offsets[i + 1]);
          Link* const split = std::partition(
            first, last, [&](const Link& link) { return link.node >= begin && link.node < i; });
          splits[i] = static_cast<Id>(split - linkAt(0));
          // A sweep has to wait for the row that it has just written.
          putLast(first, split, i - 1);
          putLast(split, last, i + 1);
        }
      });
  }

  /// From zero, into `corrected`.
  void sweepUp(Id begin, Id end)
  {
    for (std::ptrdiff_t i = begin; i < end; ++i)
    {
      corrected[i] =
        (right[i] + pullAll(linkAt(matrix.offsets[i]), linkAt(splits[i]), corrected.data())) *
        inverses[i];
    }
  }

  /// Into `x`, as their aggregates see them. The sweep has left only what it did not see.
  void findResiduals(Id begin, Id end)
  {
    for (std::ptrdiff_t i = begin; i < end; ++i)
    {
      x[i] = parents[i].transposed().pull(
        pullAll(linkAt(splits[i]), linkAt(matrix.offsets[i + 1]), corrected.data()));
    }
  }

  /// For a block of aggregates.
  void sumResiduals(Id begin, Id end, Value* sums) const
  {
    for (Id row = begin; row < end; ++row)
    {
      Value sum = Link::zero();
      for (Id m = firstMembers[row]; m < firstMembers[row + 1]; ++m)
      {
        sum += x[members[m]];
      }
      sums[row] = sum;
    }
  }

  /// Adds a multiple of what the next grid has made of those sums.
  void correct(Id begin, Id end, float factor, const Value* coarse)
  {
    for (std::ptrdiff_t i = begin; i < end; ++i)
    {
      if (const Link parent = parents[i]; parent.node != noId)
      {
        corrected[i] += factor * parent.pull(coarse[parent.node]);
      }
    }
  }

  /// From `corrected` into `x`.
  void sweepDown(Id begin, Id end)
  {
    std::copy(corrected.begin() + begin, corrected.begin() + end, x.begin() + begin);
    const std::array<const Value*, 2> sources{corrected.data(), x.data()};
    const auto isOwn = [&](Id node)
    { return static_cast<std::uint32_t>(node - begin) < static_cast<std::uint32_t>(end - begin); };
    for (std::ptrdiff_t i = end - 1; i >= begin; --i)
    {
      Value sum = right[i];
      for (const Link* link = linkAt(matrix.offsets[i]); link != linkAt(matrix.offsets[i + 1]);
           ++link)
      {
        sum += link->pull(sources[isOwn(link->node) ? 1 : 0][link->node]);
      }
      x[i] = sum * inverses[i];
    }
  }

private:
  Link* linkAt(Id place) { return matrix.links.data() + place; }

  static void putLast(Link* first, Link* end, Id node)
  {
    Link* const found =
      std::find_if(first, end, [&](const Link& link) { return link.node == node; });
    if (found != end)
    {
      std::swap(*found, end[-1]);
    }
  }
};

} // namespace dlf
