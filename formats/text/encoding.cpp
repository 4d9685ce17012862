#include "formats/text/encoding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

#include "weft/error.hpp"

namespace weft {
namespace {

using namespace std::string_view_literals;

struct WideEncoding {
  std::size_t unit_bytes;
  bool big_endian;

  [[nodiscard]] char32_t unit(std::string_view bytes, std::size_t at) const {
    char32_t value = 0;
    for (std::size_t i = 0; i < unit_bytes; ++i) {
      const char byte = bytes[at + (big_endian ? i : unit_bytes - 1 - i)];
      value = value << 8 | static_cast<unsigned char>(byte);
    }
    return value;
  }
};

std::optional<WideEncoding> wide_encoding_of(std::string_view bytes) {
  constexpr char32_t kMark = 0xFEFF;
  for (const WideEncoding encoding : {WideEncoding{4, false}, {4, true}, {2, false}, {2, true}}) {
    if (bytes.size() < encoding.unit_bytes) continue;
    const char32_t first = encoding.unit(bytes, 0);
    if (first == kMark || (first >= '\t' && first <= '~')) return encoding;
  }
  return std::nullopt;
}

void append_utf8(char32_t code, std::string& text) {
  constexpr std::array<char32_t, 4> kLead = {0, 0xC0, 0xE0, 0xF0};
  const int more = int{code >= 0x80} + int{code >= 0x800} + int{code >= 0x10000};
  text += static_cast<char>(kLead[more] | code >> 6 * more);
  for (int i = more - 1; i >= 0; --i) text += static_cast<char>(0x80 | (code >> 6 * i & 0x3F));
}

std::string decode_wide(const std::string& file, std::string_view bytes, WideEncoding encoding) {
  std::string text;
  const auto refuse = [&] {
    throw InputError(file, static_cast<int>(std::count(text.begin(), text.end(), '\n')) + 1,
                     fmt::format("not valid UTF-{}", 8 * encoding.unit_bytes));
  };
  std::size_t at = 0;
  const auto next = [&] {
    if (at + encoding.unit_bytes > bytes.size()) refuse();
    at += encoding.unit_bytes;
    return encoding.unit(bytes, at - encoding.unit_bytes);
  };
  while (at < bytes.size()) {
    char32_t code = next();
    if (code >= 0xD800 && code < 0xE000) {
      const char32_t low = next();
      if (code >= 0xDC00 || low < 0xDC00 || low >= 0xE000) refuse();
      code = 0x10000 + ((code - 0xD800) << 10) + (low - 0xDC00);
    }
    if (code > 0x10FFFF) refuse();
    append_utf8(code, text);
  }
  return text;
}

}  // namespace

std::string to_utf8(const std::string& file, std::string bytes) {
  for (const std::string_view magic : {"\x1F\x8B"sv, "PK\3\4"sv, "\xFD\x37zXZ"sv, "BZh9"sv}) {
    if (bytes.starts_with(magic)) throw InputError(file, 0, "is compressed; unpack it first");
  }
  if (const auto encoding = wide_encoding_of(bytes)) bytes = decode_wide(file, bytes, *encoding);
  constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
  std::size_t marks = 0;
  while (std::string_view(bytes).substr(marks).starts_with(kUtf8Mark)) marks += kUtf8Mark.size();
  bytes.erase(0, marks);
  if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
    const auto line = std::count(bytes.data(), bytes.data() + zero, '\n') + 1;
    throw InputError(file, static_cast<int>(line), "holds a zero byte, so it is not a text file");
  }
  return bytes;
}

}  // namespace weft
