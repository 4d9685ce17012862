#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "formats/text/markup.hpp"
#include "tools/view/render.hpp"

namespace weft::view {
namespace {

/// Renderers round small font sizes, so a unit of the scene is drawn this large.
constexpr double kSvgUnit = 40;
/// Beyond this many units across, text would be too small to read.
constexpr double kWidestLabelled = 70;

std::string svg_pair(Point point) {
  return fmt::format("{:.1f} {:.1f}", point.x * kSvgUnit, point.y * kSvgUnit);
}

/// Draws `shape` around a point, with a tooltip.
std::string svg_at(Point point, const std::string& shape, std::string_view title) {
  return fmt::format("<g transform='translate({})'><title>{}</title>{}</g>\n", svg_pair(point),
                     escape_markup(title), shape);
}

class Picture {
 public:
  explicit Picture(const Scene& scene)
      : scene_(scene), size_{scene.high.x - scene.low.x, scene.high.y - scene.low.y} {}

  [[nodiscard]] std::string draw(double time) const {
    constexpr double kMostPixels = 1200;
    const double pixels = std::min(1.5 * kSvgUnit, kMostPixels / std::max(size_.x, size_.y));
    std::string svg = fmt::format(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{:.0f}' height='{:.0f}' viewBox='{} {}' "
        "font-family='sans-serif' text-anchor='middle' stroke-linejoin='round'>\n"
        "<title>{}</title><desc>{}</desc>\n",
        std::ceil(size_.x * pixels), std::ceil(size_.y * pixels), svg_pair(scene_.low),
        svg_pair(size_), escape_markup(scene_.title), escape_markup(scene_.summary));
    svg += scene_.graph->is_grid() ? grid() : graph();
    for (const AgentId id : scene_.actors.indices()) svg += route(id);
    for (const Goal& each : scene_.goals) svg += goal(each);
    for (std::size_t i = 0; i < scene_.deliveries.size(); ++i) svg += task(i);
    for (const AgentId id : scene_.actors.indices()) svg += actor(id, time);
    for (const Fault& each : scene_.faults) svg += fault(each);
    return svg + "</svg>\n";
  }

 private:
  [[nodiscard]] bool labelled() const { return std::max(size_.x, size_.y) <= kWidestLabelled; }

  [[nodiscard]] std::string text(std::string_view words, int y, int size, const char* fill) const {
    if (!labelled()) return {};
    return fmt::format("<text y='{}' font-size='{}' fill='{}'>{}</text>", y, size, fill,
                       escape_markup(words));
  }

  [[nodiscard]] std::string grid() const {
    const Graph& graph = *scene_.graph;
    std::string lines;
    std::string walls;
    for (int y = 0; y < graph.height(); ++y) {
      for (int x = 0; x < graph.width(); ++x) {
        const int first = x;
        while (x < graph.width() && !graph.vertex_at({x, y}).valid()) ++x;
        if (x > first) walls += fmt::format("M{} {}H{}v1H{}z", first, y, x, first);
      }
    }
    for (int x = 0; labelled() && x <= graph.width(); ++x) {
      lines += fmt::format("M{} 0V{}", x, graph.height());
    }
    for (int y = 0; labelled() && y <= graph.height(); ++y) {
      lines += fmt::format("M0 {}H{}", y, graph.width());
    }
    return fmt::format(
        "<g transform='scale({}) translate(-.5 -.5)'><rect width='{}' height='{}' fill='#fff'/>"
        "<path d='{}' stroke='#dde1e6' stroke-width='.03'/><path d='{}' fill='#39424e'/></g>\n",
        kSvgUnit, graph.width(), graph.height(), lines, walls);
  }

  [[nodiscard]] std::string graph() const {
    const Graph& graph = *scene_.graph;
    std::string lines;
    for (const auto [from, to] : graph.edges()) {
      const Point a = scene_.points[from];
      const Point b = scene_.points[to];
      lines += "M" + svg_pair(a) + "L" + svg_pair(b);
      if (!graph.directed()) continue;
      const Point tip{std::lerp(a.x, b.x, 0.62), std::lerp(a.y, b.y, 0.62)};
      for (const double spread : {-0.5, 0.5}) {
        const double back = std::atan2(a.y - b.y, a.x - b.x) + spread;
        lines += "M" + svg_pair(tip) + "l" + svg_pair({std::cos(back) / 7, std::sin(back) / 7});
      }
    }
    std::string svg = "<path d='" + lines + "' stroke='#aab2bd' stroke-width='1.5' fill='none'/>\n";
    const auto& names = graph.labels().names;
    for (const Vertex v : graph.vertices()) {
      svg +=
          svg_at(scene_.points[v],
                 "<circle r='5' fill='#aab2bd'/>" +
                     text(names.empty() ? std::to_string(v.value()) : names[v], -7, 7, "#55606e"),
                 graph.describe(v));
    }
    return svg;
  }

  /// Each agent's line lies a little to its own side, so that shared stretches stay visible.
  [[nodiscard]] std::string route(AgentId id) const {
    const Actor& actor = scene_.actors[id];
    if (actor.track.size() < 2) return {};
    const double shift = (id.value() * 3 % 7 - 3) * 0.06;
    std::string line;
    for (const Waypoint& point : actor.track) {
      line += (line.empty() ? "M" : "L") + svg_pair({point.x + shift, point.y + shift});
    }
    return fmt::format("<path d='{}' fill='none' stroke='{}' stroke-width='{}' opacity='.8'/>\n",
                       line, colour_code(actor.colour), labelled() ? 2 : 12);
  }

  [[nodiscard]] std::string goal(const Goal& goal) const {
    std::string shape = fmt::format(
        "<rect x='-16' y='-16' width='32' height='32' rx='4' fill='{0}' fill-opacity='.12' "
        "stroke='{0}' stroke-width='2'/>",
        goal.colour ? colour_code(*goal.colour) : "#55606e");
    if (!goal.deadline) return svg_at(goal.at, shape, "goal");
    const std::string step = std::to_string(*goal.deadline);
    return svg_at(goal.at, shape + text(step, 5, 14, "#39424e"), "deadline " + step);
  }

  [[nodiscard]] std::string task(std::size_t index) const {
    const Delivery& task = scene_.deliveries[index];
    return svg_at(task.pickup, "<path d='M0-11 10 7H-10z' fill='#e0a100'/>",
                  fmt::format("pickup of task {}", index)) +
           svg_at(task.delivery,
                  "<path d='M0 13 12-8H-12z' fill='none' stroke='#8a6400' stroke-width='2'/>",
                  fmt::format("delivery of task {}", index));
  }

  [[nodiscard]] std::string actor(AgentId id, double time) const {
    const Actor& actor = scene_.actors[id];
    const std::optional<Point> at = actor.at(time);
    return svg_at(at.value_or(actor.start),
                  fmt::format("<circle r='{:.1f}' fill='{}' opacity='{}'/>",
                              actor.radius * kSvgUnit, colour_code(actor.colour), at ? 1 : 0.25) +
                      text(std::to_string(id.value()), 5, 14, "#fff"),
                  actor.name);
  }

  static std::string fault(const Fault& fault) {
    if (!fault.at) return {};
    return svg_at(*fault.at,
                  "<g class='fault' fill='none' stroke='#e11d2e' stroke-width='3.5'>"
                  "<circle r='18'/><path d='M-12-12 12 12M-12 12 12-12'/></g>",
                  fault.violation.message);
  }

  const Scene& scene_;
  Point size_;
};

}  // namespace

std::string render_svg(const Scene& scene, double time) { return Picture(scene).draw(time); }

}  // namespace weft::view
