#include "tools/export/header.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "encoder/complete/complete_fleet.hpp"
#include "formats/problems/json.hpp"
#include "formats/text/json.hpp"
#include "model/limits.hpp"
#include "tools/export/compression.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

/// By format.
constexpr std::string_view kCommentMarks = "cc;\\c";
constexpr std::string_view kRecipeTag = " weft ";
/// Readers of every format limit the length of a comment.
constexpr std::size_t kRecipeLineBytes = 90;

Node::Array numbers_json(const std::vector<int>& numbers) {
  return {numbers.begin(), numbers.end()};
}

std::vector<int> numbers_from(const Field& list, int highest) {
  std::vector<int> numbers;
  for (const Field& item : list.items()) numbers.push_back(item.integer(0, highest));
  return numbers;
}

ModelOptions model_options_from(const Field& recipe, int version) {
  ModelOptions model;
  model.at_most_one = recipe.at("at_most_one").choice<Exclusion>();
  model.cardinality = recipe.at("cardinality").choice<Cardinality>();
  model.edge_variables = recipe.at("edge_variables").boolean();
  model.pruning = recipe.at("pruning").choice<Pruning>();
  if (const auto goals = recipe.find("goal_encoding"))
    model.goal_encoding = goals->choice<GoalEncoding>();
  if (version < model.version()) model.pruning = Pruning::SpanningTree;
  model.prices = numbers_from(recipe.at("prices"), ModelOptions::kHighestPrice);
  for (const Field& group : recipe.at("groups").items()) {
    model.groups.push_back(numbers_from(group, std::numeric_limits<int>::max()));
  }
  return model;
}

std::string recipe_in(const std::filesystem::path& file) {
  constexpr std::size_t kLongestComment = 4096;
  std::string recipe;
  std::string line;
  read_packed(file, [&](std::string_view block) {
    for (const char letter : block) {
      if (letter != '\n') {
        line += letter;
        if (line.size() > kLongestComment) return false;
        continue;
      }
      if (line.ends_with('\r')) line.pop_back();
      if (line.empty() || kCommentMarks.find(line.front()) == std::string_view::npos) return false;
      if (std::string_view(line).substr(1).starts_with(kRecipeTag))
        recipe += line.substr(1 + kRecipeTag.size());
      line.clear();
    }
    return std::ssize(recipe) <= limits::kFileBytes;
  });
  if (!recipe.empty()) return recipe;
  throw InputError(file, 1, "does not begin with the comments that 'weft export' writes");
}

}  // namespace

ExportHeader make_header(const Problem& problem, const ExportOptions& options) {
  Node::Array groups;
  for (const std::vector<int>& group : options.model.groups)
    groups.emplace_back(numbers_json(group));
  Node::Object recipe = {{"model", options.model.version()},
                         {"format", name_of(options.format)},
                         {"bound", options.bound},
                         {"at_most_one", name_of(options.model.at_most_one)},
                         {"cardinality", name_of(options.model.cardinality)},
                         {"edge_variables", options.model.edge_variables},
                         {"pruning", name_of(options.model.pruning)},
                         {"prices", numbers_json(options.model.prices)},
                         {"groups", std::move(groups)},
                         {"problem", problem_to_json(problem)}};
  // Stored files hold this text, so a field that they lack appears only where it matters.
  if (options.model.goal_encoding != GoalEncoding::Stages)
    recipe.emplace_back("goal_encoding", name_of(options.model.goal_encoding));
  return {problem, options, to_json(recipe)};
}

std::string header_text(const ExportHeader& header, Cost offset) {
  const Problem& problem = header.problem;
  const bool most = problem.objective == Objective::Targets;
  const char mark = kCommentMarks[static_cast<int>(header.options.format)];
  std::string text =
      fmt::format("{} Multi-agent path finding: kind {}, {} agents, {} vertices.\n", mark,
                  name_of(problem.kind), problem.agents.size(), problem.graph->size());
  text +=
      fmt::format("{0} Satisfiable exactly if a plan has {1} at {2} the bound.\n{0} bound {3}\n",
                  mark, name_of(problem.objective), most ? "least" : "most", header.options.bound);
  if (may_need_long_to_rest(problem)) {
    text += fmt::format(
        "{} Only plans count whose agents come to rest within {} of the longest edges "
        "afterwards.\n",
        mark, header.options.model.rounds_to_rest);
  }
  if (is_weighted(header.options.format)) {
    text += fmt::format("c offset {}\nc The optimum plus that number is {}.\n", offset,
                        most ? "minus the most targets" : "the least cost");
  }
  for (std::string_view rest = header.recipe; !rest.empty();) {
    std::size_t length = std::min(rest.size(), kRecipeLineBytes);
    // A line ends neither inside a UTF-8 character nor, where it can, on a blank.
    while (length < rest.size() && length > 4 &&
           ((rest[length] & 0xc0) == 0x80 || rest[length - 1] == ' '))
      --length;
    text += fmt::format("{}{}{}\n", mark, kRecipeTag, rest.substr(0, length));
    rest.remove_prefix(length);
  }
  return text;
}

ExportHeader read_header(const std::filesystem::path& file) {
  const TextFile text{file.string() + " (its comments)", recipe_in(file)};
  const Node document = parse_json(text);
  const Field recipe(document, text.name);
  const int version = recipe.at("model").integer(1, std::numeric_limits<int>::max());
  if (version > kModelVersion) {
    recipe.fail(fmt::format("model {} comes from a later release; this one knows models up to {}",
                            version, kModelVersion));
  }
  recipe.allow_only({"model", "format", "bound", "at_most_one", "cardinality", "edge_variables",
                     "pruning", "prices", "groups", "problem", "goal_encoding"});
  const double bound = recipe.at("bound").number();
  if (bound != std::floor(bound) || std::abs(bound) > 1e15)
    recipe.fail("the bound is out of range");
  ExportHeader header{problem_from_json(recipe.at("problem")),
                      {recipe.at("format").choice<ExportFormat>(), static_cast<Cost>(bound),
                       model_options_from(recipe, version), false},
                      text.text};
  check_problem(header.problem);
  return header;
}

}  // namespace weft
