#include "emitters/coq/bridge.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/rewrite.hpp"
#include "core/scalars.hpp"
#include "emitters/coq/theorems.hpp"

namespace surd::coq_output {
namespace {

std::string for_all(const std::string& binders) {
  return binders.empty() ? "" : fmt::format("forall{}, ", binders);
}

std::string introduce(const std::string& names) {
  return names.empty() ? "" : fmt::format("intros{}. ", names);
}

}  // namespace

Bridge::Bridge(Terms& terms, const Certificate& certificate, Vocabulary& vocabulary)
    : terms_(terms), vocabulary_(vocabulary), types_(vocabulary) {
  for (const Function* function : source_functions(certificate)) {
    if (!vocabulary.has_twin(function)) continue;
    twins_.push_back(function);
    links_[function] = vocabulary.names.fresh(vocabulary.function(function) + "_agrees");
    const CoqForm& form = *function->coq;
    for (const CoqType* type : form.types) types_.add(type, form.equality);
  }
  for (const Theorem& theorem : certificate.theorems) {
    if (restates(theorem)) types_.add(theorem.source->coq->result, theorem.source->coq->result->whole);
  }
}

bool Bridge::restates(const Theorem& theorem) const {
  return theorem.keeps_parameters() && vocabulary_.has_twin(theorem.source);
}

Bridge::Heading Bridge::heading(CoqPrinter& printer, const Function& function) const {
  const CoqForm& form = *function.coq;
  Heading made;
  std::string group;
  auto parameter = function.parameters.begin();
  for (std::size_t i = 0; i < form.parameters.size(); ++i) {
    const CoqType* type = form.parameters[i];
    const std::string name = type != nullptr ? printer.name(*parameter) : printer.names.numbered("H");
    made.names += " " + name;
    if (type == nullptr) {
      made.all += " " + name;
      continue;
    }
    made.data += " " + name;
    made.plain += " " + types_.plain(type, name);
    printer.abbreviate(*parameter++, types_.plain(type, name));
    group += name + " ";
    if (i + 1 < form.parameters.size() && form.parameters[i + 1] == type) continue;
    const std::string binder = fmt::format(" ({}: {})", std::exchange(group, {}), types_.type(type));
    made.binders += binder;
    made.all += binder;
  }
  // What a proof speaks of may be an implicit argument.
  made.call = (made.names != made.data ? "@" : "") + vocabulary_.qualified(form.name) + made.names;
  if (form.equality) made.call = made.names.substr(1).replace(made.names.find(' ', 1) - 1, 1, " = ");
  return made;
}

void Bridge::write_link(Text& text, const Function* twin) const {
  const CoqForm& form = *twin->coq;
  const std::string& name = vocabulary_.function(twin);
  CoqPrinter printer(vocabulary_);
  std::vector<std::string> own = printer.expressions(twin->parameters);
  const Heading head = heading(printer, *twin);
  std::string plain;
  std::string premises;
  auto next = own.begin();
  for (const CoqType* type : form.parameters) {
    if (type == nullptr) continue;
    const std::string variable = printer.names.fresh(*next + "'");
    plain += " " + variable;
    premises += fmt::format("surd_is {} {} {} -> ", types_.parts(type), variable, *next++);
  }
  const std::string relation = form.result->is_data() ? "surd_is " + types_.parts(form.result) : "surd_iff";
  text.line(0, fmt::format("Lemma {} : {}{}{} ({}{}) ({}).", links_.at(twin), for_all(head.all + plain),
                           premises, relation, name, plain, head.call));
  if (form.equality) {
    text.line(0, fmt::format("Proof. apply (surd_iff_equal {0} {1}). surd_equal {0}. Qed.", name,
                             types_.whole(form.parameters[0])));
    return text.blank();
  }
  std::string calls;
  for (const Function* callee : twin->callees) {
    if (vocabulary_.has_twin(callee))
      calls += fmt::format("{} => apply {} | ", vocabulary_.function(callee), links_.at(callee));
  }
  text.line(0, "Proof.");
  text.line(2, fmt::format("surd_start. cbv beta delta [{} {}].", name, vocabulary_.qualified(form.name)));
  text.line(
      2, fmt::format("surd_bridge ltac:(fun surd_term => lazymatch surd_term with {}_ => fail end).", calls));
  text.line(0, "Qed.");
  text.blank();
}

void Bridge::write_wrapper(Text& text, const Theorem& theorem) const {
  const std::string& name = vocabulary_.target(theorem);
  if (name == vocabulary_.function(theorem.target)) return;
  const CoqType* result = theorem.source->coq->result;
  CoqPrinter printer(vocabulary_);
  const Heading head = heading(printer, *theorem.source);
  std::string body = vocabulary_.function(theorem.target) + head.plain;
  std::string type = printer.type(theorem.target->body->type);
  if (theorem.result_names.empty() && result->whole) {
    type = types_.type(result);
    body = result->is_data() ? unbracketed(types_.rebuilt(result, "(" + body + ")")) : body + " = true";
  }
  text.line(0, fmt::format("Definition {}{} : {} :=", name, head.binders, type));
  text.line(2, body + ".");
  text.blank();
}

/// The link of a function, on its parameters and their plain forms.
std::string Bridge::link_on(const Function& function, const Heading& heading) const {
  std::string text = links_.at(&function) + heading.names + heading.plain;
  for (std::size_t i = 0; i < function.parameters.size(); ++i) text += " eq_refl";
  return "(" + text + ")";
}

void Bridge::restate(Text& text, const Theorem& theorem, const std::string& name,
                     const std::string& about_twin) const {
  if (!theorem.result_names.empty()) return restate_template(text, theorem, name, about_twin);
  const CoqType* result = theorem.source->coq->result;
  CoqPrinter printer(vocabulary_);
  const Heading head = heading(printer, *theorem.source);
  const bool proposition = !result->is_data();
  const std::string source =
      result->whole ? head.call : unbracketed(types_.plain(result, "(" + head.call + ")"));
  text.line(0, fmt::format("Lemma {} : {}{}{} {} {}.", name, for_all(head.all), vocabulary_.target(theorem),
                           head.data, proposition ? "<->" : "=", source));
  std::string proof = fmt::format("{} ({}{}) {}", proposition ? "surd_iff_trans" : "surd_is_trans",
                                  about_twin, head.plain, link_on(*theorem.source, head));
  if (!proposition && result->own && result->whole)
    proof = fmt::format("{} _ _ ({})", types_.whole(result), proof);
  text.line(0, fmt::format("Proof. {}exact ({}). Qed.", introduce(head.names), proof));
}

/// Where the source's value is of its own type, the parts' equations become one.
void Bridge::restate_template(Text& text, const Theorem& theorem, const std::string& name,
                              const std::string& about_twin) const {
  const CoqType* result = theorem.source->coq->result;
  const bool joined = result->own && result->whole;
  CoqPrinter printer(vocabulary_);
  const Heading head = heading(printer, *theorem.source);
  const std::vector<std::string> parts = name_result(terms_, printer, theorem);
  printer.abbreviate(theorem.subject, types_.plain(result, "(" + head.call + ")"));
  const std::size_t count = theorem.conclusions.size() - theorem.shared;
  const std::string all = printer.names.fresh("H");
  std::vector<std::string> claims;
  std::vector<std::string> proofs;
  std::vector<std::string> equations;
  TermList values;
  for (std::size_t i = 0; i < count; ++i) {
    Term claim = theorem.conclusions[i];
    const std::string proof = conjunct(vocabulary_, all, i, count);
    if (joined && i >= theorem.side_conditions) {
      values.push_back(claim->args[0]);
      equations.push_back("exact " + proof);
      continue;
    }
    const bool whole = claim->op == Op::Equal && claim->args[1] == theorem.subject && !result->own;
    claims.push_back(whole ? printer.expression(claim->args[0], Printer::kSum) + " = " + head.call
                           : printer.proposition(claim));
    proofs.push_back(proof);
  }
  if (joined) {
    auto next = values.cbegin();
    const std::string value = printer.expression(from_scalars(terms_, result->plain, next), Printer::kAtom);
    claims.push_back(unbracketed(types_.rebuilt(result, value)) + " = " + head.call);
    proofs.push_back(fmt::format("({} _ _ _)", types_.whole(result)));
  }
  const std::string& target = vocabulary_.target(theorem);
  const std::string& inner = vocabulary_.function(theorem.target);
  text.line(0, fmt::format("Lemma {} : {}let {} := {}{} in {}.", name, for_all(head.all),
                           parts.size() == 1 ? parts[0] : printer.pattern(parts), target, head.data,
                           join(claims, " /\\ ")));
  text.line(0, "Proof.");
  text.line(2, fmt::format("{}pose proof ({}{}) as {}.", introduce(head.names), about_twin, head.plain, all));
  text.line(2, fmt::format("rewrite (surd_is_eq {}) in {}.", link_on(*theorem.source, head), all));
  if (target != inner) text.line(2, fmt::format("unfold {}.", target));
  if (parts.size() > 1)
    text.line(2, fmt::format("destruct ({}{}) as {}.", inner, head.plain, intro_pattern(parts)));
  if (joined) {
    text.line(
        2, fmt::format("refine {}. surd_halves; [{}].", paired(vocabulary_, proofs), join(equations, " | ")));
  } else {
    text.line(2, fmt::format("exact {}.", all));
  }
  text.line(0, "Qed.");
}

}  // namespace surd::coq_output
