#include <list>
#include <map>

#include "lazy/bounding/core_guided.hpp"
#include "lazy/bounding/cost_bounding.hpp"
#include "lazy/bounding/local_search.hpp"
#include "lazy/tuning.hpp"

namespace weft {
namespace {

/// A variable for each cost that a cut names, weighted by its distance from the one below. So a
/// choice between long delays takes one core, and not one for each step.
class CutFormula {
 public:
  CutFormula(std::unique_ptr<SatSolver> solver, const CostVector& least,
             const std::vector<Cut>& cuts)
      : least_(least), solver_(std::move(solver)) {
    for (const Cut& cut : cuts) add(cut);
  }

  void add(const Cut& cut) {
    Clause clause;
    for (const Lateness& lateness : cut) {
      if (lateness.cost != kUnreachable) clause.push_back(late(lateness));
    }
    solver_->add(clause);
  }

  /// Replaces `costs` by the least. If they meet the cuts already, with the delay `guessed`, it
  /// leaves them once that is proven, or when the effort runs out. Returns false if cores have used
  /// up weight that a newer variable needed, so that the formula cannot prove the least sum.
  bool solve(CostVector& costs, std::optional<Cost> guessed, const Effort& effort,
             const CostBounding::Report& report) {
    for (const auto& [agent, levels] : levels_) {
      for (const auto& [cost, level] : levels) {
        solver_->prefer(cost < costs[agent] ? level.lit : ~level.lit);
      }
    }
    while (sum_.bound() != guessed) {
      const std::vector<Lit> assumptions = sum_.assumptions(*solver_, guessed ? &costs : nullptr);
      const Answer answer = solver_->solve(assumptions, effort);
      if (answer == Answer::Unknown) break;
      if (answer == Answer::Satisfiable) {
        const Cost delay = delay_in_model();
        assert(delay >= sum_.bound());
        if (delay == sum_.bound()) {
          for (const auto& [agent, levels] : levels_) costs[agent] = cost_in_model(agent);
          break;
        }
        if (!sum_.resume()) return false;
        continue;
      }
      const auto ask = [&](std::span<const Lit> lits) {
        return solver_->solve(lits, tuning::kShrinkAmongCuts);
      };
      sum_.relax(shrunk_core(*solver_, assumptions, ask), *solver_);
      report(sum_.proven());
    }
    return true;
  }

 private:
  struct Level {
    Lit lit;
    TermId term;
  };

  Lit late(Lateness lateness) {
    const auto [agent, cost, only_parked] = lateness;
    std::map<Step, Level>& levels = levels_[agent];
    const auto above = levels.lower_bound(cost);
    if (above != levels.end() && above->first == cost) return above->second.lit;
    const Lit lit = solver_->fresh();
    Cost weight = cost + 1 - least_[agent];
    if (above != levels.begin()) {
      solver_->add({~lit, std::prev(above)->second.lit});
      weight = cost - std::prev(above)->first;
    }
    if (above != levels.end()) {
      solver_->add({~above->second.lit, lit});
      weight = sum_.take_weight(above->second.term, weight);
    }
    // A core on a long delay leaves the weight of the shorter ones to other cores.
    const auto only = [lit](int k, Sink& /*sink*/) { return k == 0 ? lit : Lit::falsity(); };
    levels[cost] = {lit,
                    sum_.add(only, {.agent = agent, .limit = cost}, weight, cost - least_[agent])};
    return lit;
  }

  [[nodiscard]] Step cost_in_model(AgentId agent) const {
    Step found = least_[agent];
    for (const auto& [cost, level] : levels_.at(agent)) {
      if (solver_->holds(level.lit)) found = cost + 1;
    }
    return found;
  }

  [[nodiscard]] Cost delay_in_model() const {
    Cost delay = 0;
    for (const auto& [agent, levels] : levels_) delay += cost_in_model(agent) - least_[agent];
    return delay;
  }

  const CostVector& least_;
  std::unique_ptr<SatSolver> solver_;
  std::map<AgentId, std::map<Step, Level>> levels_;
  CoreGuided sum_;
};

/// Cuts that hang together through their agents.
class Cluster {
 public:
  Cluster(const Run& run, const CostVector& least)
      : run_(run), least_(least), search_(least, run.budget, run.options.seed) {}

  [[nodiscard]] const std::vector<Cut>& cuts() const { return cuts_; }
  /// The most that any of its formulas has proven.
  [[nodiscard]] const ProvenDelay& delay() const { return delay_; }

  void add(const Cut& cut) {
    cuts_.push_back(cut);
    if (formula_) formula_->add(cut);
    search_.add(cut);
    patience_ = 0;
    meets_cuts_ = false;
  }

  void absorb(const Cluster& other) {
    for (const Cut& cut : other.cuts_) add(cut);
    delay_.add(other.delay_);
    sum_ += other.sum_;
  }

