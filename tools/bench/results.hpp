// A campaign's stored records, gathered and checked.
#pragma once

#include "tools/bench/reference.hpp"
#include "tools/bench/store.hpp"

namespace weft::bench {

struct Measurement {
  Run run;
  Record record;
  std::optional<Cost> reference;
};

struct Results {
  /// In the order of the jobs.
  std::vector<Measurement> measurements;
  /// Runs that a ladder spared, because an earlier rung failed.
  std::vector<Run> spared;
  int unfinished_jobs = 0;
};

Results gather_results(const Campaign& campaign, const Store& store, const References& references);

/// The measurements of each problem, in the campaign's order. Variants that solve another problem
/// are left out.
std::vector<std::vector<const Measurement*>> by_problem(const Results& results);

/// How a record contradicts a known optimum; empty if it does not.
std::string contradiction(const Record& record, Cost optimum);
/// Every contradiction with a reference or between solvers, as a sentence.
std::vector<std::string> find_mismatches(const Results& results);

}  // namespace weft::bench
