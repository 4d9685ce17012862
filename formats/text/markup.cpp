#include "formats/text/markup.hpp"

#include <fmt/format.h>

#include <cctype>

#include "base/printable.hpp"
#include "formats/text/json.hpp"

namespace weft {

std::string escape_markup(std::string_view text) {
  // XML refuses a whole file for one byte that is not UTF-8. The JSON writer replaces those.
  const Node cleaned = parse_json({"", to_json(text)});
  std::string escaped;
  for (const char letter : std::get<std::string>(cleaned.value)) {
    if (std::string_view("&<>\"'").find(letter) != std::string_view::npos) {
      escaped += fmt::format("&#{};", int{letter});
    } else {
      escaped += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
    }
  }
  return escaped;
}

std::string escape_markdown(std::string_view text) {
  const std::string shown = printable(text);
  const auto is_letter = [&](std::size_t at) {
    return at < shown.size() && std::isalnum(static_cast<unsigned char>(shown[at])) != 0;
  };
  std::string escaped;
  for (std::size_t at = 0; at < shown.size(); ++at) {
    const char letter = shown[at];
    // Not every renderer lets a backslash protect what HTML gives a meaning to.
    if (letter == '<' || letter == '>' || letter == '&') {
      escaped += letter == '<' ? "&lt;" : letter == '>' ? "&gt;" : "&amp;";
      continue;
    }
    const bool marks = std::string_view("\\`*[]|#~$").find(letter) != std::string_view::npos ||
                       (letter == '_' && !(is_letter(at - 1) && is_letter(at + 1))) ||
                       (at == 0 && (letter == '-' || letter == '+' || letter == '='));
    if (marks) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

}  // namespace weft
