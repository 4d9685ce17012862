#include "options.hpp"

#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <set>

namespace weft::python {
namespace {

class KeywordReader {
 public:
  explicit KeywordReader(const pybind11::dict& given) : given_(given) {}

  template <class Value>
  void take(const char* key, Value& value) {
    known_.insert(key);
    if (!given_.contains(key) || given_[key].is_none()) return;
    try {
      convert(key, value);
    } catch (const pybind11::cast_error&) {
      refuse(key);
    }
  }

  template <class Value>
  void take(const char* key, Value& value, double low, double high) {
    double number = low;
    take(key, number);
    if (!(low <= number && number <= high)) refuse(key);
    take(key, value);
  }

  void allow(const char* key) { known_.insert(key); }

  void refuse_others() const {
    for (const auto& entry : given_) {
      const auto key = entry.first.cast<std::string>();
      if (known_.contains(key)) continue;
      std::string message = "there is no option '" + key + "'; there are";
      for (const std::string& name : known_)
        message += (name == *known_.begin() ? " " : ", ") + name;
      throw pybind11::type_error(message);
    }
  }

 private:
  template <class Value>
  void convert(const char* key, Value& value) {
    if constexpr (std::is_enum_v<Value>) {
      value = choice<Value>(key, given_[key].cast<std::string>());
    } else {
      value = given_[key].cast<Value>();
    }
  }
  template <class Value>
  void convert(const char* key, std::optional<Value>& value) {
    convert(key, value.emplace());
  }

  [[noreturn]] void refuse(const char* key) const {
    throw InputError(std::string(key) + " cannot be " + std::string(pybind11::repr(given_[key])));
  }

  pybind11::dict given_;
  std::set<std::string> known_;
};

constexpr double kHuge = 1e9;
constexpr double kTiny = 1e-6;

void take_solve_options(KeywordReader& given, SolveOptions& options) {
  given.allow("cancel");
  given.take("solver", options.solver);
  given.take("time_limit", options.time_limit, 0, kHuge);
  given.take("memory_limit", options.memory_limit, 1, kHuge);
  given.take("threads", options.threads, 1, 1024);
  given.take("seed", options.seed);
  given.take("gap", options.gap, 0, kHuge);
  given.take("backend", options.backend);
  given.take("bounding", options.bounding);
  given.take("pruning", options.pruning);
  given.take("sat_command", options.sat_command);
  given.take("heuristic", options.heuristic);
  given.take("independence", options.independence);
  given.take("search", options.search);
  given.take("goal_encoding", options.goal_encoding);
  given.take("shelves", options.kinematics.shelves);
  given.take("without", options.without);
  given.take("radius", options.kinematics.radius, kTiny, kHuge);
  given.take("free_speed", options.kinematics.free_speed, kTiny, kHuge);
  given.take("loaded_speed", options.kinematics.loaded_speed, kTiny, kHuge);
  given.take("turn_speed", options.kinematics.turn_speed, kTiny, kHuge);
}

}  // namespace

SolveOptions solve_options(const pybind11::dict& keywords, SolveOptions defaults) {
  KeywordReader given(keywords);
  take_solve_options(given, defaults);
  given.refuse_others();
  return defaults;
}

ExportRequest export_request(const pybind11::dict& keywords) {
  ExportRequest request;
  KeywordReader given(keywords);
  take_solve_options(given, request.limits);
  request.pruning = request.limits.pruning;
  request.goal_encoding = request.limits.goal_encoding;
  given.take("format", request.format);
  given.take("bound", request.bound);
  given.take("at_most_one", request.at_most_one);
  given.take("cardinality", request.cardinality);
  given.take("edge_variables", request.edge_variables);
  given.take("prices", request.prices);
  given.refuse_others();
  return request;
}

ReadOptions read_options(const pybind11::dict& keywords) {
  ReadOptions options;
  KeywordReader given(keywords);
  given.take("map", options.map);
  given.take("agents", options.agents, 1, kHuge);
  given.take("anonymous", options.anonymous);
  given.take("team_size", options.team_size, 1, kHuge);
  given.take("goals", options.goals, 1, kHuge);
  given.take("objective", options.objective);
  given.take("finish", options.finish);
  given.take("swaps", options.swaps);
  given.take("following", options.following);
  given.take("at_goal", options.at_goal);
  given.take("turns", options.turns);
  given.take("ordered", options.ordered);
  given.take("cell_size", options.cell_size, kTiny, kHuge);
  given.take("optional_goals", options.optional_goals);
  given.refuse_others();
  return options;
}

pybind11::object cancel_event(const pybind11::dict& keywords) {
  pybind11::object event = keywords.attr("get")("cancel");
  if (event.is_none() || pybind11::hasattr(event, "is_set")) return event;
  throw InputError("cancel must be a threading.Event, not " + std::string(pybind11::repr(event)));
}

}  // namespace weft::python
