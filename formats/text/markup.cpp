#include "formats/text/markup.hpp"

#include <fmt/format.h>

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

}  // namespace weft
