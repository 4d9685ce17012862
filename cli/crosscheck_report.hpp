#pragma once

#include "cli/report.hpp"
#include "tools/crosscheck/report.hpp"

namespace weft::cli {

Exit exit_of(const CrosscheckReport& report);
void print_report(std::FILE* stream, const CrosscheckReport& report);

}  // namespace weft::cli
