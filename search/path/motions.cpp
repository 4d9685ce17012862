#include "search/path/motions.hpp"

#include "search/path/tour_bound.hpp"

namespace weft {
namespace {

/// A tour whose cost-to-go is a lower bound, which serves for any number of goals.
class BoundedTour final : public Tour {
 public:
  BoundedTour(const Run& run, const Setup& setup, const Agent& agent)
      : Tour(run, setup, agent), bound_(matrix(), run.uses(Technique::HeldKarp), run.budget) {
    run.progress.rely_on(Source::TourBound);
    begin(all_goals());
  }

 private:
  Step estimate(State state, Step /*limit*/) override {
    if (state.stage == kLastStage) return closing_cost(state.at);
    if (state.stage.value() >= rests_.count()) rests_.resize(state.stage.value() + 1);
    const std::vector<int>& left = goals_left(state.stage);
    std::vector<Step>& rests = rests_[state.stage];
    if (rests.empty()) rests = bound_.rests(left);
    Step best = kUnreachable;
    for (std::size_t i = 0; i < left.size(); ++i)
      best = std::min(best, distance(state.at, left[i]) + rests[i]);
    return best;
  }

  TourBound bound_;
  /// For each goal left, a bound on what follows if it is the next.
  IndexVector<Stage, std::vector<Step>> rests_;
};

}  // namespace

bool has_own_goals(const Problem& problem) {
  return problem.kind == Kind::Mapf || problem.kind == Kind::MultiGoal;
}

std::unique_ptr<Motion> motion_of(const Run& run, const MotionFactory& factory, AgentId agent) {
  run.budget.check();
  return factory.to_own_goals<BoundedTour>(agent);
}

Motions motions_of(const Run& run) {
  Motions all;
  const MotionFactory factory(run);
  for (const AgentId agent : run.problem.agents.indices()) all.add(motion_of(run, factory, agent));
  return all;
}

std::optional<Cost> distance_bound(const Problem& problem, const Motions& motions) {
  Cost bound = 0;
  for (const auto& motion : motions) {
    const Cost least = motion->least_cost();
    if (least >= kUnreachable) return std::nullopt;
    bound = problem.objective == Objective::Soc ? bound + least : std::max(bound, least);
  }
  return bound;
}

}  // namespace weft
