// Tables of comma-separated values (RFC 4180), also as spreadsheets save them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/text/text.hpp"

namespace weft {

struct CsvRow {
  Line line;
  std::vector<std::string> cells;
};

/// A table under a header. The separator is the comma, semicolon or tab that the header uses.
/// Cells are trimmed of spaces, empty rows are dropped, and every row is as long as the header.
class CsvTable {
 public:
  /// The header is the first row with the column `key`; titles may precede it. The file must
  /// outlive the table.
  CsvTable(const TextFile& file, std::string_view key);

  [[nodiscard]] const std::vector<CsvRow>& rows() const { return rows_; }
  /// `name` is in lower case, with underscores; the header may have capitals and spaces.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;
  [[nodiscard]] std::size_t column(std::string_view name) const;
  [[nodiscard]] int integer(const CsvRow& row, std::string_view name, int low, int high) const;

 private:
  CsvRow header_;
  std::vector<CsvRow> rows_;
};

/// One line, with its end. A cell that a spreadsheet would take for a formula gets an apostrophe.
std::string csv_line(const std::vector<std::string>& cells);

}  // namespace weft
