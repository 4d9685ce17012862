// Every solver against the known optimum of tiny problems.
// To repeat a failure:
//   WEFT_SEED=N        only the random problem with this seed
//   WEFT_SOLVERS=A,B   only these solvers; `auto` counts as one
#include <fmt/format.h>

#include <cstdlib>
#include <map>

#include "base/random.hpp"
#include "model/problem.hpp"
#include "solve/solve.hpp"
#include "solve/table.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/exhaustive.hpp"
#include "tests/support/random_problem.hpp"
#include "tests/support/scale.hpp"

namespace weft::test {
namespace {

/// For a run that has to finish.
constexpr double kAmpleSeconds = 120;
/// Some tiny puzzles take conflict search very long; its bounds are still checked.
constexpr double kRandomSeconds = 0.25;
/// Most solvers cannot prove that a problem is unsolvable, and would use any time given. So they
/// get an amount of work there, several times what a solvable problem of this size mostly takes.
constexpr std::int64_t kHopelessMicroseconds = 10'000;

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool selected(std::string_view solver) {
  const std::string only = environment("WEFT_SOLVERS");
  return only.empty() || ("," + only + ",").find(fmt::format(",{},", solver)) != std::string::npos;
}

std::vector<Solver> selected_solvers() {
  std::vector<Solver> solvers = all_solvers();
  solvers.push_back(
      {"auto", Method::Sat, [](const Problem&, const SolveOptions&) { return true; }});
  if (std::erase_if(solvers, [](const Solver& solver) { return !selected(solver.name); }) > 0)
    report_skipped("the solvers that $WEFT_SOLVERS does not name");
  return solvers;
}

/// What is wrong with a result, or nothing. `solve` has validated its plan.
std::string fault_in(const Result& result, std::optional<Cost> optimum, bool exact, bool complete) {
  const bool claims = result.status == Status::Optimal || result.status == Status::Unsolvable;
  if (claims && !exact) return fmt::format("an inexact solver says {}", name_of(result.status));
  if (!optimum) return result.plan ? "a plan for an unsolvable problem" : "";
  if (result.status == Status::Unsolvable) return "unsolvable: " + result.reason;
  const int sign = result.objective == Objective::Targets ? -1 : 1;
  if (sign * result.bound > sign * *optimum) return fmt::format("the bound {}", result.bound);
  // An exact solver may meet its limit.
  const bool may_give_up = exact || !complete;
  if (!result.plan) return may_give_up ? "" : "no plan: " + result.reason;
  const Cost cost = result.costs.of(result.objective);
  const bool wrong =
      result.status == Status::Optimal ? cost != *optimum : sign * cost < sign * *optimum;
  return wrong ? fmt::format("the cost {}", cost) : "";
}

std::string describe(const SolveOptions& options) {
  std::string text = fmt::format(
      "--solver {} --backend {} --bounding {} --pruning {} --heuristic {} --independence {} "
      "--search {} --goal-encoding {} --threads {} --seed {}",
      options.solver, name_of(options.backend), name_of(options.bounding), name_of(options.pruning),
      name_of(options.heuristic), name_of(options.independence), name_of(options.search),
      name_of(options.goal_encoding), options.threads, options.seed);
  for (const std::string& technique : options.without) text += " --without " + technique;
  return text;
}

class Trials {
 public:
  /// An exact solver gets `seconds` for a solvable problem, and must finish if they are ample.
  explicit Trials(double seconds) : seconds_(seconds) {}

  void run(const Solver& solver, SolveOptions options, const Problem& problem,
           std::optional<Cost> optimum) {
    options.solver = solver.name;
    if (!solver.accepts(problem, options)) return;
    const bool exact = solver.method != Method::Inexact;
    // For robots, it is the rival astar that proves a problem unsolvable.
    const bool refutes = !robot_rule_of(problem) || (is_used(Technique::Rivals, options) &&
                                                     options.heuristic == Heuristic::Distance);
    const bool decides = (solver.name == "auto" && refutes) || solver.method == Method::Flow;
    options.time_limit = exact && optimum && !decides ? seconds_ : kAmpleSeconds;
    std::string fault;
    try {
      const Result result = optimum || decides
                                ? solve(problem, options)
                                : solve_within(problem, options, kHopelessMicroseconds);
      // Cooperative A* is incomplete by design, and the planner has only that for most robots.
      const bool complete =
          solver.name != "prioritized" && !has_slow_moves(problem) && problem.reserved.empty();
      fault = fault_in(result, optimum, exact, complete);
      const bool unfinished =
          exact && result.status != Status::Optimal && result.status != Status::Unsolvable;
      if (fault.empty() && unfinished && options.time_limit == kAmpleSeconds &&
          (optimum || decides))
        fault = "no answer: " + result.reason;
      Tally& tally = tallies_[options.solver];
      ++tally.runs;
      tally.unfinished += unfinished && optimum ? 1 : 0;
      tally.seconds += result.seconds;
    } catch (const std::exception& error) {
      fault = error.what();
    }
    INFO((fault.empty() ? ""
                        : fmt::format("optimum: {}\n{}\n{}",
                                      optimum ? std::to_string(*optimum) : "unsolvable",
                                      describe(options), json_of(problem))));
    INFO(fault);
    CHECK(fault.empty());
  }

