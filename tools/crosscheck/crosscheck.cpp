#include "tools/crosscheck/crosscheck.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <thread>
#include <utility>

#include "base/memory.hpp"
#include "base/process.hpp"
#include "base/suggest.hpp"
#include "solve/feasibility/obvious.hpp"
#include "solve/solve.hpp"
#include "solve/table.hpp"
#include "tools/certificate/certificate.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

constexpr const char* kStillRunning = "running";

Contestant named_contestant(const Problem& problem, SolveOptions options, const std::string& name) {
  const std::size_t plus = name.find('+');
  options.solver = name.substr(0, plus);
  if (plus != std::string::npos) {
    const std::string suffix = name.substr(plus + 1);
    const std::optional<Backend> backend = from_name<Backend>(suffix);
    if (!backend) throw InputError(unknown_name("backend", suffix, names_of(Backend{})));
    options.backend = *backend;
  }
  if (options.solver == "auto")
    throw InputError("auto is not a method of its own; name the solvers to compare");
  Solver solver = choose_solver(problem, options);
  if (plus != std::string::npos && solver.method != Method::Sat) {
    throw InputError(fmt::format("the solver {} has no backend", solver.name));
  }
  return {std::move(solver), std::move(options)};
}

/// The solver whose optimum is certified: the one that is likely to be first.
std::optional<Contestant> certifier(const Problem& problem, SolveOptions options) {
  if (!fits_checker(problem)) return std::nullopt;
  const std::vector<Solver> fitting = fitting_solvers(problem, options);
  for (const std::string_view name : {"flow", "smt-cbs", "smt-hcbs"}) {
    const auto solver = std::ranges::find(fitting, name, &Solver::name);
    if (solver != fitting.end()) return Contestant{*solver, std::move(options), true};
  }
  return std::nullopt;
}

/// Cancels a budget on leaving a scope, so that the threads that use it can be joined.
struct CancelOnExit {
  const Budget& budget;
  ~CancelOnExit() { budget.cancel(); }
};

}  // namespace

std::vector<Contestant> choose_contestants(const Problem& problem, const SolveOptions& options,
                                           const std::vector<std::string>& names) {
  check_problem(problem);
  if (problem.kind == Kind::PickupDelivery) {
    throw InputError(
        "pickup and delivery has no optimum to crosscheck; weft validate checks its plans");
  }
  std::vector<Contestant> chosen;
  const auto add = [&](Contestant contestant) {
    // A solver is no check of the flow solver, or of a rival, if it takes its bounds from that.
    switch_off(Technique::FlowBound, contestant.options);
    switch_off(Technique::Rivals, contestant.options);
    // The events of solvers that run side by side would make no one trace.
    contestant.options.on_event = {};
    const auto known = std::ranges::find(chosen, contestant.label(), &Contestant::label);
    if (known != chosen.end()) {
      known->certifies |= contestant.certifies;
    } else if (contestant.solver.accepts(problem, contestant.options)) {
      chosen.push_back(std::move(contestant));
    }
  };
  const std::optional<Contestant> certifying = certifier(problem, options);
  for (const std::string& name : names) {
    if (name == "certificate" && !certifying) {
      throw InputError("this problem has no certificate that the independent checker reads");
    }
    add(name == "certificate" ? *certifying : named_contestant(problem, options, name));
  }
  if (!names.empty()) return chosen;
  for (const Solver& solver : fitting_solvers(problem, options)) {
    if (solver.method == Method::Inexact) continue;
    add({solver, options});
    if (!solver.name.starts_with("smt-") || !options.sat_command.empty()) continue;
    SolveOptions other = options;
    other.backend = options.backend == Backend::Z3 ? Backend::Cadical : Backend::Z3;
    add({solver, other});
  }
  if (certifying) add(*certifying);
  if (chosen.empty()) throw InputError("no exact solver fits this problem");
  return chosen;
}

Crosscheck::Crosscheck(const Problem& problem, std::vector<Contestant> contestants,
                       std::optional<Cost> plan_cost)
    : problem_(problem), plan_cost_(plan_cost) {
  for (Contestant& contestant : contestants) {
    slots_.push_back({std::move(contestant), std::make_unique<Progress>(problem)});
  }
}

Findings Crosscheck::run(const Budget& budget, bool patient) {
  {
    std::vector<std::jthread> threads;
    const CancelOnExit stop{budget};
    test_quickly(budget);
    if (exhausting_) threads.emplace_back([&] { test_by_exhaustion(budget); });
    for (Slot& slot : slots_)
      threads.emplace_back([&, own = &slot] {
        try {
          race(*own, budget);
        } catch (const std::bad_alloc&) {
          // There was no memory even to note its result. Its progress still counts.
          budget.cancel();
        }
      });
    referee(budget, patient);
  }
  if (!slots_.empty() &&
      std::ranges::all_of(slots_, [](const Slot& slot) { return slot.refusal != nullptr; })) {
    std::rethrow_exception(slots_.front().refusal);
  }
  return findings(budget);
}

void Crosscheck::note(FeasibilityRun test) {
  const std::lock_guard lock(mutex_);
  if (test.answer.verdict != Verdict::Unknown) tests_.push_back(std::move(test));
}

