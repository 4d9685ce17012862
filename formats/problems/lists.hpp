// Problems that are a grid and a counted list of agents, four numbers each. The formats differ in
// their punctuation, and in the order of those numbers.
#pragma once

#include <memory>

#include "formats/text/text.hpp"
#include "weft/io.hpp"

namespace weft {

/// Whether a line is two numbers, as the sizes of these maps are.
bool is_map_size(std::string_view line);
/// A row of such a map without the blanks, commas or semicolons between its cells.
std::string cells_of_row(std::string_view row);

/// The instances of a common course assignment: "ROWS COLUMNS", the rows, and the agents.
bool is_course_instance(const TextFile& file);
Problem parse_course_instance(const TextFile& file);

/// The instances of Ben-Gurion University's solvers, with the sections "Grid:" and "Agents:".
bool is_ben_gurion_instance(const TextFile& file);
Problem parse_ben_gurion_instance(const TextFile& file);

/// CBSH has a map, "ROWS,COLUMNS" and the rows, and its agents in a file of their own.
bool is_cbsh_map(const TextFile& file);
std::shared_ptr<const Graph> parse_cbsh_map(const TextFile& file);
bool is_cbsh_agents(const TextFile& file);
Problem parse_cbsh_agents(const TextFile& file, const ReadOptions& options);

/// Okumura's instances: "key=value" lines, which name the map, and then the agents.
bool is_okumura_instance(const TextFile& file);
Problem parse_okumura_instance(const TextFile& file, const ReadOptions& options);

/// The map that such an instance, or the log of a run on it, names in this line.
std::filesystem::path find_okumura_map(const Line& name);

}  // namespace weft
