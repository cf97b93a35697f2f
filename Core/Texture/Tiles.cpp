#include "Core/Texture/Tiles.h"

#include "Core/Base/HashTable.h"
#include "Core/Base/Heartbeat.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Mesh/Totals.h"

namespace dlf
{

std::vector<Tile> tilesOf(const TangentField& field, double side)
{
  const Points& points = field.surface.points;
  // No grid has its nodes on the sides of cubes that start here.
  const Vec3 origin = boundsOf(points).min().array() - side / pi;
  Buffer<std::uint64_t> keys = filled<std::uint64_t>(points.size(), 1);
  forEach(points.size(),
    [&](Id v)
    {
      for (int k = 0; k < 3; ++k)
      {
        keys[v] = mix(keys[v], bitsOf(std::floor((points[v][k] - origin[k]) / side)));
      }
    });
  std::vector<Tile> tiles;
  HashTable numbers;
  for (Id v = 0, number = noId; v < points.size(); ++v)
  {
    Heartbeat::check(v);
    if (v == 0 || keys[v] != keys[v - 1])
    {
      if (numbers.addIfNew(keys[v], count(tiles)))
      {
        tiles.push_back({keys[v]});
      }
      number = numbers.find(keys[v]);
    }
    Tile& tile = tiles[number];
    const Frame frame = field.frames.at(v);
    ++tile.vertices;
    tile.position += points[v];
    tile.contrast += field.mean[v];
    tile.deviator += deviatoricMatrix(field.q[v], frame.x, frame.y);
  }
  for (Tile& tile : tiles)
  {
    tile.position /= tile.vertices;
  }
  std::sort(tiles.begin(), tiles.end(), [](const Tile& a, const Tile& b) { return a.key < b.key; });
  return tiles;
}

} // namespace dlf
