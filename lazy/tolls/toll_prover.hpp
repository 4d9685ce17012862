#pragma once

#include <array>
#include <atomic>
#include <mutex>

#include "lazy/bounding/prices.hpp"
#include "lazy/tolls/harvester.hpp"
#include "lazy/tolls/relaxation.hpp"

namespace weft {

/// Raises the bound on a sum of costs in small steps, where the engine would stall. Rounds of the
/// relaxation take turns with searches for cuts among a few agents. It finds no plan, so it ends
/// only at a limit.
///
/// Any number of workers share it, and each takes whichever job is due: ending a round, searching
/// for the paths of a few agents, or following a lead.
class TollProver {
 public:
  /// It takes the cuts of the pool, and adds its own.
  TollProver(std::shared_ptr<CutPool> pool, int workers)
      : pool_(std::move(pool)), busy_(workers, 0) {}

  /// Worker 0 makes a start, and the others wait for that. It ends by throwing LimitReached.
  [[noreturn]] void work(const Run& run, int worker);
  [[nodiscard]] bool has_work_for(int worker) const;
  /// How many pairs of agents collide on their first paths, or fewer if they have room and hardly
  /// any pair proves to force a delay. None until it has those paths.
  [[nodiscard]] std::optional<double> hard_collisions() const;
  [[nodiscard]] std::int64_t work_done() const;

 private:
  struct Worker;
  struct Job {
    enum class Sort { None, Start, Paths, NextRound, Lead };
    Sort sort = Sort::None;
    int first_agent = 0;
    int end_agent = 0;
    Lead lead = {};
  };
  /// What a relaxation has taken from the pool.
  struct Intake {
    int taken = 0;
    std::set<Cut> known;
  };
  /// Only the worker that ends a round may change these, but for the relaxation of the cuts.
  struct Rounds {
    Rounds(const Run& run, const Fleet& fleet, const CostVector& least);

    CostVector least;
    Relaxation with_paths;
    /// Tolls take some rounds to settle, and until then the cuts alone prove more.
    Relaxation of_cuts;
    LeadFinder finder;
    Random random;
    Intake intake_with_paths;
    Intake intake_of_cuts;
  };

  [[noreturn]] void take_jobs(Worker& worker, int number);
  Job next_job(int worker);
  [[nodiscard]] double share_of(Lead::Sort sort) const;
  [[nodiscard]] bool is_due(Lead::Sort sort) const;
  std::optional<Lead> next_lead(bool only_due);
  void do_job(const Job& job, Worker& worker);
  void end_job(const Job& job, int worker, std::int64_t work);

  void follow(const Lead& lead, Worker& worker);
  void make_first_rise(Worker& worker);
  void start(Worker& worker);
  void next_round(Worker& worker);
  std::vector<Cut> take_cuts(Intake& intake) const;
  void prove_by_cuts(Worker& worker, bool only_if_grown);
  void add_cuts_to_paths();
  void find_leads(Worker& worker);
  static std::shared_ptr<const Tariff> prove(Relaxation& relaxation, Worker& worker);

  std::shared_ptr<CutPool> pool_;
  std::optional<Rounds> rounds_;
  std::atomic<bool> proving_by_cuts_ = false;

  /// It guards all that follows.
  mutable std::mutex mutex_;
  std::vector<char> busy_;
  std::optional<std::size_t> first_collisions_;
  /// Those collisions, for each step of the paths.
  double density_ = 1;
  int pairs_tried_ = 0;
  int pairs_cut_ = 0;
  int agents_ = 0;
  int round_ = 0;
  /// In this round: the agents that have been handed out, and those that have their paths.
  int handed_out_ = 0;
  int searched_ = 0;
  bool ending_round_ = false;
  bool ended_ = false;
  std::array<std::vector<Lead>, Lead::kSorts> leads_;
  /// The latest of the relaxation of the cuts.
  std::shared_ptr<const Tariff> tariff_of_cuts_ = std::make_shared<Tariff>();
  /// The leads that have been followed since the last round ended.
  std::vector<Lead> followed_;
  std::array<std::int64_t, Lead::kSorts> work_on_leads_ = {};
  std::int64_t work_on_rounds_ = 0;
};

}  // namespace weft
