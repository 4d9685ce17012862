#pragma once

#include <functional>

#include "encoder/sat/sat_solver.hpp"
#include "lazy/bounding/payers.hpp"

namespace weft {

/// A number in unary: literal k holds if the number is above k, and then so do those before it.
/// Literals are made on demand; past the last one comes `Lit::falsity()`.
using Unary = std::function<Lit(int k, Sink& sink)>;

using TermId = Index<struct TermTag>;

/// Minimises a weighted sum of unary numbers by OLL (Andres et al. 2012; Morgado et al. 2014).
/// Every literal that has weight is assumed false. A core of such assumptions raises the bound by
/// their least weight, which passes from each to the next literal of its number, and to a new
/// number: how many more than one of them hold.
class CoreGuided {
 public:
  /// Terms of a higher `rank` are assumed first, and so end up in cores sooner.
  /// For `cores`, `first` is what its literal 0 means; each further one raises the limit by 1.
  TermId add(Unary number, CoreMember first = {}, Cost weight = 1, int rank = 0);
  /// Takes up to `most` from the weight that a term's first literal has left, and returns it.
  Cost take_weight(TermId term, Cost most);

  /// No model has a lower sum, and one that meets the assumptions has this sum once `resume`
  /// returns false.
  [[nodiscard]] Cost bound() const { return bound_; }
  /// The bound with the cores so far.
  [[nodiscard]] ProvenDelay proven() const { return {bound_, {{cores_, cores_->count()}}}; }
  /// Those that the costs `near` break come last. If these are least, a core then mostly has just
  /// one that they break. It accounts for that in full, and leaves nothing for a harder core.
  [[nodiscard]] std::vector<Lit> assumptions(Sink& sink, const CostVector* near = nullptr);
  /// `core` is a subset of the last assumptions that no model meets, and is not empty.
  void relax(std::span<const Lit> core, Sink& sink);
  /// The numbers made from cores wait until the others are satisfiable, which keeps cores small
  /// and disjoint (Berg and Järvisalo 2017). Lets them in; false if none was waiting.
  bool resume();

 private:
  struct Term {
    Unary unary;
    CoreMember first;
    /// Of its literals.
    std::vector<Cost> weights;
    int rank = 0;
    bool waiting = false;
  };
  struct Assumed {
    Lit lit;
    TermId term;
    int level = 0;
    bool broken = false;
  };

  void pass_on(TermId term, int level, Cost weight);
  void mark_broken(const CostVector& costs);

  IndexVector<TermId, Term> terms_;
  std::vector<Assumed> assumed_;
  Cost bound_ = 0;
  std::shared_ptr<CoreList> cores_ = std::make_shared<CoreList>();
};

/// The assumptions that the solver's last refutation needed, less those that a short search shows
/// it can do without.
std::vector<Lit> small_core(SatSolver& solver, std::span<const Lit> assumptions);

/// The same, where `ask` puts each question to the solver. The last assumptions are dropped first.
std::vector<Lit> shrunk_core(const SatSolver& solver, std::span<const Lit> assumptions,
                             const std::function<Answer(std::span<const Lit>)>& ask);

}  // namespace weft
