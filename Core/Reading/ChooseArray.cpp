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
enum class Odds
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
  Odds odds;
  std::string name;
  ArrayInfo::Values values;
};

Odds tensorOdds(Quantity quantity, ArrayInfo::Role role)
{
  if (quantity == Quantity::Strain)
  {
    return Odds::Strain;
  }
  if (role == ArrayInfo::Role::Tensors)
  {
    return Odds::Chosen;
  }
  if (quantity == Quantity::NoField || quantity == Quantity::Motion)
  {
    return Odds::LastResort;
  }
  if (quantity == Quantity::Direction)
  {
    return Odds::Possible;
  }
  return quantity == Quantity::Stress ? Odds::Stress : Odds::Tensor;
}

/// For components whose names make a tensor, such as membrane_force_xy, whatever else they say.
Odds namedOdds(Quantity quantity, ArrayInfo::Role role)
{
  return std::max(tensorOdds(quantity, role), Odds::Vector);
}

Odds directionOdds(const ArrayInfo& array)
{
  const Quantity quantity = quantityOf(array);
  const Id width = count(array.components);
  if (width < 2 || width > 3 || quantity == Quantity::NoField)
  {
    return Odds::None;
  }
  if (isVector(quantity))
  {
    return quantity == Quantity::Direction ? Odds::Direction : Odds::Motion;
  }
  return array.role == ArrayInfo::Role::Vectors ? Odds::Vector : Odds::Possible;
}

Odds scalarOdds(const ArrayInfo& array, FieldType type)
{
  const Quantity quantity = quantityOf(array);
  if (array.components.size() != 1 || array.role == ArrayInfo::Role::Auxiliary)
  {
    return Odds::None;
  }
  if (type != FieldType::Scalar && quantity == Quantity::Angle)
  {
    return Odds::Chosen;
  }
  if (array.role == ArrayInfo::Role::Scalars)
  {
    return Odds::Stress;
  }
  return array.location == Location::Points ? Odds::Vector : Odds::Possible;
}

/// The odds of one array as a tensor, if the names of its components make none.
Odds oddsByWidth(const ArrayInfo& array)
{
  const Id width = count(array.components);
  const Quantity quantity = quantityOf(array);
  if (width == 6 || width == 9 || (width == 4 && isTensor(quantity)))
  {
    // Such names as DX DY DZ DRX DRY DRZ speak against a tensor.
    const bool namedOtherwise = hasComponentNames(array) && !isTensor(quantity);
    // No motion has nine components: a membrane force with as many is a matrix.
    const Odds odds = width == 9 && quantity == Quantity::Motion ? namedOdds(quantity, array.role)
                                                                 : tensorOdds(quantity, array.role);
    return namedOtherwise && odds == Odds::Tensor ? Odds::Possible : odds;
  }
  if (width > 1 && width < 6 && isNematic(array))
  {
    return Odds::ShortTensor;
  }
  if (width > 4 && isTensor(quantity))
  {
    return Odds::PartialTensor;
  }
  if (quantity == Quantity::NoField || width < 3 || width > 4)
  {
    return Odds::None;
  }
  if (quantity == Quantity::Motion)
  {
    return Odds::LastResort;
  }
  if (width == 4)
  {
    return quantity == Quantity::Gradient         ? Odds::ShortStrain
      : array.values == ArrayInfo::Values::Varied ? Odds::Unnamed
                                                  : Odds::Possible;
  }
  if (quantity == Quantity::Strain)
  {
    return Odds::ShortStrain;
  }
  return isTensor(quantity) ? Odds::ShortTensor : Odds::Possible;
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
    return {namedOdds(best, array.role), array.name, array.values};
  }
  const Family family = siblingsOf(catalog, array);
  if (family.isComplete())
  {
    // The member with the first normal component stands for its family.
    const Source& first = *std::min_element(family.sources.begin(), family.sources.end(),
      [](const Source& a, const Source& b)
      { return std::tie(a.row, a.column) < std::tie(b.row, b.column); });
    return {first.array == array.name ? namedOdds(quantityOf(family.stem), array.role) : Odds::None,
      family.stem, valuesOf(catalog, array.location, family)};
  }
  if (family.sources.size() > array.components.size() && isTensor(quantityOf(family.stem)))
  {
    return {Odds::PartialTensor, family.stem, valuesOf(catalog, array.location, family)};
  }
  if (const auto rows = rowsWith(catalog, array); rows && rows->parts.front() == array.name)
  {
    const ArrayInfo& whole = rows->whole;
    // One letter is too little to go by: e1, e2 and e3 are more often axes than a strain.
    const bool named = whole.name.size() > 1 && isTensor(quantityOf(whole.name));
    // Beside the Piola-Kirchhoff stresses, Cauchy's is the plain one.
    const std::string name = whole.name.substr(startsWith(whole.name, "cauchy_") ? 7 : 0);
    return {named ? tensorOdds(quantityOf(whole.name), array.role)
                  : std::max(oddsByWidth(array), Odds::Unnamed),
      name, whole.values};
  }
  if (array.components.size() == 1 && isTensor(quantity) && namesakesOf(catalog, array).size() > 2)
  {
    return {Odds::LooseScalars, array.name, array.values};
  }
  return {oddsByWidth(array), array.name, array.values};
}

