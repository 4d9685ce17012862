#pragma once

#include "tools/bench/campaign.hpp"

namespace weft::bench {

enum class Outcome { Optimal, Feasible, Unsolvable, Limit, Error };
constexpr auto names_of(Outcome /*tag*/) {
  return name_list("optimal", "feasible", "unsolvable", "limit", "error");
}

/// What came of a run's certificate.
struct Certification {
  /// The bound that the checker accepted; none if there was no certificate to check in time.
  std::optional<Cost> bound;
  double write_seconds = 0;
  double check_seconds = 0;
  double megabytes = 0;
};

/// What one run gave.
struct Record {
  Outcome outcome = Outcome::Error;
  std::optional<Cost> cost;
  std::optional<Cost> lower_bound;
  /// The wall time of the whole process, less that of writing a certificate.
  double seconds = 0;
  double peak_megabytes = 0;
  /// The limit or the error.
  std::string reason;
  /// The plan as the MAPF Tracker takes it, if it takes this problem.
  std::string moves;
  std::optional<Certification> certification = std::nullopt;

  [[nodiscard]] bool solved() const { return outcome < Outcome::Limit; }
  /// The machine ended the run: it was killed from outside, which says nothing about the solver.
  [[nodiscard]] bool lost() const;
  [[nodiscard]] bool certified() const {
    return certification && certification->bound && certification->bound >= lower_bound;
  }
};

/// The records of a campaign: one file for each run, written atomically and named by all that
/// defines the run. So any number of processes may share a folder and be killed at any moment, and
/// a changed campaign reuses just the runs that it has in common with the old one.
class Store {
 public:
  Store(std::filesystem::path folder, const Campaign& campaign)
      : folder_(std::move(folder)), campaign_(campaign) {}

  [[nodiscard]] std::optional<Record> load(const Run& run) const;
  void save(const Run& run, const Record& record) const;
  /// Takes the records that this store lacks from another copy of its folder. Returns how many.
  [[nodiscard]] int merge(const std::filesystem::path& other) const;

 private:
  [[nodiscard]] std::filesystem::path file_of(const Run& run) const;

  std::filesystem::path folder_;
  const Campaign& campaign_;
};

}  // namespace weft::bench
