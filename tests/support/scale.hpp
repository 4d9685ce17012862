// $WEFT_TEST_SCALE sets the size of all tests: 10 draws ten times as many random problems and takes
// ten times as many of the stored cases, and 0.2 a fifth. Whatever a test leaves out, it reports.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tests/support/cases.hpp"

namespace weft::test {

/// Prints a line that scripts/test repeats at its end.
void report_skipped(const std::string& what);

/// How many random problems to draw, given the number at scale 1.
int scaled(int usual, const std::string& what);

/// Whether the scale is high enough for a slow part of a test.
bool runs_from_scale(double least, const std::string& what);

/// Picks every so many of a series at scale 1, and reports how many it has left out.
class Sample {
 public:
  Sample(int stride, std::string what);
  Sample(const Sample&) = delete;
  Sample& operator=(const Sample&) = delete;
  ~Sample();

  bool takes_next();

 private:
  int usual_stride_;
  int stride_;
  std::string what_;
  int seen_ = 0;
  int taken_ = 0;
};

/// A sample of the solvable stored cases.
std::vector<Case> sample_of_cases(int stride, const std::string& what);

/// `solve` with a limit on the work, which unlike one on time is the same on every machine.
Result solve_within(const Problem& problem, const SolveOptions& options, std::int64_t microseconds);

}  // namespace weft::test
