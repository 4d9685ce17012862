#include "tools/crosscheck/findings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace weft {
namespace {

/// Who shows that a plan exists, as part of a sentence; nothing if no one does.
std::optional<std::string> find_witness(Objective objective, std::optional<Cost> plan_cost,
                                        Findings& findings) {
  std::optional<std::string> witness;
  for (const FeasibilityRun& test : findings.tests) {
    if (test.answer.verdict == Verdict::Solvable)
      witness = fmt::format("the {} test finds it solvable", name_of(test.test));
  }
  const auto consider = [&](Cost cost, const std::string& owner) {
    if (findings.best && !is_better(objective, cost, *findings.best)) return;
    findings.best = cost;
    witness = fmt::format("{} with {} {}", owner, name_of(objective), cost);
  };
  if (const ContestantRun* run = findings.best_run()) {
    consider(run->result.costs.of(objective), run->contestant.label() + " has a valid plan");
  }
  if (plan_cost) consider(*plan_cost, "the given plan is valid");
  return witness;
}

void find_disagreements(Objective objective, const std::optional<std::string>& witness,
                        Findings& findings) {
  for (ContestantRun& run : findings.runs) {
    const Result& result = run.result;
    std::string claim;
    if (run.fault) {
      claim = "broke down: " + *run.fault;
    } else if (witness && result.status == Status::Unsolvable) {
      claim = "says unsolvable, but " + *witness;
    } else if (witness && findings.best && is_better(objective, *findings.best, result.bound)) {
      claim = fmt::format("says that no plan beats {}, but {}", result.bound, *witness);
    }
    run.suspect = !claim.empty();
    if (run.suspect && !result.rests_on.empty())
      claim += fmt::format("; it took the word of the SAT command '{}'", result.rests_on);
    if (run.suspect) findings.disagreements.push_back(run.contestant.label() + " " + claim);
  }
  for (const FeasibilityRun& test : findings.tests) {
    if (!witness || test.answer.verdict != Verdict::Unsolvable) continue;
    findings.disagreements.push_back(
        fmt::format("the {} test says unsolvable, but {}", name_of(test.test), *witness));
  }
}

/// One proof of the findings' status.
struct Witness {
  Source method;
  Sources sources;
};

Witness witness_of(const ContestantRun& run) {
  // Every exact solver begins with this test, and has no part in its answer.
  if (run.sources.contains(Source::Reachability))
    return {Source::Reachability, {Source::Reachability}};
  Witness witness{source_of(run.contestant.solver.method), run.sources};
  witness.sources.insert(witness.method);
  return witness;
}

/// Counts as many witnesses as share no source, those that borrow least first.
void count_independent(std::vector<Witness> witnesses, Findings& findings) {
  std::ranges::stable_sort(witnesses, {},
                           [](const Witness& witness) { return witness.sources.size(); });
  Sources taken;
  Sources heard;
  for (const auto& [method, sources] : witnesses) {
    const auto shared = std::ranges::find_first_of(sources, taken);
    if (shared == sources.end()) {
      taken.insert(sources.begin(), sources.end());
      findings.confirmed_by.emplace_back(name_of(method));
    } else if (!heard.contains(method)) {
      findings.not_counted.push_back(
          fmt::format("{} (shares the {})", name_of(method), name_of(*shared)));
    }
    heard.insert(method);
  }
}

void confirm_optimum(Findings& findings) {
  std::vector<Witness> witnesses;
  for (const ContestantRun& run : findings.runs) {
    if (run.contestant.solver.method == Method::Inexact) continue;
    if (run.result.bound == findings.best) witnesses.push_back(witness_of(run));
    if (run.certified == findings.best)
      witnesses.push_back({Source::Certificate, {Source::Certificate}});
  }
  if (!witnesses.empty()) findings.status = Status::Optimal;
  count_independent(std::move(witnesses), findings);
}

void confirm_unsolvable(Findings& findings) {
  std::vector<Witness> witnesses;
  const auto hear = [&](Witness witness, const std::string& reason) {
    if (witnesses.empty()) findings.reason = reason;
    findings.status = Status::Unsolvable;
    witnesses.push_back(std::move(witness));
  };
  for (const FeasibilityRun& test : findings.tests) {
    if (test.answer.verdict == Verdict::Unsolvable)
      hear({test.test, {test.test}}, test.answer.reason);
  }
  for (const ContestantRun& run : findings.runs) {
    if (run.result.status == Status::Unsolvable) hear(witness_of(run), run.result.reason);
  }
  count_independent(std::move(witnesses), findings);
}

}  // namespace

std::string Contestant::label() const {
  const bool z3 = solver.method == Method::Sat && options.backend == Backend::Z3;
  return std::string(solver.name) + (z3 ? "+z3" : "");
}

const ContestantRun* Findings::best_run() const {
  const ContestantRun* found = nullptr;
  for (const ContestantRun& run : runs) {
    const Objective objective = run.result.objective;
    if (run.result.plan && (found == nullptr || is_better(objective, run.result.costs.of(objective),
                                                          found->result.costs.of(objective)))) {
      found = &run;
    }
  }
  return found;
}

Findings compare_runs(Objective objective, std::vector<ContestantRun> runs,
                      std::vector<FeasibilityRun> tests, std::optional<Cost> plan_cost) {
  Findings findings{std::move(runs), std::move(tests)};
  find_disagreements(objective, find_witness(objective, plan_cost, findings), findings);
  for (const ContestantRun& run : findings.runs) {
    if (!run.suspect &&
        (!findings.bound || is_better(objective, *findings.bound, run.result.bound))) {
      findings.bound = run.result.bound;
    }
  }
  if (!findings.agree()) return findings;
  if (findings.best) {
    confirm_optimum(findings);
  } else {
    confirm_unsolvable(findings);
  }
  return findings;
}

}  // namespace weft
