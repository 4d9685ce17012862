#include "check/drat.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace weft::checker {

void DratChecker::load(std::span<const int> clause) {
  meter_.spend(clause.size() + 16);
  clause_.clear();
  for (const int lit : clause) clause_.push_back(2U * std::abs(lit) + (lit < 0 ? 1 : 0));
  std::sort(clause_.begin(), clause_.end());
  clause_.erase(std::unique(clause_.begin(), clause_.end()), clause_.end());
  if (!clause_.empty() && clause_.back() >= true_.size()) {
    true_.resize(std::size_t{clause_.back() | 1} + 1);
    watches_.resize(true_.size());
  }
}

DratChecker::Place& DratChecker::bucket(std::span<const Code> clause) {
  std::uint64_t hash = 0;
  for (const std::uint64_t code : clause) hash += code * code * 0x9e3779b97f4a7c15 + code;
  return buckets_[(hash ^ hash >> 32) & (buckets_.size() - 1)];
}

void DratChecker::enlarge_buckets() {
  for (Place next : std::exchange(buckets_, std::vector<Place>(8 * buckets_.size()))) {
    while (const Place place = next) {
      next = std::exchange(arena_[place + 1], std::exchange(bucket(literals(place)), place));
    }
  }
}

void DratChecker::assume(std::span<const int> clause) {
  load(clause);
  store();
}

void DratChecker::store() {
  if (refuted_) return;
  const auto open =
      std::partition(clause_.begin(), clause_.end(), [&](Code code) { return !is_false(code); }) -
      clause_.begin();
  if (open == 0) {
    refuted_ = true;
  } else if (open == 1) {
    const std::size_t size = trail_.size();
    if (true_[clause_[0]] == 0) set(clause_[0]);
    refuted_ = propagate(size);
  } else {
    if (arena_.size() + clause_.size() + 2 >= std::numeric_limits<Place>::max()) {
      throw OutOfReach("a proof is too long");
    }
    if (++stored_ > buckets_.size()) enlarge_buckets();
    const auto place = static_cast<Place>(arena_.size());
    arena_.push_back(static_cast<Code>(clause_.size()));
    arena_.push_back(std::exchange(bucket(clause_), place));
    arena_.insert(arena_.end(), clause_.begin(), clause_.end());
    watches_[clause_[0]].push_back({place, clause_[1]});
    watches_[clause_[1]].push_back({place, clause_[0]});
  }
}

void DratChecker::erase(std::span<const int> clause) {
  load(clause);
  for (Place* link = &bucket(clause_); *link != 0; link = &arena_[*link + 1], meter_.spend()) {
    const Place place = *link;
    const std::span<Code> stored = literals(place);
    const auto listed = [&](Code code) { return std::ranges::binary_search(clause_, code); };
    if (stored.size() != clause_.size() || !std::ranges::all_of(stored, listed)) continue;
    for (const Code watched : stored.first(2)) {
      std::erase_if(watches_[watched], [&](Watch watch) { return watch.clause == place; });
    }
    *link = arena_[place + 1];
    --stored_;
    return;
  }
}

void DratChecker::set(Code code) {
  true_[code] = 1;
  trail_.push_back(code);
}

void DratChecker::undo(std::size_t size) {
  for (; trail_.size() > size; trail_.pop_back()) true_[trail_.back()] = 0;
}

bool DratChecker::propagate(std::size_t from) {
  for (; from < trail_.size(); ++from) {
    if (visit_watches(trail_[from] ^ 1)) return true;
  }
  return false;
}

/// A clause watches its first two literals.
bool DratChecker::visit_watches(Code falsified) {
  std::vector<Watch>& watches = watches_[falsified];
  meter_.spend(watches.size());
  for (std::size_t i = 0; i < watches.size();) {
    if (true_[watches[i].blocker] != 0) {
      ++i;
      continue;
    }
    const std::span<Code> clause = literals(watches[i].clause);
    if (clause[0] == falsified) std::swap(clause[0], clause[1]);
    watches[i].blocker = clause[0];
    if (true_[clause[0]] != 0) continue;
    const auto other =
        std::find_if(clause.begin() + 2, clause.end(), [&](Code code) { return !is_false(code); });
    if (other != clause.end()) {
      std::swap(clause[1], *other);
      watches_[clause[1]].push_back(watches[i]);
      watches[i] = watches.back();
      watches.pop_back();
    } else if (is_false(clause[0])) {
      return true;
    } else {
      set(clause[0]);
    }
  }
  return false;
}

/// Sets all of the clause but `skipped` false, and leaves it so.
bool DratChecker::refutes_negation(std::span<const Code> clause, Code skipped) {
  const std::size_t size = trail_.size();
  for (const Code code : clause) {
    if (code == skipped || is_false(code)) continue;
    if (true_[code] != 0) return true;
    set(code ^ 1);
  }
  return propagate(size);
}

/// With the lemma set false: every resolvent on the pivot follows by unit propagation.
bool DratChecker::resolvents_follow(Code pivot) {
  const std::size_t size = trail_.size();
  for (const Place first : buckets_) {
    meter_.spend();
    for (Place place = first; place != 0; place = arena_[place + 1]) {
      const std::span<Code> partner = literals(place);
      if (std::ranges::find(partner, pivot ^ 1) == partner.end()) continue;
      const bool follows = refutes_negation(partner, pivot ^ 1);
      undo(size);
      if (!follows) return false;
    }
  }
  return true;
}

bool DratChecker::derive(std::span<const int> lemma) {
  if (refuted_) return true;
  if (lemma.empty()) return false;
  load(lemma.first(1));
  const Code pivot = clause_.front();
  // Against a pivot that is false for good stands a unit clause, whose resolvent is the lemma.
  const bool may_resolve = !is_false(pivot);
  load(lemma);
  const std::size_t size = trail_.size();
  const bool follows = refutes_negation(clause_, 0) || (may_resolve && resolvents_follow(pivot));
  undo(size);
  if (follows) store();
  return follows;
}

}  // namespace weft::checker
