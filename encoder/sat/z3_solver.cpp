#include <algorithm>
#include <condition_variable>
#include <limits>
#include <mutex>
#include <set>
#include <thread>
#include <utility>

#include "encoder/sat/outside_solvers.hpp"
#include "encoder/sat/z3_library.hpp"

namespace weft {
namespace {

/// A context takes milliseconds and megabytes to make, so the solvers that one thread makes share
/// one. Whoever calls into it holds `mutex`.
class Z3Context {
 public:
  Z3Context() {
    Z3_config config = z3_.mk_config();
    context_ = z3_.mk_context_rc(config);
    z3_.del_config(config);
    if (context_ == nullptr) throw std::bad_alloc();
    z3_.set_error_handler(context_, nullptr);
  }
  Z3Context(const Z3Context&) = delete;
  Z3Context& operator=(const Z3Context&) = delete;
  ~Z3Context() {
    for (Z3_ast term : terms_) z3_.dec_ref(context_, term);
    z3_.del_context(context_);
  }

  /// Calls a function of the library in this context.
  template <class Function, class... Arguments>
  auto call(Function Z3Library::*function, Arguments... arguments) const {
    return (z3_.*function)(context_, arguments...);
  }

  Z3_ast term(Lit lit) {
    while (std::ssize(terms_) < 2 * lit.variable()) {
      Z3_symbol name = call(&Z3Library::mk_int_symbol, static_cast<int>(terms_.size() / 2));
      keep(call(&Z3Library::mk_const, name, call(&Z3Library::mk_bool_sort)));
      keep(call(&Z3Library::mk_not, terms_.back()));
    }
    return terms_[2 * lit.variable() - (lit.dimacs() > 0 ? 2 : 1)];
  }

  void throw_on_error() const {
    const Z3_error_code code = call(&Z3Library::get_error_code);
    if (code == Z3_MEMOUT_FAIL) throw std::bad_alloc();
    if (code == Z3_OK) return;
    throw std::runtime_error(std::string("Z3: ") + call(&Z3Library::get_error_msg, code));
  }

  /// The microseconds of work since the last call, by Z3's own count of its steps.
  int take_work(Z3_solver solver) {
    constexpr double kStepsInMicrosecond = 5;
    constexpr double kMostWork = 1e9;
    Z3_stats statistics = call(&Z3Library::solver_get_statistics, solver);
    throw_on_error();
    call(&Z3Library::stats_inc_ref, statistics);
    const double before = steps_;
    for (unsigned i = 0; i < call(&Z3Library::stats_size, statistics); ++i) {
      if (std::string_view(call(&Z3Library::stats_get_key, statistics, i)) != "rlimit count")
        continue;
      steps_ = call(&Z3Library::stats_is_uint, statistics, i)
                   ? call(&Z3Library::stats_get_uint_value, statistics, i)
                   : call(&Z3Library::stats_get_double_value, statistics, i);
    }
    call(&Z3Library::stats_dec_ref, statistics);
    return static_cast<int>(std::clamp((steps_ - before) / kStepsInMicrosecond, 0.0, kMostWork));
  }

  std::mutex mutex;

 private:
  void keep(Z3_ast term) {
    throw_on_error();
    call(&Z3Library::inc_ref, term);
    terms_.push_back(term);
  }

  const Z3Library& z3_ = z3_library();
  Z3_context context_;
  /// Each variable, then its negation.
  std::vector<Z3_ast> terms_;
  double steps_ = 0;
};

/// Z3 has no callback that could poll a budget, so a thread does while this object lives.
class Z3Alarm {
 public:
  Z3Alarm(const Z3Context& context, Z3_solver solver, const Budget& budget)
      : thread_([this, &context, solver, &budget] {
          std::unique_lock lock(mutex_);
          while (!wake_.wait_for(lock, kInterval, [&] { return done_; })) {
            if (budget.spent_after_wait(kInterval.count()) == nullptr) continue;
            context.call(&Z3Library::solver_interrupt, solver);
          }
        }) {}
  Z3Alarm(const Z3Alarm&) = delete;
  Z3Alarm& operator=(const Z3Alarm&) = delete;
  ~Z3Alarm() {
    {
      const std::lock_guard lock(mutex_);
      done_ = true;
    }
    wake_.notify_one();
    thread_.join();
  }

