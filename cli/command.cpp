#include "cli/command.hpp"

#include "base/split.hpp"

namespace weft::cli {

std::vector<std::string> split_commas(const std::string& text) { return split_at(',', text); }

}  // namespace weft::cli
