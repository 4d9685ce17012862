#include "tools/view/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "formats/text/markup.hpp"

namespace weft::view {
namespace {

constexpr double kPlotLeft = 70;
constexpr double kPlotRight = 560;
constexpr double kPlotTop = 20;
constexpr double kPlotBottom = 360;
constexpr double kPlotLine = 22;
/// Okabe and Ito's colours, which the colour-blind can tell apart.
constexpr std::array kCurveColours = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                      "#e69f00", "#56b4e9", "#000000"};

/// Round values that span the data, from the first to the last.
class Axis {
 public:
  /// No two ticks are closer than `finest`, which is a power of ten.
  Axis(double least, double most, bool logarithmic, double finest = 1) : logarithmic_(logarithmic) {
    const double step = round_step(most - least, finest);
    ticks_ = {logarithmic ? std::pow(10, std::floor(std::log10(least)))
                          : step * std::floor(least / step)};
    do {
      ticks_.push_back(logarithmic ? ticks_.back() * 10
                                   : ticks_[0] + step * static_cast<double>(ticks_.size()));
    } while (ticks_.back() < most);
  }

  [[nodiscard]] const std::vector<double>& ticks() const { return ticks_; }
  [[nodiscard]] double place(double value, double from, double to) const {
    const double share = logarithmic_
                             ? std::log(value / ticks_[0]) / std::log(ticks_.back() / ticks_[0])
                             : (value - ticks_[0]) / (ticks_.back() - ticks_[0]);
    return from + share * (to - from);
  }

 private:
  static double round_step(double span, double finest) {
    constexpr int kMostTicks = 8;
    for (double decade = finest;; decade *= 10) {
      for (const double step : {decade, 2 * decade, 5 * decade}) {
        if (step * kMostTicks >= span) return step;
      }
    }
  }

  bool logarithmic_;
  std::vector<double> ticks_;
};

std::string plot_label(double x, double y, std::string_view anchor, std::string_view text) {
  return fmt::format("<text x='{:.1f}' y='{:.1f}' text-anchor='{}'>{}</text>\n", x, y, anchor,
                     escape_markup(text));
}

std::string plot_frame(const Plot& plot, const Axis& across, const Axis& up) {
  std::string svg;
  for (const double tick : across.ticks()) {
    const double x = across.place(tick, kPlotLeft, kPlotRight);
    svg += fmt::format("<path d='M{:.1f} {}V{}' stroke='#ddd'/>", x, kPlotTop, kPlotBottom);
    svg += plot_label(x, kPlotBottom + 18, "middle", fmt::format("{:g}", tick));
  }
  for (const double tick : up.ticks()) {
    const double y = up.place(tick, kPlotBottom, kPlotTop);
    svg += fmt::format("<path d='M{} {:.1f}H{}' stroke='#ddd'/>", kPlotLeft, y, kPlotRight);
    svg += plot_label(kPlotLeft - 8, y + 4, "end", fmt::format("{:.10g}", tick));
  }
  return svg + plot_label((kPlotLeft + kPlotRight) / 2, kPlotBottom + 42, "middle", plot.x_title) +
         "<g transform='rotate(-90)'>" +
         plot_label(-(kPlotTop + kPlotBottom) / 2, 18, "middle", plot.y_title) + "</g>\n";
}

std::string plot_curve(const Curve& curve, std::size_t index, bool stairs, const Axis& across,
                       const Axis& up) {
  const double legend = kPlotTop + 10 + kPlotLine * static_cast<double>(index);
  const char* colour = kCurveColours[index % kCurveColours.size()];
  std::string line;
  std::string dots;
  for (const auto [x, y] : curve.points) {
    const Point at{across.place(x, kPlotLeft, kPlotRight), up.place(y, kPlotBottom, kPlotTop)};
    if (stairs && !line.empty()) {
      line += fmt::format("H{:.1f}V{:.1f}", at.x, at.y);
      continue;
    }
    line += fmt::format("{}{:.1f} {:.1f}", line.empty() ? 'M' : 'L', at.x, at.y);
    dots += fmt::format("M{:.1f} {:.1f}h0", at.x, at.y);
  }
  return fmt::format(
             "<g fill='none' stroke='{}'><path d='{}M{} {}h24' stroke-width='1.8' "
             "stroke-dasharray='{}'/><path d='{}' stroke-width='4.5' stroke-linecap='round'/></g>",
             colour, line, kPlotRight + 16, legend, index < kCurveColours.size() ? "none" : "5 3",
             dots) +
         plot_label(kPlotRight + 46, legend + 4, "start", curve.label);
}

/// Draws from `y` down, and moves `y` past what it has drawn.
std::string plot_breakdown(const Breakdown& breakdown, double& y) {
  constexpr double kBarLeft = 170;
  constexpr double kBarWidth = 300;
  double sum = 0;
  for (const auto& [name, seconds] : breakdown.seconds) sum += seconds;
  y += kPlotLine / 2;
  std::string svg = "<g font-weight='bold'>" +
                    plot_label(kPlotLeft, y += kPlotLine, "start", breakdown.title) + "</g>";
  for (const auto& [name, seconds] : breakdown.seconds) {
    const double share = sum > 0 ? seconds / sum : 0;
    svg += plot_label(kBarLeft - 8, y += kPlotLine, "end", name);
    svg += fmt::format("<rect x='{}' y='{:.1f}' width='{:.1f}' height='13' fill='#777'/>", kBarLeft,
                       y - 11, kBarWidth * share);
    svg += plot_label(kBarLeft + kBarWidth * share + 8, y, "start",
                      fmt::format("{:.0f}% ({:.3f} s)", 100 * share, seconds));
  }
  return svg;
}

}  // namespace

std::string plot_svg(const Plot& plot) {
  constexpr double kLetterWidth = 8;
  constexpr double kMillisecond = 1e-3;
  std::optional<double> least_y;
  Point most{plot.stairs ? 0.0 : 1.0, 1};
  std::size_t longest_label = 0;
  for (const Curve& curve : plot.curves) {
    longest_label = std::max(longest_label, curve.label.size());
    for (const auto [x, y] : curve.points) {
      least_y = std::min(least_y.value_or(y), y);
      most = {std::max(most.x, x), std::max(most.y, y)};
    }
  }
  const Axis across(0, most.x, false, plot.stairs ? kMillisecond : 1);
  const double lowest = plot.logarithmic_y ? std::min(1.0, least_y.value_or(1))
                        : plot.stairs      ? least_y.value_or(0)
                                           : 0;
  const Axis up(lowest, most.y, plot.logarithmic_y);
  std::string body = plot_frame(plot, across, up);
  for (std::size_t i = 0; i < plot.curves.size(); ++i)
    body += plot_curve(plot.curves[i], i, plot.stairs, across, up);
  double y = kPlotBottom + 45;
  for (const std::string& note : plot.notes)
    body += plot_label(kPlotLeft, y += kPlotLine, "start", note);
  for (const Breakdown& breakdown : plot.breakdowns) body += plot_breakdown(breakdown, y);
  const double width = kPlotRight + 60 + kLetterWidth * static_cast<double>(longest_label);
  const double height =
      std::max(y + 10, kPlotTop + kPlotLine * static_cast<double>(plot.curves.size()));
  return fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1}' viewBox='0 0 {0} {1}' "
      "font-family='sans-serif' font-size='13'>\n<rect width='{0}' height='{1}' "
      "fill='#fff'/>\n{2}</svg>\n",
      width, height, body);
}

}  // namespace weft::view
