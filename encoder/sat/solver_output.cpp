#include "encoder/sat/solver_output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "weft/error.hpp"

namespace weft {
namespace {

constexpr std::string_view kOutputBlanks = " \t\r";

/// Takes the next word off the text; empty at its end.
std::string_view take_word(std::string_view& text, std::string_view separators = kOutputBlanks) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(separators)));
  const std::string_view word = text.substr(0, text.find_first_of(separators));
  text.remove_prefix(word.size());
  return word;
}

std::optional<int> whole_number(std::string_view word) {
  int number = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
  if (error != std::errc() || end != word.data() + word.size()) return std::nullopt;
  return number;
}

constexpr std::string_view kHexDigits = "0123456789abcdef";

bool is_packed(std::string_view word) {
  const std::size_t colon = word.find(':');
  return colon != std::string_view::npos && whole_number(word.substr(0, colon)) &&
         word.find_first_not_of(kHexDigits, colon + 1) == std::string_view::npos;
}

/// Mallob can colour its lines.
std::string without_colours(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t end =
        text.substr(at).starts_with("\033[") ? text.find_first_not_of("0123456789;", at + 2) : at;
    if (end > at && end < text.size() && text[end] == 'm') {
      at = end;
    } else {
      plain += text[at];
    }
  }
  return plain;
}

class OutputReader {
 public:
  OutputReader(const std::string& file, int variables)
      : file_(file), variables_(variables), values_(variables + 1), assigned_(variables + 1) {}

