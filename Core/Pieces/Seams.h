#pragma once

#include "Core/Lanes/Lanes.h"
#include "Core/Pieces/PieceField.h"

#include <unordered_map>

namespace dlf
{

/// The edges of the lane mesh between this piece and the others. Both sides of a seam list them in
/// the same order, and a borrowed triangle keeps its winding, so a slot travels as a place in that
/// list and its index.
class Seams
{
public:
  Seams(const PieceField& field, const LaneMesh& mesh)
    : halfEdges_(field.seams.size())
  {
    const Surface& surface = mesh.surface();
    for (int rank = 0; rank < count(field.seams); ++rank)
    {
      for (const Id h : field.seams[rank])
      {
        std::array<Id, 2> parts = mesh.partsOf(h);
        if (parts[1] != noId && precedes(surface.positionAt(next(h)), surface.positionAt(h)))
        {
          std::swap(parts[0], parts[1]);
        }
        for (int k = 0; k < 2 && parts[k] != noId; ++k)
        {
          places_[mesh.twin(parts[k])] = {rank, count(halfEdges_[rank])};
          halfEdges_[rank].push_back(parts[k]);
        }
      }
    }
  }

  /// The own half-edges that border a rank.
  const std::vector<Id>& with(int rank) const { return halfEdges_[rank]; }

  /// Gives each item, whose slot enters the halo, to the owner of that triangle. Returns the items
  /// that came here. slotOf(item) is a reference to its slot.
  template <class Item, class SlotOf>
  std::vector<Item> handOver(Team& team, const std::vector<Item>& items, const SlotOf& slotOf) const
  {
    Team::Lists<Item> lists(team.size());
    for (Item item : items)
    {
      const auto [rank, place] = places_.at(slotOf(item).halfEdge);
      slotOf(item).halfEdge = place;
      lists[rank].push_back(item);
    }
    lists = team.exchange(lists);
    for (int rank = 0; rank < team.size(); ++rank)
    {
      for (Item& item : lists[rank])
      {
        slotOf(item).halfEdge = halfEdges_[rank].at(slotOf(item).halfEdge);
      }
    }
    return concatenate(lists);
  }

private:
  Team::Lists<Id> halfEdges_;
  /// By the half-edge in the halo.
  std::unordered_map<Id, std::pair<int, Id>> places_;
};

} // namespace dlf
