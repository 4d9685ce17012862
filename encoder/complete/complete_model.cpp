#include "encoder/complete/complete_model.hpp"

#include <fmt/format.h>

#include "encoder/complete/complete_fleet.hpp"
#include "encoder/complete/visit_model.hpp"
#include "encoder/tokens/token_model.hpp"
#include "mdd/tours/tour_costs.hpp"
#include "model/limits.hpp"
#include "model/motion/legs.hpp"
#include "weft/error.hpp"

namespace weft {

bool has_complete_model(const Problem& problem) {
  return is_fleet(problem) || is_token_problem(problem);
}

void require_complete_model(const Problem& problem) {
  if (has_complete_model(problem)) return;
  if (problem.kind == Kind::MultiGoal) {
    throw InputError(fmt::format("a formula takes at most {} goals in any order for an agent",
                                 problem.rules.turns ? kMostTurningGoals : kMostTourGoals));
  }
  throw InputError(fmt::format("kind {} is not solved for an optimum, so it has no formula",
                               name_of(problem.kind)));
}

void CompleteModel::set_costs(const ModelOptions& options, Cost offset, Cost slack) {
  options_ = options;
  offset_ = offset;
  slack_ = slack;
}

std::vector<Tally> CompleteModel::encode_plans(Sink& sink) {
  if (slack_ >= 0) return write_plans(sink, nullptr);
  sink.add({});
  return {};
}

std::vector<Tally> CompleteModel::encode(Sink& sink) {
  std::vector<Tally> terms = encode_plans(sink);
  if (slack_ >= 0) limit_sum(terms, slack_, options_, sink);
  return terms;
}

Plan CompleteModel::decode(const Model& model) {
  NumberingSink numbering;
  Reading reading{model, {}};
  write_plans(numbering, &reading);
  return std::move(reading.plan);
}

std::unique_ptr<CompleteModel> make_complete_model(const Run& run, Cost bound,
                                                   const ModelOptions& options) {
  require_complete_model(run.problem);
  if (options.goal_encoding == GoalEncoding::Visits)
    return std::make_unique<VisitModel>(run, bound, options);
  if (is_fleet(run.problem)) return std::make_unique<FleetModel>(run, bound, options);
  return std::make_unique<TokenModel>(run, bound, options);
}

Lit NumberingSink::fresh() {
  if (Lit(++variables_).constant()) throw InputError("the formula has too many variables");
  return Lit(variables_);
}

Step checked_horizon(Cost steps) {
  if (steps <= limits::kHorizon) return static_cast<Step>(std::max<Cost>(steps, 0));
  throw InputError(fmt::format("the bound allows plans of {} steps; at most {} are supported",
                               steps, limits::kHorizon));
}

}  // namespace weft
