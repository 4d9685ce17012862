#include "search/anytime/anytime.hpp"

#include "base/coroutine.hpp"
#include "lazy/engine.hpp"
#include "search/anytime/insertion.hpp"
#include "search/anytime/mending.hpp"
#include "search/anytime/shared_plan.hpp"
#include "search/anytime/squeeze.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/exhaustive.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/random_problem.hpp"
#include "tests/support/scale.hpp"
#include "weft/generate.hpp"

namespace weft::test {
namespace {

/// A fifth of the vertices filled, under each rule in turn. The first has the classic rules.
constexpr int kCrowdKinds = 12;

Problem crowd_under_rule(int number) {
  GenerateRequest request{.seed = static_cast<std::uint64_t>(number), .agents = 40};
  const int rule = number % kCrowdKinds;
  if (rule == 6 || rule == 7) {
    request.roadmap = 200;
    request.durations = rule == 6 ? 4 : 60;
  } else {
    request.width = request.height = 15;
    request.obstacles = 10;
  }
  if (rule == 1 || rule == 3) request.turns = true;
  if (rule == 2 || rule == 3) request.following = false;
  if (rule == 4) request.swaps = true;
  if (rule == 5) request.at_goal = AtGoal::Disappear;
  if (rule == 8) request.reserved = 5;
  if (rule == 9 || rule == 10) {
    request.goals = 2;
    request.ordered = rule == 9;
    request.finish = rule == 9 ? Finish::Return : Finish::Free;
  }
  Random random(number);
  const Problem problem = generate(request.goals ? Family::MultiGoal : Family::Mapf, request);
  return rule == 11 ? with_shared_goals(problem, random) : problem;
}

/// A timetable with all that it refers to.
struct OwnedTimetable {
  explicit OwnedTimetable(const Problem& problem, std::vector<std::string> without = {})
      : owned(problem, {.without = std::move(without)}) {}

  void fill() {
    Insertion insertion(timetable, random);
    while (!insertion.done() && !insertion.failed() && insertion.steps() < 2000) insertion.step();
    timetable.keep();
    REQUIRE(insertion.done());
  }

  OwnedRun owned;
  Motions motions = motions_of(owned.run);
  Random random{0};
  Timetable timetable{owned.run, motions, random};
};

Validation validation_of(const Problem& problem, const Timetable& timetable) {
  return validate(problem, with_poses(problem, plan_of(timetable.routes())));
}

TEST_CASE("waves and safe intervals agree on the cheapest route under every rule") {
  int delayed = 0;
  for (int number = 0; number < 2 * kCrowdKinds; ++number) {
    CAPTURE(number);
    Problem problem = crowd_under_rule(number);
    // The two park an agent that roams in different ways.
    if (problem.kind == Kind::MultiGoal) problem.finish = Finish::Return;
    OwnedTimetable waves(problem);
    OwnedTimetable intervals(problem, {"waves"});
    waves.fill();
    intervals.timetable.adopt(waves.timetable.routes());
    for (const AgentId agent : problem.agents.indices()) {
      const auto cost_in = [&](Timetable& timetable) {
        timetable.set(agent, nullptr);
        const SharedRoute route = timetable.find(agent, {});
        REQUIRE(route);
        CHECK(timetable.collisions(agent, *route).empty());
        timetable.undo();
        return route->cost;
      };
      const Step cost = cost_in(waves.timetable);
      CHECK(cost == cost_in(intervals.timetable));
      delayed += cost > waves.motions[agent]->least_cost() ? 1 : 0;
    }
  }
  CHECK(delayed > 200);
}

TEST_CASE("a wait of several blocks of time ends on the right step") {
  for (const Step open : {61, 62, 63, 64, 125, 126, 127, 300}) {
    const bool following = GENERATE(true, false);
    Problem problem = problem_from(R"({"kind": "mapf", "grid": ["...", "@.@"], "agents": [
        {"start": [0, 0], "goal": [2, 0]}, {"start": [1, 0], "goal": [1, 1]}]})");
    problem.rules.following = following;
    OwnedTimetable own(problem);
    Path lingers(open, problem.agents[AgentId(1)].start);
    lingers.push_back(problem.agents[AgentId(1)].goals[0]);
    own.timetable.set(AgentId(1), std::make_shared<Route>(Route{lingers, open}));
    CHECK(own.timetable.find(AgentId(0), {})->cost == open + (following ? 1 : 2));
  }
}

TEST_CASE("each round of the neighbourhood search leaves a valid plan, and can be undone") {
  for (int number = 0; number < 2 * kCrowdKinds; ++number) {
    CAPTURE(number);
    const Problem problem = crowd_under_rule(number);
    OwnedTimetable own(problem, std::vector<std::string>(number / kCrowdKinds, "waves"));
    Timetable& timetable = own.timetable;
    own.fill();
    NeighbourhoodSearch search(timetable, own.random);
    const Cost floor = distance_bound(problem, own.motions).value();
    for (int round = 0; round < 60; ++round) {
      const Routes before = timetable.routes();
      const Cost delay = timetable.delay();
      search.step(round % 3);
      REQUIRE(timetable.delay() <= delay + round % 3);
      const Validation checked = validation_of(problem, timetable);
      REQUIRE(checked.valid());
      CHECK(checked.costs.soc == floor + timetable.delay());
      if (round % 2 == 0) {
        timetable.keep();
      } else {
        timetable.undo();
        CHECK(std::ranges::equal(timetable.routes(), before));
      }
    }
  }
}

