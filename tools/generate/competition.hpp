// A set of benchmark instances for SAT competitions.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>

#include "formats/text/node.hpp"

namespace weft {

struct CompetitionRecipe {
  std::uint64_t seed = 0;
  int pairs = 10;
  /// By how much each optimum at least exceeds the sum of the agents' distances. The formulas get
  /// harder with it much faster than the problems do for the lazy engine, which finds the answers.
  int delay = 38;
};

/// Writes, for each pair, a problem, an optimal plan, and formulas with the bound at the optimum
/// and just below it; then the manifest, the checksums and a description. Returns the manifest.
/// `wrote` hears the name of each formula.
Node::Object write_competition_set(const CompetitionRecipe& recipe,
                                   const std::filesystem::path& folder,
                                   const std::function<void(const std::string&)>& wrote);

}  // namespace weft
