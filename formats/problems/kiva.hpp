// Warehouse maps and task lists of Ma, Li, Kumar and Koenig 2017.
#pragma once

#include "formats/text/text.hpp"
#include "weft/io.hpp"

namespace weft {

bool is_kiva_map(const TextFile& file);
bool is_kiva_tasks(const TextFile& file);

/// A pickup-delivery problem without tasks. Its endpoints are all the `e` cells.
Problem parse_kiva_map(const TextFile& file);
Problem parse_kiva_tasks(const TextFile& file, Problem warehouse);

/// Both expect a pickup-delivery problem on a grid, and refuse one that starts on an endpoint.
std::string kiva_map_text(const Problem& problem);
std::string kiva_tasks_text(const Problem& problem);

}  // namespace weft
