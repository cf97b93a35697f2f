#include "Core/Base/SystemFiles.h"

#include <fstream>
#include <sstream>

namespace dlf
{

std::optional<double> numberInFile(const std::string& path, const std::string& key, int skipped)
{
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);)
  {
    if (line.compare(0, key.size(), key) == 0)
    {
      std::istringstream words(line.substr(key.size()));
      for (std::string word; skipped > 0; --skipped)
      {
        words >> word;
      }
      double number = 0;
      return words >> number ? std::optional(number) : std::nullopt;
    }
  }
  return std::nullopt;
}

std::vector<ControlGroup> controlGroups(const std::string& controller, const std::string& root)
{
  std::vector<ControlGroup> groups;
  // Each line is number:controllers:path, and version 2 names no controller.
  std::ifstream file(root + "/proc/self/cgroup");
  for (std::string number, names, path; std::getline(file, number, ':') &&
       std::getline(file, names, ':') && std::getline(file, path);)
  {
    const bool isVersion1 = !names.empty();
    if (isVersion1 && ("," + names + ",").find("," + controller + ",") == std::string::npos)
    {
      continue;
    }
    // A container may be told its path on the host, but finds its own group at the mount itself.
    const std::string mount = root + "/sys/fs/cgroup/" + (isVersion1 ? controller : ".");
    if (path != "/")
    {
      path += '/';
    }
    for (std::size_t slash = path.find('/'); slash != std::string::npos;
         slash = path.find('/', slash + 1))
    {
      groups.push_back({mount + path.substr(0, slash + 1), isVersion1});
    }
  }
  return groups;
}

} // namespace dlf
