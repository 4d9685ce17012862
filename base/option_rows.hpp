// Makes the rows of option tables. The type of an option follows from that of its field.
#pragma once

#include <algorithm>
#include <filesystem>
#include <optional>
#include <type_traits>

#include "base/parse_number.hpp"
#include "base/suggest.hpp"
#include "weft/error.hpp"
#include "weft/options.hpp"

namespace weft {

template <class T>
struct WithoutOptional {
  using Type = T;
};
template <class T>
struct WithoutOptional<std::optional<T>> {
  using Type = T;
};

/// What a row says besides its name and its help.
struct OptionForm {
  std::string value_name = {};
  double low = 0;
  double high = 0;
  std::vector<std::string> readers = {};
  std::string letter = {};
  bool negatable = false;
  /// For a field that holds text, where there is more than one type.
  std::optional<OptionInfo::Type> type = std::nullopt;
};

template <class Value>
constexpr OptionInfo::Type option_type() {
  using enum OptionInfo::Type;
  if (std::is_same_v<Value, bool>) return Flag;
  if (std::is_enum_v<Value>) return Choice;
  if (std::is_arithmetic_v<Value>) return std::is_integral_v<Value> ? Whole : Number;
  if (std::is_same_v<Value, std::filesystem::path>) return File;
  return std::is_same_v<Value, std::string> ? Text : Names;
}

template <class Value>
Value parse_option(const std::string& text, const OptionInfo& info) {
  if constexpr (std::is_same_v<Value, bool>) {
    if (text != "true" && text != "false") throw InputError("expected true or false");
    return text == "true";
  } else if constexpr (std::is_enum_v<Value>) {
    if (const std::optional<Value> value = from_name<Value>(text)) return *value;
    throw InputError(unknown_name("value", text, names_of(Value{})));
  } else if constexpr (std::is_same_v<Value, std::uint64_t>) {
    return parse_unsigned(text);
  } else if constexpr (std::is_arithmetic_v<Value>) {
    return static_cast<Value>(parse_number(text, info.low, info.high, std::is_integral_v<Value>));
  } else {
    return text;
  }
}

template <class Options, class Member>
OptionRow<Options> option(const std::string& name, Member Options::*member, const std::string& help,
                          OptionForm form = {}) {
  using Value = typename WithoutOptional<Member>::Type;
  OptionInfo info{.name = name,
                  .type = form.type.value_or(option_type<Value>()),
                  .help = help,
                  .value_name = std::move(form.value_name),
                  .low = form.low,
                  .high = form.high,
                  .letter = std::move(form.letter),
                  .negatable = form.negatable,
                  .readers = std::move(form.readers)};
  if constexpr (std::is_enum_v<Value>) {
    info.value_name = "NAME";
    for (const std::string_view choice : names_of(Value{})) info.choices.emplace_back(choice);
  }
  const auto set = [info, member](Options& options, const std::vector<std::string>& words) {
    if constexpr (std::is_same_v<Value, std::vector<std::string>>) {
      Value& list = options.*member;
      if (info.type == OptionInfo::Type::Command) list.clear();
      list.insert(list.end(), words.begin(), words.end());
    } else {
      if (words.size() != 1) throw InputError("expected one value");
      options.*member = parse_option<Value>(words[0], info);
    }
  };
  const auto is_set = [member](const Options& options) {
    return options.*member != Options().*member;
  };
  return {info, set, is_set};
}

/// Adds the rows for a part of the options.
template <class Options, class Part>
void add_rows(OptionTable<Options>& table, Part Options::*part, const OptionTable<Part>& rows) {
  for (const OptionRow<Part>& row : rows) {
    table.push_back(
        {row,
         [part, set = row.set](Options& options, const std::vector<std::string>& words) {
           set(options.*part, words);
         },
         [part, is_set = row.is_set](const Options& options) { return is_set(options.*part); }});
  }
}

/// An option that another table has declared, for a field of the same type.
template <class Options, class Member, class Other>
OptionRow<Options> option_from(const OptionTable<Other>& table, const std::string& name,
                               Member Options::*member, std::vector<std::string> readers = {}) {
  const OptionInfo& info = *std::ranges::find(table, name, &OptionInfo::name);
  return option(name, member, info.help,
                {info.value_name, info.low, info.high, std::move(readers), info.letter,
                 info.negatable, info.type});
}

}  // namespace weft
