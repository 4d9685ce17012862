#include "formats/problems/digits.hpp"

#include <algorithm>

#include "formats/problems/lists.hpp"
#include "formats/problems/movingai.hpp"

namespace weft {
namespace {

bool is_digit_row(const Line& line) {
  return line.text.find_first_not_of("01,; \t") == std::string_view::npos;
}

/// A first line such as "10,11" could be a size or a row. It is a row if it is as long as the next.
bool begins_with_row(const TextFile& file) {
  const Line first = first_line(file);
  return is_digit_row(first) &&
         cells_of_row(first.text).size() == cells_of_row(second_line(file).text).size() &&
         first.text.find_first_of(",; \t") == second_line(file).text.find_first_of(",; \t");
}

}  // namespace

bool is_digit_map(const TextFile& file) {
  if (!is_digit_row(second_line(file)) || cells_of_row(second_line(file).text).size() < 2)
    return false;
  const std::vector<Line> lines = lines_of(file);
  return (begins_with_row(file) || is_map_size(lines[0].text)) &&
         std::all_of(lines.begin() + 1, lines.end(), is_digit_row);
}

std::shared_ptr<const Graph> parse_digit_map(const TextFile& file) {
  if (!begins_with_row(file)) return parse_cbsh_map(file);
  std::vector<Line> rows = lines_of(file);
  std::vector<std::string> cells(rows.size());
  for (std::size_t y = 0; y < rows.size(); ++y)
    rows[y].text = cells[y] = cells_of_row(rows[y].text);
  return parse_grid(rows);
}

}  // namespace weft
