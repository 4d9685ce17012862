#include "weft/view.hpp"

#include <array>

#include "tools/view/render.hpp"

namespace weft {

std::string view_html(const Problem& problem, const std::optional<Plan>& plan,
                      const std::string& title) {
  check_problem(problem);
  return view::render_html(std::array{view::make_scene(problem, plan, title)}, 0);
}

std::string view_svg(const Problem& problem, const std::optional<Plan>& plan, double time,
                     const std::string& title) {
  check_problem(problem);
  return view::render_svg(std::array{view::make_scene(problem, plan, title)}, time);
}

}  // namespace weft
