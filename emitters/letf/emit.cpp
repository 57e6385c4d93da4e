#include "emitters/letf/emit.hpp"

#include <fmt/core.h>

#include "emitters/common/standalone.hpp"
#include "emitters/letf/syntax.hpp"

namespace surd {
namespace letf_output {
namespace {

TermList result_variables(Terms& terms, const Theorem& theorem) {
  Type type = theorem.result->type;
  TermList parts;
  for (const std::string& name : theorem.result_names)
    parts.push_back(terms.variable(name, type->is_tuple() ? type->parts[parts.size()] : type));
  return parts;
}

class ProgramWriter {
 public:
  ProgramWriter(Terms& terms, const Certificate& certificate) : terms_(terms), outline_(certificate) {
    // The program's inputs keep their names.
    Names apart = letf_names();
    for (Term input : outline_.main != nullptr ? outline_.main->parameters : TermList())
      apart.fresh(*input->name);
    functions_ = outline_.name_all(apart);
    for (const auto& [function, name] : functions_) globals_.reserve(name);
  }

  std::string write() {
    for (const Function* function : outline_.functions) define(*function);
    outline_.main != nullptr ? write_result(*outline_.main) : body_.line(0, "Token_pvs");
    std::string text = "(* Written by surd. No test below depends on a square root or a division. *)\n\n";
    if (uses_sign_)
      text += fmt::format(
          "letf {} x : Num -> Num =\n  if x > 0 then 1 else if x < 0 then -1 else 0 fi fi;\n\n", kSignName);
    if (uses_pick_) {
      text += fmt::format(
          "(* The sign of p * sqrt q + r, from those of p, of r and of p * p * q - r * r. *)\n"
          "letf {} (p, (r, d)) : (Num * (Num * Num)) -> Num =\n"
          "  if d > 0 then p else if d < 0 then r else if p = r then p else 0 fi fi fi;\n\n",
          kPickName);
    }
    return text + body_.take();
  }

 private:
  void define(const Function& function) {
    LetfPrinter printer(terms_, globals_, functions_);
    if (const Theorem* theorem = outline_.own_theorem(&function);
        theorem != nullptr && !theorem->result_names.empty())
      body_.line(0, fmt::format("(* {}, for the result {} *)",
                                template_equation(terms_, *theorem, theorem->result_names),
                                printer.pattern(theorem->result_names)));
    std::vector<Type> types;
    for (Term parameter : function.parameters) types.push_back(parameter->type);
    const std::string& name = functions_.at(&function);
    body_.line(0, types.empty()
                      ? fmt::format("let {} =", name)
                      : fmt::format("letf {} {} : {} -> {} =", name,
                                    printer.pattern(printer.expressions(function.parameters)),
                                    LetfPrinter::product(types), LetfPrinter::type(function.body->type)));
    printer.lay_out(body_, 2, function.body);
    body_.extend(types.empty() ? " in" : ";");
    body_.blank();
    uses_sign_ = uses_sign_ || printer.uses_sign;
    uses_pick_ = uses_pick_ || printer.uses_pick;
  }

  /// Only this last step, from the exact parts to a number, has roots and quotients.
  void write_result(const Function& main) {
    LetfPrinter printer(terms_, globals_, functions_);
    printer.expressions(main.parameters);
    Term value = terms_.call(&main, main.parameters);
    if (const Theorem* theorem = outline_.own_theorem(&main);
        theorem != nullptr && !theorem->result_names.empty()) {
      const TermList parts = result_variables(terms_, *theorem);
      value = terms_.let(parts, value, source_value(terms_, *theorem, parts));
    }
    printer.lay_out(body_, 0, value);
  }

  Terms& terms_;
  Standalone outline_;
  Names globals_ = letf_names();
  FunctionNames functions_;
  Text body_;
  bool uses_sign_ = false;
  bool uses_pick_ = false;
};

}  // namespace
}  // namespace letf_output

std::string emit_letf(Terms& terms, const Certificate& certificate) {
  return letf_output::ProgramWriter(terms, certificate).write();
}

std::string template_equation(Terms& terms, const Theorem& theorem, const std::vector<std::string>& parts) {
  const Names globals = letf_output::letf_names();
  const FunctionNames none;
  letf_output::LetfPrinter printer(terms, globals, none);
  const TermList variables = letf_output::result_variables(terms, theorem);
  for (std::size_t i = 0; i < variables.size(); ++i) printer.abbreviate(variables[i], parts.at(i));
  return fmt::format("{} = {}", plain_identifier(theorem.source->name, true),
                     printer.expression(source_value(terms, theorem, variables)));
}

}  // namespace surd
