// What the sparse solver does at a conflict: learning, cores, restarts and forgetting.
#include <algorithm>
#include <cassert>
#include <utility>

#include "encoder/sat/sparse/sparse_solver.hpp"
#include "encoder/sat/sparse/tuning.hpp"

namespace weft::sparse {

/// Whether `visit` holds for each false literal that forced the variable of `lit`.
template <class Visit>
bool SparseSolver::all_causes(Code lit, Visit visit) {
  const Reason reason = about(lit).reason;
  assert(reason != kDecided);
  if ((reason & kBinary) != 0) return visit(reason ^ kBinary);
  work_ += std::ssize(clauses_[reason]);
  for (const Code cause : clauses_[reason]) {
    if (variable_of(cause) != variable_of(lit) && !visit(cause)) return false;
  }
  return true;
}

void SparseSolver::mark(Code lit, Variable::Mark how) {
  about(lit).mark = how;
  marked_.push_back(variable_of(lit));
}

void SparseSolver::clear_marks() {
  for (const std::uint32_t variable : marked_) variables_[variable].mark = Variable::Mark::None;
  marked_.clear();
}

/// Resolves the conflict until one literal of its level is left, which comes first in `clause_`.
void SparseSolver::derive_first_uip() {
  clause_.assign(1, 0);
  bumped_.clear();
  int open = 0;
  const auto see = [&](Code lit) {
    const Variable& variable = about(lit);
    if (variable.level == 0 || variable.mark != Variable::Mark::None) return true;
    mark(lit, Variable::Mark::Seen);
    if (variable.level > kAssumed) bumped_.push_back(variable_of(lit));
    if (variable.level == level()) {
      ++open;
    } else {
      clause_.push_back(lit);
    }
    return true;
  };
  for (const Code lit : conflict_) see(lit);
  assert(open > 0);
  for (auto lit = trail_.rbegin();; ++lit) {
    if (about(*lit).mark == Variable::Mark::None) continue;
    clause_[0] = negation(*lit);
    if (--open == 0) return;
    all_causes(*lit, see);
  }
}

/// Whether the other literals of the learned clause force this one (Sörensson and Biere 2009).
bool SparseSolver::is_implied(Code lit, int depth) {
  const Variable& variable = about(lit);
  if (variable.level == 0) return true;
  if (depth > 0 && variable.mark != Variable::Mark::None) {
    return variable.mark != Variable::Mark::NotImplied;
  }
  if (variable.reason == kDecided || depth > tuning::kDeepestMinimising ||
      levels_[variable.level - 1].counted_in != conflicts_) {
    return false;
  }
  const bool implied = all_causes(lit, [&](Code cause) { return is_implied(cause, depth + 1); });
  if (depth > 0) mark(lit, implied ? Variable::Mark::Implied : Variable::Mark::NotImplied);
  return implied;
}

/// Learns a clause from `conflict_`, and jumps back to where it forces a literal.
void SparseSolver::learn() {
  ++conflicts_;
  derive_first_uip();
  int glue = 0;
  for (const Code lit : std::span(clause_).subspan(1)) {
    if (std::exchange(levels_[about(lit).level - 1].counted_in, conflicts_) != conflicts_) ++glue;
  }
  const auto implied = [&](Code lit) { return is_implied(lit, 0); };
  clause_.erase(std::remove_if(clause_.begin() + 1, clause_.end(), implied), clause_.end());
  clear_marks();
  queue_.bump(bumped_);
  work_ += tuning::kWatchesPerBump * std::ssize(bumped_);
  const auto count = static_cast<double>(conflicts_);
  recent_glue_ += (glue - recent_glue_) / std::min(count, tuning::kRecentConflicts);
  usual_glue_ += (glue - usual_glue_) / std::min(count, tuning::kUsualConflicts);

  if (clause_.size() == 1) {
    backtrack(0);
    return assign(clause_[0], kDecided);
  }
  std::iter_swap(clause_.begin() + 1,
                 std::ranges::max_element(clause_.begin() + 1, clause_.end(), {},
                                          [&](Code lit) { return about(lit).level; }));
  backtrack(about(clause_[1]).level);
  const ClauseRef ref = attach(clause_, Kind::Learned);
  if (ref != 0) learned_.push_back({ref, glue});
  assign(clause_[0], ref != 0 ? ref : kBinary | clause_[1]);
}

void SparseSolver::note_failed(Code assumption) {
  about(assumption).failed |= is_negative(assumption) ? 2 : 1;
  core_.push_back(variable_of(assumption));
}

/// Notes the assumptions that made these literals false.
void SparseSolver::find_core(std::span<const Code> falsified) {
  assert(level() == kAssumed);
  clause_.clear();
  const auto see = [&](Code lit) {
    if (about(lit).level > 0 && about(lit).mark == Variable::Mark::None) {
      mark(lit, Variable::Mark::Seen);
      clause_.push_back(lit);
    }
    return true;
  };
  for (const Code lit : falsified) see(lit);
  while (!clause_.empty()) {
    const Code lit = clause_.back();
    clause_.pop_back();
    if (about(lit).reason == kDecided) {
      note_failed(negation(lit));
    } else {
      all_causes(lit, see);
    }
  }
  clear_marks();
}

/// The rule of Audemard and Simon (2012): start over while the clauses are worse than usual.
bool SparseSolver::wants_restart() const {
  return conflicts_ >= restarted_at_ + tuning::kConflictsBetweenRestarts &&
         (recent_glue_ > tuning::kWorseGlue * usual_glue_ || learned_.size() > 2 * most_learned_);
}

/// Forgets the worse half of the learned clauses. Their watches go as they are met.
void SparseSolver::reduce() {
  assert(level() == 0 && "no reason above the root may be dropped");
  std::ranges::sort(learned_, {}, [](Learned one) { return std::pair(one.glue, ~one.clause); });
  const std::size_t kept = learned_.size() / 2;
  for (const Learned& worse : std::span(learned_).subspan(kept)) clauses_.drop(worse.clause);
  learned_.resize(kept);
  most_learned_ += tuning::kMostLearnedGrowth;
  if (clauses_.mostly_waste()) compact();
}

void SparseSolver::compact() {
  ClauseStore old = std::exchange(clauses_, {});
  for (WatchLists::List& list : watches_) {
    const auto is_long = [](Watch one) { return one.clause != 0; };
    list.erase(std::remove_if(list.begin(), list.end(), is_long), list.end());
  }
  for (Variable& variable : variables_) variable.last_choice = 0;
  choice_clauses_.resize(1);
  unconditional_.clear();
  scan_ = {};
  std::ranges::sort(learned_, {}, &Learned::clause);
  auto learned = learned_.begin();
  for (ClauseRef ref = ClauseStore::kFirst; ref != old.end(); ref = old.after(ref)) {
    if (old.kind(ref) == Kind::Dropped) continue;
    // Each clause keeps the literals that it watched, so nothing has to be propagated again.
    const ClauseRef moved = attach(old[ref], old.kind(ref));
    if (old.kind(ref) == Kind::Learned) (learned++)->clause = moved;
  }
}

}  // namespace weft::sparse
