#include "tools/competition/competition_families.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <limits>

#include "solve/solve.hpp"
#include "tools/generate/random_problems.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {
namespace families {

struct Traits {
  /// Draws more agents than a problem will take.
  Recipe pool;
  Objective objective = Objective::Soc;
  bool following = true;
  const char* solver = "smt-cbs";
  /// So many problems lie side by side, each with the delay. weft solves them one at a time, but
  /// a formula bounds only their sum, so a SAT solver has to try ways to share it out.
  int rooms = 1;
  int delay = 0;
  /// A delay may exceed the one asked for by this much.
  int leeway = 2;
  /// In the solver's own measure, which is roughly seconds and is the same on every machine.
  double most_work = 2;
  const char* task = "Each agent has a goal.";
};

Recipe on_grid(Kind kind, int side, int obstacles, int agents) {
  return {.kind = kind,
          .agents = agents,
          .width = side,
          .height = side,
          .obstacles = obstacles,
          .goals = 3,
          .team_size = 2};
}

Traits traits_of(CompetitionFamily family) {
  switch (family) {
    case CompetitionFamily::Crowd:
      return {.pool = on_grid(Kind::Mapf, 10, 10, 70), .delay = 40};
    case CompetitionFamily::Goals:
      return {.pool = on_grid(Kind::MultiGoal, 7, 10, 36),
              .solver = "smt-hcbs",
              .delay = 17,
              .leeway = 1,
              .most_work = 1,
              .task = "Each agent visits three goals in any order, and may then go anywhere."};
    case CompetitionFamily::Puzzle:
      return {.pool = on_grid(Kind::Mapf, 4, 0, 14), .rooms = 4, .delay = 9, .leeway = 0};
    case CompetitionFamily::Makespan:
      return {.pool = on_grid(Kind::Mapf, 5, 0, 20),
              .objective = Objective::Makespan,
              .following = false,
              .solver = "mdd-sat",
              .delay = 4,
              .leeway = 0,
              .task = "Each agent has a goal, and enters only cells that are already empty."};
    case CompetitionFamily::Teams:
      return {.pool = on_grid(Kind::Teams, 9, 10, 54),
              .delay = 24,
              .most_work = 4,
              .task = "Agents come in teams of two, which share two goals as they like."};
    case CompetitionFamily::Open:
      break;
  }
  return {.pool = on_grid(Kind::Mapf, 20, 10, 200),
          .delay = 38,
          .most_work = std::numeric_limits<double>::infinity()};
}

/// Agents join a problem alone, or with their team.
int count_parties(const Problem& pool) {
  return pool.teams.empty() ? pool.agents.count() : static_cast<int>(pool.teams.size());
}

Problem joined_by(Problem problem, const Problem& pool, int party) {
  if (pool.teams.empty()) {
    problem.agents.add(pool.agents[AgentId(party)]);
    return problem;
  }
  Team team = pool.teams[party];
  for (AgentId& member : team.agents) member = problem.agents.add(pool.agents[member]);
  problem.teams.push_back(std::move(team));
  return problem;
}

/// None if the optimum is above the ceiling, or takes more work than the family allows.
std::optional<SolvedProblem> solved_up_to(Problem problem, const Traits& traits, Cost ceiling) {
  std::atomic<bool> given_up = false;
  const SolveOptions options{
      .solver = traits.solver, .interrupt = &given_up, .without = {"anytime"}};
  Progress progress(problem);
  double work = 0;
  const Budget unmetered(options);
  const Budget budget(unmetered, [&](int microseconds) {
    work += microseconds / 1e6;
    if (work > traits.most_work || progress.bound() > ceiling) given_up = true;
  });
  Result result = solve(problem, options, budget, progress);
  if (given_up || result.status == Status::Unsolvable || result.bound > ceiling)
    return std::nullopt;
  if (result.status != Status::Optimal)
    throw InputError("no optimum was found (" + result.reason + "); lower --delay");
  return SolvedProblem{std::move(problem), std::move(result), progress.best_record()};
}

/// Adds the parties of a random problem one by one, and skips any that causes too much delay.
std::optional<SolvedProblem> grow_problem(Traits traits, std::uint64_t seed, int delay) {
  traits.pool.seed = seed;
  Problem pool = generate_problem(traits.pool);
  pool.objective = traits.objective;
  pool.rules.following = traits.following;
  Problem empty = pool;
  empty.agents.clear();
  empty.teams.clear();

  Problem problem = empty;
  Cost unhindered = 0;
  for (int party = 0; party < count_parties(pool); ++party) {
    // The members of a team can block each other for good, so their cost alone has a ceiling too.
    const auto alone = solved_up_to(joined_by(empty, pool, party), traits, pool.graph->size());
    if (!alone) continue;
    const Cost own = alone->result.bound;
    const Cost with_party =
        traits.objective == Objective::Soc ? unhindered + own : std::max(unhindered, own);
    auto solved =
        solved_up_to(joined_by(problem, pool, party), traits, with_party + delay + traits.leeway);
    if (!solved) continue;
    if (solved->result.bound >= with_party + delay) return solved;
    problem = std::move(solved->problem);
    unhindered = with_party;
  }
  return std::nullopt;
}

SolvedProblem draw_room(CompetitionFamily family, int delay, Random& seeds) {
  constexpr int kAttempts = 1000;
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    const int seed = seeds.below(std::numeric_limits<int>::max());
    if (auto solved = grow_problem(traits_of(family), seed, delay)) return std::move(*solved);
  }
  throw InputError(fmt::format("no problem of the family {} has a delay of {}; lower --delay",
                               name_of(family), delay));
}

