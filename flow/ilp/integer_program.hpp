#pragma once

#include <optional>
#include <vector>

#include "base/budget.hpp"

namespace weft {

/// A linear program over variables that are 0 or 1, to be minimised.
struct IntegerProgram {
  enum class Sense { AtMost, Equal, AtLeast };
  struct Term {
    int variable;
    int factor;
  };
  struct Row {
    std::vector<Term> terms;
    Sense sense = Sense::AtMost;
    Cost limit = 0;

    [[nodiscard]] bool admits(Cost sum) const {
      return (sense == Sense::AtLeast || sum <= limit) && (sense == Sense::AtMost || sum >= limit);
    }
  };

  /// One for each variable.
  std::vector<int> costs;
  std::vector<Row> rows;
  /// Any solution will do; the costs only steer the search.
  bool first_solution = false;
};

/// The value of each variable, or none if the program is infeasible. Throws LimitReached if the
/// budget ends first or CBC gives up.
std::optional<std::vector<bool>> solve_with_cbc(const IntegerProgram& program,
                                                const Budget& budget);

}  // namespace weft
