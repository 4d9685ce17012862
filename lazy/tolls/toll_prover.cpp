#include "lazy/tolls/toll_prover.hpp"

#include <numeric>

#include "lazy/engine_trace.hpp"
#include "lazy/metered_run.hpp"
#include "lazy/tolls/tuning.hpp"

namespace weft {
namespace {

constexpr std::array kLeadSorts = {Lead::Sort::Parking, Lead::Sort::Pair, Lead::Sort::Group};
/// A worker without a job gives up its turn, which it can only do by reporting work.
constexpr int kIdleWork = 1000;

constexpr std::size_t slot_of(Lead::Sort sort) { return static_cast<std::size_t>(sort); }

SolveOptions with_seed(SolveOptions options, int worker) {
  options.seed += worker;
  return options;
}

}  // namespace

struct TollProver::Worker {
  Worker(const Run& given, int number)
      : options(with_seed(given.options, number)),
        metered(given, options),
        run(metered.run()),
        prices(price_targets(run)),
        teams(std::make_shared<std::vector<PricedTeam>>(prices.on_record())),
        fleet(run, prices.teams, prices.destinations),
        harvester(run, fleet) {}

  SolveOptions options;
  MeteredRun metered;
  const Run& run;
  TeamPrices prices;
  std::shared_ptr<const std::vector<PricedTeam>> teams;
  Fleet fleet;
  Harvester harvester;
  PricedSearch search;
};

TollProver::Rounds::Rounds(const Run& run, const Fleet& fleet, const CostVector& least_costs)
    : least(least_costs),
      with_paths(run.graph(), run.problem.rules, least),
      of_cuts(run.graph(), run.problem.rules, least),
      finder(run.graph(), run.problem.rules, fleet, least),
      random(run.options.seed) {}

bool TollProver::has_work_for(int worker) const {
  const std::lock_guard lock(mutex_);
  if (ended_) return true;
  if (!first_collisions_) return worker == 0;
  return busy_[worker] != 0 || handed_out_ < agents_ || (searched_ == agents_ && !ending_round_) ||
         !std::ranges::all_of(leads_, &std::vector<Lead>::empty);
}

std::optional<double> TollProver::hard_collisions() const {
  const std::lock_guard lock(mutex_);
  if (!first_collisions_) return std::nullopt;
  const double yield = (pairs_cut_ + 1.0) / (pairs_tried_ + 1.0);
  const auto pairs = static_cast<double>(*first_collisions_);
  return pairs * std::min(1.0, std::max(yield / tuning::kUsualPairYield,
                                        density_ / tuning::kDenseCollisions));
}

std::int64_t TollProver::work_done() const {
  const std::lock_guard lock(mutex_);
  return std::accumulate(work_on_leads_.begin(), work_on_leads_.end(), work_on_rounds_);
}

double TollProver::share_of(Lead::Sort sort) const {
  if (sort == Lead::Sort::Group)
    return std::min(tuning::kMostGroupShare, round_ / tuning::kRoundsPerGroupShare);
  const double openness = tuning::kDenseCollisions / density_;
  const double share =
      std::clamp(openness * openness, tuning::kLeastCutShare, tuning::kMostCutShare);
  return sort == Lead::Sort::Parking ? std::max(share, tuning::kLeastParkingShare) : share;
}

bool TollProver::is_due(Lead::Sort sort) const {
  return static_cast<double>(work_on_leads_[slot_of(sort)]) <
         share_of(sort) * (static_cast<double>(work_on_rounds_) + tuning::kHarvestHeadStart);
}

std::optional<Lead> TollProver::next_lead(bool only_due) {
  for (const Lead::Sort sort : kLeadSorts) {
    std::vector<Lead>& leads = leads_[slot_of(sort)];
    if (leads.empty() || (only_due && !is_due(sort))) continue;
    followed_.push_back(std::move(leads.back()));
    leads.pop_back();
    return followed_.back();
  }
  return std::nullopt;
}

TollProver::Job TollProver::next_job(int worker) {
  const std::lock_guard lock(mutex_);
  if (ended_) throw LimitReached("cancelled");
  busy_[worker] = 1;
  if (!first_collisions_) return {worker == 0 ? Job::Sort::Start : Job::Sort::None};
  // A worker that has a thread to itself can follow leads while another ends the round.
  const bool can_end_round = searched_ == agents_ && !ending_round_;
  if (can_end_round || busy_.size() == 1) {
    if (std::optional<Lead> lead = next_lead(/*only_due=*/true))
      return {.sort = Job::Sort::Lead, .lead = std::move(*lead)};
  }
  if (can_end_round) {
    ending_round_ = true;
    return {Job::Sort::NextRound};
  }
  if (handed_out_ < agents_) {
    const int first = handed_out_;
    handed_out_ = std::min(agents_, first + tuning::kAgentsPerBatch);
    return {Job::Sort::Paths, first, handed_out_};
  }
  for (const bool only_due : {true, false}) {
    if (std::optional<Lead> lead = next_lead(only_due))
      return {.sort = Job::Sort::Lead, .lead = std::move(*lead)};
  }
  return {};
}

void TollProver::end_job(const Job& job, int worker, std::int64_t work) {
  const std::lock_guard lock(mutex_);
  busy_[worker] = 0;
  (job.sort == Job::Sort::Lead ? work_on_leads_[slot_of(job.lead.sort)] : work_on_rounds_) += work;
  searched_ += job.end_agent - job.first_agent;
  if (job.sort != Job::Sort::NextRound && job.sort != Job::Sort::Start) return;
  round_ = rounds_->with_paths.round();
  handed_out_ = searched_ = 0;
  ending_round_ = false;
}

void TollProver::work(const Run& run, int number) {
  try {
    Worker worker(run, number);
    take_jobs(worker, number);
  } catch (...) {
    // The others would wait for its job for ever.
    const std::lock_guard lock(mutex_);
    ended_ = true;
    throw;
  }
}

void TollProver::take_jobs(Worker& worker, int number) {
  while (true) {
    const Job job = next_job(number);
    const std::int64_t before = worker.metered.work();
    // The others wait for these paths, so the worker does not pause until it has handed them in.
    std::int64_t nodes = 0;
    for (int id = job.first_agent; id < job.end_agent; ++id) {
      const AgentId agent(id);
      nodes += tuning::kSearchNodesPerMicrosecond +
               rounds_->with_paths.find_path(agent, worker.fleet.motion(agent), worker.search);
    }
    const auto unreported = static_cast<int>(nodes / tuning::kSearchNodesPerMicrosecond);
    do_job(job, worker);
    end_job(job, number, worker.metered.work() - before + unreported);
    worker.run.budget.check(job.sort == Job::Sort::None ? kIdleWork : unreported);
  }
}

void TollProver::do_job(const Job& job, Worker& worker) {
  if (job.sort == Job::Sort::Start) start(worker);
  if (job.sort == Job::Sort::NextRound) next_round(worker);
  if (job.sort == Job::Sort::Lead) follow(job.lead, worker);
}

void TollProver::follow(const Lead& lead, Worker& worker) {
  const std::vector<Cut> cuts = worker.harvester.follow(lead);
  if (lead.sort == Lead::Sort::Pair) {
    const std::lock_guard lock(mutex_);
    ++pairs_tried_;
    pairs_cut_ += cuts.empty() ? 0 : 1;
  }
  for (const Cut& cut : cuts) {
    pool_->add(cut, Harvester::origin_of(lead));
    trace_cut(worker.run.progress, cut, Harvester::origin_of(lead));
  }
  prove_by_cuts(worker, /*only_if_grown=*/true);
}

/// On a large map the first paths take seconds, and a parking cut needs none.
void TollProver::make_first_rise(Worker& worker) {
  if (!worker.run.uses(Technique::ParkingCuts)) return;
  const auto least = std::make_shared<const CostVector>(rounds_->least);
  const int tries = std::min(worker.fleet.size(), tuning::kFirstParkingTries);
  for (int agent = 0; agent < tries && pool_->size() == 0; ++agent)
    follow({Lead::Sort::Parking, {AgentId(agent)}, least}, worker);
}

void TollProver::start(Worker& worker) {
  const Fleet& fleet = worker.fleet;
  if (worker.run.problem.teams.empty() && !fleet.has_own_goals())
    worker.run.progress.rely_on(Source::Assignment);
  CostVector least(worker.prices.payers, 0);
  for (const AgentId agent : fleet.agents()) least[agent] = fleet.motion(agent).least_cost();
  if (std::ranges::max(least) >= kUnreachable) throw LimitReached("an agent has no way");
  Rounds& rounds = rounds_.emplace(worker.run, fleet, least);
  for (const AgentId payer : least.indices()) rounds.of_cuts.find_cost(payer);
  prove(rounds.of_cuts, worker);
  make_first_rise(worker);
  for (const AgentId agent : fleet.agents()) {
    const std::int64_t nodes =
        rounds.with_paths.find_path(agent, fleet.motion(agent), worker.search);
    worker.run.budget.check(static_cast<int>(1 + nodes / tuning::kSearchNodesPerMicrosecond));
  }
  next_round(worker);
  const std::size_t collisions = rounds.finder.collisions();
  const std::lock_guard lock(mutex_);
  agents_ = handed_out_ = fleet.size();
  ending_round_ = true;
  first_collisions_ = collisions;
  density_ = static_cast<double>(collisions + 1) / std::accumulate(least.begin(), least.end(), 1.0);
}

std::shared_ptr<const Tariff> TollProver::prove(Relaxation& relaxation, Worker& worker) {
  auto tariff = std::make_shared<const Tariff>(relaxation.conclude());
  worker.run.progress.record(
      {.bound = bound_of(*tariff) + worker.prices.offset, .teams = worker.teams, .tariff = tariff});
  return tariff;
}

/// The cuts that are new to the intake, without those that hold for any costs.
std::vector<Cut> TollProver::take_cuts(Intake& intake) const {
  std::vector<Cut> fresh;
  for (Cut& cut : pool_->since(intake.taken)) {
    ++intake.taken;
    std::ranges::sort(cut);
    const auto is_certain = [&](Lateness limit) {
      return limit.cost < rounds_->least[limit.agent];
    };
    if (std::ranges::none_of(cut, is_certain) && intake.known.insert(cut).second)
      fresh.push_back(std::move(cut));
  }
  return fresh;
}

/// One worker at a time does this, and the others do not wait for it.
void TollProver::prove_by_cuts(Worker& worker, bool only_if_grown) {
  if (proving_by_cuts_.exchange(true)) return;
  Relaxation& of_cuts = rounds_->of_cuts;
  Intake& intake = rounds_->intake_of_cuts;
  if (!only_if_grown || pool_->size() > intake.taken * tuning::kCutGrowth) {
    for (const Cut& cut : take_cuts(intake)) of_cuts.add(cut);
    for (int round = 0; round < tuning::kCutRoundsPerRound; ++round) {
      of_cuts.begin_round(0, worker.run.budget);
      for (const AgentId payer : rounds_->least.indices()) of_cuts.find_cost(payer);
      std::shared_ptr<const Tariff> tariff = prove(of_cuts, worker);
      const std::lock_guard lock(mutex_);
      tariff_of_cuts_ = std::move(tariff);
    }
  }
  proving_by_cuts_ = false;
}

void TollProver::add_cuts_to_paths() {
  std::map<Cut, float> fresh;
  for (Cut& cut : take_cuts(rounds_->intake_with_paths)) fresh.emplace(std::move(cut), 0);
  std::unique_lock lock(mutex_);
  const std::shared_ptr<const Tariff> alone = tariff_of_cuts_;
  lock.unlock();
  for (const auto& [cut, price] : alone->cuts) {
    if (const auto found = fresh.find(cut); found != fresh.end())
      found->second = tuning::kInheritedPrice * static_cast<float>(price) / kTollScale;
  }
  for (const auto& [cut, price] : fresh) {
    if (cut.size() == 2) rounds_->finder.rule_out(cut[0], cut[1]);
    rounds_->with_paths.add(cut, price);
  }
}

/// Leads are made anew only for the sorts that have work to spend on them.
void TollProver::find_leads(Worker& worker) {
  Rounds& rounds = *rounds_;
  const PathMix& mix = rounds.with_paths.mix();
  std::unique_lock lock(mutex_);
  std::vector<Lead::Sort> wanted;
  for (const Lead::Sort sort : kLeadSorts) {
    if (is_due(sort) || (busy_.size() > 1 && leads_[slot_of(sort)].empty())) wanted.push_back(sort);
  }
  const std::vector<Lead> followed = std::exchange(followed_, {});
  lock.unlock();
  for (const Lead& lead : followed) rounds.finder.note_followed(lead);
  bool drawn = false;
  for (const Lead::Sort sort : wanted) {
    std::vector<Lead> leads;
    if (sort != Lead::Sort::Parking && !std::exchange(drawn, true))
      rounds.finder.draw(mix, rounds.random, worker.run.budget);
    if (sort == Lead::Sort::Parking && worker.run.uses(Technique::ParkingCuts))
      leads = rounds.finder.parking(mix, rounds.random, worker.run.budget);
    if (sort == Lead::Sort::Pair && worker.run.uses(Technique::PairCuts))
      leads = rounds.finder.pairs(mix, worker.run.budget);
    if (sort == Lead::Sort::Group) leads = rounds.finder.groups(mix, rounds.random);
    const std::lock_guard storing(mutex_);
    leads_[slot_of(sort)] = std::move(leads);
  }
}

void TollProver::next_round(Worker& worker) {
  Rounds& rounds = *rounds_;
  for (int payer = worker.fleet.size(); payer < rounds.least.count(); ++payer)
    rounds.with_paths.find_cost(AgentId(payer));
  prove(rounds.with_paths, worker);
  prove_by_cuts(worker, /*only_if_grown=*/false);
  add_cuts_to_paths();
  rounds.with_paths.begin_round(rounds.random.below(std::numeric_limits<int>::max()),
                                worker.run.budget);
  find_leads(worker);
  worker.run.progress.set_statistic("toll_rounds", rounds.with_paths.round());
}

}  // namespace weft
