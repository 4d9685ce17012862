// The model of `ilp` for outside solvers, and their answers.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "flow/ilp/ilp_model.hpp"

namespace weft {

/// Writes the model in CPLEX LP format. The caller may put comments first: lines that begin with a
/// backslash. For `soc` the optimum is the least cost; for `makespan` the objective is constant.
void write_lp(const IlpModel& model, const std::function<void(std::string_view)>& write);

/// Reads a solution file of the `cbc` program for the model; none if it reports infeasibility.
/// Throws InputError, naming `file`, if the text is no solution of this model.
std::optional<Plan> read_cbc_solution(const Problem& problem, const IlpModel& model,
                                      const std::string& file, const std::string& text);

}  // namespace weft
