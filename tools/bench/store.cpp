#include "tools/bench/store.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <csignal>

#include "base/atomic_file.hpp"
#include "formats/problems/json.hpp"
#include "formats/text/json.hpp"
#include "formats/text/scanner.hpp"
#include "weft/error.hpp"

namespace weft::bench {
namespace {

/// FNV-1a. Stored files are named by it, so it must never change.
std::uint64_t fingerprint(const std::vector<std::string>& words) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const std::string& word : words) {
    for (const unsigned char letter : word + '\0') hash = (hash ^ letter) * 0x100000001B3;
  }
  return hash;
}

std::string portable_name(std::string name) {
  constexpr std::size_t kLongest = 80;
  for (char& letter : name) {
    if (std::isalnum(static_cast<unsigned char>(letter)) == 0 && letter != '-') letter = '_';
  }
  return name.substr(0, kLongest);
}

Record read_record(const Field& document) {
  check_version(document);
  const auto cost = [&](std::string_view key) -> std::optional<Cost> {
    const auto field = document.find(key);
    return field ? std::optional(field->integer(0, kLargestInteger)) : std::nullopt;
  };
  Record record{document.at("status").choice<Outcome>(),
                cost("cost"),
                cost("lower_bound"),
                document.at("seconds").number(),
                document.at("peak_mb").number(),
                document.at("reason").text(),
                document.at("moves").text()};
  if (const auto field = document.find("certificate")) {
    record.certification = {cost("certified_bound"), field->at("write_seconds").number(),
                            field->at("check_seconds").number(), field->at("mb").number()};
  }
  return record;
}

}  // namespace

bool Record::lost() const {
  return outcome == Outcome::Error &&
         std::ranges::any_of(std::array{SIGHUP, SIGKILL, SIGTERM}, [&](int signal) {
           return reason.find(fmt::format("exit code {}:", 128 + signal)) != std::string::npos;
         });
}

std::filesystem::path Store::file_of(const Run& run) const {
  const Entrant& entrant = *run.entrant;
  std::vector<std::string> words = solve_arguments(campaign_, run);
  words.insert(words.end(), {entrant.label, entrant.cost_pattern, entrant.exact ? "exact" : ""});
  words.insert(words.end(), entrant.arguments.begin(), entrant.arguments.end());
  if (campaign_.certify && !entrant.is_peer()) words.emplace_back("certify");
  return folder_ / "runs" / portable_name(entrant.label) /
         fmt::format("{}-{}-{:016x}.json", portable_name(run.series->scenario.stem()), run.agents,
                     fingerprint(words));
}

std::optional<Record> Store::load(const Run& run) const {
  const std::filesystem::path path = file_of(run);
  if (!std::filesystem::exists(path)) return std::nullopt;
  Node root;
  try {
    root = parse_json(read_text(path));
  } catch (const InputError&) {
    // A power cut or a broken copy can leave part of a file. Its run is made again.
    return std::nullopt;
  }
  const std::string name = path;
  return read_record(Field(root, name));
}

void Store::save(const Run& run, const Record& record) const {
  Node::Object out = {{"version", kFormatVersion},
                      {"solver", run.entrant->label},
                      {"problem", run.problem_name()},
                      {"status", name_of(record.outcome)}};
  if (record.cost) out.emplace_back("cost", *record.cost);
  if (record.lower_bound) out.emplace_back("lower_bound", *record.lower_bound);
  out.emplace_back("seconds", record.seconds);
  out.emplace_back("peak_mb", record.peak_megabytes);
  out.emplace_back("reason", record.reason);
  out.emplace_back("moves", record.moves);
  if (const auto& proof = record.certification) {
    if (proof->bound) out.emplace_back("certified_bound", *proof->bound);
    out.emplace_back("certificate", Node::Object{{"write_seconds", proof->write_seconds},
                                                 {"check_seconds", proof->check_seconds},
                                                 {"mb", proof->megabytes}});
  }
  const std::filesystem::path file = file_of(run);
  std::filesystem::create_directories(file.parent_path());
  write_file(file, to_json_lines(out));
}

int Store::merge(const std::filesystem::path& other) const {
  if (!std::filesystem::is_directory(other / "runs")) throw InputError(other, 0, "holds no runs");
  const Store source(other, campaign_);
  int taken = 0;
  for (const Job& job : jobs_of(campaign_)) {
    for (const Run& run : job) {
      const std::optional<Record> record = source.load(run);
      const std::optional<Record> own = load(run);
      if (!record || (own && (!own->lost() || record->lost()))) continue;
      save(run, *record);
      ++taken;
    }
  }
  return taken;
}

}  // namespace weft::bench
