#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace weft {

/// "a, b, c"
std::string join_names(std::span<const std::string_view> names);

/// The one of `known` that the word may be a misspelling of.
std::optional<std::string_view> close_name(std::string_view word,
                                           std::span<const std::string_view> known);

/// "unknown WHAT 'WORD'", then the closest of `known` if one is close, then all of them.
std::string unknown_name(std::string_view what, std::string_view word,
                         std::span<const std::string_view> known);

}  // namespace weft