  void print() const {
    for (const auto& [name, tally] : tallies_) {
      fmt::print("{:12} {:7} runs, {} solvable ones ended by the limit, {:.1f} s\n", name,
                 tally.runs, tally.unfinished, tally.seconds);
      if (tally.unfinished > 0)
        report_skipped(fmt::format(
            "the optimum of {} of {} runs of {}, which met their limit; their bounds were checked",
            tally.unfinished, tally.runs, name));
    }
  }

 private:
  struct Tally {
    int runs = 0;
    int unfinished = 0;
    double seconds = 0;
  };
  double seconds_;
  std::map<std::string, Tally> tallies_;
};

template <class Enum>
Enum any(Random& random) {
  return static_cast<Enum>(random.below(std::ssize(names_of(Enum{}))));
}

/// Every option drawn at once; a solver ignores those that are not its own.
SolveOptions variant(const Solver& solver, std::uint64_t seed) {
  Random random(~seed);
  SolveOptions options;
  options.seed = seed;
  // Z3 takes long to start.
  if (random.chance(0.3)) options.backend = random.chance(0.3) ? Backend::Z3 : Backend::Cadical;
  options.bounding = any<Bounding>(random);
  options.pruning = any<Pruning>(random);
  options.heuristic = any<Heuristic>(random);
  options.independence = any<Independence>(random);
  options.search = any<FlowSearch>(random);
  options.goal_encoding = any<GoalEncoding>(random);
  options.threads = random.chance(0.2) ? 2 : 1;
  const std::vector<std::string_view> techniques =
      technique_names(solver.name == "auto" ? "" : solver.name);
  if (techniques.empty() || random.chance(0.2)) return options;
  const std::string_view chosen = random.pick(techniques);
  const double others = random.chance(0.25) ? 0.5 : 0;
  for (const std::string_view technique : techniques) {
    if (technique == chosen || random.chance(others)) options.without.emplace_back(technique);
  }
  return options;
}

TEST_CASE("exhaustive search agrees with every stored case", "[exhaustive]") {
  for (const Case& known : all_cases()) {
    INFO(known.text);
    CHECK(exhaustive_optimum(known.problem).value_or(-1) == known.optimum.value_or(-1));
  }
}

TEST_CASE("every solver answers the stored cases that it accepts", "[cases]") {
  const std::vector<Solver> solvers = selected_solvers();
  Trials trials(kAmpleSeconds);
  for (const Case& known : all_cases()) {
    for (const Solver& solver : solvers) trials.run(solver, {}, known.problem, known.optimum);
  }
  trials.print();
}

TEST_CASE("every solver agrees with exhaustive search on random problems", "[random]") {
  const std::string only = environment("WEFT_SEED");
  if (!only.empty()) report_skipped("all random problems but that of $WEFT_SEED");
  const std::uint64_t count = only.empty() ? scaled(300, "random problems for every solver") : 1;
  const std::uint64_t first = only.empty() ? 0 : std::stoull(only);
  const std::vector<Solver> solvers = selected_solvers();
  Trials trials(kRandomSeconds);
  std::uint64_t solvable = 0;
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    INFO("WEFT_SEED=" << seed);
    const Problem problem = seed % 3 == 2 ? random_robot_problem(seed) : random_problem(seed);
    REQUIRE_NOTHROW(check_problem(problem));
    const std::optional<Cost> optimum = exhaustive_optimum(problem);
    solvable += optimum ? 1 : 0;
    for (const Solver& solver : solvers) {
      trials.run(solver, {}, problem, optimum);
      trials.run(solver, variant(solver, seed), problem, optimum);
    }
  }
  fmt::print("{} random problems, {} of them solvable\n", count, solvable);
  trials.print();
}

}  // namespace
}  // namespace weft::test
