// The SAT solvers besides CaDiCaL.
#pragma once

#include "encoder/sat/sat_solver.hpp"

namespace weft {

/// Loads Z3's library on first use; throws InputError if it is not installed.
std::unique_ptr<SatSolver> make_z3(const Budget& budget, std::uint64_t seed);

/// Runs `options.sat_command` on a DIMACS file for each call, which is named in place of "{}" or
/// else last. Its models are checked; its refutations are believed, and blame every assumption.
std::unique_ptr<SatSolver> make_command_solver(const Run& run);

}  // namespace weft
