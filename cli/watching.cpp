#include "cli/watching.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>

#include "weft/error.hpp"

namespace weft::cli {

Watching::Watching(const Problem& problem, const std::optional<std::filesystem::path>& trace,
                   bool verbose)
    : verbose_(verbose) {
  if (trace) file_.emplace(*trace, problem);
}

SolveOptions Watching::listening(SolveOptions options) {
  if (!file_ && !verbose_) return options;
  options.on_event = [this](const Event& event) {
    if (file_) file_->write(event);
    if (verbose_) report(event);
  };
  return options;
}

std::optional<std::string> Watching::finish() {
  try {
    if (file_) file_->commit();
  } catch (const InputError& error) {
    return error.what();
  }
  return std::nullopt;
}

void Watching::report(const Event& event) {
  constexpr int kLinesPerHeading = 25;
  constexpr std::string_view kColumns = "{:<6}{:>9}{:>9}  {:<10}{:>9}{:>9}{:>9}{:>7}{:>7}\n";
  if (event.kind == EventKind::NewCut) ++cuts_;
  if (const auto* const size = event.detail<double>("size"))
    largest_group_ = std::max(largest_group_, static_cast<int>(*size));
  if (event.kind != EventKind::NewBound && event.kind != EventKind::NewPlan &&
      event.kind != EventKind::End)
    return;
  std::string text;
  if (lines_++ % kLinesPerHeading == 0)
    text = fmt::format(kColumns, "event", "seconds", "work", "method", "bound", "best", "gap",
                       "cuts", "group");
  std::string gap = "-";
  if (event.cost && event.bound > 0) {
    const auto apart = static_cast<double>(std::abs(*event.cost - event.bound));
    gap = fmt::format("{:.2f}%", 100 * apart / static_cast<double>(event.bound));
  }
  text += fmt::format(kColumns, name_of(event.kind), fmt::format("{:.3f}", event.seconds),
                      fmt::format("{:.3f}", static_cast<double>(event.work) / 1e6), event.method,
                      event.bound, event.cost ? std::to_string(*event.cost) : "-", gap, cuts_,
                      largest_group_);
  // fmt::print would throw if the terminal has gone, which must not end the run.
  std::fputs(text.c_str(), stderr);
}

}  // namespace weft::cli
