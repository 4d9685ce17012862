// Writes scenes as a web page or a picture.
#pragma once

#include <filesystem>
#include <optional>
#include <span>

#include "tools/view/scene.hpp"
#include "weft/names.hpp"

namespace weft::cli {

enum class PictureFormat { Html, Svg };
constexpr auto names_of(PictureFormat /*tag*/) { return name_list("html", "svg"); }

/// The format that is asked for, or else the one that the file's name says.
PictureFormat picture_format(const std::filesystem::path& file, std::optional<PictureFormat> asked);

void write_picture(const std::filesystem::path& file, PictureFormat format,
                   std::span<const view::Scene> scenes, double time);

}  // namespace weft::cli