/// None if the engine ends without one.
std::optional<Plan> first_draft_of(const Problem& problem, const SolveOptions& options = {}) {
  OwnedRun owned(problem, options);
  const Budget until_draft(owned.budget, Budget::Meter([&](int /*microseconds*/) {
                             if (owned.progress.has_had_draft()) throw LimitReached("a draft");
                           }));
  const Run run{owned.problem, owned.options, until_draft, owned.progress, owned.distances};
  CutPool pool;
  try {
    run_engine(run, price_targets(run), pool);
  } catch (const LimitReached&) {
    return owned.progress.take_draft();
  }
  return std::nullopt;
}

TEST_CASE(
    "a draft of the engine is mended into a valid plan under every rule, or changes nothing") {
  int mended = 0;
  Cost gained = 0;
  for (int number = 0; number < kCrowdKinds; ++number) {
    CAPTURE(number);
    Problem problem = crowd_under_rule(number);
    while (problem.agents.count() > 14) problem.agents.pop_back();
    const std::optional<Plan> paths = first_draft_of(problem);
    if (!paths) continue;
    CHECK(!validate(problem, with_poses(problem, *paths)).valid());
    OwnedTimetable own(problem);
    own.fill();
    NeighbourhoodSearch search(own.timetable, own.random);
    Mender mender(own.timetable, search, own.random);
    const Routes draft = routes_of(own.motions, *paths);
    const Routes before = own.timetable.routes();
    gained += own.timetable.delay();
    CHECK(!mender.mend(draft, 0));
    CHECK(std::ranges::equal(own.timetable.routes(), before));
    CHECK(!mender.is_due());
    mended += mender.mend(draft, kUnreachable) ? 1 : 0;
    gained -= own.timetable.delay();
    const Validation checked = validation_of(problem, own.timetable);
    REQUIRE(checked.valid());
    CHECK(checked.costs.soc == *distance_bound(problem, own.motions) + own.timetable.delay());
  }
  CHECK(mended >= kCrowdKinds - 3);
  CHECK(gained > 0);
}

TEST_CASE("the engine gives no draft under the makespan, for shared goals, or if that is off") {
  Problem problem = crowd_under_rule(0);
  while (problem.agents.count() > 20) problem.agents.pop_back();
  CHECK(first_draft_of(problem));
  CHECK(!first_draft_of(problem, {.without = {"drafts"}}));
  Random random(0);
  CHECK(!first_draft_of(with_shared_goals(problem, random)));
  problem.objective = Objective::Makespan;
  CHECK(!first_draft_of(problem, {.without = {"repair"}}));
}

TEST_CASE("squeezing lowers a makespan under every rule, and never leaves an invalid plan") {
  int lowered = 0;
  for (int number = 0; number < kCrowdKinds; ++number) {
    CAPTURE(number);
    Problem problem = crowd_under_rule(number);
    problem.objective = Objective::Makespan;
    OwnedTimetable own(problem);
    own.fill();
    const Step first = makespan_of(own.timetable.routes());
    const auto floor = static_cast<Step>(distance_bound(problem, own.motions).value());
    Squeeze squeeze(own.timetable, own.random, floor);
    for (int attempt = 0; attempt < 6; ++attempt) {
      const Step before = makespan_of(own.timetable.routes());
      squeeze.attempt([](Step /*aim*/) { return false; });
      const Validation checked = validation_of(problem, own.timetable);
      REQUIRE(checked.valid());
      CHECK(checked.costs.makespan == makespan_of(own.timetable.routes()));
      CHECK(checked.costs.makespan <= before);
    }
    lowered += makespan_of(own.timetable.routes()) < first || first == floor ? 1 : 0;
  }
  CHECK(lowered >= kCrowdKinds - 1);
}