 private:
  static constexpr std::chrono::microseconds kInterval{10'000};

  std::mutex mutex_;
  std::condition_variable wake_;
  bool done_ = false;
  std::thread thread_;
};

class Z3Solver final : public SatSolver {
 public:
  Z3Solver(std::shared_ptr<Z3Context> context, const Budget& budget, std::uint64_t seed)
      : z3_(std::move(context)), budget_(budget), ticker_(budget), seed_(seed) {}
  ~Z3Solver() override {
    const std::lock_guard lock(z3_->mutex);
    if (solver_ != nullptr) z3_->call(&Z3Library::solver_dec_ref, solver_);
  }

  Lit fresh() override { return Lit(++variables_); }

  Answer solve(std::span<const Lit> assumptions, const Effort& effort) override {
    budget_.check(/*microseconds=*/500);
    const std::lock_guard lock(z3_->mutex);
    if (solver_ == nullptr) start();
    hand_over_clauses();
    // Z3 cannot limit decisions; conflicts are the nearest measure of work.
    const std::optional<int> conflicts = effort.conflicts ? effort.conflicts : effort.decisions;
    const Z3_lbool answer = conflicts ? check(assumptions, *conflicts) : check_to_end(assumptions);
    if (answer == Z3_L_TRUE) {
      read_model();
      return Answer::Satisfiable;
    }
    if (answer == Z3_L_FALSE) {
      read_core(assumptions);
      return Answer::Unsatisfiable;
    }
    if (!conflicts) throw LimitReached("Z3 gave up");
    return Answer::Unknown;
  }

  [[nodiscard]] bool failed(Lit assumption) const override { return core_.contains(assumption); }
  /// Z3's interface takes no hints.
  void prefer(Lit /*lit*/) override {}

 private:
  void write(std::span<const Lit> clause) override {
    ticker_.tick();
    waiting_.insert(waiting_.end(), clause.begin(), clause.end());
    waiting_.emplace_back();
  }

  [[nodiscard]] bool value(int variable) const override {
    return variable < std::ssize(values_) && values_[variable];
  }

  /// The logic of finite domains is the one that runs on Z3's incremental SAT core.
  void start() {
    solver_ = z3_->call(&Z3Library::mk_solver_for_logic,
                        z3_->call(&Z3Library::mk_string_symbol, "QF_FD"));
    z3_->throw_on_error();
    z3_->call(&Z3Library::solver_inc_ref, solver_);
    // Z3 would otherwise put a handler of its own in place of the program's during each check.
    set("ctrl_c", &Z3Library::params_set_bool, false);
    if (seed_ != 0) set("random_seed", &Z3Library::params_set_uint, static_cast<unsigned>(seed_));
  }

  template <class Setter, class Value>
  void set(const char* name, Setter setter, Value value) {
    Z3_params parameters = z3_->call(&Z3Library::mk_params);
    z3_->call(&Z3Library::params_inc_ref, parameters);
    z3_->call(setter, parameters, z3_->call(&Z3Library::mk_string_symbol, name), value);
    z3_->call(&Z3Library::solver_set_params, solver_, parameters);
    z3_->throw_on_error();
    z3_->call(&Z3Library::params_dec_ref, parameters);
  }

  void hand_over_clauses() {
    std::vector<Z3_ast> terms;
    for (const Lit lit : std::exchange(waiting_, {})) {
      if (lit.valid()) {
        terms.push_back(z3_->term(lit));
        continue;
      }
      ticker_.tick();
      Z3_ast clause =
          terms.empty() ? z3_->call(&Z3Library::mk_false)
          : terms.size() == 1
              ? terms.front()
              : z3_->call(&Z3Library::mk_or, static_cast<unsigned>(terms.size()), terms.data());
      z3_->throw_on_error();
      z3_->call(&Z3Library::inc_ref, clause);
      z3_->call(&Z3Library::solver_assert, solver_, clause);
      z3_->throw_on_error();
      z3_->call(&Z3Library::dec_ref, clause);
      terms.clear();
    }
  }

