#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/budget.hpp"
#include "encoder/sat/sat_solver.hpp"
#include "encoder/sat/sparse/clause_store.hpp"
#include "encoder/sat/sparse/conflict_queue.hpp"
#include "encoder/sat/sparse/tuning.hpp"
#include "encoder/sat/sparse/watch_lists.hpp"

namespace weft::sparse {

/// Clause learning for formulas whose models are nearly all false, as those over MDDs are. A
/// general solver assigns every variable before it answers, which takes time in proportion to the
/// MDDs. This one leaves a variable false until a clause needs it, so an answer costs about as much
/// as the paths in it.
///
/// Take the clauses (a), (¬a ∨ b ∨ c), (¬b ∨ ¬d) and (¬d ∨ e ∨ f). Propagation sets a. The second
/// clause now calls for a choice between b and c, and the solver decides b. The last clause never
/// calls for one, and c, e and f are never touched.
///
/// The answer is right because, once propagation is complete, a clause that all-false would break
/// has only true variables among its negative literals and at least two open positive ones; and
/// each such clause is looked at when the last of those variables becomes true.
class SparseSolver final : public SatSolver {
 public:
  explicit SparseSolver(const Budget& budget);

  Lit fresh() override;
  Answer solve(std::span<const Lit> assumptions, const Effort& effort) override;
  [[nodiscard]] bool failed(Lit assumption) const override;
  void prefer(Lit lit) override;

 private:
  using Kind = ClauseStore::Kind;
  /// Why a literal is true: a clause, the other literal of a binary one, or a decision.
  using Reason = std::uint32_t;
  static constexpr Reason kDecided = 0;
  static constexpr Reason kBinary = ClauseStore::kMostRefs;
  /// All assumptions share one level, so that their number changes neither glue nor restarts.
  static constexpr int kAssumed = 1;

  struct Variable {
    int level = 0;
    Reason reason = kDecided;
    /// The latest of the choice clauses that have its negative literal; 0 for none.
    std::uint32_t last_choice = 0;
    bool phase = false;
    bool preferred = false;
    enum class Mark : std::uint8_t { None, Seen, Implied, NotImplied } mark = Mark::None;
    /// Its positive literal (bit 0) or its negative one (bit 1) is in the core.
    std::uint8_t failed = 0;
  };

  /// A clause with several positive literals. Once its negative ones are false, one must be chosen.
  struct ChoiceClause {
    /// The literal that met it last.
    Code witness;
    ClauseRef clause;
    std::uint32_t next;
  };

  /// How far the choice clauses are met: those without a negative literal, and those along the
  /// trail.
  struct Scan {
    std::size_t unconditional = 0;
    std::size_t trail = 0;
  };

  struct Level {
    std::size_t begin;
    Scan scan;
    std::int64_t counted_in = 0;
  };

  struct Learned {
    ClauseRef clause;
    int glue;
  };

  // sparse_solver.cpp: clauses, propagation and the search.
  void write(std::span<const Lit> clause) override { take(clause, Kind::Required); }
  void write_redundant(std::span<const Lit> clause) override { take(clause, Kind::Redundant); }
  [[nodiscard]] bool value(int variable) const override;
  void take(std::span<const Lit> clause, Kind kind);

  ClauseRef attach(std::span<const Code> lits, Kind kind);
  void assign(Code lit, Reason reason);
  bool propagate();
  bool propagate_falsity(Code falsified);
  void open_level();
  void backtrack(int target);
  bool assume(std::span<const Lit> assumptions);
  Code choice_in(ChoiceClause& entry);
  Code next_decision();
  void report_work();
  [[nodiscard]] int level() const { return static_cast<int>(levels_.size()); }
  [[nodiscard]] Variable& about(Code lit) { return variables_[variable_of(lit)]; }

  // sparse_learning.cpp: conflicts.
  template <class Visit>
  bool all_causes(Code lit, Visit visit);
  void mark(Code lit, Variable::Mark how);
  void clear_marks();
  void derive_first_uip();
  bool is_implied(Code lit, int depth);
  void learn();
  void find_core(std::span<const Code> falsified);
  void note_failed(Code assumption);
  [[nodiscard]] bool wants_restart() const;
  void reduce();
  void compact();

  const Budget& budget_;
  BudgetTicker ticker_;
  ClauseStore clauses_;
  /// By literal: 1, -1, or 0 while it is open.
  std::vector<std::int8_t> values_;
  WatchLists watches_;
  std::vector<Variable> variables_;
  std::vector<ChoiceClause> choice_clauses_;
  std::vector<ChoiceClause> unconditional_;
  std::vector<Learned> learned_;
  ConflictQueue queue_;

  std::vector<Code> trail_;
  std::size_t propagated_ = 0;
  std::vector<Level> levels_;
  Scan scan_;
  bool refuted_ = false;

  std::vector<Code> conflict_;
  std::vector<Code> clause_;
  std::vector<std::uint32_t> marked_;
  std::vector<std::uint32_t> bumped_;
  std::vector<std::uint32_t> core_;

  std::int64_t conflicts_ = 0;
  std::int64_t restarted_at_ = 0;
  std::size_t most_learned_ = tuning::kFirstMostLearned;
  double recent_glue_ = 0;
  double usual_glue_ = 0;
  /// Watches and literals that were read since the budget was last told.
  std::int64_t work_ = 0;
};

}  // namespace weft::sparse
