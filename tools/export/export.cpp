#include "tools/export/export.hpp"

#include <fmt/format.h>

#include "base/atomic_file.hpp"
#include "base/file_guards.hpp"
#include "flow/ilp/lp_file.hpp"
#include "formats/extensions.hpp"
#include "lazy/complete/model_prices.hpp"
#include "model/owned_run.hpp"
#include "model/problem.hpp"
#include "solve/solve.hpp"
#include "solve/table.hpp"
#include "tools/export/formula_file.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

void check_format(const Problem& problem, ExportFormat format) {
  check_problem(problem);
  require_complete_model(problem);
  if (format != ExportFormat::Lp || ilp_accepts(problem)) return;
  if (const auto rule = robot_rule_of(problem)) {
    throw InputError(
        fmt::format("the format lp cannot hold {}; these fit: cnf, wcnf, smt2", *rule));
  }
  throw InputError(fmt::format(
      "the format lp takes mapf, anonymous and teams under soc or makespan; for kind {} under {}, "
      "these fit: cnf, wcnf, smt2",
      name_of(problem.kind), name_of(problem.objective)));
}

std::vector<std::string_view> extensions_of(ExportFormat format) {
  std::vector<std::string_view> extensions = {name_of(format)};
  if (format == ExportFormat::Cnf) extensions.emplace_back("dimacs");
  if (format == ExportFormat::OldWcnf) extensions.emplace_back("wcnf");
  if (format == ExportFormat::Smt2) extensions.emplace_back("smt");
  return extensions;
}

ExportSummary write_lp_file(const ExportHeader& header, const Budget& budget, PackedFile& out) {
  const IlpModel model = build_ilp_model(header.problem, header.options.bound, budget);
  out.write(header_text(header, 0));
  BudgetTicker ticker(budget);
  write_lp(model, [&](std::string_view text) {
    ticker.tick();
    out.write(text);
  });
  return {std::ssize(model.variables), std::ssize(model.program.rows)};
}

}  // namespace

ExportSummary export_problem(const Problem& problem, ExportOptions options,
                             const std::filesystem::path& file, const Budget& budget) {
  check_format(problem, options.format);
  PackedFile out(file);
  const OwnedRun plain(problem, budget);
  const bool lp = options.format == ExportFormat::Lp;
  if (lp && options.model.goal_encoding != GoalEncoding::Stages)
    throw InputError("the format lp has no goal encoding");
  if (options.priced && !lp) options.model.prices = model_prices(plain.run).prices;
  const ExportHeader header = make_header(problem, options);
  ExportSummary summary =
      lp ? write_lp_file(header, budget, out) : write_formula_file(plain.run, header, out);
  out.commit();
  summary.format = options.format;
  summary.bound = options.bound;
  const ModelOptions& model = options.model;
  if (lp && (model.at_most_one != Exclusion::Auto || model.cardinality != Cardinality::Totalizer ||
             model.edge_variables || model.pruning != Pruning::Auto || !options.priced)) {
    summary.warnings.emplace_back("the format lp has no clauses, so it does not use their options");
  }
  return summary;
}

/// Any plan's cost will do. Quick solvers come first, since an export is most wanted where the
/// optimum is out of reach.
DefaultBound default_bound(const Problem& problem, ExportFormat format, const Budget& budget) {
  check_format(problem, format);
  SolveOptions options;
  const std::vector<Solver> fitting = fitting_solvers(problem, options);
  for (const std::string_view name : {"prioritized", "auto"}) {
    if (name != "auto" && std::ranges::find(fitting, name, &Solver::name) == fitting.end())
      continue;
    options.solver = name;
    Progress progress(problem);
    const Result result = solve(problem, options, budget, progress);
    budget.check();
    if (result.status == Status::Unsolvable) return {0, "no plan exists: " + result.reason};
    if (!result.plan) continue;
    return {result.costs.of(problem.objective), result.status == Status::Optimal
                                                    ? "the optimum"
                                                    : "the cost of a plan by " + result.solver};
  }
  throw LimitReached("no plan was found to take the bound from; give one with --bound");
}

ChosenFormat choose_format(const std::filesystem::path& file, std::optional<ExportFormat> asked) {
  const std::filesystem::path name = unpacked_name(file);
  if (asked) return {*asked, misleading_extension(name, extensions_of(*asked), name_of(*asked))};
  for (const std::string_view known : names_of(ExportFormat{})) {
    const ExportFormat format = *from_name<ExportFormat>(known);
    if (std::ranges::count(extensions_of(format), extension_of(name)) > 0) return {format};
  }
  require_extension(name, {}, "an export is .cnf, .wcnf, .smt2 or .lp");
  return {};
}

ExportSummary export_model(const Problem& problem, const std::filesystem::path& file,
                           const ExportRequest& request) {
  check_problem(problem);
  protect_inputs(file, problem.files);
  const Budget budget(request.limits);
  const auto [format, warning] = choose_format(file, request.format);
  const Cost bound = request.bound ? *request.bound : default_bound(problem, format, budget).bound;
  ExportSummary summary =
      export_problem(problem, export_options(request, format, bound), file, budget);
  if (warning) summary.warnings.push_back(*warning);
  return summary;
}

Decoded decode(const std::filesystem::path& exported, const std::filesystem::path& answer,
               const SolveOptions& limits) {
  return decode_answer(exported, answer, Budget(limits));
}

}  // namespace weft
