// Recognises a file's format by its content and hands it to its reader.
#pragma once

#include "formats/text/text.hpp"
#include "weft/io.hpp"

namespace weft {

/// read_problem and read_plan, for a text that is already read.
Problem parse_problem(const TextFile& file, const ReadOptions& options = {});
PlanFile parse_plan(const TextFile& file, const Problem& problem);

/// The grid of a MovingAI or kiva map.
std::shared_ptr<const Graph> read_map(const std::filesystem::path& file);

}  // namespace weft
