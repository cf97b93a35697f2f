#include "Core/Robustness/SampleChanges.h"

#include "Core/Base/RankedSet.h"
#include "Core/Field/Matrix.h"

#include <Eigen/Eigenvalues>

namespace dlf
{
namespace
{

constexpr int mostIterations = 100;
constexpr int mostPasses = 20;
/// A miss along q leaves its line as it is, so it counts for less than one across.
constexpr double weightAlong = 0.05;
constexpr double mostWeight = 100;

/// A vertex whose q is the projected mean of some changed samples, and perhaps of others.
struct Reader
{
  Id vertex;
  /// By their rank among the changed samples.
  std::vector<Id> samples;
  /// The weight of each in the mean.
  double share;
  /// The q that it is to get, what it still lacks of that, and how much that counts.
  Complex target = 0, miss = 0;
  double weight = 0;

  Complex weighted(Complex error) const
  {
    return weight * (error - (1 - weightAlong) * dot(error, target) / dot(target, target) * target);
  }

  /// What the changes add to its q.
  Complex gain(const Frames& frames, const std::vector<Mat3>& changes) const
  {
    const Frame frame = frames.at(vertex);
    Mat3 mean = Mat3::Zero();
    for (const Id s : samples)
    {
      mean += share * changes[s];
    }
    return {
      (frame.x.dot(mean * frame.x) - frame.y.dot(mean * frame.y)) / 2, frame.x.dot(mean * frame.y)};
  }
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
        deviatoricMatrix(reader.share * reader.weighted(reader.miss), frame.x, frame.y);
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
      image[r] = readers[r].gain(frames, direction);
      length += dot(image[r], readers[r].weighted(image[r]));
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
/// `constrain` turns the changes into the nearest that can be stored.
void fitShared(const TangentField& field, const Deviators& simplified, std::vector<Reader> readers,
  const std::function<void(std::vector<Mat3>&)>& constrain, std::vector<Mat3>& best,
  const Progress& progress)
{
  double typical = 0;
  for (Reader& reader : readers)
  {
    reader.target = simplified[reader.vertex];
    reader.miss = reader.target - field.q[reader.vertex];
    typical += magnitude(reader.miss) / count(readers);
  }
  for (Reader& reader : readers)
  {
    // A miss matters by the angle that it turns q through.
    reader.weight = std::pow(typical / (magnitude(reader.target) + typical), 2);
  }

  Deviators reached = simplified;
  const auto isWrong = [&](Id r)
  {
    bool wrong = false;
    field.surface.forEachCorner(readers[r].vertex,
      [&](FanCorner at)
      {
        const Id t = triangleOf(at.corner);
        wrong |= twiceIndex({field.surface, field.frames, reached}, t) !=
          twiceIndex({field.surface, field.frames, simplified}, t);
      });
    return wrong;
  };
  std::vector<Mat3> changes = best;
  std::size_t fewest = typical > 0 ? readers.size() + 1 : 0;
  for (int round = 0; round < mostPasses && fewest > 0; ++round)
  {
    reduceMisses(
      field.frames, readers, changes, progress.part(1 - 1.0 / (round + 1), 1 - 1.0 / (round + 2)));
    constrain(changes);
    for (Reader& reader : readers)
    {
      reached[reader.vertex] = field.q[reader.vertex] + reader.gain(field.frames, changes);
      reader.miss = reader.target - reached[reader.vertex];
    }
    const std::vector<Id> wrong = select(count(readers), isWrong);
    if (wrong.size() < fewest)
    {
      fewest = wrong.size();
      best = changes;
    }
    for (const Id r : wrong)
    {
      // A longer q is turned less by the same miss.
      Reader& reader = readers[r];
      const Complex longer =
        std::polar(std::max(0.0, typical - magnitude(reader.target)) / 2, std::arg(reader.target));
      reader.target += longer;
      reader.miss += longer;
      reader.weight = std::min(3 * reader.weight, mostWeight);
    }
  }
}

/// The change to the tensor of a direction, of the old length, that is nearest to the given one.
Mat3 asTurn(const Mat3& old, const Mat3& change)
{
  Eigen::SelfAdjointEigenSolver<Mat3> solver;
  const Vec3 direction = solver.computeDirect(old + change).eigenvectors().col(2);
  return old.trace() * direction * direction.transpose() - old;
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
    const auto constrain = [&](std::vector<Mat3>& fitted)
    {
      forEach(kind == SampleKind::Direction ? count(ids) : 0,
        [&](Id s) { fitted[s] = asTurn(asMatrix(samples[ids[s]]) / field.unit, fitted[s]); });
    };
    fitShared(field, simplified.q, std::move(sharing), constrain, changes, progress);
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