TEST_CASE("trials that began on older plans merge into a valid plan, or not at all") {
  int merged_late = 0;
  int clashed = 0;
  for (int number = 0; number < kCrowdKinds; ++number) {
    CAPTURE(number);
    const Problem problem = crowd_under_rule(number);
    std::array threads = {OwnedTimetable(problem), OwnedTimetable(problem)};
    threads[0].fill();
    SharedPlan plan(Objective::Soc, problem.agents.count());
    plan.replace(threads[0].timetable.routes());
    std::array<SharedPlan::View, 2> views;
    threads[1].random = Random(1);
    for (int round = 0; round < 30; ++round) {
      for (int thread = 0; thread < 2; ++thread)
        plan.merge(threads[thread].timetable, views[thread]);
      for (OwnedTimetable& own : threads) NeighbourhoodSearch(own.timetable, own.random).step(3);
      plan.merge(threads[0].timetable, views[0]);
      Timetable& late = threads[1].timetable;
      const Routes tried = late.routes();
      const bool is_behind = views[0].version != views[1].version;
      const auto changes = [&](const auto& entry) { return tried[entry.first] != entry.second; };
      const auto change = std::ranges::find_if(late.trial(), changes);
      const AgentId agent = change == late.trial().end() ? AgentId() : change->first;
      plan.merge(late, views[1]);
      REQUIRE(validation_of(problem, late).valid());
      REQUIRE(std::ranges::equal(late.routes(), views[1].routes));
      if (is_behind && agent.valid())
        ++(late.routes()[agent] == tried[agent] ? merged_late : clashed);
    }
    const Plan best = with_poses(problem, plan_of(plan.take_best().value()));
    CHECK(validate(problem, best).costs.soc == plan.best_cost());
    CHECK_FALSE(plan.take_best());
  }
  CHECK(merged_late > 20);
  CHECK(clashed > 5);
}

/// The costs of the plans that the planner offers in so many turns.
std::vector<Cost> costs_offered(const Problem& problem, const SolveOptions& options, int turns,
                                std::int64_t microseconds_each) {
  std::vector<Cost> costs;
  const Budget unlimited;
  Coroutine planning(unlimited, [&](const Budget& budget) {
    OwnedRun owned(problem, budget, options);
    const auto note = [&](const Event& event) {
      if (event.kind == EventKind::NewPlan && budget.spent() == nullptr)
        costs.push_back(event.cost.value());
    };
    owned.progress.listen(note, owned.budget, "lns");
    AnytimePlanner(Duty::BesideProvers).work(owned.run, 0);
  });
  for (int turn = 0; turn < turns && !planning.finished(); ++turn)
    planning.resume(microseconds_each);
  return {costs.begin(), costs.end()};
}

TEST_CASE("the planner improves a crowd's plan under every rule, whatever its turns") {
  for (int number = 0; number < kCrowdKinds; ++number) {
    CAPTURE(number);
    const Problem problem = crowd_under_rule(number);
    const std::vector<Cost> whole = costs_offered(problem, {}, 1, 80'000);
    REQUIRE(whole.size() > 1);
    std::vector<Cost> in_turns = costs_offered(problem, {}, 90, 1000);
    in_turns.resize(whole.size());
    CHECK(in_turns == whole);
  }
}

TEST_CASE("the planner reaches the optimum with less work from a draft than by itself") {
  const auto total_work = [](bool with_drafts) {
    std::int64_t work = 0;
    for (int seed = 0; seed < 3; ++seed) {
      Random random(seed);
      OwnedRun owned(grid_problem(random, 16, 0.15, 35));
      const Result best = solve(owned.problem, {.without = {"anytime"}});
      owned.progress.prove_bound(best.bound);
      if (with_drafts) owned.progress.post_draft(*best.plan);
      const std::int64_t most = work + 200'000;
      const Budget counted(owned.budget, Budget::Meter([&](int microseconds) {
                             if ((work += microseconds) > most) throw LimitReached("enough");
                           }));
      try {
        AnytimePlanner(Duty::BesideProvers)
            .work({owned.problem, owned.options, counted, owned.progress, owned.distances}, 0);
      } catch (const LimitReached&) {
        CHECK(!with_drafts);
      }
      if (with_drafts) CHECK(owned.progress.best_cost() == best.bound);
    }
    return work;
  };
  CHECK(total_work(true) < total_work(false));
}

TEST_CASE("waves and annealing each give better plans for the same work") {
  const auto total_without = [](const std::vector<std::string>& without) {
    Cost total = 0;
    for (int seed = 0; seed < 3; ++seed) {
      Random random(seed);
      total += costs_offered(grid_problem(random, 12, 0.15, 55), {.without = without}, 1, 600'000)
                   .back();
    }
    return total;
  };
  const Cost with_both = total_without({});
  CHECK(with_both < total_without({"waves"}));
  CHECK(with_both < total_without({"annealing"}));
}

TEST_CASE("lns finds a plan for nearly all small problems of robots that have one") {
  int solvable = 0;
  int planned = 0;
  const auto count = static_cast<std::uint64_t>(scaled(300, "problems for lns"));
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    const Problem problem = random_robot_problem(seed);
    const std::optional<Cost> optimum = exhaustive_optimum(problem);
    if (!optimum) continue;
    ++solvable;
    const Result result = solve(problem, options_for("lns"));
    INFO(json_of(problem));
    CHECK(result.bound <= *optimum);
    planned += result.plan ? 1 : 0;
  }
  CHECK(100 * planned >= 98 * solvable);
}

TEST_CASE("lns stops at the gap") {
  Random random(1);
  const Problem problem = grid_problem(random, 16, 0.1, 60);
  SolveOptions options = options_for("lns");
  options.gap = 25;
  const Result result = solve(problem, options);
  CHECK(result.status == Status::Feasible);
  CHECK(result.costs.soc * 100 <= result.bound * 125);
}

}  // namespace
}  // namespace weft::test
