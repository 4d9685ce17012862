#include <fmt/format.h>

#include <algorithm>

#include "formats/text/markup.hpp"
#include "tools/view/plot.hpp"
#include "weft/view.hpp"

namespace weft {
namespace {
namespace tracing {

using view::Breakdown;

void add_seconds(Breakdown& breakdown, const std::string& name, double seconds) {
  auto& parts = breakdown.seconds;
  const auto known = std::ranges::find(parts, name, [](const auto& part) { return part.first; });
  (known != parts.end() ? *known : parts.emplace_back(name, 0)).second += seconds;
}

Breakdown by_method(const std::vector<Event>& events) {
  Breakdown methods{"Time of each method"};
  for (const Event& event : events) {
    if (const auto* const seconds = event.detail<double>("turn_seconds"))
      add_seconds(methods, event.method, *seconds);
  }
  // A flow or an inexact solver runs alone, and takes no turns.
  if (methods.seconds.empty()) add_seconds(methods, events.back().method, events.back().seconds);
  return methods;
}

Breakdown by_phase(const std::vector<Event>& events) {
  constexpr std::string_view kSuffix = "_seconds";
  Breakdown phases{"Time within the SAT engine"};
  for (const Event& event : events) {
    for (const auto& [key, value] : event.details) {
      const auto* const seconds = std::get_if<double>(&value);
      if (event.kind != EventKind::Round || seconds == nullptr || !key.ends_with(kSuffix)) continue;
      std::string name = key.substr(0, key.size() - kSuffix.size());
      std::ranges::replace(name, '_', ' ');
      add_seconds(phases, name, *seconds);
    }
  }
  return phases;
}

/// The changes of a value, and its last one carried on to the end of the run.
template <class Value>
view::Curve curve_of(std::string label, const std::vector<Event>& events, Value value_of) {
  view::Curve curve{std::move(label), {}};
  for (const Event& event : events) {
    const std::optional<Cost> value = value_of(event);
    if (!value) continue;
    const Point point{event.seconds, static_cast<double>(*value)};
    if (curve.points.empty() || curve.points.back().y != point.y || &event == &events.back())
      curve.points.push_back(point);
  }
  return curve;
}

std::vector<std::string> notes_on(const std::vector<Event>& events) {
  const Event& last = events.back();
  const auto* const status = last.detail<std::string>("status");
  std::vector<std::string> notes = {fmt::format(
      "{} after {:.3f} s: bound {}, {}", status != nullptr ? *status : "unfinished", last.seconds,
      last.bound, last.cost ? fmt::format("best plan {}", *last.cost) : "no plan")};
  double largest = 0;
  for (const Event& event : events) {
    if (const auto* const size = event.detail<double>("size")) largest = std::max(largest, *size);
  }
  const auto count = [&](EventKind kind) { return std::ranges::count(events, kind, &Event::kind); };
  if (count(EventKind::Round) > 0) {
    notes.push_back(fmt::format("{} rounds, {} cuts, {} merges; the largest group has {} agents",
                                count(EventKind::Round), count(EventKind::NewCut),
                                count(EventKind::Merge), largest));
  }
  return notes;
}

}  // namespace tracing
}  // namespace

std::string trace_svg(const std::vector<Event>& events) {
  view::Plot plot{.x_title = "seconds", .y_title = "cost", .stairs = true};
  if (events.empty()) return plot_svg(plot);
  // A run starts from the bound 0, which would squeeze all the rest into a corner.
  const auto proven = [](const Event& event) {
    return event.kind == EventKind::End || event.bound > 0 ? std::optional(event.bound)
                                                           : std::nullopt;
  };
  plot.curves = {
      tracing::curve_of("bound", events, proven),
      tracing::curve_of("best plan", events, [](const Event& event) { return event.cost; })};
  plot.notes = tracing::notes_on(events);
  for (view::Breakdown parts : {tracing::by_method(events), tracing::by_phase(events)}) {
    std::ranges::stable_sort(parts.seconds, std::greater(),
                             [](const auto& part) { return part.second; });
    if (!parts.seconds.empty()) plot.breakdowns.push_back(std::move(parts));
  }
  return plot_svg(plot);
}

std::string trace_html(const std::vector<Event>& events, const std::string& title) {
  return fmt::format(
      "<!DOCTYPE html>\n<html lang='en'><meta charset='utf-8'><title>{0}</title>\n"
      "<body style='font-family:sans-serif'><h1>{0}</h1>\n{1}</body></html>\n",
      escape_markup(title), trace_svg(events));
}

}  // namespace weft
