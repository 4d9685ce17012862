#include "encoder/sat/formula_text.hpp"

#include <charconv>

namespace weft {
namespace {

constexpr std::size_t kTextBlockBytes = 1 << 16;
/// Room for a literal or a declaration, and for what surrounds it.
constexpr std::size_t kTextSpareBytes = 128;

}  // namespace

Lit CountingSink::fresh() {
  occurs_.push_back(false);
  return NumberingSink::fresh();
}

void CountingSink::write(std::span<const Lit> clause) {
  if (clause.empty()) {
    contradictory_ = true;
    return;
  }
  ++clauses_;
  for (const Lit lit : clause) mention(lit);
  print(clause);
}

void CountingSink::settle_unused() {
  if (contradictory_) {
    const Lit lit = variables() == 0 ? fresh() : Lit(1);
    add({lit});
    add({~lit});
  }
  for (int variable = 1; variable <= variables(); ++variable) {
    if (!occurs_[variable]) add({Lit(-variable)});
  }
}

TextSink::TextSink(Syntax syntax, TextOutput output, const Budget& budget)
    : syntax_(syntax),
      output_(std::move(output)),
      budget_(budget),
      buffer_(kTextBlockBytes + kTextSpareBytes, ' ') {}

Lit TextSink::fresh() {
  const Lit lit = CountingSink::fresh();
  if (syntax_ != Syntax::Smtlib) return lit;
  make_room();
  put("(declare-fun x");
  put(lit.variable());
  put(" () Bool)\n");
  return lit;
}

void TextSink::print(std::span<const Lit> clause) {
  if (syntax_ != Syntax::Smtlib) {
    if (!weight_.empty()) put(weight_);
    for (const Lit lit : clause) {
      make_room();
      put(lit.dimacs());
      put(" ");
    }
    return put("0\n");
  }
  put(clause.size() > 1 ? "(assert (or" : "(assert");
  for (const Lit lit : clause) {
    make_room();
    put(lit.dimacs() < 0 ? " (not x" : " x");
    put(lit.variable());
    if (lit.dimacs() < 0) put(")");
  }
  put(clause.size() > 1 ? "))\n" : ")\n");
}

void TextSink::make_room() {
  if (used_ >= kTextBlockBytes) flush();
}

void TextSink::put(std::string_view text) { used_ += text.copy(&buffer_[used_], text.size()); }

void TextSink::put(int number) {
  char* const begin = buffer_.data();
  used_ = std::to_chars(begin + used_, begin + buffer_.size(), number).ptr - begin;
}

void TextSink::flush() {
  budget_.check();
  output_({buffer_.data(), used_});
  used_ = 0;
}

}  // namespace weft
