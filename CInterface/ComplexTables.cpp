// The questions of linefields_complex.h. docs/c.md lists their arrays.

#include "CInterface/Complex.h"
#include "CInterface/Result.h"
#include "Core/Complex/Cancellation.h"
#include "Core/Complex/Coarsening.h"
#include "Core/Complex/MorseSmale.h"
#include "Core/Pipeline/LineFieldFormat.h"

using namespace dlf;
using namespace dlf::c;

namespace
{

/// The arrays of one table.
struct Answer : PortArrays
{
  template <class List>
  void copy(const char* name, const List& list) const
  {
    fill(name, count(list), [&](Id i) { return list[i]; });
  }

  template <class Number>
  void one(const char* name, Number number) const
  {
    copy(name, std::array{number});
  }

  /// The items of all lists in a row, and where each list starts.
  template <class Lists, class Value>
  void join(const char* name, const char* offsets, const Lists& lists, const Value& value) const
  {
    std::vector<Id> items, starts{0};
    for (const auto& list : lists)
    {
      std::transform(list.begin(), list.end(), std::back_inserter(items), value);
      starts.push_back(count(items));
    }
    copy(name, items);
    copy(offsets, starts);
  }
};

/// A question whose one table is what write(*cells, answer) gives.
template <class Write>
lf_status ask(lf_context* context, const lf_complex* cells, lf_result** result, const char* table,
  const Write& write)
{
  return produce(context, result,
    [&](const Progress& /*progress*/)
    {
      Tables tables;
      write(required(cells, "complex"), Answer{tables.structure(table)});
      return std::move(tables.result);
    });
}

Id stepNumber(DirectedEdge step)
{
  return step.forward ? step.edge : ~step.edge;
}

void writeCells(const lf_complex& cells, const Answer& answer)
{
  const CellComplex& complex = cells.complex();
  answer.one("VertexCount", complex.vertexCount());
  answer.copy("Edges", complex.cells().edges);
  answer.add("Walks", complex.cells().sides, stepNumber);
  answer.copy("Offsets", complex.cells().faceOffsets);
  answer.fill(
    "Corners", complex.sideCount(), [&](Id side) { return complex.vertexAt(startTip(side)); });
  answer.fill("EdgeFaces", complex.edgeCount(), [&](Id edge) { return complex.facesOf(edge); });
  answer.join("BoundaryWalks", "BoundaryOffsets", boundaryLoops(complex), stepNumber);
  answer.one("EulerCharacteristic", complex.eulerCharacteristic());
  answer.one("IsOrientable", isOrientable(complex));
  answer.copy("Positions", cells.places.points);
  answer.copy("Centers", cells.places.centres);
  answer.copy("Values", cells.places.values);
}

void writeMatching(const LineField& field, const Answer& answer)
{
  const CellComplex& complex = field.complex();
  const Id vertices = complex.vertexCount();
  const auto cycles = closedPaths(field);
  answer.copy("OfVertices", field.matching());
  answer.fill("MatchedVertex", complex.edgeCount(), [&](Id e) { return field.matchedVertex(e); });
  answer.fill("NextVertex", vertices, [&](Id v) { return field.successor(v); });
  answer.copy("CriticalVertices", criticalVertices(field));
  answer.copy("CriticalFaces", criticalFaces(field));
  answer.one("IndexSum", indexSum(field));
  answer.one("IsAcyclic", cycles.empty());
  answer.one("CapCount", field.capCount());
  answer.fill("UnmatchedEdges", complex.faceCount(), [&](Id f) { return field.unmatchedEdges(f); });
  answer.fill("VertexIndex", vertices, [&](Id v) { return field.vertexIndex(v); });
  answer.fill("FaceIndex", complex.faceCount(), [&](Id f) { return field.faceIndex(f); });
  answer.join("ClosedPaths", "ClosedPathOffsets", cycles, [](Id vertex) { return vertex; });
}

void writeMatching(const VectorField& field, const Answer& answer)
{
  const CellComplex& complex = field.complex();
  const auto critical = criticalCells(field);
  answer.copy("OfVertices", field.ofVertices());
  answer.fill("MatchedVertex", complex.edgeCount(), [&](Id e) { return field.matchedVertex(e); });
  answer.fill("NextVertex", complex.vertexCount(), [&](Id v) { return field.nextVertex(v); });
  answer.copy("CriticalVertices", critical[0]);
  answer.copy("CriticalFaces", critical[2]);
  answer.one("IndexSum", static_cast<double>(indexSum(field)));
  answer.one("IsAcyclic", isAcyclic(field));
  answer.copy("CriticalEdges", critical[1]);
  answer.copy("OfFaces", field.ofFaces());
  answer.fill("MatchedFace", complex.edgeCount(), [&](Id e) { return field.matchedFace(e); });
  answer.fill("PreviousFace", complex.faceCount(), [&](Id f) { return field.previousFace(f); });
}

void writeDecomposition(const lf_complex& cells, const Answer& answer)
{
  const CellComplex& complex = cells.complex();
  const MorseSmaleDecomposition found = morseSmaleDecomposition(cells.lineField());
  const std::vector<Sector>& sectors = found.sectors.sectors;
  answer.copy("Faces", found.faces);
  answer.copy("FaceOffsets", found.sectors.faceOffsets);
  answer.copy("EndVertices", found.endVertices);
  answer.copy("EndTypes", found.sectors.ends);
  answer.copy("RootSides", found.rootSides);
  answer.add("Roots", found.rootSides, [&](Id side) { return complex.vertexAt(startTip(side)); });
  answer.add("SectorEnds", sectors, &Sector::end);
  answer.add("SectorRegions", sectors, &Sector::region);
  answer.copy("SideRegions", found.sideRegions);
  std::vector<std::array<Id, 2>> regionFaces(found.regionCount(), {noId, noId});
  for (Id k = 0; k < count(sectors); ++k)
  {
    std::array<Id, 2>& faces = regionFaces[sectors[k].region];
    faces[faces[0] == noId ? 0 : 1] = complex.faceOf(found.rootSides[k]);
  }
  answer.copy("RegionFaces", regionFaces);
}

/// Goes round the vertex that has fewer edges, which bounds the work for all edges together.
Id edgeBetween(const CellComplex& complex, const std::vector<Id>& degrees, Id a, Id b)
{
  const Id near = degrees[a] <= degrees[b] ? a : b;
  const Id far = near == a ? b : a;
  Id found = noId;
  const auto refuse = [&](const char* fault)
  {
    throw InputError(
      "Vertices " + std::to_string(a) + " and " + std::to_string(b) + " are joined by " + fault);
  };
  complex.forEachCorner(near,
    [&](Id tip)
    {
      for (const Id own : {tip, complex.around(tip)})
      {
        if (const Id edge = complex.edgeOf(sideOfTip(own)); complex.vertexAt(farTip(own)) == far)
        {
          if (found != noId && found != edge)
          {
            refuse("several edges. Give the number of one.");
          }
          found = edge;
        }
      }
    });
  if (found == noId)
  {
    refuse("no edge. Give two that follow each other round a face.");
  }
  return found;
}

} // namespace

