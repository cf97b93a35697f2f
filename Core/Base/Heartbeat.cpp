#include "Core/Base/Heartbeat.h"

#include "Core/Base/Error.h"

#include <utility>

namespace dlf
{

Heartbeat::Heartbeat(std::function<bool()> goOn, std::chrono::milliseconds period)
  : goOn_(std::move(goOn))
  , period_(period)
  , due_(Clock::now() + period)
  , outer_(std::exchange(current(), this))
{
}

Heartbeat::~Heartbeat()
{
  current() = outer_;
}

Heartbeat*& Heartbeat::current()
{
  thread_local Heartbeat* heartbeat = nullptr;
  return heartbeat;
}

void Heartbeat::check()
{
  Heartbeat* const beat = current();
  if (beat == nullptr)
  {
    return;
  }
  if (beat->owner_ == std::this_thread::get_id() && !beat->aborted_ && Clock::now() >= beat->due_)
  {
    // The observer may itself run passes, which must not ask it again.
    beat->due_ = Clock::time_point::max();
    beat->aborted_ = !beat->goOn_();
    beat->due_ = Clock::now() + beat->period_;
  }
  if (beat->aborted_)
  {
    throw Aborted();
  }
}

} // namespace dlf
