// Which array is meant, if the user names none. Declared in ComponentLayout.h.

#include "Core/Reading/ArrayNames.h"
#include "Core/Reading/ComponentLayout.h"
#include "Core/Reading/ComponentsText.h"
#include "Core/Reading/SplitArrays.h"
#include "Core/Reading/Text.h"

#include <algorithm>
#include <tuple>

namespace dlf
{
namespace
{

/// How likely an array is to be the field that the user wants, least first.
enum class Likelihood
{
  None,
  LastResort,
  Motion,
  /// Scalars that are named like parts of a tensor, but not for any known axes.
  LooseScalars,
  /// A good candidate that holds only zeros, as in an unloaded first time step.
  Zero,
  Possible,
  Vector,
  /// The shape of a tensor, such as four components, and a name that tells nothing.
  Unnamed,
  /// Better an error that tells what a stress lacks than the topology of a displacement.
  PartialTensor,
  Direction,
  ShortStrain,
  Strain,
  /// Too few components to be sure, in an array named like a tensor.
  ShortTensor,
  Tensor,
  Stress,
  Chosen
};

/// An array, or the family that it stands for.
struct Candidate
{
  Likelihood likelihood;
  std::string name;
  ArrayInfo::Values values;
};

Likelihood tensorLikelihood(Quantity quantity, ArrayInfo::Role role)
{
  if (quantity == Quantity::Strain)
  {
    return Likelihood::Strain;
  }
  if (role == ArrayInfo::Role::Tensors)
  {
    return Likelihood::Chosen;
  }
  if (quantity == Quantity::NoField || quantity == Quantity::Motion)
  {
    return Likelihood::LastResort;
  }
  if (quantity == Quantity::Direction)
  {
    return Likelihood::Possible;
  }
  return quantity == Quantity::Stress ? Likelihood::Stress : Likelihood::Tensor;
}

/// For components whose names make a tensor, such as membrane_force_xy, whatever else they say.
Likelihood namedLikelihood(Quantity quantity, ArrayInfo::Role role)
{
  return std::max(tensorLikelihood(quantity, role), Likelihood::Vector);
}

Likelihood directionLikelihood(const ArrayInfo& array)
{
  const Quantity quantity = quantityOf(array);
  const Id width = count(array.components);
  if (width < 2 || width > 3 || quantity == Quantity::NoField)
  {
    return Likelihood::None;
  }
  if (isVector(quantity))
  {
    return quantity == Quantity::Direction ? Likelihood::Direction : Likelihood::Motion;
  }
  return array.role == ArrayInfo::Role::Vectors ? Likelihood::Vector : Likelihood::Possible;
}

Likelihood scalarLikelihood(const ArrayInfo& array, FieldType type)
{
  const Quantity quantity = quantityOf(array);
  if (array.components.size() != 1 || array.role == ArrayInfo::Role::Auxiliary)
  {
    return Likelihood::None;
  }
  const bool wantsAzimuth = type == FieldType::AzimuthInDegrees;
  if (type != FieldType::Scalar && quantity == Quantity::Angle)
  {
    return isAzimuth(array.name) == wantsAzimuth ? Likelihood::Chosen : Likelihood::Stress;
  }
  // SHmax alone may be a magnitude, with its azimuth beside it.
  if (wantsAzimuth && isAzimuth(array.name))
  {
    return Likelihood::Stress;
  }
  if (array.role == ArrayInfo::Role::Scalars)
  {
    return Likelihood::Stress;
  }
  return array.location == Location::Points ? Likelihood::Vector : Likelihood::Possible;
}

/// The readers of pictures make their array the active scalars.
Likelihood pictureLikelihood(const ArrayInfo& array)
{
  if (array.components.size() > 4 || array.role == ArrayInfo::Role::Auxiliary)
  {
    return Likelihood::None;
  }
  if (array.role == ArrayInfo::Role::Scalars)
  {
    return Likelihood::Chosen;
  }
  return array.components.size() == 1 ? Likelihood::Vector : Likelihood::Possible;
}

/// The likelihood of one array as a tensor, if the names of its components make none.
Likelihood likelihoodByWidth(const ArrayInfo& array)
{
  const Id width = count(array.components);
  const Quantity quantity = quantityOf(array);
  if (width == 6 || width == 9 || (width == 4 && isTensor(quantity)))
  {
    // Such names as DX DY DZ DRX DRY DRZ speak against a tensor.
    const bool namedOtherwise = hasComponentNames(array) && !isTensor(quantity);
    // No motion has nine components: a force with as many is a matrix.
    const Likelihood likelihood = width == 9 && quantity == Quantity::Motion
      ? namedLikelihood(quantity, array.role)
      : tensorLikelihood(quantity, array.role);
    return namedOtherwise && likelihood == Likelihood::Tensor ? Likelihood::Possible : likelihood;
  }
  if (width > 1 && width < 6 && isNematic(array))
  {
    return Likelihood::ShortTensor;
  }
  if (width > 4 && isTensor(quantity))
  {
    return Likelihood::PartialTensor;
  }
  if (quantity == Quantity::NoField || width < 3 || width > 4)
  {
    return Likelihood::None;
  }
  if (quantity == Quantity::Motion)
  {
    return Likelihood::LastResort;
  }
  if (width == 4)
  {
    return quantity == Quantity::Gradient         ? Likelihood::ShortStrain
      : array.values == ArrayInfo::Values::Varied ? Likelihood::Unnamed
                                                  : Likelihood::Possible;
  }
  if (quantity == Quantity::Strain)
  {
    return Likelihood::ShortStrain;
  }
  return isTensor(quantity) ? Likelihood::ShortTensor : Likelihood::Possible;
}

ArrayInfo::Values valuesOf(const Catalog& catalog, Location location, const Family& family)
{
  ArrayInfo::Values values = ArrayInfo::Values::Zero;
  for (const Source& source : family.sources)
  {
    values = std::max(values, findArray(catalog, {source.array, location}, "Field").values);
  }
  return values;
}

Candidate tensorCandidate(const Catalog& catalog, const ArrayInfo& array)
{
  const Quantity quantity = quantityOf(array);
  if (const Family named = namedComponents(array); named.isComplete())
  {
    const Quantity best = isTensor(quantity) ? quantity : quantityOf(named.stem);
    return {namedLikelihood(best, array.role), array.name, array.values};
  }
  const Family family = siblingsOf(catalog, array);
  if (family.isComplete())
  {
    // The member with the first normal component stands for its family.
    const Source& first = *std::min_element(family.sources.begin(), family.sources.end(),
      [](const Source& a, const Source& b)
      { return std::tie(a.row, a.column) < std::tie(b.row, b.column); });
    return {first.array == array.name ? namedLikelihood(quantityOf(family.stem), array.role)
                                      : Likelihood::None,
      family.stem, valuesOf(catalog, array.location, family)};
  }
  if (family.sources.size() > array.components.size() && isTensor(quantityOf(family.stem)))
  {
    return {Likelihood::PartialTensor, family.stem, valuesOf(catalog, array.location, family)};
  }
  if (const auto rows = rowsWith(catalog, array); rows && rows->parts.front() == array.name)
  {
    const ArrayInfo& whole = rows->whole;
    // One letter is too little to go by: e1, e2 and e3 are more often axes than a strain.
    const bool named = whole.name.size() > 1 && isTensor(quantityOf(whole.name));
    // Beside the Piola-Kirchhoff stresses, Cauchy's is the plain one.
    const std::string name = whole.name.substr(startsWith(whole.name, "cauchy_") ? 7 : 0);
    return {named ? tensorLikelihood(quantityOf(whole.name), array.role)
                  : std::max(likelihoodByWidth(array), Likelihood::Unnamed),
      name, whole.values};
  }
  if (array.components.size() == 1 && isTensor(quantity) && namesakesOf(catalog, array).size() > 2)
  {
    return {Likelihood::LooseScalars, array.name, array.values};
  }
  return {likelihoodByWidth(array), array.name, array.values};
}

Candidate candidateOf(const Catalog& catalog, const ArrayInfo& array, FieldType type)
{
  if (type == FieldType::Texture)
  {
    return {pictureLikelihood(array), array.name, array.values};
  }
  if (type != FieldType::Auto && type != FieldType::Tensor && type != FieldType::Direction)
  {
    return {type == FieldType::Matching ? Likelihood::None : scalarLikelihood(array, type),
      array.name, array.values};
  }
  if (const auto split = scalarsWith(catalog, array);
      split && !siblingsOf(catalog, array).isComplete())
  {
    // The first part stands for the whole.
    Candidate whole = candidateOf({split->whole}, split->whole, type);
    whole.likelihood = split->parts.front() == array.name ? whole.likelihood : Likelihood::None;
    // Numbered scalars may be anything, unless their name says what.
    const bool nameless = quantityOf(split->whole) == Quantity::Unknown && !isNematic(split->whole);
    whole.likelihood =
      nameless ? std::min(whole.likelihood, Likelihood::Unnamed) : whole.likelihood;
    return whole;
  }
  Candidate candidate = type == FieldType::Direction
    ? Candidate{Likelihood::None, array.name, array.values}
    : tensorCandidate(catalog, array);
  if (type != FieldType::Tensor)
  {
    candidate.likelihood = std::max(candidate.likelihood, directionLikelihood(array));
  }
  return candidate;
}

/// Larger is likelier.
auto rankOf(const Candidate& candidate, const ArrayInfo& array)
{
  const Likelihood likelihood = candidate.likelihood;
  const Likelihood ifZero = likelihood >= Likelihood::PartialTensor
    ? Likelihood::Zero
    : std::min(likelihood, Likelihood::LastResort);
  // A plain name comes before a qualified one: stress before initial_stress.
  const Id plainness = likelihood >= Likelihood::ShortStrain ? -count(candidate.name) : 0;
  // The curvature of a part with only flat faces is zero, and its directions then mean nothing.
  const bool isBlank =
    candidate.values == ArrayInfo::Values::Zero && array.name != "CurvatureTensor";
  return std::make_tuple(isBlank ? ifZero : likelihood, likelihood, plainness,
    likelihood == Likelihood::Motion && array.role == ArrayInfo::Role::Vectors, candidate.values,
    array.location == Location::Points);
}

/// Of the arrays whose likelihood, as `weigh` gives them, are above None.
template <class Weigh>
const ArrayInfo* bestOf(const Catalog& catalog, const Weigh& weigh)
{
  const ArrayInfo* best = nullptr;
  decltype(rankOf({}, {})) bestRank;
  for (const ArrayInfo& array : catalog)
  {
    const Candidate candidate = weigh(array);
    const auto rank = rankOf(candidate, array);
    if (candidate.likelihood != Likelihood::None && (best == nullptr || rank > bestRank))
    {
      best = &array;
      bestRank = rank;
    }
  }
  return best;
}

} // namespace

const ArrayInfo* likeliestArray(const Catalog& catalog, FieldType type)
{
  return bestOf(catalog, [&](const ArrayInfo& array) { return candidateOf(catalog, array, type); });
}

const ArrayInfo* defaultArray(const Catalog& catalog, const FieldOptions& options)
{
  const std::vector<std::string> places = listedPlaces(options.components);
  if (places.empty())
  {
    return likeliestArray(catalog, options.type);
  }
  const bool isTensorText = std::any_of(
    places.begin(), places.end(), [](const std::string& place) { return place.size() > 1; });
  const ArrayInfo* fitting = bestOf(catalog,
    [&](const ArrayInfo& array)
    {
      const auto split = scalarsWith(catalog, array);
      Candidate candidate =
        candidateOf(catalog, array, isTensorText ? FieldType::Auto : FieldType::Direction);
      const bool fits = (split ? split->whole : array).components.size() == places.size();
      // The text vouches for a width that no field has by custom.
      const Likelihood least =
        quantityOf(array) == Quantity::NoField || (split && split->parts.front() != array.name)
        ? Likelihood::LastResort
        : Likelihood::Possible;
      candidate.likelihood = !fits                 ? Likelihood::None
        : candidate.likelihood == Likelihood::None ? least
                                                   : candidate.likelihood;
      return candidate;
    });
  return fitting != nullptr ? fitting : likeliestArray(catalog, options.type);
}

} // namespace dlf
