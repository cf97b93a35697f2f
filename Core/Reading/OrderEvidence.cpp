#include "Core/Reading/OrderEvidence.h"

#include "Core/Reading/ComponentsText.h"
#include "Core/Reading/Conventions.h"
#include "Core/Reading/Slopes.h"

#include <Eigen/LU>

#include <cmath>
#include <limits>

namespace dlf
{
namespace
{

/// The misfit to a law that the values cannot test. It compares false with anything.
constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

/// A field in one order.
struct Trial
{
  StoredField field;
  const Probes& probes;
  Slopes slopes;
};

struct Law
{
  /// Completes "the tensor would ...".
  const char* claim;
  /// 0 if the law holds exactly.
  double (*misfit)(const Trial&);
  /// An order beats another if its misfit is below `holds`, and the other's is above `fails` and
  /// `factor` times as large.
  double holds, fails, factor;
  /// Strong enough to doubt an order that names or the user have given.
  bool doubtsCertainty;
};

/// The median over the slopes of ratio(A, B), where A and B are the derivatives of the tensor
/// within the surface along the two tangents, as 2 x 2 matrices.
template <class Ratio>
double medianOverSlopes(const Slopes& slopes, const Ratio& ratio)
{
  std::vector<double> values;
  for (Id i = 0; i < count(slopes.tangents); ++i)
  {
    const Eigen::Matrix<double, 3, 2> plane = slopes.tangents[i].matrix().leftCols<2>();
    const Eigen::Matrix2d a = plane.transpose() * storedTensor(slopes.derivatives, 2 * i) * plane;
    const Eigen::Matrix2d b =
      plane.transpose() * storedTensor(slopes.derivatives, 2 * i + 1) * plane;
    // An order that moves all change out of the surface would keep every law for nothing.
    if (a.norm() + b.norm() > 0.02)
    {
      values.push_back(ratio(a, b));
    }
  }
  if (values.size() < std::max<std::size_t>(16, slopes.tangents.size() / 2))
  {
    return unknown;
  }
  std::nth_element(values.begin(), values.begin() + count(values) / 2, values.end());
  return values[values.size() / 2];
}

double shearAcross(const Trial& trial)
{
  return transverseShear(trial.field, trial.probes);
}

/// Where the normals point many ways, no order is nearly tangent by chance, so noise matters less.
double shearAcrossCurves(const Trial& trial)
{
  const Probes& probes = trial.probes;
  const double spread =
    meanOver(probes, [&](const Probe& at) { return at.normal.cross(probes[0].normal).norm(); });
  const double alongAxes = meanOver(
    probes, [](const Probe& at) { return at.normal.cwiseAbs().maxCoeff() > 0.999 ? 1 : 0; });
  return spread > 0.3 && alongAxes < 0.5 ? shearAcross(trial) : unknown;
}

/// The divergence within the surface, against the two terms that must cancel in it. They need only
/// cancel where there is no shear across the surface, so that counts against it too.
double imbalance(const Trial& trial)
{
  const double divergence = medianOverSlopes(trial.slopes,
    [](const Eigen::Matrix2d& a, const Eigen::Matrix2d& b)
    {
      // Where neither term is there, as in a beam under pure bending, nothing is proved.
      const double terms = a.col(0).norm() + b.col(1).norm();
      return terms > 0.05 * (a.norm() + b.norm()) ? (a.col(0) + b.col(1)).norm() / terms : 1;
    });
  return std::max(divergence, 3 * shearAcross(trial));
}

/// The change of the trace within the surface, against that of its terms.
double changeOfTrace(const Trial& trial)
{
  return medianOverSlopes(trial.slopes,
    [](const Eigen::Matrix2d& a, const Eigen::Matrix2d& b)
    {
      const double terms = a.diagonal().norm() + b.diagonal().norm();
      return terms > 0.05 * (a.norm() + b.norm()) ? std::hypot(a.trace(), b.trace()) / terms : 1;
    });
}

/// The share of the tensors, zeros apart, that have an eigenvalue of 0 or less.
double indefiniteness(const Trial& trial)
{
  const Quantity quantity = quantityOf(trial.field.layout.name);
  if (quantity == Quantity::Stress || quantity == Quantity::Strain ||
    quantity == Quantity::Resultant)
  {
    return unknown;
  }
  int all = 0;
  int indefinite = 0;
  for (const Probe& at : trial.probes)
  {
    Mat3 t = storedTensor(trial.field, at.id);
    if (!t.isZero(0))
    {
      t /= t.cwiseAbs().maxCoeff();
      ++all;
      indefinite +=
        t(0, 0) > 0 && t.topLeftCorner<2, 2>().determinant() > 0 && t.determinant() > 1e-6 ? 0 : 1;
    }
  }
  return all < 16 ? unknown : 1.0 * indefinite / all;
}

constexpr double anything = std::numeric_limits<double>::infinity();

constexpr std::array<Law, 5> laws = {{
  {"be clearly more tangent to the surface", shearAcross, anything, 0.03, 4, true},
  {"be clearly more tangent to the surface", shearAcrossCurves, 0.2, 0.05, 1.6, false},
  {"be in equilibrium", imbalance, 0.35, 0.5, 2, false},
  {"have a constant trace", changeOfTrace, 0.02, 0.2, 10, false},
  {"be positive definite", indefiniteness, 0.1, 0.6, 6, false},
}};

using Misfits = std::array<double, laws.size()>;

Misfits misfitsOf(const Trial& trial, bool certain)
{
  Misfits misfits{};
  for (std::size_t k = 0; k < laws.size(); ++k)
  {
    misfits[k] = certain && !laws[k].doubtsCertainty ? unknown : laws[k].misfit(trial);
  }
  return misfits;
}

/// How another order fares against the one that was taken.
struct Verdict
{
  /// The laws by which it wins, less those by which it loses.
  int lead = 0;
  /// The sum of its misfits, to break a tie.
  double misfit = 0;
  /// The first law by which it wins.
  const char* claim = nullptr;
};

Verdict compare(const Misfits& other, const Misfits& taken)
{
  Verdict verdict;
  for (std::size_t k = 0; k < laws.size(); ++k)
  {
    const Law& law = laws[k];
    const auto beats = [&](double a, double b)
    { return a < law.holds && b > law.fails && b > law.factor * a; };
    const bool wins = beats(other[k], taken[k]);
    verdict.lead += wins ? 1 : beats(taken[k], other[k]) ? -1 : 0;
    verdict.misfit += std::isnan(other[k]) ? 1 : other[k];
    verdict.claim = wins && verdict.claim == nullptr ? law.claim : verdict.claim;
  }
  return verdict;
}

/// True if the tensor is mostly a normal stress across the surface, as on a cut through a beam. The
/// laws of a surface say little of that.
bool pointsAcross(const StoredField& field, const Probes& probes)
{
  const auto isAcross = [&](const Probe& at)
  {
    const Mat3 tensor = storedTensor(field, at.id);
    const Mat3 plane = Mat3::Identity() - at.normal * at.normal.transpose();
    const double within = (plane * tensor * plane).cwiseAbs().maxCoeff();
    return std::abs(at.normal.dot(tensor * at.normal)) > 2 * within ? 1 : 0;
  };
  return meanOver(probes, isAcross) > 0.5;
}

/// False if the order makes no sense of the values, or gives the same tensors.
bool isAlternative(const StoredField& other, const StoredField& taken, const Probes& probes)
{
  const double change = sumOver(probes,
    [&](const Probe& at)
    { return (storedTensor(other, at.id) - storedTensor(taken, at.id)).cwiseAbs().maxCoeff(); });
  const double size =
    sumOver(probes, [&](const Probe& at) { return deviation(storedTensor(taken, at.id)); });
  return change > 1e-3 * size && skipsOnlyZeros(other, probes) && asymmetry(other, probes) < 0.1;
}

/// The setting that selects an order.
std::string cureFor(const Custom& custom, ComponentLayout layout)
{
  setOrder(layout, std::string(custom.places));
  const std::string text = "Components to '" + textOf(layout) + "'";
  const auto order = std::find_if(custom.orders.begin(), custom.orders.end(),
    [](ComponentOrder each) { return each != ComponentOrder::Auto; });
  return order == custom.orders.end() ? text
                                      : "ComponentOrder to '" + nameOf(*order) + "' or " + text;
}

bool isThatOfOrigin(const Custom& custom, const ComponentLayout& layout)
{
  const ComponentLayout::Clues& clues = layout.clues;
  return !clues.origin.empty() &&
    (&custom == customOf(6, clues.orderOfOrigin) || custom.users == clues.origin);
}

} // namespace

double transverseShear(const StoredField& field, const Probes& probes)
{
  return meanOver(probes,
    [&](const Probe& at)
    {
      const Mat3 tensor = storedTensor(field, at.id);
      const double size = deviation(tensor);
      return size > 64 * field.epsilon * std::abs(tensor.trace())
        ? (tensor * at.normal / size).cross(at.normal).norm()
        : 0;
    });
}

void checkOrder(
  const StoredField& field, const Soup& soup, const Probes& probes, Warnings& warnings)
{
  const ComponentLayout& layout = field.layout;
  const int width = count(layout.sources);
  const bool named = layout.basis == ComponentLayout::Basis::Names;
  // Nothing is left to doubt in a text, in names of arrays, or once padding has shown the order.
  if (layout.basis == ComponentLayout::Basis::Text || (isOwnArray(layout.name) && named) ||
    (named && arraysOf(layout).size() > 1) || (layout.certain && width != 6) ||
    balancingAxisOf(layout) || !layout.sources.back().isUsed())
  {
    return;
  }
  Trial trial{field, probes, layout.certain ? Slopes() : slopesOf(field, soup, probes)};
  const Misfits taken = misfitsOf(trial, layout.certain);
  const Custom* best = nullptr;
  Verdict bestVerdict;
  for (const Custom& custom : customs())
  {
    if (custom.width() != width || (layout.certain && custom.orders.empty()))
    {
      continue;
    }
    setOrder(trial.field.layout, std::string(custom.places));
    trial.slopes.derivatives.layout = trial.field.layout;
    if (!isAlternative(trial.field, field, probes))
    {
      continue;
    }
    Verdict verdict = compare(misfitsOf(trial, layout.certain), taken);
    if (verdict.lead > 0 && pointsAcross(trial.field, probes))
    {
      verdict = {};
    }
    verdict.lead += isThatOfOrigin(custom, layout) ? 1 : 0;
    if (verdict.lead > 0 &&
      std::pair(verdict.lead, -verdict.misfit) > std::pair(bestVerdict.lead, -bestVerdict.misfit))
    {
      best = &custom;
      bestVerdict = verdict;
    }
  }
  if (best == nullptr)
  {
    return;
  }
  const std::string reason = bestVerdict.claim != nullptr
    ? std::string("would ") + bestVerdict.claim + " as "
    : "seems to come from " + layout.clues.origin + ", which gives ";
  warnings.push_back(quoted(layout) + " was taken as " + orderOf(layout) + ", but " + reason +
    std::string(best->places) +
    (best->users.empty() || bestVerdict.claim == nullptr
        ? ""
        : ", the order of " + std::string(best->users)) +
    ". If that is its order, set " + cureFor(*best, layout) + "." +
    (named ? "" : " If not, set Components to '" + textOf(layout) + "'."));
}

} // namespace dlf
