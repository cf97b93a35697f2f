#include "Core/Pieces/Team.h"

#include "Core/Base/Messages.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace dlf
{
namespace
{

constexpr std::int64_t failed = -1;
const char* const abortMessage = "abort";

/// Leaves the body on a rank that has not failed itself. It is no std::exception, so that nothing
/// on the way takes it for an error of its own.
struct OthersFailed
{
};

} // namespace

void Team::run(const std::function<void()>& body)
{
  std::string message;
  try
  {
    body();
    // A rank that fails after the body's last call needs one more to say so.
    any(false);
    return;
  }
  catch (const OthersFailed&)
  {
    message.clear();
  }
  catch (const Aborted&)
  {
    message = abortMessage;
  }
  catch (const std::exception& error)
  {
    message = messageOf(error);
  }
  if (!message.empty())
  {
    allToAll(std::vector<std::int64_t>(size_, failed));
  }
  explain(message);
}

void Team::explain(const std::string& message)
{
  const Lists<char> messages = share(Bytes(message.begin(), message.end()));
  const auto first =
    std::find_if(messages.begin(), messages.end(), [](const Bytes& text) { return !text.empty(); });
  const std::string text(first->begin(), first->end());
  if (text == abortMessage)
  {
    throw Aborted();
  }
  const bool everywhere = std::count(messages.begin(), messages.end(), *first) == size_;
  throw Error(
    everywhere ? text : "On rank " + std::to_string(first - messages.begin()) + ": " + text);
}

std::vector<std::int64_t> Team::signal(const std::vector<std::int64_t>& numbers)
{
  std::vector<std::int64_t> heard = allToAll(numbers);
  if (std::find(heard.begin(), heard.end(), failed) != heard.end())
  {
    throw OthersFailed();
  }
  return heard;
}

std::vector<std::int64_t> Team::counts(std::int64_t number)
{
  return signal(std::vector<std::int64_t>(size_, number));
}

std::int64_t Team::sum(std::int64_t number)
{
  const std::vector<std::int64_t> all = counts(number);
  return std::accumulate(all.begin(), all.end(), std::int64_t{0});
}

std::vector<Team::Bytes> Team::send(const Outgoing& outgoing)
{
  std::vector<std::int64_t> sizes(size_);
  for (int to = 0; to < size_; ++to)
  {
    sizes[to] = static_cast<std::int64_t>(outgoing(to).size());
    if (sizes[to] > std::numeric_limits<int>::max())
    {
      throw LimitError("A message between two ranks would exceed 2 GB. Run on more MPI ranks, or "
                       "use a coarser mesh or a smoother field.");
    }
  }
  std::vector<Bytes> incoming;
  for (const std::int64_t size : signal(sizes))
  {
    incoming.emplace_back(size);
  }
  // Nothing is sent until every rank has found room for it.
  any(false);
  transfer(outgoing, incoming);
  return incoming;
}

std::vector<Id> offsetsOf(const std::vector<std::int64_t>& counts)
{
  std::vector<Id> offsets{0};
  for (const std::int64_t size : counts)
  {
    if (offsets.back() + size >= 1 << 30)
    {
      throw LimitError("The field has too many degenerate points to list on every rank. Use a "
                       "smoother field, or a part of the surface.");
    }
    offsets.push_back(static_cast<Id>(offsets.back() + size));
  }
  return offsets;
}

} // namespace dlf
