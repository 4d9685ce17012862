#include "flow/ilp/lp_file.hpp"

#include <fmt/format.h>

#include <cmath>
#include <sstream>
#include <unordered_map>

#include "weft/error.hpp"

namespace weft {
namespace {

/// The format has no empty sums, so this variable stands in for one.
constexpr std::string_view kZeroVariable = "zero";

std::string lp_sum(const IlpModel& model, const std::vector<IntegerProgram::Term>& terms) {
  // Readers limit the length of a line.
  constexpr std::size_t kTermsPerLine = 5;
  std::string text = terms.empty() ? fmt::format(" {}", kZeroVariable) : "";
  for (std::size_t i = 0; i < terms.size(); ++i) {
    const auto [variable, factor] = terms[i];
    if (i > 0 && i % kTermsPerLine == 0) text += "\n ";
    text += factor < 0 ? " - " : " + ";
    if (std::abs(factor) != 1) text += fmt::format("{} ", std::abs(factor));
    text += model.name(variable);
  }
  return text;
}

/// Lines of "NUMBER NAME VALUE COST" follow the line with the status.
std::vector<bool> read_cbc_values(const IlpModel& model, const std::string& file,
                                  std::istream& in) {
  constexpr double kTolerance = 1e-4;
  std::unordered_map<std::string, int> by_name;
  for (int i = 0; i < std::ssize(model.variables); ++i) by_name.emplace(model.name(i), i);
  std::vector<bool> values(model.variables.size());
  std::string line;
  for (int number = 2; std::getline(in, line); ++number) {
    if (line.find_first_not_of(" \t\r") == std::string::npos) continue;
    std::istringstream words(line.starts_with("**") ? line.substr(2) : line);
    long position = 0;
    std::string name;
    double value = 0;
    if (!(words >> position >> name >> value)) {
      throw InputError(file, number, "expected a number, a variable and its value");
    }
    if (name == kZeroVariable || name.starts_with("row_")) continue;
    // Files that release 1 exported have this name.
    if (name.starts_with("end_")) name.replace(0, 3, "stop");
    const auto variable = by_name.find(name);
    if (variable == by_name.end()) {
      throw InputError(file, number, "this variable is not in the exported model");
    }
    if (std::min(std::abs(value), std::abs(value - 1)) > kTolerance) {
      throw InputError(file, number, fmt::format("{} is neither 0 nor 1", name));
    }
    values[variable->second] = value > 0.5;
  }
  return values;
}

}  // namespace

void write_lp(const IlpModel& model, const std::function<void(std::string_view)>& write) {
  constexpr std::array kSenses = {"<=", "=", ">="};
  const IntegerProgram& program = model.program;
  std::vector<IntegerProgram::Term> objective;
  for (int i = 0; i < std::ssize(program.costs) && !program.first_solution; ++i) {
    if (program.costs[i] != 0) objective.push_back({i, program.costs[i]});
  }
  write(fmt::format("Minimize\n cost:{}\nSubject To\n row_zero: {} = 0\n", lp_sum(model, objective),
                    kZeroVariable));
  for (std::size_t i = 0; i < program.rows.size(); ++i) {
    const IntegerProgram::Row& row = program.rows[i];
    write(fmt::format(" row_{}:{} {} {}\n", i, lp_sum(model, row.terms),
                      kSenses[static_cast<int>(row.sense)], row.limit));
  }
  write(fmt::format("Binaries\n {}\n", kZeroVariable));
  for (int i = 0; i < std::ssize(model.variables); ++i) write(" " + model.name(i) + "\n");
  write("End\n");
}

std::optional<Plan> read_cbc_solution(const Problem& problem, const IlpModel& model,
                                      const std::string& file, const std::string& text) {
  std::istringstream in(text);
  std::string status;
  std::getline(in, status);
  if (status.find("objective value") == std::string::npos) {
    throw InputError(
        file, 1, "this is no solution file of cbc, which writes one with 'solve solution FILE'");
  }
  if (status.starts_with("Infeasible") || status.starts_with("Integer infeasible"))
    return std::nullopt;
  if (status.find("no integer solution") != std::string::npos) {
    throw InputError(file, 1, "cbc stopped without a solution");
  }
  const std::vector<bool> values = read_cbc_values(model, file, in);
  for (std::size_t i = 0; i < model.program.rows.size(); ++i) {
    const IntegerProgram::Row& row = model.program.rows[i];
    Cost sum = 0;
    for (const auto [variable, factor] : row.terms) sum += values[variable] ? factor : 0;
    if (row.admits(sum)) continue;
    throw InputError(
        file, 0,
        fmt::format("the values break row_{}; the file is cut short or belongs to another model",
                    i));
  }
  return model.plan(problem, values);
}

}  // namespace weft
