#include "check/formula.hpp"

#include <algorithm>

namespace weft::checker {

void Formula::add(Clause clause) {
  constexpr std::size_t kMostLiterals = 1 << 28;
  std::erase(clause, -kTrue);
  std::ranges::sort(clause);
  clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
  const auto always = [&](int lit) {
    return lit == kTrue || std::ranges::binary_search(clause, -lit);
  };
  if (std::ranges::any_of(clause, always)) return;
  // Some outside checkers cannot read an empty clause.
  if (clause.empty()) clause.push_back(-kTrue);
  if (literals_.size() > kMostLiterals) throw OutOfReach("a formula is too large");
  literals_.insert(literals_.end(), clause.begin(), clause.end());
  literals_.push_back(0);
  ++clauses_;
}

std::string Formula::dimacs() const {
  std::string text = "p cnf " + std::to_string(variables_) + " " + std::to_string(clauses_) + "\n";
  for (const int lit : literals_) text.append(std::to_string(lit)).push_back(lit == 0 ? '\n' : ' ');
  return text;
}

int CostLiterals::late(Limit limit) {
  if (limit.value == kNever) return -Formula::kTrue;
  if (limit.value < motions_.least_cost(limit.of, meter_)) return Formula::kTrue;
  std::map<int, int>& known = late_[limit.of];
  const auto [entry, is_new] = known.try_emplace(limit.value, 0);
  if (!is_new) return entry->second;
  const int lit = entry->second = formula_.fresh();
  if (entry != known.begin()) formula_.add({-lit, std::prev(entry)->second});
  if (std::next(entry) != known.end()) formula_.add({-std::next(entry)->second, lit});
  return lit;
}

Clause CostLiterals::clause_of(const Cut& cut) {
  Clause clause;
  for (const Limit limit : cut.within) clause.push_back(late(limit));
  return clause;
}

/// At least `count` of the core's `size` literals from `first` on hold: a totalizer (Bailleux and
/// Boufkhad 2003), of which only the outputs that are asked for get clauses.
int CostLiterals::at_least(int core, int first, int size, int count) {
  meter_.spend(16);
  if (count == 0) return Formula::kTrue;
  if (count > size) return -Formula::kTrue;
  if (size == 1) return cores_[core][first];
  int& lit = counts_[{core, first, size, count}];
  if (lit != 0) return lit;
  lit = formula_.fresh();
  const int half = size / 2;
  for (int left = std::max(0, count - (size - half)); left <= std::min(count, half); ++left) {
    formula_.add({-at_least(core, first, half, left),
                  -at_least(core, first + half, size - half, count - left), lit});
  }
  return lit;
}

std::vector<Clause> CostLiterals::deny(const std::vector<Core>& cores) {
  Clause some_broken;
  for (const Core& core : cores) {
    Clause clause;
    for (const Limit limit : core.agents) clause.push_back(late(limit));
    for (const auto [earlier, count] : core.cores) {
      clause.push_back(at_least(earlier, 0, static_cast<int>(cores_[earlier].size()), count + 1));
    }
    const int broken = some_broken.emplace_back(formula_.fresh());
    for (const int lit : clause) formula_.add({-broken, -lit});
    cores_.push_back(std::move(clause));
  }
  formula_.add(some_broken);
  return cores_;
}

}  // namespace weft::checker
