#include "encoder/sat/sparse/sparse_solver.hpp"

#include <algorithm>
#include <cassert>
#include <limits>
#include <tuple>
#include <utility>

#include "encoder/sat/sparse/tuning.hpp"

namespace weft::sparse {
namespace {

Code code_of(Lit lit) { return positive(lit.variable()) + (lit.dimacs() < 0 ? 1 : 0); }

}  // namespace

SparseSolver::SparseSolver(const Budget& budget)
    : budget_(budget), ticker_(budget), values_(2), variables_(1), choice_clauses_(1) {}

Lit SparseSolver::fresh() {
  values_.push_back(0);
  values_.push_back(0);
  watches_.add_variable();
  variables_.emplace_back();
  return Lit(static_cast<int>(variables_.size()) - 1);
}

bool SparseSolver::value(int variable) const { return values_[positive(variable)] > 0; }

bool SparseSolver::failed(Lit assumption) const {
  return (variables_[assumption.variable()].failed & (assumption.dimacs() > 0 ? 1 : 2)) != 0;
}

void SparseSolver::prefer(Lit lit) {
  backtrack(0);
  Variable& variable = variables_[lit.variable()];
  variable.phase = lit.dimacs() > 0;
  variable.preferred = variable.phase;
}

void SparseSolver::take(std::span<const Lit> clause, Kind kind) {
  ticker_.tick();
  backtrack(0);
  clause_.clear();
  for (const Lit lit : clause) {
    assert(lit.valid() && !lit.constant());
    const Code code = code_of(lit);
    if (values_[code] > 0) return;
    if (values_[code] == 0) clause_.push_back(code);
  }
  // The two watched literals must differ. A literal that recurs further on does no harm, as long
  // as it is never watched twice.
  while (clause_.size() > 1 && clause_[0] == clause_[1]) clause_.erase(clause_.begin());
  if (clause_.empty()) {
    refuted_ = true;
  } else if (clause_.size() == 1) {
    assign(clause_[0], kDecided);
  } else {
    attach(clause_, kind);
  }
}

ClauseRef SparseSolver::attach(std::span<const Code> lits, Kind kind) {
  const auto negatives = static_cast<std::size_t>(std::ranges::count_if(lits, is_negative));
  const bool has_choice = kind == Kind::Required && lits.size() >= negatives + 2;
  const ClauseRef ref = lits.size() == 2 && !has_choice ? 0 : clauses_.add(lits, kind);
  watches_.add(lits[0], {lits[1], ref});
  watches_.add(lits[1], {lits[0], ref});
  if (!has_choice) return ref;
  if (negatives == 0) unconditional_.push_back({lits[0], ref, 0});
  for (const Code lit : lits) {
    if (!is_negative(lit)) continue;
    choice_clauses_.push_back(
        {lit, ref, std::exchange(about(lit).last_choice, choice_clauses_.size())});
  }
  return ref;
}

void SparseSolver::assign(Code lit, Reason reason) {
  assert(values_[lit] == 0);
  values_[lit] = 1;
  values_[negation(lit)] = -1;
  Variable& variable = about(lit);
  variable.level = level();
  variable.reason = reason;
  trail_.push_back(lit);
  __builtin_prefetch(watches_[negation(lit)].data);
}

/// Returns false at a conflict, and leaves its clause in `conflict_`.
bool SparseSolver::propagate() {
  while (propagated_ < trail_.size()) {
    if (!propagate_falsity(negation(trail_[propagated_++]))) return false;
  }
  return true;
}

bool SparseSolver::propagate_falsity(Code falsified) {
  WatchLists::List& watches = watches_[falsified];
  const std::int8_t* const values = values_.data();
  work_ += watches.size + 2;
  auto kept = watches.begin();
  auto next = kept;
  bool consistent = true;
  for (const auto end = watches.end(); consistent && next != end;) {
    const Watch seen = *kept++ = *next++;
    if (values[seen.blocker] > 0) continue;
    if (seen.clause == 0) {
      consistent = values[seen.blocker] == 0;
      consistent ? assign(seen.blocker, kBinary | falsified)
                 : conflict_.assign({falsified, seen.blocker});
      continue;
    }
    if (clauses_.kind(seen.clause) == Kind::Dropped) {
      --kept;
      continue;
    }
    const std::span<Code> lits = clauses_[seen.clause];
    const Code other = lits[0] ^ lits[1] ^ falsified;
    kept[-1].blocker = other;
    if (values[other] > 0) continue;
    const auto is_open = [&](Code lit) { return values[lit] >= 0 && lit != other; };
    std::uint32_t& resume = clauses_.resume_at(seen.clause);
    std::size_t at = resume;
    while (at < lits.size() && !is_open(lits[at])) ++at;
    if (at == lits.size()) {
      for (at = 2; at < resume && !is_open(lits[at]);) ++at;
      if (at == resume) at = lits.size();
    }
    if (at == lits.size()) {
      consistent = values[other] == 0;
      consistent ? assign(other, seen.clause) : conflict_.assign(lits.begin(), lits.end());
    } else if (values[lits[resume = at]] > 0) {
      kept[-1].blocker = lits[at];
    } else {
      lits[0] = other;
      lits[1] = std::exchange(lits[at], falsified);
      watches_.add(lits[1], {other, seen.clause});
      --kept;
    }
  }
  watches.erase(kept, next);
  return consistent;
}

void SparseSolver::open_level() { levels_.push_back({trail_.size(), scan_}); }

void SparseSolver::backtrack(int target) {
  if (level() <= target) return;
  const Level first = levels_[target];
  for (std::size_t at = first.begin; at < trail_.size(); ++at) {
    const Code lit = trail_[at];
    values_[lit] = values_[negation(lit)] = 0;

    about(lit).phase = !is_negative(lit);
    queue_.note_unassigned(variable_of(lit));
  }
  trail_.resize(propagated_ = first.begin);
  levels_.resize(target);
  scan_ = first.scan;
}

/// Returns false, with the core noted, if propagation refutes the assumptions.
bool SparseSolver::assume(std::span<const Lit> assumptions) {
  open_level();
  for (const Lit assumption : assumptions) {
    const Code lit = code_of(assumption);
    if (values_[lit] > 0) continue;
    if (values_[lit] < 0) {
      note_failed(lit);
      find_core({&lit, 1});
      return false;
    }
    assign(lit, kDecided);
    if (!propagate()) {
      find_core(conflict_);
      return false;
    }
  }
  return true;
}

/// The literal to decide for a clause, or 0 if the clause holds with all open variables false. One
/// that is preferred or was true before comes first, and then the oldest, which in an MDD is the
/// cheapest node.
Code SparseSolver::choice_in(ChoiceClause& entry) {
  if (values_[entry.witness] > 0) return 0;
  Code best = 0;
  const std::span<const Code> lits = clauses_[entry.clause];
  work_ += std::ssize(lits);
  const auto rank = [&](Code lit) {
    return std::tuple(!about(lit).preferred, !about(lit).phase, lit);
  };
  for (const Code lit : lits) {
    if (values_[lit] > 0) entry.witness = lit;
    if (values_[lit] > 0 || (values_[lit] == 0 && is_negative(lit))) return 0;
    if (values_[lit] == 0 && (best == 0 || rank(lit) < rank(best))) best = lit;
  }
  assert(best != 0 && "propagation leaves no clause false");
  return entry.witness = best;
}

/// 0 once the assignment is a model.
Code SparseSolver::next_decision() {
  const std::uint32_t recent =
      queue_.next([&](std::uint32_t variable) { return values_[positive(variable)] != 0; });
  if (recent != 0) return positive(recent) + (variables_[recent].phase ? 0 : 1);
  for (; scan_.trail < trail_.size(); ++scan_.trail) {
    const Code lit = trail_[scan_.trail];
    if (is_negative(lit)) continue;
    for (std::uint32_t entry = about(lit).last_choice; entry != 0;
         entry = choice_clauses_[entry].next) {
      if (const Code choice = choice_in(choice_clauses_[entry])) return choice;
    }
  }
  for (; scan_.unconditional < unconditional_.size(); ++scan_.unconditional) {
    if (const Code choice = choice_in(unconditional_[scan_.unconditional])) return choice;
  }
  return 0;
}

void SparseSolver::report_work() {
  budget_.check(1 + static_cast<int>(std::exchange(work_, 0) / tuning::kWatchesPerMicrosecond));
}

Answer SparseSolver::solve(std::span<const Lit> assumptions, const Effort& effort) {
  constexpr std::int64_t kAny = std::numeric_limits<std::int64_t>::max();
  std::int64_t conflicts_left = effort.conflicts ? *effort.conflicts : kAny;
  std::int64_t decisions_left = effort.decisions ? *effort.decisions : kAny;
  report_work();
  queue_.resize(variables_.size());
  backtrack(0);
  queue_.clear();
  // New clauses may call for a choice through variables that are true for good.
  scan_ = {};
  for (const std::uint32_t variable : core_) variables_[variable].failed = 0;
  core_.clear();
  while (!refuted_) {
    if (work_ > tuning::kWatchesBetweenReports) report_work();
    if (!propagate()) {
      refuted_ = level() == 0;
      if (level() == kAssumed) find_core(conflict_);
      if (level() <= kAssumed) break;
      learn();
      --conflicts_left;
    } else if (level() == 0) {
      if (learned_.size() > most_learned_) reduce();
      if (!assume(assumptions)) break;
    } else if (conflicts_left <= 0 || decisions_left <= 0) {
      return Answer::Unknown;
    } else if (wants_restart()) {
      restarted_at_ = conflicts_;
      backtrack(learned_.size() > most_learned_ ? 0 : kAssumed);
    } else if (const Code decision = next_decision()) {
      open_level();
      assign(decision, kDecided);
      --decisions_left;
    } else {
      assert(std::ranges::all_of(assumptions, [&](Lit lit) { return holds(lit); }) &&
             "the variables that are left false break no assumption");
      return Answer::Satisfiable;
    }
  }
  return Answer::Unsatisfiable;
}

}  // namespace weft::sparse
