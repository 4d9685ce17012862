// The linear program behind the tolls, over the paths that have been found so far.
#pragma once

#include "base/budget.hpp"
#include "lazy/tolls/column.hpp"
#include "lazy/tolls/contention.hpp"
#include "model/tolls.hpp"

namespace weft {

/// Each payer takes a mix of its columns, with weights that add up to 1. The mixes may put a weight
/// of 1 on a place, and on the limits of a cut one less than it has agents. The tolls and prices
/// are the multipliers of those rows, in the method of the augmented Lagrangian: a row's price
/// rises with its load, payers move their weight to their cheapest columns one after the other, and
/// the prices at which they come to rest are the starting point of the next round.
class PathMix {
 public:
  struct Share {
    Column column;
    float weight = 0;
    /// The rounds for which it has had no weight.
    int idle = 0;
    std::vector<RowId> rows = {};
  };

  /// `least` has each payer's cost alone.
  PathMix(const Graph& graph, const Rules& rules, IndexVector<AgentId, Step> least);

  void add(AgentId payer, Column column);
  /// The cut names no cost below the least.
  void add(const Cut& cut, float price = 0);
  /// Forgets the payer's columns that are broken off, as a search with more slack will do better.
  void retire_broken(AgentId payer);
  /// One round. Every payer has a column. Returns the tolls and prices, with what each payer's
  /// cheapest column pays under them.
  Tariff settle(const Budget& budget);

  [[nodiscard]] const std::vector<Share>& shares(AgentId payer) const { return shares_[payer]; }
  /// The weight of the payer's columns that cost at most so much.
  [[nodiscard]] float weight_within(Lateness limit) const;

 private:
  struct CutRow {
    Cut cut;
    float capacity = 0;
    /// The least delay that meets it, which is how high its price may have to go.
    float depth = 1;
    float price = 0;
  };
  /// A row's price is `pressure` or 0, whichever is more. A unit of load adds `slope` to it.
  struct Rows {
    IndexVector<RowId, float> pressure;
    IndexVector<RowId, float> slope;
  };

  void drop_idle();
  void build_rows(const Budget& budget);
  void load_rows();
  /// Returns the number of entries that it has read.
  std::size_t rebalance(std::vector<Share>& shares);
  void shift(Share& from, Share& to, float gain);
  [[nodiscard]] Tariff tariff() const;

  IndexVector<AgentId, Step> least_;
  IndexVector<AgentId, std::vector<Share>> shares_;
  Contention contention_;
  /// The first rows, with their prices; those of the cuts come after them.
  std::vector<Place> places_;
  std::vector<CutRow> cuts_;
  Rows rows_;
  IndexVector<RowId, char> marked_;
  std::vector<float> prices_;
};

}  // namespace weft
