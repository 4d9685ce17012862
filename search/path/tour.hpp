#pragma once

#include <unordered_map>
#include <vector>

#include "search/path/itinerary.hpp"
#include "search/path/tour_bound.hpp"

namespace weft {

/// Visit every goal, in any order. A stage is a set of goals left, numbered when it is first met,
/// so memory follows the search and not the number of subsets.
class Tour final : public Itinerary {
 public:
  Tour(const Run& run, AgentId agent);

  [[nodiscard]] Stage first_stage() override { return first_; }
  [[nodiscard]] Stage visit(Stage stage, Vertex v) override;
  [[nodiscard]] Step to_go(Stage stage, Vertex v) override;

 private:
  struct Remainder {
    std::vector<int> goals;
    /// For each of them, a bound on what follows if it is the next.
    std::vector<Step> rests;
  };

  [[nodiscard]] GoalDistances measure(Vertex start);
  Stage stage_of(std::vector<int> left);

  const Budget& budget_;
  /// Sorted and distinct.
  std::vector<Vertex> goals_;
  std::vector<const DistanceTable*> tables_;
  Trip last_leg_;
  TourBound bound_;
  IndexVector<Stage, Remainder> stages_;
  std::unordered_map<std::vector<bool>, Stage> stage_by_set_;
  Stage first_;
};

}  // namespace weft
