#include "tests/support/maxsat.hpp"

#include <fmt/format.h>

#include <sstream>
#include <stdexcept>

#include "base/atomic_file.hpp"
#include "base/process.hpp"

namespace weft::test {
namespace {

/// Z3's optimiser reads SMT-LIB, so the clauses are respelled.
std::string wcnf_for_z3(const std::string& text, std::int64_t variables) {
  std::string out;
  for (int variable = 1; variable <= variables; ++variable)
    out += fmt::format("(declare-const x{} Bool)\n", variable);
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    std::string weight;
    if (!(words >> weight) || weight == "c") continue;
    std::string clause = "(or false";
    for (int lit = 0; words >> lit && lit != 0;)
      clause += lit > 0 ? fmt::format(" x{}", lit) : fmt::format(" (not x{})", -lit);
    out += weight == "h" ? fmt::format("(assert {}))\n", clause)
                         : fmt::format("(assert-soft {}) :weight {})\n", clause, weight);
  }
  return out + "(assert-soft true)\n(check-sat)\n(get-model)\n(get-objectives)\n";
}

}  // namespace

MaxSatAnswer optimise_with_z3(const std::string& wcnf, std::int64_t variables) {
  const TemporaryFolder folder;
  write_file(folder.path() / "soft.smt2", wcnf_for_z3(wcnf, variables));
  const std::string answer = run_process({"z3", folder.path() / "soft.smt2"}, Budget()).output;
  const std::size_t objectives = answer.find("(objectives");
  if (objectives == std::string::npos) throw std::runtime_error("z3 found no optimum: " + answer);
  return {std::stoll(answer.substr(answer.find_first_of("0123456789", objectives))), answer};
}

}  // namespace weft::test
