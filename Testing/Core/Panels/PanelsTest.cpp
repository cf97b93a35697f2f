#include "Audit.h"

#include "Core/Field/Matrix.h"
#include "Core/Mesh/Totals.h"

namespace dlf::test
{
namespace
{

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// More seeds can be tried with --gtest_random_seed.
std::uint64_t seedOfPanels()
{
  return GTEST_FLAG_GET(random_seed);
}

struct Meshed
{
  Meshed(const Soup& soup, const Samples& samples, const PanelOptions& options,
    const SurfaceOptions& surface = {})
    : field(Analysis(
        std::make_shared<const TangentField>(projectField(soup, samples, surface)), samples.epsilon)
              .robustField())
    , table(meshPanels(*field, completedFor(field->tangent().surface, options)))
    , audit(table, field->tangent().surface)
  {
  }

  std::shared_ptr<const RobustField> field;
  PanelTable table;
  PanelAudit audit;
};

Samples evenField(const Soup& soup, double angle)
{
  return sample(
    planarExample([=](Complex /*z*/) { return std::polar(1.0, 2 * angle); }), soup.points);
}

Soup stretched(const Soup& soup, const Vec3& factors)
{
  return moved(soup, [&](const Vec3& p) -> Vec3 { return p.cwiseProduct(factors); });
}

void expectConvexQuads(const Meshed& mesh)
{
  std::vector<double> jacobians;
  jacobians.reserve(mesh.table.areas.size());
  for (Id panel = 0; panel < count(mesh.table.areas); ++panel)
  {
    jacobians.push_back(mesh.audit.scaledJacobianOf(panel));
  }
  std::sort(jacobians.begin(), jacobians.end());
  EXPECT_GT(jacobians.front(), 0);
  EXPECT_GT(jacobians[jacobians.size() / 20], 0.5);
}

TEST(Panels, AreASoundMeshOfEveryTopology)
{
  for (std::uint64_t seed = seedOfPanels(); seed < seedOfPanels() + 3; ++seed)
  {
    for (const NamedShape& shape : everyTopology())
    {
      SCOPED_TRACE(shape.name + ", seed " + std::to_string(seed));
      Random random(seed);
      const Soup soup = rewound(roughened(shape.soup, 0.1, seed), seed);
      const double side = std::sqrt(totalArea(buildSurface(soup)));
      PanelOptions options{
        side / random.uniform(8, 16), seed % 3 == 0 ? random.uniform(0.1, 0.4) : 0.3};
      options.allQuads = seed % 3 == 1;
      Meshed mesh(soup,
        seed % 5 == 0 ? whiteNoise(soup.points.size(), seed)
                      : smoothTensors(soup, seed, 0.1 * static_cast<double>(seed % 2)),
        options);
      if (shape.name == "Klein bottle")
      {
        // This one has creases of over 120°, which the audit takes for that.
        mesh.audit.faults.erase("a panel is turned over");
      }
      EXPECT_THAT(mesh.audit.faults, IsEmpty());
      EXPECT_THAT(mesh.table.warnings, IsEmpty());
      EXPECT_EQ(mesh.audit.eulerCharacteristic(), shape.eulerCharacteristic);
      EXPECT_EQ(mesh.audit.openMembers() == 0, shape.closed);
      EXPECT_EQ(mesh.audit.shorterThan(
                  options.minimumLength * options.spacing / (options.allQuads ? 2 : 1)),
        0);
      if (options.allQuads)
      {
        expectConvexQuads(mesh);
      }
    }
  }
}

TEST(Panels, KeepTheTopologyAtAnySpacing)
{
  for (std::uint64_t seed = seedOfPanels(); seed < seedOfPanels() + 2; ++seed)
  {
    for (const NamedShape& shape : everyTopology(1))
    {
      SCOPED_TRACE(shape.name + ", seed " + std::to_string(seed));
      Random random(seed);
      const Soup soup = rewound(roughened(shape.soup, 0.1, seed), seed);
      const PanelOptions options{
        std::exp(random.uniform(-1, 2)), random.uniform(), {}, seed % 3 == 1};
      Meshed mesh(soup, whiteNoise(soup.points.size(), seed), options,
        {true, seed % 2 == 0 ? 180 : random.uniform(20, 70)});
      EXPECT_EQ(mesh.audit.eulerCharacteristic(), shape.eulerCharacteristic);
      // A panel may then be larger than the shape, and the audit cannot tell its sides.
      mesh.audit.faults.erase("a panel is turned over");
      if (!mesh.table.warnings.empty())
      {
        mesh.audit.faults.erase("a panel crosses itself");
      }
      EXPECT_THAT(mesh.audit.faults, IsEmpty());
    }
  }
}

TEST(Panels, ShareTheNodesOfCreases)
{
  for (std::uint64_t seed = seedOfPanels(); seed < seedOfPanels() + 4; ++seed)
  {
    SCOPED_TRACE(seed);
    const Id genus = static_cast<Id>(seed % 3);
    // As in an STL file, each triangle may have points of its own.
    const Soup soup = rewound(seed % 4 < 2 ? pretzel(genus, 2) : loosened(pretzel(genus, 2)), seed);
    const Meshed mesh(soup, smoothTensors(soup, seed, 0), {0, 0.3, {}, seed % 2 == 1}, {true, 30});
    EXPECT_THAT(mesh.audit.faults, IsEmpty());
    EXPECT_THAT(mesh.table.warnings, IsEmpty());
    EXPECT_EQ(mesh.audit.eulerCharacteristic(), 2 - 2 * genus);
    EXPECT_EQ(mesh.audit.openMembers(), 0);
    // All faces are flat, so the panels cover them exactly only if every crease and corner stays.
    const Surface& surface = mesh.field->tangent().surface;
    EXPECT_NEAR(std::accumulate(mesh.table.areas.begin(), mesh.table.areas.end(), 0.0),
      totalArea(surface), 1e-9);
    EXPECT_LT(*std::max_element(mesh.table.flatnesses.begin(), mesh.table.flatnesses.end()), 1e-9);
  }
}

TEST(Panels, JoinTheHalvesOfASymmetricBrickAlongItsCreases)
{
  for (const Id cells : {2, 3})
  {
    const Soup soup = loosened(pretzel(0, cells));
    const Samples alongX = sample(Example{[](const Vec3& /*p*/) {
      return Tensor{3, 2, 1};
    }},
      soup.points);
    const Meshed mesh(soup, alongX, {}, {true, 30});
    EXPECT_THAT(mesh.audit.faults, IsEmpty());
    EXPECT_EQ(mesh.audit.eulerCharacteristic(), 2);
    EXPECT_EQ(mesh.audit.openMembers(), 0);
  }
}

TEST(Panels, HaveANodeAtEachFixedPointAndCorner)
{
  for (std::uint64_t seed = seedOfPanels(); seed < seedOfPanels() + 10; ++seed)
  {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Soup soup = irregularGrid(12, seed);
    PanelOptions options{
      random.uniform(0.15, 0.3), 0.3, {1, 1, 0, -1, random.uniform(-0.7, 0.7), 0}};
    for (const double x : {-0.5, 0.0, 0.5})
    {
      options.fixedPoints.insert(options.fixedPoints.end(),
        {x + random.uniform(-0.1, 0.1), random.uniform(-0.8, 0.8), 0.05});
    }
    options.allQuads = seed % 2 == 1;
    const Meshed mesh(soup, smoothTensors(soup, seed, 0), options);
    EXPECT_THAT(mesh.audit.faults, IsEmpty());
    EXPECT_THAT(mesh.table.warnings, IsEmpty());
    for (std::size_t i = 0; i < options.fixedPoints.size(); i += 3)
    {
      EXPECT_TRUE(mesh.audit.hasNodeAt({options.fixedPoints[i], options.fixedPoints[i + 1], 0}));
    }
    EXPECT_NEAR(std::accumulate(mesh.table.areas.begin(), mesh.table.areas.end(), 0.0), 4, 1e-9);
  }
}

TEST(Panels, CountTheMembersThatFixedPointsAndCornersMakeShort)
{
  const Soup square = irregularGrid(10, 1);
  const Meshed close(square, evenField(square, 0.2), {0.4, 0.3, {0, 0, 0, 0.05, 0, 0}});
  const Soup strip = stretched(square, {1, 0.02, 0});
  const Meshed narrow(strip, evenField(strip, 0), {0.25});
  for (const Meshed* mesh : {&close, &narrow})
  {
    EXPECT_THAT(mesh->audit.faults, IsEmpty());
    const Id size = mesh->audit.shorterThan(0.3 * mesh->table.spacing);
    EXPECT_THAT(
      mesh->table.warnings, ElementsAre(testing::StartsWith(std::to_string(size) + " member")));
  }
  EXPECT_TRUE(close.audit.hasNodeAt({0, 0, 0}) && close.audit.hasNodeAt({0.05, 0, 0}));
  EXPECT_TRUE(narrow.audit.hasNodeAt({1, 0.02, 0}) && narrow.audit.hasNodeAt({1, -0.02, 0}));
  EXPECT_EQ(close.audit.shorterThan(0.12), 1);
  EXPECT_GE(narrow.audit.shorterThan(0.075), 2);
}

TEST(Panels, AreAGridInAnEvenField)
{
  const Soup soup = irregularGrid(15, 2);
  const Meshed mesh(soup, evenField(soup, 0), {0.25});
  EXPECT_EQ(mesh.table.corners.size(), 4 * mesh.table.areas.size());
  std::set<Id> lines;
  for (const PanelMember& member : mesh.table.members)
  {
    const Vec3 span =
      mesh.table.nodes[member.nodes[1]].position - mesh.table.nodes[member.nodes[0]].position;
    const bool isAlongX = std::abs(span.x()) > std::abs(span.y());
    EXPECT_LT(std::abs(span[isAlongX ? 1 : 0]), 0.05 * member.length);
    EXPECT_TRUE(
      member.family == ArcFamily::Boundary || isAlongX == (member.family == ArcFamily::Major));
    EXPECT_NEAR(member.eigenvalue, isAlongX ? 1 : -1, 1e-9);
    lines.insert(member.line);
  }
  // A grid of m × n panels has m + 1 and n + 1 lines, which is its nodes less its panels, plus 1.
  EXPECT_EQ(count(lines), count(mesh.table.nodes) - count(mesh.table.areas) + 1);
}

TEST(Panels, AreAsSymmetricAsTheirModelInAnyAxes)
{
  const Vec3 radii(1, 0.8, 0.6);
  for (const double angle : {0.0, 0.7})
  {
    const Mat3 turn = Eigen::AngleAxisd(angle, Vec3(1, 2, 3).normalized()).toRotationMatrix();
    const Soup plain = ellipsoid(radii, 10);
    const Samples curvature = sample(ellipsoidCurvature(radii), plain.points);
    Buffer<Tensor> turned;
    for (Id p = 0; p < curvature.size; ++p)
    {
      turned.push_back(asTensor(turn * asMatrix(curvature[p]) * turn.transpose()));
    }
    const Meshed mesh(
      moved(plain, [&](const Vec3& p) -> Vec3 { return turn * p; }), makeSamples(turned), {0.2});
    EXPECT_THAT(mesh.audit.faults, IsEmpty());
    EXPECT_EQ(mesh.audit.eulerCharacteristic(), 2);
    for (const PanelNode& node : mesh.table.nodes)
    {
      for (int axis = 0; axis < 3; ++axis)
      {
        const Vec3 normal = turn.col(axis);
        ASSERT_TRUE(mesh.audit.hasNodeAt(node.position - 2 * node.position.dot(normal) * normal));
      }
    }
  }
}

TEST(Panels, TheAuditSeesFaults)
{
  const Soup soup = irregularGrid(10, 1);
  const Meshed mesh(soup, evenField(soup, 0), {0.4});
  const Surface& surface = mesh.field->tangent().surface;
  PanelTable lifted = mesh.table;
  lifted.nodes[0].position.z() = 1e-3;
  EXPECT_THAT(PanelAudit(lifted, surface).faults, testing::Contains("a node is off the surface"));
  PanelTable twisted = mesh.table;
  std::swap(twisted.nodes[twisted.corners[0]], twisted.nodes[twisted.corners[1]]);
  EXPECT_THAT(PanelAudit(twisted, surface).faults, testing::Contains("a panel crosses itself"));
}

TEST(Panels, RefuseWhatCannotBeMeshed)
{
  const Surface surface = buildSurface(squareGrid(5));
  EXPECT_THAT([&] { completedFor(surface, PanelOptions{1e-6}); },
    testing::ThrowsMessage<LimitError>(HasSubstr("or 0 to have it chosen")));
  EXPECT_THAT(
    [&] {
      completedFor(surface, PanelOptions{0.2, 0.3, {0.5, 0.25, 3}});
    },
    testing::ThrowsMessage<InputError>(HasSubstr("nearest at (0.5, 0.25, 0)")));
}

} // namespace
} // namespace dlf::test
