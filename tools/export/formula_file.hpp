#pragma once

#include "base/atomic_file.hpp"
#include "encoder/sat/formula_text.hpp"
#include "tools/export/compression.hpp"
#include "tools/export/header.hpp"

namespace weft {

/// The whole text of a file in any format but `lp`. The run's problem is that of the header.
ExportSummary write_formula_file(const Run& run, const ExportHeader& header,
                                 const TextOutput& output);
/// The same text, sooner. The file is empty so far.
ExportSummary write_formula_file(const Run& run, const ExportHeader& header, PackedFile& file);

}  // namespace weft
