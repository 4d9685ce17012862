#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "solve/feasibility/feasibility.hpp"
#include "solve/feasibility/states.hpp"

namespace weft {
namespace {
namespace exhaustion {

using State = JointStates::State;

/// States of one width, in the order in which they came. One block, so that freeing it is instant.
class StateSet {
 public:
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::span<const std::int32_t> operator[](std::size_t i) const {
    return {words_.data() + i * width_, width_};
  }

  bool insert(const State& state) {
    width_ = state.size();
    if (2 * size_ >= slots_.size()) grow();
    std::uint32_t& slot = slot_of(state);
    if (slot != 0) return false;
    words_.insert(words_.end(), state.begin(), state.end());
    slot = static_cast<std::uint32_t>(++size_);
    return true;
  }

 private:
  std::uint32_t& slot_of(std::span<const std::int32_t> state) {
    std::uint64_t hash = 0;
    for (const std::int32_t word : state) {
      hash = (hash + static_cast<std::uint32_t>(word)) * 0x9e3779b97f4a7c15;
      hash ^= hash >> 29;
    }
    for (;; ++hash) {
      std::uint32_t& slot = slots_[hash & (slots_.size() - 1)];
      if (slot == 0 || std::equal(state.begin(), state.end(), (*this)[slot - 1].begin())) {
        return slot;
      }
    }
  }

  void grow() {
    slots_.assign(std::max<std::size_t>(64, 2 * slots_.size()), 0);
    for (std::uint32_t i = 0; i < size_; ++i) slot_of((*this)[i]) = i + 1;
  }

  std::size_t width_ = 0;
  std::size_t size_ = 0;
  State words_;
  /// A state's position plus one, or 0.
  std::vector<std::uint32_t> slots_;
};

struct OutOfWork {};

std::string_view aim_of(Kind kind) {
  if (kind == Kind::Deadlines) return "meets every deadline";
  if (kind == Kind::MultiGoal) return "completes every tour";
  return kind == Kind::Mapf ? "has every agent at its goal" : "fills the targets";
}

}  // namespace exhaustion
}  // namespace

Feasibility decide_by_exhaustion(const Problem& problem, const Budget& budget, std::int64_t work) {
  if (problem.objective == Objective::Targets) return {Verdict::Solvable};
  if (!JointStates::fits(problem)) return {};
  exhaustion::StateSet seen;
  BudgetTicker ticker(budget);
  const auto spend = [&](std::int64_t amount) {
    ticker.tick();
    if ((work -= amount) < 0) throw exhaustion::OutOfWork();
  };
  bool solved = false;
  JointStates states(
      problem, [&] { spend(1 + (problem.agents.count() + std::ssize(problem.deadlines)) / 4); },
      [&](const JointStates::State& state) {
        spend(std::ssize(state));
        if (seen.insert(state) && states.solved(state)) solved = true;
      });
  try {
    states.visit_start();
    for (std::size_t next = 0; next < seen.size() && !solved; ++next) {
      states.visit_successors({seen[next].begin(), seen[next].end()});
    }
  } catch (const exhaustion::OutOfWork&) {
    if (!solved) return {};
  }
  if (solved) return {Verdict::Solvable};
  return {Verdict::Unsolvable,
          fmt::format("no arrangement that the agents can reach {} (all {} were tried); they need "
                      "more room{}",
                      exhaustion::aim_of(problem.kind), seen.size(),
                      problem.kind == Kind::Deadlines ? " or more time" : " to pass one another")};
}

}  // namespace weft
