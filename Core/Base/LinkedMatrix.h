#pragma once

// Internal to Core; see docs/architecture.md.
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

#include "Core/Base/Buffer.h"
#include "Core/Base/Types.h"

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

} // namespace dlf
