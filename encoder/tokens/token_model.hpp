#pragma once

#include "encoder/complete/complete_model.hpp"
#include "encoder/tokens/token_network.hpp"

namespace weft {

/// The complete model of a problem for which `is_token_problem` holds: one commodity, with a
/// variable for each site and each link of its network.
///
/// Fuel is counted in reduced costs. The potential of a site is the least price plus fuel that
/// brings a token there, and a link weighs its fuel less the rise in potential. Potentials cancel
/// along a path, so this changes every plan's cost by one constant, but most links of a good plan
/// weigh nothing and a link that is too heavy for the slack can be left out.
class TokenModel final : public CompleteModel {
 public:
  /// `steps` leaves out the plans that go on for longer after the last entry, so the model is not
  /// complete. Deadlines ignore it.
  TokenModel(const Run& run, Cost bound, const ModelOptions& options,
             std::optional<Step> steps = std::nullopt);

  [[nodiscard]] const TokenNetwork& network() const { return network_; }
  /// After the clauses are written: a token takes this link. False for none.
  [[nodiscard]] Lit lit(LinkId link) const { return link.valid() ? lits_[link] : Lit::falsity(); }

 private:
  Cost weigh_fuel(const ModelOptions& options);
  Cost weigh_endings(const IndexVector<SiteId, Step>& potentials);
  Cost weigh_targets();
  std::vector<Tally> write_plans(Sink& sink, Reading* reading) override;
  std::vector<Tally> make_variables(Sink& sink);
  IndexVector<SiteId, Lit> write_sites(Sink& sink);
  Lit write_site(const TokenNetwork::Site& site, Clause in, Clause out, Sink& sink);
  void write_rules(const IndexVector<SiteId, Lit>& occupied, Sink& sink);

  const Run& run_;
  TokenNetwork network_;
  /// What taking a link costs; if negative, what not taking it costs.
  IndexVector<LinkId, Step> weights_;
  IndexVector<LinkId, Lit> lits_;
};

}  // namespace weft
