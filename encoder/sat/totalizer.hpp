#pragma once

#include "encoder/sat/sink.hpp"

namespace weft {

/// Counts in unary how many of its inputs hold (Bailleux and Boufkhad 2003). Only the outputs
/// that are asked for get clauses (Martins et al. 2014), and they are only ever forced true.
class Totalizer {
 public:
  explicit Totalizer(std::span<const Lit> inputs);
  /// Adds up numbers that are unary already: in each, a literal implies the one before it.
  explicit Totalizer(const std::vector<std::vector<Lit>>& numbers);

  /// The largest possible count.
  [[nodiscard]] int most() const { return nodes_.empty() ? 0 : nodes_.back().most; }
  /// A literal that holds if the count is above `count`.
  Lit exceeds(int count, Sink& sink);

 private:
  struct Node {
    int most = 0;
    int left = -1;
    int right = -1;
    /// outputs[k] holds if the count is above k.
    std::vector<Lit> outputs;
  };

  int build(std::span<const std::vector<Lit>> numbers);
  void extend(int node, int outputs, Sink& sink);

  std::vector<Node> nodes_;
};

/// At most one of a list of literals that may grow (the sequential encoding of Sinz 2005).
class AtMostOne {
 public:
  void add(Lit lit, Sink& sink);

 private:
  Lit any_ = Lit::falsity();
};

}  // namespace weft
