#include "lazy/complete/linear.hpp"

#include <set>
#include <utility>

#include "encoder/agents/collisions.hpp"
#include "encoder/complete/complete_fleet.hpp"
#include "encoder/complete/visit_model.hpp"
#include "encoder/sat/sat_solver.hpp"
#include "lazy/complete/model_prices.hpp"
#include "lazy/complete/token_relaxation.hpp"
#include "lazy/tuning.hpp"
#include "model/problem.hpp"
#include "search/path/reservation_table.hpp"

namespace weft {
namespace {
namespace linear {

using Pairs = std::set<std::pair<AgentId, AgentId>>;
using Members = IndexVector<AgentId, std::unique_ptr<FleetModel::Member>>;

Pairs colliding_pairs(const Run& run, const Members& members, const Plan& plan) {
  ReservationTable table(run.graph(), run.problem.rules);
  const auto parks = [&](AgentId agent) { return members[agent]->encoding.motion().parks(); };
  for (const AgentId agent : members.indices()) table.add(agent, plan.paths[agent], parks(agent));
  std::vector<Collision> found;
  for (const AgentId agent : members.indices())
    table.find_collisions(agent, plan.paths[agent], parks(agent), found);
  Pairs pairs;
  for (const Collision& collision : found)
    pairs.emplace(std::minmax(collision.first, collision.second));
  return pairs;
}

Answer ask(const Run& run, SatSolver& solver) {
  run.progress.add_statistic("sat_calls", 1);
  return solver.solve({}, {});
}

std::optional<Plan> solve_lazily(const Run& run, FleetModel& model, const ModelOptions& options,
                                 Pairs& remembered) {
  const std::unique_ptr<SatSolver> solver = make_sat_solver(run);
  Members members;
  std::vector<Tally> terms =
      model.write_agents(*solver, [&](auto member) { members.add(std::move(member)); });
  limit_sum(std::move(terms), model.slack(), options, *solver);
  double nodes = 0;
  for (const auto& member : members) nodes += member->encoding.size();
  run.progress.set_statistic("mdd_nodes", nodes);
  for (Pairs pairs = remembered;;) {
    for (const auto& [first, second] : pairs) {
      run.budget.check();
      CollisionClauses clauses(run.graph(), run.problem.rules);
      clauses.add(members[first]->encoding);
      clauses.add(members[second]->encoding);
      clauses.update(*solver);
    }
    if (ask(run, *solver) != Answer::Satisfiable) return std::nullopt;
    Plan plan;
    for (const auto& member : members) plan.paths.add(finished_path(member->encoding, *solver));
    pairs = colliding_pairs(run, members, plan);
    if (pairs.empty()) return plan;
    const std::size_t known = remembered.size();
    remembered.insert(pairs.begin(), pairs.end());
    if (remembered.size() == known) throw std::logic_error("agents collide despite their clauses");
  }
}

/// As in the paper, each collision gets a clause of its own, which later bounds keep.
std::optional<Plan> solve_lazily(const Run& run, VisitModel& model, const ModelOptions& options,
                                 std::vector<Collision>& remembered) {
  const std::unique_ptr<SatSolver> solver = make_sat_solver(run);
  IndexVector<AgentId, VisitModel::Layers> agents;
  double nodes = 0;
  std::vector<Tally> terms = model.write_agents(*solver, [&](VisitModel::Layers layers) {
    for (const auto& layer : layers) nodes += static_cast<double>(layer.size());
    agents.add(std::move(layers));
  });
  limit_sum(std::move(terms), model.slack(), options, *solver);
  run.progress.set_statistic("mdd_nodes", nodes);
  const auto off = [&](AgentId agent, Vertex v, Step step) {
    return ~VisitModel::lit_on(agents[agent][step], v);
  };
  for (std::size_t forbidden = 0;;) {
    for (; forbidden < remembered.size(); ++forbidden) {
      const Collision& c = remembered[forbidden];
      Clause clause = {off(c.first, c.at, c.first_step), off(c.second, c.at, c.second_step)};
      if (c.swap())
        clause.insert(clause.end(),
                      {off(c.first, c.from, c.second_step), off(c.second, c.from, c.first_step)});
      solver->add(clause);
    }
    if (ask(run, *solver) != Answer::Satisfiable) return std::nullopt;
    Plan plan;
    ReservationTable table(run.graph(), run.problem.rules);
    for (const AgentId agent : agents.indices()) {
      Path& path = plan.paths.emplace_back(VisitModel::path_in(agents[agent], *solver));
      table.find_collisions(agent, path, false, remembered);
      table.add(agent, path, false);
      trim_waits(path);
    }
    if (remembered.size() == forbidden) return plan;
  }
}

std::optional<Plan> solve_eagerly(const Run& run, CompleteModel& model) {
  const std::unique_ptr<SatSolver> solver = make_whole_model_solver(run);
  model.encode(*solver);
  if (ask(run, *solver) != Answer::Satisfiable) return std::nullopt;
  return model.decode(*solver);
}

/// Whether the bound is too low however long the agents take to come to rest.
bool refuted_without_rest(const Run& run, Cost bound, ModelOptions options) {
  options.must_rest = false;
  const std::unique_ptr<SatSolver> solver = make_sat_solver(run);
  make_complete_model(run, bound, options)->encode(*solver);
  return ask(run, *solver) == Answer::Unsatisfiable;
}

bool deadlines_can_be_met(const Run& run, const ModelOptions& options) {
  const std::unique_ptr<SatSolver> solver = make_sat_solver(run);
  const auto model = make_complete_model(run, most_fuel(run.problem), options);
  model->encode_plans(*solver);
  if (ask(run, *solver) != Answer::Satisfiable) return false;
  run.progress.offer(model->decode(*solver));
  return true;
}

/// What the formula for one bound shows.
struct Trial {
  /// A plan within the bound, if there is one.
  std::optional<Plan> plan;
  /// What the model counts its cost from, if the bound leaves no room above that.
  std::optional<Cost> offset = std::nullopt;
};

/// Tries one bound after another, and keeps what a later formula can use.
class BoundTester {
 public:
  BoundTester(const Run& run, ModelOptions options, Collisions collisions)
      : run_(run), options_(std::move(options)), lazily_(collisions == Collisions::Lazy) {}

