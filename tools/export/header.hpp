// The comments that open an exported file. They hold all that it takes to write the file again.
#pragma once

#include <string>

#include "tools/export/export.hpp"

namespace weft {

struct ExportHeader {
  Problem problem;
  ExportOptions options;
  /// Both as JSON, exactly as the file has them.
  std::string recipe;
};

ExportHeader make_header(const Problem& problem, const ExportOptions& options);
/// The comment lines. Like the model, their wording is fixed for a version.
std::string header_text(const ExportHeader& header, Cost offset);
/// Reads no further than the comments. Throws InputError.
ExportHeader read_header(const std::filesystem::path& file);

}  // namespace weft
