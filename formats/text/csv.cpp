#include "formats/text/csv.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/text/size_limits.hpp"

namespace weft {
namespace {

class CsvCursor {
 public:
  /// Starts at the line `head`.
  explicit CsvCursor(const Line& head) : file_(*head.file), rest_(file_.text), line_(head.number) {
    rest_.remove_prefix(rest_.rfind('\n', head.text.data() - rest_.data()) + 1);
    const std::size_t first = head.text.find_first_of(",;\t");
    if (first != std::string_view::npos) separator_ = head.text[first];
    if (std::count(rest_.begin(), rest_.end(), separator_) > limits::kValues) {
      head.fail(fmt::format("the table has more than {} cells", limits::kValues));
    }
  }

  [[nodiscard]] bool at_end() const { return rest_.empty(); }

  CsvRow row() {
    CsvRow result{{&file_, line_, {}}, {}};
    do {
      result.cells.push_back(cell(result.line));
    } while (accept(separator_));
    if (!accept('\n') && !at_end()) result.line.fail("text follows a closing quote");
    ++line_;
    return result;
  }

 private:
  bool accept(char letter) {
    if (!rest_.starts_with(letter)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  void skip_spaces() {
    while (accept(' ') || (separator_ != '\t' && accept('\t'))) {
    }
  }

  std::string_view take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string cell(const Line& row) {
    skip_spaces();
    if (!accept('"')) {
      return std::string(trim(take(rest_.find_first_of(std::string{separator_, '\n'}))));
    }
    std::string text;
    while (true) {
      text += take(rest_.find('"'));
      if (!accept('"')) row.fail("a quote is never closed");
      if (!accept('"')) break;
      text += '"';
    }
    line_ += static_cast<int>(std::count(text.begin(), text.end(), '\n'));
    skip_spaces();
    // Line ends at the edges stay: in a plan they stand for agents that never move.
    text.erase(text.find_last_not_of(' ') + 1);
    return text.erase(0, text.find_first_not_of(' '));
  }

  const TextFile& file_;
  std::string_view rest_;
  int line_;
  char separator_ = ',';
};

Line find_header(const TextFile& file, std::string_view key) {
  for (const Line& line : lines_of(file)) {
    std::string cells = lower_case(line.text);
    std::erase_if(cells, [](char letter) { return letter == ' ' || letter == '"'; });
    std::replace_if(
        cells.begin(), cells.end(), [](char letter) { return letter == ',' || letter == ';'; },
        ' ');
    const std::vector<std::string_view> names = split_words(cells);
    if (std::find(names.begin(), names.end(), key) != names.end()) return line;
  }
  first_line(file).fail(fmt::format("the table has no header with the column '{}'", key));
}

bool is_formula(std::string_view cell) {
  const std::string_view text = trim(cell);
  if (text.empty() || std::string_view("=+-@").find(text[0]) == std::string_view::npos)
    return false;
  return !to_number(text);
}

}  // namespace

CsvTable::CsvTable(const TextFile& file, std::string_view key) {
  CsvCursor cursor(find_header(file, key));
  header_ = cursor.row();
  for (std::string& name : header_.cells) {
    name = lower_case(name);
    std::replace(name.begin(), name.end(), ' ', '_');
  }
  std::int64_t cells = 0;
  while (!cursor.at_end()) {
    CsvRow row = cursor.row();
    while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
    if (row.cells.empty()) continue;
    if (row.cells.size() > header_.cells.size()) {
      row.line.fail(fmt::format("this row has {} cells, but the header has {}", row.cells.size(),
                                header_.cells.size()));
    }
    if (cells += std::ssize(header_.cells); cells > limits::kValues) {
      row.line.fail(fmt::format("the table has more than {} cells", limits::kValues));
    }
    row.cells.resize(header_.cells.size());
    rows_.push_back(std::move(row));
  }
}

std::optional<std::size_t> CsvTable::find(std::string_view name) const {
  const std::vector<std::string>& names = header_.cells;
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) return std::nullopt;
  if (std::find(found + 1, names.end(), name) != names.end()) {
    header_.line.fail(fmt::format("the column '{}' is given twice", name));
  }
  return found - names.begin();
}

std::size_t CsvTable::column(std::string_view name) const {
  if (const auto found = find(name)) return *found;
  header_.line.fail(fmt::format("the header has no column '{}'", name));
}

int CsvTable::integer(const CsvRow& row, std::string_view name, int low, int high) const {
  return row.line.integer(row.cells[column(name)], name, low, high);
}

std::string csv_line(const std::vector<std::string>& cells) {
  std::string line;
  for (const std::string& cell : cells) {
    const bool quoted = cell.find_first_of(",;\t\"\r\n") != std::string::npos;
    if (&cell != cells.data()) line += ',';
    if (quoted) line += '"';
    if (is_formula(cell)) line += '\'';
    for (const char letter : cell) line.append(letter == '"' ? 2 : 1, letter);
    if (quoted) line += '"';
  }
  return line + '\n';
}

}  // namespace weft
