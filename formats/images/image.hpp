// The images that maps are saved as.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace weft {

/// From the top row down. A pixel's value is from 0, which is black, to `white`.
struct GreyImage {
  int width = 0;
  int height = 0;
  int white = 0;
  std::vector<std::uint16_t> pixels = {};
  /// For each pixel, whether it is less than opaque; empty if the format has no such pixels.
  std::vector<bool> transparent = {};
};

/// Recognises the format by content. Each throws InputError, which calls the file `name`.
GreyImage parse_image(const std::string& name, std::string_view bytes);

/// Binary or plain PGM.
GreyImage parse_pgm(const std::string& name, std::string_view bytes);
/// A colour becomes the mean of its red, green and blue.
GreyImage parse_png(const std::string& name, std::string_view bytes);

}  // namespace weft
