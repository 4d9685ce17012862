// From the SAT engine's record to the checker's claims: keep the cuts that the cores need, prove
// each, and prove the cores from them. Any first few cores prove a bound of their own, so a stage
// that runs out of its share of the time hands on those that it has dealt with.
#include <set>

#include "base/parallel.hpp"
#include "check/cores.hpp"
#include "check/groups/exhaustion.hpp"
#include "check/groups/group_formula.hpp"
#include "check/groups/tariff.hpp"
#include "check/kinds/pools.hpp"
#include "lazy/bounding/cost_bounding.hpp"
#include "lazy/passages/long_edge_group.hpp"
#include "lazy/tuning.hpp"
#include "tools/certificate/certificate.hpp"
#include "tools/certificate/evidence.hpp"
#include "tools/certificate/proving.hpp"
#include "tools/certificate/records.hpp"
#include "tools/certificate/tariff_evidence.hpp"

namespace weft {
namespace {

checker::Cut claim_of(const checker::Problem& problem, Cut cut) {
  std::ranges::sort(cut);
  checker::Cut claim;
  for (const auto [id, cost, parked] : cut) {
    claim.within.push_back({id.value(), cost == kUnreachable ? checker::kNever : cost});
    if (!parked || id.value() >= problem.size()) continue;
    const checker::Agent& agent = problem.agents[id.value()];
    if (!agent.prices.empty() ||
        (agent.ends.size() == 1 && agent.afterwards == checker::Afterwards::Stays))
      claim.parked.push_back(id.value());
  }
  return claim;
}

std::vector<checker::Core> claims_of(const CoreList& cores) {
  std::vector<checker::Core> claims;
  for (const Core& core : cores) {
    checker::Core& claim = claims.emplace_back(checker::Core{static_cast<int>(core.weight)});
    for (const auto [agent, earlier, limit] : core.members) {
      if (agent.valid()) claim.agents.push_back({agent.value(), limit});
      if (earlier.valid()) claim.cores.push_back({earlier.value(), limit});
    }
  }
  return claims;
}

Cost weight_of(std::span<const checker::Core> cores) {
  Cost weight = 0;
  for (const checker::Core& core : cores) weight += core.weight;
  return weight;
}

std::size_t movers_of(const checker::Cut& cut) { return cut.within.size() - cut.parked.size(); }

/// Those with the fewest moving agents come first, since they are the cheapest to prove. A cut that
/// follows from one before it is left out.
std::vector<checker::Cut> strongest_cuts(const checker::Problem& problem,
                                         const std::vector<Cut>& cuts) {
  std::vector<checker::Cut> all;
  // Of two cuts on the same agents, the later tends to be the stronger.
  for (auto cut = cuts.rbegin(); cut != cuts.rend(); ++cut) all.push_back(claim_of(problem, *cut));
  std::ranges::stable_sort(all, {}, movers_of);
  std::vector<checker::Cut> kept;
  for (const checker::Cut& cut : all) {
    const auto implies = [&](checker::Limit limit) {
      const auto own = std::ranges::find(cut.within, limit.of, &checker::Limit::of);
      return own != cut.within.end() && own->value <= limit.value;
    };
    const auto subsumes = [&](const checker::Cut& other) {
      return std::ranges::all_of(other.within, implies);
    };
    if (std::ranges::none_of(kept, subsumes)) kept.push_back(cut);
  }
  return kept;
}

/// Adds what records prove to one body of evidence. No two of the records name the same agent.
class CutCertifier {
 public:
  CutCertifier(const Run& run, checker::Motions& motions) : run_(run), motions_(motions) {}

  /// The engine proves only now and then what its cuts force. This makes the bound exactly the
  /// least sum that meets them, unless that is too hard.
  void finish_round(BoundRecord& record, const Budget& budget) {
    if (record.joint || record.cuts->empty()) return;
    const Run own{run_.problem, run_.options, budget, run_.progress, run_.distances};
    try {
      checker::Meter meter = meter_of(budget);
      CostVector least(motions_.problem().payers(), 0);
      const auto bounding = bound_by_cuts(own, least);
      for (const Cut& cut : *record.cuts) {
        for (const Lateness& lateness : cut) {
          least[lateness.agent] = motions_.least_cost(lateness.agent.value(), meter);
        }
        bounding->add(cut);
      }
      CostVector costs = least;
      const auto report = [&](const ProvenDelay& delay) {
        if (delay.steps <= record.delay.steps) return;
        record.bound += delay.steps - record.delay.steps;
        record.delay = delay;
      };
      bounding->guess(costs, report, tuning::kLastGuessPatience);
      bounding->prove(costs, report, tuning::kLastProofEffort);
    } catch (const LimitReached&) {
      // The bound that was reached stands.
    }
  }

