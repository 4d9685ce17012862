#include "solve/options.hpp"

#include "model/techniques.hpp"
#include "solve/table.hpp"
#include "tests/support/catch.hpp"
#include "weft/error.hpp"
#include "weft/generate.hpp"

namespace weft::test {
namespace {

/// Values that the row has to take, of which at least one is not the default.
std::vector<std::string> values_for(const OptionInfo& row) {
  if (!row.choices.empty()) return row.choices;
  if (row.type == OptionInfo::Type::Flag) return {"true", "false"};
  return {std::to_string(static_cast<int>(std::max(0.0, row.low)) + 1)};
}

template <class Options>
void check_rows(const OptionTable<Options>& table) {
  for (const OptionRow<Options>& row : table) {
    CAPTURE(row.name);
    CHECK(std::ranges::count(table, row.name, &OptionInfo::name) == 1);
    CHECK_FALSE(row.is_set({}));
    bool changes = false;
    for (const std::string& value : values_for(row)) {
      Options options;
      row.set(options, {value});
      changes |= row.is_set(options);
      for (const OptionRow<Options>& other : table)
        CHECK((&other == &row || !other.is_set(options)));
    }
    CHECK(changes);
    if (row.type != OptionInfo::Type::Whole && row.type != OptionInfo::Type::Number) continue;
    Options options;
    for (const double outside : {row.low - 1, 2 * row.high})
      CHECK_THROWS_AS(row.set(options, {std::to_string(outside)}), InputError);
  }
}

TEST_CASE("each option sets a field of its own, within its range") {
  check_rows(solve_option_table());
  check_rows(read_option_table());
  check_rows(export_option_table());
  check_rows(generate_option_table());
}

TEST_CASE("options and techniques name only solvers that exist") {
  std::vector<std::string> named;
  for (const OptionInfo& row : solve_option_table())
    std::ranges::copy(row.readers, std::back_inserter(named));
  for (const TechniqueRow& row : technique_table())
    std::ranges::copy(solvers_in(row.solvers), std::back_inserter(named));
  for (const std::string& name : named) CHECK(std::ranges::count(solver_names(), name) == 1);
}

}  // namespace
}  // namespace weft::test