Candidate candidateOf(const Catalog& catalog, const ArrayInfo& array, FieldType type)
{
  if (type != FieldType::Auto && type != FieldType::Tensor && type != FieldType::Direction)
  {
    return {
      type == FieldType::Matching ? Odds::None : scalarOdds(array, type), array.name, array.values};
  }
  if (const auto split = scalarsWith(catalog, array);
      split && !siblingsOf(catalog, array).isComplete())
  {
    // The first part stands for the whole.
    Candidate whole = candidateOf({split->whole}, split->whole, type);
    whole.odds = split->parts.front() == array.name ? whole.odds : Odds::None;
    // Numbered scalars may be anything, unless their name says what.
    const bool nameless = quantityOf(split->whole) == Quantity::Unknown && !isNematic(split->whole);
    whole.odds = nameless ? std::min(whole.odds, Odds::Unnamed) : whole.odds;
    return whole;
  }
  Candidate candidate = type == FieldType::Direction
    ? Candidate{Odds::None, array.name, array.values}
    : tensorCandidate(catalog, array);
  if (type != FieldType::Tensor)
  {
    candidate.odds = std::max(candidate.odds, directionOdds(array));
  }
  return candidate;
}

/// Larger is likelier.
auto rankOf(const Candidate& candidate, const ArrayInfo& array)
{
  const Odds odds = candidate.odds;
  const Odds ifZero = odds >= Odds::PartialTensor ? Odds::Zero : std::min(odds, Odds::LastResort);
  // A plain name comes before a qualified one: stress before initial_stress.
  const Id plainness = odds >= Odds::ShortStrain ? -count(candidate.name) : 0;
  return std::make_tuple(candidate.values == ArrayInfo::Values::Zero ? ifZero : odds, odds,
    plainness, odds == Odds::Motion && array.role == ArrayInfo::Role::Vectors, candidate.values,
    array.location == Location::Points);
}

/// Of the arrays whose odds, as `weigh` gives them, are above None.
template <class Weigh>
const ArrayInfo* bestOf(const Catalog& catalog, const Weigh& weigh)
{
  const ArrayInfo* best = nullptr;
  decltype(rankOf({}, {})) bestRank;
  for (const ArrayInfo& array : catalog)
  {
    const Candidate candidate = weigh(array);
    const auto rank = rankOf(candidate, array);
    if (candidate.odds != Odds::None && (best == nullptr || rank > bestRank))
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
      const Odds least =
        quantityOf(array) == Quantity::NoField || (split && split->parts.front() != array.name)
        ? Odds::LastResort
        : Odds::Possible;
      candidate.odds = !fits ? Odds::None : candidate.odds == Odds::None ? least : candidate.odds;
      return candidate;
    });
  return fitting != nullptr ? fitting : likeliestArray(catalog, options.type);
}

} // namespace dlf
