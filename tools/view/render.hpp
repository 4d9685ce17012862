#pragma once

#include <span>

#include "tools/view/scene.hpp"

namespace weft::view {

// Both take one scene, or two of one problem, which they show side by side.

/// A web page that plays the scenes from `time`, and loads nothing else.
std::string render_html(std::span<const Scene> scenes, double time);
/// A picture of all the paths, with the agents where they are at `time`.
std::string render_svg(std::span<const Scene> scenes, double time);

}  // namespace weft::view
