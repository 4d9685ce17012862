// Tables whose rows name benchmark problems: known optima, and the rows of a ladder.
#pragma once

#include <map>
#include <tuple>

#include "formats/text/csv.hpp"
#include "tools/bench/campaign.hpp"

namespace weft::bench {

/// A series by its scenario's file name, without folder and extension.
struct SeriesName {
  std::string scenario;
  std::optional<int> goals;
  friend bool operator<(const SeriesName& a, const SeriesName& b) {
    return std::tie(a.scenario, a.goals) < std::tie(b.scenario, b.goals);
  }
};

/// "MAP-random-N" for a number; "MAP-even-3" for "even-3".
std::string scenario_name(const std::string& map, const std::string& scenario);
/// From the columns `map`, `scen` (1 if there is none) and `goals` (if there is one).
SeriesName series_of_row(const CsvTable& table, const CsvRow& row);

class References {
 public:
  using Optima = std::map<std::pair<SeriesName, int>, Cost>;

  /// Reads the campaign's tables, each by the column that is named after its objective.
  explicit References(const Campaign& campaign);

  /// By series and agent count.
  [[nodiscard]] const Optima& optima() const { return optima_; }
  [[nodiscard]] std::optional<Cost> optimum(const Run& run) const;

 private:
  Optima optima_;
};

}  // namespace weft::bench
