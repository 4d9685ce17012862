#include "check/drat.hpp"

#include "base/random.hpp"
#include "encoder/sat/sat_solver.hpp"
#include "tests/support/catch.hpp"

namespace weft::test {
namespace {

using Numbers = std::vector<int>;

TEST_CASE("the checker takes a definition, and no lemma of a deleted clause") {
  checker::Meter meter([] {});
  checker::DratChecker proof(meter);
  const Numbers first = {1, 2};
  for (const Numbers& clause : {first, {1, -2}, {-1, 3, 4}}) proof.assume(clause);
  for (const Numbers& gate : {Numbers{5, -3, -4}, {-5, 3}, {-5, 4}}) CHECK(proof.derive(gate));
  CHECK_FALSE(proof.derive(Numbers{5}));
  // So many clauses that the table which finds them grows.
  for (int variable = 10; variable < 3000; ++variable)
    proof.assume(Numbers{variable, variable + 1});
  proof.erase(first);
  CHECK_FALSE(proof.derive(Numbers{1}));
  proof.assume(first);
  CHECK(proof.derive(Numbers{1}));
}

TEST_CASE("no run of lemmas and deletions refutes a satisfiable formula") {
  const Budget budget;
  checker::Meter meter([] {});
  Random random(7);
  const auto draw = [&](int size) {
    Numbers clause;
    for (int i = 0; i < size; ++i)
      clause.push_back(random.between(1, 6) * (random.chance(0.5) ? 1 : -1));
    return clause;
  };
  int refuted = 0;
  for (int round = 0; round < 300; ++round) {
    checker::DratChecker proof(meter);
    const auto solver = make_cadical(budget, 0);
    for (int variable = 0; variable < 6; ++variable) solver->fresh();
    std::vector<Numbers> clauses;
    for (int i = 0; i < 20; ++i) {
      const Numbers& clause = clauses.emplace_back(draw(3));
      proof.assume(clause);
      solver->add({Lit(clause[0]), Lit(clause[1]), Lit(clause[2])});
    }
    for (int step = 0; step < 100; ++step) {
      if (proof.derive(clauses.emplace_back(draw(random.between(1, 3)))) && random.chance(0.1)) {
        proof.erase(random.pick(clauses));
      }
    }
    if (!proof.derive({})) continue;
    ++refuted;
    CHECK(solver->solve({}, {}) == Answer::Unsatisfiable);
  }
  CHECK(refuted > 10);
}

}  // namespace
}  // namespace weft::test
