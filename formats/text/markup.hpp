#pragma once

#include <string>
#include <string_view>

namespace weft {

/// A user's text as it may stand in HTML or SVG, between tags or in a quoted attribute.
std::string escape_markup(std::string_view text);

/// The same for Markdown, within a line or a table's cell.
std::string escape_markdown(std::string_view text);

}  // namespace weft
