// Every use of CaDiCaL goes through this file.
#include <cadical.hpp>
#include <cassert>
#include <cmath>
#include <cstdio>
#include <exception>
#include <utility>

#include "encoder/sat/sat_solver.hpp"

namespace weft {
namespace {

enum class Questions { Many, ManyHard, One };

/// The options that weft needs off in a solver that is asked many times. A version of CaDiCaL that
/// lacks one lacks the behaviour too, and `set` then only returns false.
constexpr const char* kOptionsOff[] = {
    // The engine makes many short calls on a growing formula and wants each model near the last.
    "lucky", "rephase", "phase", "walk", "profile",
    // Clauses come between the calls, so no variable may be eliminated: a proof could not bring
    // its clauses back.
    "inprocessing", "elim", "decompose", "preprocesslight",

    // Proofs are text, to which their writers add lemmas of their own.
    "binary"};

/// A C stream into a TextOutput, which is where CaDiCaL can write.
class ProofStream {
 public:
  explicit ProofStream(TextOutput output)
      : output_(std::move(output)),
        file_(fopencookie(this, "w", {nullptr, &receive, nullptr, nullptr})) {
    if (file_ == nullptr) throw std::bad_alloc();
  }
  ProofStream(const ProofStream&) = delete;
  ProofStream& operator=(const ProofStream&) = delete;
  ~ProofStream() { std::fclose(file_); }

  [[nodiscard]] std::FILE* file() const { return file_; }
  [[nodiscard]] bool broken() const { return error_ != nullptr; }
  /// Throws what the output has thrown.
  void flush() const {
    std::fflush(file_);
    if (error_) std::rethrow_exception(error_);
  }
  /// Drops whatever is written from here on.
  void disconnect() { output_ = nullptr; }

 private:
  static ssize_t receive(void* cookie, const char* bytes, std::size_t count) {
    auto& stream = *static_cast<ProofStream*>(cookie);
    try {
      if (stream.output_ && !stream.error_) stream.output_({bytes, count});
    } catch (...) {
      stream.error_ = std::current_exception();
    }
    return static_cast<ssize_t>(count);
  }

  TextOutput output_;
  std::exception_ptr error_;
  std::FILE* file_;
};

class CadicalSolver final : public SatSolver,
                            private CaDiCaL::Terminator,
                            private CaDiCaL::Learner {
 public:
  CadicalSolver(const Budget& budget, std::uint64_t seed, TextOutput proof, Questions questions)
      : budget_(budget), ticker_(budget) {
    if (questions != Questions::One) {
      for (const char* option : kOptionsOff) solver_->set(option, 0);
      if (questions == Questions::ManyHard) solver_->set("stabilizeonly", 1);
    } else {
      // Nearly all variables of a model are false.
      solver_->set("phase", 0);
      solver_->set("profile", 0);
      solver_->set("stabilizeonly", 1);
    }
    // This would add variables, whose numbers `fresh` hands out too.
    solver_->set("factor", 0);
    solver_->set("quiet", 1);
    solver_->set("seed", static_cast<int>(seed % 2'000'000'000));
    if (proof) solver_->trace_proof(proof_.emplace(std::move(proof)).file(), "proof");
    solver_->connect_terminator(this);
    solver_->connect_learner(this);
  }
  ~CadicalSolver() override {
    if (proof_) proof_->disconnect();
    // A failed allocation leaves CaDiCaL in a state from which even its destructor may crash.
    if (busy_) [[maybe_unused]]
      auto* const abandoned = solver_.release();
  }

  Lit fresh() override { return Lit(++variables_); }

  Answer solve(std::span<const Lit> assumptions, const Effort& effort) override {
    constexpr int kSatisfiable = 10;
    constexpr int kUnsatisfiable = 20;
    // Even a call without a conflict assigns most variables.
    budget_.check(20 + variables_ / 30);
    busy_ = true;
    for (const Lit lit : assumptions) solver_->assume(lit.dimacs());
    if (effort.conflicts) solver_->limit("conflicts", *effort.conflicts);
    if (effort.decisions) solver_->limit("decisions", *effort.decisions);
    const int answer = solver_->solve();
    busy_ = false;
    known_ = solver_->vars();
    if (proof_) proof_->flush();
    if (answer == kSatisfiable) return Answer::Satisfiable;
    if (answer == kUnsatisfiable) return Answer::Unsatisfiable;
    budget_.check();
    return Answer::Unknown;
  }

  [[nodiscard]] bool failed(Lit assumption) const override {
    return solver_->failed(assumption.dimacs());
  }
  void prefer(Lit lit) override { solver_->phase(lit.dimacs()); }

 private:
  void write(std::span<const Lit> clause) override {
    ticker_.tick();
    busy_ = true;
    for (const Lit lit : clause) {
      assert(lit.valid() && !lit.constant());
      solver_->add(lit.dimacs());
    }
    solver_->add(0);
    busy_ = false;
  }
  [[nodiscard]] bool value(int variable) const override {
    return variable <= known_ && solver_->val(variable) > 0;
  }

  /// CaDiCaL asks after every ten decisions or conflicts.
  bool terminate() override {
    constexpr int kMicrosecondsPerPoll = 5;
    // A conflict takes longer in a large formula, and among the many clauses of a long search.
    const double per_conflict = 20 + (std::sqrt(variables_) + std::sqrt(conflicts_)) / 3;
    const double work =
        kMicrosecondsPerPoll +
        per_conflict * static_cast<double>(conflicts_ - std::exchange(reported_, conflicts_));
    return budget_.spent(static_cast<int>(work)) != nullptr || (proof_ && proof_->broken());
  }
  /// Only counts conflicts.
  bool learning(int /*size*/) override {
    ++conflicts_;
    return false;
  }
  void learn(int /*lit*/) override {}

  const Budget& budget_;
  BudgetTicker ticker_;
  std::optional<ProofStream> proof_;
  std::unique_ptr<CaDiCaL::Solver> solver_ = std::make_unique<CaDiCaL::Solver>();
  /// A call into the library has begun and not returned.
  bool busy_ = false;
  int variables_ = 0;
  int known_ = 0;
  std::int64_t conflicts_ = 0;
  std::int64_t reported_ = 0;
};

}  // namespace

std::unique_ptr<SatSolver> make_cadical(const Budget& budget, std::uint64_t seed,
                                        TextOutput proof) {
  return std::make_unique<CadicalSolver>(budget, seed, std::move(proof), Questions::Many);
}

std::unique_ptr<SatSolver> make_stable_cadical(const Budget& budget, std::uint64_t seed) {
  return std::make_unique<CadicalSolver>(budget, seed, nullptr, Questions::ManyHard);
}

std::unique_ptr<SatSolver> make_model_finder(const Budget& budget, std::uint64_t seed) {
  return std::make_unique<CadicalSolver>(budget, seed, nullptr, Questions::One);
}

}  // namespace weft
