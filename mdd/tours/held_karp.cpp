#include <algorithm>

#include "mdd/tours/tour_costs.hpp"

namespace weft {
namespace {

class HeldKarpTable final : public TourCosts {
 public:
  HeldKarpTable(const GoalMatrix& goals, const Budget& budget) : goals_(goals.size()) {
    budget.reserve(static_cast<double>(only(goals_) * goals_ * sizeof(Step)));
    costs_.assign(only(goals_) * goals_, kUnreachable);
    std::copy(goals.closing.begin(), goals.closing.end(), costs_.begin());
    BudgetTicker ticker(budget);
    for (GoalSet left = 1; left < only(goals_); ++left) {
      ticker.tick();
      for_each_goal(left, [&](int next) {
        const Step rest = cost(next, left ^ only(next));
        for (int from = 0; from < goals_; ++from) {
          cost(from, left) = std::min(cost(from, left), goals.between[from][next] + rest);
        }
      });
    }
  }

  Step through(int from, GoalSet left, Step /*limit*/) override { return cost(from, left); }

 private:
  Step& cost(int from, GoalSet left) { return costs_[left * goals_ + from]; }

  int goals_;
  std::vector<Step> costs_;
};

}  // namespace

std::unique_ptr<TourCosts> tabulated_tour_costs(const GoalMatrix& goals, const Budget& budget) {
  return std::make_unique<HeldKarpTable>(goals, budget);
}

}  // namespace weft
