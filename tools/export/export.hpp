// Complete models as files for outside solvers, and the plans in their answers.
#pragma once

#include <filesystem>

#include "base/budget.hpp"
#include "encoder/complete/model_options.hpp"

namespace weft {

enum class ExportFormat { Cnf, Wcnf, Smt2, Lp };
constexpr auto names_of(ExportFormat /*tag*/) { return name_list("cnf", "wcnf", "smt2", "lp"); }

struct ExportOptions {
  ExportFormat format = ExportFormat::Cnf;
  /// The file is satisfiable exactly if a plan costs at most this (for `targets`: at least).
  Cost bound = 0;
  ModelOptions model = {};
  /// Replace `model.prices` by those of the cheapest assignment.
  bool priced = true;
};

struct ExportSummary {
  std::int64_t variables = 0;
  /// For `lp`, rows.
  std::int64_t clauses = 0;
  /// What a `wcnf` file's optimum lacks of the cost.
  Cost offset = 0;
};

/// Replaces the file atomically. Throws InputError if the format does not fit the problem.
ExportSummary export_problem(const Problem& problem, ExportOptions options,
                             const std::filesystem::path& file, const Budget& budget = {});

/// A bound that admits an optimal plan, and where it comes from.
struct DefaultBound {
  Cost bound = 0;
  std::string origin;
};
/// The same on every run. Throws InputError if the format does not fit the problem.
DefaultBound default_bound(const Problem& problem, ExportFormat format, const Budget& budget);

struct Decoded {
  Problem problem;
  Cost bound = 0;
  /// With a validated plan; none if the solver says that the file is unsatisfiable.
  std::optional<Result> result;
};
/// Throws InputError if `answer` is no complete answer to the exported file.
Decoded decode_answer(const std::filesystem::path& exported, const std::filesystem::path& answer,
                      const Budget& budget = {});

}  // namespace weft
