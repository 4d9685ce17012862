#include "formats/images/image.hpp"

#include "weft/error.hpp"

namespace weft {

GreyImage parse_image(const std::string& name, std::string_view bytes) {
  if (bytes.starts_with("\x89PNG")) return parse_png(name, bytes);
  if (bytes.starts_with("P5") || bytes.starts_with("P2")) return parse_pgm(name, bytes);
  throw InputError(name, 1, "is neither a PGM nor a PNG image; convert it to one of them");
}

}  // namespace weft
