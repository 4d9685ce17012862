#include "tests/support/scale.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstdio>
#include <cstdlib>

#include "base/parse_number.hpp"
#include "solve/solve.hpp"

namespace weft::test {
namespace {

double test_scale() {
  const char* given = std::getenv("WEFT_TEST_SCALE");
  return given == nullptr ? 1 : parse_number(given, 0.01, 1e5, false);
}

}  // namespace

void report_skipped(const std::string& what) { std::printf("SKIPPED: %s\n", what.c_str()); }

int scaled(int usual, const std::string& what) {
  const auto count = static_cast<int>(std::ceil(usual * test_scale()));
  if (count < usual)
    report_skipped(
        fmt::format("{} of {} {}; WEFT_TEST_SCALE=1 takes all", usual - count, usual, what));
  return count;
}

bool runs_from_scale(double least, const std::string& what) {
  if (test_scale() >= least) return true;
  report_skipped(fmt::format("{}; WEFT_TEST_SCALE={} takes it", what, least));
  return false;
}

Sample::Sample(int stride, std::string what)
    : usual_stride_(stride),
      stride_(static_cast<int>(std::ceil(stride / test_scale()))),
      what_(std::move(what)) {}

Sample::~Sample() {
  if (taken_ == seen_) return;
  std::printf("SKIPPED: %d of %d %s; WEFT_TEST_SCALE=%d takes all\n", seen_ - taken_, seen_,
              what_.c_str(), usual_stride_);
}

bool Sample::takes_next() {
  if (seen_++ % stride_ != 0) return false;
  ++taken_;
  return true;
}

std::vector<Case> sample_of_cases(int stride, const std::string& what) {
  Sample sample(stride, "stored cases " + what);
  std::vector<Case> cases = all_cases();
  std::erase_if(cases, [&](const Case& known) { return !known.optimum || !sample.takes_next(); });
  return cases;
}

Result solve_within(const Problem& problem, const SolveOptions& options,
                    std::int64_t microseconds) {
  const Budget whole(options);
  std::atomic<std::int64_t> work = 0;
  const Budget metered(whole, Budget::Meter([&](int done) {
                         if ((work += done) > microseconds) whole.cancel();
                       }));
  Progress progress(problem);
  return solve(problem, options, metered, progress);
}

}  // namespace weft::test
