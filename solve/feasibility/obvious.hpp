#pragma once

#include <optional>
#include <string>

#include "model/solver.hpp"

namespace weft {

/// A reason why the problem is unsolvable that takes no search to see, such as an unreachable or
/// a shared goal. Every exact solver is spared these problems.
std::optional<std::string> obviously_unsolvable(const Run& run);

}  // namespace weft
