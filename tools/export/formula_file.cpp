#include "tools/export/formula_file.hpp"

#include <fmt/format.h>

namespace weft {
namespace {

/// A comment pads the line of counts to one length, so that it can be filled in afterwards.
std::string counts_text(const CountingSink& counts) {
  constexpr std::size_t kLength = 32;
  const std::string line = fmt::format("p cnf {} {}\n", counts.variables(), counts.clauses());
  return fmt::format("c {:-<{}}\n{}", "", kLength - line.size(), line);
}

void write_clauses(CompleteModel& model, CountingSink& sink) {
  model.encode(sink);
  sink.settle_unused();
}

/// The counts come first, so the model is written twice rather than kept.
void write_cnf(CompleteModel& model, TextSink& text, const TextOutput& output) {
  CountingSink counts;
  write_clauses(model, counts);
  output(counts_text(counts));
  write_clauses(model, text);
  text.flush();
  if (text.clauses() != counts.clauses()) throw std::logic_error("a model changed between passes");
}

struct SoftClause {
  std::int64_t weight = 0;
  Lit lit;
};

/// Writes the hard clauses, and returns the soft ones.
std::vector<SoftClause> write_hard_clauses(CompleteModel& model, CountingSink& sink) {
  std::vector<SoftClause> soft;
  for (const Tally& term : model.encode(sink)) {
    for (auto at = term.begin(); at != term.end();) {
      const auto end = std::find_if(at, term.end(), [&](Lit lit) { return lit != *at; });
      sink.mention(*at);
      soft.push_back({end - at, ~*at});
      at = end;
    }
  }
  sink.settle_unused();
  return soft;
}

/// The old format begins with its counts and with the weight that marks a hard clause, which is
/// more than all the soft ones together. Returns that weight.
std::int64_t write_wcnf_counts(CompleteModel& model, const TextOutput& output) {
  CountingSink counts;
  const std::vector<SoftClause> soft = write_hard_clauses(model, counts);
  std::int64_t top = 1;
  for (const SoftClause& clause : soft) top += clause.weight;
  output(fmt::format("p wcnf {} {} {}\n", counts.variables(), counts.clauses() + std::ssize(soft),
                     top));
  return top;
}

/// Returns the number of soft clauses.
std::int64_t write_wcnf(CompleteModel& model, bool old, TextSink& text, const TextOutput& output) {
  text.set_weight(old ? std::to_string(write_wcnf_counts(model, output)) : "h");
  const std::vector<SoftClause> soft = write_hard_clauses(model, text);
  text.flush();
  for (const auto& [weight, lit] : soft) output(fmt::format("{} {} 0\n", weight, lit.dimacs()));
  return std::ssize(soft);
}

void write_smt2(CompleteModel& model, TextSink& text, const TextOutput& output) {
  output(
      "(set-info :smt-lib-version 2.6)\n"
      "(set-logic QF_UF)\n"
      "(set-info :source |\nGenerator: weft\nApplication: Multi-agent path finding\n"
      "The comments above hold the problem and its bound.\n|)\n"
      "(set-info :license \"https://creativecommons.org/licenses/by/4.0/\")\n"
      "(set-info :category \"crafted\")\n"
      "(set-info :status unknown)\n");
  // Z3 and cvc5 then print a model if there is one. Asking with get-model is an error if not.
  output("(set-option :dump-models true)\n");
  write_clauses(model, text);
  text.flush();
  output("(check-sat)\n(exit)\n");
}

}  // namespace

ExportSummary write_formula_file(const Run& run, const ExportHeader& header,
                                 const TextOutput& output) {
  const ExportFormat format = header.options.format;
  const auto model = make_complete_model(run, header.options.bound, header.options.model);
  output(header_text(header, model->offset()));
  TextSink text(format == ExportFormat::Smt2 ? TextSink::Syntax::Smtlib : TextSink::Syntax::Dimacs,
                output, run.budget);
  if (format == ExportFormat::Cnf) write_cnf(*model, text, output);
  if (format == ExportFormat::Smt2) write_smt2(*model, text, output);
  const std::int64_t soft =
      is_weighted(format) ? write_wcnf(*model, format == ExportFormat::OldWcnf, text, output) : 0;
  return {text.variables(), text.clauses() + soft, model->offset()};
}

ExportSummary write_formula_file(const Run& run, const ExportHeader& header, PackedFile& file) {
  std::int64_t bytes = 0;
  const TextOutput output = [&](std::string_view block) {
    file.write(block);
    if (header.options.on_progress) header.options.on_progress(bytes += std::ssize(block));
  };
  if (header.options.format != ExportFormat::Cnf || !file.seekable())
    return write_formula_file(run, header, output);
  const auto model = make_complete_model(run, header.options.bound, header.options.model);
  const std::string comments = header_text(header, model->offset());
  TextSink text(TextSink::Syntax::Dimacs, output, run.budget);
  output(comments + counts_text(text));
  write_clauses(*model, text);
  text.flush();
  file.overwrite(comments.size(), counts_text(text));
  return {text.variables(), text.clauses(), model->offset()};
}

}  // namespace weft
