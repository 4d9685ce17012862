// Recognises a file's format by its content and hands it to its reader.
#pragma once

#include "formats/text/text.hpp"
#include "weft/io.hpp"

namespace weft {

/// read_problem and read_plan, for a text that is already read.
Problem parse_problem(const TextFile& file, const ReadOptions& options = {});
PlanFile parse_plan(const TextFile& file, const Problem& problem);

/// Whether `parse_plan` takes the file for a table of the MAPF Tracker.
bool is_tracker_table(const TextFile& file);

}  // namespace weft
