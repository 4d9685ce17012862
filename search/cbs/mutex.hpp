// Mutex reasoning, after Zhang et al. (2020): it finds the crossings that are no plain rectangles.
#pragma once

#include <optional>

#include "search/cbs/cheapest_paths.hpp"

namespace weft {

/// The first step by which any cheapest path of one agent has collided with any of the other, so
/// that one of them must be outside its layer then. Nothing if there is no such step while both
/// are under way, or if the search for it grows too large. For agents with one stage.
std::optional<Step> find_mutex_step(const Run& run, const CheapestPaths& first,
                                    const CheapestPaths& second);

}  // namespace weft
