#include <fmt/format.h>

#include "encoder/complete/complete_model.hpp"
#include "encoder/sat/solver_output.hpp"
#include "flow/ilp/lp_file.hpp"
#include "formats/text/size_limits.hpp"
#include "formats/text/text.hpp"
#include "model/owned_run.hpp"
#include "search/path/tidy.hpp"
#include "tools/export/compression.hpp"
#include "tools/export/header.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

/// Throws InputError at the first clause that a model leaves false.
class ModelCheck final : public NumberingSink {
 public:
  ModelCheck(const Model& model, const std::string& file) : model_(model), file_(file) {}

 private:
  void write(std::span<const Lit> clause) override {
    ++clauses_;
    if (std::ranges::any_of(clause, [&](Lit lit) { return model_.holds(lit); })) return;
    throw InputError(file_, 0,
                     fmt::format("the model leaves clause {} false; it is incomplete or belongs to "
                                 "another formula",
                                 clauses_));
  }

  const Model& model_;
  const std::string& file_;
  std::int64_t clauses_ = 0;
};

TextFile read_answer(const std::filesystem::path& file) {
  std::string bytes;
  read_packed(file, [&](std::string_view block) {
    if (std::ssize(bytes += block) > limits::kFileBytes)
      throw InputError(file, 0, fmt::format("holds more than {} MB", limits::kFileBytes >> 20));
    return true;
  });
  return decode_text(file, bytes);
}

std::optional<Plan> plan_in_formula(const Run& run, const ExportOptions& options,
                                    const TextFile& answer) {
  const auto formula = make_complete_model(run, options.bound, options.model);
  NumberingSink numbering;
  formula->encode(numbering);
  // A contradiction is written with one variable.
  const int variables = formula->slack() < 0 ? 1 : numbering.variables();
  SolverOutput output = parse_solver_output(answer.name, answer.text, variables);
  if (output.answer == Answer::Unsatisfiable) return std::nullopt;
  if (output.answer == Answer::Unknown)
    throw InputError(answer.name, 0, "the solver gave up without a model");
  const StoredModel model(std::move(output.values));
  ModelCheck check(model, answer.name);
  formula->encode(check);
  run.progress.prove_bound(signed_cost(run.problem.objective, formula->offset()));
  return formula->decode(model);
}

std::optional<Plan> plan_in_program(const Run& run, Cost bound, const TextFile& answer) {
  const IlpModel model = build_ilp_model(run.problem, bound, run.budget);
  run.progress.prove_bound(ilp_trivial_bound(run.problem, run.budget));
  return read_cbc_solution(run.problem, model, answer.name, answer.text);
}

}  // namespace

Decoded decode_answer(const std::filesystem::path& exported, const std::filesystem::path& answer,
                      const Budget& budget) {
  const ExportHeader header = read_header(exported);
  const ExportOptions& options = header.options;
  const TextFile text = read_answer(answer);
  const OwnedRun plain(header.problem, budget);
  const Run& run = plain.run;
  const bool lp = options.format == ExportFormat::Lp;
  if (lp && !ilp_accepts(run.problem)) throw InputError(exported, 0, "its problem has no lp model");
  std::optional<Plan> plan =
      lp ? plan_in_program(run, options.bound, text) : plan_in_formula(run, options, text);
  if (!plan) return {header.problem, options.bound, std::nullopt};
  // Validated before it is tidied, too.
  run.progress.offer(*plan);
  run.progress.offer(remove_needless_moves(run, std::move(*plan)));
  Result result = run.progress.snapshot();
  result.status = Status::Feasible;
  result.solver = "decode";
  result.seconds = budget.elapsed();
  return {header.problem, options.bound, std::move(result)};
}

}  // namespace weft
