// Format 1: the complete model for a cost one better than the bound, and its refutation.
#pragma once

#include "tools/certificate/certificate.hpp"

namespace weft {

/// Writes bound.cnf and bound.drat, or neither.
void write_complete_refutation(const Problem& problem, Cost bound,
                               const std::filesystem::path& folder, const Budget& budget);

/// Throws InputError or the checker's Rejection unless all that the folder claims is true.
Verification verify_complete_certificate(const std::filesystem::path& folder, const Budget& budget);

}  // namespace weft
