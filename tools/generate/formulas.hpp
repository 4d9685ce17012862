// Boolean formulas to make hard problems from.
#pragma once

#include <cstdint>
#include <vector>

#include "formats/text/text.hpp"

namespace weft {

/// A conjunction of clauses; literals are numbered as in DIMACS.
using ClauseList = std::vector<std::vector<int>>;

/// Reads DIMACS CNF. Throws InputError, also for an empty clause or formula.
ClauseList parse_clauses(const TextFile& file);

/// A 3-SAT formula whose answer is known by construction (Tseitin 1968). The variables are the
/// edges of a random connected graph with three edges at each vertex, and each vertex fixes the
/// parity of its edges. It is satisfiable exactly if the parities add up to an even number.
/// `variables` is rounded up to a multiple of 3, and to at least 6.
ClauseList parity_formula(int variables, bool satisfiable, std::uint64_t seed);

}  // namespace weft
