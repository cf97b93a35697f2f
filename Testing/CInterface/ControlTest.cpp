// Progress, abort and threads.

#include "Session.h"

#include <thread>

namespace
{

/// Large enough for each pass to have several blocks.
const Square& large()
{
  static const Square square(150);
  return square;
}

struct Observer
{
  std::vector<double> fractions;
  std::size_t patience = SIZE_MAX;
  std::thread::id thread = std::this_thread::get_id();

  static int report(double fraction, void* self)
  {
    auto& observer = *static_cast<Observer*>(self);
    EXPECT_EQ(std::this_thread::get_id(), observer.thread);
    observer.fractions.push_back(fraction);
    return observer.fractions.size() <= observer.patience ? 1 : 0;
  }
};

TEST(Control, ProgressRisesFromZeroToOne)
{
  Session session(large());
  session.ok(session.read());
  Observer observer;
  lf_set_progress(session.context, Observer::report, &observer);
  session.run(lf_topology);
  ASSERT_GT(observer.fractions.size(), 4U);
  EXPECT_TRUE(std::is_sorted(observer.fractions.begin(), observer.fractions.end()));
  EXPECT_EQ(observer.fractions.front(), 0);
  EXPECT_EQ(observer.fractions.back(), 1);
}

TEST(Control, AFieldIsSoundAfterAnAbortAtAnyReport)
{
  const Square square(21);
  const auto expected = bytesOf(Session(square).run(lf_topology));
  lf_status status = LF_ABORTED;
  std::size_t patience = 0;
  for (; status == LF_ABORTED; ++patience)
  {
    Session session(square);
    session.ok(session.read());
    Observer observer{{}, patience};
    lf_set_progress(session.context, Observer::report, &observer);
    lf_result* result = nullptr;
    status = lf_topology(session.context, session.field, &result);
    EXPECT_EQ(result == nullptr, status == LF_ABORTED);
    lf_result_free(result);
    lf_set_progress(session.context, nullptr, nullptr);
    EXPECT_EQ(bytesOf(session.run(lf_topology)), expected);
  }
  EXPECT_EQ(status, LF_OK);
  EXPECT_GT(patience, 4U);
}

TEST(Control, AnotherThreadAbortsOneCall)
{
  Session session(large());
  const auto abortFromAfar = [](double fraction, void* context)
  {
    if (fraction > 0)
    {
      std::thread(lf_abort, static_cast<lf_context*>(context)).join();
    }
    return 1;
  };
  lf_set_progress(session.context, abortFromAfar, session.context);
  EXPECT_EQ(session.read(), LF_ABORTED);
  lf_set_progress(session.context, nullptr, nullptr);
  session.ok(session.read());
}

TEST(Control, CallersOnSeveralThreadsGetTheSame)
{
  const auto expected = bytesOf(Session(large()).run(lf_topology));
  std::vector<std::thread> callers;
  callers.reserve(4);
  for (int k = 0; k < 4; ++k)
  {
    callers.emplace_back(
      [&]
      {
        for (int run = 0; run < 3; ++run)
        {
          EXPECT_TRUE(bytesOf(Session(large()).run(lf_topology)) == expected);
        }
      });
  }
  for (std::thread& caller : callers)
  {
    caller.join();
  }
}

} // namespace
