#pragma once

#include "lazy/cuts/cut_pool.hpp"
#include "lazy/cuts/pair_cuts.hpp"
#include "lazy/cuts/parking_cuts.hpp"
#include "lazy/tolls/leads.hpp"
#include "search/path/path_search.hpp"

namespace weft {

/// Follows leads to cuts, with the engine's own means. Each thread has one, with its own fleet.
class Harvester {
 public:
  Harvester(const Run& run, Fleet& fleet);

  /// The cuts that the lead gives, if any.
  std::vector<Cut> follow(const Lead& lead);
  static CutOrigin origin_of(const Lead& lead);

 private:
  std::vector<Cut> ask_group(const Cut& costs, const CostVector& allowances);
  bool can_dodge(const Lead& lead, int dodger);
  void limit_memory();

  const Run& run_;
  Fleet& fleet_;
  PairCuts pair_cuts_;
  ParkingCuts parking_cuts_;
  ReservationTable table_;
  PathSearch search_;
  Random random_;
};

}  // namespace weft
