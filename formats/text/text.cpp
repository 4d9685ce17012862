#include "formats/text/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <fstream>
#include <system_error>

#include "formats/text/encoding.hpp"
#include "formats/text/size_limits.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

constexpr auto is_blank = [](char letter) {
  return letter == ' ' || (letter >= '\t' && letter <= '\r');
};

void unify_line_ends(std::string& text) {
  if (text.find('\r') == std::string::npos) return;
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && i + 1 < text.size() && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

}  // namespace

TextFile decode_text(std::string name, std::string bytes) {
  constexpr char kDosEndOfFile = '\x1A';
  std::string text = to_utf8(name, std::move(bytes));
  if (text.ends_with(kDosEndOfFile)) text.pop_back();
  unify_line_ends(text);
  if (std::ssize(text) > limits::kLines &&
      std::count(text.begin(), text.end(), '\n') > limits::kLines) {
    throw InputError(name, 0, fmt::format("has more than {} lines", limits::kLines));
  }
  return {std::move(name), std::move(text)};
}

TextFile read_text(const std::filesystem::path& file) {
  return decode_text(file, read_bytes(file));
}

std::string read_bytes(const std::filesystem::path& file) {
  std::ifstream in(file, std::ios::binary);
  if (!in) throw InputError(file, 0, "cannot be read: " + std::generic_category().message(errno));
  std::error_code unknown;
  if (std::filesystem::is_directory(file, unknown)) throw InputError(file, 0, "is a folder");
  const auto refuse_above_limit = [&](std::uintmax_t size) {
    if (size <= limits::kFileBytes) return;
    throw InputError(file, 0, fmt::format("is larger than {} MB", limits::kFileBytes >> 20));
  };
  std::string bytes;
  if (const auto size = std::filesystem::file_size(file, unknown); !unknown) {
    refuse_above_limit(size);
    bytes.reserve(size);
  }
  std::array<char, 1 << 16> block{};
  while (in.read(block.data(), block.size()).gcount() > 0) {
    bytes.append(block.data(), in.gcount());
    refuse_above_limit(bytes.size());
  }
  return bytes;
}

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& letter : result) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  return result;
}

std::vector<std::string_view> split_words(std::string_view text) {
  constexpr std::size_t kUsualWords = 10;
  std::vector<std::string_view> words;
  words.reserve(kUsualWords);
  for (text = trim(text); !text.empty(); text = trim(text.substr(words.back().size()))) {
    words.emplace_back(text.begin(), std::find_if(text.begin(), text.end(), is_blank));
  }
  return words;
}

std::optional<double> to_number(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  const bool whole_text = error == std::errc() && end == text.data() + text.size();
  return whole_text && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t kLongest = 40;
  std::string shown = "'";
  for (const char letter : text.substr(0, kLongest)) {
    const auto byte = static_cast<unsigned char>(letter);
    shown += byte >= ' ' && byte <= '~' ? std::string(1, letter) : fmt::format("\\x{:02x}", byte);
  }
  return shown + (text.size() > kLongest ? "...'" : "'");
}

void Line::fail(const std::string& cause) const { throw InputError(file->name, number, cause); }

int Line::integer(std::string_view word, std::string_view what, int low, int high) const {
  // Numeric libraries write 3 as "3.0" or "3e+00". Not as "3.000", which is 3000 to half the world.
  const char* last = word.data() + word.size() - (word.ends_with(".0") ? 2 : 0);
  int value = 0;
  const auto [end, error] = std::from_chars(word.data(), last, value);
  if (end != last && word.find_first_of("eE") != std::string_view::npos) {
    const std::optional<double> real = to_number(word);
    if (real && *real == std::floor(*real) && *real >= low && *real <= high) {
      return static_cast<int>(*real);
    }
  }
  if (error != std::errc() || end != last || value < low || value > high) {
    fail(fmt::format("{} must be a whole number from {} to {}, not {}", what, low, high,
                     excerpt(word)));
  }
  return value;
}

std::vector<Line> lines_of(const TextFile& file) {
  std::vector<Line> lines;
  std::string_view rest = file.text;
  for (int number = 1; !rest.empty(); ++number) {
    const std::size_t end = std::min(rest.find('\n'), rest.size());
    if (const std::string_view text = trim(rest.substr(0, end)); !text.empty()) {
      lines.push_back({&file, number, text});
    }
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  return lines;
}

Line first_line(const TextFile& file) {
  const std::string_view text = trim(file.text);
  if (text.empty()) return {&file, 1, {}};
  const auto blank_lines = std::count(file.text.data(), text.data(), '\n');
  return {&file, static_cast<int>(blank_lines) + 1, trim(text.substr(0, text.find('\n')))};
}

Line second_line(const TextFile& file) {
  const Line first = first_line(file);
  if (first.text.empty()) return first;
  const std::string_view rest =
      std::string_view(file.text).substr(first.text.data() + first.text.size() - file.text.data());
  const std::string_view from = trim(rest);
  if (from.empty()) return {&file, first.number, {}};
  return {&file, first.number + static_cast<int>(std::count(rest.data(), from.data(), '\n')),
          trim(from.substr(0, from.find('\n')))};
}

}  // namespace weft
