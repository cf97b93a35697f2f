// Threads stand in for ranks, so that many rough meshes can be tried, and under the sanitizers.

#include "Core/Analysis/PieceAnalysis.h"
#include "Core/Pieces/PieceDecomposition.h"
#include "Core/Robustness/Robustness.h"
#include "Testing/Support/Analysed.h"
#include "Testing/Support/Mirrored.h"

#include <gtest/gtest.h>

#include <condition_variable>
#include <mutex>
#include <thread>

namespace dlf::test
{
namespace
{

class PostOffice
{
public:
  explicit PostOffice(int size)
    : boxes_(size, std::vector<std::vector<Team::Bytes>>(size))
  {
  }

  void send(int from, int to, Team::Bytes bytes)
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    boxes_[to][from].push_back(std::move(bytes));
    arrived_.notify_all();
  }

  Team::Bytes receive(int from, int to)
  {
    std::unique_lock<std::mutex> lock(mutex_);
    std::vector<Team::Bytes>& box = boxes_[to][from];
    arrived_.wait(lock, [&] { return !box.empty(); });
    Team::Bytes bytes = std::move(box.front());
    box.erase(box.begin());
    return bytes;
  }

private:
  std::mutex mutex_;
  std::condition_variable arrived_;
  std::vector<std::vector<std::vector<Team::Bytes>>> boxes_;
};

class ThreadTeam : public Team
{
public:
  ThreadTeam(int rank, int size, PostOffice& office)
    : Team(rank, size)
    , office_(office)
  {
  }

private:
  std::vector<std::int64_t> allToAll(const std::vector<std::int64_t>& numbers) override
  {
    for (int to = 0; to < size(); ++to)
    {
      const std::string text = std::to_string(numbers[to]);
      office_.send(rank(), to, {text.begin(), text.end()});
    }
    std::vector<std::int64_t> heard(size());
    for (int from = 0; from < size(); ++from)
    {
      const Bytes text = office_.receive(from, rank());
      heard[from] = std::stoll(std::string(text.begin(), text.end()));
    }
    return heard;
  }

  void transfer(const Outgoing& outgoing, std::vector<Bytes>& incoming) override
  {
    for (int to = 0; to < size(); ++to)
    {
      office_.send(rank(), to, outgoing(to));
    }
    for (int from = 0; from < size(); ++from)
    {
      incoming[from] = office_.receive(from, rank());
    }
  }

