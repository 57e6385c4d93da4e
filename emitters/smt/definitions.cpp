#include <fmt/core.h>

#include "emitters/common/standalone.hpp"
#include "emitters/letf/emit.hpp"
#include "emitters/smt/emit.hpp"
#include "emitters/smt/lowering.hpp"
#include "emitters/smt/term_text.hpp"
#include "emitters/yices/syntax.hpp"

namespace surd {
namespace solver_output {
namespace {

std::string definition_text(Vocabulary& vocabulary, const Function& function) {
  const Syntax& syntax = vocabulary.syntax;
  Names local(&vocabulary.names);
  std::vector<Syntax::Parameter> parameters;
  for (Term parameter : function.parameters) {
    const std::string name = syntax.quoted(local.fresh(plain_identifier(*parameter->name, true)));
    parameters.push_back({vocabulary.written[parameter] = name, parameter->type});
  }
  return syntax.definition(vocabulary.functions.at(&function), parameters, function.body->type,
                           term_text(vocabulary, local, function.body));
}

}  // namespace
}  // namespace solver_output

std::string emit_solver_definitions(Terms& terms, const Certificate& certificate, Solver solver) {
  using namespace solver_output;
  Vocabulary vocabulary{solver == Solver::Yices ? yices_syntax() : smtlib_syntax()};
  const Standalone outline(certificate);
  Names plain([](std::string_view name) { return plain_identifier(name, true); });
  const FunctionNames whole = outline.name_all(plain);
  Lowering lowering(terms, false);
  for (const bool single : {true, false}) {
    for (const Function* function : outline.functions) {
      const std::vector<const Function*>& parts = lowering.parts(function);
      for (std::size_t i = 0; single == (parts.size() == 1) && i < parts.size(); ++i) {
        vocabulary.functions[parts[i]] = vocabulary.names.fresh(
            single ? whole.at(function) : fmt::format("{}.{}", whole.at(function), i + 1));
      }
    }
  }
  std::string text = "; Written by surd. No definition below has a square root or a division.\n";
  if (certificate.source.language == Language::Pvs)
    text += "; Each agrees with its source where that is defined.\n";
  text += vocabulary.syntax.preamble({});
  for (const Function* function : outline.functions) {
    text += '\n';
    std::vector<std::string> names;
    for (const Function* part : lowering.parts(function)) names.push_back(vocabulary.functions.at(part));
    if (const Theorem* theorem = outline.own_theorem(function);
        theorem != nullptr && !theorem->result_names.empty())
      text += fmt::format("; {}\n", template_equation(terms, *theorem, names));
    for (const Function* part : lowering.parts(function)) text += definition_text(vocabulary, *part) + "\n";
  }
  return text;
}

}  // namespace surd
