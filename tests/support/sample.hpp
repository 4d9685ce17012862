#pragma once

#include <cstdlib>

#include "formats/text/text.hpp"
#include "tests/support/cases.hpp"

namespace weft::test {

inline bool all_cases_wanted() { return std::getenv("WEFT_ALL_CASES") != nullptr; }

/// Every so many of the solvable stored cases, unless all are wanted.
inline std::vector<Case> sample_of_cases(int stride) {
  if (all_cases_wanted()) stride = 1;
  std::vector<Case> sample;
  int solvable = 0;
  for (Case& known : all_cases()) {
    if (known.optimum && solvable++ % stride == 0) sample.push_back(std::move(known));
  }
  return sample;
}

}  // namespace weft::test