  /// A formula gives agents that roam only so many steps to come to rest. It is made anew with more
  /// until it has a plan, or the bound fails however long they take.
  Trial test(Cost bound) {
    while (true) {
      Trial trial = test_once(signed_cost(run_.problem.objective, bound));
      if (trial.plan || trial.offset || !may_need_long_to_rest(run_.problem) ||
          refuted_without_rest(run_, bound, options_)) {
        return trial;
      }
      options_.rounds_to_rest *= 2;
      run_.budget.check();
    }
  }

 private:
  Trial test_once(Cost bound) {
    if (lazily_ && options_.goal_encoding == GoalEncoding::Visits)
      return test_lazily<VisitModel>(bound, collisions_);
    if (lazily_ && is_fleet(run_.problem)) return test_lazily<FleetModel>(bound, pairs_);
    const auto model = make_complete_model(run_, bound, options_);
    if (model->slack() < 0) return {std::nullopt, model->offset()};
    return {solve_eagerly(run_, *model)};
  }

  template <class LazyModel, class Memory>
  Trial test_lazily(Cost bound, Memory& remembered) {
    LazyModel model(run_, bound, options_);
    if (model.slack() < 0) return {std::nullopt, model.offset()};
    return {solve_lazily(run_, model, options_, remembered)};
  }

  const Run& run_;
  ModelOptions options_;
  bool lazily_;
  Pairs pairs_;
  std::vector<Collision> collisions_;
};

}  // namespace linear
}  // namespace

Cost most_fuel(const Problem& problem) {
  Cost last = 0;
  for (const Deadline& deadline : problem.deadlines) last = std::max<Cost>(last, deadline.step);
  return last * problem.agents.count();
}

Opening open_bounding(const Run& run) {
  const Problem& problem = run.problem;
  const bool timed = problem.kind == Kind::Deadlines;
  const bool by_flow = timed && run.uses(Technique::FlowBound);
  ModelPrices priced = model_prices(run);
  Opening opening{{.pruning = run.options.pruning}};
  if (VisitModel::takes(problem)) opening.options.goal_encoding = run.options.goal_encoding;
  if (run.uses(Technique::Prices)) opening.options.prices = std::move(priced.prices);
  if (!priced.bound || (by_flow && problem.objective == Objective::Fuel && !flow_meets_all(run))) {
    run.progress.rely_on(priced.bound ? Source::Flow : Source::Assignment);
    opening.unsolvable =
        timed ? why_deadlines_fail(run) : "no assignment of agents to targets is within reach";
    return opening;
  }
  run.progress.prove_bound(signed_cost(problem.objective, *priced.bound), Source::Assignment);
  if (by_flow && problem.objective == Objective::Targets)
    opening.likely_targets = bound_targets_by_flow(run);
  opening.bound = signed_cost(problem.objective, run.progress.bound());
  return opening;
}

Outcome solve_by_linear_bounding(const Run& run, Collisions collisions) {
  const Problem& problem = run.problem;
  const Opening opening = open_bounding(run);
  if (opening.unsolvable) return Outcome::unsolvable(*opening.unsolvable);
  run.progress.set_statistic("agents_encoded", problem.agents.count());
  const bool timed_fuel = problem.kind == Kind::Deadlines && problem.objective == Objective::Fuel;
  linear::BoundTester tester(run, opening.options, collisions);
  for (Cost bound = opening.bound, next = 0;; bound = next) {
    run.budget.check();
    run.progress.prove_bound(signed_cost(problem.objective, bound));
    if (timed_fuel && bound == opening.bound + tuning::kBoundsBeforeDoubt &&
        !linear::deadlines_can_be_met(run, opening.options)) {
      return Outcome::unsolvable(why_deadlines_fail(run));
    }
    linear::Trial trial = tester.test(bound);
    if (trial.plan) return Outcome::optimal(std::move(*trial.plan));
    // A fleet's offset is what its agents cost alone, so no bound below it needs a formula.
    next = trial.offset && is_fleet(problem) ? *trial.offset : bound + 1;
    if (next <= bound) return Outcome::unsolvable("some goal is out of reach");
  }
}

}  // namespace weft
