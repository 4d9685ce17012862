#include <fmt/format.h>
#include <fmt/ranges.h>

#include "tools/certificate/proving.hpp"

namespace weft {
namespace {

void load_formula(const checker::Formula& formula, SatSolver& solver) {
  for (int variable = 0; variable < formula.variables(); ++variable) solver.fresh();
  Clause clause;
  for (const int lit : formula.literals()) {
    if (lit != 0) {
      clause.emplace_back(lit);
      continue;
    }
    solver.add(clause);
    clause.clear();
  }
}

Clause literals_of(const checker::Clause& clause, int sign = 1) {
  Clause lits;
  for (const int lit : clause) lits.emplace_back(sign * lit);
  return lits;
}

}  // namespace

std::optional<std::string> refute_by_cores(const checker::Obligation& obligation,
                                           const Budget& budget) {
  std::string proof;
  const auto solver = make_cadical(budget, 0, [&](std::string_view text) { proof += text; });
  load_formula(obligation.formula, *solver);
  for (const checker::Clause& core : obligation.cores) {
    if (solver->solve(literals_of(core, -1), {}) == Answer::Satisfiable) return std::nullopt;
    // The solver's last conflict came from these assumptions by unit propagation.
    proof += fmt::format("{} 0\n", fmt::join(core, " "));
    solver->add(literals_of(core));
  }
  if (solver->solve({}, {}) == Answer::Satisfiable) return std::nullopt;
  // CaDiCaL leaves the conclusion out if it never had to search.
  if (!proof.ends_with("\n0\n")) proof += "0\n";
  return proof;
}

/// Each cut is switched on by an assumption. Those that a core's refutation uses stay on for good.
CutsInUse cuts_in_use(checker::Motions& motions, const std::vector<checker::Cut>& cuts,
                      const std::vector<checker::Core>& cores, const Budget& budget) {
  constexpr Effort kShortSearch{100, std::nullopt};
  CutsInUse use;
  try {
    checker::Meter meter = meter_of(budget);
    checker::Formula formula;
    checker::CostLiterals costs(motions, formula, meter);
    const std::vector<checker::Clause> clauses = costs.deny(cores);
    std::vector<std::pair<int, Lit>> unused;
    for (const checker::Cut& cut : cuts) {
      checker::Clause clause = costs.clause_of(cut);
      unused.emplace_back(unused.size(), formula.fresh());
      clause.push_back(-unused.back().second.dimacs());
      formula.add(clause);
    }
    const auto solver = make_cadical(budget, 0);
    load_formula(formula, *solver);
    for (const checker::Clause& core : clauses) {
      Clause assumptions = literals_of(core, -1);
      if (solver->solve(assumptions, kShortSearch) != Answer::Unsatisfiable) {
        for (const auto& [cut, on] : unused) assumptions.push_back(on);
        if (solver->solve(assumptions, {}) == Answer::Satisfiable) {
          throw FalseClaim("a core of the SAT engine does not follow from its cuts");
        }
        const auto idle = [&](const auto& entry) { return !solver->failed(entry.second); };
        const auto used = std::stable_partition(unused.begin(), unused.end(), idle);
        for (auto entry = used; entry != unused.end(); ++entry) {
          use.cuts.push_back(entry->first);
          solver->add({entry->second});
        }
        unused.erase(used, unused.end());
      }
      solver->add(literals_of(core));
      use.needed.push_back(static_cast<int>(use.cuts.size()));
    }
  } catch (const LimitReached&) {
    // The cores so far prove a lower bound of their own.
  }
  return use;
}

}  // namespace weft
