#pragma once

// Internal to Core; see docs/architecture.md.
//
// The files in which Linux tells the limits of a process. Other systems lack them, and so seem to
// have no limits.

#include <optional>
#include <string>
#include <vector>

namespace dlf
{

/// A number after the key, on the first line that starts with it. `skipped` words come between.
std::optional<double> numberInFile(
  const std::string& path, const std::string& key = "", int skipped = 0);

/// A set of processes that share limits, such as a container or a batch job.
struct ControlGroup
{
  /// It ends with a slash, and need not exist.
  std::string folder;
  /// The two versions name their files differently.
  bool isVersion1;
};

/// The groups of this process for a controller, such as "cpu", and all groups above them, whose
/// limits bind it too. `root` is put before the paths of the system's files.
std::vector<ControlGroup> controlGroups(const std::string& controller, const std::string& root);

} // namespace dlf
