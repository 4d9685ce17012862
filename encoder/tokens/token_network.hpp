#pragma once

#include <map>

#include "base/budget.hpp"
#include "model/distances.hpp"
#include "weft/problem.hpp"

namespace weft {

/// Whether the agents are interchangeable and time is free: deadlines, and anonymous `fuel`.
bool is_token_problem(const Problem& problem);

using SiteId = Index<struct SiteTag>;
using LinkId = Index<struct LinkTag>;

/// The time-expanded graph, as far as it can be reached, through which each agent sends a token.
///
/// The token of an agent that takes a target leaves the network there. A hot swap is a second token
/// that passes through the held target (Fine, Atzmon and Agmon 2023): it moves in during step t and
/// moves out during step t + handover.
class TokenNetwork {
 public:
  struct Site {
    enum class Role : std::uint8_t { Cell, Handover, Exit };
    Vertex vertex;
    /// The step in which its tokens move on.
    Step step = 0;
    Role role = Role::Cell;
    /// The most tokens that it holds; above 1 only in a handover.
    int capacity = 1;
    /// The target on this vertex that is past its deadline, or -1. A handover needs it acquired,
    /// and a cell needs it missed.
    int target = -1;
  };

  /// A link without a tail brings in an agent's token; one without a head takes a token out.
  struct Link {
    SiteId tail;
    SiteId head;
    bool moves = false;
    /// Every plan uses it.
    bool required = false;
  };

  /// Holds, of every plan whose fuel is within `bound`, one that costs no more.
  TokenNetwork(const Problem& problem, Cost bound, const Budget& budget);

  [[nodiscard]] const IndexVector<SiteId, Site>& sites() const { return sites_; }
  /// In the order of the steps of their tails.
  [[nodiscard]] const IndexVector<LinkId, Link>& links() const { return links_; }
  [[nodiscard]] const IndexVector<AgentId, LinkId>& entries() const { return entries_; }
  /// The link of each target; none if no token can be there in time.
  [[nodiscard]] const std::vector<LinkId>& targets() const { return targets_; }
  /// Whether some target that every plan needs cannot be reached.
  [[nodiscard]] bool hopeless() const;

  /// For each site, the least of an agent's price plus the fuel that it needs to get there.
  /// An agent of price kUnreachable is left out.
  [[nodiscard]] IndexVector<SiteId, Step> least_fuel(
      const IndexVector<AgentId, Step>& prices) const;
  /// For each site, the least weight of a way out. Negative weights count as 0.
  [[nodiscard]] IndexVector<SiteId, Step> least_to_go(
      const IndexVector<LinkId, Step>& weights) const;

  /// The plan in which the tokens take these links, which are in order.
  [[nodiscard]] Plan plan(std::span<const LinkId> taken) const;

 private:
  class Builder;

  const Problem& problem_;
  const Budget& budget_;
  IndexVector<SiteId, Site> sites_;
  IndexVector<LinkId, Link> links_;
  IndexVector<AgentId, LinkId> entries_;
  std::vector<LinkId> targets_;
  bool targets_required_ = false;
};

}  // namespace weft