  Z3_lbool check(std::span<const Lit> assumptions, int conflicts) {
    if (conflicts != std::exchange(conflicts_, conflicts))
      set("max_conflicts", &Z3Library::params_set_uint, static_cast<unsigned>(conflicts));
    std::vector<Z3_ast> terms;
    for (const Lit lit : assumptions) terms.push_back(z3_->term(lit));
    const Z3_lbool answer = [&] {
      const Z3Alarm alarm(*z3_, solver_, budget_);
      return z3_->call(&Z3Library::solver_check_assumptions, solver_,
                       static_cast<unsigned>(terms.size()), terms.data());
    }();
    budget_.check();
    z3_->throw_on_error();
    budget_.check(z3_->take_work(solver_));
    return answer;
  }

  /// Work is reported only between checks, so a long search is cut into ever longer ones. Other
  /// solvers get their turns in between, and Z3 keeps what it has learned.
  Z3_lbool check_to_end(std::span<const Lit> assumptions) {
    constexpr int kFirstConflicts = 1 << 12;
    constexpr int kMostConflicts = 1 << 30;
    for (int conflicts = kFirstConflicts;; conflicts *= 2) {
      const Z3_lbool answer = check(assumptions, conflicts);
      if (answer != Z3_L_UNDEF || conflicts == kMostConflicts) return answer;
    }
  }

  void read_model() {
    Z3_model model = z3_->call(&Z3Library::solver_get_model, solver_);
    z3_->throw_on_error();
    z3_->call(&Z3Library::model_inc_ref, model);
    values_.assign(variables_ + 1, false);
    for (int variable = 1; variable <= variables_; ++variable) {
      Z3_app constant = z3_->call(&Z3Library::to_app, z3_->term(Lit(variable)));
      Z3_ast value = z3_->call(&Z3Library::model_get_const_interp, model,
                               z3_->call(&Z3Library::get_app_decl, constant));
      values_[variable] =
          value != nullptr && z3_->call(&Z3Library::get_bool_value, value) == Z3_L_TRUE;
    }
    z3_->call(&Z3Library::model_dec_ref, model);
  }

  void read_core(std::span<const Lit> assumptions) {
    Z3_ast_vector core = z3_->call(&Z3Library::solver_get_unsat_core, solver_);
    z3_->throw_on_error();
    z3_->call(&Z3Library::ast_vector_inc_ref, core);
    std::set<Z3_ast> terms;
    for (unsigned i = 0; i < z3_->call(&Z3Library::ast_vector_size, core); ++i) {
      terms.insert(z3_->call(&Z3Library::ast_vector_get, core, i));
    }
    core_.clear();
    for (const Lit lit : assumptions) {
      if (terms.contains(z3_->term(lit))) core_.insert(lit);
    }
    z3_->call(&Z3Library::ast_vector_dec_ref, core);
    if (core_.size() != terms.size()) throw std::logic_error("Z3's core holds no assumption");
  }

  std::shared_ptr<Z3Context> z3_;
  const Budget& budget_;
  BudgetTicker ticker_;
  std::uint64_t seed_;
  Z3_solver solver_ = nullptr;
  int variables_ = 0;
  /// The clauses since the last call, each ended by "none".
  std::vector<Lit> waiting_;
  std::optional<int> conflicts_;
  std::vector<bool> values_;
  std::set<Lit> core_;
};

}  // namespace

std::unique_ptr<SatSolver> make_z3(const Budget& budget, std::uint64_t seed) {
  // The context ends with its last solver, so that no run is steered by the one before it.
  thread_local std::weak_ptr<Z3Context> shared;
  std::shared_ptr<Z3Context> context = shared.lock();
  if (!context) shared = context = std::make_shared<Z3Context>();
  return std::make_unique<Z3Solver>(std::move(context), budget, seed);
}

}  // namespace weft
