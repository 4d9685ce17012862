#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "encoder/complete/complete_model.hpp"

namespace weft {

/// Counts clauses, and keeps the rules of the competitions: no clause is empty, and every variable
/// occurs.
class CountingSink : public NumberingSink {
 public:
  Lit fresh() override;
  /// Counts a literal as occurring outside the clauses.
  void mention(Lit lit) { occurs_[lit.variable()] = true; }
  /// Adds a unit clause for each variable that has not occurred.
  void settle_unused();
  [[nodiscard]] std::int64_t clauses() const { return clauses_; }

 protected:
  virtual void print(std::span<const Lit> /*clause*/) {}

 private:
  void write(std::span<const Lit> clause) final;

  std::int64_t clauses_ = 0;
  std::vector<bool> occurs_ = {false};
  bool contradictory_ = false;
};

/// Prints clauses, a line for each. The caller writes what comes before and after them.
class TextSink final : public CountingSink {
 public:
  enum class Syntax { Dimacs, Smtlib };

  TextSink(Syntax syntax, TextOutput output, const Budget& budget);

  Lit fresh() override;
  void flush();
  /// In DIMACS, each further clause begins with this word, as MaxSAT's hard clauses do.
  void set_weight(const std::string& word) { weight_ = word + " "; }

 private:
  void print(std::span<const Lit> clause) override;
  void make_room();
  void put(std::string_view text);
  void put(int number);

  Syntax syntax_;
  std::string weight_;
  TextOutput output_;
  const Budget& budget_;
  std::string buffer_;
  std::size_t used_ = 0;
};

}  // namespace weft
