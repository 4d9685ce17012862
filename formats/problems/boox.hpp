// Problems of boOX: .mpf with one goal for each agent, and .mHpf with several (Surynek 2021).
#pragma once

#include "formats/text/text.hpp"
#include "weft/io.hpp"

namespace weft {

bool is_mpf(const TextFile& file);
bool is_mhpf(const TextFile& file);

Problem parse_mpf(const TextFile& file);
/// A multi-goal problem with `finish: free`.
Problem parse_mhpf(const TextFile& file);

/// Both expect an undirected graph; the first, one goal for each agent, and none shared.
std::string mpf_text(const Problem& problem);
std::string mhpf_text(const Problem& problem);

}  // namespace weft
