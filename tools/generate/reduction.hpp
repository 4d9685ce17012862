#pragma once

#include "tools/generate/formulas.hpp"
#include "weft/problem.hpp"

namespace weft {

/// The reduction of Ma (2020, section 4.2): a mapf problem whose least makespan is 3 if the formula
/// is satisfiable and 4 if not, with or without swaps. No clause may be empty.
Problem problem_of_formula(ClauseList clauses);

}  // namespace weft
