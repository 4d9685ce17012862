// Limits on the size of files, beyond those of model/limits.hpp on what they describe. A parsed
// line or value takes many times the bytes that it does in a file.
#pragma once

#include <cstdint>

#include "model/limits.hpp"

namespace weft::limits {

inline constexpr std::int64_t kLines = 20'000'000;
/// Numbers, strings, lists and objects of a JSON or YAML document; cells of a table.
inline constexpr std::int64_t kValues = 50'000'000;
inline constexpr std::int64_t kYamlBytes = std::int64_t{1} << 26;
inline constexpr std::int64_t kPngPixels = std::int64_t{1} << 28;
/// The steps of all the paths of a plan.
inline constexpr std::int64_t kPlanSteps = 100'000'000;

}  // namespace weft::limits