/// Puts `mapf` problems on grids of one size in a row, with walls between them. The rooms take
/// turns in the list of agents, so that the formula's counter has no part that sums one room.
Problem side_by_side(const std::vector<Problem>& rooms) {
  const Graph& first = *rooms.front().graph;
  const int count = static_cast<int>(rooms.size());
  const int width = count * (first.width() + 1) - 1;
  const auto cell_of = [&](int room, Vertex vertex) {
    const Cell cell = rooms[room].graph->cell(vertex);
    return Cell{room * (first.width() + 1) + cell.x, cell.y};
  };
  std::vector<bool> passable(static_cast<std::size_t>(width) * first.height());
  int most_agents = 0;
  for (int room = 0; room < count; ++room) {
    most_agents = std::max(most_agents, rooms[room].agents.count());
    for (const Vertex vertex : rooms[room].graph->vertices()) {
      const Cell cell = cell_of(room, vertex);
      passable[cell.y * width + cell.x] = true;
    }
  }
  Problem row = rooms.front();
  row.graph = std::make_shared<const Graph>(Graph::grid(width, first.height(), passable));
  row.agents.clear();
  for (int turn = 0; turn < most_agents; ++turn) {
    for (int room = 0; room < count; ++room) {
      if (turn >= rooms[room].agents.count()) continue;
      const Agent& agent = rooms[room].agents[AgentId(turn)];
      row.agents.add({.start = row.graph->vertex_at(cell_of(room, agent.start)),
                      .goals = {row.graph->vertex_at(cell_of(room, agent.goals.front()))}});
    }
  }
  return row;
}

}  // namespace families
}  // namespace

int usual_delay(CompetitionFamily family) { return families::traits_of(family).delay; }

std::string describe_family(CompetitionFamily family, int delay) {
  const families::Traits traits = families::traits_of(family);
  const std::string rooms =
      traits.rooms == 1 ? "" : fmt::format(" There are {} such grids, side by side.", traits.rooms);
  return fmt::format(
      "`{0}`: a {1} x {1} grid, of which {2}% is blocked. {3} The objective is the {4}, and the "
      "delay is at least {5} and at most {6}.{7}",
      name_of(family), *traits.pool.width, *traits.pool.obstacles, traits.task,
      traits.objective == Objective::Soc ? "sum of costs" : "highest cost", delay,
      delay + traits.leeway, rooms);
}

SolvedProblem draw_delayed_problem(CompetitionFamily family, int delay, Random& seeds) {
  families::Traits traits = families::traits_of(family);
  if (traits.rooms == 1) return families::draw_room(family, delay, seeds);
  std::vector<Problem> rooms;
  Cost optimum = 0;
  while (std::ssize(rooms) < traits.rooms) {
    SolvedProblem room = families::draw_room(family, delay, seeds);
    optimum += room.result.bound;
    rooms.push_back(std::move(room.problem));
  }
  traits.most_work = std::numeric_limits<double>::infinity();
  return families::solved_up_to(families::side_by_side(rooms), traits, optimum).value();
}

}  // namespace weft
