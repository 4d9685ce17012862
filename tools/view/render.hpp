#pragma once

#include "tools/view/scene.hpp"

namespace weft::view {

/// A web page that plays the scene from `time`, and loads nothing else.
std::string render_html(const Scene& scene, double time);
/// A picture of all the paths, with the agents where they are at `time`.
std::string render_svg(const Scene& scene, double time);

}  // namespace weft::view
