// The whole check of a folder in format 2.
#pragma once

#include <filesystem>
#include <optional>

#include "check/basics.hpp"

namespace weft::checker {

class Formula;
struct ProofFile;

struct Verdict {
  /// The objective is the sum of costs, or else the makespan.
  bool sums = true;
  Cost lower_bound = 0;
  /// Of the folder's plan, if it has one.
  std::optional<Cost> cost = std::nullopt;
  Cost cuts = 0;
  /// Over all formulas and their proofs.
  Cost clauses = 0;
  Cost lemmas = 0;

  [[nodiscard]] bool optimal() const { return cost == lower_bound; }
};

/// Is shown each formula with its proof, under a name such as "cut-12", before they are checked.
using Onlooker = std::function<void(const std::string& name, const Formula&, const ProofFile&)>;

/// Returns only if all that the folder claims is true. Throws Rejection or OutOfReach otherwise.
Verdict check_folder(const std::filesystem::path& folder, Meter& meter,
                     const Onlooker& onlooker = {});

}  // namespace weft::checker
