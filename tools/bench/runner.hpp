#pragma once

#include <functional>

#include "base/budget.hpp"
#include "tools/bench/store.hpp"

namespace weft::bench {

/// Every `count`-th job, from the `index`-th on. Counted from 1.
struct Shard {
  int index = 1;
  int count = 1;
};

struct RunnerOptions {
  std::filesystem::path weft;
  /// Jobs at a time.
  int workers = 1;
  Shard shard;
  /// Hears of each new record, with the number of its job. Called by one thread at a time.
  std::function<void(const Run&, const Record&, int job, int jobs)> on_record;
};

/// Makes the runs that the store lacks. Returns early, without loss, once the budget is spent.
void run_campaign(const Campaign& campaign, const Store& store, const RunnerOptions& options,
                  const Budget& budget);

}  // namespace weft::bench
