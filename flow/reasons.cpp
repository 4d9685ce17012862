#include "flow/reasons.hpp"

#include <fmt/format.h>

#include <set>

#include "model/problem.hpp"

namespace weft {

std::string list_in_words(const std::vector<std::string>& items) {
  constexpr std::size_t kMostListed = 50;
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i == kMostListed) return fmt::format("{} and {} more", text, items.size() - i);
    if (i > 0) text += i + 1 == items.size() ? " and " : ", ";
    text += items[i];
  }
  return text;
}

std::string list_agents(const Problem& problem, std::span<const AgentId> agents) {
  std::vector<std::string> names;
  for (const AgentId agent : agents) names.push_back(describe_agent(problem, agent));
  return list_in_words(names);
}

std::string list_places(const Graph& graph, std::span<const Vertex> places) {
  std::vector<std::string> names;
  for (const Vertex place : places) names.push_back(graph.describe(place));
  return list_in_words(names);
}

std::string out_of_reach(const Problem& problem, std::span<const AgentId> agents,
                         std::span<const Vertex> targets) {
  const std::string who = list_agents(problem, agents);
  const std::string where = list_places(*problem.graph, targets);
  const char* noun = targets.size() == 1 ? "target" : "targets";
  if (agents.empty()) {
    return fmt::format("no agent {}can reach the {} {}",
                       problem.teams.size() > 1 ? "of the team " : "", noun, where);
  }
  if (targets.empty()) return fmt::format("{} can reach no target", who);
  if (agents.size() < targets.size())
    return fmt::format("only {} can reach the {} {}", who, noun, where);
  return fmt::format("{} can reach only the {} {}", who, noun, where);
}

std::string missed_deadlines(const Graph& graph, std::span<const Deadline> targets) {
  std::vector<std::string> names;
  for (const auto [at, step] : targets)
    names.push_back(fmt::format("{} at step {}", graph.describe(at), step));
  if (names.size() == 1) return fmt::format("the target {} cannot be met", names[0]);
  return fmt::format("the targets {} cannot all be met", list_in_words(names));
}

std::optional<Deadline> repeated_deadline(const Problem& problem) {
  std::set<std::pair<Vertex, Step>> seen;
  for (const Deadline deadline : problem.deadlines) {
    if (!seen.emplace(deadline.at, deadline.step).second) return deadline;
  }
  return std::nullopt;
}

}  // namespace weft