  /// Sets the costs of its own agents, and calls `on_rise` each time that its delay has risen. An
  /// effort is given only after a guess.
  void solve(CostVector& costs, const std::function<void()>& on_rise, const Effort& effort) {
    if (is_settled()) return;
    const auto report = [&](const ProvenDelay& delay) {
      if (delay.steps <= delay_.steps) return;
      delay_ = delay;
      on_rise();
    };
    const std::size_t percent =
        meets_cuts_ ? tuning::kRebuildPercentForGuess : tuning::kRebuildPercent;
    // A guess that has to be proven to the end gets a solver for that.
    const bool is_last = meets_cuts_ && !effort.conflicts && cuts_.size() > tuning::kFewCuts;
    if (std::exchange(for_last_proof_, is_last) != is_last) formula_.reset();
    if (!formula_ || cuts_.size() > built_with_ * percent / 100 + tuning::kRebuildCuts) rebuild();
    const std::optional<Cost> guessed = meets_cuts_ ? std::optional(sum_) : std::nullopt;
    while (!formula_->solve(costs, guessed, effort, report)) rebuild();
    sum_ = search_.delay_of(costs);
    meets_cuts_ = true;
  }

  /// A cut never lowers the least sum, so a first search is content with the last sum. Only one
  /// with more patience tries for less.
  void guess(CostVector& costs, const std::function<void()>& on_rise, int patience) {
    if (cuts_.size() <= tuning::kMostCutsWithoutGuess) return solve(costs, on_rise, {});
    if (is_settled() || patience <= patience_) return;
    sum_ = search_.improve(costs, meets_cuts_ ? delay_.steps : sum_, patience);
    patience_ = patience;
    meets_cuts_ = true;
  }

 private:
  [[nodiscard]] bool is_settled() const { return meets_cuts_ && sum_ == delay_.steps; }

  void rebuild() {
    const auto make = cuts_.size() > tuning::kFewCuts ? make_sat_solver : make_engine_solver;
    formula_.emplace(for_last_proof_ ? make_counting_solver(run_) : make(run_), least_, cuts_);
    built_with_ = cuts_.size();
  }

  const Run& run_;
  const CostVector& least_;
  std::vector<Cut> cuts_;
  std::optional<CutFormula> formula_;
  std::size_t built_with_ = 0;
  bool for_last_proof_ = false;
  ProvenDelay delay_;
  LocalSearch search_;
  /// The sum of the delays in the costs that it has set last, and whether those meet all its cuts.
  Cost sum_ = 0;
  bool meets_cuts_ = false;
  /// That of the longest search on just these cuts.
  int patience_ = 0;
};

/// The least sum is that of the clusters' least sums, so a round solves only those with a new cut.
class CutBounding final : public CostBounding {
 public:
  CutBounding(const Run& run, const CostVector& least)
      : run_(run), least_(least), cluster_of_(least.size(), nullptr) {}

  void add(const Cut& cut) override {
    Cluster* largest = nullptr;
    for (const AgentId agent : payers_in(cut)) {
      Cluster* const own = cluster_of_[agent];
      if (own != nullptr && (largest == nullptr || own->cuts().size() > largest->cuts().size()))
        largest = own;
    }
    if (largest == nullptr) largest = &clusters_.emplace_back(run_, least_);
    for (const AgentId agent : payers_in(cut)) {
      Cluster* const smaller = std::exchange(cluster_of_[agent], largest);
      if (smaller == nullptr || smaller == largest) continue;
      largest->absorb(*smaller);
      std::ranges::replace(cluster_of_, smaller, largest);
      clusters_.remove_if([&](const Cluster& cluster) { return &cluster == smaller; });
    }
    largest->add(cut);
  }

  bool solve(CostVector& costs, const Report& report) override {
    prove(costs, report, {});
    return true;
  }

  void prove(CostVector& costs, const Report& report, const Effort& effort) override {
    const auto on_rise = [&] { report(delay()); };
    for (Cluster& cluster : clusters_) cluster.solve(costs, on_rise, effort);
  }

  bool guess(CostVector& costs, const Report& report, int patience) override {
    const auto on_rise = [&] { report(delay()); };
    for (Cluster& cluster : clusters_) cluster.guess(costs, on_rise, patience);
    return true;
  }

 private:
  [[nodiscard]] ProvenDelay delay() const {
    ProvenDelay all;
    for (const Cluster& cluster : clusters_) all.add(cluster.delay());
    return all;
  }

  /// The agents that can meet the cut by being late.
  static std::vector<AgentId> payers_in(const Cut& cut) {
    std::vector<AgentId> payers;
    for (const Lateness& lateness : cut) {
      if (lateness.cost != kUnreachable) payers.push_back(lateness.agent);
    }
    return payers;
  }

  const Run& run_;
  const CostVector& least_;
  std::list<Cluster> clusters_;
  IndexVector<AgentId, Cluster*> cluster_of_;
};

}  // namespace

std::unique_ptr<CostBounding> bound_by_cuts(const Run& run, const CostVector& least) {
  return std::make_unique<CutBounding>(run, least);
}

}  // namespace weft
