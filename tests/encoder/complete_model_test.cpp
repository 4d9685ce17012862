// WEFT_MODELS=COUNT sets the number of random problems.
#include "encoder/complete/complete_model.hpp"

#include <cstdlib>
#include <set>

#include "base/random.hpp"
#include "encoder/sat/outside_solvers.hpp"
#include "lazy/complete/model_prices.hpp"
#include "model/owned_run.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/exhaustive.hpp"
#include "tests/support/random_problem.hpp"
#include "tests/support/scale.hpp"
#include "weft/error.hpp"

namespace weft::test {
namespace {

class RepeatCheck final : public NumberingSink {
 public:
  bool clean = true;

 private:
  void write(std::span<const Lit> clause) override {
    std::set<int> seen;
    for (const Lit lit : clause) {
      clean = clean && lit.valid() && lit.variable() <= variables() &&
              seen.insert(lit.variable()).second;
    }
  }
};

ModelOptions drawn_options(const Run& run, Random& random) {
  ModelOptions options{static_cast<Exclusion>(random.below(4)),
                       static_cast<Cardinality>(random.below(3)), random.chance(0.3),
                       static_cast<Pruning>(random.below(4))};
  if (random.chance(0.5)) {
    options.prices = model_prices(run).prices;
  } else {
    for (int i = random.below(9); i > 0; --i) options.prices.push_back(random.below(3));
  }
  return options;
}

/// The cost of the plan that the model gives under a bound.
std::optional<Cost> cost_within(const Run& run, Cost bound, const ModelOptions& options) {
  const auto model = make_complete_model(run, bound, options);
  const auto solver = make_cadical(run.budget, 0);
  model->encode(*solver);
  if (solver->solve({}, {}) != Answer::Satisfiable) return std::nullopt;
  return run.progress.offer(model->decode(*solver));
}

TEST_CASE("every encoding is satisfiable exactly from the optimum on") {
  const std::uint64_t count = scaled(500, "random problems for every encoding");
  const Budget budget;
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    const Problem problem = random_problem(seed);
    INFO("seed " << seed << ": " << json_of(problem));
    const OwnedRun plain(problem, budget);
    Random random(seed);
    const ModelOptions options = drawn_options(plain.run, random);
    const std::optional<Cost> optimum = exhaustive_optimum(problem);
    if (!optimum) {
      CHECK_FALSE(cost_within(plain.run, 6, options));
      continue;
    }
    const Cost worse = signed_cost(problem.objective, 1);
    CHECK_FALSE(cost_within(plain.run, *optimum - worse, options));
    CHECK(cost_within(plain.run, *optimum, options).value_or(-1) == *optimum);
    const std::optional<Cost> loose = cost_within(plain.run, *optimum + 2 * worse, options);
    CHECK((loose && std::abs(*loose - *optimum) <= 2));
    RepeatCheck repeats;
    make_complete_model(plain.run, *optimum + worse, options)->encode(repeats);
    CHECK(repeats.clean);
  }
}

TEST_CASE("prices raise the trivial bound to that of the cheapest assignment") {
  const Budget budget;
  // Both agents are nearest to the first target.
  for (const char* spare : {"", ", [8, 0]"}) {
    Problem problem = problem_from(std::string(R"({"kind": "anonymous", "grid": ["........."],
        "starts": [[0, 0], [1, 0]], "targets": [[2, 0], [6, 0])") +
                                   spare + "]}");
    for (const auto& [objective, least] :
         {std::pair(Objective::Makespan, 5), {Objective::Soc, 7}, {Objective::Fuel, 7}}) {
      problem.objective = objective;
      const OwnedRun plain(problem, budget);
      CHECK(make_complete_model(plain.run, least, {.prices = model_prices(plain.run).prices})
                ->offset() == least);
    }
  }
}

TEST_CASE("an agent that follows one that disappears needs a step without a move") {
  const Problem problem = problem_from(R"({"kind": "anonymous", "objective": "fuel", "grid": [".."],
      "rules": {"following": false, "at_goal": "disappear"},
      "starts": [[0, 0], [1, 0]], "targets": [[1, 0], [1, 0]]})");
  const Budget budget;
  CHECK(cost_within(OwnedRun(problem, budget).run, 1, {}) == 1);
}

TEST_CASE("every counter admits exactly the assignments within its limit") {
  const Budget budget;
  for (const Cardinality encoding :
       {Cardinality::Totalizer, Cardinality::Sequential, Cardinality::Sorter}) {
    for (int size = 1; size <= 7; ++size) {
      for (int most = 0; most <= size; ++most) {
        const auto solver = make_cadical(budget, 0);
        std::vector<Tally> terms;
        for (int i = 0; i < size; ++i) terms.push_back({solver->fresh()});
        limit_sum(terms, most, {.cardinality = encoding}, *solver);
        int wrong = 0;
        for (unsigned bits = 0; bits < 1U << size; ++bits) {
          Clause values;
          for (int i = 0; i < size; ++i)
            values.push_back((bits >> i & 1) != 0 ? terms[i][0] : ~terms[i][0]);
          wrong +=
              (solver->solve(values, {}) == Answer::Satisfiable) != (std::popcount(bits) <= most);
        }
        CHECK(wrong == 0);
      }
    }
  }
}

TEST_CASE("groups that would count a term twice, or one that is not there, are refused") {
  for (const std::vector<int>& group : {std::vector{0, 0}, {0, 2}, {-1, 1}}) {
    NumberingSink sink;
    const std::vector<Tally> terms = {{sink.fresh()}, {sink.fresh()}};
    CHECK_THROWS_AS(limit_sum(terms, 1, {.groups = {group}}, sink), InputError);
  }
}

}  // namespace
}  // namespace weft::test
