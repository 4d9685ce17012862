#include "formats/text/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <nlohmann/json.hpp>

#include "formats/text/size_limits.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

/// How far the parser has read. It reads one character past a number, so a line end counts only
/// once something follows it.
struct LineCount {
  int next = 1;
  int of_last_token = 1;
};

/// The parser reports no positions, so its input iterator counts the lines.
struct CountingIterator {
  // NOLINTBEGIN(readability-identifier-naming): the standard fixes these names.
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;
  // NOLINTEND(readability-identifier-naming)

  const char* at;
  LineCount* lines;

  const char& operator*() const { return *at; }
  CountingIterator& operator++() {
    if (*at++ == '\n') {
      ++lines->next;
    } else {
      lines->of_last_token = lines->next;
    }
    return *this;
  }
  bool operator==(const CountingIterator& other) const { return at == other.at; }
};

class NodeBuilder {
 public:
  NodeBuilder(const std::string& file, const LineCount& lines) : file_(file), lines_(lines) {}
  Node take() { return std::move(root_); }

  bool null() { return put({}); }
  bool boolean(bool truth) { return put(truth); }
  bool number_integer(std::int64_t number) { return put(number); }
  bool number_unsigned(std::uint64_t number) { return put(number); }
  bool number_float(double number, const std::string& /*text*/) { return put(number); }
  bool string(std::string& text) { return put(std::move(text)); }
  static bool binary(nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Node::Object()); }
  bool start_array(std::size_t /*size*/) { return open(Node::Array()); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }
  bool key(std::string& name) {
    std::get<Node::Object>(open_.back().value).emplace_back(std::move(name), Node());
    return true;
  }
  bool parse_error(std::size_t /*offset*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) {
    std::string cause = error.what();
    const std::size_t detail = cause.find("syntax error");
    cause = cause.substr(detail != std::string::npos ? detail : cause.find("] ") + 2, 200);
    throw InputError(file_, lines_.of_last_token, "not valid JSON: " + cause);
  }

 private:
  bool put(Node node) {
    if (node.line == 0) node.line = lines_.of_last_token;
    if (open_.empty()) {
      root_ = std::move(node);
    } else if (auto* items = std::get_if<Node::Array>(&open_.back().value)) {
      items->push_back(std::move(node));
    } else {
      std::get<Node::Object>(open_.back().value).back().second = std::move(node);
    }
    return true;
  }
  bool open(Node node) {
    node.line = lines_.of_last_token;
    if (std::ssize(open_) == limits::kNesting) {
      throw InputError(file_, node.line, fmt::format("nested more than {} deep", limits::kNesting));
    }
    open_.push_back(std::move(node));
    return true;
  }
  bool close() {
    Node node = std::move(open_.back());
    open_.pop_back();
    return put(std::move(node));
  }

  const std::string& file_;
  const LineCount& lines_;
  std::vector<Node> open_;
  Node root_;
};

struct JsonWriter {
  std::string& out;

  void operator()(std::monostate /*null*/) const { out += "null"; }
  void operator()(bool truth) const { out += truth ? "true" : "false"; }
  void operator()(double number) const {
    out += std::isfinite(number) ? fmt::format("{}", number) : "null";
  }
  void operator()(const std::string& text) const {
    out += nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  }
  void operator()(const Node::Raw& raw) const { out += raw.json; }
  void operator()(const Node::Array& items) const { list(items, "[", ", ", "]"); }
  void operator()(const Node::Object& fields) const { list(fields, "{", ", ", "}"); }
  void operator()(const Node& node) const { std::visit(*this, node.value); }
  void operator()(const std::pair<std::string, Node>& field) const {
    (*this)(field.first);
    out += ": ";
    (*this)(field.second);
  }

  template <class Items>
  void list(const Items& items, const char* open, const char* between, const char* close) const {
    out += open;
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (i > 0) out += between;
      (*this)(items[i]);
    }
    out += close;
  }
};

Node parse_from(std::string_view text, const std::string& file, int first_line) {
  const auto opens_value = [](char letter) {
    return letter == ',' || letter == '[' || letter == '{';
  };
  if (std::ssize(text) > limits::kValues &&
      std::ranges::count_if(text, opens_value) > limits::kValues)
    throw InputError(file, 0, fmt::format("has more than {} values", limits::kValues));
  LineCount lines{first_line, first_line};
  NodeBuilder builder(file, lines);
  nlohmann::json::sax_parse(CountingIterator{text.data(), &lines},
                            CountingIterator{text.data() + text.size(), &lines}, &builder);
  return builder.take();
}

}  // namespace

Node parse_json(const TextFile& file) { return parse_from(file.text, file.name, 1); }

Node parse_json(const Line& line) { return parse_from(line.text, line.file->name, line.number); }

std::string to_json(const Node& node) {
  std::string out;
  JsonWriter{out}(node);
  return out;
}

std::string to_json_lines(const Node::Object& object) {
  constexpr std::size_t kLongestLine = 90;
  std::string out = "{";
  const JsonWriter writer{out};
  for (const auto& [key, value] : object) {
    out += out.size() == 1 ? "\n  " : ",\n  ";
    writer(key);
    out += ": ";
    const std::string line = to_json(value);
    const auto* items = std::get_if<Node::Array>(&value.value);
    if (items != nullptr && line.size() > kLongestLine) {
      writer.list(*items, "[\n    ", ",\n    ", "\n  ]");
    } else {
      out += line;
    }
  }
  return out + "\n}\n";
}

}  // namespace weft
