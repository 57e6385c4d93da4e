#pragma once

#include "emitters/common/outline.hpp"
#include "emitters/common/printer.hpp"

namespace surd::letf_output {

constexpr std::string_view kSignName = "surd_sign";
constexpr std::string_view kPickName = "surd_pick";

/// With the words of letf taken.
Names letf_names();

/// A tuple is pairs, nested to the right.
class LetfPrinter : public Printer {
 public:
  LetfPrinter(Terms& terms, const Names& globals, const FunctionNames& functions)
      : Printer(globals), terms_(terms), functions_(functions) {}

  static std::string type(Type type);
  static std::string product(const std::vector<Type>& parts);
  std::string pattern(const std::vector<std::string>& variables) const override;
  /// Printer::block, with a `fi` for each `if`.
  void lay_out(Text& text, std::size_t indent, Term term);

  bool uses_sign = false;
  bool uses_pick = false;

 private:
  const Keywords& keywords() const override;
  Level level_of(Term term) const override;
  void write_bare(Term term) override;
  void write_pairs(const TermList& parts);
  void write_call(std::string_view function, const TermList& arguments);
  void write_projection(Term term);

  Terms& terms_;
  const FunctionNames& functions_;
};

}  // namespace surd::letf_output
