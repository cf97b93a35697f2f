#include "Filters/Parallel/PieceInput.h"

#include "Core/Analysis/SurfaceChecks.h"
#include "Core/Field/Creases.h"
#include "Core/Pieces/Defects.h"
#include "Core/Pipeline/RegionField.h"
#include "Core/Reading/InferLayout.h"
#include "Filters/Cells/CellKeys.h"
#include "Filters/Cells/ImageLevels.h"
#include "Filters/Parallel/SharedLayout.h"

#include <numeric>

namespace dlf::filters
{
namespace
{

std::string gathered(const std::string& cause)
{
  return cause + ", so the whole surface was gathered on one rank. The result is the same, but " +
    "takes more time and memory.";
}

const char* const weldingCause = "Some points of the surface differ by rounding only";

/// True if a polygon of one rank is a face of a solid that only other ranks have.
bool hasStrayInterfaces(Team& team, const DataSets& dataSets)
{
  CellKeys own;
  for (vtkDataSet* data : dataSets)
  {
    addCellKeys(data, 2, own);
  }
  const std::vector<bool> atHome = findCells(own, dataSets, Among::Faces);
  std::vector<std::uint64_t> loose;
  for (std::size_t i = 0; i < atHome.size(); ++i)
  {
    if (!atHome[i])
    {
      loose.push_back(own.cells[i]);
    }
  }
  own.points.resize(loose.empty() ? 0 : own.points.size());
  const CellKeys all{concatenate(team.share(loose)), concatenate(team.share(own.points))};
  const std::vector<bool> found = findCells(all, dataSets, Among::Faces);
  return team.any(std::find(found.begin(), found.end(), true) != found.end());
}

/// What keeps the pieces from being analysed apart, as far as their faces show it. Else null.
const char* causeInFaces(
  Team& team, const DataSets& dataSets, const InputSurface& surface, bool slowRepairs)
{
  if ((surface.hasSolids || slowRepairs) && needsWelding(team, surface.soup))
  {
    return weldingCause;
  }
  if (surface.hasSolids && (team.any(surface.misfitFaces > 0) || piecesOverlap(team, surface.soup)))
  {
    return "Some faces lie on one another or nearly so, as at hanging nodes";
  }
  if (surface.hasSolids && hasStrayInterfaces(team, dataSets))
  {
    return "Some polygons are faces of solids on other ranks";
  }
  return nullptr;
}

/// The survey of all pieces together.
NodeSurvey surveyAllNodes(Team& team, const MeshSource& source, const ComponentLayout& layout)
{
  const std::vector<NodeSurvey> all = team.shareOne(source.surveyNodes(layout));
  return std::accumulate(all.begin(), all.end(), NodeSurvey());
}

/// The stored values, and then those of the local axes.
Carrier carrierOf(Team& team, FieldInput& source, const FieldOptions& options, StoredField& stored)
{
  InputSurface& surface = source.surface;
  std::vector<Column> axes;
  if (surface.soup.triangleCount() > 0)
  {
    stored = storedFieldOf(source, surface.soup, stored.layout, options, axes);
  }
  const std::vector<double> epsilons = team.shareOne(stored.epsilon);
  stored.epsilon = *std::max_element(epsilons.begin(), epsilons.end());
  Carrier carrier{std::move(surface.soup), surface.size(Location::Cells), stored.layout.location,
    std::move(stored.columns), std::move(stored.owner)};
  carrier.columns.insert(carrier.columns.end(), axes.begin(), axes.end());
  const std::vector<std::int64_t> widths = team.counts(count(carrier.columns));
  carrier.columns.resize(*std::max_element(widths.begin(), widths.end()));
  return carrier;
}

/// Points the stored field at a carrier's values, and returns the columns of the local axes.
std::vector<Column> attach(const Carrier& carrier, StoredField& stored)
{
  const auto axes = carrier.columns.begin() + count(stored.layout.sources);
  stored.columns.assign(carrier.columns.begin(), axes);
  stored.size = carrier.size();
  stored.owner = carrier.owner;
  return {axes, carrier.columns.end()};
}

std::optional<PieceInput> readOnce(Team& team, const DataSets& dataSets,
  const ComponentLayout& layout, const Options& options, const MeshReading& reading,
  const Progress& progress, Warnings& warnings)
{
  PieceInput read;
  InputSurface& surface = read.source.surface;
  const auto shared = [&](const auto& faces, const auto& solidOf)
  { return team.any(!faces.empty()) ? sharedFaces(team, faces, solidOf) : std::vector<Id>(); };
  surface = readSurface(dataSets, reading, shared);
  surface.hasSolids = team.any(surface.hasSolids);
  if (!team.any(surface.soup.triangleCount() > 0))
  {
    return {};
  }
  if (const char* cause = causeInFaces(team, dataSets, surface, reading.dropRepeatedPolygons))
  {
    warnings.push_back(gathered(cause));
    return {};
  }

  StoredField stored;
  stored.layout = layout;
  Carrier carrier = carrierOf(team, read.source, options.field, stored);
  if (layout.frame == ComponentFrame::Auto)
  {
    const Carrier sample = sampleOf(team, carrier, 2048);
    attach(sample, stored);
    const auto sumOverPieces = [&](const auto& countIn) { return team.sum(countIn(carrier.soup)); };
    inferLayout(stored, {sample.soup, surface.hasSolids, sumOverPieces}, options.field, warnings);
  }
  Halo halo = addHalo(team, carrier);
  progress.report(0.2);

  const std::vector<Column> axes = attach(carrier, stored);
  Warnings ofWinding;
  findAxes(stored, carrier.soup, options.field.referenceDirection, axes, ofWinding);
  if (team.any(!ofWinding.empty()))
  {
    warnings.push_back(gathered("The local axes depend on the winding, which is mixed"));
    return {};
  }
  read.piece = projectWithHalo(team, std::move(carrier.soup), toSamples(stored), std::move(halo),
    options.surface, progress.part(0.2, 1));
  read.field.stored.layout = stored.layout;
  read.field.frame = describeFrame(stored.layout, options.field);
  if (needsGlobalTensors(read.field))
  {
    read.field.stored = std::move(stored);
  }
  return read;
}

} // namespace

std::optional<PieceInput> readPiece(Team& team, vtkDataObject* input, const Options& options,
  const Progress& progress, Warnings& warnings)
{
  FieldInput source(input);
  DataSets& dataSets = source.dataSets;
  const bool isMatching = options.field.type == FieldType::Auto &&
    std::any_of(dataSets.begin(), dataSets.end(),
      [](vtkDataSet* data) { return lineFieldVersionOf(data).has_value(); });
  if (team.any(isMatching))
  {
    return {};
  }
  Warnings told;
  const std::optional<ComponentLayout> chosen =
    chooseSharedLayout(team, dataSets, options.field, told);
  if (!chosen)
  {
    return {};
  }
  const ComponentLayout& layout = *chosen;
  Warnings ofBlocks;
  dataSets = dataSetsWith(dataSets, layout, ofBlocks);
  const auto lists = shareTexts(team, ofBlocks);
  for (int rank = 0; rank < team.size(); ++rank)
  {
    for (const std::string& text : lists[rank])
    {
      told.push_back("On rank " + std::to_string(rank) + ": " + text);
    }
  }

  if (RefinementLevels(concatenate(team.share(uniformGridsOf(dataSets)))).isRefined())
  {
    warnings.push_back(gathered("The blocks are levels of one adaptive grid"));
    return {};
  }
  MeshReading reading;
  reading.welding = MeshReading::Welding::Never;
  reading.cornersOnly = readsCornersOnly(surveyAllNodes(team, source, layout), layout, told);

  // As in readField, the slower repairs wait for a sign that they are needed.
  const std::size_t before = told.size();
  std::optional<PieceInput> read =
    readOnce(team, dataSets, layout, options, reading, progress, told);
  if (read && read->piece.hasOpenSeam)
  {
    read.reset();
    told.push_back(gathered(weldingCause));
  }
  else if (read && !read->source.surface.hasSolids &&
    read->piece.tangent.repairs.branchingEdges + read->piece.tangent.repairs.collapsedTriangles > 0)
  {
    const ComponentLayout inferred = read->field.stored.layout;
    read.reset();
    reading.dropRepeatedPolygons = true;
    read = readOnce(team, dataSets, inferred, options, reading, progress.part(1, 1), told);
  }
  if (read && hasHangingNodes(team, read->piece))
  {
    read.reset();
    told.push_back(gathered("The mesh has hanging nodes"));
  }
  if (read && read->source.surface.hasSolids && options.surface.creaseAngle == 180)
  {
    const PieceField& piece = read->piece;
    warnOfCreases(team.sum(countPointsAtCreases(view(piece.tangent), piece.foreign)), told);
  }
  if (read)
  {
    warnOfRepairs(read->piece.tangent, told);
  }
  // Without a result, the rank that gathers will give the other warnings itself.
  warnings.insert(
    warnings.end(), read ? told.begin() : told.end() - (told.size() > before ? 1 : 0), told.end());
  return read;
}

} // namespace dlf::filters
