// Writes problems and plans in other tools' formats, unless meaning would be lost.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "weft/io.hpp"

namespace weft {

/// Json and Yaml hold a problem or a plan; Cbs, Lacam and Tracker a plan; the others a problem.
enum class Format { Json, Yaml, Scen, Mpf, Mhpf, Kiva, Cbs, Lacam, Tracker };
constexpr auto names_of(Format /*tag*/) {
  return name_list("json", "yaml", "scen", "mpf", "mhpf", "kiva", "cbs", "lacam", "tracker");
}

/// The format that a file's extension names, if it names just one.
std::optional<Format> format_of(const std::filesystem::path& file);

/// The extensions that such a file may have.
std::vector<std::string_view> extensions_of(Format format);

/// The format for a problem that is written under this name: the one that it says, or else JSON.
/// Throws InputError if it says one that weft cannot write.
Format problem_format_of(const std::filesystem::path& file);

/// Throws InputError if the name promises anything but JSON, which alone holds a whole result.
void require_result_name(const std::filesystem::path& file);

/// Returns the files written: a scenario and a kiva task list get their map beside them.
std::vector<std::filesystem::path> convert_problem(const Problem& problem, Format format,
                                                   const std::filesystem::path& file);

/// `source` is the problem's file, by whose name the MAPF Tracker knows the scenario.
void convert_plan(const Problem& problem, const Plan& plan, Format format,
                  const std::filesystem::path& file, const std::filesystem::path& source);

}  // namespace weft
