#include "tools/bench/reference.hpp"

#include <fmt/format.h>

#include "formats/text/scanner.hpp"
#include "model/limits.hpp"

namespace weft::bench {

std::string scenario_name(const std::string& map, const std::string& scenario) {
  // Spreadsheets and numeric libraries write 1 as "1.0" or "1e+00".
  const std::optional<double> number = to_number(scenario);
  return number ? fmt::format("{}-random-{}", map, *number) : map + "-" + scenario;
}

SeriesName series_of_row(const CsvTable& table, const CsvRow& row) {
  const auto scenario = table.find("scen");
  if (scenario && row.cells[*scenario].find_first_not_of("0123456789.,") == std::string::npos) {
    static_cast<void>(table.integer(row, "scen", 0, kLargestInteger));
  }
  SeriesName name{
      scenario_name(row.cells[table.column("map")], scenario ? row.cells[*scenario] : "1"), {}};
  if (table.find("goals")) name.goals = table.integer(row, "goals", 1, limits::kGoalsPerAgent);
  return name;
}

References::References(const Campaign& campaign) {
  const std::string_view objective = name_of(campaign.objective());
  for (const std::filesystem::path& path : campaign.references) {
    const TextFile file = read_text(path);
    const CsvTable table(file, "map");
    if (!table.find(objective)) {
      first_line(file).fail(fmt::format(
          "the campaign's objective is {0}, but the table has no column '{0}'; the options "
          "--objective and --anonymous say what a table is about",
          objective));
    }
    for (const CsvRow& row : table.rows()) {
      const int agents = table.integer(row, "agents", 1, limits::kAgents);
      const Cost cost = table.integer(row, objective, 0, kLargestInteger);
      const Cost first =
          optima_.try_emplace({series_of_row(table, row), agents}, cost).first->second;
      if (first != cost) row.line.fail(fmt::format("an earlier row gives this problem {}", first));
    }
  }
}

std::optional<Cost> References::optimum(const Run& run) const {
  if (run.entrant->changes_problem()) return std::nullopt;
  const auto found = optima_.find({{run.series->scenario.stem(), run.series->goals}, run.agents});
  return found == optima_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace weft::bench
