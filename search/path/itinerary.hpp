// What one agent has to do, as the single-agent search sees it.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "model/solver.hpp"

namespace weft {

/// How far an agent has come, such as the set of goals that it has visited.
using Stage = Index<struct StageTag>;
/// Nothing is left but to reach a place to end.
inline constexpr Stage kLastStage{0};

enum class Ending {
  /// The agent stays on its last vertex for ever and costs the step of its last move.
  Park,
  /// It is gone after its last step, which is its cost.
  Vanish,
  /// It costs the step at which it reaches the last stage, then moves for free until it parks.
  Roam,
};

class Itinerary {
 public:
  /// The path ends on one of `ends`; anywhere, if there is none.
  Itinerary(std::vector<Vertex> ends, Ending ending) : ends_(std::move(ends)), ending_(ending) {}
  virtual ~Itinerary() = default;

  /// The stage before the start is visited.
  [[nodiscard]] virtual Stage first_stage() { return kLastStage; }
  /// The stage after stepping on `v`. Never asked of the last stage.
  [[nodiscard]] virtual Stage visit(Stage stage, Vertex /*v*/) { return stage; }
  /// A lower bound on the moves left; kUnreachable if there is no way. In the last stage it is 0
  /// exactly where the path may end.
  [[nodiscard]] virtual Step to_go(Stage stage, Vertex v) = 0;

  [[nodiscard]] Stage after(Stage stage, Vertex v) {
    return stage == kLastStage ? stage : visit(stage, v);
  }
  [[nodiscard]] Step distance_from(Vertex start) {
    return to_go(after(first_stage(), start), start);
  }
  /// The cost of a path that does all this and has no needless waits at its end.
  [[nodiscard]] Step cost_of(const Path& path);
  [[nodiscard]] std::span<const Vertex> ends() const { return ends_; }
  [[nodiscard]] Ending ending() const { return ending_; }
  [[nodiscard]] bool parks() const { return ending_ != Ending::Vanish; }

 private:
  std::vector<Vertex> ends_;
  Ending ending_;
};

/// Go to any one of some goals.
class Trip final : public Itinerary {
 public:
  /// One goal, with its table of distances, which must outlive the trip.
  Trip(Vertex goal, const DistanceTable& distances, Ending ending)
      : Itinerary({goal}, ending), distances_(&distances) {}
  /// Computes its own table.
  Trip(const Graph& graph, const std::vector<Vertex>& goals, Ending ending);
  Trip(const Trip&) = delete;
  Trip& operator=(const Trip&) = delete;
  ~Trip() override = default;

  [[nodiscard]] Step to_go(Stage /*stage*/, Vertex v) override {
    return distances_ != nullptr ? (*distances_)[v] : 0;
  }

 private:
  DistanceTable own_;
  const DistanceTable* distances_ = nullptr;
};

using Itineraries = IndexVector<AgentId, std::unique_ptr<Itinerary>>;

/// Whether each agent has goals of its own: mapf and multi-goal.
bool has_itineraries(const Problem& problem);
std::unique_ptr<Itinerary> itinerary_of(const Run& run, AgentId agent);
Itineraries itineraries_of(const Run& run);

/// A lower bound that ignores collisions; nothing if some agent has no way.
std::optional<Cost> distance_bound(const Problem& problem, const Itineraries& itineraries);

}  // namespace weft
