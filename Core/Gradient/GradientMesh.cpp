#include "Core/Gradient/GradientMesh.h"

#include "Core/Gradient/GradientStages.h"

namespace dlf
{

GradientMesh::GradientMesh(const GradientField& field)
  : scalar_(field.scalar())
  , surface_(scalar_.surface)
  , saddles_(field.stages_->saddles)
  , regions_(field.stages_->regions.value())
  , cut_(RankedSet::ofBytes(regions_.crossed, 7))
  , firstTriangles_(blockCount(surface_.triangleCount()))
{
  std::vector<std::vector<Id>> crossed(firstTriangles_.size());
  forEachBlock(surface_.triangleCount(),
    [&](Id block, Id begin, Id end)
    {
      Id size = end - begin;
      std::vector<Id> halfEdges;
      const auto countParts = [&](Id t, Id /*rank*/)
      {
        size += 2 + bitCount(regions_.crossed[t]);
        forEachBit(regions_.crossed[t],
          [&](int k)
          {
            const Id h = 3 * t + k;
            if ((surface_.twin(h) == noId || h < surface_.twin(h)) && !saddles_.contains(h))
            {
              halfEdges.push_back(h);
            }
          });
      };
      cut_.split(begin, end, countParts, [](Id /*from*/, Id /*to*/) {});
      firstTriangles_[block] = size;
      crossed[block] = std::move(halfEdges);
    });
  countsToOffsets(firstTriangles_);
  if (triangleCount() > std::numeric_limits<Id>::max() / 3)
  {
    throw LimitError("The regions would have too many triangles. Switch ComputeRegions off, or "
                     "decimate the surface.");
  }
  crossings_ = RankedSet::of(count(surface_.corners), concatenate(crossed));
  sources_.resize(pointCount() - surface_.vertexCount());
  Id* const centres = sources_.data() + saddles_.size() + crossings_.size();
  saddles_.writeMembers(sources_.data());
  crossings_.writeMembers(sources_.data() + saddles_.size());
  cut_.writeMembers(centres);
  forEach(cut_.size(), [&](Id i) { centres[i] *= 3; });
}

Id GradientMesh::midpointOf(Id halfEdge) const
{
  const Id twin = surface_.twin(halfEdge);
  const Id lower = twin != noId && twin < halfEdge ? twin : halfEdge;
  return saddles_.contains(lower) ? surface_.vertexCount() + saddles_.rank(lower)
                                  : firstCrossing() + crossings_.rank(lower);
}

inline Site GradientMesh::siteOf(Id point) const
{
  const Id source = sources_[point - surface_.vertexCount()];
  return point < firstCentre() ? meanFrom(scalar_, source, 2) : meanFrom(scalar_, source, 3);
}

void GradientMesh::writePoints(Id begin, Id end, Vec3* points) const
{
  for (; begin < std::min(end, surface_.vertexCount()); ++begin)
  {
    *points++ = surface_.points[begin];
  }
  for (; begin < end; ++begin)
  {
    *points++ = siteOf(begin).position;
  }
}

void GradientMesh::writeStencils(Id begin, Id end, Stencil* stencils) const
{
  for (; begin < end; ++begin)
  {
    *stencils++ = begin < surface_.vertexCount()
      ? meanFrom(scalar_, surface_.firstCorners[begin], 1).stencil
      : siteOf(begin).stencil;
  }
}

void GradientMesh::writeTriangles(
  const std::vector<Id>& regionOf, Id* corners, Id* regions, Id* cells) const
{
  const Id* const vertexAt = surface_.corners.data();
  forEachBlock(surface_.triangleCount(),
    [&](Id block, Id begin, Id end)
    {
      std::ptrdiff_t at = firstTriangles_[block];
      // The third of a triangle round each corner is never cut.
      const auto add = [&](Id a, Id b, Id c, Id corner)
      {
        corners[3 * at] = a;
        corners[3 * at + 1] = b;
        corners[3 * at + 2] = c;
        if (cells != nullptr)
        {
          cells[at] = surface_.cellOf(triangleOf(corner));
        }
        regions[at++] = regionOf[regions_.ofCorner(corner)];
      };
      cut_.split(
        begin, end,
        [&](Id t, Id rank)
        {
          const Id centre = firstCentre() + rank;
          for (int k = 0; k < 3; ++k)
          {
            const Id h = 3 * t + k;
            const Id ahead = 3 * t + (k + 1) % 3;
            if ((regions_.crossed[t] >> k & 1) == 0)
            {
              add(centre, vertexAt[h], vertexAt[ahead], h);
              continue;
            }
            const Id middle = midpointOf(h);
            add(centre, vertexAt[h], middle, h);
            add(centre, middle, vertexAt[ahead], ahead);
          }
        },
        [&](Id from, Id to)
        {
          for (Id c = 3 * from; c < 3 * to; c += 3)
          {
            add(vertexAt[c], vertexAt[c + 1], vertexAt[c + 2], c);
          }
        });
    });
}

} // namespace dlf
