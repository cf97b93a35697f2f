#pragma once

// The one place where exceptions become a status and a text.

#include "CInterface/linefields.h"
#include "Core/Analysis/Options.h"

#include <atomic>

struct lf_context
{
  dlf::Options options;
  lf_progress progress = nullptr;
  void* userData = nullptr;
  std::atomic<bool> abortIsDue = false;
  std::string error;
  dlf::Warnings warnings;
};

namespace dlf::c
{

/// Call it only while an exception is being handled.
lf_status recordFailure(lf_context& context) noexcept;

/// Runs body() as a function of the interface.
template <class Body>
lf_status guarded(lf_context* context, const Body& body) noexcept
{
  if (context == nullptr)
  {
    return LF_BAD_INPUT;
  }
  context->error.clear();
  context->warnings.clear();
  try
  {
    body();
    return LF_OK;
  }
  catch (...)
  {
    return recordFailure(*context);
  }
}

/// Runs the body so that it reports to the context, and can be aborted.
void runWatched(lf_context& context, const std::function<void(const Progress&)>& body);

/// Throws InputError for a null argument.
template <class T>
T& required(T* argument, const char* name)
{
  if (argument == nullptr)
  {
    throw InputError(std::string("The argument '") + name + "' is NULL. Give a valid one.");
  }
  return *argument;
}

/// A long call that hands out the Handle which make(progress) returns.
template <class Handle, class Make>
lf_status produce(lf_context* context, Handle** handle, const Make& make) noexcept
{
  if (handle != nullptr)
  {
    *handle = nullptr;
  }
  return guarded(context,
    [&]
    {
      Handle*& place = required(handle, "result");
      std::unique_ptr<Handle> made;
      runWatched(*context,
        [&](const Progress& progress)
        {
          made = std::make_unique<Handle>(make(progress));
          progress.report(1);
        });
      place = made.release();
    });
}

/// 1 if test() holds, and 0 if not or if memory has run out.
template <class Test>
int answer(const Test& test) noexcept
{
  try
  {
    return test() ? 1 : 0;
  }
  catch (...)
  {
    return 0;
  }
}

/// Null if memory has run out.
template <class Handle>
Handle* newHandle() noexcept
{
  try
  {
    return new Handle();
  }
  catch (const std::bad_alloc&)
  {
    return nullptr;
  }
}

} // namespace dlf::c
