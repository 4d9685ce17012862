#include "lazy/bounding/core_guided.hpp"

#include <algorithm>
#include <cassert>
#include <tuple>
#include <utility>

#include "encoder/sat/totalizer.hpp"
#include "lazy/tuning.hpp"

namespace weft {

TermId CoreGuided::add(Unary number, CoreMember first, Cost weight, int rank) {
  return terms_.add({std::move(number), first, {weight}, rank});
}

Cost CoreGuided::take_weight(TermId term, Cost most) {
  const Cost taken = std::min(most, terms_[term].weights.front());
  terms_[term].weights.front() -= taken;
  return taken;
}

void CoreGuided::pass_on(TermId term, int level, Cost weight) {
  std::vector<Cost>& weights = terms_[term].weights;
  if (std::ssize(weights) == level + 1) weights.push_back(0);
  assert(weights[level] >= weight && "no weight is counted in the bound twice");
  weights[level] -= weight;
  weights[level + 1] += weight;
}

void CoreGuided::mark_broken(const CostVector& costs) {
  IndexVector<CoreId, int> true_members;
  const auto is_true = [&](const CoreMember& member) {
    return (member.agent.valid() ? costs[member.agent] : true_members[member.core]) > member.limit;
  };
  for (const Core& core : *cores_)
    true_members.push_back(static_cast<int>(std::ranges::count_if(core.members, is_true)));
  for (Assumed& assumed : assumed_) {
    CoreMember member = terms_[assumed.term].first;
    member.limit += assumed.level;
    assumed.broken = is_true(member);
  }
}

std::vector<Lit> CoreGuided::assumptions(Sink& sink, const CostVector* near) {
  assumed_.clear();
  for (const TermId id : terms_.indices()) {
    Term& term = terms_[id];
    for (int level = 0; !term.waiting && level < std::ssize(term.weights); ++level) {
      if (term.weights[level] == 0) continue;
      const Lit above = term.unary(level, sink);
      assert(above != Lit::truth() && "no number starts above its first literal");
      if (!above.constant()) assumed_.push_back({~above, id, level});
    }
  }
  if (near != nullptr) mark_broken(*near);
  std::ranges::stable_sort(assumed_, std::greater(), [&](const Assumed& assumed) {
    const Term& term = terms_[assumed.term];
    return std::tuple(!assumed.broken, term.rank, term.weights[assumed.level]);
  });
  std::vector<Lit> lits;
  for (const Assumed& assumed : assumed_) lits.push_back(assumed.lit);
  return lits;
}

void CoreGuided::relax(std::span<const Lit> core, Sink& sink) {
  // Two numbers may share a literal; the core accounts for one of them.
  std::vector<Assumed> members;
  Cost weight = std::numeric_limits<Cost>::max();
  for (const Lit lit : core) {
    const Assumed& member = members.emplace_back(*std::ranges::find(assumed_, lit, &Assumed::lit));
    weight = std::min(weight, terms_[member.term].weights[member.level]);
  }
  assert(!core.empty() && weight > 0);
  std::vector<Lit> rises;
  const CoreId id = cores_->add({weight, {}});
  for (const Assumed& member : members) {
    rises.push_back(~member.lit);
    cores_->back().members.emplace_back(terms_[member.term].first).limit += member.level;
    pass_on(member.term, member.level, weight);
  }
  bound_ += weight;
  sink.add(rises);
  if (rises.size() == 1) return;
  const auto count = [totalizer = Totalizer(rises)](int k, Sink& into) mutable {
    return totalizer.exceeds(k + 1, into);
  };
  terms_[add(count, {.core = id, .limit = 1}, weight, -1)].waiting = true;
}

bool CoreGuided::resume() {
  bool any = false;
  for (Term& term : terms_) any = std::exchange(term.waiting, false) || any;
  return any;
}

std::vector<Lit> small_core(SatSolver& solver, std::span<const Lit> assumptions) {
  const bool shrink = std::ranges::count_if(assumptions, [&](Lit lit) {
                        return solver.failed(lit);
                      }) <= tuning::kMostShrunk;
  return shrunk_core(solver, assumptions, [&](std::span<const Lit> lits) {
    return shrink ? solver.solve(lits, tuning::kShrinkInModel) : Answer::Unknown;
  });
}

std::vector<Lit> shrunk_core(const SatSolver& solver, std::span<const Lit> assumptions,
                             const std::function<Answer(std::span<const Lit>)>& ask) {
  const auto needed = [&](Lit lit) { return solver.failed(lit); };
  std::vector<Lit> core;
  for (const Lit lit : assumptions) {
    if (needed(lit) && std::ranges::find(core, lit) == core.end()) core.push_back(lit);
  }
  std::vector<Lit> kept;
  while (!core.empty() && kept.size() + core.size() > 1) {
    const Lit candidate = core.back();
    core.pop_back();
    std::vector<Lit> rest = core;
    rest.insert(rest.end(), kept.rbegin(), kept.rend());
    if (ask(rest) == Answer::Unsatisfiable) {
      std::erase_if(core, std::not_fn(needed));
      std::erase_if(kept, std::not_fn(needed));
    } else {
      kept.push_back(candidate);
    }
  }
  core.insert(core.end(), kept.rbegin(), kept.rend());
  return core;
}

}  // namespace weft
