#include "Core/Field/Mask.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"

#include <limits>
#include <sstream>

namespace dlf
{
namespace
{

bool isListed(const Buffer<std::uint8_t>& marks, Id i)
{
  return i < count(marks) && marks[i] != 0;
}

/// `best` is the highest level at which a triangle would stay.
InputError nothingUnmasked(const std::string& name, double best)
{
  std::ostringstream text;
  text << "MaskArray '" << name << "' hides the whole surface";
  if (std::isinf(best))
  {
    text << ", since it is NaN on every cell. Choose another MaskArray, or none.";
  }
  else
  {
    text << ". Set MaskBelow to less than " << best << ", or choose another MaskArray.";
  }
  return InputError(text.str());
}

} // namespace

Mask::Mask(
  const Soup& soup, const Column& values, Location where, double least, const std::string& name)
{
  // A confidence of 0.7 is not below 0.7 for being stored as a float.
  if (values.floats != nullptr && std::abs(least) < std::numeric_limits<float>::max())
  {
    least = static_cast<float>(least);
  }
  constexpr double lowest = -std::numeric_limits<double>::infinity();
  const auto valueAt = [&](Id corner)
  {
    const double value =
      values[where == Location::Points ? soup.corners[corner] : soup.cellOf(triangleOf(corner))];
    return std::isnan(value) ? -std::numeric_limits<double>::infinity() : value;
  };
  const auto isHidden = [&](Id corner)
  { return valueAt(corner) < least || valueAt(corner) == lowest; };
  if (!reduce(count(soup.corners), false, isHidden, std::logical_or<>()))
  {
    return;
  }
  points_ = filled<std::uint8_t>(soup.points.size(), 1);
  double best = lowest;
  for (Id t = 0; t < soup.triangleCount(); ++t)
  {
    best = std::max(best, std::min({valueAt(3 * t), valueAt(3 * t + 1), valueAt(3 * t + 2)}));
    for (Id corner = 3 * t; corner < 3 * t + 3; ++corner)
    {
      points_[soup.corners[corner]] &= isHidden(corner) ? 1 : 0;
    }
    if (where == Location::Cells && isHidden(3 * t))
    {
      cells_.resize(std::max(count(cells_), soup.cellOf(t) + 1), 0);
      cells_[soup.cellOf(t)] = 1;
    }
  }
  if (best < least || best == lowest)
  {
    throw nothingUnmasked(name, best);
  }
}

Soup Mask::shownPart(const Soup& soup, const QuadCenters& centers) const
{
  const auto hidesInput = [&](Id point) { return isListed(points_, point); };
  const auto hides = [&](Id point)
  {
    return centers.has(point)
      ? std::any_of(centers.quadOf(point).begin(), centers.quadOf(point).end(), hidesInput)
      : hidesInput(point);
  };
  const std::vector<Id> kept = select(soup.triangleCount(),
    [&](Id t)
    {
      const Id* const points = &soup.corners[3 * t];
      return !isListed(cells_, soup.cellOf(t)) && std::none_of(points, points + 3, hides);
    });
  Soup shown{soup.points, Buffer<Id>(3 * kept.size()), Buffer<Id>(kept.size()),
    Buffer<std::uint8_t>(soup.quads.empty() ? 0 : kept.size())};
  forEach(count(kept),
    [&](Id i)
    {
      std::copy_n(&soup.corners[3 * kept[i]], 3, &shown.corners[3 * i]);
      shown.cells[i] = soup.cellOf(kept[i]);
      if (!shown.quads.empty())
      {
        shown.quads[i] =
          i + 1 < count(kept) && kept[i + 1] == kept[i] + 1 ? soup.quads[kept[i]] : 0;
      }
    });
  return shown;
}

Samples Mask::blanked(const Samples& samples) const
{
  const auto& hidden = samples.location == Location::Points ? points_ : cells_;
  Tensor blank;
  blank.fill(std::numeric_limits<double>::quiet_NaN());
  Buffer<Tensor> tensors(samples.size);
  forEach(samples.size, [&](Id i) { tensors[i] = isListed(hidden, i) ? blank : samples[i]; });
  Samples result = makeSamples(std::move(tensors), samples.location);
  result.epsilon = samples.epsilon;
  return result;
}

} // namespace dlf
