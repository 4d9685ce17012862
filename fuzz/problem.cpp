// Any bytes are refused with InputError, or give a problem that survives weft's own format.
#include <cstdlib>

#include "formats/problems/json.hpp"
#include "formats/read.hpp"
#include "formats/text/json.hpp"
#include "weft/error.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  constexpr int kLargestToCopy = 10'000;
  weft::Problem problem;
  try {
    problem = weft::parse_problem(weft::decode_text("input", {data, size}));
  } catch (const weft::InputError&) {
    return 0;
  }
  const weft::Graph& graph = *problem.graph;
  if (graph.size() + graph.width() * graph.height() > kLargestToCopy) return 0;
  const std::string json = to_json(problem_to_json(problem));
  if (to_json(problem_to_json(weft::parse_problem({"copy", json}))) != json) std::abort();
  return 0;
}
