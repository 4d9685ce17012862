#include "flow/ilp/lp_file.hpp"

#include "base/atomic_file.hpp"
#include "formats/text/text.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"
#include "weft/error.hpp"
#include "weft/validate.hpp"

namespace weft::test {
namespace {

std::string cbc_solution(const IlpModel& model) {
  const TemporaryFolder folder;
  const std::string file = folder.path() / "model.lp";
  const std::string solution = folder.path() / "solution";
  std::string text;
  write_lp(model, [&](std::string_view part) { text += part; });
  write_file(file, text);
  run_process({"cbc", file, "solve", "solution", solution}, Budget());
  return read_text(solution).text;
}

TEST_CASE("the cbc program solves the LP file at the optimum and not below") {
  if (!have_program("cbc")) return;
  int checked = 0;
  const std::vector<Case> cases = all_cases();
  for (std::size_t i = 0; i < cases.size(); i += 31) {
    const auto& [text, problem, optimum] = cases[i];
    if (!optimum || !ilp_accepts(problem)) continue;
    INFO(text);
    const IlpModel below = build_ilp_model(problem, *optimum - 1, Budget());
    CHECK(!read_cbc_solution(problem, below, "below", cbc_solution(below)));
    const IlpModel model = build_ilp_model(problem, *optimum, Budget());
    const std::string solution = cbc_solution(model);
    const Validation validation =
        validate(problem, read_cbc_solution(problem, model, "at", solution).value_or(Plan()));
    CHECK(validation.valid());
    CHECK(validation.costs.of(problem.objective) == *optimum);
    const std::string status = solution.substr(0, solution.find('\n') + 1);
    CHECK_THROWS_AS(read_cbc_solution(problem, model, "cut", status), InputError);
    CHECK_THROWS_AS(read_cbc_solution(problem, model, "foreign", status + "0 x 1 0\n"), InputError);
    ++checked;
  }
  CHECK(checked >= 10);
}

}  // namespace
}  // namespace weft::test
