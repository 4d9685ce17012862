#pragma once

#include "mdd/mdd.hpp"

namespace weft {

/// An MDD at one bound, laid out by step for reasoning about two agents at once. It has a layer for
/// every step from -1 on: where the agent has not entered or has finished, places stand for that.
/// Every place lies on a path from the first layer to the last.
class LayeredMdd {
 public:
  struct Place {
    /// None off the graph. An agent that roams counts as off the graph, which is a relaxation.
    Vertex vertex;
    /// No path through the place costs less.
    Step cost = 0;
    /// None before the agent enters and after it finishes.
    NodeId node = {};
  };

  /// The arcs that leave one layer, in one direction of time.
  struct Arcs {
    const int* first;
    const int* heads;
    /// Positions in the other layer.
    [[nodiscard]] std::span<const int> of(int position) const {
      return {heads + first[position], heads + first[position + 1]};
    }
  };

  /// The arcs that it needs. Those backward take a further pass over all arcs.
  enum class Ways { Onward, Both };

  /// The MDD is grown at least to `bound`.
  LayeredMdd(const Mdd& mdd, Step bound, Ways ways = Ways::Both);

  /// The same with the onward arcs alone, and without the MDD. That is quicker, and takes
  /// no memory that lasts. Its places name no nodes. `scratch` may hold anything.
  LayeredMdd(const Motion& trip, Step bound, IndexVector<Vertex, int>& scratch);
  /// The motions that it takes: a classic agent with one goal.
  [[nodiscard]] static bool is_plain_trip(const Motion& motion);

  [[nodiscard]] Step bound() const { return settled() - 1; }
  /// From this step on, all layers are the same.
  [[nodiscard]] Step settled() const { return static_cast<Step>(begins_.size()) - 4; }
  [[nodiscard]] int size() const { return static_cast<int>(places_.size()); }
  /// The number of the first place of a layer, among all.
  [[nodiscard]] int begin(Step step) const { return begins_[std::min(step, settled() + 1) + 1]; }
  [[nodiscard]] std::span<const Place> layer(Step step) const {
    const Step index = std::min(step, settled() + 1) + 1;
    return {places_.data() + begins_[index], places_.data() + begins_[index + 1]};
  }
  [[nodiscard]] Arcs onward(Step step) const {
    return {onward_.first.data() + begin(std::min(step, settled())), onward_.heads.data()};
  }
  [[nodiscard]] Arcs backward(Step step) const {
    assert(ways_ == Ways::Both);
    return {backward_.first.data() + begin(step), backward_.heads.data()};
  }

  /// Removes the places that are not in `kept`, and those that are then on no path. Returns the
  /// MDD nodes among them.
  std::vector<NodeId> restrict_to(std::vector<char> kept);

 private:
  struct Adjacency {
    std::vector<int> first = {0};
    std::vector<int> heads;
  };

  void add_layer(const Mdd& mdd, Step step, Step bound);
  /// The first places of the last layer are `moving`, and the others have finished. Returns the
  /// same count for the new layer. `numbers` gets the place of each vertex in it.
  int add_trip_layer(const Motion& trip, Step bound, int moving, IndexVector<Vertex, int>& numbers);
  void drop_stranded(std::vector<char>& kept) const;
  void reverse_arcs();

  Ways ways_;
  std::vector<Place> places_;
  /// For steps -1 up to `settled() + 1`, and the end.
  std::vector<int> begins_;
  Adjacency onward_;
  Adjacency backward_;
};

}  // namespace weft
