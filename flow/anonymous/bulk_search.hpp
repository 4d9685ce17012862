// Augmenting paths in the time-expanded network by Bulk Search (Ali and Yakovlev 2024): all the
// copies of a vertex that waiting connects are one search node, and the network is never built.
#pragma once

#include "base/budget.hpp"
#include "flow/anonymous/timelines.hpp"
#include "flow/bucket_queue.hpp"

namespace weft {

class BulkSearch {
 public:
  /// Where a unit of flow may end.
  enum class Sink {
    /// On a target, at the horizon.
    Target,
    /// On any vertex, at the horizon.
    Anywhere,
    /// On a target that has room, at any step.
    Exit
  };

  /// If `guided`, searches head for the nearest free target, as in A*, instead of taking the
  /// earliest node first.
  BulkSearch(const Graph& graph, const Budget& budget, bool guided);

  /// Empties the network and puts in agents without routes.
  void reset(std::span<const Placed> agents, std::span<const Vertex> targets);
  /// The flow is kept, so the horizon must not fall.
  void configure(Step horizon, Sink sink, FlowSearch mode);
  /// Routes one more agent, changing other routes as needed. After a failure the next search skips
  /// all that this one has seen.
  bool route(Placed agent);

  [[nodiscard]] std::vector<Move> moves() const { return flow_.moves(); }
  [[nodiscard]] std::int64_t expansions() const { return expansions_; }

 private:
  /// How the search came to a node.
  enum class Link : std::uint8_t {
    Start,
    /// Into a free gap.
    Advance,
    /// Into another agent's stay, so that it has to leave sooner.
    Displace,
    /// Back along the move with which that agent came.
    Recall,
    /// By taking the exit of another agent.
    Evict
  };

  /// An agent can leave `vertex` after any step from `first` to `last`, of which there may be none.
  struct Node {
    Vertex vertex;
    Step first = 0;
    Step last = 0;
    int parent = -1;
    Link link = Link::Start;
  };

  void update_guide();
  void expand(int index);
  void reach(Vertex v, Step first, Step last, int parent);
  void advance(Vertex v, int gap, Step step, int parent);
  void displace(Vertex v, int stay, Step step, int parent, Link link);
  void evict(int index);
  void open(Node node);
  void augment();

  const Graph* graph_;
  const Budget* budget_;
  BudgetTicker ticker_;
  Timelines flow_;
  std::vector<Vertex> targets_;
  /// How many more agents a target takes; -1 on other vertices.
  IndexVector<Vertex, int> room_;
  Step horizon_ = 0;
  Sink sink_ = Sink::Target;
  FlowSearch mode_ = FlowSearch::Bulk;

  bool guided_;
  /// The distance to the nearest target that was free when it was computed. It only sets the
  /// order of a search, so it is renewed once the searches have cost as much as renewing it.
  DistanceTable guide_;
  std::int64_t guide_expires_ = 0;
  bool guide_current_ = false;

  std::uint32_t search_ = 0;
  std::vector<Node> nodes_;
  BucketQueue queue_;
  int found_ = -1;
  /// The search that last saw each full exit and, node by node, each free copy of a vertex.
  IndexVector<Vertex, std::uint32_t> exit_seen_;
  std::vector<std::uint32_t> copy_seen_;
  std::int64_t expansions_ = 0;
};

}  // namespace weft
