#include "Filters/Parallel/SharedLayout.h"

#include "Core/Base/Error.h"
#include <map>

namespace dlf::filters
{
namespace
{

/// The arrays of all ranks, each once.
Catalog poolCatalogs(Team& team, const Catalog& own)
{
  std::vector<std::string> texts;
  for (const ArrayInfo& info : own)
  {
    texts.insert(texts.end(),
      {info.name, std::to_string(static_cast<int>(info.location)),
        std::to_string(static_cast<int>(info.role)), std::to_string(static_cast<int>(info.values)),
        std::to_string(info.components.size())});
    texts.insert(texts.end(), info.components.begin(), info.components.end());
  }
  Catalog all;
  std::map<std::pair<Location, std::string>, std::size_t> seen;
  for (const std::vector<std::string>& list : shareTexts(team, texts))
  {
    for (auto at = list.begin(); at != list.end(); at += 5 + std::stoi(at[4]))
    {
      const ArrayInfo info{at[0], static_cast<Location>(std::stoi(at[1])),
        {at + 5, at + 5 + std::stoi(at[4])}, static_cast<ArrayInfo::Role>(std::stoi(at[2])),
        static_cast<ArrayInfo::Values>(std::stoi(at[3]))};
      const auto [entry, isNew] = seen.try_emplace({info.location, info.name}, all.size());
      if (isNew)
      {
        all.push_back(info);
      }
      // An array is zero only if it is on every rank.
      all[entry->second].values = std::max(all[entry->second].values, info.values);
    }
  }
  return all;
}

/// A rank whose array differs from the others' would be read in the wrong order.
void checkCatalog(const Catalog& own, const Catalog& all, const ComponentLayout& layout)
{
  for (const std::string& name : arraysOf(layout))
  {
    const auto isIt = [&](const ArrayInfo& a)
    { return a.name == name && a.location == layout.location; };
    const auto mine = std::find_if(own.begin(), own.end(), isIt);
    if (mine != own.end() &&
      !haveSameComponents(*mine, *std::find_if(all.begin(), all.end(), isIt)))
    {
      throw InputError("The pieces of the input disagree on the components of '" + name +
        "'. Export them again, all alike.");
    }
  }
}

} // namespace

std::vector<std::vector<std::string>> shareTexts(Team& team, const std::vector<std::string>& texts)
{
  Team::Bytes joined;
  for (const std::string& text : texts)
  {
    joined.insert(joined.end(), text.c_str(), text.c_str() + text.size() + 1);
  }
  std::vector<std::vector<std::string>> lists;
  for (const Team::Bytes& bytes : team.share(joined))
  {
    std::vector<std::string>& list = lists.emplace_back();
    for (std::size_t at = 0; at < bytes.size(); at += list.back().size() + 1)
    {
      list.emplace_back(&bytes[at]);
    }
  }
  return lists;
}

std::optional<ComponentLayout> chooseSharedLayout(
  Team& team, const DataSets& dataSets, const FieldOptions& options, Warnings& warnings)
{
  const Catalog own = catalogOf(dataSets);
  const Catalog all = poolCatalogs(team, own);
  if (all.empty())
  {
    return {};
  }
  ComponentLayout layout = chooseLayout(all, options, warnings);
  checkCatalog(own, all, layout);
  return layout;
}

} // namespace dlf::filters
