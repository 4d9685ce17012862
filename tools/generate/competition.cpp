#include "tools/generate/competition.hpp"

#include <fmt/format.h>

#include <limits>
#include <utility>

#include "base/atomic_file.hpp"
#include "base/file_guards.hpp"
#include "base/random.hpp"
#include "formats/problems/json.hpp"
#include "formats/text/json.hpp"
#include "model/distances.hpp"
#include "tools/export/export.hpp"
#include "tools/generate/random_problems.hpp"
#include "tools/generate/sha256.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {
namespace competition {

/// On a smaller grid the same delay comes from one crowd, whose optimum takes long to find.
constexpr int kSide = 20;
constexpr int kObstacles = 10;
constexpr int kMostAgents = kSide * kSide / 2;
/// A delay may exceed the one asked for by this much.
constexpr int kLeeway = 2;

constexpr const char* kDescription = R"(# Optimal multi-agent path finding

{instances} instances in {pairs} pairs, made by

    weft generate competition --seed {seed} --pairs {pairs} --delay {delay}

## The problem

Agents stand on distinct cells of a {side} x {side} grid, of which {obstacles}% are blocked at
random, and each has a random goal. In a step, every agent waits or moves to one of four neighbours.
No two may share a cell or trade places. An agent costs the step from which it rests on its goal, and
the sum of these costs is to be minimised. Agents were added until the optimum exceeded the sum of
their distances by {delay} to {most_delay} steps.

## The formulas

A formula is satisfiable exactly if some plan costs at most its bound. Its variables say where each
agent is at each step and by how much it is delayed. Clauses keep the moves connected and forbid
collisions, and a cardinality constraint limits the total delay. In each pair, one bound is the
optimum (satisfiable) and the other is one less (unsatisfiable).

## The answers

The optima come from weft's lazy SAT engine. Each satisfiable instance has a validated plan as its
witness.

## The files

| file | content |
| --- | --- |
| `NAME-bBOUND.cnf` | an instance, in DIMACS format; `weft decode` turns its model into a plan |
| `NAME.json`, `NAME.plan.json` | the problem and an optimal plan |
| `manifest.json` | each instance's expected answer, size and SHA-256 checksum |
| `SHA256SUMS` | the checksums, for `sha256sum --check` |
)";

struct Solved {
  Problem problem;
  Result result;
};

/// None if the optimum is above the ceiling. The time slices only notice that sooner; they do not
/// change the answer.
std::optional<Result> optimum_up_to(const Problem& problem, Cost ceiling) {
  for (double seconds = 1;; seconds *= 2) {
    Result result = solve(problem, {.solver = "smt-cbs", .time_limit = seconds});
    if (result.status == Status::Unsolvable || result.bound > ceiling) return std::nullopt;
    if (result.status == Status::Optimal) return result;
    if (result.seconds < seconds)
      throw InputError("no optimum was found (" + result.reason + "); lower --delay");
  }
}

/// Adds the agents of a random problem one by one, and skips any that causes too much delay.
std::optional<Solved> grow_problem(std::uint64_t seed, int delay) {
  Problem problem = generate_problem({.seed = seed,
                                      .agents = kMostAgents,
                                      .width = kSide,
                                      .height = kSide,
                                      .obstacles = kObstacles});
  const IndexVector<AgentId, Agent> candidates = std::exchange(problem.agents, {});
  Cost distances = 0;
  for (const Agent& agent : candidates) {
    const Step distance = distances_to(*problem.graph, agent.goals)[agent.start];
    problem.agents.add(agent);
    std::optional<Result> result = optimum_up_to(problem, distances + distance + delay + kLeeway);
    if (!result) {
      problem.agents.pop_back();
      continue;
    }
    distances += distance;
    if (result->costs.soc >= distances + delay)
      return Solved{std::move(problem), std::move(*result)};
  }
  return std::nullopt;
}

Solved draw_problem(Random& seeds, int delay) {
  while (true) {
    if (auto solved = grow_problem(seeds.below(std::numeric_limits<int>::max()), delay))
      return std::move(*solved);
  }
}

}  // namespace competition
}  // namespace

Node::Object write_competition_set(const CompetitionRecipe& recipe,
                                   const std::filesystem::path& folder,
                                   const std::function<void(const std::string&)>& wrote) {
  const OwnFile readme{"README.md", "    weft generate competition --seed "};
  claim_folder(folder, {readme},
               {readme, {"SHA256SUMS", "  mapf-s"}, {"manifest.json", "\"delay\":"}}, {});
  write_file(folder / "README.md",
             fmt::format(fmt::runtime(competition::kDescription),
                         fmt::arg("instances", 2 * recipe.pairs), fmt::arg("pairs", recipe.pairs),
                         fmt::arg("seed", recipe.seed), fmt::arg("delay", recipe.delay),
                         fmt::arg("most_delay", recipe.delay + competition::kLeeway),
                         fmt::arg("side", competition::kSide),
                         fmt::arg("obstacles", competition::kObstacles)));
  Random seeds(recipe.seed);
  Node::Array instances;
  std::string checksums;
  for (int pair = 0; pair < recipe.pairs; ++pair) {
    const auto [problem, result] = competition::draw_problem(seeds, recipe.delay);
    const std::string name =
        fmt::format("mapf-s{}-{:02}-k{}", recipe.seed, pair, problem.agents.count());
    const Cost optimum = result.costs.soc;
    const auto formula = [&](Cost bound) {
      return OwnFile{fmt::format("{}-b{}.cnf", name, bound), "c Multi-agent path finding: kind "};
    };
    claim_folder(folder, {readme},
                 {{name + ".json", "\"objective\":"},
                  {name + ".plan.json", "\"solver\":"},
                  formula(optimum),
                  formula(optimum - 1)},
                 {});
    write_problem(folder / (name + ".json"), problem);
    write_result(folder / (name + ".plan.json"), problem, result);
    for (const Cost bound : {optimum, optimum - 1}) {
      const std::string file = formula(bound).name;
      const ExportSummary size = export_problem(problem, {ExportFormat::Cnf, bound}, folder / file);
      const std::string checksum = sha256_of_file(folder / file);
      checksums += fmt::format("{}  {}\n", checksum, file);
      instances.emplace_back(
          Node::Object{{"file", file},
                       {"expected", bound == optimum ? "satisfiable" : "unsatisfiable"},
                       {"problem", name + ".json"},
                       {"bound", bound},
                       {"optimum", optimum},
                       {"variables", size.variables},
                       {"clauses", size.clauses},
                       {"sha256", checksum}});
      wrote(file);
    }
  }
  Node::Object manifest = {{"version", kFormatVersion},
                           {"seed", recipe.seed},
                           {"delay", recipe.delay},
                           {"instances", std::move(instances)}};
  write_file(folder / "SHA256SUMS", checksums);
  write_file(folder / "manifest.json", to_json_lines(manifest));
  return manifest;
}

}  // namespace weft
