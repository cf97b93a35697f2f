#include "Initialize.h"

#include "ChosenValues.h"
#include "DisplayDefaults.h"
#include "SelectedMarkers.h"
#include "vtkSMLineFieldArrayDomain.h"

#include <vtkProcessModule.h>

// Windows has no dladdr, so there the package must be on PYTHONPATH.
#if defined(DLF_PLUGIN_TO_PYTHON) && __has_include(<dlfcn.h>)
#define DLF_FINDS_ITS_PACKAGE
#include <vtkPythonInterpreter.h>

#include <dlfcn.h>
#include <filesystem>
#endif

namespace dlf::plugin
{
namespace
{

// Lets `import discretelinefields` work wherever the plugin is loaded, without PYTHONPATH.
void exposePythonPackage()
{
#ifdef DLF_FINDS_ITS_PACKAGE
  Dl_info library;
  if (dladdr(reinterpret_cast<void*>(&initialize), &library) == 0)
  {
    return;
  }
  std::error_code error;
  const auto folder = std::filesystem::canonical(
    std::filesystem::path(library.dli_fname).parent_path() / DLF_PLUGIN_TO_PYTHON, error);
  // Python searches the system's folder anyway, and it must stay behind the user's own.
  if (!error && folder != "/usr/lib/python3/dist-packages")
  {
    vtkPythonInterpreter::PrependPythonPath(folder.c_str());
  }
#endif
}

} // namespace

void initialize()
{
  exposePythonPackage();
  vtkSMLineFieldArrayDomain::RegisterWithParaView();
  const auto process = vtkProcessModule::GetProcessType();
  if (process == vtkProcessModule::PROCESS_CLIENT || process == vtkProcessModule::PROCESS_BATCH)
  {
    installDisplayDefaults();
    installChosenValues();
    installSelectionButtons();
  }
}

} // namespace dlf::plugin
