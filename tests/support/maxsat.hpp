// An outside opinion on a MaxSAT instance.
#pragma once

#include <cstdint>
#include <string>

namespace weft::test {

struct MaxSatAnswer {
  std::int64_t optimum = 0;
  /// All that the solver printed, with its model.
  std::string text;
};

/// Runs the program `z3` on the text of a wcnf file. Throws if that finds no optimum.
MaxSatAnswer optimise_with_z3(const std::string& wcnf, std::int64_t variables);

}  // namespace weft::test
