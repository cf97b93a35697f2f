#include "Core/Topology/ConvexCut.h"

#include "Core/Base/Error.h"
#include "Core/Base/Types.h"

#include <algorithm>
#include <numeric>

namespace dlf
{

ConvexCut::ConvexCut(int points)
  : pieces_(1, std::vector<int>(points))
{
  std::iota(pieces_[0].begin(), pieces_[0].end(), 0);
}

bool ConvexCut::pieceHas(int piece, int point) const
{
  return std::binary_search(pieces_[piece].begin(), pieces_[piece].end(), point);
}

void ConvexCut::split(int from, int to)
{
  // Chords mostly come in a row, so the last piece is the likeliest.
  int piece = count(pieces_) - 1;
  while (piece >= 0 && !(pieceHas(piece, from) && pieceHas(piece, to)))
  {
    --piece;
  }
  if (piece < 0)
  {
    throw Error("Two lines cross. This is a fault of the plugin; try another JoinAngle.");
  }
  std::vector<int>& outer = pieces_[piece];
  const auto first = std::lower_bound(outer.begin(), outer.end(), std::min(from, to));
  const auto last = std::lower_bound(first, outer.end(), std::max(from, to));
  std::vector<int> inner(first, last + 1);
  outer.erase(first + 1, last);
  pieces_.push_back(std::move(inner));
}

std::vector<std::array<int, 3>> triangulateConvex(const std::vector<unsigned>& sides)
{
  std::vector<int> left(sides.size());
  std::iota(left.begin(), left.end(), 0);
  const auto around = [&](int tip)
  {
    const int size = count(left);
    return std::array{left[tip], left[(tip + 1) % size], left[(tip + size - 1) % size]};
  };
  // Neither an ear nor what is left without it may lie flat on one side.
  const auto isEar = [&](int tip)
  {
    const auto [at, after, before] = around(tip);
    if ((sides[before] & sides[at] & sides[after]) != 0)
    {
      return false;
    }
    unsigned others = count(left) > 3 ? ~0U : 0;
    for (int k = 0; k < count(left) && others != 0; ++k)
    {
      others &= k == tip ? ~0U : sides[left[k]];
    }
    return others == 0;
  };
  std::vector<std::array<int, 3>> triangles;
  while (left.size() >= 3)
  {
    int tip = 0;
    while (tip + 1 < count(left) && !isEar(tip))
    {
      ++tip;
    }
    triangles.push_back(around(tip));
    left.erase(left.begin() + tip);
  }
  return triangles;
}

} // namespace dlf
