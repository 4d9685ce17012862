#include "tools/generate/formulas.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>

#include "base/random.hpp"
#include "model/limits.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

/// For each vertex of a ring, the number of a chord that joins it to a vertex other than its
/// neighbours.
std::vector<int> random_chords(int vertices, Random& random) {
  std::vector<int> chords(vertices);
  for (int v = 0; v < vertices; ++v) chords[v] = v / 2;
  do {
    random.shuffle(chords);
  } while (std::adjacent_find(chords.begin(), chords.end()) != chords.end() ||
           chords.front() == chords.back());
  return chords;
}

}  // namespace

ClauseList parse_clauses(const TextFile& file) {
  std::optional<Line> header;
  int variables = 0;
  int promised = 0;
  ClauseList clauses(1);
  for (const Line& line : lines_of(file)) {
    // SATLIB's files end with a line of "%".
    if (line.text.starts_with('%')) break;
    if (line.text.starts_with('c')) continue;
    const std::vector<std::string_view> words = split_words(line.text);
    if (!header) {
      if (words.size() != 4 || words[0] != "p" || words[1] != "cnf")
        line.fail("expected 'p cnf VARIABLES CLAUSES'");
      variables = line.integer(words[2], "the number of variables", 1, limits::kAgents);
      promised = line.integer(words[3], "the number of clauses", 1, limits::kAgents);
      header = line;
      continue;
    }
    for (const std::string_view word : words) {
      if (const int literal = line.integer(word, "a literal", -variables, variables);
          literal != 0) {
        clauses.back().push_back(literal);
      } else if (clauses.back().empty()) {
        line.fail("a clause is empty");
      } else {
        clauses.emplace_back();
      }
    }
  }
  if (!header) throw InputError(file.name, 1, "expected 'p cnf VARIABLES CLAUSES'");
  if (clauses.back().empty()) clauses.pop_back();
  if (std::ssize(clauses) != promised) {
    header->fail(
        fmt::format("the header states {} clauses, but {} follow", promised, clauses.size()));
  }
  return clauses;
}

ClauseList parity_formula(int variables, bool satisfiable, std::uint64_t seed) {
  const int vertices = 2 * std::max(2, (variables + 2) / 3);
  Random random(seed);
  const std::vector<int> chords = random_chords(vertices, random);
  ClauseList clauses;
  int parity_left = satisfiable ? 0 : 1;
  for (int v = 0; v < vertices; ++v) {
    const int parity = v + 1 == vertices ? parity_left : random.below(2);
    parity_left ^= parity;
    const std::array edges = {1 + v, 1 + (v + 1) % vertices, 1 + vertices + chords[v]};
    for (unsigned values = 0; values < 1U << edges.size(); ++values) {
      if (std::popcount(values) % 2 == parity) continue;
      std::vector<int>& clause = clauses.emplace_back();
      for (unsigned i = 0; i < edges.size(); ++i)
        clause.push_back((values >> i & 1U) != 0 ? -edges[i] : edges[i]);
    }
  }
  return clauses;
}

}  // namespace weft
