// The engine's own solver against CaDiCaL.
#include "encoder/sat/sparse/sparse_solver.hpp"

#include <algorithm>

#include "base/random.hpp"
#include "tests/support/catch.hpp"

namespace weft {
namespace {

/// The same formula in both solvers.
class Twins {
 public:
  explicit Twins(int variables) {
    for (int i = 0; i < variables; ++i) REQUIRE(sparse_.fresh() == cadical_->fresh());
  }

  void add(const Clause& clause) {
    sparse_.add(clauses_.emplace_back(clause));
    cadical_->add(clause);
  }

  Answer ask(Clause assumptions) {
    const Answer answer = sparse_.solve(assumptions, {});
    REQUIRE(answer == cadical_->solve(assumptions, {}));
    const auto holds = [&](Lit lit) { return sparse_.holds(lit); };
    if (answer == Answer::Satisfiable) {
      CHECK(std::ranges::all_of(assumptions, holds));
      CHECK(std::ranges::all_of(
          clauses_, [&](const Clause& clause) { return std::ranges::any_of(clause, holds); }));
    } else {
      std::erase_if(assumptions, [&](Lit lit) { return !sparse_.failed(lit); });
      CHECK(cadical_->solve(assumptions, {}) == Answer::Unsatisfiable);
    }
    return answer;
  }

 private:
  Budget budget_;
  sparse::SparseSolver sparse_{budget_};
  std::unique_ptr<SatSolver> cadical_ = make_cadical(budget_, 0);
  std::vector<Clause> clauses_;
};

/// Variables may repeat, with either sign.
Clause random_lits(Random& random, int count, int variables) {
  Clause lits;
  for (int i = 0; i < count; ++i)
    lits.emplace_back(random.between(1, variables) * (random.chance(0.5) ? 1 : -1));
  return lits;
}

TEST_CASE("the sparse solver's models and cores hold as clauses and assumptions come") {
  Random random(1);
  int refutations = 0;
  for (int round = 0; round < 200; ++round) {
    const int variables = random.between(3, 40);
    Twins twins(variables);
    for (int call = 0; call < 12; ++call) {
      for (int i = 0; i <= variables / 3; ++i) {
        twins.add(random_lits(random, random.chance(0.03) ? 1 : random.between(2, 6), variables));
      }
      refutations +=
          twins.ask(random_lits(random, random.below(5), variables)) == Answer::Unsatisfiable ? 1
                                                                                              : 0;
    }
  }
  CHECK(refutations > 200);
  CHECK(refutations < 2200);
}

TEST_CASE("they still hold after searches that are long enough to forget clauses") {
  constexpr int kVariables = 190;
  Random random(2);
  Twins twins(kVariables);
  for (int i = 0; i < kVariables * 4; ++i) twins.add(random_lits(random, 3, kVariables));
  do {
    twins.add(random_lits(random, 3, kVariables));
    twins.ask(random_lits(random, 1, kVariables));
  } while (twins.ask({}) == Answer::Satisfiable);
}

TEST_CASE("the sparse solver leaves false what no clause needs, and keeps to what is preferred") {
  const Budget budget;
  sparse::SparseSolver solver(budget);
  Clause v;
  for (int i = 0; i < 6; ++i) v.push_back(solver.fresh());
  solver.add({v[0]});
  solver.add({~v[0], v[1], v[2]});
  solver.add({~v[3], v[4], v[5]});
  solver.prefer(v[2]);
  REQUIRE(solver.solve({}, {.decisions = 2}) == Answer::Satisfiable);
  CHECK(solver.holds(v[2]));
  CHECK(std::ranges::count_if(v, [&](Lit lit) { return solver.holds(lit); }) == 2);
}

}  // namespace
}  // namespace weft
