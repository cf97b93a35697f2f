// What an array holds, going by its name. Declared in ArrayNames.h.

#include "Core/Reading/ArrayNames.h"
#include "Core/Reading/Conventions.h"
#include "Core/Reading/Text.h"
#include "Core/Reading/Units.h"

namespace dlf
{
namespace
{

bool hasWord(const std::string& name, const Words& wanted)
{
  const std::vector<std::string> words = wordsOf(name);
  return std::find_first_of(words.begin(), words.end(), wanted.begin(), wanted.end()) !=
    words.end();
}

bool contains(const std::string& name, const Words& parts)
{
  std::string text = lowered(name) + '\n';
  for (const std::string& word : wordsOf(name))
  {
    text += word + ' ';
  }
  return std::any_of(parts.begin(), parts.end(),
    [&](std::string_view part) { return text.find(part) != std::string::npos; });
}

/// Looks the name up in the rows of every quantity but one.
Quantity lookUp(const std::string& name, std::optional<Quantity> except = {})
{
  // The s of "velocity [m/s]" is no stress.
  const std::string bare = labelOf(name).bare;
  for (const Keywords& row : keywords())
  {
    if (row.quantity != except && hasKeyword(bare, row))
    {
      return row.quantity;
    }
  }
  return Quantity::Unknown;
}

} // namespace

bool hasKeyword(const std::string& name, const Keywords& row)
{
  return contains(name, row.parts) || hasWord(name, row.words) ||
    std::find(row.names.begin(), row.names.end(), name) != row.names.end();
}

std::vector<std::string> wordsOf(const std::string& name)
{
  std::vector<std::string> words;
  char last = ' ';
  for (const char c : name)
  {
    if (isLower(c) || isUpper(c))
    {
      if (!(isUpper(last) || (isLower(last) && isLower(c))))
      {
        words.emplace_back();
      }
      words.back() += lowered({c});
    }
    last = c;
  }
  return words;
}

Quantity quantityOf(const std::string& name)
{
  const Quantity quantity = lookUp(name);
  return quantity == Quantity::Direction && contains(name, {"tensor"}) ? Quantity::OtherTensor
                                                                       : quantity;
}

Quantity quantityOf(const ArrayInfo& array)
{
  const auto named = [&](const Words& words)
  {
    return std::any_of(array.components.begin(), array.components.end(),
      [&](const std::string& name) { return hasWord(name, words); });
  };
  if (array.role == ArrayInfo::Role::Auxiliary ||
    (named({"min", "minimum"}) && named({"max", "maximum"}) &&
      !namedComponents(array).isComplete()))
  {
    return Quantity::NoField;
  }
  // Some solvers call the components of a stress its vector. With three, it takes more than the E
  // of E_vector to say so.
  const std::size_t width = array.components.size();
  const Quantity subject = lookUp(array.name, Quantity::Direction);
  const bool packed = contains(array.name, {"vec"}) && isTensor(subject) &&
    (width > 3 || (width == 3 && contains(array.name, {"stress", "strain"})));
  if (packed)
  {
    return subject;
  }
  const Quantity quantity = quantityOf(array.name);
  // DISPLACEMENT_VECTOR is still a displacement.
  return quantity == Quantity::Direction && subject == Quantity::Motion &&
      contains(array.name, {"vec"})
    ? subject
    : quantity;
}

bool isTensor(Quantity quantity)
{
  return quantity == Quantity::Stress || quantity == Quantity::Strain ||
    quantity == Quantity::Resultant || quantity == Quantity::OtherTensor;
}

bool isVector(Quantity quantity)
{
  return quantity == Quantity::Direction || quantity == Quantity::Motion;
}

bool isAzimuth(const std::string& name)
{
  return hasKeyword(name, azimuths());
}

bool isNematic(const std::string& name)
{
  // A small q is as often a flux.
  const bool isTensorName = contains(name, {"tensor"});
  const bool capital = name.find('Q') != std::string::npos;
  return (hasWord(name, {"q", "qtensor", "qvec", "qij"}) && (capital || isTensorName)) ||
    (hasWord(name, {"nematic", "order"}) && (isTensorName || contains(name, {"param"})));
}

bool isNematic(const ArrayInfo& array)
{
  return isNematic(array.name) || (array.name == "q" && array.components.size() == 5);
}

bool suggestsEngineeringShear(const ArrayInfo& array)
{
  const auto named = [&](const char* name)
  { return std::count(array.components.begin(), array.components.end(), name) != 0; };
  const std::string name = labelOf(array.name).bare;
  const bool numbered = name.size() == 3 && name[0] == 'E' && isDigit(name[1]) && isDigit(name[2]);
  // ANSYS appends the equivalent strain.
  const bool seven = array.components.size() == 7 && quantityOf(name) == Quantity::Strain &&
    !hasComponentNames(array);
  const bool prefixed =
    startsWith(lowered(name), "ep") && hasWord(name.substr(0, 4), engineeringStrains());
  // CalculiX has a PE too, of true shears; it names them XY.
  const bool calculix = name == "PE" && (named("XY") || named("xy"));
  const bool kratos = endsWith(name, "STRAIN_VECTOR");
  return named("E12") || numbered || seven || prefixed || kratos ||
    (hasWord(name, engineeringStrains()) && !calculix);
}

} // namespace dlf
