// The fields that no claim depends on. They are read all the same: a folder that passes must not
// tell anyone who opens it of another problem or plan than the one that was checked.
#pragma once

#include "check/claims.hpp"

namespace weft::checker {

/// The frame, and the names and positions of vertices and agents.
void check_problem_labels(const Problem& problem, const Value& document);

/// All of plan.json but its paths and their costs. `source` is problem.json.
void check_result_labels(const Problem& problem, const Value& source, const Claims& claims,
                         const Value& result);

}  // namespace weft::checker
