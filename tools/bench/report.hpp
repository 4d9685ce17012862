#pragma once

#include "tools/bench/summary.hpp"

namespace weft::bench {

/// Writes results.csv, summary.md, cactus.svg, success.svg and, if the MAPF Tracker takes any of
/// the problems, tracker.csv.
void write_reports(const std::filesystem::path& folder, const Campaign& campaign,
                   const Results& results, const Summary& summary);

}  // namespace weft::bench
