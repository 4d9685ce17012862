#include "tools/certificate/refutation.hpp"

#include "lazy/bounding/core_guided.hpp"

namespace weft {
namespace {

class Steering {
 public:
  Steering(SatSolver& solver, const std::vector<Tally>& terms, Cost slack)
      : solver_(solver), sum_(terms, slack), slack_(slack) {
    for (int term = 0; term < std::ssize(terms); ++term) parts_.push_back({term, 0});
  }

  /// False if the formula is satisfiable.
  bool refute() {
    for (Cost proven = 0; proven <= slack_; ++proven) {
      std::vector<Lit> assumptions;
      for (const Part& part : parts_) {
        if (!at_level(part).constant()) assumptions.push_back(at_level(part));
      }
      if (solver_.solve(assumptions, {}) == Answer::Satisfiable) return false;
      const std::vector<Lit> core = small_core(solver_, assumptions);
      if (core.empty()) break;
      raise(core);
    }
    sum_.close(solver_);
    return solver_.solve({}, {}) == Answer::Unsatisfiable;
  }

  [[nodiscard]] const std::vector<std::vector<int>>& groups() const { return groups_; }

 private:
  /// A term or a group, and what it is proven to reach.
  struct Part {
    int id;
    Cost level;
  };

  [[nodiscard]] Lit at_level(Part part) const { return ~sum_.above(part.id, part.level); }

  void raise(std::vector<Lit> core) {
    std::sort(core.begin(), core.end());
    std::vector<int> members;
    Cost level = 0;
    std::erase_if(parts_, [&](Part part) {
      if (!std::binary_search(core.begin(), core.end(), at_level(part))) return false;
      members.push_back(part.id);
      level += part.level;
      return true;
    });
    const int id =
        members.size() == 1 ? members.front() : sum_.group(groups_.emplace_back(members), solver_);
    const Lit goal = at_level({id, level});
    if (!goal.constant()) solver_.solve(std::span(&goal, 1), {});
    parts_.push_back({id, level + 1});
  }

  SatSolver& solver_;
  GroupedSum sum_;
  Cost slack_;
  std::vector<Part> parts_;
  std::vector<std::vector<int>> groups_;
};

}  // namespace

std::optional<std::vector<std::vector<int>>> refute(CompleteModel& model, const TextOutput& proof,
                                                    const Budget& budget) {
  std::vector<std::vector<int>> groups;
  if (model.slack() >= 0) {
    const std::unique_ptr<SatSolver> solver = make_cadical(budget, 0, proof);
    const std::vector<Tally> terms = model.encode_plans(*solver);
    Steering steering(*solver, terms, model.slack());
    if (!steering.refute()) return std::nullopt;
    groups = steering.groups();
  }
  // CaDiCaL leaves the conclusion out where the formula itself holds the empty clause.
  proof("0\n");
  return groups;
}

}  // namespace weft
