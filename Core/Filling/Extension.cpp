#include "Core/Filling/Extension.h"

#include "Core/Field/HeatStep.h"
#include "Core/Field/Projection.h"
#include "Core/Robustness/Laplace.h"

namespace dlf
{
namespace
{

/// Between obtuse triangles the cotangent weight is negative, and a gap must still hang together.
constexpr double leastLinkWeight = 1e-2;
/// Between lines at right angles the mean vanishes along a curve. This is well above the solver's
/// error, so that all of that curve falls to one side.
constexpr double tieBreaker = 1e-3;
constexpr int mostExtensionSteps = 5000;

Complex carried(const FormLink& link, Complex q)
{
  const Eigen::Array3d form = link.pull(Eigen::Array3d(0, q.real(), q.imag()));
  return {form[1], form[2]};
}

} // namespace

Extension::Extension(const TangentField& field, const Buffer<double>& weights, std::vector<Id> free)
  : free_(std::move(free))
  , rows_(filled(field.surface.vertexCount(), noId))
  , offsets_(free_.size())
{
  links_ = collect<FormLink>(count(free_),
    [&](Id row, std::vector<FormLink>& links)
    {
      const Id before = count(links);
      forEachSpoke(field.surface, free_[row],
        [&](const Spoke& spoke)
        {
          links.push_back(linkAlong(field.surface, field.frames, spoke,
            std::max(weights[spoke.halfEdge], leastLinkWeight), HeatOf::Forms));
          // Unlike a form, a deviator keeps its sign when the normal is reversed.
          FormLink& link = links.back();
          link.real *= link.mirrors ? -1 : 1;
          link.imag *= link.mirrors ? -1 : 1;
        });
      // By position, so that sums round alike in any numbering.
      std::sort(links.begin() + before, links.end(),
        [&points = field.surface.points](const FormLink& a, const FormLink& b)
        { return precedes(points[a.node], points[b.node]); });
      rows_[free_[row]] = row;
      offsets_[row] = count(links) - before;
    });
  countsToOffsets(offsets_);
}

// One step of heat flow solves (M + L) x = M x0. Here M is the pull of the fixed neighbours, and x0
// their mean.
bool Extension::extend(Deviators& lines, const Progress& progress) const
{
  const Id size = count(free_);
  LinkedMatrix<FormLink> matrix{{}, Buffer<Id>(size), {}, Buffer<float>(size)};
  Buffer<Vec3> forms(size);
  for (Id row = 0; row < size; ++row)
  {
    const Id before = count(matrix.links);
    Complex pull = 0;
    double mass = 0;
    for (Id k = offsets_[row]; k < offsets_[row + 1]; ++k)
    {
      FormLink link = links_[k];
      if (rows_[link.node] == noId)
      {
        pull += carried(link, lines[link.node]);
        mass += link.strength();
        continue;
      }
      link.node = rows_[link.node];
      matrix.links.push_back(link);
    }
    matrix.offsets[row] = count(matrix.links) - before;
    matrix.masses[row] = static_cast<float>(mass);
    pull /= mass > 0 ? mass : 1;
    forms[row] = {0, pull.real(), pull.imag()};
  }
  countsToOffsets(matrix.offsets);
  const bool converged = size == 0 ||
    HeatStep(HeatMatrix(std::move(matrix))).advance(forms, mostExtensionSteps, progress);
  forEach(size,
    [&](Id row)
    {
      const Complex q = Complex(forms[row][1], forms[row][2]) + tieBreaker * nudge;
      lines[free_[row]] = std::polar(1.0, std::arg(q));
    });
  return converged;
}

bool Extension::straighten(Deviators& lines, const Progress& progress) const
{
  SignedLaplacian matrix;
  std::vector<double> right;
  for (Id row = 0; row < count(free_); ++row)
  {
    double& diagonal = matrix.diagonal.emplace_back(0);
    double& pull = right.emplace_back(0);
    for (Id k = offsets_[row]; k < offsets_[row + 1]; ++k)
    {
      const FormLink& link = links_[k];
      diagonal += link.strength();
      pull += link.strength() *
        std::arg(times(carried(link, lines[link.node]), std::conj(lines[free_[row]])));
      if (rows_[link.node] != noId)
      {
        matrix.entries.push_back({rows_[link.node], link.mean});
      }
    }
    matrix.offsets.push_back(count(matrix.entries));
  }
  if (free_.empty())
  {
    return true;
  }
  const LaplaceSolution turns = trySolve(std::move(matrix), std::move(right), mostExtensionSteps);
  forEach(count(free_), [&](Id row) { lines[free_[row]] *= std::polar(1.0, turns.values[row]); });
  progress.report(1);
  return turns.converged;
}

} // namespace dlf
