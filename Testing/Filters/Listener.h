#pragma once

#include <vtkAlgorithm.h>
#include <vtkCommand.h>

#include <string>
#include <vector>

namespace dlf::test
{

/// What an algorithm says while it is updated.
class Listener
{
public:
  std::vector<std::string> errors, warnings;

  explicit Listener(vtkAlgorithm* algorithm)
  {
    const auto first = algorithm->AddObserver(vtkCommand::ErrorEvent, this, &Listener::record);
    const auto second = algorithm->AddObserver(vtkCommand::WarningEvent, this, &Listener::record);
    algorithm->Update();
    algorithm->RemoveObserver(first);
    algorithm->RemoveObserver(second);
  }

private:
  void record(vtkObject* /*caller*/, unsigned long event, void* text)
  {
    (event == vtkCommand::ErrorEvent ? errors : warnings).emplace_back(static_cast<char*>(text));
  }
};

} // namespace dlf::test
