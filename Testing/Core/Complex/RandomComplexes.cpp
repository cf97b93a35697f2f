#include "Testing/Core/Complex/RandomComplexes.h"

#include "Core/Base/DisjointSets.h"

#include <algorithm>
#include <map>

namespace dlf::test
{
namespace
{

using Walk = std::vector<DirectedEdge>;

struct Words
{
  std::vector<Walk> walks;
  Id edges = 0;

  void add(const std::vector<std::string>& words)
  {
    std::map<int, Id> letters;
    for (const std::string& word : words)
    {
      Walk& walk = walks.emplace_back();
      for (const char letter : word)
      {
        const auto [entry, isNew] = letters.insert({std::tolower(letter), edges});
        edges += isNew ? 1 : 0;
        walk.push_back({entry->second, std::islower(letter) != 0});
      }
    }
  }

  void splitEdge(Id edge)
  {
    for (Walk& walk : walks)
    {
      for (Id i = 0; i < count(walk); ++i)
      {
        if (const DirectedEdge step = walk[i]; step.edge == edge)
        {
          walk.insert(walk.begin() + i + (step.forward ? 1 : 0), {edges, step.forward});
          ++i;
        }
      }
    }
    ++edges;
  }

  void refine(Random& random)
  {
    Walk& walk = walks[random.below(count(walks))];
    std::rotate(walk.begin(), walk.begin() + random.below(count(walk)), walk.end());
    const Id choice = random.below(10);
    if (choice < 4)
    {
      splitEdge(random.below(edges));
    }
    else if (choice < 5)
    {
      walk.insert(walk.end(), {{edges, true}, {edges, false}});
      ++edges;
    }
    else
    {
      const Id kept = random.below(count(walk) + 1);
      Walk rest(walk.begin() + kept, walk.end());
      walk.resize(kept);
      walk.push_back({edges, true});
      rest.push_back({edges++, false});
      if (random.below(2) == 0)
      {
        std::reverse(rest.begin(), rest.end());
        std::for_each(rest.begin(), rest.end(), [](DirectedEdge& step) { step = step.reversed(); });
      }
      walks.push_back(rest);
    }
  }

