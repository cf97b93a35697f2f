/**
 * @class   vtkLineFieldOptionsAlgorithm
 * @brief   base class that keeps the properties of a filter as the options of Core
 *
 * Their types, ranges and defaults are those of the C library. A property with a MinValue and a
 * MaxValue takes the nearest value in that range, with a warning. Any other bad value gives an
 * error when the filter runs.
 */

#ifndef vtkLineFieldOptionsAlgorithm_h
#define vtkLineFieldOptionsAlgorithm_h

#include "vtkLineFieldFiltersModule.h" // For export macro

#include <vtkPolyDataAlgorithm.h>

#include <functional> // For std::function
#include <memory>     // For std::unique_ptr

#ifndef __VTK_WRAP__
namespace dlf
{
class Progress;
struct Options;
} // namespace dlf
#endif

// As vtkSetMacro and vtkGetMacro, for the option of that name in Core/Analysis/Options.cpp.
#define vtkLineFieldOptionMacro(name, type)                                                        \
  virtual void Set##name(type value)                                                               \
  {                                                                                                \
    this->SetOption(#name, value);                                                                 \
  }                                                                                                \
  virtual type Get##name()                                                                         \
  {                                                                                                \
    return static_cast<type>(this->GetOption(#name));                                              \
  }

#define vtkLineFieldSwitchMacro(name)                                                              \
  vtkLineFieldOptionMacro(name, bool) vtkBooleanMacro(name, bool)

#define vtkLineFieldClampedOptionMacro(name, type)                                                 \
  virtual void Set##name(type value)                                                               \
  {                                                                                                \
    this->SetNearestOption(                                                                        \
      #name, value, this->Get##name##MinValue(), this->Get##name##MaxValue());                     \
  }                                                                                                \
  virtual type Get##name()                                                                         \
  {                                                                                                \
    return static_cast<type>(this->GetOption(#name));                                              \
  }                                                                                                \
  virtual type Get##name##MinValue()                                                               \
  {                                                                                                \
    return static_cast<type>(GetLimit(#name, 0));                                                  \
  }                                                                                                \
  virtual type Get##name##MaxValue()                                                               \
  {                                                                                                \
    return static_cast<type>(GetLimit(#name, 1));                                                  \
  }

class VTKLINEFIELDFILTERS_EXPORT vtkLineFieldOptionsAlgorithm : public vtkPolyDataAlgorithm
{
public:
  vtkTypeMacro(vtkLineFieldOptionsAlgorithm, vtkPolyDataAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  vtkLineFieldOptionsAlgorithm(const vtkLineFieldOptionsAlgorithm&) = delete;
  void operator=(const vtkLineFieldOptionsAlgorithm&) = delete;

protected:
  vtkLineFieldOptionsAlgorithm();
  ~vtkLineFieldOptionsAlgorithm() override;

#ifndef __VTK_WRAP__
  ///@{
  /**
   * The setters do not call an override of Modified(): each option tells which stages it changes.
   */
  void SetOption(const char* name, double value);
  void SetNearestOption(const char* name, double value, double least, double most);
  void SetTextOption(const char* name, const char* text);
  double GetOption(const char* name) const;
  static double GetLimit(const char* name, int end);
  ///@}

  /**
   * All options, for a run.
   */
  dlf::Options GetOptions();

  /**
   * Adds the properties that VTK has to store itself: vectors, and the arrays to process. An
   * override must call its superclass's.
   */
  virtual void CompleteOptions(dlf::Options& /*options*/) {}
  const dlf::Options& GetStoredOptions() const
  {
    return *this->StoredOptions;
  }

  /**
   * The body of a RequestData. A bad option, or what the body throws, becomes an error and empty
   * outputs.
   */
  void RunGuarded(
    vtkInformationVector* outputs, const std::function<void(const dlf::Progress&)>& body);

private:
  std::unique_ptr<dlf::Options> StoredOptions;
#endif
};

#endif
