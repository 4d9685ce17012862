#pragma once

#include <memory>

#include "lifelong/dispatch/router.hpp"

namespace weft {

/// What a policy works on.
struct Depot {
  const Problem& problem;
  const SolveOptions& options;
  const Budget& budget;
  TaskBoard& board;
  Token& token;
  Router& router;
};

/// Decides who does which task, and by which course.
class Policy {
 public:
  virtual ~Policy() = default;
  /// Called at least once a step. `news` says that a task was opened or delivered since the last
  /// call.
  virtual void plan(bool news) = 0;
};

/// TP, and with swaps TPTS (Ma 2020, section 6.4).
std::unique_ptr<Policy> token_passing_policy(const Depot& depot, bool swaps_tasks);
/// CENTRAL (Ma 2020, section 6.5).
std::unique_ptr<Policy> central_policy(const Depot& depot);
std::unique_ptr<Policy> rolling_policy(const Depot& depot);

}  // namespace weft
