#include "tools/bench/runner.hpp"

#include <mutex>

#include "base/parallel.hpp"
#include "tools/bench/measure.hpp"

namespace weft::bench {
namespace {

class Runner {
 public:
  Runner(const Campaign& campaign, const Store& store, const RunnerOptions& options,
         const Budget& budget)
      : campaign_(campaign),
        store_(store),
        options_(options),
        budget_(budget, std::nullopt),
        jobs_(jobs_of(campaign)),
        next_(options.shard.index - 1) {}

  void run() {
    parallel_for(options_.workers, options_.workers, [this](int /*worker*/) { work(); });
  }

 private:
  void work() {
    try {
      const int stride = options_.shard.count;
      for (auto job = next_.fetch_add(stride); job < jobs_.size(); job = next_.fetch_add(stride)) {
        run_job(static_cast<int>(job));
      }
    } catch (const LimitReached&) {
      budget_.cancel();
    } catch (...) {
      budget_.cancel();
      throw;
    }
  }

  void run_job(int job) {
    for (const Run& run : jobs_[job]) {
      budget_.check();
      std::optional<Record> record = store_.load(run);
      if (!record || record->lost()) {
        record = measure(campaign_, run, options_.weft, budget_);
        if (record->lost()) record = measure(campaign_, run, options_.weft, budget_);
        const std::lock_guard lock(mutex_);
        store_.save(run, *record);
        options_.on_record(run, *record, job + 1, static_cast<int>(jobs_.size()));
      }
      if (!record->solved()) return;
    }
  }

  const Campaign& campaign_;
  const Store& store_;
  const RunnerOptions& options_;
  Budget budget_;
  std::vector<Job> jobs_;
  std::atomic<std::size_t> next_;
  std::mutex mutex_;
};

}  // namespace

void run_campaign(const Campaign& campaign, const Store& store, const RunnerOptions& options,
                  const Budget& budget) {
  Runner(campaign, store, options, budget).run();
}

}  // namespace weft::bench
