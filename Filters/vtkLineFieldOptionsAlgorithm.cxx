#include "vtkLineFieldOptionsAlgorithm.h"

#include "Core/Analysis/Options.h"
#include "Filters/Guard.h"

vtkLineFieldOptionsAlgorithm::vtkLineFieldOptionsAlgorithm()
  : StoredOptions(std::make_unique<dlf::Options>())
{
}

vtkLineFieldOptionsAlgorithm::~vtkLineFieldOptionsAlgorithm() = default;

void vtkLineFieldOptionsAlgorithm::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  for (const std::string& line : dlf::describe(this->GetOptions()))
  {
    os << indent << line << "\n";
  }
}

void vtkLineFieldOptionsAlgorithm::SetOption(const char* name, double value)
{
  if (value != this->GetOption(name))
  {
    dlf::storeOption(*this->StoredOptions, name, std::vector{value});
    this->Superclass::Modified();
  }
}

void vtkLineFieldOptionsAlgorithm::SetNearestOption(
  const char* name, double value, double least, double most)
{
  if (value < least || value > most)
  {
    const double nearest = std::clamp(value, least, most);
    vtkWarningMacro(<< name << " cannot be '" << value << "', and was set to the nearest value, "
                    << nearest << ".");
    value = nearest;
  }
  this->SetOption(name, value);
}

void vtkLineFieldOptionsAlgorithm::SetTextOption(const char* name, const char* text)
{
  const dlf::OptionValue value = text != nullptr ? text : "";
  if (value != dlf::getOption(*this->StoredOptions, name))
  {
    dlf::storeOption(*this->StoredOptions, name, value);
    this->Superclass::Modified();
  }
}

double vtkLineFieldOptionsAlgorithm::GetOption(const char* name) const
{
  return std::get<0>(dlf::getOption(*this->StoredOptions, name)).front();
}

double vtkLineFieldOptionsAlgorithm::GetLimit(const char* name, int end)
{
  return dlf::rangeOfOption(name).at(end);
}

dlf::Options vtkLineFieldOptionsAlgorithm::GetOptions()
{
  dlf::Options options = *this->StoredOptions;
  this->CompleteOptions(options);
  return options;
}

void vtkLineFieldOptionsAlgorithm::RunGuarded(
  vtkInformationVector* outputs, const std::function<void(const dlf::Progress&)>& body)
{
  this->ErrorCode = dlf::filters::runGuarded(this, outputs,
    [&](const dlf::Progress& progress)
    {
      dlf::checkValues(this->GetOptions());
      body(progress);
    });
}
