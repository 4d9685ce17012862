// Every kind of map that comes in a file of its own.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "formats/text/text.hpp"
#include "weft/io.hpp"

namespace weft {

/// Whether the file is a MovingAI, CBSH, digit or ROS map. A kiva map has agents, and is a problem
/// too.
bool is_bare_map(const TextFile& file);

/// Gives the problem the grid of such a map or of a kiva map, and notes the files that it takes.
void read_map(const std::filesystem::path& file, const ReadOptions& options, Problem& problem);
void parse_any_map(const TextFile& file, const ReadOptions& options, Problem& problem);

/// The map that a file names, beside it or in one of `folders`, which are relative to it.
std::optional<std::filesystem::path> find_map(const TextFile& file, const std::string& name,
                                              const std::vector<std::string>& folders);

}  // namespace weft
