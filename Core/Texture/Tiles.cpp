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
  std::vector<Tile> tiles;
  HashTable numbers;
  for (Id v = 0; v < points.size(); ++v)
  {
    Heartbeat::check(v);
    std::uint64_t key = 1;
    for (int k = 0; k < 3; ++k)
    {
      key = mix(key, bitsOf(std::floor((points[v][k] - origin[k]) / side)));
    }
    if (numbers.addIfNew(key, count(tiles)))
    {
      tiles.push_back({key});
    }
    Tile& tile = tiles[numbers.find(key)];
    const Frame frame = field.frames.at(v);
    tile.position += (points[v] - tile.position) / ++tile.vertices;
    tile.contrast += field.mean[v];
    tile.deviator += deviatoricMatrix(field.q[v], frame.x, frame.y);
  }
  std::sort(tiles.begin(), tiles.end(), [](const Tile& a, const Tile& b) { return a.key < b.key; });
  return tiles;
}

} // namespace dlf
