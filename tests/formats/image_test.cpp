#include "formats/images/image.hpp"

#include <png.h>

#include "formats/problems/movingai.hpp"
#include "tests/formats/files.hpp"
#include "tests/support/program.hpp"

namespace weft::test {
namespace {

/// Free, unknown and occupied pixels, in a pattern that shows a pixel out of place.
const std::vector<std::string> kPicture = {"..?#.....", "#....?..#", "..#......", "?.....#.?",
                                           "...#..?.#"};

std::string png_of_picture(int colour_type, int depth, int interlace) {
  std::string bytes;
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
  png_infop info = png_create_info_struct(png);
  const auto append = [](png_structp own, png_bytep data, std::size_t size) {
    static_cast<std::string*>(png_get_io_ptr(own))->append(reinterpret_cast<char*>(data), size);
  };
  png_set_write_fn(png, &bytes, append, [](png_structp) {});
  png_set_IHDR(png, info, kPicture[0].size(), kPicture.size(), depth, colour_type, interlace, 0, 0);
  const std::vector<png_color> palette = {{254, 254, 254}, {205, 205, 205}, {0, 0, 0}};
  const bool indexed = colour_type == PNG_COLOR_TYPE_PALETTE;
  if (indexed) png_set_PLTE(png, info, palette.data(), 3);
  png_set_gAMA(png, info, 1.0);
  const bool has_alpha = (colour_type & PNG_COLOR_MASK_ALPHA) != 0;
  std::vector<std::vector<png_byte>> rows;
  for (const std::string& letters : kPicture) {
    std::vector<png_byte>& row = rows.emplace_back();
    for (const char letter : letters) {
      const auto index = static_cast<png_byte>(std::string_view(".?#").find(letter));
      // Where the format allows it, unknown pixels are white and transparent.
      const bool hidden = has_alpha && letter == '?';
      row.insert(row.end(), (png_get_channels(png, info) - int{has_alpha}) * depth / 8,
                 indexed ? index : palette[hidden ? 0 : index].red);
      if (has_alpha) row.insert(row.end(), depth / 8, hidden ? 0 : 255);
    }
  }
  std::vector<png_bytep> pointers;
  for (std::vector<png_byte>& row : rows) pointers.push_back(row.data());
  png_set_rows(png, info, pointers.data());
  png_write_png(png, info, PNG_TRANSFORM_IDENTITY, nullptr);
  png_destroy_write_struct(&png, &info);
  return bytes;
}

TEST_CASE("every sort of PNG image gives the same map") {
  const int type = GENERATE(PNG_COLOR_TYPE_GRAY, PNG_COLOR_TYPE_GRAY_ALPHA, PNG_COLOR_TYPE_RGB,
                            PNG_COLOR_TYPE_RGB_ALPHA, PNG_COLOR_TYPE_PALETTE);
  const int depth = GENERATE(8, 16);
  const int interlace = GENERATE(PNG_INTERLACE_NONE, PNG_INTERLACE_ADAM7);
  if (type == PNG_COLOR_TYPE_PALETTE && depth == 16) return;
  CAPTURE(type, depth, interlace);
  const Files files;
  files.put("site.png", png_of_picture(type, depth, interlace));
  files.put("site.yaml", "image: site.png\nresolution: 1\norigin: [0, 0, 0]\nfree_thresh: 0.25\n");
  CHECK(grid_rows(*files.problem(R"({"kind": "mapf", "map": "site.yaml", "agents": []})").graph) ==
        std::vector<std::string>{"..@@.....", "@....@..@", "..@......", "@.....@.@", "...@..@.@"});
}

TEST_CASE("a damaged PNG image is refused") {
  const std::string whole = png_of_picture(PNG_COLOR_TYPE_GRAY, 8, PNG_INTERLACE_NONE);
  for (std::size_t size = 0; size < whole.find("IEND") - 8; ++size)
    check_refusal([&] { parse_image("site.png", whole.substr(0, size)); }, {"site.png"});
  check_refusal([&] { parse_image("site.png", replaced(whole, "IHDR", "IHDS")); },
                {"no valid PNG"});
  check_refusal([] { parse_image("site.bmp", "BM6"); }, {"neither a PGM nor a PNG"});
}

TEST_CASE("the stored ROS map with a PNG image has the optimum of its bay") {
  CHECK(solve(read_problem(source_path("tests/cases/faults/ros-png.json"))).costs.soc == 7);
}

}  // namespace
}  // namespace weft::test
