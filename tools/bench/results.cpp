#include "tools/bench/results.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace weft::bench {

Results gather_results(const Campaign& campaign, const Store& store, const References& references) {
  Results results;
  for (const Job& job : jobs_of(campaign)) {
    for (auto run = job.begin(); run != job.end(); ++run) {
      std::optional<Record> record = store.load(*run);
      if (!record) {
        ++results.unfinished_jobs;
        break;
      }
      results.measurements.push_back({*run, std::move(*record), references.optimum(*run)});
      if (results.measurements.back().record.solved()) continue;
      results.spared.insert(results.spared.end(), run + 1, job.end());
      break;
    }
  }
  return results;
}

std::vector<std::vector<const Measurement*>> by_problem(const Results& results) {
  std::map<std::pair<const Series*, int>, std::vector<const Measurement*>> groups;
  for (const Measurement& each : results.measurements) {
    if (each.run.entrant->changes_problem()) continue;
    groups[{each.run.series, each.run.agents}].push_back(&each);
  }
  std::vector<std::vector<const Measurement*>> list;
  for (auto& [problem, group] : groups) list.push_back(std::move(group));
  return list;
}

std::string contradiction(const Record& record, Cost optimum) {
  if (record.outcome == Outcome::Unsolvable) return "says unsolvable";
  const bool claims_optimum = record.outcome == Outcome::Optimal;
  if (record.cost && (*record.cost < optimum || (claims_optimum && *record.cost > optimum))) {
    return fmt::format("has cost {}", *record.cost);
  }
  if (record.lower_bound > optimum) return fmt::format("has lower bound {}", *record.lower_bound);
  return {};
}

std::vector<std::string> find_mismatches(const Results& results) {
  std::vector<std::string> mismatches;
  for (const std::vector<const Measurement*>& group : by_problem(results)) {
    std::optional<Cost> optimum = group[0]->reference;
    std::string source = "the reference";
    for (const Measurement* each : group) {
      if (optimum || each->record.outcome != Outcome::Optimal) continue;
      optimum = each->record.cost;
      source = each->run.entrant->label;
    }
    for (const Measurement* each : group) {
      const std::string claim = optimum ? contradiction(each->record, *optimum) : "";
      if (claim.empty()) continue;
      mismatches.push_back(fmt::format("{}: {} {}, but {} has the optimum {}",
                                       each->run.problem_name(), each->run.entrant->label, claim,
                                       source, *optimum));
    }
  }
  return mismatches;
}

}  // namespace weft::bench
