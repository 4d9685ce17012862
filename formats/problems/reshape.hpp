#pragma once

#include <string>

#include "weft/io.hpp"

namespace weft {

/// Applies the options that mean the same for every format: the first agents, teams, rules and
/// the objective. `file` is named in errors.
Problem reshape(Problem problem, const ReadOptions& options, const std::string& file);

}  // namespace weft
