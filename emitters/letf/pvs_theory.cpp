#include <fmt/core.h>

#include "core/rewrite.hpp"
#include "emitters/common/fold.hpp"
#include "emitters/letf/emit.hpp"
#include "emitters/pvs/script.hpp"

namespace surd {
namespace letf_output {
namespace {

using pvs_output::PvsPrinter;

/// For each function with parameters, a predicate on them that says where it is defined.
class Domains {
 public:
  Domains(Terms& terms, const std::vector<const Function*>& callees_first) : terms_(terms) {
    for (const Function* function : callees_first) {
      Function predicate;
      predicate.name = function->name + "_domain";
      predicate.parameters = function->parameters;
      predicate.body = condition(function->body);
      if (predicate.body->op != Op::True && !predicate.parameters.empty())
        predicates_[function] = terms.define(std::move(predicate));
    }
  }

  const Function* of(const Function* function) const {
    const auto found = predicates_.find(function);
    return found == predicates_.end() ? nullptr : found->second;
  }

 private:
  Term both(Term a, Term b) { return folded(terms_, Op::And, {a, b}); }

  /// It follows the order of evaluation, so it is defined everywhere itself.
  Term condition(Term term) {
    Term all = terms_.truth(true);
    if (term->exact()) return all;
    const TermList& args = term->args;
    if (term->op == Op::If)
      return both(condition(args[0]),
                  folded(terms_, Op::If, {args[0], condition(args[1]), condition(args[2])}));
    if (term->op == Op::And || term->op == Op::Or) {
      return both(condition(args[0]),
                  folded(terms_, term->op == Op::And ? Op::Implies : Op::Or, {args[0], condition(args[1])}));
    }
    if (term->op == Op::Let) {
      Term scope = condition(args[1]);
      return both(condition(args[0]),
                  scope == all ? all : terms_.let({args.begin() + 2, args.end()}, args[0], scope));
    }
    for (Term arg : args) all = both(all, condition(arg));
    if (term->op == Op::Div || term->op == Op::Sqrt)
      return both(all, folded(terms_, term->op == Op::Div ? Op::NotEqual : Op::GreaterEq,
                              {args.back(), terms_.integer(0)}));
    return of(term->callee) != nullptr ? both(all, terms_.call(of(term->callee), args)) : all;
  }

  Terms& terms_;
  std::unordered_map<const Function*, const Function*> predicates_;
};

void write_definition(Text& text, const pvs_output::Vocabulary& vocabulary, const Function& function,
                      const Function* domain) {
  const auto name = [&](const Function* one) { return vocabulary.function(one, pvs_output::Dialect::Typed); };
  PvsPrinter printer(vocabulary, pvs_output::Dialect::Typed);
  const std::vector<std::string> parameters = printer.expressions(function.parameters);
  std::vector<std::string> types(parameters.size());
  if (domain != nullptr) {
    types.back() =
        fmt::format("{{{} : {} | {}({})}}", parameters.back(),
                    PvsPrinter::type(function.parameters.back()->type), name(domain), join(parameters, ", "));
  }
  text.line(2, fmt::format("{}{} : {} =", name(&function),
                           types.empty() ? "" : "(" + printer.bindings(function.parameters, types) + ")",
                           PvsPrinter::type(function.body->type)));
  printer.block(text, 4, function.body);
  if (domain != nullptr) {
    pvs_output::write_script(text, name(&function) + "_TCC*",
                             {fmt::format("(then (skosimp* :preds? t) (expand {}) (ground) (grind))",
                                          pvs_output::lisp(name(domain)))});
  }
  text.blank();
}

}  // namespace
}  // namespace letf_output

PvsTranslation letf_as_pvs(Terms& terms, const Theory& theory, const std::string& name) {
  const std::vector<const Function*> functions = reachable(theory.functions);
  const letf_output::Domains domains(terms, functions);
  std::vector<const Function*> all = functions;
  for (const Function* function : functions) {
    if (domains.of(function) != nullptr) all.push_back(domains.of(function));
  }
  // As for a source in the other language, all names are made legal and distinct.
  Certificate foreign;
  foreign.source.language = Language::Coq;
  foreign.source.files = theory.files;
  const pvs_output::Vocabulary vocabulary(foreign, all);
  Text text;
  text.line(0, "% Written by surd, from a letf program.");
  text.line(0, name + " : THEORY");
  text.line(0, "BEGIN");
  text.blank();
  text.line(2, "IMPORTING reals@sqrt");
  pvs_output::write_script(text, "*_TCC*", {"(then (skosimp*) (ground) (grind))"});
  text.blank();
  for (const Function* function : functions) {
    if (domains.of(function) != nullptr)
      letf_output::write_definition(text, vocabulary, *domains.of(function), nullptr);
    letf_output::write_definition(text, vocabulary, *function, domains.of(function));
  }
  text.line(0, "END " + name);
  PvsTranslation translation{text.take(), {}};
  for (const Function* function : theory.functions)
    translation.names.push_back(vocabulary.function(function, pvs_output::Dialect::Typed));
  return translation;
}

}  // namespace surd
