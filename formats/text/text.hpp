// The one place where input files are read and decoded.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace weft {

/// A file's content as UTF-8 with "\n" line ends.
struct TextFile {
  std::string name;
  std::string text;
};

/// Undoes byte-order marks, UTF-16 and other systems' line ends.
TextFile decode_text(std::string name, std::string bytes);
/// The file as it is, for what is no text.
std::string read_bytes(const std::filesystem::path& file);

TextFile read_text(const std::filesystem::path& file);

std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
std::vector<std::string_view> split_words(std::string_view text);
/// The finite number that the whole text spells, if it spells one.
std::optional<double> to_number(std::string_view text);
/// The start of a user's text, in quotes and safe to print, for a message.
std::string excerpt(std::string_view text);

/// A line, trimmed, that knows where it came from.
struct Line {
  const TextFile* file = nullptr;
  int number = 0;
  std::string_view text;

  [[noreturn]] void fail(const std::string& cause) const;
  /// Reads `word` as a whole number in a range; `what` names it in the error.
  [[nodiscard]] int integer(std::string_view word, std::string_view what, int low, int high) const;
};

/// The lines that are not blank.
std::vector<Line> lines_of(const TextFile& file);
/// The first of them; an empty line 1 if there is none.
Line first_line(const TextFile& file);

/// The second; an empty line if there is none.
Line second_line(const TextFile& file);

}  // namespace weft
