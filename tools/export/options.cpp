#include "base/option_rows.hpp"
#include "tools/export/export.hpp"

namespace weft {

OptionTable<ExportRequest> export_option_table() {
  constexpr double kLargestBound = 1e15;
  using R = ExportRequest;
  const OptionTable<SolveOptions> solving = solve_option_table();
  OptionTable<R> table = {
      option("format", &R::format, "The file's format (default: by its name, or cnf)"),
      option("bound", &R::bound,
             "The highest cost allowed, or the fewest targets (default: that of some plan)",
             {"N", -kLargestBound, kLargestBound}),
      option("at-most-one", &R::at_most_one, "The encoding of at-most-one constraints"),
      option("cardinality", &R::cardinality, "The encoding of the limit on the cost"),
      option("edge-variables", &R::edge_variables, "Add a variable for each move of an agent"),
      option_from(solving, "goal-encoding", &R::goal_encoding),
      option_from(solving, "pruning", &R::pruning),
      option("prices", &R::prices, "Count cost above the cheapest assignment (default)",
             {.negatable = true}),
  };
  add_rows(table, &R::limits, limit_option_table());
  return table;
}

ExportOptions export_options(const ExportRequest& request, ExportFormat format, Cost bound) {
  const ModelOptions model{.at_most_one = request.at_most_one,
                           .cardinality = request.cardinality,
                           .edge_variables = request.edge_variables,
                           .pruning = request.pruning,
                           .goal_encoding = request.goal_encoding};
  return {format, bound, model, request.prices};
}

}  // namespace weft
