#pragma once

#include "Core/Base/Types.h"

#include <cstring>
#include <functional>
#include <string>
#include <vector>

namespace dlf
{

/// The processes that each hold a piece of a surface. Every call is collective: all ranks make the
/// same calls in the same order, inside run(). A subclass carries the messages.
class Team
{
public:
  using Bytes = std::vector<char>;
  /// A list for each rank.
  template <class T>
  using Lists = std::vector<std::vector<T>>;

  Team(int rank, int size)
    : rank_(rank)
    , size_(size)
  {
  }
  virtual ~Team() = default;

  int rank() const { return rank_; }
  int size() const { return size_; }

  /// If the body throws on any rank, the others leave it at their next call, and all throw the same
  /// Error, or Aborted.
  void run(const std::function<void()>& body);

  /// Sends outgoing[r] to rank r, and returns what each rank sent here. T is plain data.
  template <class T>
  Lists<T> exchange(const Lists<T>& outgoing)
  {
    std::vector<Bytes> packed;
    for (const std::vector<T>& list : outgoing)
    {
      packed.push_back(convert<char>(list));
    }
    return unpack<T>(send([&](int to) -> const Bytes& { return packed[to]; }));
  }

  /// Returns each rank's list.
  template <class T>
  Lists<T> share(const std::vector<T>& list)
  {
    const Bytes packed = convert<char>(list);
    return unpack<T>(send([&](int /*to*/) -> const Bytes& { return packed; }));
  }

  /// Returns each rank's value.
  template <class T>
  std::vector<T> shareOne(const T& value)
  {
    std::vector<T> values;
    for (const std::vector<T>& list : share(std::vector<T>{value}))
    {
      values.push_back(list.front());
    }
    return values;
  }

  /// Each rank's number, which must not be negative.
  std::vector<std::int64_t> counts(std::int64_t number);
  std::int64_t sum(std::int64_t number);
  bool any(bool holds) { return sum(holds ? 1 : 0) > 0; }

  using Outgoing = std::function<const Bytes&(int to)>;
  /// exchange, for bytes that are packed already.
  std::vector<Bytes> send(const Outgoing& outgoing);

protected:
  /// Sends numbers[r] to rank r, and returns what each rank sent here.
  virtual std::vector<std::int64_t> allToAll(const std::vector<std::int64_t>& numbers) = 0;
  /// The same for messages, of which none has 2^31 bytes. `incoming` is sized already.
  virtual void transfer(const Outgoing& outgoing, std::vector<Bytes>& incoming) = 0;

private:
  template <class To, class From>
  static std::vector<To> convert(const std::vector<From>& from)
  {
    std::vector<To> to(from.size() * sizeof(From) / sizeof(To));
    if (!to.empty())
    {
      std::memcpy(static_cast<void*>(to.data()), static_cast<const void*>(from.data()),
        from.size() * sizeof(From));
    }
    return to;
  }

  template <class T>
  static Lists<T> unpack(std::vector<Bytes> messages)
  {
    Lists<T> lists;
    for (Bytes& message : messages)
    {
      lists.push_back(convert<T>(Bytes(std::move(message))));
    }
    return lists;
  }

  /// allToAll, which also hears of a failure.
  std::vector<std::int64_t> signal(const std::vector<std::int64_t>& numbers);
  [[noreturn]] void explain(const std::string& message);

  int rank_, size_;
};

/// Where each rank's items start if all are numbered in turn; the last entry is their number.
/// Throws LimitError past 2^30.
std::vector<Id> offsetsOf(const std::vector<std::int64_t>& counts);

} // namespace dlf
