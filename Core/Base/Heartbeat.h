#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <thread>

namespace dlf
{

/// Lets a run be aborted within a stage. While one exists, the parallel passes of its thread ask
/// now and then whether to go on, and throw Aborted if not. Only that thread ever asks.
class Heartbeat
{
public:
  Heartbeat(std::function<bool()> goOn, std::chrono::milliseconds period);
  ~Heartbeat();
  Heartbeat(const Heartbeat&) = delete;
  Heartbeat& operator=(const Heartbeat&) = delete;

  /// For a long loop, in a pass or outside. It costs about as much as reading the clock.
  static void check();
  /// For a loop of quick steps: checks at every few thousandth.
  static void check(std::size_t step)
  {
    if (step % 8192 == 8191)
    {
      check();
    }
  }

  /// The one that this thread's checks go to, or null. A pass hands it on to its other threads.
  static Heartbeat*& current();

private:
  using Clock = std::chrono::steady_clock;

  std::function<bool()> goOn_;
  Clock::duration period_;
  Clock::time_point due_;
  std::thread::id owner_ = std::this_thread::get_id();
  std::atomic<bool> aborted_ = false;
  Heartbeat* outer_;
};

} // namespace dlf
