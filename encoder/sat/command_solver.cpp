#include <fmt/format.h>
#include <fmt/ranges.h>

#include <limits>

#include "base/atomic_file.hpp"
#include "base/process.hpp"
#include "encoder/sat/formula_text.hpp"
#include "encoder/sat/outside_solvers.hpp"
#include "encoder/sat/solver_output.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

std::vector<std::string> command_on(std::vector<std::string> words, const std::string& file) {
  bool named = false;
  for (std::string& word : words) {
    const std::size_t place = word.find("{}");
    if (place == std::string::npos) continue;
    word.replace(place, 2, file);
    named = true;
  }
  if (!named) words.push_back(file);
  return words;
}

/// A model is checked, but "unsatisfiable" is believed, so it has to come from an orderly end. The
/// competitions ask for the exit code 20; Z3 and Mallob give 0.
SolverOutput read_answer(const std::string& source, const ProcessResult& result, int variables) {
  constexpr int kSatisfiable = 10;
  constexpr int kUnsatisfiable = 20;
  const int code = result.exit_code;
  SolverOutput output;
  try {
    output = parse_solver_output(source, result.output, variables);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{} ({})", error.what(), result.describe_end()));
  }
  const int expected = output.answer == Answer::Unsatisfiable ? kUnsatisfiable : kSatisfiable;
  if (code == 0 || code == expected || output.answer == Answer::Unknown) return output;
  throw InputError(source, 0,
                   "is not believed, since the program failed with " + result.describe_end());
}

class CommandSolver final : public SatSolver {
 public:
  explicit CommandSolver(const Run& run)
      : options_(run.options), budget_(run.budget), progress_(run.progress), ticker_(run.budget) {}

  Lit fresh() override { return Lit(++variables_); }

  Answer solve(std::span<const Lit> assumptions, const Effort& effort) override {
    // Such a call asks for a quick look, which starting a program is not.
    if (effort.conflicts || effort.decisions) return Answer::Unknown;
    // The program's work cannot be counted, so the size of its formula stands in for it.
    constexpr std::int64_t kMicrosecondsToStart = 10'000;
    budget_.check(static_cast<int>(std::min<std::int64_t>(kMicrosecondsToStart + std::ssize(lits_),
                                                          std::numeric_limits<int>::max())));
    const TemporaryFolder folder;
    const std::filesystem::path file = folder.path() / "formula.cnf";
    const int variables = write_formula(file, assumptions);
    const ProcessResult result = run_process(command_on(options_.sat_command, file), budget_,
                                             {.memory_limit = options_.memory_limit});
    if (result.limit != nullptr) throw LimitReached(result.limit);
    const std::string source = fmt::format("the output of '{}'", options_.sat_command.front());
    SolverOutput output = read_answer(source, result, variables);
    if (output.answer == Answer::Unknown) throw LimitReached("the SAT command gave up");
    if (output.answer == Answer::Unsatisfiable) {
      progress_.believe(fmt::format("{}", fmt::join(options_.sat_command, " ")));
      return Answer::Unsatisfiable;
    }
    values_ = std::move(output.values);
    for_each_clause(assumptions, [&](std::span<const Lit> clause) {
      if (std::ranges::any_of(clause, [&](Lit lit) { return holds(lit); })) return;
      throw InputError(source, 0, "its model does not satisfy the formula");
    });
    return Answer::Satisfiable;
  }

  [[nodiscard]] bool failed(Lit /*assumption*/) const override { return true; }
  void prefer(Lit /*lit*/) override {}

 private:
  void write(std::span<const Lit> clause) override {
    ticker_.tick();
    lits_.insert(lits_.end(), clause.begin(), clause.end());
    lits_.emplace_back();
  }

  [[nodiscard]] bool value(int variable) const override {
    return variable < std::ssize(values_) && values_[variable];
  }

  template <class Visit>
  void for_each_clause(std::span<const Lit> assumptions, Visit visit) const {
    for (auto begin = lits_.begin(); begin != lits_.end();) {
      const auto end = std::find(begin, lits_.end(), Lit());
      visit(std::span(begin, end));
      begin = end + 1;
    }
    for (const Lit& lit : assumptions) visit(std::span(&lit, 1));
  }

  /// Returns the number of variables in the file.
  int write_formula(const std::filesystem::path& file, std::span<const Lit> assumptions) const {
    const auto replay = [&](CountingSink& sink) {
      while (sink.variables() < variables_) sink.fresh();
      for_each_clause(assumptions, [&](std::span<const Lit> clause) { sink.add(clause); });
      sink.settle_unused();
    };
    CountingSink counts;
    replay(counts);
    AtomicFile out(file);
    out.write(fmt::format("p cnf {} {}\n", counts.variables(), counts.clauses()));
    TextSink text(
        TextSink::Syntax::Dimacs, [&](std::string_view block) { out.write(block); }, budget_);
    replay(text);
    text.flush();
    out.commit();
    return counts.variables();
  }

  const SolveOptions& options_;
  const Budget& budget_;
  Progress& progress_;
  BudgetTicker ticker_;
  int variables_ = 0;
  /// Each clause ends with "none".
  std::vector<Lit> lits_;
  std::vector<bool> values_;
};

}  // namespace

std::unique_ptr<SatSolver> make_command_solver(const Run& run) {
  return std::make_unique<CommandSolver>(run);
}

}  // namespace weft