lf_status lf_complex_cells(lf_context* context, const lf_complex* cells, lf_result** result)
{
  return ask(context, cells, result, "Cells", writeCells);
}

lf_status lf_complex_find_edges(
  lf_context* context, const lf_complex* cells, const lf_array* pairs, lf_result** result)
{
  return ask(context, cells, result, "Edges",
    [&](const lf_complex& own, const Answer& answer)
    {
      const CellComplex& complex = own.complex();
      const Buffer<Id> ends = cellNumbers(pairs, "the pairs of vertices", 2, complex.vertexCount());
      std::vector<Id> degrees(complex.vertexCount(), 0);
      for (const auto& [a, b] : complex.cells().edges)
      {
        ++degrees[a];
        ++degrees[b];
      }
      std::vector<Id> edges;
      for (Id end = 0; end < count(ends); end += 2)
      {
        edges.push_back(edgeBetween(complex, degrees, ends[end], ends[end + 1]));
      }
      answer.copy("Edges", edges);
    });
}

lf_status lf_complex_matching(lf_context* context, const lf_complex* field, lf_result** result)
{
  return ask(context, field, result, "Matching",
    [](const lf_complex& own, const Answer& answer)
    {
      own.as<VectorField>() != nullptr ? writeMatching(own.vectorField(), answer)
                                       : writeMatching(own.lineField(), answer);
    });
}

lf_status lf_complex_path_from(
  lf_context* context, const lf_complex* field, int64_t vertex, lf_result** result)
{
  return ask(context, field, result, "Path",
    [&](const lf_complex& own, const Answer& answer)
    {
      const Id start = numberAmong(vertex, own.complex().vertexCount(), "vertex");
      answer.copy("Vertices",
        own.as<VectorField>() != nullptr ? pathFrom(own.vectorField(), start)
                                         : lPath(own.lineField(), start));
    });
}

