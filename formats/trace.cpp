#include "weft/trace.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <mutex>

#include "base/atomic_file.hpp"
#include "base/file_guards.hpp"
#include "formats/extensions.hpp"
#include "formats/text/json.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

/// Six decimals are a microsecond, and keep the lines short.
double rounded(double number) { return std::round(number * 1e6) / 1e6; }

Node node_of_detail(const Event::Detail& detail) {
  if (const auto* const number = std::get_if<double>(&detail)) return rounded(*number);
  if (const auto* const text = std::get_if<std::string>(&detail)) return *text;
  const auto& numbers = std::get<std::vector<int>>(detail);
  return Node::Array(numbers.begin(), numbers.end());
}

Event::Detail detail_in(const Field& field) {
  if (field.is<std::string>()) return field.text();
  if (!field.is<Node::Array>()) return field.number();
  std::vector<int> numbers;
  for (const Field& item : field.items())
    numbers.push_back(item.integer(-1, std::numeric_limits<int>::max()));
  return numbers;
}

double amount_in(const Field& field) {
  constexpr double kLargest = 1e17;
  if (!(field.number() >= 0 && field.number() <= kLargest))
    field.fail("a time or a cost is out of range");
  return field.number();
}

Event event_in(const Field& line) {
  Event event{.kind = line.at("event").choice<EventKind>(),
              .seconds = amount_in(line.at("seconds")),
              .work = std::llround(amount_in(line.at("work"))),
              .method = line.at("method").text(),
              .bound = std::llround(amount_in(line.at("bound")))};
  constexpr auto kCommon = name_list("event", "seconds", "work", "method", "bound");
  for (const auto& [key, field] : line.fields()) {
    if (key == "cost") {
      event.cost = std::llround(amount_in(field));
    } else if (key.ends_with("_seconds")) {
      event.details.emplace_back(key, amount_in(field));
    } else if (std::ranges::count(kCommon, key) == 0) {
      event.details.emplace_back(key, detail_in(field));
    }
  }
  return event;
}

}  // namespace

std::string json_text(const Event& event) {
  Node::Object fields = {{"event", name_of(event.kind)},
                         {"seconds", rounded(event.seconds)},
                         {"work", event.work},
                         {"method", event.method},
                         {"bound", event.bound}};
  if (event.cost) fields.emplace_back("cost", *event.cost);
  for (const auto& [name, detail] : event.details)
    fields.emplace_back(name, node_of_detail(detail));
  return to_json(fields);
}

struct TraceFile::State {
  std::mutex mutex;
  /// Empty once it is committed.
  std::optional<AtomicFile> file;
  std::exception_ptr failure;
};

TraceFile::TraceFile(const std::filesystem::path& file, const Problem& problem)
    : state_(std::make_unique<State>()) {
  require_extension(file, {"jsonl", "ndjson", "json"}, "a trace is JSON lines, so name it .jsonl");
  protect_inputs(file, problem.files);
  state_->file.emplace(file);
}

TraceFile::~TraceFile() = default;

void TraceFile::write(const Event& event) {
  const std::lock_guard lock(state_->mutex);
  if (!state_->file || state_->failure) return;
  try {
    state_->file->write(json_text(event) + "\n");
  } catch (const std::exception&) {
    state_->failure = std::current_exception();
  }
}

void TraceFile::commit() {
  const std::lock_guard lock(state_->mutex);
  if (state_->failure) std::rethrow_exception(state_->failure);
  if (state_->file) state_->file->commit();
  state_->file.reset();
}

std::vector<Event> read_trace(const std::filesystem::path& file) {
  const TextFile text = read_text(file);
  std::vector<Event> events;
  for (const Line& line : lines_of(text)) {
    const Node root = parse_json(line);
    events.push_back(event_in(Field(root, text.name, "an event")));
  }
  if (events.empty()) throw InputError(file, 0, "holds no event, so it is no trace");
  return events;
}

}  // namespace weft
