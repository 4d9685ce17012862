// Complete models as files for outside solvers, and the plans in their answers.
#pragma once

#include <filesystem>
#include <functional>

#include "base/budget.hpp"
#include "encoder/complete/model_options.hpp"
#include "weft/export.hpp"

namespace weft {

constexpr bool is_weighted(ExportFormat format) {
  return format == ExportFormat::Wcnf || format == ExportFormat::OldWcnf;
}

struct ExportOptions {
  ExportFormat format = ExportFormat::Cnf;
  /// The file is satisfiable exactly if a plan costs at most this (for `targets`: at least).
  Cost bound = 0;
  ModelOptions model = {};
  /// Replace `model.prices` by those of the cheapest assignment.
  bool priced = true;
  /// Is told how many bytes have been written so far.
  std::function<void(std::int64_t)> on_progress = {};
};

/// A request, once its format and its bound are settled.
ExportOptions export_options(const ExportRequest& request, ExportFormat format, Cost bound);

/// Replaces the file atomically. Throws InputError if the format does not fit the problem.
ExportSummary export_problem(const Problem& problem, ExportOptions options,
                             const std::filesystem::path& file, const Budget& budget = {});

struct ChosenFormat {
  ExportFormat format = ExportFormat::Cnf;
  /// If the file's name says another than the one that was asked for.
  std::optional<std::string> warning = std::nullopt;
};

/// The format that is asked for, or else the one that the file's name says, or else `cnf`. Throws
/// InputError if it goes by a name that says a format or a packing which weft does not write.
ChosenFormat choose_format(const std::filesystem::path& file, std::optional<ExportFormat> asked);

/// A bound that admits an optimal plan, and where it comes from.
struct DefaultBound {
  Cost bound = 0;
  std::string origin;
};
/// The same on every run. Throws InputError if the format does not fit the problem.
DefaultBound default_bound(const Problem& problem, ExportFormat format, const Budget& budget);

/// Throws InputError if `answer` is no complete answer to the exported file.
Decoded decode_answer(const std::filesystem::path& exported, const std::filesystem::path& answer,
                      const Budget& budget = {});

}  // namespace weft
