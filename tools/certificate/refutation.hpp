#pragma once

#include "encoder/sat/formula_text.hpp"

namespace weft {

/// Writes a DRAT proof that the model is unsatisfiable, and returns the `groups` of the formula
/// that the proof refutes. The model has none, and a totalizer. None if it is satisfiable.
///
/// A solver that faces the whole bound must try every way to share the slack among the agents. So
/// the totalizer is built along the cores: terms that cannot all stay at their least are added up
/// first, and the solver is asked for the bound on that partial sum, which it learns as one
/// literal.
std::optional<std::vector<std::vector<int>>> refute(CompleteModel& model, const TextOutput& proof,
                                                    const Budget& budget);

}  // namespace weft
