// The poses of a problem's grid or graph, and its reservations.
#pragma once

#include "check/problem.hpp"

namespace weft::checker {

/// The problem has its rules already.
void read_ground(const Value& document, Problem& problem);

}  // namespace weft::checker
