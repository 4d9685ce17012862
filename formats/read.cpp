#include "formats/read.hpp"

#include "formats/plans/cbs.hpp"
#include "formats/plans/lacam.hpp"
#include "formats/plans/result_json.hpp"
#include "formats/plans/tracker.hpp"
#include "formats/plans/yaml.hpp"
#include "formats/problems/boox.hpp"
#include "formats/problems/json.hpp"
#include "formats/problems/kiva.hpp"
#include "formats/problems/movingai.hpp"
#include "formats/problems/reshape.hpp"
#include "formats/problems/yaml.hpp"
#include "formats/text/json.hpp"
#include "formats/text/yaml.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

/// The extension only chooses whose error a broken file gets.
std::string extension_of(const TextFile& file) {
  return lower_case(std::filesystem::path(file.name).extension().string());
}

bool has_yaml_extension(const TextFile& file) {
  return extension_of(file) == ".yaml" || extension_of(file) == ".yml";
}

/// YAML's flow style opens with a brace too, but leaves its keys bare.
bool is_json(const TextFile& file) {
  const std::string_view text = trim(file.text);
  if (!text.starts_with('{')) return text.starts_with('[');
  return trim(text.substr(1)).starts_with('"') || extension_of(file) == ".json";
}

void refuse_empty(const TextFile& file) {
  if (trim(file.text).empty()) throw InputError(file.name, 1, "the file is empty");
}

Problem parse_yaml_layout(const Field& document, const ReadOptions& options) {
  return problem_from_yaml(document, options.map ? read_map(*options.map) : nullptr);
}

Problem parse_json_problem(const TextFile& file, const ReadOptions& options) {
  const Node root = parse_json(file);
  const Field document(root, file.name);
  const auto map = document.find("map");
  if (!document.find("kind") && (document.find("roadmap") || (map && map->is<Node::Object>()))) {
    return parse_yaml_layout(document, options);
  }
  if (document.find("status"))
    document.fail("this is a result, not a problem; give it with --plan");
  return problem_from_json(document, std::filesystem::path(file.name).parent_path(), options);
}

const std::filesystem::path& required_map(const TextFile& file, const ReadOptions& options,
                                          const std::string& what) {
  if (!options.map) throw InputError(file.name, 0, what + " needs its map; give it with --map");
  return *options.map;
}

Problem parse_by_content(const TextFile& file, const ReadOptions& options) {
  const Line head = first_line(file);
  if (!is_json(file) && is_scenario(file)) return parse_scenario(file, options);
  if (options.goals) throw InputError(file.name, 0, "--goals applies to scenarios");
  if (is_json(file)) return parse_json_problem(file, options);
  if (is_kiva_tasks(file)) {
    const TextFile map = read_text(required_map(file, options, "a kiva task list"));
    return parse_kiva_tasks(file, parse_kiva_map(map));
  }
  if (is_kiva_map(file) || is_mpf(file) || is_mhpf(file)) {
    if (options.map) throw InputError(file.name, 0, "holds its own map, so --map does not apply");
    if (is_kiva_map(file)) return parse_kiva_map(file);
    return is_mpf(file) ? parse_mpf(file) : parse_mhpf(file);
  }
  if (is_lacam_plan(file)) {
    return problem_of_lacam_plan(file,
                                 read_map(required_map(file, options, "a plan as a problem")));
  }
  if (is_map(file)) head.fail("this is a map without agents; give its scenario as the problem");
  if (extension_of(file) == ".json") return parse_json_problem(file, options);
  if (is_problem_yaml(file) || has_yaml_extension(file)) {
    const Node root = parse_yaml(file);
    return parse_yaml_layout(Field(root, file.name), options);
  }
  if (extension_of(file) == ".scen") return parse_scenario(file, options);
  head.fail("a file that begins " + excerpt(head.text) +
            " is no problem that weft reads: weft JSON, a MovingAI scenario, "
            "libMultiRobotPlanning YAML, boOX .mpf or .mHpf, or a kiva task list");
}

}  // namespace

Problem parse_problem(const TextFile& file, const ReadOptions& options) {
  for (const auto& count : {options.agents, options.team_size, options.goals}) {
    if (count && *count < 1) throw InputError("counts of agents and goals must be at least 1");
  }
  refuse_empty(file);
  Problem problem = reshape(parse_by_content(file, options), options, file.name);
  problem.files.emplace_back(file.name);
  if (options.map) problem.files.push_back(*options.map);
  return problem;
}

PlanFile parse_plan(const TextFile& file, const Problem& problem) {
  refuse_empty(file);
  if (is_json(file)) {
    const Node root = parse_json(file);
    const Field document(root, file.name);
    return (document.find("schedule") ? plan_from_yaml : plan_from_json)(document, problem);
  }
  if (is_lacam_plan(file)) return parse_lacam_plan(file, problem);
  if (is_cbs_plan(file)) return parse_cbs_plan(file, problem);
  if (is_tracker_plan(file) && !is_yaml_plan(file)) return parse_tracker_plan(file, problem);
  if (extension_of(file) == ".json") return parse_plan_json(file, problem);
  if (is_yaml_plan(file) || has_yaml_extension(file)) {
    const Node root = parse_yaml(file);
    return plan_from_yaml(Field(root, file.name), problem);
  }
  const Line head = first_line(file);
  head.fail("a file that begins " + excerpt(head.text) +
            " is no plan that weft reads: weft JSON, or that of CBSH2-RTC, LaCAM, "
            "libMultiRobotPlanning or the MAPF Tracker");
}

std::shared_ptr<const Graph> read_map(const std::filesystem::path& file) {
  const TextFile text = read_text(file);
  return is_kiva_map(text) ? parse_kiva_map(text).graph : parse_map(text);
}

Problem read_problem(const std::filesystem::path& file, const ReadOptions& options) {
  return parse_problem(read_text(file), options);
}

PlanFile read_plan(const std::filesystem::path& file, const Problem& problem) {
  return parse_plan(read_text(file), problem);
}

}  // namespace weft
