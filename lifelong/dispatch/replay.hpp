#pragma once

#include <string_view>

#include "model/solver.hpp"

namespace weft {

/// Feeds a problem's tasks to the dispatcher, each at its release, and records what it does.
Outcome replay_tasks(const Run& run, std::string_view solver);

}  // namespace weft
