#include "formats/extensions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/text/text.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

constexpr std::string_view kPackedExtensions = "7z br bz2 gz lz lz4 lzma rar tar tgz xz z zip zst";
constexpr std::string_view kFormatExtensions =
    // Problems and plans
    "agents cbs geojson json kiva lacam map mhpf mpf pddl scen task tracker yaml yml "
    // Formulas and proofs
    "aag aig cnf dimacs drat dzn fzn gcnf icnf knf lp lrat mcnf mps mzn nl opb pb qdimacs smt smt2 "
    "wbo wcnf "
    // Pictures and documents
    "bmp gif htm html jpeg jpg md mp4 pdf pgm png svg svgz tif tiff webm webp "
    // Tables and other data
    "csv h5 jsonl mat ndjson npy npz ods parquet pickle pkl toml tsv xls xlsx xml";

bool is_among(std::string_view extensions, const std::string& extension) {
  return std::ranges::count(split_words(extensions), extension) > 0;
}

bool names_other_format(const std::filesystem::path& file,
                        const std::vector<std::string_view>& own) {
  const std::string extension = extension_of(file);
  if (is_among(kPackedExtensions, extension)) {
    throw InputError(file, 0,
                     fmt::format("its name promises a file packed as .{}; weft packs only exports, "
                                 "and only as .gz or .xz",
                                 extension));
  }
  return is_among(kFormatExtensions, extension) && std::ranges::count(own, extension) == 0;
}

}  // namespace

std::string extension_of(const std::filesystem::path& file) {
  const std::string dotted = file.extension();
  return dotted.empty() ? "" : lower_case(dotted.substr(1));
}

void require_extension(const std::filesystem::path& file, const std::vector<std::string_view>& own,
                       std::string_view advice) {
  if (!names_other_format(file, own)) return;
  throw InputError(
      file, 0, fmt::format("its name promises the format .{}, but {}", extension_of(file), advice));
}

std::optional<std::string> misleading_extension(const std::filesystem::path& file,
                                                const std::vector<std::string_view>& own,
                                                std::string_view format) {
  if (!names_other_format(file, own)) return std::nullopt;
  return fmt::format("{} gets the format {}, as asked, though its name says .{}", file.string(),
                     format, extension_of(file));
}

}  // namespace weft
