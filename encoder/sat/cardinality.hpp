// The encodings of counting constraints that a complete model can choose from.
#pragma once

#include <optional>

#include "encoder/complete/model_options.hpp"
#include "encoder/sat/totalizer.hpp"

namespace weft {

/// A number in unary: literal k holds if the number is above k.
using Tally = std::vector<Lit>;

/// Sets of literals that grow, of each of which at most one holds.
class Exclusions {
 public:
  struct Set {
    AtMostOne chain;
    int size = 0;
    int last_stored = -1;
  };

  /// No set gets more than `most` literals.
  Exclusions(Exclusion encoding, int most) : encoding_(encoding), most_(most) {}
  void add(Set& set, Lit lit, Sink& sink);

 private:
  struct Stored {
    Lit lit;
    int previous;
  };
  void store(Set& set, Lit lit);

  Exclusion encoding_;
  int most_;
  /// The members of each set (pairwise) or its bits (binary), as lists.
  std::vector<Stored> stored_;
};

void add_at_most_one(std::span<const Lit> lits, Exclusion encoding, Sink& sink);

/// A totalizer whose shape the caller chooses. It counts no further than `most + 1`.
class GroupedSum {
 public:
  GroupedSum(std::vector<Tally> terms, Cost most);

  /// Adds up parts, which are thereby used up, and returns the new part. Throws InputError if one
  /// is not there.
  int group(std::span<const int> parts, Sink& sink);
  /// The part is above `value`, which is at most `most`.
  [[nodiscard]] Lit above(int part, Cost value) const;
  /// Adds up all the parts that are left, and keeps the sum to `most`.
  void close(Sink& sink);

 private:
  Tally add_up(std::span<const int> parts, Sink& sink);

  std::vector<std::optional<Tally>> parts_;
  Cost most_;
};

/// Keeps the sum of the terms to `most`, which is not negative.
void limit_sum(std::vector<Tally> terms, Cost most, const ModelOptions& options, Sink& sink);

}  // namespace weft
