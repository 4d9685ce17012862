// The cheapest path of one agent under tolls and prices.
#pragma once

#include <optional>

#include "base/budget.hpp"
#include "lazy/tolls/column.hpp"
#include "lazy/tolls/toll_table.hpp"
#include "model/motion/motion.hpp"

namespace weft {

/// What a payer is charged for its cost: the cost itself, and the price of each cut whose limit it
/// keeps to. So a higher cost can be cheaper.
class CostCharge {
 public:
  void add(Step limit, Cost price) { prices_.emplace_back(limit, price); }
  [[nodiscard]] Cost at(Step cost) const;
  /// The cost from `first` on with the least charge. With a vertex, staying there is counted in.
  struct Cheapest {
    Step cost = 0;
    Cost amount = 0;
  };
  [[nodiscard]] Cheapest cheapest_from(Step first, const TollTable& tolls, Vertex rest) const;

 private:
  std::vector<std::pair<Step, Cost>> prices_;
};

/// Where paths already are. It only breaks ties, so it may be wrong, and has a fixed size.
class Crowding {
 public:
  explicit Crowding(const Graph& graph);
  void add(const Column& column);
  void clear();
  /// 1 or 0.
  [[nodiscard]] std::uint64_t on(Vertex v, Step step) const {
    const std::size_t bit = bit_of(v, step);
    return (bits_[bit / 64] >> bit % 64 & 1) | std::uint64_t{parked_from_[v] <= step};
  }

 private:
  [[nodiscard]] std::size_t bit_of(Vertex place, Step step) const {
    // A word has 64 steps of one vertex, as a search comes back to a vertex in the next steps.
    const auto when = static_cast<std::size_t>(step);
    return ((when / 64 * parked_from_.size() + place.value()) & (bits_.size() - 1)) * 64 +
           when % 64;
  }

  bool empty_ = true;
  std::vector<std::uint64_t> bits_;
  IndexVector<Vertex, Step> parked_from_;
};

struct PricingRequest {
  Motion& motion;
  const CostCharge& charge;
  const TollTable& tolls;
  const Crowding& crowding;
  /// Paths are followed while their delay is at most this.
  Step slack = 0;
  /// Only paths that pay less are looked for.
  std::optional<Cost> known = std::nullopt;
  /// Varies the choice among equally good paths.
  std::uint32_t salt = 0;
  /// If this is not 0, the search first looks for a path without any toll, and keeps only so many
  /// nodes of each step. On open ground that mostly spares it the rest.
  std::size_t beam = 0;
};

struct PricingAnswer {
  /// No path pays less.
  Cost payment = 0;
  /// One that pays just that, unless the known one does.
  std::optional<Column> column = std::nullopt;
  std::int64_t nodes = 0;
  /// The agent pays no toll on its way.
  bool at_floor = false;
};

/// A dynamic program over the steps, which drops each node that cannot beat the best path so far.
/// It keeps its memory from one search to the next.
class PricedSearch {
 public:
  PricingAnswer find(const PricingRequest& request);

 private:
  /// From the highest bits down: the tolls so far, what breaks ties, and the node that it came
  /// from. So the least rank is the best way to a state, and choosing it takes no branch.
  using Rank = std::uint64_t;
  struct Node {
    State state;
    /// Its position among the nodes of the step before.
    int parent = 0;
  };
  /// A node of the current step.
  struct Tip {
    Rank rank = 0;
    const TollTable::Cell* due = nullptr;
  };
  /// The best way to end so far.
  struct End {
    Node node;
    Step step = -1;
    Step cost = 0;
    bool broken_off = false;
  };

  void set_floors(const PricingRequest& request);
  /// Turns the states that have been reached into the nodes of a step, if they may beat the best.
  template <bool kPlain>
  void sift(const PricingRequest& request, Step step);
  void narrow(std::size_t beam);
  void try_to_end(const PricingRequest& request, Step step);
  template <bool kPlain>
  void spread(const PricingRequest& request, Step step);
  template <bool kPlain>
  void sweep(const PricingRequest& request, std::size_t beam);
  /// Looks for a path that pays less than `least_`, and returns the number of nodes.
  std::int64_t search(const PricingRequest& request, std::size_t beam);
  [[nodiscard]] Column column_of(const Motion& motion) const;

  /// By the number of a state, its best rank at the next step; and the states that have one.
  std::vector<Rank> ranks_;
  std::vector<State> reached_;
  std::size_t reached_count_ = 0;
  std::vector<Node> nodes_;
  /// Where the nodes of each step begin, and where the last ones end.
  std::vector<std::size_t> layers_;
  std::vector<Tip> tips_;
  std::vector<Rank> contenders_;
  /// For each delay up to the slack: the least charge for that delay or any higher.
  std::vector<Cost> floors_;
  CostCharge::Cheapest beyond_;
  /// The one vertex on which the agent can stay, if there is one.
  Vertex rest_;
  Cost least_ = 0;
  End end_;
};

}  // namespace weft
