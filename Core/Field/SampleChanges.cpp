#include "Core/Field/SampleChanges.h"

#include "Core/Base/RankedSet.h"
#include "Core/Field/Matrix.h"

namespace dlf
{
namespace
{

constexpr int mostIterations = 100;
constexpr int mostRounds = 20;

/// A vertex whose q is the projected mean of some changed samples, and perhaps of others.
struct Reader
{
  Id vertex;
  /// By their rank among the changed samples.
  std::vector<Id> samples;
  /// The weight of each in the mean.
  double share;
  /// What its q still lacks, and how much that counts.
  Complex miss = 0;
  double weight = 0;
};

std::vector<Id> samplesRound(const Surface& surface, const Samples& samples, Id vertex)
{
  std::vector<Id> ids;
  surface.forEachCorner(vertex,
    [&](FanCorner at)
    {
      ids.push_back(samples.location == Location::Cells ? surface.cellOf(triangleOf(at.corner))
                                                        : surface.pointAt(at.corner));
    });
  std::sort(ids.begin(), ids.end());
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

std::vector<Reader> readersOf(
  const Surface& surface, const Samples& samples, const RankedSet& changed)
{
  const std::vector<Id> vertices = collect<Id>(count(surface.corners),
    [&](Id c, std::vector<Id>& list)
    {
      if (changed.contains(samples.location == Location::Cells ? surface.cellOf(triangleOf(c))
                                                               : surface.pointAt(c)))
      {
        list.push_back(surface.vertexAt(c));
      }
    });
  std::vector<Reader> readers;
  for (const Id v : RankedSet::of(surface.vertexCount(), vertices).members())
  {
    const std::vector<Id> ids = samplesRound(surface, samples, v);
    Reader& reader = readers.emplace_back(Reader{v, {}, 1.0 / count(ids)});
    for (const Id id : ids)
    {
      if (changed.contains(id))
      {
        reader.samples.push_back(changed.rank(id));
      }
    }
  }
  return readers;
}

/// Adds to `changes` the least traceless tensors that make the readers' weighted misses least, by
/// conjugate gradients on the normal equations.
void reduceMisses(const Frames& frames, std::vector<Reader>& readers, std::vector<Mat3>& changes,
  const Progress& progress)
{
  std::vector<Mat3> direction(changes.size(), Mat3::Zero());
  std::vector<Mat3> gradient(changes.size());
  std::vector<Complex> image(readers.size());
  double first = 0;
  double before = 1;
  for (int iteration = 0; iteration < mostIterations; ++iteration)
  {
    progress.report(1.0 * iteration / mostIterations);
    std::fill(gradient.begin(), gradient.end(), Mat3::Zero());
    for (const Reader& reader : readers)
    {
      const Frame frame = frames.at(reader.vertex);
      const Mat3 pull =
        deviatoricMatrix(reader.weight * reader.share * reader.miss, frame.x, frame.y);
      for (const Id s : reader.samples)
      {
        gradient[s] += pull;
      }
    }
    double energy = 0;
    for (const Mat3& part : gradient)
    {
      energy += part.squaredNorm() / 2;
    }
    first = iteration == 0 ? energy : first;
    if (!(energy > 1e-6 * first))
    {
      return;
    }
    for (Id s = 0; s < count(changes); ++s)
    {
      direction[s] = gradient[s] + energy / before * direction[s];
    }
    before = energy;
    double length = 0;
    for (Id r = 0; r < count(readers); ++r)
    {
      const Frame frame = frames.at(readers[r].vertex);
      Mat3 mean = Mat3::Zero();
      for (const Id s : readers[r].samples)
      {
        mean += readers[r].share * direction[s];
      }
      image[r] = {(frame.x.dot(mean * frame.x) - frame.y.dot(mean * frame.y)) / 2,
        frame.x.dot(mean * frame.y)};
      length += readers[r].weight * dot(image[r], image[r]);
    }
    for (Id s = 0; s < count(changes); ++s)
    {
      changes[s] += energy / length * direction[s];
    }
    for (Id r = 0; r < count(readers); ++r)
    {
      readers[r].miss -= energy / length * image[r];
    }
  }
}

/// There may be fewer samples than readers, as with quads. But q need only come near enough to
/// give each triangle its index, so each round insists more on the vertices where it does not.
void fitShared(const TangentField& field, const Deviators& simplified, std::vector<Reader> readers,
  std::vector<Mat3>& changes, const Progress& progress)
{
  double typical = 0;
  for (Reader& reader : readers)
  {
    reader.miss = simplified[reader.vertex] - field.q[reader.vertex];
    typical += magnitude(reader.miss) / count(readers);
  }
  std::vector<Complex> targets;
  for (Reader& reader : readers)
  {
    targets.push_back(simplified[reader.vertex]);
    // A miss matters by the angle that it turns q through.
    reader.weight = std::pow(typical / (magnitude(targets.back()) + typical), 2);
  }

  Deviators reached = simplified;
  bool done = !(typical > 0);
  for (int round = 0; round < mostRounds && !done; ++round)
  {
    reduceMisses(
      field.frames, readers, changes, progress.part(1 - 1.0 / (round + 1), 1 - 1.0 / (round + 2)));
    for (Id r = 0; r < count(readers); ++r)
    {
      reached[readers[r].vertex] = targets[r] - readers[r].miss;
    }
    done = true;
    for (Id r = 0; r < count(readers); ++r)
    {
      bool wrong = false;
      field.surface.forEachCorner(readers[r].vertex,
        [&](FanCorner at)
        {
          const Id t = triangleOf(at.corner);
          wrong |= twiceIndex({field.surface, field.frames, reached}, t) !=
            twiceIndex({field.surface, field.frames, simplified}, t);
        });
      if (wrong)
      {
        // A longer q is turned less by the same miss.
        const Complex longer = std::polar(magnitude(readers[r].miss), std::arg(targets[r]));
        targets[r] += longer;
        readers[r].miss += longer;
        readers[r].weight *= 3;
        done = false;
      }
    }
  }
}

} // namespace

std::vector<SampleChange> changeSamples(const TangentField& field, const Samples& samples,
  const Simplified& simplified, SampleKind kind, const Progress& progress)
{
  const RankedSet changed = RankedSet::of(samples.size,
    collect<Id>(count(simplified.changed),
      [&](Id i, std::vector<Id>& list)
      {
        const std::vector<Id> ids = samplesRound(field.surface, samples, simplified.changed[i]);
        list.insert(list.end(), ids.begin(), ids.end());
      }));
  const Buffer<Id> ids = changed.members();
  std::vector<Reader> readers = readersOf(field.surface, samples, changed);
  std::vector<Id> readerCounts(ids.size(), 0);
  for (const Reader& reader : readers)
  {
    for (const Id s : reader.samples)
    {
      ++readerCounts[s];
    }
  }

  // In the units of q.
  std::vector<Mat3> changes(ids.size(), Mat3::Zero());
  std::vector<Reader> sharing;
  for (Reader& reader : readers)
  {
    if (std::any_of(
          reader.samples.begin(), reader.samples.end(), [&](Id s) { return readerCounts[s] > 1; }))
    {
      sharing.push_back(std::move(reader));
      continue;
    }
    const Frame frame = field.frames.at(reader.vertex);
    const Complex from = field.q[reader.vertex];
    const Complex to = simplified.q[reader.vertex];
    for (const Id s : reader.samples)
    {
      if (kind == SampleKind::Direction)
      {
        const Mat3 turn(Eigen::AngleAxisd(std::arg(to * std::conj(from)) / 2, frame.normal));
        const Mat3 old = asMatrix(samples[ids[s]]) / field.unit;
        changes[s] = turn * old * turn.transpose() - old;
      }
      else
      {
        changes[s] = deviatoricMatrix(to - from, frame.x, frame.y);
      }
    }
  }
  if (!sharing.empty())
  {
    fitShared(field, simplified.q, std::move(sharing), changes, progress);
  }

  std::vector<SampleChange> result(ids.size());
  forEach(count(ids),
    [&](Id s)
    {
      result[s] = {ids[s], asTensor(asMatrix(samples[ids[s]]) + field.unit * changes[s]),
        field.unit * std::sqrt(changes[s].squaredNorm() / 2)};
    });
  return result;
}

} // namespace dlf