lf_status lf_complex_path_to(
  lf_context* context, const lf_complex* field, int64_t edge, int64_t face, lf_result** result)
{
  return ask(context, field, result, "Path",
    [&](const lf_complex& own, const Answer& answer)
    {
      const CellComplex& complex = own.complex();
      const Id last = numberAmong(edge, complex.edgeCount(), "edge");
      const Id through = numberAmong(face, complex.faceCount(), "face");
      const auto [f, g] = complex.facesOf(last);
      if (through != f && through != g)
      {
        throw InputError("Edge " + std::to_string(last) + " is not in the boundary walk of face " +
          std::to_string(through) + ". Give one of its own faces.");
      }
      answer.copy("Edges", pathTo(own.vectorField(), complex.sidesOf(last)[through == f ? 0 : 1]));
    });
}

lf_status lf_complex_topological_graph(
  lf_context* context, const lf_complex* field, lf_result** result)
{
  return ask(context, field, result, "Graph",
    [](const lf_complex& own, const Answer& answer)
    {
      if (const auto* vectors = own.as<VectorField>())
      {
        const std::vector<Saddle> saddles = topologicalGraph(*vectors);
        answer.add("Edges", saddles, &Saddle::edge);
        answer.add("Vertices", saddles, &Saddle::vertices);
        answer.add("Faces", saddles, &Saddle::faces);
        return;
      }
      const TopologicalGraph graph = topologicalGraph(own.lineField());
      answer.add("Faces", graph.edges, &TopologicalGraph::Edge::face);
      answer.add("Vertices", graph.edges, &TopologicalGraph::Edge::vertex);
    });
}

lf_status lf_complex_decomposition(lf_context* context, const lf_complex* field, lf_result** result)
{
  return ask(context, field, result, "Decomposition", writeDecomposition);
}

lf_status lf_complex_region_between(
  lf_context* context, const lf_complex* field, int64_t face, int64_t other, lf_result** result)
{
  return ask(context, field, result, "Region",
    [&](const lf_complex& own, const Answer& answer)
    {
      const Id faces = own.complex().faceCount();
      const Id first = numberAmong(face, faces, "face");
      answer.one(
        "Region", regionBetween(own.lineField(), first, numberAmong(other, faces, "face")));
    });
}

lf_status lf_complex_coarsen(lf_context* context, const lf_complex* field, const lf_array* areas,
  double minimum_area, lf_result** result)
{
  return ask(context, field, result, "Coarsening",
    [&](const lf_complex& own, const Answer& answer)
    {
      MorseSmaleSectors sectors = morseSmaleDecomposition(own.lineField()).sectors;
      std::vector<double>& given = sectors.regionAreas;
      given = valuesFor(areas, "the areas", count(given), "regions");
      if (!(minimum_area >= 0) ||
        !std::all_of(given.begin(), given.end(), [](double a) { return a >= 0 && a < 1e200; }))
      {
        throw InputError("An area is negative, infinite or NaN. Give numbers from 0 upward.");
      }
      const Coarsening coarse = coarsen(sectors, minimum_area);
      answer.add("Moves", coarse.moves,
        [](const Move& move) {
          return std::array{move.sector, move.vertex};
        });
      answer.copy("Kept", coarse.kept);
      answer.copy("FaceGroup", coarse.faceGroup);
      answer.copy("GroupSectorCounts", coarse.groupSectorCounts);
      answer.copy("ShownIndex", coarse.shownIndex);
      answer.copy("CancelledEnd", coarse.cancelledEnd);
      answer.copy("Destination", coarse.destination);
      answer.copy("RegionGroup", coarse.regionGroup);
      answer.one("RegionGroupCount", coarse.regionGroupCount);
    });
}

lf_status lf_complex_polygons(lf_context* context, const lf_complex* field, lf_result** result)
{
  return produce(context, result,
    [&](const Progress& /*progress*/)
    {
      const lf_complex& own = required(field, "complex");
      Tables tables;
      writeLineField(unglue(own.lineField(), own.places), tables);
      return std::move(tables.result);
    });
}

lf_status lf_complex_cell_map(lf_context* context, const lf_complex* cells, lf_result** result)
{
  return ask(context, cells, result, "Map",
    [](const lf_complex& own, const Answer& answer)
    {
      answer.copy("Vertices", own.map[0]);
      answer.copy("Edges", own.map[1]);
      answer.copy("Faces", own.map[2]);
    });
}