  Evidence certify(const std::vector<BoundRecord>& records, Cost wanted) {
    try {
      const Budget budget = share_of(run_, 0.9);
      if (motions_.problem().sums()) return for_sum(records, budget);
      if (records.front().bound >= 0) return for_makespan(records.front(), wanted, budget);
    } catch (const LimitReached&) {
      // What the agents cost alone needs no evidence.
    }
    evidence_ = {};
    evidence_.claims.lower_bound = checked_start(run_.budget);
    return concluded(evidence_.claims.lower_bound, run_.budget);
  }

 private:
  Cost checked_start(const Budget& budget) {
    checker::Meter meter = meter_of(budget);
    return starting_bound(motions_, meter);
  }

  Evidence concluded(Cost start, const Budget& budget) {
    evidence_.conclude(motions_, start, budget);
    return std::move(evidence_);
  }

  /// Adds as many of the first cuts as can be proven in time, and returns their number.
  std::size_t add_cuts(std::vector<checker::Cut> cuts, const Budget& budget) {
    std::vector<std::optional<std::string>> proofs(cuts.size());
    try {
      const Run own{run_.problem, run_.options, budget, run_.progress, run_.distances};
      const bool long_edges = has_long_edges(own);
      parallel_for(run_.options.threads, static_cast<int>(cuts.size()), [&](int i) {
        if (long_edges) proofs[i] = prove_by_meetings(own, motions_, cuts[i]);
        if (!proofs[i]) proofs[i] = prove_cut(motions_, cuts[i], budget);
      });
    } catch (const LimitReached&) {
      // The caller sees how far it got.
    }
    std::size_t added = 0;
    for (; added < cuts.size() && proofs[added]; ++added) {
      if (!proofs[added]->empty()) cuts[added].proof = evidence_.add_proof(*proofs[added]);
      evidence_.claims.cuts.push_back(std::move(cuts[added]));
    }
    return added;
  }

  Evidence for_makespan(const BoundRecord& record, Cost wanted, const Budget& budget) {
    evidence_.claims.lower_bound = record.bound;
    if (!record.searched.empty()) {
      checker::Cut& cut =
          evidence_.claims.cuts.emplace_back(checker::Cut{.exhaustion = motions_.problem().margin});
      for (const AgentId agent : record.searched.front().agents)
        cut.within.push_back({agent.value(), static_cast<int>(record.bound) - 1});
      checker::Meter meter = meter_of(budget);
      exhaust(motions_, cut, meter);
      return concluded(checked_start(budget), budget);
    }
    const auto forces = [&](const Cut& cut) {
      return std::ranges::min(cut, {}, &Lateness::cost).cost + 1 == record.bound;
    };
    const auto forcing = std::ranges::find_if(*record.cuts, forces);
    std::optional<checker::Cut> cut;
    // The engine takes the bottleneck assignment as it is, without a cut.
    if (!record.teams->empty() && run_.problem.teams.empty())
      cut = latest_shortage(motions_, record.bound, wanted, budget);
    if (cut) evidence_.claims.lower_bound = cut->within.front().value + 1;
    if (!cut && forcing != record.cuts->end()) cut = claim_of(motions_.problem(), *forcing);
    if (!cut) return concluded(record.bound, budget);
    add_cuts({*cut}, budget);
    budget.check();
    return concluded(checked_start(budget), budget);
  }

  Evidence for_sum(const std::vector<BoundRecord>& records, const Budget& budget) {
    Cost start = 0;
    Cost delay = 0;
    for (const BoundRecord& record : records) {
      start += record.bound - record.delay.steps;
      for (const SearchedGroup& group : record.searched) add_searched(group, start, delay, budget);
      if (record.tariff) add_tariff(*record.tariff, start, delay);
      if (record.delay.steps > 0) delay += record.joint ? add_group(record) : add_cores(record);
    }
    // The records spare working out the cost alone of agents that no cut names.
    if (std::ranges::min(records, {}, &BoundRecord::bound).bound < 0) start = checked_start(budget);
    evidence_.claims.lower_bound = start + delay;
    return concluded(start, budget);
  }

  /// The group's delay is taken out of `start`, and added to `delay` if it is checked in time.
  void add_searched(const SearchedGroup& searched, Cost& start, Cost& delay, const Budget& budget) {
    checker::Group group{.at_least = searched.cost, .exhaustion = motions_.problem().margin};
    for (const AgentId agent : searched.agents) group.together.push_back(agent.value());
    std::ranges::sort(group.together);
    checker::Meter meter = meter_of(run_.budget);
    const Cost own = searched.cost - least_sum(group.together, motions_, meter);
    start -= own;
    try {
      meter = meter_of(budget);
      exhaust(motions_, group, meter);
    } catch (const LimitReached&) {
      return;
    }
    delay += own;
    evidence_.claims.groups.push_back(std::move(group));
  }

