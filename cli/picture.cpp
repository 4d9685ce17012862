#include "cli/picture.hpp"

#include "base/atomic_file.hpp"
#include "cli/report.hpp"
#include "formats/extensions.hpp"
#include "tools/view/render.hpp"
#include "weft/error.hpp"

namespace weft::cli {

PictureFormat picture_format(const std::filesystem::path& file,
                             std::optional<PictureFormat> asked) {
  const std::vector<std::string_view> pages = {"html", "htm"};
  if (asked) {
    print_warning(misleading_extension(
        file, asked == PictureFormat::Html ? pages : std::vector<std::string_view>{"svg"},
        name_of(*asked)));
    return *asked;
  }
  const std::string extension = extension_of(file);
  if (extension == "svg") return PictureFormat::Svg;
  if (std::ranges::count(pages, extension) > 0 || is_standard_output(file))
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
