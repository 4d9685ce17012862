// Complete models as files for outside solvers. docs/exporting.md describes the formats.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "weft/solve.hpp"

namespace weft {

/// `OldWcnf` is the MaxSAT format of before 2022, with a `p wcnf` line.
enum class ExportFormat { Cnf, Wcnf, Smt2, Lp, OldWcnf };
constexpr auto names_of(ExportFormat /*tag*/) {
  return name_list("cnf", "wcnf", "smt2", "lp", "wcnf-old");
}

/// How at-most-one constraints are encoded. `Auto` is pairwise for lists that are known to be
/// short, and sequential otherwise.
enum class Exclusion { Auto, Pairwise, Sequential, Binary };
constexpr auto names_of(Exclusion /*tag*/) {
  return name_list("auto", "pairwise", "sequential", "binary");
}

/// How the limit on the cost is encoded.
enum class Cardinality { Totalizer, Sequential, Sorter };
constexpr auto names_of(Cardinality /*tag*/) {
  return name_list("totalizer", "sequential", "sorter");
}

struct ExportSummary {
  std::int64_t variables = 0;
  /// For `lp`, rows.
  std::int64_t clauses = 0;
  /// What a `wcnf` file's optimum lacks of the cost.
  Cost offset = 0;
  ExportFormat format = ExportFormat::Cnf;
  Cost bound = 0;
  /// Of options that had no effect, and of a file name that says another format.
  std::vector<std::string> warnings = {};
};

struct ExportRequest {
  /// By default the one that the file's name says, or else `cnf`.
  std::optional<ExportFormat> format;
  /// The highest cost allowed, or the fewest targets. By default that of some plan.
  std::optional<Cost> bound;
  /// Only the limits and the interrupt flag are read.
  SolveOptions limits = {};

  /// These change the clauses, and never the plans that they admit.
  Exclusion at_most_one = Exclusion::Auto;
  Cardinality cardinality = Cardinality::Totalizer;
  bool edge_variables = false;
  Pruning pruning = Pruning::Auto;
  GoalEncoding goal_encoding = GoalEncoding::Stages;
  /// Count cost from the cheapest assignment.
  bool prices = true;
};

/// Replaces the file atomically, but none that the problem was read from. Throws InputError and
/// LimitReached.
ExportSummary export_model(const Problem& problem, const std::filesystem::path& file,
                           const ExportRequest& request = {});

struct Decoded {
  Problem problem;
  Cost bound = 0;
  /// With a validated plan; none if the solver says that the file is unsatisfiable.
  std::optional<Result> result;
};

/// Reads an outside solver's answer to an exported file. Throws InputError and LimitReached.
Decoded decode(const std::filesystem::path& exported, const std::filesystem::path& answer,
               const SolveOptions& limits = {});

}  // namespace weft
