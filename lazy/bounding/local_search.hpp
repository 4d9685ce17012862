// Small hitting sets, found without any proof that they are least.
#pragma once

#include <map>

#include "base/budget.hpp"
#include "base/random.hpp"
#include "lazy/bounding/payers.hpp"

namespace weft {

/// A local search for costs that meet all cuts with a low sum. It holds the sum below the best so
/// far, meets one broken cut after another, and takes the steps for that from the agents that are
/// missed least. A cut weighs more for each move that it stays broken, which leads the search out
/// of a local minimum. That is the row weighting of local searches for set covers.
class LocalSearch {
 public:
  LocalSearch(const CostVector& least, const Budget& budget, std::uint64_t seed)
      : least_(least), budget_(budget), random_(seed) {}

  /// Some cost of the cut is finite, and none is below the least.
  void add(const Cut& cut);
  /// Changes the costs of the cuts' agents so that they meet all cuts, and returns the sum of their
  /// delays. It stops at a sum of `enough`, or after so many moves without a lower sum.
  Cost improve(CostVector& costs, Cost enough, int patience);
  /// The sum of the delays of the cuts' agents.
  [[nodiscard]] Cost delay_of(const CostVector& costs) const;

 private:
  using PayerId = Index<struct LocalPayerTag>;
  using LevelId = Index<struct LevelTag>;
  using RowId = Index<struct LocalRowTag>;

  /// A delay that some cut asks of an agent.
  struct Level {
    PayerId payer;
    Step delay = 0;
    /// If the agent has that delay, the weight of the cuts that nobody else meets. If not, the
    /// weight of the broken cuts that it would meet.
    Cost score = 0;
    std::vector<RowId> rows = {};
  };
  struct Payer {
    AgentId agent;
    /// By rising delay, of which it has the first so many.
    std::vector<LevelId> levels = {};
    int reached = 0;
    Step delay = 0;
    std::int64_t moved_at = 0;
  };
  /// A cut.
  struct Row {
    std::vector<LevelId> levels;
    Cost weight = 1;
    /// How many of its levels are reached, and the exclusive or of their numbers.
    int met = 0;
    int meeting = 0;
    /// Its place in `broken_`.
    int position = 0;
  };
  /// An agent goes to so many of its levels, for that much score in each step of delay.
  struct Move {
    PayerId payer = {};
    int reached = 0;
    double rate = 0;
  };

  LevelId level_of(Lateness lateness);
  [[nodiscard]] Step delay_at(const Payer& payer, int reached) const {
    return reached == 0 ? 0 : levels_[payer.levels[reached - 1]].delay;
  }
  void note_broken(RowId id);
  void note_met(RowId id);
  void switch_on(LevelId id);
  void switch_off(LevelId id);
  void make(const Move& move);
  [[nodiscard]] bool is_better(const Move& move, const Move& best) const;
  Move best_rise(RowId id);
  Move best_fall(PayerId spared);
  void add_weight(Row& row, Cost weight);
  void weigh_broken();
  void start_from(const CostVector& costs);
  void write(CostVector& costs) const;

  const CostVector& least_;
  const Budget& budget_;
  Random random_;
  std::map<AgentId, PayerId> payer_of_;
  IndexVector<PayerId, Payer> payers_;
  IndexVector<LevelId, Level> levels_;
  IndexVector<RowId, Row> rows_;
  std::vector<RowId> broken_;
  /// The sum of the delays.
  Cost sum_ = 0;
  std::int64_t moves_ = 0;
  /// Entries that were read since the budget was last told.
  std::int64_t work_ = 0;
};

}  // namespace weft
