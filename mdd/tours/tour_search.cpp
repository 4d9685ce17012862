#include <algorithm>

#include "base/flat_map.hpp"
#include "mdd/tours/spanning_tree.hpp"
#include "mdd/tuning.hpp"

namespace weft {
namespace {

class TourSearch final : public TourCosts {
 public:
  TourSearch(const GoalMatrix& goals, const Budget& budget)
      : matrix_(goals), bound_(goals), known_(goals.size()), ticker_(budget) {
    bound_.tune();
  }

  /// Iterative deepening. A search that fails leaves a higher bound behind for the next.
  Step through(int from, GoalSet left, Step limit) override {
    Known known = look_up(from, left);
    while (!known.exact && known.cost <= limit && known.cost < kUnreachable) {
      known = deepen(from, left, known.cost);
    }
    return known.cost;
  }

 private:
  struct Known {
    Step cost = -1;
    bool exact = false;
  };

  Known look_up(int from, GoalSet left) {
    if (left == 0) return {matrix_.closing[from], true};
    const Known known = known_[from].get(left);
    if (known.cost >= 0) return known;
    ticker_.tick();
    return remember(from, left, {bound_.from(from, left | only(from)), false});
  }

  Known remember(int from, GoalSet left, Known known) {
    if (remembered_ >= tuning::kMostRememberedTours) {
      known_.assign(known_.size(), {});
      remembered_ = 0;
    }
    Known& entry = known_[from][left];
    remembered_ += entry.cost < 0 ? 1 : 0;
    return entry = known;
  }

  /// Decides whether a tour of cost `cost`, which is a lower bound, exists.
  Known deepen(int from, GoalSet left, Step cost) {
    Step least = kUnreachable;
    for (GoalSet untried = left; untried != 0 && least > cost; untried &= untried - 1) {
      const int next = std::countr_zero(untried);
      const Step leg = matrix_.between[from][next];
      least = std::min(least, leg + through(next, left ^ only(next), cost - leg));
    }
    return remember(from, left, {least, least <= cost});
  }

  const GoalMatrix& matrix_;
  SpanningTreeBound bound_;
  std::vector<FlatMap<Known>> known_;
  std::size_t remembered_ = 0;
  BudgetTicker ticker_;
};

}  // namespace

std::unique_ptr<TourCosts> searched_tour_costs(const GoalMatrix& goals, const Budget& budget) {
  return std::make_unique<TourSearch>(goals, budget);
}

}  // namespace weft