void Crosscheck::test_quickly(const Budget& budget) {
  try {
    const SolveOptions options;
    Progress progress(problem_);
    Distances distances(*problem_.graph);
    if (auto reason = obviously_unsolvable({problem_, options, budget, progress, distances})) {
      note({Source::Reachability, {Verdict::Unsolvable, std::move(*reason)}});
    }
  } catch (const LimitReached&) {
    return;
  }
  Feasibility structure = decide_by_structure(problem_);
  exhausting_ = structure.verdict != Verdict::Solvable && !plan_cost_;
  note({Source::PebbleMotion, std::move(structure)});
}

void Crosscheck::test_by_exhaustion(const Budget& budget) {
  try {
    note({Source::Exhaustion, decide_by_exhaustion(problem_, budget)});
  } catch (const LimitReached&) {
    // It claims nothing, as when its work is used up.
  } catch (const std::bad_alloc&) {
    // Likewise.
  }
  const std::lock_guard lock(mutex_);
  exhausting_ = false;
  changed_.notify_one();
}

void Crosscheck::race(Slot& slot, const Budget& budget) {
  prepare_to_throw();
  ContestantRun run{slot.contestant, {}};
  std::exception_ptr refusal;
  try {
    run.result =
        solve(slot.contestant.solver, problem_, slot.contestant.options, budget, *slot.progress);
    // Every contestant gets all the options, so most have some that they do not use.
    run.result.warnings.clear();
    rest_on(std::exchange(run.result.rests_on, ""), run.result);
  } catch (const InputError& error) {
    run.result = result_at_limit(*slot.progress, budget, error.what());
    refusal = std::current_exception();
  } catch (const std::exception& error) {
    if (!is_out_of_memory(error)) run.fault = error.what();
    run.result = result_at_limit(*slot.progress, budget, run.fault.value_or(kMemoryLimit));
  }
  const bool unsolvable = run.result.status == Status::Unsolvable;
  run.sources = unsolvable ? slot.progress->sources_in_use() : slot.progress->sources_of_bound();
  const bool certifies = slot.contestant.certifies && run.result.status == Status::Optimal;
  {
    const std::lock_guard lock(mutex_);
    slot.ended = run;
    slot.refusal = refusal;
    slot.certifying = certifies;
    changed_.notify_one();
  }
  if (certifies) certify(slot, run.result, budget);
}

/// The certificate goes through files, so that the checker sees just what a stranger would.
void Crosscheck::certify(Slot& slot, const Result& result, const Budget& budget) {
  std::optional<Cost> certified;
  std::optional<std::string> fault;
  try {
    const TemporaryFolder folder;
    write_certificate(
        problem_, result,
        {.folder = folder.path(), .record = slot.progress->best_record(), .checker_only = true},
        budget);
    const Verification verification = verify_certificate(folder.path(), budget);
    if (!verification.fault.empty()) throw std::logic_error(verification.fault);
    certified = verification.bound;
    // Where a flow is exact, its minimum cut is too.
    if (slot.contestant.solver.method == Method::Flow && certified != result.bound) {
      throw std::logic_error(fmt::format("a flow arrives by step {}", *certified));
    }
  } catch (const std::logic_error& error) {
    fault = std::string("its optimum has no certificate: ") + error.what();
  } catch (const std::exception&) {
    // A limit, or no room for the files: the certificate confirms nothing.
  }
  const std::lock_guard lock(mutex_);
  slot.ended->certified = certified;
  slot.ended->fault = fault;
  slot.certifying = false;
  changed_.notify_one();
}

Findings Crosscheck::findings(const Budget& budget) const {
  const std::lock_guard lock(mutex_);
  const char* limit = budget.spent();
  std::vector<ContestantRun> runs;
  for (const Slot& slot : slots_) {
    if (slot.ended) {
      runs.push_back(*slot.ended);
    } else {
      runs.push_back({slot.contestant, result_at_limit(*slot.progress, budget,
                                                       limit != nullptr ? limit : kStillRunning)});
      runs.back().sources = slot.progress->sources_of_bound();
    }
  }
  return compare_runs(problem_.objective, std::move(runs), tests_, plan_cost_);
}

void Crosscheck::referee(const Budget& budget, bool patient) {
  constexpr std::chrono::milliseconds kInterval(50);
  std::optional<double> stop_at;
  while (budget.spent() == nullptr) {
    const Findings found = findings(budget);
    const double now = budget.elapsed();
    if (const auto wait = grace(found, now, patient))
      stop_at = std::min(stop_at.value_or(now + *wait), now + *wait);
    std::unique_lock lock(mutex_);
    const bool ended = std::ranges::all_of(
        slots_, [](const Slot& slot) { return slot.ended && !slot.certifying; });
    if ((stop_at && now >= *stop_at) || (ended && (found.best || !exhausting_))) return;
    changed_.wait_for(lock, kInterval);
  }
}

std::optional<double> Crosscheck::grace(const Findings& found, double elapsed, bool patient) const {
  constexpr double kShortWait = 0.1;
  constexpr double kLongWait = 2;
  if (!found.agree() || found.status == Status::Unsolvable) return kShortWait;
  if (patient || found.status != Status::Optimal) return std::nullopt;
  const bool other_methods = std::ranges::any_of(found.runs, [&](const ContestantRun& run) {
    return run.result.reason == kStillRunning &&
           name_of(run.contestant.solver.method) != found.confirmed_by[0];
  });
  const std::lock_guard lock(mutex_);
  const bool certifying = std::ranges::any_of(slots_, &Slot::certifying);
  if (found.confirmed_by.size() < 2 && (other_methods || certifying)) return std::nullopt;
  return kLongWait + elapsed;
}

}  // namespace weft
