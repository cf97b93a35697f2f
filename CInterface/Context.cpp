#include "CInterface/Context.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Base/Messages.h"
#include "Core/Reading/Text.h"

namespace dlf::c
{
namespace
{

template <class Kind>
bool is(const std::exception& error)
{
  return dynamic_cast<const Kind*>(&error) != nullptr;
}

lf_status statusOf(const std::exception& error)
{
  if (is<std::bad_alloc>(error) || startsWith(error.what(), "Out of memory"))
  {
    return LF_OUT_OF_MEMORY;
  }
  return is<InputError>(error)    ? LF_BAD_INPUT
    : is<LimitError>(error)       ? LF_TOO_LARGE
    : is<ConvergenceError>(error) ? LF_NOT_CONVERGED
    : is<Aborted>(error)          ? LF_ABORTED
                                  : LF_INTERNAL_ERROR;
}

/// Core names a cure that only the compiled plugin has.
std::string withoutMpi(std::string message)
{
  const std::string cure = ", or run on more MPI ranks";
  const std::size_t place = message.find(cure);
  return place != std::string::npos ? message.erase(place, cure.size()) : message;
}

} // namespace

lf_status recordFailure(lf_context& context) noexcept
{
  // These texts are short enough to need no memory.
  context.error = "Internal error.";
  lf_status status = LF_INTERNAL_ERROR;
  try
  {
    try
    {
      throw;
    }
    catch (const std::exception& error)
    {
      status = statusOf(error);
      context.error = withoutMpi(messageOf(error));
    }
  }
  catch (const std::bad_alloc&)
  {
    context.error = "Out of memory.";
    return LF_OUT_OF_MEMORY;
  }
  catch (...)
  {
    // What is no std::exception has no text.
  }
  return status;
}

void runWatched(lf_context& context, const std::function<void(const Progress&)>& body)
{
  double latest = 0;
  const auto goOn = [&]
  {
    return !context.abortIsDue.exchange(false) &&
      (context.progress == nullptr || context.progress(latest, context.userData) != 0);
  };
  const Heartbeat heartbeat(goOn, std::chrono::milliseconds(50));
  const Progress progress(
    [&](double fraction)
    {
      latest = std::clamp(fraction, latest, 1.0);
      return goOn();
    });
  progress.report(0);
  body(progress);
}

} // namespace dlf::c

using namespace dlf;
using namespace dlf::c;

int lf_abi_version()
{
  return LF_ABI_VERSION;
}

const char* lf_version()
{
  return DLF_VERSION;
}

lf_context* lf_context_new()
{
  return newHandle<lf_context>();
}

void lf_context_free(lf_context* context)
{
  delete context;
}

lf_status lf_set_number(lf_context* context, const char* option, double value)
{
  return lf_set_numbers(context, option, &value, 1);
}

lf_status lf_set_numbers(
  lf_context* context, const char* option, const double* values, size_t count)
{
  return guarded(context,
    [&]
    {
      const double* first = count > 0 ? &required(values, "values") : nullptr;
      setOption(
        context->options, &required(option, "option"), std::vector<double>(first, first + count));
    });
}

lf_status lf_set_text(lf_context* context, const char* option, const char* text)
{
  return guarded(context,
    [&]
    {
      setOption(
        context->options, &required(option, "option"), std::string(&required(text, "text")));
    });
}

const char* lf_error(const lf_context* context)
{
  return context != nullptr ? context->error.c_str()
                            : "The context is NULL. Make one with lf_context_new.";
}

const char* lf_warning(const lf_context* context, size_t index)
{
  return context != nullptr && index < context->warnings.size() ? context->warnings[index].c_str()
                                                                : nullptr;
}

void lf_set_progress(lf_context* context, lf_progress progress, void* user_data)
{
  if (context != nullptr)
  {
    context->progress = progress;
    context->userData = user_data;
  }
}

void lf_abort(lf_context* context)
{
  if (context != nullptr)
  {
    context->abortIsDue = true;
  }
}
