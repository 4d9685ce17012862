// The problems behind a competition set. They are small, and hard because agents hinder each other.
#pragma once

#include <string>

#include "base/random.hpp"
#include "model/cuts.hpp"
#include "weft/solve.hpp"

namespace weft {

enum class CompetitionFamily { Crowd, Goals, Puzzle, Makespan, Teams, Open };
constexpr auto names_of(CompetitionFamily /*tag*/) {
  return name_list("crowd", "goals", "puzzle", "makespan", "teams", "open");
}

/// The delay of the family's problems in a set that is given none.
int usual_delay(CompetitionFamily family);

/// A few sentences for the description that is submitted with a set.
std::string describe_family(CompetitionFamily family, int delay);

struct SolvedProblem {
  Problem problem;
  Result result;
  /// What a certificate of the optimum is made from.
  BoundRecord record;
};

/// A problem whose optimum is `delay`, or a little more, above its cost without collisions, in each
/// of its rooms. It depends on the seeds alone, not on the machine's speed. Throws InputError if
/// none is found.
SolvedProblem draw_delayed_problem(CompetitionFamily family, int delay, Random& seeds);

}  // namespace weft