  SolverOutput read(std::string_view text) {
    line_ended_ = text.ends_with('\n');
    for (int number = 1; !text.empty(); ++number) {
      const std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(text.size(), line.size() + 1));
      sort_line({number, line});
    }
    if (answer_ == Answer::Unsatisfiable) return {Answer::Unsatisfiable};
    if (listed_) {
      read_listed();
    } else if (!symbolic_.empty()) {
      read_symbolic();
    } else if (!numeric_.empty()) {
      holds_bits() ? read_bits() : read_literals();
    } else if (answer_ == Answer::Unknown) {
      return {};
    } else if (!answer_) {
      fail(0, "holds no answer: expected 's' and 'v' lines, a MiniSat result or a Z3 model");
    } else if (variables_ > 0) {
      fail(0, "says that the formula is satisfiable, but holds no model");
    }
    return {Answer::Satisfiable, std::move(values_)};
  }

 private:
  struct Row {
    int number;
    std::string_view text;
  };

  [[noreturn]] void fail(int line, const std::string& cause) const {
    throw InputError(file_, line, cause);
  }

  void sort_line(Row line) {
    std::string_view rest = line.text;
    const std::string_view first = take_word(rest);
    // CaDiCaL and Kissat give up in a comment.
    if (first == "c" && !answer_ && take_word(rest) == "UNKNOWN") answer_ = Answer::Unknown;
    if (first.empty() || first == "c") return;
    if (depth_ > 0 ||
        (first.starts_with('(') && answer_ != Answer::Unsatisfiable && first != "(error")) {
      depth_ +=
          static_cast<int>(std::ranges::count(line.text, '(') - std::ranges::count(line.text, ')'));
      symbolic_.push_back(line);
    } else if (first == "v") {
      // An anytime MaxSAT solver prints a cost before each better model.
      if (std::exchange(improved_, false)) numeric_.clear();
      numeric_.push_back({line.number, rest});
    } else if (answer_ == Answer::Satisfiable && (first.starts_with("[0,") || is_packed(first))) {
      listed_ = line;
    } else if (first == "o") {
      improved_ = true;
    } else if (whole_number(first) || first == "-") {
      if (bare_) numeric_.push_back(line);
    } else {
      const std::optional<Answer> before = answer_;
      read_status(first == "s" ? take_word(rest) : first);
      if (before.value_or(Answer::Unknown) != Answer::Unknown && answer_ != before &&
          (before == Answer::Unsatisfiable || answer_ == Answer::Unsatisfiable)) {
        fail(line.number, "contradicts an earlier answer");
      }
    }
  }

  void read_status(std::string_view word) {
    if (word == "SAT" || word == "sat") bare_ = true;
    if (word == "SAT" || word == "sat" || word == "SATISFIABLE" || word == "OPTIMUM") {
      answer_ = Answer::Satisfiable;
    } else if (word == "UNSAT" || word == "unsat" || word == "UNSATISFIABLE") {
      answer_ = Answer::Unsatisfiable;
    } else if (word == "INDET" || word == "INDETERMINATE" || word == "unknown" ||
               word == "UNKNOWN" || word == "timeout") {
      answer_ = Answer::Unknown;
    }
  }

  void assign(int line, std::int64_t variable, bool value) {
    if (variable < 1 || variable > variables_) {
      fail(line, fmt::format("variable {} is not among the {} of the formula; the model belongs to "
                             "another one",
                             variable, variables_));
    }
    if (assigned_[variable] && values_[variable] != value) {
      fail(line, fmt::format("variable {} is both true and false", variable));
    }
    assigned_[variable] = true;
    values_[variable] = value;
  }

  /// A formula has no variable 0, and a list of literals that holds no sign and no other digit
  /// than 0 and 1 cannot name variable 2.
  [[nodiscard]] bool holds_bits() const {
    const auto binary = [](Row row) {
      return row.text.find_first_not_of("01 \t\r") == std::string_view::npos;
    };
    return variables_ > 1 && std::ranges::all_of(numeric_, binary);
  }

  void read_bits() {
    std::int64_t bits = 0;
    for (const Row row : numeric_) {
      for (const char letter : row.text) {
        if (letter == '0' || letter == '1') assign(row.number, ++bits, letter == '1');
      }
    }
    if (bits < variables_) cut_short(bits);
  }

  void read_literals() {
    bool closed = false;
    for (Row row : numeric_) {
      for (std::string_view word; !(word = take_word(row.text)).empty();) {
        const std::optional<int> lit = whole_number(word);
        if (!lit) fail(row.number, "expected a literal; the model is damaged or cut short");
        closed = *lit == 0;
        if (!closed) assign(row.number, std::abs(std::int64_t{*lit}), *lit > 0);
      }
    }
    // Older MaxSAT solvers print no closing 0. Nor does Z3, whose one line ends on a blank and
    // leaves out the variables that do not matter.
    const bool from_z3 =
        line_ended_ && numeric_.size() == 1 && numeric_.front().text.ends_with(' ');
    const std::int64_t count = std::count(assigned_.begin(), assigned_.end(), true);
    if (!closed && !from_z3 && count < variables_) cut_short(count);
  }

  /// Mallob's models without a "v": the list "[0,1,-2,3]", or "3:5" with four variables to a
  /// hexadecimal digit, the first in its lowest bit.
  void read_listed() {
    auto [number, text] = *listed_;
    if (!is_packed(take_word(text))) {
      for (std::string_view word; !(word = take_word(listed_->text, "[], \r")).empty();) {
        const std::optional<int> lit = whole_number(word);
        if (!lit) fail(number, "expected a literal; the model is damaged or cut short");
        if (*lit != 0) assign(number, std::abs(std::int64_t{*lit}), *lit > 0);
      }
      return;
    }
    const int count = whole_number(take_word(listed_->text, ": ")).value_or(0);
    const std::string_view digits = take_word(listed_->text, ": \r");
    for (int bit = 0; bit < count && bit / 4 < std::ssize(digits); ++bit) {
      assign(number, bit + 1, (kHexDigits.find(digits[bit / 4]) >> bit % 4 & 1) != 0);
    }
  }

  /// "(define-fun x7 () Bool true)" or "(x7 true)". Z3 calls variable 7 of a DIMACS file "k!7".
  void read_symbolic() {
    if (depth_ != 0) fail(symbolic_.back().number, "the model is cut short: a bracket is open");
    std::optional<int> variable;
    for (Row row : symbolic_) {
      for (std::string_view word; !(word = take_word(row.text, " \t\r()|")).empty();) {
        if (word.starts_with('x')) variable = whole_number(word.substr(1));
        if (word.starts_with("k!")) variable = whole_number(word.substr(2));
        if (word != "true" && word != "false") continue;
        if (variable) assign(row.number, *variable, word == "true");
        variable.reset();
      }
    }
  }

  [[noreturn]] void cut_short(std::int64_t count) const {
    fail(numeric_.back().number,
         fmt::format(
             "the model is cut short or belongs to another formula: it has {} of {} variables",
             count, variables_));
  }

  const std::string& file_;
  int variables_;
  std::vector<bool> values_;
  std::vector<bool> assigned_;
  std::optional<Answer> answer_;
  std::vector<Row> numeric_;
  std::vector<Row> symbolic_;
  std::optional<Row> listed_;
  int depth_ = 0;
  /// Literals come without a leading "v".
  bool bare_ = false;
  bool line_ended_ = false;
  bool improved_ = false;
};

}  // namespace

SolverOutput parse_solver_output(const std::string& file, std::string_view text, int variables) {
  return OutputReader(file, variables).read(without_colours(text));
}

}  // namespace weft
