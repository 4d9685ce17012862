#include "formats/problems/yaml_keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "formats/text/text.hpp"

namespace weft {
namespace {

/// No list can tell what an unknown key means. So a key passes only if it is empty or has one of
/// these words, and it has none of `kRuleStems`.
constexpr std::string_view kLabelWords[] = {
    "author",    "case",    "color",   "colour",      "comment", "created",  "creator",
    "dataset",   "date",    "density", "description", "num",     "number",   "generated",
    "generator", "id",      "idx",     "index",       "info",    "instance", "label",
    "licence",   "license", "meta",    "metadata",    "name",    "note",     "notes",
    "seed",      "source",  "tag",     "tags",        "title",   "uuid",     "version"};

struct RuleStem {
  std::string_view stem;
  std::string_view effect;
};
constexpr RuleStem kRuleStems[] = {{"conflict", "forbids some moves in the same step"},
                                   {"obstacle", "blocks cells"},
                                   {"diagonal", "changes which cells are neighbours"},
                                   {"connect", "changes which cells are neighbours"},
                                   {"neighbo", "changes which cells are neighbours"},
                                   {"weight", "changes what a move costs"},
                                   {"cost", "changes what a move costs"},
                                   {"capacit", "changes how many agents a place holds"},
                                   {"goal", "changes where agents have to go"},
                                   {"start", "changes where or when agents set out"}};

/// "ID_Map" and "mapId" both have the words "id" and "map".
bool has_label_word(std::string_view key) {
  std::string spaced;
  unsigned char before = ' ';
  for (const unsigned char letter : key) {
    if (std::islower(before) != 0 && std::isupper(letter) != 0) spaced += ' ';
    spaced += std::isalpha(letter) != 0 ? static_cast<char>(std::tolower(letter)) : ' ';
    before = letter;
  }
  return std::ranges::any_of(split_words(spaced), [](std::string_view word) {
    return std::ranges::count(kLabelWords, word) > 0;
  });
}

bool holds_nothing(const Field& value) {
  if (value.is<Node::Array>()) return std::ranges::all_of(value.items(), holds_nothing);
  return value.is<Node::Object>() ? value.fields().empty() : value.is<std::monostate>();
}

void refuse_unless_label(std::string_view key, const Field& value,
                         const std::vector<std::string_view>& known) {
  const bool label = has_label_word(key);
  if (!label && close_name(key, known)) value.fail(unknown_name("field", key, known));
  if (holds_nothing(value)) return;
  for (const auto& [stem, effect] : kRuleStems) {
    if (lower_case(key).find(stem) == std::string::npos || (label && value.is<double>())) continue;
    value.fail(
        fmt::format("a field such as {} {}, and weft has no such rule; remove it to solve "
                    "the problem without",
                    excerpt(key), effect));
  }
  if (label) return;
  value.fail(unknown_name("field", key, known) +
             "; it could change the problem, so remove it if it does not");
}

}  // namespace

void screen_yaml_keys(const Field& object, const std::vector<std::string_view>& known,
                      std::vector<std::string>& warnings) {
  constexpr std::size_t kMostWarnings = 20;
  for (const auto& [key, value] : object.fields()) {
    if (std::ranges::count(known, key) > 0) continue;
    refuse_unless_label(key, value, known);
    const std::string cause =
        fmt::format("the field {} means nothing to a solver and is left out", excerpt(key));
    const auto repeats = [&](const std::string& warning) { return warning.ends_with(cause); };
    if (warnings.size() < kMostWarnings && std::ranges::none_of(warnings, repeats))
      warnings.push_back(fmt::format("{}:{}: {}", value.file(), value.line(), cause));
  }
}

}  // namespace weft