  /// The same for a tariff, with the dearest of its cuts that are proven in time.
  void add_tariff(Tariff tariff, Cost& start, Cost& delay) {
    checker::Meter meter = meter_of(run_.budget);
    std::ranges::stable_sort(tariff.cuts, std::greater(), &PricedCut::price);
    std::vector<checker::Cut> cuts;
    for (const PricedCut& priced : tariff.cuts)
      cuts.push_back(claim_of(motions_.problem(), priced.cut));
    const checker::Group whole = group_of_tariff(tariff, cuts.size(), 0, motions_, meter);
    start -= bound_of(tariff);
    for (const Payment& payment : tariff.payments)
      start += motions_.least_cost(payment.payer.value(), meter);
    try {
      const Budget budget = share_of(run_, 0.3);
      checker::Meter hasty = meter_of(budget);
      check_tariff(motions_, whole, cuts, hasty);
    } catch (const LimitReached&) {
      // Whoever verifies the folder checks it anyway.
    }
    const auto first_cut = static_cast<int>(evidence_.claims.cuts.size());
    const std::size_t proven = add_cuts(std::move(cuts), share_of(run_, 0.85));
    checker::Group group = group_of_tariff(tariff, proven, first_cut, motions_, meter);
    const Cost own = group.at_least - least_sum(group.together, motions_, meter);
    if (own <= 0) return;
    delay += own;
    evidence_.claims.groups.push_back(std::move(group));
  }

  /// Returns the delay that it has proven in time.
  Cost add_cores(const BoundRecord& record) {
    const std::vector<checker::Cut> cuts = strongest_cuts(motions_.problem(), *record.cuts);
    std::vector<checker::Core> cores = claims_of(record.delay.cores());
    checker::Meter meter = meter_of(run_.budget);
    for (const checker::Core& core : cores) {
      // Keeping these agents' tables spares working them out twice.
      for (const checker::Limit limit : core.agents) {
        if (limit.of < motions_.problem().size()) motions_.of(limit.of, meter);
      }
    }
    const CutsInUse use = cuts_in_use(motions_, cuts, cores, share_of(run_, 0.3));
    std::vector<checker::Cut> needed;
    for (const int cut : use.cuts) needed.push_back(cuts[cut]);
    const auto proven = static_cast<int>(add_cuts(std::move(needed), share_of(run_, 0.6)));
    cores.resize(std::ranges::upper_bound(use.needed, proven) - use.needed.begin());
    const auto earlier = static_cast<int>(evidence_.claims.cores.size());
    for (const checker::Core& core : cores) {
      for (checker::Limit& limit : evidence_.claims.cores.emplace_back(core).cores)
        limit.of += earlier;
    }
    return weight_of(cores);
  }

  /// The same for a tight puzzle. There the larger cuts rule out little, and the group's proof does
  /// without them.
  Cost add_group(const BoundRecord& record) {
    checker::Group group{.cores = claims_of(record.delay.cores())};
    std::set<int> members;
    for (const checker::Core& core : group.cores) {
      for (const checker::Limit limit : core.agents) members.insert(limit.of);
    }
    group.together.assign(members.begin(), members.end());
    std::vector<checker::Cut> cuts = strongest_cuts(motions_.problem(), *record.cuts);
    std::erase_if(cuts, [&](const checker::Cut& cut) {
      const auto inside = [&](checker::Limit limit) { return members.contains(limit.of); };
      return movers_of(cut) > 2 || !std::ranges::all_of(cut.within, inside);
    });
    const Budget budget = share_of(run_, 0.8);
    add_cuts(std::move(cuts), budget);
    try {
      prove_group(group, budget);
    } catch (const LimitReached&) {
      return 0;
    }
    evidence_.claims.groups.push_back(std::move(group));
    return record.delay.steps;
  }

  void prove_group(checker::Group& group, const Budget& budget) {
    checker::Meter meter = meter_of(budget);
    group.at_least = weight_of(group.cores);
    for (const int agent : group.together) group.at_least += motions_.least_cost(agent, meter);
    for (std::optional<int> leash = 0; leash; leash = longer_leash(motions_.problem(), *leash)) {
      group.leash = *leash;
      const auto proof =
          refute_by_cores(group_obligation(motions_, group, evidence_.claims.cuts, meter), budget);
      if (!proof) continue;
      group.proof = evidence_.add_proof(*proof);
      return;
    }
    throw FalseClaim("the SAT engine made a false core for a tight group");
  }

  const Run& run_;
  checker::Motions& motions_;
  Evidence evidence_;
};

}  // namespace

Evidence evidence_from_cuts(const Run& run, checker::Problem problem, const BoundRecord& record,
                            Cost wanted, bool optimal) {
  std::vector<BoundRecord> records = records_for(run, record, wanted);
  Evidence priced;
  for (const BoundRecord& own : records)
    priced.pools.insert(priced.pools.end(), own.teams->begin(), own.teams->end());
  checker::Meter meter = meter_of(run.budget);
  read_pools(checker::Value::parse(kCutsFile, priced.json(run.graph())), problem, meter);
  checker::Motions motions(problem);
  CutCertifier certifier(run, motions);
  const Budget budget = share_of(run, 0.2);
  for (BoundRecord& own : records) {
    if (!optimal && problem.sums()) certifier.finish_round(own, budget);
  }
  Evidence evidence = certifier.certify(records, wanted);
  evidence.pools = std::move(priced.pools);
  return evidence;
}

}  // namespace weft