  CellComplex glue() const
  {
    const auto origin = [](DirectedEdge step) { return 2 * step.edge + (step.forward ? 0 : 1); };
    Cells cells;
    DisjointSets ends(2 * edges);
    for (const Walk& walk : walks)
    {
      for (std::size_t i = 0; i < walk.size(); ++i)
      {
        ends.unite(origin(walk[i].reversed()), origin(walk[(i + 1) % walk.size()]));
        cells.sides.push_back(walk[i]);
      }
      cells.closeFace();
    }
    std::vector<Id> vertices;
    cells.vertexCount = ends.number(vertices);
    for (Id edge = 0; edge < edges; ++edge)
    {
      cells.addEdge(vertices[2 * edge], vertices[2 * edge + 1]);
    }
    return CellComplex(cells);
  }
};

/// Matches cells with free edges, each of which joins two cells or has noId for one of them.
template <class Ends>
Matching randomMatching(
  Id cells, std::vector<bool>& taken, const Ends& endsOf, Random& random, Cycles cycles)
{
  Matching matching(cells, noId);
  DisjointSets trees(cells);
  const Id tries = cycles == Cycles::Preferred ? 20 * count(taken) : random.below(4 * count(taken));
  for (Id i = 0; i < tries; ++i)
  {
    const Id edge = random.below(count(taken));
    const Id end = random.below(2);
    const Id from = endsOf(edge)[end];
    const Id to = endsOf(edge)[1 - end];
    if (from != noId && !taken[edge] && matching[from] == noId &&
      (cycles != Cycles::None || to == noId || trees.find(from) != trees.find(to)))
    {
      matching[from] = edge;
      taken[edge] = true;
      trees.unite(from, to == noId ? from : to);
    }
  }
  return matching;
}

} // namespace

CellComplex glued(const std::vector<std::string>& words)
{
  Words all;
  all.add(words);
  return all.glue();
}

KnownSurface randomSurface(Random& random, Boundary boundary, Id steps)
{
  struct Standard
  {
    const char* word;
    Id eulerCharacteristic;
    bool orientable;
  };
  static const std::array<Standard, 11> standards{
    {{"aA", 2, true}, {"aA", 2, true}, {"abAB", 0, true}, {"aa", 1, false}, {"abAb", 0, false},
      {"abABcdCD", -2, true}, {"aabbcc", -1, false}, {"a", 1, true}, {"abAc", 0, true},
      {"aab", 0, false}, {"abABcdCe", -2, true}}};
  KnownSurface surface{{}, 0, true};
  Words words;
  for (Id parts = random.below(5) == 0 ? 2 : 1; parts > 0; --parts)
  {
    const Standard& part = standards[random.below(boundary == Boundary::Never ? 7 : 11)];
    words.add({part.word});
    surface.eulerCharacteristic += part.eulerCharacteristic;
    surface.orientable = surface.orientable && part.orientable;
  }
  for (Id step = random.below(steps + 1); step > 0; --step)
  {
    words.refine(random);
  }
  surface.complex = words.glue();
  return surface;
}

OpenLineField randomLineField(const CellComplex& complex, Random& random, Cycles cycles)
{
  std::vector<bool> taken(complex.edgeCount(), false);
  const auto ends = [&](Id edge) { return complex.verticesOf(edge); };
  OpenLineField field{
    complex, randomMatching(complex.vertexCount(), taken, ends, random, cycles), {}};
  for (const std::vector<DirectedEdge>& loop : boundaryLoops(complex))
  {
    for (const DirectedEdge step : loop)
    {
      if (field.matching[complex.originOf(step)] == noId &&
        (cycles == Cycles::Preferred || random.below(2) == 0))
      {
        field.exits.push_back(complex.originOf(step));
      }
    }
  }
  return field;
}

VectorField randomVectorField(const CellComplex& complex, Random& random, Cycles cycles)
{
  std::vector<bool> taken(complex.edgeCount(), false);
  Matching ofVertices = randomMatching(
    complex.vertexCount(), taken, [&](Id e) { return complex.verticesOf(e); }, random, cycles);
  Matching ofFaces = randomMatching(
    complex.faceCount(), taken, [&](Id e) { return complex.facesOf(e); }, random, cycles);
  return {complex, ofVertices, ofFaces};
}

std::vector<std::vector<Id>> canonicalForm(
  const CellComplex& complex, const Matching& ofVertices, const Matching& ofFaces)
{
  const Id tips = 2 * complex.sideCount();
  std::map<Id, std::vector<Id>> components;
  for (Id start = 0; start < tips; ++start)
  {
    std::vector<Id> numbers(tips, noId), order{start}, code;
    numbers[start] = 0;
    for (Id i = 0; i < count(order); ++i)
    {
      const Id tip = order[i];
      for (const Id other : {tip ^ 1, complex.around(tip), complex.across(tip)})
      {
        if (other != noId && numbers[other] == noId)
        {
          numbers[other] = count(order);
          order.push_back(other);
        }
        code.push_back(other == noId ? noId : numbers[other]);
      }
      const Id edge = complex.edgeOf(tip / 2);
      code.push_back(!ofVertices.empty() && ofVertices[complex.vertexAt(tip)] == edge ? 1 : 0);
      code.push_back(!ofFaces.empty() && ofFaces[complex.faceOf(tip / 2)] == edge ? 1 : 0);
    }
    std::vector<Id>& least = components[*std::min_element(order.begin(), order.end())];
    least = least.empty() ? code : std::min(least, code);
  }
  std::vector<std::vector<Id>> form{{complex.vertexCount(), complex.faceCount()}};
  for (const auto& component : components)
  {
    form.push_back(component.second);
  }
  std::sort(form.begin(), form.end());
  return form;
}

} // namespace dlf::test
