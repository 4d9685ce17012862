// Where clauses go: a SAT solver, a file, or a counter.
#pragma once

#include <compare>
#include <cstdlib>
#include <functional>
#include <initializer_list>
#include <span>
#include <string_view>
#include <vector>

namespace weft {

/// A literal, numbered as in DIMACS. The default value is "none".
class Lit {
 public:
  constexpr Lit() = default;
  constexpr explicit Lit(int dimacs) : dimacs_(dimacs) {}
  /// The constants never reach a sink's `write`.
  static constexpr Lit truth() { return Lit(kConstant); }
  static constexpr Lit falsity() { return Lit(-kConstant); }

  [[nodiscard]] constexpr int dimacs() const { return dimacs_; }
  [[nodiscard]] constexpr int variable() const { return dimacs_ < 0 ? -dimacs_ : dimacs_; }
  [[nodiscard]] constexpr bool valid() const { return dimacs_ != 0; }
  [[nodiscard]] constexpr bool constant() const { return variable() == kConstant; }
  constexpr Lit operator~() const { return Lit(-dimacs_); }
  friend constexpr auto operator<=>(const Lit&, const Lit&) = default;

 private:
  static constexpr int kConstant = 0x7fffffff;
  int dimacs_ = 0;
};

using Clause = std::vector<Lit>;

/// Takes the text of a formula or a proof, piece by piece.
using TextOutput = std::function<void(std::string_view)>;

class Sink {
 public:
  Sink() = default;
  Sink(const Sink&) = delete;
  Sink& operator=(const Sink&) = delete;
  virtual ~Sink() = default;

  /// A new variable.
  virtual Lit fresh() = 0;

  /// Drops false constants, and the whole clause if it holds a true one. Encoders repeat no
  /// variable in a clause.
  void add(std::span<const Lit> clause) {
    if (keep(clause)) write(kept_);
  }
  void add(std::initializer_list<Lit> clause) { add(std::span(clause.begin(), clause.size())); }

  /// For a clause that is there only to help propagation. A solver may give a model that breaks it.
  void add_redundant(std::span<const Lit> clause) {
    if (keep(clause)) write_redundant(kept_);
  }

 protected:
  /// The clause may be empty.
  virtual void write(std::span<const Lit> clause) = 0;

  virtual void write_redundant(std::span<const Lit> clause) { write(clause); }

 private:
  bool keep(std::span<const Lit> clause) {
    kept_.clear();
    for (const Lit lit : clause) {
      if (lit == Lit::truth()) return false;
      if (lit != Lit::falsity()) kept_.push_back(lit);
    }
    return true;
  }

  Clause kept_;
};

/// An assignment that satisfies the clauses.
class Model {
 public:
  Model() = default;
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;
  virtual ~Model() = default;

  [[nodiscard]] bool holds(Lit lit) const {
    return (lit.constant() || value(lit.variable())) == (lit.dimacs() > 0);
  }

 protected:
  /// False for a variable that no clause mentions.
  [[nodiscard]] virtual bool value(int variable) const = 0;
};

}  // namespace weft
