// Every option as a row of a table. The command line, its help, the warnings about idle options and
// Python's keywords are all made from these rows, and so can another front end be.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "weft/export.hpp"
#include "weft/io.hpp"

namespace weft {

struct OptionInfo {
  enum class Type {
    /// "true" or "false".
    Flag,
    Whole,
    Number,
    /// One of `choices`.
    Choice,
    Text,
    File,
    /// Any number of names, which add to those given before.
    Names,
    /// A program and its arguments.
    Command
  };

  /// As on the command line, without the dashes: "time-limit". Python writes `time_limit`.
  std::string name;
  Type type = Type::Flag;
  std::string help;
  /// What the help calls the value: "SECONDS". Empty for a flag.
  std::string value_name = {};
  /// The range of a number.
  double low = 0;
  double high = 0;
  std::vector<std::string> choices = {};
  /// The one-letter name, if it has one.
  std::string letter = {};
  /// Whether a flag has a form with "--no-".
  bool negatable = false;
  /// The solvers, or the families of problems, that read it. Empty if all do.
  std::vector<std::string> readers = {};
};

template <class Options>
struct OptionRow : OptionInfo {
  /// Takes the value as text: one word, unless the type is `Names` or `Command`. Throws InputError,
  /// without the option's name, if it is not of the type or not in the range.
  std::function<void(Options&, const std::vector<std::string>&)> set;
  /// Whether the value differs from the default.
  std::function<bool(const Options&)> is_set;
};

template <class Options>
using OptionTable = std::vector<OptionRow<Options>>;

OptionTable<ReadOptions> read_option_table();
/// The first rows of `solve_option_table`, which other commands take too.
OptionTable<SolveOptions> limit_option_table();
OptionTable<SolveOptions> solve_option_table();
OptionTable<ExportRequest> export_option_table();

}  // namespace weft
