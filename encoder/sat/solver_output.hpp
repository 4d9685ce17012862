// What outside SAT, MaxSAT and SMT solvers print.
#pragma once

#include <string>
#include <string_view>

#include "encoder/sat/sat_solver.hpp"

namespace weft {

struct SolverOutput {
  Answer answer = Answer::Unknown;
  /// By variable, from 1. Those that a model leaves out are false.
  std::vector<bool> values = {};
};

/// Reads the `s` and `v` lines of the competitions (literals or bits), MiniSat's result file,
/// Mallob's lists and Z3's models. Throws InputError, naming `file`, if the text holds no answer,
/// or a model that is cut short or has other variables than the formula. The model is not checked
/// against clauses.
SolverOutput parse_solver_output(const std::string& file, std::string_view text, int variables);

class StoredModel final : public Model {
 public:
  explicit StoredModel(std::vector<bool> values) : values_(std::move(values)) {}

 private:
  [[nodiscard]] bool value(int variable) const override { return values_[variable]; }

  std::vector<bool> values_;
};

}  // namespace weft
