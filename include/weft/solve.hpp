#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "weft/plan.hpp"
#include "weft/trace.hpp"

namespace weft {

enum class Status { Optimal, Feasible, Unsolvable, Limit };
constexpr auto names_of(Status /*tag*/) {
  return name_list("optimal", "feasible", "unsolvable", "limit");
}

/// `Auto` gives the engine's many short questions to a solver made for MDDs, and whole models to
/// CaDiCaL.
enum class Backend { Cadical, Z3, Auto };
constexpr auto names_of(Backend /*tag*/) { return name_list("cadical", "z3", "auto"); }

enum class Bounding { Cores, Linear };
constexpr auto names_of(Bounding /*tag*/) { return name_list("cores", "linear"); }

enum class Pruning { Auto, Hamiltonian, SpanningTree, None };
constexpr auto names_of(Pruning /*tag*/) {
  return name_list("auto", "hamiltonian", "spanning-tree", "none");
}

/// How a formula knows which goals an agent has visited: by the MDD node that it is on, or by
/// variables of their own over a plain MDD (Surynek 2021).
enum class GoalEncoding { Stages, Visits };
constexpr auto names_of(GoalEncoding /*tag*/) { return name_list("stages", "visits"); }

enum class Heuristic { Distance, Flow, Both };
constexpr auto names_of(Heuristic /*tag*/) { return name_list("distance", "flow", "both"); }

enum class Independence { None, Simple, Full };
constexpr auto names_of(Independence /*tag*/) { return name_list("none", "simple", "full"); }

enum class FlowSearch { Bulk, Plain };
constexpr auto names_of(FlowSearch /*tag*/) { return name_list("bulk", "plain"); }

struct SolveOptions {
  std::string solver = "auto";
  /// Seconds of wall time.
  std::optional<double> time_limit;
  /// Megabytes (2^20 bytes) of resident memory of the whole process.
  std::optional<std::int64_t> memory_limit;
  /// Setting this flag, from any thread or a signal handler, ends the run as a limit does.
  const std::atomic<bool>* interrupt = nullptr;
  int threads = 1;
  std::uint64_t seed = 0;
  /// Stop once a plan is proven to be within this many percent of the optimum.
  std::optional<double> gap;

  Backend backend = Backend::Auto;
  Bounding bounding = Bounding::Cores;
  Pruning pruning = Pruning::Auto;
  /// A competition-format SAT solver and its arguments, used in place of `backend`.
  std::vector<std::string> sat_command;
  Heuristic heuristic = Heuristic::Distance;
  Independence independence = Independence::Full;
  FlowSearch search = FlowSearch::Bulk;
  Kinematics kinematics;

  /// Techniques to switch off, by name. An optimum stays the same, but a plan that is not proven
  /// optimal may differ, as may the service time of pickup and delivery.
  std::vector<std::string> without;
  GoalEncoding goal_encoding = GoalEncoding::Stages;

  /// Is told each event of `solve`, one at a time, on whichever thread it happens. The run waits
  /// for it. It must not throw; to end the run, it sets the interrupt flag.
  std::function<void(const Event&)> on_event = {};
};

/// The certificate that was written for a result.
struct CertificateSummary {
  int format = 0;
  /// The bound that it proves, which is the result's unless time ran out.
  Cost bound = 0;
  /// The part of the result's seconds that it took.
  double seconds = 0;
};

struct Result {
  Status status = Status::Limit;
  /// The solver that ran; `auto` is replaced by its choice.
  std::string solver;
  Objective objective = Objective::Soc;
  /// Validated. At a limit, the best one found.
  std::optional<Plan> plan;
  Costs costs;
  /// Proven: no plan costs less (for `targets`: no plan acquires more).
  Cost bound = 0;
  /// Why the problem is unsolvable, or which limit came first.
  std::string reason;
  std::vector<std::string> warnings;
  std::map<std::string, double> statistics;
  double seconds = 0;
  std::optional<CertificateSummary> certificate = std::nullopt;
  /// The program of `sat_command`, if the bound or the status rests on its unchecked word.
  std::string rests_on = {};
};

/// Throws InputError for a malformed problem or a solver that does not fit it.
Result solve(const Problem& problem, const SolveOptions& options = {});

}  // namespace weft
