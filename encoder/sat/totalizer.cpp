#include "encoder/sat/totalizer.hpp"

#include <algorithm>

namespace weft {

Totalizer::Totalizer(std::span<const Lit> inputs) {
  std::vector<std::vector<Lit>> numbers;
  for (const Lit lit : inputs) numbers.push_back({lit});
  if (!numbers.empty()) build(numbers);
}

Totalizer::Totalizer(const std::vector<std::vector<Lit>>& numbers) {
  if (!numbers.empty()) build(numbers);
}

int Totalizer::build(std::span<const std::vector<Lit>> numbers) {
  Node node;
  if (numbers.size() == 1) {
    node.outputs = numbers.front();
    node.most = static_cast<int>(node.outputs.size());
  } else {
    node.left = build(numbers.first(numbers.size() / 2));
    node.right = build(numbers.subspan(numbers.size() / 2));
    node.most = nodes_[node.left].most + nodes_[node.right].most;
  }
  nodes_.push_back(std::move(node));
  return static_cast<int>(nodes_.size()) - 1;
}

Lit Totalizer::exceeds(int count, Sink& sink) {
  if (count < 0) return Lit::truth();
  if (count >= most()) return Lit::falsity();
  extend(static_cast<int>(nodes_.size()) - 1, count + 1, sink);
  return nodes_.back().outputs[count];
}

void Totalizer::extend(int node, int outputs, Sink& sink) {
  Node& sum = nodes_[node];
  outputs = std::min(outputs, sum.most);
  if (std::ssize(sum.outputs) >= outputs) return;
  extend(sum.left, outputs, sink);
  extend(sum.right, outputs, sink);
  const auto at_least = [&](int child, int count) {
    return count == 0 ? Lit::truth() : nodes_[child].outputs[count - 1];
  };
  for (int count = static_cast<int>(sum.outputs.size()) + 1; count <= outputs; ++count) {
    const Lit output = sum.outputs.emplace_back(sink.fresh());
    const int most_left = std::min(count, nodes_[sum.left].most);
    for (int left = std::max(0, count - nodes_[sum.right].most); left <= most_left; ++left) {
      sink.add({~at_least(sum.left, left), ~at_least(sum.right, count - left), output});
    }
  }
}

void AtMostOne::add(Lit lit, Sink& sink) {
  if (any_ == Lit::falsity()) {
    any_ = lit;
    return;
  }
  const Lit any = sink.fresh();
  sink.add({~any_, ~lit});
  sink.add({~any_, any});
  sink.add({~lit, any});
  any_ = any;
}

}  // namespace weft
