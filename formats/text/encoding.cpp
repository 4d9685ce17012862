#include "formats/text/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <memory>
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

std::string decode_wide(const std::string& file, std::string bytes, WideEncoding encoding) {
  const std::string name = fmt::format("UTF-{}", 8 * encoding.unit_bytes);
  const iconv_t converter =
      iconv_open("UTF-8", (name + (encoding.big_endian ? "BE" : "LE")).c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError(file, 0,
                     "is in " + name + ", which this system cannot decode; save it as UTF-8");
  }
  const std::unique_ptr<void, decltype(&iconv_close)> closer(converter, &iconv_close);
  std::string text(2 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  iconv(converter, &in, &unread, &out, &room);
  text.resize(text.size() - room);
  if (unread > 0)
    throw InputError(file, static_cast<int>(std::ranges::count(text, '\n')) + 1,
                     "not valid " + name);
  return text;
}

}  // namespace

std::string to_utf8(const std::string& file, std::string bytes) {
  for (const std::string_view magic : {"\x1F\x8B"sv, "PK\3\4"sv, "\xFD\x37zXZ"sv, "BZh9"sv}) {
    if (bytes.starts_with(magic)) throw InputError(file, 0, "is compressed; unpack it first");
  }
  if (const auto encoding = wide_encoding_of(bytes))
    bytes = decode_wide(file, std::move(bytes), *encoding);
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