  PostOffice& office_;
};

/// Returns each rank's error.
std::vector<std::string> onRanks(int size, const std::function<void(Team&)>& body)
{
  PostOffice office(size);
  std::vector<std::string> errors(size);
  std::vector<std::thread> threads(size);
  for (int rank = 0; rank < size; ++rank)
  {
    threads[rank] = std::thread(
      [&, rank]
      {
        try
        {
          ThreadTeam team(rank, size, office);
          team.run([&] { body(team); });
        }
        catch (const Error& error)
        {
          errors[rank] = error.what();
        }
      });
  }
  for (std::thread& thread : threads)
  {
    thread.join();
  }
  return errors;
}

/// The triangles in every `ranks`-th slab across a direction.
Carrier pieceOf(const Soup& soup, const Samples& samples, const Vec3& direction, const Team& team)
{
  Carrier piece{{soup.points, {}, {}}, soup.triangleCount(), samples.location,
    {samples.columns.begin(), samples.columns.end()}, {}};
  for (Id t = 0; t < soup.triangleCount(); ++t)
  {
    const Id* v = &soup.corners[3 * t];
    const double height =
      (soup.points[v[0]] + soup.points[v[1]] + soup.points[v[2]]).dot(direction);
    if (static_cast<int>(height + 1000) % team.size() == team.rank())
    {
      piece.soup.corners.insert(piece.soup.corners.end(), v, v + 3);
      piece.soup.cells.push_back(t);
    }
  }
  return piece;
}

/// Compares a rank's share of the result with the serial one, and returns its numbers of cells and
/// of separatrices.
std::array<Id, 2> expectSerialResult(Team& team, Carrier carrier, const Analysed& whole)
{
  Halo halo = addHalo(team, carrier);
  Samples samples;
  std::copy(carrier.columns.begin(), carrier.columns.end(), samples.columns.begin());
  samples.size = carrier.size();
  samples.location = carrier.location;
  PieceAnalysis analysis(std::make_shared<const PieceField>(
    projectWithHalo(team, carrier.soup, samples, std::move(halo), {})));

  EXPECT_EQ(analysis.topology(team, {{}, {}, 0.03}).regions.areas,
    selectFrom(whole.decomposition.skeleton, 0.03).regions.areas);
  const Topology own = analysis.topology(team);
  EXPECT_EQ(own.regions.areas, whole.regions.areas);
  EXPECT_EQ(own.regions.colors, whole.regions.colors);
  const Polylines& lines = own.lines;
  for (const CriticalCell& cell : own.cells)
  {
    const CriticalCell& expected = whole.cells.at(cell.id);
    EXPECT_TRUE(cell.position == expected.position && cell.index == expected.index);
    EXPECT_EQ(cell.robustness, expected.robustness);
  }
  const Polylines& expected = whole.lines;
  for (Id s = 0; s < lines.size(); ++s)
  {
    const Id id = own.separatrices[s].id;
    EXPECT_EQ(own.separatrices[s].destination, whole.separatrices.at(id).destination);
    EXPECT_TRUE(std::equal(lines.points.begin() + lines.offsets[s],
      lines.points.begin() + lines.offsets[s + 1], expected.points.begin() + expected.offsets[id],
      expected.points.begin() + expected.offsets[id + 1]));
  }
  return {count(own.cells), lines.size()};
}

/// White noise, or small whole numbers, which are full of ties, zeros and masked areas.
Samples fieldOn(const Soup& soup, int seed)
{
  const Location where = seed % 4 == 3 ? Location::Cells : Location::Points;
  const Samples noise =
    whiteNoise(where == Location::Cells ? soup.triangleCount() : soup.points.size(), seed, where);
  Buffer<Tensor> tensors(noise.size);
  for (Id i = 0; i < noise.size; ++i)
  {
    tensors[i] = seed % 2 == 1
      ? noise[i]
      : Tensor{std::round(noise[i][0]), 0, 0, std::round(noise[i][3]), 0, 0};
  }
  return makeSamples(std::move(tensors), where);
}

TEST(Pieces, GiveTheSerialResultToTheBit)
{
  for (const NamedShape& shape : everyTopology(3))
  {
    for (int seed = 0; seed < 4; ++seed)
    {
      const Soup soup = rewound(roughened(shape.soup, 0.3 * (seed % 3), seed), seed);
      const Samples samples = fieldOn(soup, seed);
      const Analysed whole(soup, samples);

      const int ranks = 2 + seed % 3;
      const auto errors = onRanks(ranks,
        [&](Team& team)
        {
          SCOPED_TRACE(shape.name + ", " + std::to_string(seed));
          const Vec3 direction = Vec3(0.3, 0.11, 0.05) * (1 + seed % 4);
          const auto [cells, separatrices] =
            expectSerialResult(team, pieceOf(soup, samples, direction, team), whole);
          EXPECT_EQ(team.sum(cells), count(whole.cells));
          EXPECT_EQ(team.sum(separatrices), count(whole.separatrices));
        });
      EXPECT_EQ(errors, std::vector<std::string>(ranks)) << shape.name << ", " << seed;
    }
  }
}

TEST(Pieces, FollowAMirrorFromOneToTheNext)
{
  const Soup soup = mirroredGrid(12);
  for (int seed = 0; seed < 6; ++seed)
  {
    const Samples samples = sample(planarExample(mirroredWaves(seed)), soup.points);
    const Analysed whole(soup, samples);
    // The seams cross the mirror, or one lies on it.
    const Vec3 direction(seed % 2 == 0 ? 0.3 : 1, seed % 2 == 0 ? 2 : 0, 0);
    const auto errors = onRanks(3,
      [&](Team& team)
      { expectSerialResult(team, pieceOf(soup, samples, direction, team), whole); });
    EXPECT_EQ(errors, std::vector<std::string>(3));
  }
}

TEST(Team, StopsEveryRankWhereverOneFails)
{
  for (int failing = 0; failing <= 3; ++failing)
  {
    const auto errors = onRanks(3,
      [&](Team& team)
      {
        for (int step = 0; step <= 3; ++step)
        {
          if (step == failing && team.rank() == 1)
          {
            throw InputError("No good.");
          }
          if (step < 3)
          {
            EXPECT_EQ(team.shareOne(team.rank()), std::vector({0, 1, 2}));
          }
        }
      });
    EXPECT_EQ(errors, std::vector<std::string>(3, "On rank 1: No good."));
  }
}

} // namespace
} // namespace dlf::test
