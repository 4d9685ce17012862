#include "cli/picture.hpp"

#include "base/atomic_file.hpp"
#include "formats/text/text.hpp"
#include "tools/view/render.hpp"
#include "weft/error.hpp"

namespace weft::cli {

PictureFormat picture_format(const std::filesystem::path& file,
                             std::optional<PictureFormat> asked) {
  if (asked) return *asked;
  const std::string extension = lower_case(file.extension().string());
  if (extension == ".svg") return PictureFormat::Svg;
  if (extension == ".html" || extension == ".htm" || is_standard_output(file))
    return PictureFormat::Html;
  throw InputError(file, 0,
                   "the output's name must end in .html or .svg, unless --format is given");
}

void write_picture(const std::filesystem::path& file, PictureFormat format,
                   std::span<const view::Scene> scenes, double time) {
  write_file(file,
             (format == PictureFormat::Svg ? view::render_svg : view::render_html)(scenes, time));
}

}  // namespace weft::cli
