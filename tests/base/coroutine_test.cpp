#include "base/coroutine.hpp"

#include "tests/support/catch.hpp"

namespace weft::test {

TEST_CASE("a coroutine works only in its turns, for the work that it is given") {
  const Budget budget;
  int steps = 0;
  bool unwound = false;
  {
    Coroutine counter(budget, [&](const Budget& own) {
      for (; own.spent(10) == nullptr; ++steps) {
      }
      unwound = true;
    });
    CHECK(steps == 0);
    CHECK(counter.resume(100) == 100);
    CHECK(steps == 9);
    CHECK(counter.resume(25) == 30);
    CHECK(steps == 12);
    CHECK(!counter.finished());
  }
  CHECK(unwound);
}

TEST_CASE("a coroutine passes on what it throws") {
  const Budget budget;
  Coroutine failing(budget, [](const Budget&) { throw std::domain_error("fault"); });
  CHECK_THROWS_AS(failing.resume(1), std::domain_error);
  CHECK(failing.finished());
}

}  // namespace weft::test
