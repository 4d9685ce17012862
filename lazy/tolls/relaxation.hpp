#pragma once

#include "lazy/bounding/payers.hpp"
#include "lazy/tolls/path_mix.hpp"
#include "lazy/tolls/priced_search.hpp"

namespace weft {

/// The Lagrangian relaxation, solved by column generation. In each round, every payer looks for its
/// cheapest path under one tariff. That proves a bound, and the paths go into the mix, from which
/// the next tariff comes.
///
/// Two agents both have to be on one vertex at step 3, unless they wait a step. With a toll of 1
/// there, each pays 1 more than its distance whatever it does. The toll is collected once, so the
/// bound is 1 above the sum of the distances.
class Relaxation {
 public:
  Relaxation(const Graph& graph, const Rules& rules, const CostVector& least);

  /// Each payer needs one of these two in each round. Different payers may be dealt with side by
  /// side, but for those with paths in the first round. This one returns the nodes of its search.
  std::int64_t find_path(AgentId agent, Motion& motion, PricedSearch& search);
  /// The payer only chooses a cost, and is in nobody's way.
  void find_cost(AgentId payer);

  /// Ends the round. Its bound may be lower than that of an earlier one.
  Tariff conclude();
  /// It counts from the next round on, and starts at that price in steps. The cut names no cost
  /// below the least.
  void add(const Cut& cut, float price = 0) { mix_.add(cut, price); }
  void begin_round(std::uint32_t salt, const Budget& budget);

  [[nodiscard]] const PathMix& mix() const { return mix_; }
  /// Counted from 0.
  [[nodiscard]] int round() const { return round_; }

 private:
  struct Payer {
    Step least = 0;
    CostCharge charge = {};
    Step slack = 0;
    /// The slack has grown since the last round, so its columns that are broken off are too cheap.
    bool widened = false;
    /// Those of its largest search.
    std::int64_t nodes = 0;
    /// What its cheapest column pays.
    std::optional<Cost> known = std::nullopt;
    PricingAnswer answer = {};
  };

  void widen(AgentId agent);

  const Graph& graph_;
  Rules rules_;
  PathMix mix_;
  IndexVector<AgentId, Payer> payers_;
  Tariff tariff_;
  TollTable table_;
  Crowding crowding_;
  std::uint32_t salt_ = 0;
  int round_ = 0;
};

}  // namespace weft
