#pragma once

#include <memory>

#include "encoder/sat/cardinality.hpp"
#include "model/solver.hpp"

namespace weft {

/// Whether the problem has a complete model: every one-shot problem but one with an agent of more
/// than kMostTourGoals goals.
bool has_complete_model(const Problem& problem);
/// Throws InputError, saying why, if it has none.
void require_complete_model(const Problem& problem);

/// A model always minimises, so to it acquired targets are a negative cost. Its own inverse.
constexpr Cost signed_cost(Objective objective, Cost cost) {
  return objective == Objective::Targets ? -cost : cost;
}

/// A formula that is satisfiable exactly if a plan within a bound exists. Nothing is kept of the
/// clauses: each call writes them anew, the same each time, to a sink without variables.
class CompleteModel {
 public:
  CompleteModel() = default;
  CompleteModel(const CompleteModel&) = delete;
  CompleteModel& operator=(const CompleteModel&) = delete;
  virtual ~CompleteModel() = default;

  /// The signed cost of a plan within the bound is this plus the terms.
  [[nodiscard]] Cost offset() const { return offset_; }
  /// What the bound leaves for the terms. If it is negative, the formula is the empty clause.
  [[nodiscard]] Cost slack() const { return slack_; }

  /// Writes the formula and returns the terms of the cost.
  std::vector<Tally> encode(Sink& sink);
  /// The same without the limit on the sum of the terms, so some dearer plans are models too.
  std::vector<Tally> encode_plans(Sink& sink);
  /// The plan in a model of either.
  [[nodiscard]] Plan decode(const Model& model);

 protected:
  /// The plan to read while the clauses are written.
  struct Reading {
    const Model& model;
    Plan plan;
  };

  void set_costs(const ModelOptions& options, Cost offset, Cost slack);
  [[nodiscard]] const ModelOptions& options() const { return options_; }
  virtual std::vector<Tally> write_plans(Sink& sink, Reading* reading) = 0;

 private:
  ModelOptions options_;
  Cost offset_ = 0;
  Cost slack_ = -1;
};

/// The run must outlive the model. Throws InputError if the problem has none, or if the bound
/// calls for more steps than a plan may have.
std::unique_ptr<CompleteModel> make_complete_model(const Run& run, Cost bound,
                                                   const ModelOptions& options);

/// Numbers the variables as a solver does. By default it drops the clauses.
class NumberingSink : public Sink {
 public:
  Lit fresh() override;
  [[nodiscard]] int variables() const { return variables_; }

 protected:
  void write(std::span<const Lit> /*clause*/) override {}

 private:
  int variables_ = 0;
};

/// Throws InputError if no plan may have so many steps.
Step checked_horizon(Cost steps);

}  // namespace weft
