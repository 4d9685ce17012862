#pragma once

#include "base/budget.hpp"
#include "tools/bench/store.hpp"

namespace weft::bench {

/// Makes one run in a process of its own; `weft` is the program. Throws LimitReached if `budget`
/// ends first, and InputError if the solver cannot be started or weft refuses its arguments.
Record measure(const Campaign& campaign, const Run& run, const std::filesystem::path& weft,
               const Budget& budget);

}  // namespace weft::bench
