#include "formats/text/yaml.hpp"

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/node/node.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "formats/text/size_limits.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

Node plain_yaml_scalar(const std::string& text) {
  if (const auto number = to_number(text)) return *number;
  const std::string word = lower_case(text);
  if (word == "true" || word == "false") return word == "true";
  return text;
}

/// A value with its weight (values and letters) and depth, which aliases could blow up.
struct YamlValue {
  Node node;
  std::int64_t weight = 1;
  int depth = 0;
  YAML::anchor_t anchor = 0;
  bool awaits_value = false;
};

class YamlBuilder final : public YAML::EventHandler {
 public:
  explicit YamlBuilder(const TextFile& file)
      : file_(file.name), copies_left_(kSpareCopies + std::ssize(file.text)) {}
  Node take() { return std::move(root_); }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    put(located({}, mark, anchor));
  }
  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& text) override {
    const bool quoted = tag == "!" || tag.ends_with(":str");
    YamlValue value = located(quoted ? Node(text) : plain_yaml_scalar(text), mark, anchor);
    value.weight += std::ssize(text);
    put(std::move(value));
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) fail(mark.line + 1, "an alias refers to what contains it");
    put(copy(found->second));
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(located(Node::Array(), mark, anchor));
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(located(Node::Object(), mark, anchor));
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  static constexpr std::int64_t kSpareCopies = 1'000'000;

  [[noreturn]] void fail(int line, const std::string& cause) const {
    throw InputError(file_, line, cause);
  }

  static YamlValue located(Node node, const YAML::Mark& mark, YAML::anchor_t anchor) {
    node.line = mark.line + 1;
    return {.node = std::move(node), .anchor = anchor};
  }

  YamlValue copy(const YamlValue& value) {
    copies_left_ -= value.weight;
    if (copies_left_ < 0) fail(value.node.line, "aliases make the document too large");
    return {value.node, value.weight, value.depth};
  }

  void check_depth(int depth, int line) const {
    if (std::ssize(open_) + depth <= limits::kNesting) return;
    fail(line, fmt::format("nested more than {} deep", limits::kNesting));
  }

  void open(YamlValue value) {
    value.depth = 1;
    check_depth(1, value.node.line);
    open_.push_back(std::move(value));
  }

  void close() {
    YamlValue value = std::move(open_.back());
    open_.pop_back();
    put(std::move(value));
  }

  void put(YamlValue value) {
    check_depth(value.depth, value.node.line);
    if (value.anchor != 0) anchors_[value.anchor] = copy(value);
    if (open_.empty()) return put_root(std::move(value.node));
    YamlValue& parent = open_.back();
    parent.weight += value.weight;
    parent.depth = std::max(parent.depth, value.depth + 1);
    if (auto* items = std::get_if<Node::Array>(&parent.node.value)) {
      return items->push_back(std::move(value.node));
    }
    auto& fields = std::get<Node::Object>(parent.node.value);
    if (parent.awaits_value) {
      fields.back().second = std::move(value.node);
    } else {
      fields.emplace_back(yaml_name(Field(value.node, file_, "a key")), Node());
    }
    parent.awaits_value = !parent.awaits_value;
  }

  void put_root(Node node) {
    if (std::holds_alternative<std::monostate>(node.value)) return;
    if (root_.line > 0) fail(node.line, "the file holds more than one YAML document");
    root_ = std::move(node);
  }

  const std::string& file_;
  std::int64_t copies_left_;
  std::vector<YamlValue> open_;
  std::map<YAML::anchor_t, YamlValue> anchors_;
  Node root_;
};

/// yaml-cpp scans a whole bracketed value before it reports its start, so the builder's own check
/// would come after the allocation.
void refuse_deep_brackets(const TextFile& file) {
  // Brackets within strings count too, hence the margin.
  constexpr int kDeepest = 16 * limits::kNesting;
  int depth = 0;
  int line = 1;
  for (const char letter : file.text) {
    line += int{letter == '\n'};
    depth +=
        int{letter == '[' || letter == '{'} - int{depth > 0 && (letter == ']' || letter == '}')};
    if (depth > kDeepest) {
      throw InputError(file.name, line, fmt::format("nested more than {} deep", limits::kNesting));
    }
  }
}

/// What breaks YAML without showing in an editor.
std::string invisible_cause(const TextFile& file) {
  if (file.text.find("\n\t") != std::string::npos) return "; indent with spaces, not tabs";
  if (file.text.find("\xC2\xA0") != std::string::npos) return "; the file has a no-break space";
  return {};
}

}  // namespace

Node parse_yaml(const TextFile& file) {
  if (std::ssize(file.text) > limits::kYamlBytes) {
    throw InputError(file.name, 0,
                     fmt::format("is YAML of more than {} MB", limits::kYamlBytes >> 20));
  }
  refuse_deep_brackets(file);
  std::istringstream in(file.text);
  YamlBuilder builder(file);
  try {
    YAML::Parser parser(in);
    // No loop: on some broken input yaml-cpp yields empty documents without end.
    if (parser.HandleNextDocument(builder)) parser.HandleNextDocument(builder);
  } catch (const YAML::Exception& error) {
    throw InputError(file.name, error.mark.line + 1,
                     "not valid YAML: " + error.msg + invisible_cause(file));
  }
  return builder.take();
}

std::string yaml_name(const Field& field) {
  if (field.is<double>()) return fmt::format("{}", field.number());
  if (field.is<bool>()) return field.boolean() ? "true" : "false";
  return field.text();
}

}  // namespace weft
